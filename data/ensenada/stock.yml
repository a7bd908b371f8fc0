format: 1
title: Ensenada
species: Sardinops sagax
status: historical
description: >-
  Pacific sardine landed at Ensenada, Baja California. Spawners and recruits come from a virtual
  population analysis of the commercial catch.

tables:
  recruitment:
    file: recruitment.csv
    source: Galindo Cortes (2011), Annex Ib; biomass converted from thousands of tonnes
    units: {ssb: t, recruits: millions}
  environment:
    file: environment.csv
    source: Galindo Cortes (2011), Annex Ib, from NASA and NOAA series; all but mei are anomalies
    units: {sst: °C, soi: index, mei: index, upwelling: m³/s per 100 m of coast}

recruitment:
  count_sigma: false  # as in the thesis
  rises_with: [sst, upwelling]
