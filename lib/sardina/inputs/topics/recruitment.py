"""The recruitment chapter's tables and settings, and the study that they describe."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from pydantic import Field

from sardina.inputs.errors import InputError, Problem, did_you_mean
from sardina.inputs.schema import Section, Strict, Value
from sardina.inputs.stock import UNSTATED, Stock
from sardina.inputs.tables.layout import YEAR, Column, Layout
from sardina.inputs.topic import Chapter, Topic
from sardina.inputs.units import convertible_to
from sardina.language import mark, tr
from sardina.models.recruitment import (
    Candidate,
    Components,
    Environment,
    Pairs,
    candidate_set,
    pair_by_year,
    principal_components,
)
from sardina.models.stock_recruit import CURVES, Curve


class Held(Strict):
    """Parameters of one curve that are not estimated."""

    alpha: Value | None = Field(None, description="The curve's α.")
    beta: Value | None = Field(None, description="The curve's β.")


class Recruitment(Section):
    """Which stock-recruit models are fitted, and how they are compared."""

    key = "recruitment"
    lag: int = Field(1, ge=0, le=50, description="Years from spawning to recruitment.")
    curves: tuple[Curve, ...] = Field(tuple(CURVES), min_length=1, description="The curves to fit.")
    fixed: dict[Curve, Held] = Field({}, description="For each curve, alpha or beta to hold fixed.")
    count_sigma: bool = Field(True, description="Whether AICc counts σ as a parameter.")
    covariates: tuple[str, ...] | None = Field(
        None, description="Columns of either table to try; null is all of the environment table."
    )
    components: int | None = Field(
        None,
        ge=0,
        description="Principal components to use; 0 is none, null is 2 from 3 columns up.",
    )
    rises_with: tuple[str, ...] = Field((), description="The column each component rises with.")
    most_covariates: int = Field(2, ge=1, le=6, description="The most covariates in one model.")
    index: str | None = Field(None, description="The Ricker regression's column; null is mei.")
    replicates: int = Field(1000, ge=100, le=20_000, description="Bootstrap replicates.")


@dataclass(frozen=True)
class Study:
    """What the chapter fits.

    ``curves`` go with ``pairs``, the whole series. ``candidates``, the curves with and without
    covariates, go with ``shared_pairs``, which have every covariate. ``left_out`` are the
    candidates that those are too few for, and ``unused`` the columns that never vary.
    ``index_pairs`` carry ``index``, and are None where the Ricker regression cannot be run.
    """

    stock: Stock
    settings: Recruitment
    pairs: Pairs
    curves: tuple[Candidate, ...]
    environment: Environment
    unused: tuple[str, ...]
    components: Components | None
    shared_pairs: Pairs
    candidates: tuple[Candidate, ...]
    left_out: tuple[Candidate, ...]
    index: str
    index_pairs: Pairs | None


def read_study(stock: Stock) -> Study:
    """Pair the stock's series and list its models, or raise `InputError`."""
    settings, table = stock.section(Recruitment), stock.table("recruitment")
    pairs = pair_by_year(table["year"], table["ssb"], table["recruits"], settings.lag)
    curves = _curves(stock, settings)
    _require_pairs(stock, pairs, curves)

    named = _columns(stock, settings.covariates, "covariates")
    environment, unused = _varying(named)
    components = _components(stock, settings, named, environment)
    covariates = components.scores if components else _near_zero(stock, environment, "covariates")
    shared = pairs.with_covariates(covariates) if covariates.series else pairs
    wanted = candidate_set(curves, list(covariates.series), settings.most_covariates)
    candidates = tuple(c for c in wanted if c.fewest_pairs <= len(shared))
    if not any(c.covariates for c in candidates):
        shared, candidates = pairs, curves
    left_out = tuple(c for c in wanted if c not in candidates)

    index, index_pairs = settings.index or "mei", None
    if settings.index or (index in named and "ricker" in settings.curves):
        series, _ = _varying(_columns(stock, (index,), "index"))
        indexed = pairs.with_covariates(_near_zero(stock, series, "index"))
        if (
            series.series
            and len(indexed) >= Candidate("ricker", (index,), count_sigma=False).fewest_pairs
        ):
            index_pairs = indexed
    return Study(
        stock=stock,
        settings=settings,
        pairs=pairs,
        curves=curves,
        environment=environment,
        unused=unused,
        components=components,
        shared_pairs=shared,
        candidates=candidates,
        left_out=left_out,
        index=index,
        index_pairs=index_pairs,
    )


