# Printed values, with percentages written as shares. The three regions share one tolerance for
# each kind of quantity. A difference involves two AICc values, so it is allowed twice as much.

galindo-table-1:
  title: Galindo Cortes (2011), Table I
  tolerance: {default: 5%, aicc: 0.25, difference: 0.5, weight: 0.05}
  rows:
    beverton_holt: {alpha: 1.64e+3, beta: 7.47e+4, aicc: 19.53, difference: 0.67, weight: 0.4073}
    ricker: {alpha: 1.34e-2, beta: 3.37e-6, aicc: 18.87, difference: 0.00, weight: 0.5686}
    density_independent: {alpha: 7.48e-3, aicc: 25.19, difference: 6.32, weight: 0.0241}
  reason: >-
    The parameters of all three curves agree, but the Beverton-Holt AICc does not. The printed α
    and β themselves give 17.09 on the annex's data, not 19.53. Counting σ would give 20.76, and
    the other two curves agree to within 0.1, so neither the convention nor rounding in the annex
    seems to account for it. The printed figure may come from another run of the fit; we could not
    trace it. It matters because the differences and weights follow from it: the thesis ranks
    Ricker first, whereas the annex's data put Beverton-Holt first. Either way the two curves are
    within 2 units of AICc, and neither is ruled out.

galindo-table-2:
  title: Galindo Cortes (2011), Table II
  tolerance: {default: 0.05}
  rows:
    sst: {pc1: 0.47, pc2: 0.26}
    soi: {sst: -0.52, pc1: -0.59, pc2: -0.14}
    mei: {sst: 0.57, soi: -0.94, pc1: 0.61, pc2: 0.06}
    upwelling: {sst: -0.13, soi: 0.21, mei: -0.30, pc1: -0.25, pc2: 0.95}
    explained: {pc1: 0.62, pc2: 0.23}
  reason: >-
    The thesis analysed the environment of 1981 to 2007, a series that it does not print. Only the
    annex's 13 years can be used here, and in them upwelling follows the El Niño indices more
    closely. The components have the same broad meaning, but the table cannot be rebuilt exactly.

galindo-table-3:
  title: Galindo Cortes (2011), Table III
  tolerance: {default: 5%, delta_pc1: 0.05, delta_pc2: 0.05, aicc: 0.25, difference: 0.5, weight: 0.05}
  rows:
    beverton_holt+pc1+pc2: {alpha: 1.7e+3, beta: 6.6e+4, delta_pc1: 0.033, delta_pc2: 0.367, aicc: 20.13, difference: 4.26, weight: 0.0735}
    beverton_holt+pc2: {alpha: 1.7e+3, beta: 6.9e+4, delta_pc2: 0.35, aicc: 15.87, difference: 0.00, weight: 0.6191}
    beverton_holt+pc1: {alpha: 1.6e+3, beta: 7.4e+4, delta_pc1: 0.006, aicc: 23.19, difference: 7.32, weight: 0.0159}
    ricker+pc1+pc2: {alpha: 1.7e-2, beta: 4.2e-6, delta_pc1: 0.102, delta_pc2: 0.425, aicc: 20.36, difference: 4.50, weight: 0.0654}
    ricker+pc2: {alpha: 1.5e-2, beta: 3.6e-6, delta_pc2: 0.357, aicc: 18.19, difference: 2.32, weight: 0.1938}
    ricker+pc1: {alpha: 1.4e-2, beta: 3.7e-6, delta_pc1: 0.053, aicc: 22.06, difference: 6.19, weight: 0.0280}
    density_independent+pc1+pc2: {alpha: 7.9e-3, delta_pc1: -0.056, delta_pc2: 0.227, aicc: 30.55, difference: 14.68, weight: 0.0004}
    density_independent+pc2: {alpha: 7.9e-3, delta_pc2: 0.255, aicc: 27.21, difference: 11.34, weight: 0.0021}
    density_independent+pc1: {alpha: 7.6e-3, delta_pc1: -0.072, aicc: 27.61, difference: 11.74, weight: 0.0017}
  reason: >-
    The components of the annex's years differ from those of 1981 to 2007 (see Table II), which
    shifts the effects, and α and β with them. The main finding holds: Beverton-Holt with the
    second component ranks first, with a positive effect. The printed AICc of Beverton-Holt with
    the first component lies above ours by about as much as that of the plain curve in Table I.
    Weights are shared among these nine models only, so they leave out the curves without
    covariates.
