# A probability is allowed one unit in the last digit printed for most of them.

martinez-table-3-3-5:
  title: Martínez Aguilar (2006), Table 3.3.5
  tolerance: {stay: 0.01, advance: 0.01, births: 5%}
  rows:
    egg: {stay: 0.44, advance: 0.15}
    yolk_sac_larva: {stay: 0.50, advance: 0.14}
    early_larva: {stay: 0.74, advance: 0.07}
    late_larva: {stay: 0.87, advance: 0.03}
    early_juvenile: {stay: 0.94, advance: 0.02}
    juvenile: {stay: 0.97, advance: 0.01}
    prerecruit: {stay: 0.99, advance: 0.004, births: 80}
    early_adult: {stay: 0.99, advance: 0.002, births: 520}
    adult: {stay: 1.00, advance: 0.001, births: 3654}
    late_adult: {stay: 1.00, births: 7007}
  reason: >-
    Every egg is counted here, as in the thesis. The probabilities agree, but this tolerance is no test
    of the last three values of G. Those round to the printed ones only without fishing, so the
    printed matrix may be the unfished one. The three adult fecundities in it are
    higher than those of the thesis's Table 3.3.2, which we use; we could not trace the difference.

martinez-growth:
  title: Martínez Aguilar (2006), section 3.3, growth rate
  tolerance: {default: 0.0005}
  rows:
    fished_all_eggs: {lambda_per_day: 0.999}
  reason: >-
    The printed value is not the dominant eigenvalue of the printed matrix, which is about 1.02. It
    equals exp(−0.001), the last stage's daily survival from natural causes, so the iteration may
    have run without births. The rates are daily, and 0.999 a day is 0.69 a year, a steep fall
    rather than the steady stock that the thesis infers.

crouse-table-4:
  title: Crouse, Crowder and Caswell (1987), Table 4, as a check of the method
  tolerance: {default: 0.00005}
  rows:
    loggerhead: {lambda_per_year: 0.9450}
