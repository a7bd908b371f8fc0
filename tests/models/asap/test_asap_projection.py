import numpy as np
import pytest

from asap_reference import case, estimates
from sardina.models.age.population import Population, Recruitment, Schedules
from sardina.models.age.reference import Reference
from sardina.models.asap.model import Asap
from sardina.models.asap.projection import COLUMNS, project

M, F, RECRUITS, ONES = 0.3, 0.2, 100.0, np.ones(4)


def steady(curve=("constant", RECRUITS), discarded=0.0, bycatch=0.0):
    """Made up: all ages weigh 1, spawn on 1 January and die alike, so N = R / (1 − exp(−Z))."""
    f, table = F + discarded + bycatch, np.ones((2, 4))
    numbers = RECRUITS * np.exp(-(M + f) * np.arange(4))
    numbers[-1] /= -np.expm1(-M - f)
    schedules = Schedules(M * table, table, table, table, 0.0, True, (0, 3), 1)
    parts = F * ONES, discarded * ONES, bycatch * ONES
    years = np.array([2000, 2001])
    return Population(years, 1, schedules, numbers * table, f * table, *parts, Recruitment(*curve))


def test_the_current_f_keeps_a_steady_stock_steady():
    table = project(steady(discarded=0.1, bycatch=0.05), [(0, -1, 4, -99, 1)] * 3, 2 * ONES)
    z = M + F + 0.15
    assert table["year"].tolist() == [2002, 2003, 2004]
    assert np.allclose(table[["ssb", "biomass"]], RECRUITS / -np.expm1(-z))
    assert np.allclose(table[["landings", "discards"]], RECRUITS * F / z)
    assert np.allclose(table[["multiplier", "f", "recruits"]], [F, F + 0.15, RECRUITS])


def test_catch_and_spr_targets_have_closed_forms():
    rows = [(0, -1, 1, RECRUITS * F / (M + F), 1), (0, 7, 2, 0.4, 1), (0, -1, 1, 0, 1)]
    table = project(steady(), rows)
    assert np.allclose(table["multiplier"], [F, -np.log1p(np.expm1(-M) / 0.4) - M, 0])
    assert table["recruits"].tolist() == [RECRUITS, 7, RECRUITS]
    assert not table["unreached"].any()


def test_f_msy_leads_to_msy():
    population = steady(("beverton_holt", 150.0, 120.0))
    last = project(population, [(0, -1, 3, -99, 1)] * 300).iloc[-1]
    assert last["landings"] == pytest.approx(Reference(population).quantities["msy"])


def test_targets_out_of_reach_are_flagged():
    rows = [(0, -1, 1, 1e9, 1), (0, -1, 2, 0.01, 1), (0, -1, 2, 0.99, 1), (0, -1, 5, 0.7, 0)]
    table = project(steady(bycatch=0.1), rows)
    assert table["unreached"].tolist() == [True, True, True, False]
    assert np.allclose(table["f"], [3.1, 5.1, 0.1, 0.7])
    assert tuple(project(steady(), []).columns) == COLUMNS


def test_all_five_rules_match_asap(reference):
    data, expected = case(reference, "derived_pollock_options")
    table = project(Asap(data).population(estimates(expected)), data.projection)
    # ASAP's bisections stop within 5e-6 of multipliers near 0.15.
    assert np.allclose(table["landings"], expected["projection"]["landings"], rtol=5e-5)
    assert np.allclose(table["ssb"], expected["projection"]["SSB"], rtol=5e-5)
    assert table["unreached"].tolist() == [False] * 5 + [True]
