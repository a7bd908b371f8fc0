"""The prepared series and priors, against closed forms and the original program."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from cmsy_reference import original
from sardina.models.cmsy import series
from sardina.models.cmsy.classifier import MOMENTS, class_range, classifiers, features
from sardina.models.cmsy.priors import Assumptions, prepare

YEARS = np.arange(1990, 2020)
DOME = 10 + 1000 * np.exp(-(((YEARS - 2002) / 4) ** 2))
MEDIUM = Assumptions("medium")


def either_class(found):
    """The range of the other class, for a default range."""
    slope_low = (found[0] - 0.01) / 0.203
    if np.allclose(class_range(slope_low, True), found):
        return [found, class_range(slope_low, False)]
    return [found, class_range((0.8 - found[0]) / 0.45, True)]


def test_smoothing_keeps_a_line_away_from_the_ends():
    assert_allclose(series.smooth(np.arange(20.0))[4:-4], np.arange(4, 16))


def test_msy_centre_is_discounted_only_after_a_fall():
    assert series.msy_centre(np.arange(1.0, 21)) == 19
    assert series.msy_centre(np.arange(20.0, 0, -1)) == 0.75 * 18


def test_k_range_matches_simulated_pairs():
    prepared, rng = prepare(YEARS, DOME, None, MEDIUM), np.random.default_rng(1)
    r = rng.lognormal(np.log(0.4), np.log(4) / 3.92, 400_000)
    k = 4 * rng.lognormal(np.log(prepared.msy), 0.3, len(r)) / r
    assert_allclose(prepared.k_range, np.quantile(k, [0.025, 0.975]), rtol=0.01)


def test_creep_counts_from_the_first_index_value():
    index = np.where(YEARS >= 2000, 5.0, 0)
    prepared = prepare(YEARS, DOME, index, replace(MEDIUM, index_type="cpue", effort_creep=10))
    assert_allclose(prepared.index[9:13], [np.nan, 5, 4.5, 4.05])
    assert prepared.management == "bsm"
    assert prepared.shortened(18).methods == ("cmsy",)
    assert_allclose(prepared.with_end((0.1, 0.3)).index, prepared.index)


def test_shortening_uses_no_later_catch():
    stated = replace(MEDIUM, intermediate_year=2018, intermediate=(0.1, 0.2), end=(0.3, 0.5))
    short = prepare(YEARS, DOME, None, stated).shortened(2)
    fresh = prepare(YEARS[:-2], DOME[:-2], None, replace(MEDIUM, end=(0.3, 0.5)))
    assert short.ranges == fresh.ranges
    assert short.defaults == ("r", "start", "intermediate_year", "intermediate")
    assert_allclose(short.smoothed, fresh.smoothed)


def test_a_collapsed_catch_gives_a_low_default():
    assert prepare(YEARS, DOME, None, MEDIUM).ranges["end"][1] < 0.25


def test_classifiers_name_real_features():
    for classifier in classifiers().values():
        assert set(classifier.weights) <= set(features(DOME, 10))


@settings(max_examples=60)
@given(st.lists(st.floats(0.01, 1e4), min_size=10, max_size=60), st.sampled_from([2.0**-10, 2**20]))
def test_defaults_are_proper_and_free_of_units(catch, factor):
    years, counted = 1950 + np.arange(len(catch)), replace(MEDIUM, tonnes_per_unit=None)
    one, other = (prepare(years, np.array(catch) * f, None, counted) for f in (1, factor))
    assert one.ranges == other.ranges
    assert_allclose(one.msy * one.unit_size, other.msy * other.unit_size)
    assert all(0 < low < high <= 1.02 for low, high in one.default_ranges.values())
    assert years[0] < one.intermediate_year < years[-1]


@pytest.mark.parametrize(
    ("years", "catch", "assumptions", "message"),
    [
        (YEARS[:9], DOME[:9], MEDIUM, "ten consecutive"),
        (YEARS, DOME * (YEARS > 2000), MEDIUM, "above zero"),
        (YEARS, DOME, replace(MEDIUM, intermediate_year=1900), "outside"),
        (YEARS, DOME, replace(MEDIUM, end=(0.5, 0.1)), "low to high"),
        (YEARS, DOME, Assumptions(), "resilience"),
    ],
)
def test_the_library_refuses_what_it_cannot_prepare(years, catch, assumptions, message):
    with pytest.raises(ValueError, match=message):
        prepare(years, catch, None, assumptions)


def test_series_and_priors_match_the_original(reference):
    stocks = dict(original(reference / "cmsy"))
    yearly = pd.read_csv(reference / "cmsy/expected_series.csv").query("seed == 123")
    for row in pd.read_csv(reference / "cmsy/expected.csv").query("seed == 123").itertuples():
        ours, method = stocks[row.Stock], row.method.lower()
        theirs = yearly[(yearly.Stock == row.Stock) & (yearly.method == row.method)]
        assert_allclose(ours.smoothed / 1000, theirs.catch_smoothed, rtol=1e-5)
        assert_allclose(ours.msy / 1000, row.prior_MSY, rtol=1e-5)
        assert_allclose(ours.ranges["r"], (row.prior_r_lo, row.prior_r_hi), rtol=1e-5)
        # The original draws its k prior at random.
        assert_allclose(np.divide(ours.k_range, 1000), (row.prior_k_lo, row.prior_k_hi), rtol=0.04)
        assert ours.intermediate_year == row.int_yr
        assert (ours.management == method) == row.used_for_management
        for name, key in zip(MOMENTS, ("stb", "intb", "endb"), strict=True):
            low, high, source = (getattr(row, f"{key}_{part}") for part in ("lo", "hi", "src"))
            assert (name in ours.defaults) == (source == "default")
            allowed = either_class(ours.ranges[name])[: 1 + (source == "default")]
            assert any(np.allclose(one, (low, high), rtol=1e-5) for one in allowed)
        if method == "bsm":
            # The original divides its index by a power of ten.
            ratio = 10 ** np.round(np.log10(np.nanmean(ours.index / theirs.index_used.to_numpy())))
            assert_allclose(ours.index / ratio, theirs.index_used, rtol=1e-5)
            q = np.multiply(ours.q_range("bsm"), 1000 / ratio)
            assert_allclose(q, (row.prior_q_lo, row.prior_q_hi), rtol=0.04)
        else:
            same = replace(ours, ranges=ours.ranges | {"start": (row.stb_lo, row.stb_hi)})
            assert_allclose(same.first_biomass / 1000, row.pseudo_obs, rtol=0.04)


def test_peels_match_the_original(reference):
    stocks = dict(original(reference / "cmsy"))
    peels = pd.read_csv(reference / "cmsy/expected_retro.csv")
    for row in peels.groupby("peel").head(1).itertuples():
        ours = stocks[row.Stock].shortened(row.peel)
        assert_allclose(ours.msy / 1000, row.prior_MSY, rtol=1e-5)
        assert ours.intermediate_year == row.int_yr


def test_default_ranges_of_the_training_stocks(reference):
    folder = reference / "cmsy/training"
    theirs = pd.read_csv(folder / "default_priors.csv", encoding="latin-1").set_index("Stock")
    equal = []
    for name, ours in original(folder, "Train_Catch_9e.csv", "Train_ID_9e.csv"):
        row = theirs.loc[name]
        assert ours.intermediate_year == row.int_yr
        for moment, key in zip(MOMENTS, ("start", "int", "end"), strict=True):
            ends = row[f"{key}_low"], row[f"{key}_hi"]
            hits = [
                np.allclose(x, ends, rtol=1e-4) for x in either_class(ours.default_ranges[moment])
            ]
            assert any(hits)
            equal.append(hits[0])
    shares = np.reshape(equal, (-1, 3)).mean(axis=0)
    print("Share of equal default ranges:", shares)
    assert_allclose(shares, (0.77, 0.95, 0.88), atol=0.005)  # as the manual reports
