"""The fields of a .dat file in order, with their shapes."""

from collections.abc import Mapping
from typing import NamedTuple

from sardina.language import mark

CHECK_VALUE = -23456


class Field(NamedTuple):
    """``shape`` has a word for each axis: a number, or the key of a count such as ``ages+1``."""

    shape: str
    label: str

    def sizes(self, counts: Mapping[str, int]) -> tuple[int, ...]:
        return tuple(
            sum(int(term) if term.isdigit() else counts[term] for term in axis.split("+"))
            for axis in self.shape.split()
        )


# The smallest and largest value of each field that sets a shape.
COUNTS = {
    "years": (2, 1000),
    "first_year": (0, 9000),
    "ages": (2, 200),
    "fleets": (1, 200),
    "blocks": (1, 2000),
    "indices": (0, 500),
    "matrices": (1, 1000),
}

FIELDS = {
    "years": Field("", mark("Number of years")),
    "first_year": Field("", mark("First year")),
    "ages": Field("", mark("Number of ages")),
    "fleets": Field("", mark("Number of fleets")),
    "blocks": Field("", mark("Number of selectivity blocks")),
    "indices": Field("", mark("Number of indices")),
    "m": Field("years ages", mark("Natural mortality")),
    "fecundity": Field("", mark("Fecundity option")),
    "spawn_time": Field("", mark("Fraction of the year before spawning")),
    "maturity": Field("years ages", mark("Maturity")),
    "matrices": Field("", mark("Number of weight matrices")),
    "weights": Field("matrices years ages", mark("Weights at age")),
    "pointers": Field("fleets+fleets+4", mark("Weight pointers")),
    "block": Field("fleets years", mark("Selectivity block of each year")),
    "form": Field("blocks", mark("Fleet selectivity forms")),
    "selectivity": Field("blocks ages+6 4", mark("Fleet selectivity")),
    "first_age": Field("fleets", mark("Fleet first ages")),
    "last_age": Field("fleets", mark("Fleet last ages")),
    "f_ages": Field("2", mark("Ages of the average F")),
    "f_weighting": Field("", mark("Weighting of the average F")),
    "constants": Field("", mark("Use likelihood constants")),
    "release_mortality": Field("fleets", mark("Release mortality")),
    "landings": Field("fleets years ages+1", mark("Landings at age and total weight")),
    "discards": Field("fleets years ages+1", mark("Discards at age and total weight")),
    "released": Field("fleets years ages", mark("Proportion released")),
    "index_units": Field("indices", mark("Index units")),
    "index_age_units": Field("indices", mark("Index composition units")),
    "index_pointer": Field("indices", mark("Index weight pointers")),
    "index_month": Field("indices", mark("Index months")),
    "index_fleet": Field("indices", mark("Index links to fleets")),
    "index_form": Field("indices", mark("Index selectivity forms")),
    "index_first_age": Field("indices", mark("Index first ages")),
    "index_last_age": Field("indices", mark("Index last ages")),
    "index_composition": Field("indices", mark("Fit index composition")),
    "index_used": Field("indices", mark("Use index")),
    "index_selectivity": Field("indices ages+6 4", mark("Index selectivity")),
    "index": Field("indices years ages+4", mark("Index data")),
    "phases": Field("8", mark("Phases")),
    "recruitment_cv": Field("years", mark("Recruitment CV")),
    "index_weight": Field("indices", mark("Index lambda")),
    "landings_weight": Field("fleets", mark("Landings lambda")),
    "discards_weight": Field("fleets", mark("Discards lambda")),
    "landings_cv": Field("years fleets", mark("Landings CV")),
    "discards_cv": Field("years fleets", mark("Discards CV")),
    "landings_size": Field("years fleets", mark("Landings sample size")),
    "discards_size": Field("years fleets", mark("Discards sample size")),
    "first_f_prior": Field("2 fleets", mark("First-year F: lambda, then CV")),
    "f_steps": Field("2 fleets", mark("F deviations: lambda, then CV")),
    "first_numbers_prior": Field("2", mark("First-year numbers: lambda, then CV")),
    "recruitment_weight": Field("", mark("Recruitment lambda")),
    "q_prior": Field("2 indices", mark("Catchability: lambda, then CV")),
    "q_steps": Field("2 indices", mark("Catchability deviations: lambda, then CV")),
    "steepness_prior": Field("2", mark("Steepness: lambda, then CV")),
    "scale_prior": Field("2", mark("Unfished stock: lambda, then CV")),
    "first_numbers_target": Field("", mark("Target of first-year numbers")),
    "first_numbers": Field("ages", mark("Guess of first-year numbers")),
    "first_f": Field("fleets", mark("Guess of first-year F")),
    "q": Field("indices", mark("Guess of catchability")),
    "scale_is_r0": Field("", mark("Unfished stock is recruits")),
    "scale": Field("", mark("Guess of unfished stock")),
    "steepness": Field("", mark("Guess of steepness")),
    "f_ceiling": Field("", mark("Maximum F")),
    "ignore_guesses": Field("", mark("Ignore guesses")),
    "project": Field("", mark("Do projections")),
    "directed": Field("fleets", mark("Directed fleets")),
    "final_year": Field("", mark("Last year of the projection")),
    "projection": Field("ahead 5", mark("Projection rows")),
    "other": Field("9", mark("MCMC, AGEPRO and R export settings")),
    "check": Field("", mark("Check value")),
}
