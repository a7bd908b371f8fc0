"""The `cmsy:` section: its errors, presets, units and runs cut at a year."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from sardina.inputs.errors import InputError
from sardina.inputs.stock import open_stock
from sardina.inputs.topics.cmsy import read_study
from sardina.models.cmsy.sampler import fit

# Made up for tests.
ROWS = {y: f"{900 + 40 * (y % 7) + 30 * (y - 2000)},{5000 - y}" for y in range(2000, 2020)}


def span(low, high, unit='"1"'):
    return f"{{value: [{low}, {high}], unit: {unit}, source: Test}}"


def study(folder, section="resilience: high", rows=ROWS, year=None, units="catch: t, index: t"):
    table = "".join(f"{y},{row}\n" for y, row in rows.items() if row is not None)
    (folder / "catch.csv").write_text("year,catch,index\n" + table)
    (folder / "stock.yml").write_text(
        "format: 1\ntitle: Test\ntables:\n"
        f"  catch: {{file: catch.csv, source: Made up for tests, units: {{{units}}}}}\n"
        f"cmsy: {{{section}}}\n"
    )
    return read_study(open_stock(folder, year))


@pytest.mark.parametrize(
    ("section", "message"),
    [
        ("resilience: hihg", r"cmsy.resilience.*Did you mean 'high'"),
        ("preset: tuna", r"cmsy.preset.*mackerel, anchovy, bocona"),
        ("index_type: cpue", r"cmsy.resilience.*how productive"),
        (f"r: {span(0.8, 0.2, '1/year')}", r"cmsy.r.value.*reversed"),
        (f"r: {span(0.01, 1, '1/year')}", r"cmsy.r.*too wide"),
        (f"resilience: low, end: {span(0.6, 0.2)}", r"cmsy.end.value.*reversed"),
        (f"resilience: low, end: {span(20, 60)}", r"cmsy.end.value.*out of range"),
        (f"resilience: low, start: {span(0, 0.2)}", r"cmsy.start.*zero"),
        (f"resilience: low, intermediate: {span(0.2, 0.6)}", r"Add intermediate_year"),
        ("resilience: low, intermediate_year: 2020", r"intermediate_year.*2000 to 2019"),
        ("preset: mackerel, first_year: 2008", r"cmsy.preset.*2007, is outside"),
        ("resilience: low, first_year: 2011", r"catch.csv.*ten years.*has 9"),
        ("resilience: low, last_year: 2030", r"cmsy.last_year.*does not reach"),
    ],
)
def test_bad_settings_name_their_key(tmp_path, section, message):
    with pytest.raises(InputError, match=message):
        study(tmp_path, section)


@pytest.mark.parametrize(
    ("changes", "year", "message"),
    [
        ({2005: None, 2006: None}, None, r"catch.csv, row 7: .*no row for 2005–2006"),
        ({2015: None}, 2015, r"catch.csv.*no row for 2015"),
        ({2005: ",3"}, None, r"catch.csv, row 7, column catch"),
        (dict.fromkeys(range(2000, 2005), "0,3"), None, r"row 2: Nothing was caught"),
        ({}, 1990, "has 0"),
    ],
)
def test_bad_series_name_their_row(tmp_path, changes, year, message):
    with pytest.raises(InputError, match=message):
        study(tmp_path, rows=ROWS | changes, year=year)


def test_a_gap_outside_the_window_does_no_harm(tmp_path):
    found = study(tmp_path, "resilience: Very low, first_year: 2006", ROWS | {2005: None})
    assert found.prepared.years[0] == 2006
    assert found.prepared.ranges["r"] == (0.015, 0.1)


def test_keys_override_a_preset(tmp_path):
    found = study(tmp_path, f"preset: anchovy, end: {span(20, 60, chr(34) + '%' + chr(34))}")
    assert found.prepared.ranges["r"] == (0.65, 1.5)
    assert_allclose(found.prepared.ranges["end"], (0.2, 0.6))
    assert (found.prepared.intermediate_year, found.prepared.defaults) == (2014, ())
    assert found.sources["end"] == "Test"
    moved = study(tmp_path, "preset: anchovy, intermediate_year: 2005")
    assert moved.prepared.defaults == ("intermediate",)
    assert "another year" in moved.notes[0]


def test_an_earlier_run_sets_aside_what_is_said_of_later_years(tmp_path):
    cut = study(tmp_path, "preset: anchovy", year=2012)
    assert cut.prepared.defaults == ("intermediate_year", "intermediate", "end")
    assert set(cut.sources) == {"r", "start"}
    assert "describes 2019" in cut.notes[0] and "2014" in cut.notes[1]
    other = study(tmp_path, "preset: anchovy", ROWS | {2013: "99999,1"}, year=2012)
    assert other.prepared.ranges == cut.prepared.ranges
    assert not study(tmp_path, "preset: anchovy, last_year: 2015", year=2016).notes


def test_biomass_is_brought_to_the_unit_of_catch(tmp_path):
    section = "resilience: high, index_type: biomass"
    prepared = study(tmp_path, section, units="catch: kg, index: t").prepared
    assert_allclose(prepared.index, 1000 * (5000 - np.arange(2000, 2020)))
    assert_allclose(prepared.unit_size, 1e-6)
    with pytest.raises(InputError, match=r"units.index.*cannot be converted"):
        study(tmp_path, section, units="catch: fish, index: t")


def test_too_short_an_index_is_noted(tmp_path):
    found = study(tmp_path, rows=ROWS | dict.fromkeys(range(2002, 2020), "900,"))
    assert found.prepared.methods == ("cmsy",)
    assert "these years have 2" in found.notes[0]


def test_bundled_stocks():
    gulf, simulated = map(read_study, map(open_stock, ("gulf-of-california", "simulated-sardine")))
    assert gulf.in_numbers and gulf.assumed == {"start"}
    assert (gulf.prepared.management, simulated.prepared.management) == ("cmsy", "bsm")


@pytest.mark.parametrize(
    ("preset", "species"), [("mackerel", "Scomber japonicus"), ("anchovy", "Engraulis mordax")]
)
def test_presets_on_fao_landings(reference, tmp_path, preset, species):
    landings = pd.read_csv(reference / "landings/fao_mexico_pacific_small_pelagics_1950_2018.csv")
    rows = {r.year: f"{r.tonnes}," for r in landings.itertuples() if r.species == species}
    prepared = study(tmp_path, f"preset: {preset}", rows).prepared
    assert (prepared.methods, prepared.defaults) == (("cmsy",), ())
    result = fit(prepared, "cmsy")
    low, high = prepared.ranges["end"]
    assert result.converged and low < np.median(result.depletion[:, -1]) < high
