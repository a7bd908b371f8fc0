"""An age-structured stock, the fleet that fishes it and what the fleet earns.

`fishery` describes one, `simulation` runs it, `equilibrium` finds its steady states and
`calibration` fits it to a history. Only `simd`, `step` and `projection` import numba.
"""
