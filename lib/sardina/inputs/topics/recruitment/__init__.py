"""The recruitment chapter's tables and settings, and the study that they describe."""

from sardina.inputs.errors import Problem
from sardina.inputs.stock import Stock
from sardina.inputs.tables.layout import YEAR, Column, Layout
from sardina.inputs.topic import Chapter, Topic
from sardina.inputs.topics.recruitment.covariates import monthly_means
from sardina.inputs.topics.recruitment.settings import Recruitment
from sardina.inputs.topics.recruitment.study import Study, parameter_unit, read_study
from sardina.language import mark, tr

__all__ = [
    "TOPIC",
    "Recruitment",
    "Study",
    "after",
    "check",
    "monthly_means",
    "parameter_unit",
    "read_study",
]


def after(stock: Stock) -> tuple[str, ...]:
    """The cohorts chapter, for a stock that takes its spawners and recruits from there."""
    return ("cohorts",) if stock.has("recruitment.series_from") else ()


def check(stock: Stock) -> list[Problem]:
    """Raise for what stops the chapter, and warn of every year, column and model left out."""
    study = read_study(stock)
    warnings = []
    lacking = [year for year in study.shared_pairs.unpaired if year not in study.pairs.unpaired]
    years = ", ".join(map(stock.season, study.pairs.unpaired))
    if years and not after(stock):
        path = stock.tables["recruitment"].path
        fault = tr("These spawning years lack spawners or their recruits: {years}.", years=years)
        warnings.append(Problem(path, "", fault, tr("Fill them in if the values are known.")))
    for index in monthly_means(stock).values():
        if years := ", ".join(stock.season(y) for y in index.incomplete if y in study.pairs.years):
            fault = tr("These years lack a month, and have no mean: {years}.", years=years)
            mend = tr("Download a newer file, or average other months.")
            warnings.append(Problem(stock.folder / index.entry.file, "", fault, mend))
    notes = []
    if years := ", ".join(map(stock.season, lacking)):
        notes.append(tr("Covariates are compared without these years: {years}.", years=years))
    if names := ", ".join(study.unused):
        notes.append(tr("These covariates do not vary and are not used: {names}.", names=names))
    if names := ", ".join(f"{c.curve} ({c.covariate_code})" for c in study.left_out):
        notes.append(tr("Too few pairs have covariates to fit these models: {names}.", names=names))
    mend = tr("Add years of data, or name fewer covariates.")
    return warnings + [stock.problem("recruitment.covariates", note, mend) for note in notes]


_SSB = ("spawners", "spawning biomass", "bsd", "biomasa desovante", "biomasa reproductora")
_RECRUITS = ("recruitment", "rec", "r", "reclutas", "reclutamiento")

TOPIC = Topic(
    sections=(Recruitment,),
    tables={
        "recruitment": Layout(
            (
                YEAR,
                Column("ssb", rule="positive", blanks=True, aliases=_SSB),
                Column("recruits", rule="positive", blanks=True, aliases=_RECRUITS),
            ),
            others="numbers",
        ),
        "environment": Layout((YEAR,), others="numbers", dates_stock=False),
    },
    chapters=(
        Chapter(
            "recruitment",
            mark("Recruitment"),
            needs=("tables.recruitment or recruitment.series_from",),
            after=after,
            check=check,
        ),
    ),
)
