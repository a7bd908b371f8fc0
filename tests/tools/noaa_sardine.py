"""Turn NOAA's northern Pacific sardine data into a stock folder of plain tables, and assess it.

    python tests/tools/noaa_sardine.py FOLDER OUT

FOLDER is sardine-noaa/2005-2023 or sardine-noaa/1981-2023 of the reference data. It prints each
model's biomass of ages 1 and older beside NOAA's. No estimate of NOAA's abundance enters a fit.
"""

import sys
from importlib import import_module
from pathlib import Path

import numpy as np
import pandas as pd
import yaml

from sardina.inputs.stock import open_stock

LAST_AGE = 8
SEASONS = {1: "summer", 10: "spring"}
SOURCE = "NOAA Southwest Fisheries Science Center, SardineRecruitIndex (CC0)"


def sourced(value, unit, source=SOURCE, **more):
    return {"value": value, "unit": unit, "source": source, **more}


def read(folder: Path, name: str) -> pd.DataFrame:
    return pd.read_csv(folder / f"{name}.csv").rename(columns={"model_year": "year"})


def tables(folder: Path) -> dict[str, tuple[pd.DataFrame, dict[str, str]]]:
    """Each table with its units. The spring and the summer cruises become two surveys."""
    caught = read(folder, "catch_numbers_at_age_derived")
    caught = caught.rename(columns={"thousands": "catch", "mean_kg": "weight"})
    weights = read(folder, "weight_at_age").rename(columns={"kg": "weight"})
    weights = weights.query(f"fleet == 'population_begin' and semester == 1 and age <= {LAST_AGE}")
    index = read(folder, "index")
    names = index["survey"].replace({"AT_Survey": "", "DEPM": "depm_", "TEP_all": "eggs_"})
    index = index.assign(survey=names + index["model_month"].map(SEASONS), index=index["tonnes"])
    ages = read(folder, "age_proportions").query("fleet == 'AT_Survey'")
    ages = ages.assign(survey="summer", number=ages["proportion"])
    catch = read(folder, "catch_annual").rename(columns={"tonnes": "catch"})
    return {
        "catch": (catch, {"catch": "t"}),
        "catch_at_age": (caught[["year", "age", "catch"]], {"catch": "thousands"}),
        "weight_at_age": (caught[["year", "age", "weight"]], {"weight": "kg"}),
        "stock_weight_at_age": (weights[["year", "age", "weight"]], {"weight": "kg"}),
        "surveys": (index[["year", "survey", "index", "cv"]], {"index": "t", "cv": "1"}),
        "survey_at_age": (ages[["year", "survey", "age", "number"]], {"number": "1"}),
    }


def settings(folder: Path) -> dict:
    m = read(folder.parent / "2005-2023", "natural_mortality").groupby("age")["M_per_year"].mean()
    maturity = pd.read_csv(folder.parent / "maturity.csv")["PropMature"]
    q = sourced(1, "1", "The acoustic survey is taken as absolute", assumed=True)
    eggs = {
        name: {"measures": "ssb", "time": 0.75} if name.endswith("spring") else {"use": False}
        for name in tables(folder)["surveys"][0]["survey"]
        if name not in SEASONS.values()
    }  # the summer egg series have two years each
    return {
        "biology": {
            "first_age": 0,
            "last_age": LAST_AGE,
            "plus_group": True,
            "natural_mortality_at_age": sourced(m[: LAST_AGE + 1].round(4).tolist(), "1/year"),
            "maturity_at_age": sourced(maturity[: LAST_AGE + 1].tolist(), "1", "SardineMSE"),
            "spawning_time": sourced(0.5, "year", "January, in a year from July", assumed=True),
        },
        "surveys": {
            "summer": {"measures": "biomass", "time": 0.0, "q": q, "sample_size": 18},
            "spring": {"measures": "biomass", "time": 0.75, "q": dict(q)},
            **eggs,
        },
        "asap": {
            "blocks": {2015: "double_logistic"},  # the directed fishery closed
            "survey_selectivity": {"summer": "youngest"},  # absolute for ages 1 and older
            "recruitment_cv": 1.5,
            "sample_size": 10,
        },
        "ace": {"recruitment": "ricker"},
    }


def write_stock(folder: Path, out: Path, **sections) -> Path:
    """``sections`` replace those of `settings`."""
    out.mkdir(parents=True, exist_ok=True)
    entries = {}
    for kind, (frame, units) in tables(folder).items():
        frame.to_csv(out / f"{kind}.csv", index=False)
        entries[kind] = {"file": f"{kind}.csv", "source": SOURCE, "units": units}
    head = {"format": 1, "title": "Northern Pacific sardine", "species": "Sardinops sagax"}
    whole = head | {"status": "historical", "tables": entries} | settings(folder) | sections
    text = yaml.safe_dump(whole, sort_keys=False, default_flow_style=None)
    (out / "stock.yml").write_text(text, encoding="utf-8")
    return out


def compare(folder: Path, stock: Path, method: str):
    """The fit, and by year its biomass of ages 1 and older on 1 July, NOAA's, and their ratio."""
    study = import_module(f"sardina.inputs.topics.{method}").read_study(open_stock(stock))
    fit = study.model.fit()
    p = fit.population
    ours = pd.Series((p.numbers * p.schedules.weight)[:, 1:].sum(axis=1), p.years)
    benchmark = (folder / "assessment_estimates.csv").exists()
    noaa = read(folder, "assessment_estimates" if benchmark else "biomass_2020_research_run")
    both = pd.DataFrame({"ours": ours, "noaa": noaa.set_index("year")["biomass_age1plus_t"]})
    return fit, both.dropna().eval("ratio = ours / noaa")


def agreement(both: pd.DataFrame) -> dict[str, float]:
    ratio = both["ratio"]
    return {
        "median_ratio": ratio.median(),
        "median_difference": (ratio - 1).abs().median(),
        "lowest": ratio.min(),
        "highest": ratio.max(),
        "last": ratio.iloc[-1],
        "log_correlation": np.log(both["ours"]).corr(np.log(both["noaa"])),
    }


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    source, stock = Path(sys.argv[1]).resolve(), Path(sys.argv[2])
    write_stock(source, stock)
    for method in ("asap", "ace"):
        fit, both = compare(source, stock, method)
        print(method, "converged:", fit.optimum.converged, "on bounds:", fit.optimum.on_bounds)
        print(both.round(2).to_string(), pd.Series(agreement(both)).round(2).to_string(), sep="\n")
