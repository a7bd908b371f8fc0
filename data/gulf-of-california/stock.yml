format: 1
title: Gulf of California
species: Sardinops sagax
status: historical
description: >-
  Pacific sardine in the Gulf of California, through the growth of its fishery and the collapse of
  the early 1990s, from the tables of Martínez Aguilar (2006). Catches are numbers of fish, not
  weights.

tables:
  catch:
    file: catch.csv
    source: >-
      Martínez Aguilar (2006), Table 3.1.4. Effort is not printed there: it is that table's F divided
      by its q, which has only one or two digits, so it is rough, and where q is smallest it may be
      wrong by half
    units: {catch: fish, effort: trips}
  cpue_at_length:
    file: cpue_at_length.csv
    source: Martínez Aguilar (2006), Annex 1, worked example; the only two seasons that are printed
    units: {length: cm, cpue: fish per trip, effort: trips}
  q_at_length:
    file: q_at_length.csv
    source: >-
      Martínez Aguilar (2006), Table 3.1.2, to 1984/85; the later seasons are left out because they
      could not be read reliably
    units: {length: cm, q: 1/trip}
  catchability:
    file: catchability.csv
    source: Martínez Aguilar (2006), Table 3.1.4
    units: {q: 1/trip, f: 1/year, abundance: fish}
  catch_at_length:
    file: catch_at_length.csv
    source: >-
      Derived from Martínez Aguilar (2006): each season's catch in Table 3.1.4, shared among lengths
      as the catch per trip in the worked example of the Catchability program
    units: {length: cm, catch: fish}

biology:
  first_age: 1  # the seven age groups of Martínez Aguilar (2006), Table 3.3.1
  last_age: 7
  growth:
    k: {value: 0.36, unit: 1/year, source: "Martínez Aguilar (2006), section 3.1"}
    l_infinity: {value: 25.3, unit: cm, source: "Martínez Aguilar (2006), section 3.1; standard length"}
  natural_mortality: {value: 0.7, unit: 1/year, source: "Martínez Aguilar (2006), section 3.1"}

catchability:
  pattern_up_to: 21  # as in the thesis, which leaves out the scarce larger classes
  compare_growth:
    k: {value: 0.34, unit: 1/year, calibrated: true, source: "Inferred from the matrix in Martínez Aguilar (2006), Annex 1"}
    l_infinity: {value: 22.0, unit: cm, calibrated: true, source: "Inferred from the matrix in Martínez Aguilar (2006), Annex 1"}

cohorts:
  length_age_key:
    mean_length: {value: [137, 152, 171, 180, 196, 202, 212, 223], unit: mm, source: "Jiménez-Rodríguez (1991), in Martínez Aguilar (2006), Table 3.3.4"}
    sd: {value: [9, 10, 11, 12, 9, 9, 5, 2], unit: mm, source: "Jiménez-Rodríguez (1991), in Martínez Aguilar (2006), Table 3.3.4"}
    shares: equal  # as in the thesis
  catchability: {value: [0.00033, 0.00064, 0.00099, 0.00133, 0.00163, 0.00186, 0.00204], unit: 1/trip, source: "Martínez Aguilar (2006), Table 3.4.1"}
  constant_m: {value: 0.64, unit: 1/year, source: "Martínez Aguilar (2006), section 3.4"}
  oldest_emptied: true

matrix:
  fecundity:
    prerecruit: {value: 80, unit: eggs/day, source: "Butler et al. (1993), in Martínez Aguilar (2006), Table 3.3.2"}
    early_adult: {value: 440, unit: eggs/day, source: "Martínez Aguilar (2006), Table 3.3.2"}
    adult: {value: 1837, unit: eggs/day, source: "Martínez Aguilar (2006), Table 3.3.2"}
    late_adult: {value: 3982, unit: eggs/day, source: "Martínez Aguilar (2006), Table 3.3.2"}
  fecundity_uncertainty:
    prerecruit: {distribution: triangular, low: 0, mode: 80, high: 161, unit: eggs/day, assumed: true, source: "Martínez Aguilar (2006), Table 3.3.2; the triangular shape is assumed"}
    early_adult: {distribution: triangular, low: 336, mode: 440, high: 567, unit: eggs/day, assumed: true, source: "Martínez Aguilar (2006), Table 3.3.2; the triangular shape is assumed"}
    adult: {distribution: triangular, low: 890, mode: 1837, high: 3283, unit: eggs/day, assumed: true, source: "Martínez Aguilar (2006), Table 3.3.2; the triangular shape is assumed"}
    late_adult: {distribution: triangular, low: 2676, mode: 3982, high: 5749, unit: eggs/day, assumed: true, source: "Martínez Aguilar (2006), Table 3.3.2; the triangular shape is assumed"}
  fishing:
    prerecruit: {value: 0.72, unit: 1/year, source: "Martínez Aguilar (2006), section 3.3"}
    early_adult: {value: 0.80, unit: 1/year, source: "Martínez Aguilar (2006), section 3.3"}
    adult: {value: 0.94, unit: 1/year, source: "Martínez Aguilar (2006), section 3.3"}
    late_adult: {value: 0.49, unit: 1/year, source: "Martínez Aguilar (2006), section 3.3"}
  female_share: {value: 0.5, unit: "1", assumed: true, source: An even sex ratio}
  stated_lambda: {value: 1, unit: "1", assumed: true, source: "Martínez Aguilar (2006), section 3.3, takes the fished stock to be steady"}

