martinez-growth-matrix:
  title: Martínez Aguilar (2006), Annex 1, growth matrix of the worked example
  tolerance: {default: 0.01}
  rows:
    6.5 cm: {first_class: 10.5, share: 0.55}
    7.5 cm: {first_class: 11.5, share: 0.95}
    8.5 cm: {first_class: 12.5, share: 1.0}
    9.5 cm: {first_class: 12.5, share: 0.36}
    10.5 cm: {first_class: 13.5, share: 0.76}
    11.5 cm: {first_class: 14.5, share: 1.0}
    12.5 cm: {first_class: 14.5, share: 0.17}
    13.5 cm: {first_class: 15.5, share: 0.57}
    14.5 cm: {first_class: 16.5, share: 0.98}
  reason: >-
    The rest of each class goes to the next one up. The matrix is rebuilt with K = 0.34 per year and
    L∞ = 22 cm, which were inferred from it; the thesis's own analysis uses 0.36 and 25.3. Each
    overlap is divided by the width of the grown class, so that the shares sum to one.

martinez-worked-q:
  title: Martínez Aguilar (2006), Annex 1, q of the worked example (1972/73)
  tolerance: {default: 10%}
  rows:
    12.5 cm: {q: 0.004436313}
    13.5 cm: {q: 0.002030733}
    14.5 cm: {q: 0.00276462}
    15.5 cm: {q: 0.000357543}
    16.5 cm: {q: 0.000970415}
    17.5 cm: {q: 0.005734606}
    18.5 cm: {q: 0.003128438}
    19.5 cm: {q: 0.00256584}
    20.5 cm: {q: 0.002744681}
  reason: >-
    Only values that the data determine are compared. The printed procedure has more unknowns than
    equations, so its answer depends on the path that the solver takes.

martinez-table-3-1-4:
  title: Martínez Aguilar (2006), Table 3.1.4
  tolerance: {default: 0.01}
  rows:
    1972/73: {exploitation_rate: 0.77, escapement: 0.07}
    1973/74: {exploitation_rate: 0.62, escapement: 0.21}
    1974/75: {exploitation_rate: 0.52, escapement: 0.33}
    1975/76: {exploitation_rate: 0.74, escapement: 0.09}
    1976/77: {exploitation_rate: 0.65, escapement: 0.17}
    1977/78: {exploitation_rate: 0.56, escapement: 0.27}
    1978/79: {exploitation_rate: 0.37, escapement: 0.50}
    1979/80: {exploitation_rate: 0.53, escapement: 0.30}
    1980/81: {exploitation_rate: 0.37, escapement: 0.51}
    1981/82: {exploitation_rate: 0.50, escapement: 0.34}
    1982/83: {exploitation_rate: 0.66, escapement: 0.16}
    1983/84: {exploitation_rate: 0.54, escapement: 0.29}
    1984/85: {exploitation_rate: 0.49, escapement: 0.36}
    1985/86: {exploitation_rate: 0.48, escapement: 0.37}
    1986/87: {exploitation_rate: 0.42, escapement: 0.44}
    1987/88: {exploitation_rate: 0.17, escapement: 0.76}
    1988/89: {exploitation_rate: 0.37, escapement: 0.51}
    1989/90: {exploitation_rate: 0.73, escapement: 0.10}
    1990/91: {exploitation_rate: 0.52, escapement: 0.32}
    1991/92: {exploitation_rate: 0.26, escapement: 0.65}
    1992/93: {exploitation_rate: 0.79, escapement: 0.05}
    1993/94: {exploitation_rate: 0.70, escapement: 0.13}
    1994/95: {exploitation_rate: 0.33, escapement: 0.55}
    1995/96: {exploitation_rate: 0.27, escapement: 0.63}
    1996/97: {exploitation_rate: 0.57, escapement: 0.26}
  reason: Both are computed from the printed F, which has two decimals, with M = 0.7 per year.

martinez-fits:
  title: Martínez Aguilar (2006), section 3.1, fitted relations
  tolerance: {default: 5%}
  rows:
    density_dependence: {b: -0.58, r2: 0.74}
    exponential: {best_rate: 0.27}
  reason: >-
    The printed q has only one or two digits, which may explain the gaps in b and R². The thesis
    read the best rate from a graph; here it is the exact peak of the fitted curve. Its second
    value, 0.33 from a polynomial, and its yearly departures (Table 3.1.3), which need CPUE at
    length for all 26 seasons, are not rebuilt.
