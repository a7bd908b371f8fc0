martinez-key:
  title: Martínez Aguilar (2006), Table 3.3.4, ages 0 to 3
  tolerance: {default: 0.02}
  rows:
    length_11.5: {age_0: 0.02, age_1: 0.00, age_2: 0.00, age_3: 0.00}
    length_12.5: {age_0: 0.18, age_1: 0.01, age_2: 0.00, age_3: 0.00}
    length_13.5: {age_0: 0.43, age_1: 0.10, age_2: 0.00, age_3: 0.00}
    length_14.5: {age_0: 0.30, age_1: 0.31, age_2: 0.03, age_3: 0.00}
    length_15.5: {age_0: 0.06, age_1: 0.38, age_2: 0.13, age_3: 0.04}
    length_16.5: {age_0: 0.00, age_1: 0.17, age_2: 0.31, age_3: 0.15}
    length_17.5: {age_0: 0.00, age_1: 0.03, age_2: 0.33, age_3: 0.30}
    length_18.5: {age_0: 0.00, age_1: 0.00, age_2: 0.16, age_3: 0.30}
    length_19.5: {age_0: 0.00, age_1: 0.00, age_2: 0.04, age_3: 0.15}
    length_20.5: {age_0: 0.00, age_1: 0.00, age_2: 0.00, age_3: 0.04}
  reason: >-
    The printed key is the normal density at each midpoint. Its means and standard deviations are
    printed to the nearest millimetre, which can move a cell by a few hundredths.
martinez-key-old:
  title: Martínez Aguilar (2006), Table 3.3.4, ages 4 to 7
  tolerance: {default: 0.02}
  rows:
    length_17.5: {age_4: 0.03, age_5: 0.00, age_6: 0.00, age_7: 0.00}
    length_18.5: {age_4: 0.21, age_5: 0.07, age_6: 0.00, age_7: 0.00}
    length_19.5: {age_4: 0.43, age_5: 0.33, age_6: 0.01, age_7: 0.00}
    length_20.5: {age_4: 0.27, age_5: 0.42, age_6: 0.32, age_7: 0.00}
    length_21.5: {age_4: 0.05, age_5: 0.15, age_6: 0.63, age_7: 0.00}
    length_22.5: {age_4: 0.00, age_5: 0.02, age_6: 0.04, age_7: 1.00}
  reason: >-
    The oldest ages have the narrowest curves, so the rounding of their means and standard
    deviations matters most. At age 7 the density exceeds 1 per cm, and the table prints 1.00.
martinez-mortality:
  title: Martínez Aguilar (2006), Table 3.4.1
  tolerance: {default: 5%}
  rows:
    age_1: {m_curve: 2.38, m: 2.38}
    age_2: {m_curve: 1.2, m: 1.2}
    age_3: {m_curve: 0.81, m: 0.81}
    age_4: {m_curve: 0.61, m: 0.61}
    age_5: {m_curve: 0.49, m: 0.49}
    age_6: {m_curve: 0.41, m: 0.41}
    age_7: {m_curve: 0.35, m: 0.35}
  reason: >-
    The printed values follow the smooth curve of the natural mortality chapter, which falls in
    inverse proportion to age. This chapter uses the mean of the stages' rates over the year that
    follows each birthday, which is lower.
martinez-constant-m:
  title: Martínez Aguilar (2006), section 3.4, the effect of a constant M
  tolerance: {default: 2}
  rows:
    excess: {mean: 20.2, least: 11.5, greatest: 23.8}
  reason: >-
    The thesis uses 26 seasons of catch at length, of which two are printed, so this illustrates its
    result and cannot rebuild it. The sign differs too. In the catch equation a lower M always means
    fewer fish, and the constant 0.64 is below M at the young ages that make up most of the catch.
