import numpy as np
import pytest

from sardina.models.recruitment import Environment, pair_by_year


@pytest.mark.parametrize("lag", [0, 1, 2, 3])
def test_gaps_and_disorder_make_no_false_pair(lag):
    years = np.random.default_rng(lag).choice(np.arange(1980, 2020), 28, replace=False)
    pairs = pair_by_year(years, ssb=years, recruits=years, lag=lag)
    assert list(pairs.years) == sorted(year for year in years if year + lag in years)
    assert (pairs.ssb == pairs.years).all()
    assert (pairs.recruits == pairs.years + lag).all()
    assert sorted([*pairs.years, *pairs.unpaired]) == [*range(min(years), max(years) - lag + 1)]


def test_a_blank_costs_one_pair_and_is_reported():
    pairs = pair_by_year(range(1, 7), [1, np.nan, 3, 4, 5, 6], [1, 2, 3, 4, np.nan, 6])
    assert list(pairs.years) == [1, 3, 5]
    assert pairs.unpaired == {2: "ssb", 4: "recruits"}


def test_covariates_belong_to_the_spawning_year():
    climate = Environment(np.array([3, 2, 1, 0]), {"sst": np.array([30, np.nan, 10, 0])})
    pairs = pair_by_year(range(1, 6), np.ones(5), np.ones(5)).with_covariates(climate)
    assert list(pairs.covariates["sst"]) == [10, 30]
    assert pairs.unpaired == {2: "covariates", 4: "covariates"}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([1, 1], [1, 1], [1, 1]), "once"),
        (([1, 2], [1, 1], [1, 0]), "positive"),
        (([1, 2], [1], [1, 1]), "length"),
        (([1, 2], [1, 1], [1, 1], -1), "negative"),
    ],
)
def test_bad_series_are_refused(arguments, message):
    with pytest.raises(ValueError, match=message):
        pair_by_year(*arguments)
