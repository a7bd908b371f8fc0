"""The notebook's own cells, run for stocks whose right answer is known."""

import shutil
from types import SimpleNamespace

import nbformat
import numpy as np
import pandas as pd
import pytest

from sardina import notebook
from sardina.bundle import DATA, notebook_path

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


@pytest.fixture
def chapter(tmp_path_factory, monkeypatch):
    def run(stock, year=None):
        shown, out, names = [], tmp_path_factory.mktemp("out"), {}
        monkeypatch.setattr(notebook, "display", lambda data, **_: shown.append(data))
        for cell in nbformat.read(notebook_path("recruitment"), 4).cells:
            if "parameters" in cell.metadata.get("tags", ()):
                names.update(stock=stock, year=year, out=out, lang=None)
            elif cell.cell_type == "code" and "solution" not in cell.metadata.get("tags", ()):
                exec(cell.source, names)
        text = "\n".join(data.get("text/markdown") or data["text/plain"] for data in shown)
        tables = {path.stem: pd.read_csv(path) for path in out.glob("*.csv")}
        return SimpleNamespace(text=text, tables=tables, **tables)

    return run


@pytest.fixture
def simulated(tmp_path):
    """A stock whose recruits follow ``median(ssb)`` and, if ``effect`` is given, a covariate."""

    def write(median, effect=None, sigma=0.2, n=25, missing=(), settings=""):
        rng = np.random.default_rng(4)
        ssb, sst = rng.uniform(20, 400, n), rng.normal(size=n)
        recruits = np.roll(median(ssb) * np.exp((effect or 0) * sst + rng.normal(0, sigma, n)), 1)
        frame = pd.DataFrame({"year": range(1990, 1990 + n), "ssb": ssb, "recruits": recruits})
        frame[~frame["year"].isin(missing)].to_csv(tmp_path / "r.csv", index=False)
        text = "format: 1\ntitle: T\ntables:\n  recruitment: {file: r.csv, source: s}\n"
        if effect is not None:
            frame[["year"]].assign(sst=sst)[2:].to_csv(tmp_path / "e.csv", index=False)
            text += "  environment: {file: e.csv, source: s}\n"
        (tmp_path / "stock.yml").write_text(text + settings)
        return tmp_path

    return write


def dome(ssb):
    return 5 * ssb * np.exp(-ssb / 120)


def differing(result, table):
    rows = result.replication.query("table == @table and verdict != 'agrees'")
    return set(zip(rows["row"], rows["quantity"], strict=True))


def test_magdalena_bay_reproduces_table_one_and_admits_an_open_beta(chapter):
    result = chapter("magdalena-bay")
    assert (result.replication["table"] == "galindo-table-1").sum() == 14
    assert differing(result, "galindo-table-1") == set()
    assert "the interval for β is open-ended" in result.text
    assert "no better than mean recruitment" in result.text


def test_ensenada_differs_in_one_aicc_and_what_follows_from_it(chapter):
    result = chapter("ensenada")
    gaps = differing(result, "galindo-table-1")
    assert {gap for gap in gaps if gap[1] not in ("difference", "weight")} == {
        ("beverton_holt", "aicc")
    }
    assert set(result.models["covariates"]) == {"none", "pc1", "pc2", "pc1+pc2"}
    assert result.models["weight"].sum() == pytest.approx(1)
    assert "environment helps is weak" in result.text


def test_north_pacific_holds_its_curve(chapter):
    result = chapter("north-pacific")
    assert set(result.models["alpha"]) == {6200} and set(result.models["beta"]) == {220_000}
    best = result.models.query("best").squeeze()
    assert (best["covariates"], best["delta_pc1"]) == ("pc1", pytest.approx(0.090, abs=5e-4))
    assert "fixed parameters are not refitted" in result.text


def test_data_after_the_year_change_nothing(chapter, tmp_path):
    changed = shutil.copytree(DATA / "ensenada", tmp_path / "ensenada")
    for path in changed.glob("*.csv"):
        frame = pd.read_csv(path, index_col="year")
        frame.loc[1997:] *= 7
        frame.to_csv(path)
    first, second = chapter("ensenada", 1996), chapter(changed, 1996)
    assert first.text == second.text
    assert "loadings" in first.tables
    assert all(table.equals(second.tables[name]) for name, table in first.tables.items())


def test_a_bare_table_with_a_gap_finds_its_curve(chapter, simulated):
    result = chapter(simulated(dome, missing=[2000]))
    best = result.models.query("best").squeeze()
    assert (best["model"], best["n"]) == ("ricker", 22)
    assert (best["alpha"], best["beta"]) == pytest.approx((5, 1 / 120), rel=0.2)
    assert "biomass: 2000" in result.text and "recruits: 1999" in result.text
    assert "environment was not tested" in result.text


@pytest.mark.parametrize(
    ("effect", "verdict"), [(0.5, "The environment helps."), (0, "does not help here.")]
)
def test_the_verdict_follows_the_true_effect(chapter, simulated, effect, verdict):
    result = chapter(simulated(dome, effect))
    assert verdict in result.text
    assert (set(result.curves["n"]), set(result.models["n"])) == ({24}, {22})
    assert "lack a covariate: 1990 and 1991" in result.text


def test_an_undetermined_leader_is_named_and_not_offered(chapter, simulated):
    result = chapter(simulated(lambda ssb: ssb**1.6))
    assert list(result.models["reason"].fillna("")) == ["beta_negative", "", "beta_infinite"]
    assert list(result.models["best"]) == [False, True, False]
    assert "Ricker has the lowest AICc, but the data do not determine it" in result.text


@pytest.mark.parametrize("median", [np.ones_like, lambda ssb: 1 / ssb])
def test_with_no_determined_curve_none_is_offered(chapter, simulated, median):
    result = chapter(simulated(median, sigma=0, settings="recruitment: {curves: [beverton_holt]}"))
    assert not result.models["best"].any()
    assert "determine none of the models" in result.text


def test_models_with_too_few_pairs_are_named(chapter, simulated):
    result = chapter(simulated(dome, 0.5, n=8))
    assert "to fit Ricker + SST and Beverton-Holt + SST" in result.text
    assert len(result.models) == 4
    assert "not enough to tell whether the environment helps" in result.text


def test_an_undetermined_curve_is_still_the_rival_of_the_environment(chapter, simulated):
    result = chapter(simulated(lambda ssb: ssb**1.6, effect=0))
    assert "for Ricker (not determined)" in result.text
