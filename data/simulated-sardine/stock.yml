format: 1
title: Simulated sardine
species: Sardinops sagax
status: simulated
description: >-
  An invented stock that grows and dies like the sardine of the Gulf of California. It collapses
  under heavy fishing in a cold regime, and recovers. None of its data are real. Its true history is
  known, so each method's estimates can be compared with the right answer.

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
  truth:
    file: truth.csv
    source: The simulation itself, at the start of each year; recruits are age 0, and F is on the fully selected age
    units: {biomass: t, ssb: t, recruits: millions, f: 1/year}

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

simulation:
  history_seed: 1
  observation_seed: 2
  first_year: 1991
  cold_from: 2001
  cold_to: 2005
  age_sample: 200
  length_sample: 2000
  acoustic_sample: 100
  f: {value: [0.1, 0.15, 0.2, 0.28, 0.36, 0.45, 0.55, 0.7, 0.85, 1.0, 1.15, 1.3, 1.4, 1.3, 0.9, 0.45, 0.2, 0.15, 0.15, 0.15, 0.18, 0.2, 0.24, 0.28, 0.3, 0.34, 0.36, 0.38, 0.4, 0.4], unit: 1/year, assumed: true, source: Set for the simulation}
  r0: {value: 20000.0, unit: millions, assumed: true, source: Set for the simulation}
  steepness: {value: 0.6, unit: "1", assumed: true, source: Set for the simulation}
  recruitment_sd: {value: 0.4, unit: "1", assumed: true, source: Set for the simulation}
  autocorrelation: {value: 0.4, unit: "1", assumed: true, source: Set for the simulation}
  cold_effect: {value: -0.7, unit: "1", assumed: true, source: Set for the simulation}
  selectivity_a50: {value: 1.0, unit: year, assumed: true, source: Set for the simulation}
  selectivity_a95: {value: 2.0, unit: year, assumed: true, source: Set for the simulation}
  effort_q: {value: 0.0001, unit: 1/trip, assumed: true, source: Set for the simulation}
  effort_cv: {value: 0.15, unit: "1", assumed: true, source: Set for the simulation}
  catch_cv: {value: 0.05, unit: "1", assumed: true, source: Set for the simulation}
  length_cv: {value: 0.07, unit: "1", assumed: true, source: Set for the simulation}
  acoustic_q: {value: 0.8, unit: "1", assumed: true, source: Set for the simulation}
  acoustic_time: {value: 0.5, unit: year, assumed: true, source: Set for the simulation}
  acoustic_a50: {value: 0.3, unit: year, assumed: true, source: Set for the simulation}
  acoustic_a95: {value: 1.3, unit: year, assumed: true, source: Set for the simulation}
  acoustic_cv: {value: 0.2, unit: "1", assumed: true, source: Set for the simulation}
  egg_q: {value: 1.0, unit: "1", assumed: true, source: Set for the simulation}
  egg_cv: {value: 0.3, unit: "1", assumed: true, source: Set for the simulation}
  ssb0: {value: 1.14192e+06, unit: t, source: True in the simulation}
  f_msy: {value: 0.838113, unit: 1/year, source: True in the simulation}
  msy: {value: 186116, unit: t, source: True in the simulation}
  ssb_msy: {value: 381474, unit: t, source: True in the simulation}
  biomass_msy: {value: 770878, unit: t, source: True in the simulation}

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
