"""Write the tables of the bundled stock `simulated-sardine`, and print its `simulation` section.

Usage: python tests/tools/make_simulated_sardine.py [FOLDER]
"""

import sys
from pathlib import Path

import pandas as pd

from sardina.bundle import DATA
from sardina.inputs.topics.simulation import Simulation
from sardina.models.synthetic import Scenario, observe, reference_points, true_history

SCENARIO = Scenario()
HISTORY_SEED, OBSERVATION_SEED = 1, 2
UNITS = {
    "1/year": ("f", "f_msy"),
    "millions": ("r0",),
    "1/trip": ("effort_q",),
    "year": ("selectivity_a50", "selectivity_a95", "acoustic_time", "acoustic_a50", "acoustic_a95"),
    "t": ("ssb0", "msy", "ssb_msy", "biomass_msy"),
}


def tables():
    s = SCENARIO
    true = true_history(s, HISTORY_SEED)
    seen = observe(true, OBSERVATION_SEED)
    ages = [*map(str, s.ages[:-1]), f"{s.ages[-1]}+"]

    def by_year(**columns):
        return pd.DataFrame({"year": s.years, **columns})

    def long(values, spread, classes, name, **more):
        index = pd.MultiIndex.from_product([s.years, classes], names=["year", spread])
        return pd.DataFrame({**more, name: values.ravel()}, index).reset_index()

    return {
        "catch": by_year(catch=seen.catch, effort=seen.effort.round(), index=seen.acoustic),
        "catch_at_age": long(seen.catch_at_age, "age", ages, "catch"),
        "catch_at_length": long(seen.catch_at_length, "length", s.lengths, "catch"),
        "surveys": pd.concat(
            [
                by_year(survey="acoustic", index=seen.acoustic, cv=s.acoustic_cv),
                by_year(survey="egg", index=seen.egg, cv=s.egg_cv),
            ]
        ),
        "survey_at_age": long(seen.acoustic_at_age, "age", ages, "number", survey="acoustic"),
        "truth": by_year(biomass=true.biomass, ssb=true.ssb, recruits=true.recruits, f=true.f),
    }


def write(folder):
    folder.mkdir(parents=True, exist_ok=True)
    for name, frame in tables().items():
        frame.to_csv(folder / f"{name}.csv", index=False, float_format="%.7g", lineterminator="\n")


def section():
    derived = {"ssb0": SCENARIO.ssb0, **reference_points(SCENARIO)._asdict()}
    known = {"history_seed": HISTORY_SEED, "observation_seed": OBSERVATION_SEED} | vars(SCENARIO)
    units = {name: unit for unit, names in UNITS.items() for name in names}
    lines = ["simulation:"]
    for name, field in Simulation.model_fields.items():
        unit = units.get(name, '"1"')
        if field.annotation is int:
            entry = known[name]
        elif name in derived:
            entry = f"{{value: {derived[name]:.6g}, unit: {unit}, source: True in the simulation}}"
        else:
            value = list(known[name]) if name == "f" else known[name]
            entry = (
                f"{{value: {value}, unit: {unit}, assumed: true, source: Set for the simulation}}"
            )
        lines.append(f"  {name}: {entry}")
    return "\n".join(lines)


if __name__ == "__main__":
    write(Path(sys.argv[1]) if sys.argv[1:] else DATA / "simulated-sardine")
    print(section())
