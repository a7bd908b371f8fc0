"""The manual's walk-through, and the agreement with NOAA's sardine assessment that it reports."""

import re
import shutil
from pathlib import Path

import pytest
import yaml
from numpy.testing import assert_allclose

from sardina.inputs.stock import open_stock
from sardina.inputs.topics import ace, asap
from tools import noaa_sardine as noaa

PAGE = Path(__file__).parents[3] / "book/manual/age-walkthrough.md"
EXAMPLE, REVISED = re.findall(r"```yaml\n(.*?)```", PAGE.read_text("utf-8"), re.DOTALL)


@pytest.mark.parametrize(("topic", "error"), [(asap, 0.25), (ace, 0.3)])
def test_the_example_recovers_the_simulated_sardine(tmp_path, topic, error):
    sardine = open_stock("simulated-sardine")
    shutil.copytree(sardine.folder, tmp_path, dirs_exist_ok=True)
    tables = yaml.safe_load((tmp_path / "stock.yml").read_text("utf-8"))["tables"]
    head = yaml.safe_dump({"format": 1, "title": "Test", "tables": tables})
    (tmp_path / "stock.yml").write_text(head + EXAMPLE)
    fit = topic.read_study(open_stock(tmp_path)).model.fit()
    assert fit.optimum.converged
    assert_allclose(fit.series["ssb"], sardine.table("truth")["ssb"], rtol=error)


@pytest.mark.parametrize(
    ("years", "method", "median_difference", "last", "correlation"),
    [
        ("2005-2023", "asap", 0.17, 0.66, 0.99),
        ("2005-2023", "ace", 0.29, 1.29, 0.95),
        ("1981-2023", "asap", 0.20, 1.04, 0.91),
        ("1981-2023", "ace", 0.27, 0.31, 0.90),
    ],
)
def test_noaas_sardine(reference, tmp_path, years, method, median_difference, last, correlation):
    folder = reference / "sardine-noaa" / years
    assert noaa.settings(folder)["asap"] == yaml.safe_load(REVISED)["asap"]
    fit, both = noaa.compare(folder, noaa.write_stock(folder, tmp_path), method)
    found = noaa.agreement(both)
    assert fit.optimum.converged
    assert found["median_difference"] == pytest.approx(median_difference, abs=0.02)
    assert found["last"] == pytest.approx(last, abs=0.03)
    assert found["log_correlation"] > correlation
