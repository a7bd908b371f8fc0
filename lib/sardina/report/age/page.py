"""What every block of a catch-at-age chapter is made from."""

from dataclasses import dataclass

from sardina.inputs.stock import Stock
from sardina.language import mark, tr
from sardina.models.age.model import AgeFit
from sardina.models.assessment import Assessment
from sardina.report.assessment import captioned, series_name

_SOURCES = {
    "landings": mark("Landings ({name})"),
    "discards": mark("Discards ({name})"),
    "index": mark("Index ({name})"),
}
_COMPONENTS = {
    "catch_total": mark("Landings"),
    "discard_total": mark("Discards"),
    "index_total": mark("Indices"),
    "catch_age_comp": mark("Ages in landings"),
    "discard_age_comp": mark("Ages in discards"),
    "index_age_comp": mark("Ages in indices"),
    "sel_params": mark("Fleet selectivity penalty"),
    "index_sel_params": mark("Index selectivity penalty"),
    "q_year1": mark("First catchability penalty"),
    "q_devs": mark("Changes in catchability"),
    "Fmult_year1": mark("First F penalty"),
    "Fmult_devs": mark("Changes in F"),
    "N_year1": mark("First numbers penalty"),
    "recruit_devs": mark("Recruitment deviations"),
    "steepness": mark("Steepness penalty"),
    "SR_scaler": mark("Stock scale penalty"),
    "Fmult_max_penalty": mark("Penalty on excessive F"),
    "F_penalty": mark("Early-phase F penalty"),
    "catch_at_age": mark("Catch at age"),
    "catch": mark("Catch without ages"),
    "effort": mark("Effort"),
    "recruitment": mark("Recruitment"),
    "priors": mark("Priors"),
    "objective": mark("Total"),
}


@dataclass(frozen=True, eq=False)
class Page:
    """A fit, its assessment, and the units of its weights and of its numbers of fish."""

    stock: Stock
    fit: AgeFit
    assessment: Assessment
    unit: str
    numbers_unit: str

    def caption(self, *sentences: str) -> str:
        return captioned(self.assessment, *sentences)

    @property
    def recruits_label(self) -> str:
        return tr("Recruits ({unit})", unit=tr(self.numbers_unit))


def source_name(kind: str, name: str) -> str:
    return tr(_SOURCES[kind], name=series_name(name))


def component_name(component: str) -> str:
    if component in _COMPONENTS:
        return tr(_COMPONENTS[component])
    kind, _, name = component.partition("_")
    return source_name(kind, name) if kind == "index" else component