def parameter_unit(stock: Stock, curve: Curve, name: str) -> str:
    """The unit of ``alpha`` or ``beta``, which follows from the units of the table."""
    ssb, recruits = (stock.unit("recruitment", column) for column in ("ssb", "recruits"))
    if curve == "beverton_holt":
        return recruits if name == "alpha" else ssb
    above = recruits if name == "alpha" else "1"
    return UNSTATED if UNSTATED in (above, ssb) else f"{above}/{ssb}"


def check(stock: Stock) -> list[Problem]:
    """Raise for what stops the chapter, and warn of every year, column and model left out."""
    study, path = read_study(stock), stock.tables["recruitment"].path
    warnings = []
    lacking = [year for year in study.shared_pairs.unpaired if year not in study.pairs.unpaired]
    if years := ", ".join(map(stock.season, study.pairs.unpaired)):
        fault = tr("These spawning years lack spawners or their recruits: {years}.", years=years)
        warnings.append(Problem(path, "", fault, tr("Fill them in if the values are known.")))
    notes = []
    if years := ", ".join(map(stock.season, lacking)):
        notes.append(tr("Covariates are compared without these years: {years}.", years=years))
    if names := ", ".join(study.unused):
        notes.append(tr("These covariates do not vary and are not used: {names}.", names=names))
    if names := ", ".join(f"{c.curve} ({c.covariate_code})" for c in study.left_out):
        notes.append(tr("Too few pairs have covariates to fit these models: {names}.", names=names))
    mend = tr("Add years of data, or name fewer covariates.")
    return warnings + [stock.problem("recruitment.covariates", note, mend) for note in notes]


def _curves(stock: Stock, settings: Recruitment) -> tuple[Candidate, ...]:
    fixed: dict[Curve, dict[str, float]] = {curve: {} for curve in settings.curves}
    for curve, held in settings.fixed.items():
        if curve not in fixed:
            fault, mend = tr("This curve is not fitted."), tr("Add it to 'curves', or remove it.")
            raise InputError(stock.problem(f"recruitment.fixed.{curve}", fault, mend))
        fixed[curve] = {name: _held(stock, curve, name, value) for name, value in held if value}
    return tuple(Candidate(curve, (), held, settings.count_sigma) for curve, held in fixed.items())


def _held(stock: Stock, curve: Curve, name: str, given: Value) -> float:
    """A fixed parameter in the units of the table."""
    unit = parameter_unit(stock, curve, name)
    factors = {given.unit: 1.0} if unit == UNSTATED else convertible_to(unit)
    if name not in Candidate(curve).parameters:
        fault, mend = tr("This curve has no such parameter."), tr("Remove it.")
    elif given.value <= 0:
        fault, mend = tr("This is not positive."), tr("Give a number above {limit}.", limit=0)
    elif given.unit not in factors:
        fault = tr("The unit '{unit}' does not fit this value.", unit=given.unit)
        mend = tr("Use one of: {names}.", names=", ".join(factors))
    else:
        return given.value * factors[given.unit]
    raise InputError(stock.problem(f"recruitment.fixed.{curve}.{name}", fault, mend))


