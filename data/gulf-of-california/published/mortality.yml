# Rounded durations and rates may differ by one unit of their last printed digit.

martinez-durations:
  title: Martínez Aguilar (2006), Table 3.2.3, durations in days
  tolerance: {default: 1}
  rows:
    yolk_sac_larva: {egg_1.5: 2, egg_2: 2.4, egg_2.5: 3, egg_3: 3.3, egg_3.5: 3.8, egg_4: 4.2}
    early_larva: {egg_1.5: 4, egg_2: 5, egg_2.5: 6, egg_3: 7, egg_3.5: 8, egg_4: 9}
    late_larva: {egg_1.5: 10, egg_2: 12, egg_2.5: 14, egg_3: 15, egg_3.5: 16, egg_4: 18}
    early_juvenile: {egg_1.5: 23, egg_2: 26, egg_2.5: 29, egg_3: 32, egg_3.5: 34, egg_4: 36}
    juvenile: {egg_1.5: 53, egg_2: 58, egg_2.5: 63, egg_3: 67, egg_3.5: 71, egg_4: 74}
    prerecruit: {egg_1.5: 120, egg_2: 129, egg_2.5: 136, egg_3: 142, egg_3.5: 147, egg_4: 152}
    early_adult: {egg_1.5: 275, egg_2: 286, egg_2.5: 294, egg_3: 301, egg_3.5: 307, egg_4: 311}
    adult: {egg_1.5: 629, egg_2: 633, egg_2.5: 635, egg_3: 637, egg_3.5: 638, egg_4: 638}
    late_adult: {egg_1.5: 1437, egg_2: 1401, egg_2.5: 1372, egg_3: 1348, egg_3.5: 1327, egg_4: 1309}

martinez-early-rates:
  title: Martínez Aguilar (2006), Table 3.2.3, M per day in the first five stages
  tolerance: {default: 0.01}
  rows:
    egg_1.5: {egg: 0.87, yolk_sac_larva: 0.67, early_larva: 0.29, late_larva: 0.13, early_juvenile: 0.06}
    egg_2: {egg: 0.65, yolk_sac_larva: 0.53, early_larva: 0.24, late_larva: 0.11, early_juvenile: 0.05}
    egg_2.5: {egg: 0.52, yolk_sac_larva: 0.45, early_larva: 0.21, late_larva: 0.10, early_juvenile: 0.04}
    egg_3: {egg: 0.44, yolk_sac_larva: 0.40, early_larva: 0.19, late_larva: 0.09, early_juvenile: 0.04}
    egg_3.5: {egg: 0.37, yolk_sac_larva: 0.34, early_larva: 0.17, late_larva: 0.08, early_juvenile: 0.04}
    egg_4: {egg: 0.32, yolk_sac_larva: 0.31, early_larva: 0.15, late_larva: 0.07, early_juvenile: 0.04}
  reason: >-
    With an egg stage of 3 days the printed rates are slightly above ours, and the yolk-sac larva's
    is 3% higher. Its 0.40 would need a G of at least 1.32, where the thesis gives 1.3. The printed
    rates are means of random draws, which we cannot repeat; we could not trace the gap further.

martinez-late-rates:
  title: Martínez Aguilar (2006), Table 3.2.3, M per day in the last five stages
  tolerance: {default: 0.001, juvenile: 0.01, prerecruit: 0.01}
  rows:
    egg_1.5: {juvenile: 0.02, prerecruit: 0.01, early_adult: 0.005, adult: 0.002, late_adult: 0.001}
    egg_2: {juvenile: 0.02, prerecruit: 0.01, early_adult: 0.005, adult: 0.002, late_adult: 0.001}
    egg_2.5: {juvenile: 0.02, prerecruit: 0.01, early_adult: 0.004, adult: 0.002, late_adult: 0.001}
    egg_3: {juvenile: 0.02, prerecruit: 0.009, early_adult: 0.004, adult: 0.002, late_adult: 0.001}
    egg_3.5: {juvenile: 0.02, prerecruit: 0.01, early_adult: 0.004, adult: 0.002, late_adult: 0.001}
    egg_4: {juvenile: 0.02, prerecruit: 0.01, early_adult: 0.004, adult: 0.002, late_adult: 0.001}
  reason: >-
    These rates are printed with one digit, so agreement says little. The durations are the sharper
    test, since each rate is G divided by its duration.

martinez-deviations:
  title: Martínez Aguilar (2006), Table 3.2.3, standard deviation of M per day
  tolerance: {default: 10%}
  rows:
    egg_3: {egg: 0.00524, yolk_sac_larva: 0.00470, early_larva: 0.00222, late_larva: 0.00105, early_juvenile: 0.00050, juvenile: 0.00023}
  reason: >-
    These are the deviations printed with the most digits. Both sets come from 1,000 random draws
    of fecundity, so they differ by a few percent.

martinez-survival:
  title: Martínez Aguilar (2006), Table 3.2.5, daily survival with an egg stage of 2.5 days
  tolerance: {default: 5%}
  rows:
    yolk_sac_larva: {daily_survival: 0.213, survival_over_duration: 0.213}
    early_larva: {daily_survival: 0.135, survival_over_duration: 0.135}
    late_larva: {daily_survival: 0.065, survival_over_duration: 0.065}
  reason: >-
    Each printed value is set beside two calculations. The thesis divides exp(−M) by the stage's
    duration in whole days, and that expression comes close to its table. The share that survives
    a day is exp(−M) itself, which is what this chapter reports.

martinez-at-age:
  title: Martínez Aguilar (2006), Table 3.4.1, M at age
  tolerance: {default: 5%}
  rows:
    age_1: {m_curve: 2.38}
    age_2: {m_curve: 1.20}
    age_3: {m_curve: 0.81}
    age_4: {m_curve: 0.61}
    age_5: {m_curve: 0.49}
    age_6: {m_curve: 0.41}
    age_7: {m_curve: 0.35}
  reason: >-
    The printed rates follow the curve G(1 + α)/(α·age), the rate of an interval that ends at that
    age. Mortality over the year that starts at that age is lower, by about half at age 1. It is
    the latter that Sardina passes to other chapters, because it preserves the stages' survival.
