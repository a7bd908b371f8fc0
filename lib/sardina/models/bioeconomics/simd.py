"""exp and log as plain arithmetic, good to about 1e-15.

The C library's versions take one number at a time, which stops the compiler from vectorising any
loop that calls them. These let it work on several draws at once.
"""

import math

import numpy as np

from sardina.models.jit import kernel

# Fused multiply-adds only: any other reordering would undo the rounding in `exp`.
vectorised = kernel(fastmath={"contract"})
inlined = kernel(fastmath={"contract"}, forceinline=True)

_LN2 = math.log(2)
_LN2_HIGH, _LN2_LOW = 0.6931471803691238, 1.9082149292705877e-10
_ROUND = 1.5 * 2.0**52  # adding it leaves the nearest integer in the low bits
_ROOT_HALF = int(np.float64(math.sqrt(0.5)).view(np.int64))
_EXP_SERIES = tuple(1 / math.factorial(n) for n in range(12, -1, -1))
_ATANH_SERIES = tuple(1 / n for n in range(19, 0, -2))


@inlined
def exp(x: float) -> float:
    """2^k·exp(r) with r small. Beyond ±700, x counts as ±700."""
    x = min(max(x, -700.0), 700.0)
    shifted = x * (1 / _LN2) + _ROUND
    k = shifted - _ROUND
    r = x - k * _LN2_HIGH - k * _LN2_LOW
    series = 0.0
    for i in range(len(_EXP_SERIES)):
        series = series * r + _EXP_SERIES[i]
    return series * np.int64((np.float64(shifted).view(np.int64) + 1023) << 52).view(np.float64)


@inlined
def log(x: float) -> float:
    """k·ln 2 + ln(r) with r near one, for a finite x of 1e-300 or more."""
    bits = np.float64(x).view(np.int64)
    k = (bits - _ROOT_HALF) >> 52
    r = np.int64(bits - (k << 52)).view(np.float64)
    s = (r - 1) / (r + 1)
    series = 0.0
    for i in range(len(_ATANH_SERIES)):
        series = series * (s * s) + _ATANH_SERIES[i]
    return np.int32(k) * _LN2 + 2 * s * series