def _require_pairs(stock: Stock, pairs: Pairs, curves: tuple[Candidate, ...]) -> None:
    curve = max(curves, key=lambda candidate: candidate.fewest_pairs)
    if len(pairs) >= curve.fewest_pairs:
        return
    rows = stock.table("recruitment").index
    place = tr("rows {first} to {last}", first=rows.min(), last=rows.max()) if len(rows) else ""
    fault = tr(
        "Too few years: the {curve} curve needs {needed} pairs of spawners and recruits, "
        "and a lag of {lag} leaves {n}.",
        curve=curve.curve,
        needed=curve.fewest_pairs,
        lag=pairs.lag,
        n=len(pairs),
    )
    mend = tr("Add years, fill in blanks, choose a later --year, or fit fewer 'curves'.")
    raise InputError(Problem(stock.tables["recruitment"].path, place, fault, mend))


def _columns(stock: Stock, names: tuple[str, ...] | None, key: str) -> pd.DataFrame:
    """The named columns of either table by year; for None, those of the environment table."""
    own = stock.table("recruitment").set_index("year").drop(columns=["ssb", "recruits"])
    climate = own[[]]
    if "environment" in stock.tables:
        climate = stock.table("environment").set_index("year")
    available = [*climate, *own]
    for name in climate if names is None else names:
        if name not in available:
            fault = tr("No table has a covariate '{name}'.", name=name)
            mend = did_you_mean(name, available) if available else tr("Add that column.")
        elif name in ("alpha", "beta", "none") or (names and available.count(name) > 1):
            fault = tr("The name '{name}' is reserved, or is in both tables.", name=name)
            mend = tr("Rename the column.")
        else:
            continue
        raise InputError(stock.problem(f"recruitment.{key}", fault, mend))
    if names is None:
        return climate
    return pd.concat([climate, own], axis=1).sort_index()[list(dict.fromkeys(names))]


def _near_zero(stock: Stock, environment: Environment, key: str) -> Environment:
    """α refers to a covariate of zero, and would overflow if that lay far outside the data."""
    for name, values in environment.series.items():
        if abs(np.nanmean(values)) > 100 * np.nanstd(values):
            fault = tr("'{name}' lies over 100 standard deviations from zero.", name=name)
            mend = tr("Give it as an anomaly: subtract its mean.")
            raise InputError(stock.problem(f"recruitment.{key}", fault, mend))
    return environment


def _varying(frame: pd.DataFrame) -> tuple[Environment, tuple[str, ...]]:
    """The columns that vary, and the names of those that do not."""
    kept = frame.loc[:, frame.nunique() > 1]
    # A column can vary only in years that another leaves blank, which no model will see.
    if len(complete := kept.dropna()) > 1:
        kept = kept.loc[:, complete.nunique() > 1]
    environment = Environment(kept.index.to_numpy(), {name: kept[name].to_numpy() for name in kept})
    return environment, tuple(name for name in frame if name not in kept)


def _components(
    stock: Stock, settings: Recruitment, named: pd.DataFrame, environment: Environment
) -> Components | None:
    for name in settings.rises_with:
        if name not in named:
            fault = tr("'{name}' is not among the covariates.", name=name)
            mend = did_you_mean(name, named) if len(named.columns) else tr("Remove it.")
            raise InputError(stock.problem("recruitment.rises_with", fault, mend))
    if (settings.components or 0) > len(named.columns):
        fault = tr("There are more components than covariates.")
        mend = tr("Give a number of at most {limit}.", limit=len(named.columns))
        raise InputError(stock.problem("recruitment.components", fault, mend))
    usual = 2 if len(environment.series) >= 3 else 0
    count = usual if settings.components is None else settings.components
    count = min(count, len(environment.series), len(environment.complete().years) - 2)
    anchors = [name if name in environment.series else None for name in settings.rises_with]
    return principal_components(environment, count, anchors) if count > 0 else None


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
        Chapter("recruitment", mark("Recruitment"), needs=("tables.recruitment",), check=check),
    ),
)
