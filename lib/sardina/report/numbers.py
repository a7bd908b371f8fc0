"""Numbers and lists as they are written in prose and tables."""

import math
import re
from collections.abc import Iterable

from sardina.language import tr

_SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def number(x: float, digits: int = 3) -> str:
    """``x`` to ``digits`` significant digits; whole digits are never rounded away."""
    if math.isnan(x):
        return "–"
    if math.isinf(x):
        return "∞" if x > 0 else "−∞"
    if x == 0:
        return "0"
    mantissa, exponent = f"{x:.{digits - 1}e}".split("e")
    if -4 < int(exponent) < 9:
        text = f"{x:,.{max(digits - 1 - int(exponent), 0)}f}"
    else:
        text = f"{mantissa}×10{str(int(exponent)).translate(_SUPERSCRIPT)}"
    return text.replace("-", "−")


def exact(x: float) -> str:
    """A stated or printed value, with the digits that it was given."""
    mantissa = f"{abs(x):.9e}".split("e")[0].replace(".", "").rstrip("0")
    return number(x, max(len(mantissa), 1))


def percent(share: float, decimals: int = 0) -> str:
    """A share as a percentage. Rounding never turns a small chance into none, or into certainty."""
    if math.isnan(share):
        return "–"
    step = 10.0**-decimals
    if 0 < 100 * share < step:
        return f"<{step:.{decimals}f}%"
    if 100 - step < 100 * share < 100:
        return f">{100 - step:.{decimals}f}%"
    return f"{round(100 * share, decimals) + 0:,.{decimals}f}%".replace("-", "−")


def probability(share: float) -> str:
    """A chance counted from draws. That all of them agree does not make it certain."""
    return percent(share if math.isnan(share) else min(max(share, 1e-9), 1 - 1e-9))


def listing(items: Iterable[object]) -> str:
    """The items as 'a, b and c'."""
    *others, last = [str(item) for item in items] or [""]
    if not others:
        return last
    text = tr("{others} and {last}", others=", ".join(others), last=last)
    if text.endswith(f" y {last}") and re.match(r"h?[ií](?![aeo])", last, re.IGNORECASE):
        return f"{text.removesuffix(f' y {last}')} e {last}"  # Spanish: capturas e índices
    return text


def fixed(x: float, decimals: int = 2) -> str:
    """For AICc, correlations and the like, whose size does not set their precision."""
    return "–" if math.isnan(x) else f"{round(x, decimals) + 0:,.{decimals}f}".replace("-", "−")
