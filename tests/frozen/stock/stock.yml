# Every later release must read this folder as it stands. Do not edit it.
format: 1
title: Frozen format 1
species: Sardinops sagax
status: simulated
description: Simulated tables, with settings of several bundled stocks. It describes no fishery.
tables:
  catch:
    file: catch.csv
    source: Simulated, with reporting error; the index is the acoustic survey's biomass
    units: {catch: t, effort: trips, index: t}
  catch_at_age:
    file: catch_at_age.csv
    source: Simulated samples of ages, raised to the reported catch
    units: {catch: millions}
  catch_at_length:
    file: catch_at_length.csv
    source: Simulated samples of lengths in 1 cm classes, raised to the catch in numbers
    units: {length: cm, catch: millions}
  surveys:
    file: surveys.csv
    source: Simulated surveys, acoustic of biomass at mid-year and egg of spawning biomass at the year's start
    units: {index: t, cv: "1"}
  survey_at_age:
    file: survey_at_age.csv
    source: Simulated samples of ages, raised to the acoustic biomass
    units: {number: millions}
biology:
  first_age: 0
  last_age: 6
  plus_group: true
  growth:
    k: {value: 0.36, unit: 1/year, source: "Martínez Aguilar (2006), section 3.1"}
    l_infinity: {value: 25.3, unit: cm, source: "Martínez Aguilar (2006), section 3.1"}
    t0: {value: -1, unit: year, assumed: true, source: Set for the simulation}
    weight_coefficient: {value: 0.0125, unit: g, assumed: true, source: Set for the simulation}
    weight_exponent: {value: 3, unit: "1", assumed: true, source: Set for the simulation}
  weight_at_age:
    value: [14.71, 42.3, 74.41, 104.46, 129.62, 149.38, 164.3]
    unit: g
    assumed: true
    source: The growth curve at mid-year; a simulated fish keeps that size all year
  maturity_at_age:
    value: [0, 0.5, 0.9, 1, 1, 1, 1]
    unit: "1"
    assumed: true
    source: Set for the simulation
  natural_mortality: {value: 0.7, unit: 1/year, source: "Martínez Aguilar (2006), section 3.1"}
catchability:
  length_cv: {value: 0.07, unit: "1", assumed: true, source: Set for the simulation}
cohorts:
  terminal_f: {value: 0.5, unit: 1/year, assumed: true, source: "A round guess, not taken from the truth"}
  plus_age: 4  # older fish are missing from many years' samples
  f_ages: [2, 4]
  length_age_key:
    mean_length: {value: [10.56, 15.01, 18.12, 20.29, 21.81, 22.86, 23.60], unit: cm, assumed: true, source: Set for the simulation}
    sd: {value: [0.739, 1.051, 1.269, 1.421, 1.526, 1.600, 1.652], unit: cm, assumed: true, source: Set for the simulation}
  catchability: {value: [0.00000500, 0.00005000, 0.00009500, 0.00009972, 0.00009999], unit: 1/trip, assumed: true, source: Set for the simulation}
  pool_lengths_from: {value: 22, unit: cm, assumed: true, source: Well below the asymptotic length}
recruitment:
  series_from: cohorts
  lag: 1  # the simulated fish are counted at age 0 in the year after spawning
cmsy:
  resilience: high  # a short-lived small pelagic; every B/k prior is left to its default
  index_type: cpue  # the survey is read as a relative index, so its scale is estimated
surveys:  # what a survey's own report would say; neither q is taken as known
  acoustic: {measures: biomass, time: 0.5, sample_size: 100}
  egg: {measures: ssb, time: 0}
asap:
  selectivity: logistic
  sample_size: 200  # the number of fish aged each year
  steepness: {value: 0.75, unit: "1", assumed: true, source: "A round guess, not taken from the truth"}
  steepness_cv: 0.5
  f_ages: [3, 5]
ace:
  effort: rate  # the simulation makes F proportional to effort, which a real assessment would not know
advice:
  preset: gulf-sardine  # the real Gulf stock's rule, tried on the invented one