mlcp: {}

mortality:
  longevity: {value: 2555, unit: days, source: "Martínez Aguilar (2006), section 3.2; the oldest fish in the catch"}
  egg_duration: {value: 2.5, unit: days, source: "Martínez Aguilar (2006), Table 3.2.2"}
  fecundity: {value: 855748, unit: eggs, source: "Martínez Aguilar (2006), section 3.2"}
  stages: [egg, yolk_sac_larva, early_larva, late_larva, early_juvenile, juvenile, prerecruit, early_adult, adult, late_adult]
  other_egg_durations: {value: [1.5, 2, 3, 3.5, 4], unit: days, source: "Martínez Aguilar (2006), Table 3.2.3"}
  fecundity_uncertainty: {distribution: uniform, low: 646763, high: 1090678, unit: eggs, source: "Martínez Aguilar (2006), Table 3.2.1"}
  egg_duration_uncertainty:
    distribution: uniform
    low: 1.5
    high: 4
    unit: days
    source: The range is from Martínez Aguilar (2006), section 3.2; the uniform shape is assumed
    assumed: true
  adult_estimates:
    value: [0.40, 0.80, 0.51, 0.40, 0.40, 0.58, 0.63, 0.62, 0.60, 0.40, 0.49, 1.10, 0.77, 0.70]
    unit: 1/year
    source: Martínez Aguilar (2006), Table 3.2.4; California Current and Gulf of California
  independent:
    egg:
      m: {value: [0.31, 0.72, 2.12], unit: 1/day, source: "Butler et al. (1993), in Martínez Aguilar (2006), Table 3.2.2"}
      duration: {value: [1.4, 2.5, 3.9], unit: days, source: "Butler et al. (1993), in Martínez Aguilar (2006), Table 3.2.2"}
    yolk_sac_larva:
      m: {value: [0.394, 0.6698, 0.971], unit: 1/day, source: "Butler et al. (1993), in Martínez Aguilar (2006), Table 3.2.2"}
      duration: {value: [1.4, 3.1, 3.9], unit: days, source: "Butler et al. (1993), in Martínez Aguilar (2006), Table 3.2.2"}
    early_larva:
      m: {value: [0.1423, 0.2417, 0.3502], unit: 1/day, source: "Butler et al. (1993), in Martínez Aguilar (2006), Table 3.2.2"}
      duration: {value: [5, 11, 21], unit: days, source: "Butler et al. (1993), in Martínez Aguilar (2006), Table 3.2.2"}
    late_larva:
      m: {value: [0.057, 0.0964, 0.139], unit: 1/day, source: "Butler et al. (1993), in Martínez Aguilar (2006), Table 3.2.2"}
      duration: {value: [20, 35, 50], unit: days, source: "Butler et al. (1993), in Martínez Aguilar (2006), Table 3.2.2"}
    early_juvenile:
      m: {value: [0.029, 0.056, 0.081], unit: 1/day, source: "Butler et al. (1993), in Martínez Aguilar (2006), Table 3.2.2"}
      duration: {value: [17, 25, 40], unit: days, source: "Butler et al. (1993), in Martínez Aguilar (2006), Table 3.2.2"}
    juvenile:
      m: {value: [0.0116, 0.0197, 0.0285], unit: 1/day, source: "Butler et al. (1993), in Martínez Aguilar (2006), Table 3.2.2"}
      duration: {value: [30, 50, 80], unit: days, source: "Butler et al. (1993), in Martínez Aguilar (2006), Table 3.2.2"}
    prerecruit:
      m: {value: [0.0006, 0.0011, 0.0015], unit: 1/day, source: "Butler et al. (1993), in Martínez Aguilar (2006), Table 3.2.2"}
      duration: {value: [110, 175, 220], unit: days, source: "Butler et al. (1993), in Martínez Aguilar (2006), Table 3.2.2"}
    early_adult:
      m: {value: [0.0006, 0.0011, 0.0015], unit: 1/day, source: "Butler et al. (1993), in Martínez Aguilar (2006), Table 3.2.2"}
      duration: {value: [190, 381, 570], unit: days, source: "Butler et al. (1993), in Martínez Aguilar (2006), Table 3.2.2"}
    adult:
      m: {value: [0.0006, 0.0011, 0.0022], unit: 1/day, source: "Butler et al. (1993), in Martínez Aguilar (2006), Table 3.2.2"}
      duration: {value: [400, 663, 920], unit: days, source: "Butler et al. (1993), in Martínez Aguilar (2006), Table 3.2.2"}
    late_adult:
      m: {value: [0.0006, 0.0011, 0.0022], unit: 1/day, source: "Butler et al. (1993), in Martínez Aguilar (2006), Table 3.2.2"}
      # Its printed duration, 2,773 days, is left out: the thesis reads it as the whole life span.

cmsy:
  resilience: high  # as INAPESCA (2021), Annex D, classes three other small pelagics of the Gulf
  start: {value: [0.6, 0.95], unit: "1", assumed: true, source: "The fishery was young: its first catches are a small share of the later ones"}
  index_type: none  # the table's effort was derived from an assessment, so it gives no independent CPUE

advice:
  preset: gulf-sardine  # the rule of 2021, applied in hindsight
  mean_weight: {value: 60, unit: g, assumed: true, source: "A round weight for a sardine of about 17 cm. The catches are in numbers, and BMIN is in tonnes"}
