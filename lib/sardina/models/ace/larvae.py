"""The egg and larval index of Smith and Richardson (1977)."""

import numpy as np

from sardina.models.age.population import Array

UNIT_AREA = 10.0  # m², to which each station's count is standardised


def smith_richardson(counts: Array, area: float) -> tuple[float, float]:
    """The eggs or larvae in an area (m²), and the CV of that among stations.

    The mean of the positive stations times their share of all stations is the plain mean. The CV
    is NaN with one station, or with none positive.
    """
    mean = float(np.mean(counts))
    known = len(counts) > 1 and mean > 0
    cv = float(np.std(counts, ddof=1) / np.sqrt(len(counts)) / mean) if known else np.nan
    return mean * area / UNIT_AREA, cv
