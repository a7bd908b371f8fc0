format: 1
title: California Current
species: Sardinops sagax
status: historical
description: >-
  The Pacific sardine fishery from Magdalena Bay to British Columbia, as Galindo Cortes (2011)
  modelled it for the seven years from 2009. The thesis prints its parameters and results but not
  its observed catch and effort, so this stock has no yearly data.

tables:
  payoffs:
    file: payoffs.csv
    source: Galindo Cortes (2011), Tables V and VIII; net present values as printed, from the thesis's model
    units:
      m_0_4: thousand USD
      m_0_2: thousand USD
      m_0_6: thousand USD
      price_103: thousand USD
      price_82: thousand USD
      price_124: thousand USD
      normal: thousand USD
      warm: thousand USD
      cold: thousand USD
      warm_cold: thousand USD
      beverton_holt: thousand USD
      ricker: thousand USD

biology:
  first_age: 0
  last_age: 7
  growth:
    k: {value: 0.6, unit: 1/year, source: "Galindo Cortes (2011), Table IV"}
    t0: {value: -0.36, unit: year, source: "Galindo Cortes (2011), Table IV"}
    l_infinity: {value: 237, unit: mm, source: "Galindo Cortes (2011), Table IV"}
    w_infinity:
      value: 246
      unit: g
      source: Galindo Cortes (2011), Table IV; its length-weight relation would give 308 g
    weight_exponent: {value: 3.19, unit: "1", source: "Galindo Cortes (2011), Table IV"}
  age_at_maturity:
    value: 2
    unit: year
    assumed: true
    source: The model's maturity is not printed; this is the age that the thesis gives for the species
  natural_mortality: {value: 0.4, unit: 1/year, source: "Galindo Cortes (2011), Table IV"}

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

decisions:
  note: >-
    These are the payoffs printed by Galindo Cortes (2011), whose model does not take the whole
    catch out of the stock.
  labels:
    printed_mortality: "Printed: mortality"
    printed_price: "Printed: price"
    printed_environment: "Printed: environment"
    printed_recruitment: "Printed: recruitment"
    m_0_4: M = 0.4
    m_0_2: M = 0.2
    m_0_6: M = 0.6
    price_103: 103 USD/t
    price_82: 82 USD/t
    price_124: 124 USD/t
    warm_cold: Warm, then cold
    beverton_holt: Beverton-Holt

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