mse:
  replicates: 20  # few, to keep the book quick; use 200 or more for a decision
  recruitment_sd: {value: 0.4, unit: "1", assumed: true, source: Set for the simulation}
  autocorrelation: {value: 0.4, unit: "1", assumed: true, source: Set for the simulation}
  regimes:
    cold_effect: {value: -0.7, unit: "1", assumed: true, source: Set for the simulation}
    warm_years: {value: 15, unit: year, assumed: true, source: A round guess}
    cold_years: {value: 5, unit: year, assumed: true, source: The length of the history's one cold period}
  q_exponent: {value: -0.3, unit: "1", assumed: true, source: "A round guess for a schooling fish; the history was simulated without it"}
  implementation_sd: {value: 0.1, unit: "1", assumed: true, source: A round guess}
  economics:
    price: {value: 100, unit: USD/t, assumed: true, source: A round guess}
    cost: {value: 1500, unit: USD/trip, assumed: true, source: A round guess}
    discount_rate: {value: 0.04, unit: 1/year, assumed: true, source: A round guess}
    fleet_response: {value: 1.0e-4, unit: trips/USD, assumed: true, source: A round guess}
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
bioeconomics:
  variants: [conserving, published]
  years: 7  # 2009 to 2015
  effort_unit: trips
  selectivity:
    from_age:
      value: 1
      unit: year
      source: Galindo Cortes (2011), under equation 24; Table IV gives a logistic curve, not used here
  catchability:
    q: {value: 1.01e-5, unit: 1/trip, source: "Galindo Cortes (2011), Table IV"}
    a: {value: 71.46, unit: 1/trip, source: "Galindo Cortes (2011), Table IV"}
    b: {value: -0.581, unit: "1", source: "Galindo Cortes (2011), Table IV"}
  recruitment:
    curve: beverton_holt
    alpha:
      value: 1.37
      unit: billions
      calibrated: true
      source: >-
        Tuned so that the published variant approaches the four regulated strategies of Galindo
        Cortes (2011), Table V, at M = 0.4; Table IV prints 1.148 billion
    beta:
      value: 12552
      unit: t
      assumed: true
      source: Equation 21 of the thesis, with the printed h and A0 and the R0 that the printed α implies
    delta: {value: -0.30, unit: 1/SOI, source: "Galindo Cortes (2011), Table IV"}
  economics:
    price: {value: 103, unit: USD/t, source: "Galindo Cortes (2011), Table IV"}
    cost: {value: 2574, unit: USD/trip, source: "Galindo Cortes (2011), Table IV"}
    discount_rate: {value: 0.04, unit: 1/year, source: "Galindo Cortes (2011), Table IV"}
    fleet_response: {value: 8.19e-5, unit: trips/USD, source: "Galindo Cortes (2011), Table IV"}
    bycatch:
      value: 7.5
      unit: t/trip
      assumed: true
      source: Not printed; inferred from the price columns of Galindo Cortes (2011), Table V
    bycatch_price: {value: 71.45, unit: USD/t, source: "Galindo Cortes (2011), Table IV"}
    first_discounted_year:
      value: 1
      unit: year
      assumed: true
      source: Inferred from the price columns of Table V; equation 35 of the thesis starts at 0
  start:
    biomass: {value: 250000, unit: t, source: "Galindo Cortes (2011), section 7.2.2, for 2009"}
    effort:
      value: 4676
      unit: trips
      assumed: true
      source: The observed effort of 2008; the thesis does not print its simulated effort for 2009
  strategies:
    effort: {value: [4676, 3900, 3510], unit: trips, source: "Galindo Cortes (2011), section 6.3.6"}
    harvest_rate: {value: [0.29], unit: "1", source: "Galindo Cortes (2011), section 6.3.6"}
  states:
    natural_mortality:
      levels: {value: [0.4, 0.2, 0.6], unit: 1/year, source: "Galindo Cortes (2011), Table V"}
    price:
      levels: {value: [103, 82, 124], unit: USD/t, source: "Galindo Cortes (2011), Table V"}
    environment:
      normal:
        index:
          value: [0, 0, 0, 0, 0, 0, 0]
          unit: SOI
          assumed: true
          source: Galindo Cortes (2011), section 6.3.8, describes values near zero
        probability: {value: 0.2, unit: "1", source: "Galindo Cortes (2011), Table VIII"}
      warm:
        index:
          value: [-0.99, -2.16, -1.36, -1.42, -1.63, 0.20, 0.08]
          unit: SOI
          assumed: true
          source: 1990 to 1996 in the North Pacific series of Galindo Cortes (2011), Annex I
        probability: {value: 0.4, unit: "1", source: "Galindo Cortes (2011), Table VIII"}
      cold:
        index:
          value: [1.13, -0.03, 1.25, 1.13, -0.03, 1.25, 1.13]
          unit: SOI
          assumed: true
          source: 1998 to 2000 of the same series, repeated
        probability: {value: 0.2, unit: "1", source: "Galindo Cortes (2011), Table VIII"}
      warm_cold:
        index:
          value: [-1.63, 0.20, 0.08, -3.19, 1.13, -0.03, 1.25]
          unit: SOI
          assumed: true
          source: 1994 to 2000 of the same series; the thesis names 1990 to 2000
        probability: {value: 0.2, unit: "1", source: "Galindo Cortes (2011), Table VIII"}
    recruitment:
      beverton_holt:
        probability: {value: 0.87, unit: "1", source: "Galindo Cortes (2011), Table VIII"}
      ricker:
        model:
          curve: ricker
          steepness:
            value: 0.66
            unit: "1"
            assumed: true
            source: The thesis prints no Ricker parameters for this model; the h of Table IV
          r0:
            value: 1.306
            unit: billions
            assumed: true
            source: The unfished recruitment of the base curve
          delta: {value: -0.30, unit: 1/SOI, assumed: true, source: As for the base curve}
        probability: {value: 0.13, unit: "1", source: "Galindo Cortes (2011), Table VIII"}
risk:
  # The thesis prints none of its distributions.
  uncertain:
    m:
      {distribution: triangular, low: 0.2, mode: 0.4, high: 0.6, unit: 1/year, assumed: true,
       source: "Spans the states of Galindo Cortes (2011), Table V"}
    price:
      {distribution: triangular, low: 82, mode: 103, high: 124, unit: USD/t, assumed: true,
       source: "Spans the states of Galindo Cortes (2011), Table V"}
    cost:
      {distribution: triangular, low: 2059, mode: 2574, high: 3089, unit: USD/trip, assumed: true,
       source: The stated value ±20%}
    q:
      {distribution: triangular, low: 8.08e-6, mode: 1.01e-5, high: 1.212e-5, unit: 1/trip, assumed: true,
       source: The stated value ±20%}
    q_a:
      {distribution: triangular, low: 57.17, mode: 71.46, high: 85.75, unit: 1/trip, assumed: true,
       source: The stated value ±20%}
    fleet_response:
      {distribution: triangular, low: 6.55e-5, mode: 8.19e-5, high: 9.83e-5, unit: trips/USD, assumed: true,
       source: The stated value ±20%}
    discount_rate:
      {distribution: triangular, low: 0.032, mode: 0.04, high: 0.048, unit: 1/year, assumed: true,
       source: The stated value ±20%}
  draws: 10000
  sobol_draws: 256
  alone: [m, price]
  limits:
    biomass: {value: 180, unit: thousand t, source: "Galindo Cortes (2011), Table X"}
    catch: {value: 100, unit: thousand t, source: "Galindo Cortes (2011), Table X"}
    npv: {value: 0, unit: USD, source: "Galindo Cortes (2011), section 7.2.6"}
    final_profit: {value: 0, unit: USD, source: "Galindo Cortes (2011), Table X, read as the last year's term of NPV"}
  targets:
    biomass: {value: 250, unit: thousand t, source: "Galindo Cortes (2011), Table X"}
    catch: {value: 140, unit: thousand t, source: "Galindo Cortes (2011), Table X"}
    npv:
      value: 22500000
      unit: USD
      assumed: true
      source: The NPV of the effort of 2008 in Galindo Cortes (2011), Table V
    final_profit: {value: 2500000, unit: USD, source: "Galindo Cortes (2011), Table X, read as the last year's term of NPV"}
decisions:
  close: 0.02
