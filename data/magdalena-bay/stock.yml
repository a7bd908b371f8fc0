format: 1
title: Magdalena Bay
species: Sardinops sagax
status: historical
description: >-
  Pacific sardine landed in Magdalena Bay, Baja California Sur. Spawners and recruits come from a
  virtual population analysis of the commercial catch. The Southern Oscillation index is on a
  different scale from that of the other two regions.

tables:
  recruitment:
    file: recruitment.csv
    source: Galindo Cortes (2011), Annex Ia; biomass converted from thousands of tonnes
    units: {ssb: t, recruits: millions}
  environment:
    file: environment.csv
    source: Galindo Cortes (2011), Annex Ia, from NASA and NOAA series; all but mei are anomalies
    units: {sst: °C, soi: index, mei: index, upwelling: m³/s per 100 m of coast}

recruitment:
  count_sigma: false  # as in the thesis
  rises_with: [sst, upwelling]
