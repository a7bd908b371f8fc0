"""The section `ace` and the table of stations, on copies of the simulated sardine."""

import shutil

import numpy as np
import pytest
import yaml

from sardina.inputs.errors import InputError
from sardina.inputs.stock import open_stock
from sardina.inputs.topics.ace import read_study

AREA = {"area": {"value": 2, "unit": "km2", "source": "A test"}}
TONNES = {"value": 50, "unit": "thousand t", "source": "A test"}
COUNTS = "year,station,count\n2000,a,0\n2000,b,30\n2000,c,60\n2001,a,0\n2001,b,0\n"


@pytest.fixture
def study(tmp_path):
    folder = shutil.copytree(open_stock("simulated-sardine").folder, tmp_path / "copy")

    def read(counts=None, **section):
        file = yaml.safe_load((folder / "stock.yml").read_text("utf-8")) | {"ace": section}
        if counts:
            (folder / "stations.csv").write_text(counts)
            file["tables"]["stations"] = {"file": "stations.csv", "source": "A test"}
        (folder / "stock.yml").write_text(yaml.safe_dump(file), "utf-8")
        return read_study(open_stock(folder))

    return read


def test_stations_become_an_index_and_an_empty_year_is_reported(study):
    found = study(COUNTS, stations=AREA)
    survey = found.model.observations.surveys[-1]
    assert survey.values[np.isfinite(survey.values)] == pytest.approx([30 * 2e6 / 10])
    assert any("No station is positive" in str(w) and "2001" in str(w) for w in found.warnings)


def test_settings_reach_the_model_in_its_units(study):
    options = study(threshold=TONNES, floors={"effort": 0.4}, cvs={"index": 0.3}).model.options
    assert (options.threshold, options.floors, options.cvs) == (
        5e4,
        {"effort": 0.4},
        {"index": 0.3},
    )


def test_zero_cells_are_counted(study):
    found = study()
    zeros = (found.stock.table("catch_at_age")["catch"] == 0).sum()
    assert f"{zeros} of 210" in found.notes[0]


@pytest.mark.parametrize(
    ("section", "twice"),
    [({}, False), ({"cpue": True}, True), ({"cpue": True, "effort": "none"}, False)],
)
def test_a_note_says_when_effort_counts_twice(study, section, twice):
    assert any("twice" in note for note in study(**section).notes) == twice


@pytest.mark.parametrize(
    ("section", "message"),
    [
        ({"counts": COUNTS}, "ace.stations.area"),
        ({"stations": AREA}, "tables.stations"),
        ({"counts": COUNTS.replace("30", "-30"), "stations": AREA}, "stations.csv"),
        ({"threshold": TONNES, "estimate_threshold": True}, "both stated and estimated"),
        ({"recruitment": "none", "lag": 2}, "needs the Ricker curve"),
        ({"floors": {"efort": 0.2}}, "effort"),
    ],
)
def test_bad_settings_are_refused(study, section, message):
    with pytest.raises(InputError, match=message):
        study(**section)
