# Printed values, with percentages written as shares. The three regions share one tolerance for
# each kind of quantity. A difference involves two AICc values, so it is allowed twice as much.

galindo-table-1:
  title: Galindo Cortes (2011), Table I
  tolerance: {default: 5%, aicc: 0.25, difference: 0.5, weight: 0.05}
  rows:
    beverton_holt: {alpha: 3.00e+2, beta: 2.02e+3, aicc: 30.69, difference: 0.00, weight: 0.7340}
    ricker: {alpha: 3.13e-2, beta: 3.10e-5, aicc: 32.88, difference: 2.19, weight: 0.2455}
    density_independent: {alpha: 1.10e-2, aicc: 37.84, difference: 7.16, weight: 0.0205}
  reason: >-
    The annex gives spawning biomass to the nearest thousand tonnes, so small gaps are to be
    expected, most of all in the Beverton-Holt β, which these data barely determine.

galindo-table-2:
  title: Galindo Cortes (2011), Table II
  tolerance: {default: 0.05}
  rows:
    sst: {pc1: 0.52, pc2: 0.10}
    soi: {sst: -0.61, pc1: -0.58, pc2: -0.16}
    mei: {sst: 0.70, soi: -0.92, pc1: 0.61, pc2: 0.02}
    upwelling: {sst: -0.12, soi: 0.09, mei: -0.22, pc1: -0.17, pc2: 0.98}
    explained: {pc1: 0.63, pc2: 0.24}
  reason: >-
    The thesis analysed the environment of 1981 to 2007, a series that it does not print. Only the
    annex's 13 years can be used here, and in them upwelling rises with temperature instead of
    falling. The components are therefore different ones, and the table cannot be rebuilt from
    what is printed.

galindo-table-3:
  title: Galindo Cortes (2011), Table III
  tolerance: {default: 5%, delta_pc1: 0.05, delta_pc2: 0.05, aicc: 0.25, difference: 0.5, weight: 0.05}
  rows:
    beverton_holt+pc1+pc2: {alpha: 1.5e+2, beta: 9.9e+3, delta_pc1: -0.021, delta_pc2: -0.686, aicc: 35.10, difference: 4.69, weight: 0.0583}
    beverton_holt+pc2: {alpha: 1.4e+2, beta: 9.9e+3, delta_pc2: -0.735, aicc: 30.41, difference: 0.00, weight: 0.6084}
    beverton_holt+pc1: {alpha: 2.8e+2, beta: 9.9e+3, delta_pc1: -0.162, aicc: 32.37, difference: 1.96, weight: 0.2282}
    ricker+pc1+pc2: {alpha: 2.1e-2, beta: 3.3e-5, delta_pc1: 0.013, delta_pc2: -0.534, aicc: 39.90, difference: 9.49, weight: 0.0053}
    ricker+pc2: {alpha: 2.1e-2, beta: 3.3e-5, delta_pc2: -0.503, aicc: 35.19, difference: 4.79, weight: 0.0556}
    ricker+pc1: {alpha: 3.3e-2, beta: 3.1e-5, delta_pc1: -0.095, aicc: 36.01, difference: 5.61, weight: 0.0369}
    density_independent+pc1+pc2: {alpha: 9.4e-3, delta_pc1: -0.019, delta_pc2: -0.211, aicc: 44.26, difference: 17.63, weight: 0.0001}
    density_independent+pc2: {alpha: 1.1e-2, delta_pc2: -0.255, aicc: 40.60, difference: 10.19, weight: 0.0037}
    density_independent+pc1: {alpha: 1.1e-2, delta_pc1: -0.063, aicc: 40.66, difference: 10.25, weight: 0.0036}
  reason: >-
    These models rest on the components of Table II, which cannot be rebuilt for this region. The
    computed values use the components of the annex's years, so they answer a different question,
    and in them the printed effect of upwelling does not appear. The table also prints one
    Beverton-Holt β for all three models, and a difference of 17.63 where its own AICc values give
    13.85. Weights are shared among these nine models only.

de-anda-figure-2:
  title: De Anda-Montañez et al. (2010), Figure 2 and its text
  tolerance: {default: 5%}
  rows:
    ricker: {a: 58883473, b: 0.01}
    ricker+mei: {a: 83250670, b: 0.011, c: -0.467, adjusted_r2: 0.55}
  reason: >-
    The paper fits its own series of spawners and recruits, which it plots but does not print, and
    which is not the series of the thesis. Its coefficients, with biomass in thousands of tonnes,
    therefore cannot be rebuilt; the recruitment chapter runs the same regression on the thesis's
    series. The effect is exp(−0.467·MEI), as in the paper's Figure 2; its equation 4 writes a
    further minus sign before c.
