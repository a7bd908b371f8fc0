format: 1
title: Monterey
species: Sardinops sagax
status: historical
description: >-
  Pacific sardine landed at Monterey, California, from the rise of the canneries to the collapse.
  These are the landings of one port, not the catch of the whole stock.

tables:
  catch:
    file: catch.csv
    source: Murphy (1966), in Ueber and MacCall (1992); landings at Monterey only
    units: {catch: short tons}

mlcp: {}
