format: 1
title: North Pacific
species: Sardinops sagax
status: historical
description: >-
  Pacific sardine from northern Baja California to British Columbia. Spawners and recruits come
  from an age-structured assessment that itself assumes a Beverton-Holt curve. To fit a curve to
  them again would be circular, so that assessment's α and β are held fixed and only the
  environment is tested.

tables:
  recruitment:
    file: recruitment.csv
    source: Galindo Cortes (2011), Annex Ic; biomass converted from thousands of tonnes
    units: {ssb: t, recruits: millions}
  environment:
    file: environment.csv
    source: Galindo Cortes (2011), Annex Ic, from NASA and NOAA series; all but mei are anomalies
    units: {sst: °C, soi: index, mei: index, upwelling: m³/s per 100 m of coast}

recruitment:
  count_sigma: false  # as in the thesis
  rises_with: [sst, upwelling]
  curves: [beverton_holt]
  fixed:
    beverton_holt:
      alpha: {value: 6200, unit: millions, source: "Galindo Cortes (2011), Table III"}
      beta: {value: 220000, unit: t, source: "Galindo Cortes (2011), Table III"}
