format: 1
title: Magdalena Bay
species: Sardinops sagax
status: historical
description: >-
  Pacific sardine landed in Magdalena Bay, Baja California Sur. Spawners and recruits come from a
  virtual population analysis of the commercial catch. The Southern Oscillation index is on a
  different scale from that of the other two regions. The economic parameters come from a later
  study, of the fishery up to 2004. It does not print its by-catch, on which profit turns, so the
  simulated losses here say little about what the fleet really earned.

tables:
  recruitment:
    file: recruitment.csv
    source: Galindo Cortes (2011), Annex Ia; biomass converted from thousands of tonnes
    units: {ssb: t, recruits: millions}
  environment:
    file: environment.csv
    source: Galindo Cortes (2011), Annex Ia, from NASA and NOAA series; all but mei are anomalies
    units: {sst: °C, soi: index, mei: index, upwelling: m³/s per 100 m of coast}
  payoffs:
    file: payoffs.csv
    source: De Anda-Montañez et al. (2010), Table 2; net present values as printed, from the paper's model
    units: {normal: USD, mei_positive: USD, mei_negative: USD, mei_mixed: USD}

recruitment:
  count_sigma: false  # as in the thesis
  rises_with: [sst, upwelling]

biology:
  first_age: 1
  last_age: 7
  growth:
    k: {value: 0.99681, unit: 1/year, source: "De Anda-Montañez et al. (2010), Table 1"}
    t0: {value: -0.01542, unit: year, source: "De Anda-Montañez et al. (2010), Table 1"}
    w_infinity: {value: 86.4, unit: g, source: "De Anda-Montañez et al. (2010), Table 1"}
    weight_exponent: {value: 3, unit: "1", assumed: true, source: The paper does not print its exponent}
  age_at_maturity: {value: 2, unit: year, source: "De Anda-Montañez et al. (2010), Table 1"}
  natural_mortality: {value: 0.6, unit: 1/year, source: "De Anda-Montañez et al. (2010), Table 1"}

bioeconomics:
  years: 7  # 2005 to 2011
  effort_unit: trips  # of one day
  selectivity:
    at_age:
      value: [1, 1, 1, 1, 1, 1, 0]
      unit: "1"
      source: De Anda-Montañez et al. (2010), under equation 7, take the catch from ages 1 to 6
  catchability:
    q: {value: 0.000155, unit: 1/trip, source: "De Anda-Montañez et al. (2010), Table 1"}
  recruitment:
    curve: ricker
    alpha: {value: 83250670, unit: fish/thousand t, source: "De Anda-Montañez et al. (2010), Table 1"}
    beta: {value: 0.011087, unit: 1/thousand t, source: "De Anda-Montañez et al. (2010), Table 1"}
    delta: {value: -0.466698, unit: 1/MEI, source: "De Anda-Montañez et al. (2010), Table 1 and Figure 2"}
  economics:
    price: {value: 52.6, unit: USD/t, source: "De Anda-Montañez et al. (2010), Table 1"}
    cost: {value: 2200, unit: USD/trip, source: "De Anda-Montañez et al. (2010), Table 1"}
    discount_rate: {value: 0.04, unit: 1/year, source: "De Anda-Montañez et al. (2010), Table 1"}
    fleet_response: {value: 0.000246, unit: trips/USD, source: "De Anda-Montañez et al. (2010), Table 1"}
    bycatch:
      value: 7.5
      unit: t/trip
      assumed: true
      source: Not printed; the value inferred for the California Current from Galindo Cortes (2011)
    bycatch_price: {value: 36.36, unit: USD/t, source: "De Anda-Montañez et al. (2010), Table 1"}
    fixed_cost: {value: 0, unit: USD/year, assumed: true, source: The paper does not print its fixed cost}
  start:
    recruits:
      value: 1672727273
      unit: fish
      assumed: true
      source: The state in 2005 is not printed; this is the initial recruitment of Table 1
    effort: {value: 851, unit: trips, assumed: true, source: The effort that the paper gives for 2004}
  strategies:
    effort: {value: [756, 851], unit: trips, source: "De Anda-Montañez et al. (2010)"}
    quota: {value: [45800, 40000], unit: t, source: "De Anda-Montañez et al. (2010)"}
  states:
    environment:
      normal:
        index:
          value: [0, 0, 0, 0, 0, 0, 0]
          unit: MEI
          assumed: true
          source: The paper describes values near zero
        probability: {value: 0.36, unit: "1", source: "De Anda-Montañez et al. (2010), Table 2"}
      el_nino:
        index:
          value: [0.425, 0.804, 1.308, 1.118, 0.759, 0.228, -0.295]
          unit: MEI
          assumed: true
          source: Yearly means of NOAA's original MEI, 1990 to 1996; the paper names 1990 to 1995
        probability: {value: 0.18, unit: "1", source: "De Anda-Montañez et al. (2010), Table 2"}
      la_nina:
        index:
          value: [-0.445, -1.164, -1.283, -0.098, 0.623, 0.12, 0.527]
          unit: MEI
          assumed: true
          source: Yearly means of NOAA's original MEI, 1973 to 1979; the paper names 1973 to 1978
        probability: {value: 0.18, unit: "1", source: "De Anda-Montañez et al. (2010), Table 2"}
      cycle:
        index:
          value: [0.559, 0.079, 1.1, 1.612, -0.114, -0.385, 0.451]
          unit: MEI
          assumed: true
          source: Yearly means of NOAA's original MEI, 1980 to 1986; the paper names 1980 to 1985
        probability: {value: 0.28, unit: "1", source: "De Anda-Montañez et al. (2010), Table 2"}

decisions:
  note: These are the payoffs printed by De Anda-Montañez et al. (2010).
  labels:
    printed_environment: "Printed: environment"
    mei_positive: MEI positive
    mei_negative: MEI negative
    mei_mixed: MEI of both signs

risk:
  # De Anda-Montañez et al. (2010) give no distributions, limits or targets.
  uncertain:
    m:
      {distribution: lognormal, median: 0.6, sigma: 0.2, unit: 1/year, assumed: true,
       source: Centred on the stated value}
    q:
      {distribution: lognormal, median: 0.000155, sigma: 0.2, unit: 1/trip, assumed: true,
       source: Centred on the stated value}
    price:
      {distribution: triangular, low: 42.1, mode: 52.6, high: 63.1, unit: USD/t, assumed: true,
       source: The stated value ±20%}
    cost:
      {distribution: triangular, low: 1760, mode: 2200, high: 2640, unit: USD/trip, assumed: true,
       source: The stated value ±20%}
    sigma:
      {distribution: uniform, low: 0.3, high: 0.6, unit: "1", assumed: true,
       source: Moderate noise in log recruits}
  limits:
    biomass: {value: 70, unit: thousand t, assumed: true, source: An illustration}
    catch: {value: 20, unit: thousand t, assumed: true, source: Half the quota of 40 thousand t}
    npv: {value: 0, unit: USD, assumed: true, source: The fishery only covers its costs}
  targets:
    biomass: {value: 200, unit: thousand t, assumed: true, source: An illustration}
    catch: {value: 40, unit: thousand t, assumed: true, source: The smaller of the two quotas}
    npv: {value: 2000000, unit: USD, assumed: true, source: An illustration}
