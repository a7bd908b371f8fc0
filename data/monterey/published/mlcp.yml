# The table prints the coefficient of X², which is −S; s is given here with the sign of the
# thesis's equation 5. It has two digits, hence its tolerance.

grande-table-1-coast-wide:
  title: Grande Vidal (2010), Table 1, for the whole coast
  tolerance: {default: 0.0002, s: 5%, f_statistic: 0.5%, t0: 0.5}
  rows:
    "1925": {r: 0.2279, s: 3.2e-8, r_squared: 0.8995, f_statistic: 40.27, t0: 1940.4}
    "1939": {r: 0.1907, s: 1.4e-8, r_squared: 0.9547, f_statistic: 242.64, t0: 1948.5}
    "1946": {r: 0.1920, s: 1.4e-8, r_squared: 0.9588, f_statistic: 348.82, t0: 1948.3}
    "1966": {r: 0.2035, s: 1.6e-8, r_squared: 0.9351, f_statistic: 360.04, t0: 1946.1}
  reason: >-
    These rows do not describe Monterey. The thesis fitted the landings of the whole Pacific coast,
    a series that is not bundled with Sardina, so nothing is computed beside them here. The test
    suite reproduces them when it is given the coast-wide series. That series matches in short
    tons, although the thesis calls its unit metric tonnes. In three rows not shown (1928, 1929 and
    1936), the printed t₀ follows from S rounded to one digit, and differs by up to two years.
