# Printed values, with percentages written as shares. The three regions share one tolerance for
# each kind of quantity. A difference involves two AICc values, so it is allowed twice as much.

galindo-table-2:
  title: Galindo Cortes (2011), Table II
  tolerance: {default: 0.05}
  rows:
    sst: {pc1: 0.50, pc2: -0.15}
    soi: {sst: -0.59, pc1: -0.55, pc2: -0.38}
    mei: {sst: 0.63, soi: -0.94, pc1: 0.57, pc2: 0.30}
    upwelling: {sst: -0.45, soi: 0.30, mei: -0.37, pc1: -0.35, pc2: 0.86}
    explained: {pc1: 0.67, pc2: 0.20}
  reason: >-
    The thesis analysed the environment of 1981 to 2007, a series that it does not print. Only the
    annex's 25 years can be used here, which is nearly the same period, so the values come close
    without being identical.

galindo-table-3:
  title: Galindo Cortes (2011), Table III
  tolerance: {delta_pc1: 0.05, delta_pc2: 0.05, aicc: 0.25, difference: 0.5, weight: 0.05}
  rows:
    beverton_holt+pc1+pc2: {delta_pc1: 0.094, delta_pc2: -0.004, aicc: 29.23, difference: 2.90, weight: 0.1726}
    beverton_holt+pc2: {delta_pc2: -0.017, aicc: 30.53, difference: 4.20, weight: 0.0903}
    beverton_holt+pc1: {delta_pc1: 0.094, aicc: 26.33, difference: 0.00, weight: 0.7370}
  reason: >-
    The effects and the first-ranked model agree. The printed AICc values are about 5 higher, as
    they would be if α and β were counted as parameters although they are held fixed; the next
    table counts them. Sardina counts only what it estimates. α and β are inputs here, so they are
    not compared. Weights are shared among these three models only.

galindo-table-3-counting-fixed:
  title: Galindo Cortes (2011), Table III, counting the fixed α and β
  tolerance: {aicc: 0.25, difference: 0.5, weight: 0.05}
  rows:
    beverton_holt+pc1: {aicc: 26.33, difference: 0.00, weight: 0.7370}
    beverton_holt+pc2: {aicc: 30.53, difference: 4.20, weight: 0.0903}
    beverton_holt+pc1+pc2: {aicc: 29.23, difference: 2.90, weight: 0.1726}
  reason: >-
    With α and β counted, the gap in AICc falls to about 0.5 or less. What remains is in the
    models with the first component, which was computed here from two fewer years than in the
    thesis.
