import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from sardina.models.distributions import Lognormal, Normal, Triangular, Uniform

SHARES = np.linspace(0.001, 0.999, 41)
FAMILIES = [
    (Uniform(2, 5), stats.uniform(2, 3)),
    (Triangular(1, 2, 5), stats.triang(0.25, 1, 4)),
    (Triangular(1, 1, 5), stats.triang(0, 1, 4)),
    (Triangular(1, 5, 5), stats.triang(1, 1, 4)),
    (Normal(3, 2), stats.norm(3, 2)),
    (Lognormal(3, 0.5), stats.lognorm(0.5, scale=3)),
]


@pytest.mark.parametrize(("ours", "theirs"), FAMILIES)
def test_quantiles_match_scipy(ours, theirs):
    assert ours.quantile(SHARES) == pytest.approx(theirs.ppf(SHARES))
    assert np.isfinite(ours.quantile([0, 1])).all()


@given(st.sampled_from(FAMILIES), st.floats(0, 3), st.floats(3.1, 9))
def test_truncation_rescales_and_piles_nothing_at_a_bound(pair, lower, upper):
    ours, theirs = pair
    cut = ours.truncated(lower, upper)
    below, kept = theirs.cdf(lower), theirs.cdf(upper) - theirs.cdf(lower)
    assert (theirs.cdf(cut.quantile(SHARES)) - below) / kept == pytest.approx(SHARES)
    assert lower <= cut.quantile(0) < cut.quantile(1) <= upper


def test_an_empty_truncation_is_refused():
    with pytest.raises(ValueError, match="no probability"):
        Uniform(0, 1, lower=2).quantile(0.5)
