"""The pairs and the models that the recruitment chapter fits."""

from dataclasses import dataclass

import pandas as pd

from sardina.inputs.errors import InputError, Problem
from sardina.inputs.schema import Value
from sardina.inputs.stock import UNSTATED, Stock
from sardina.inputs.topics.recruitment.covariates import (
    named_columns,
    near_zero,
    read_components,
    varying,
)
from sardina.inputs.topics.recruitment.from_cohorts import with_cohort_series
from sardina.inputs.topics.recruitment.settings import Recruitment
from sardina.inputs.units import convertible_to
from sardina.language import tr
from sardina.models.recruitment import (
    Candidate,
    Components,
    Environment,
    Pairs,
    candidate_set,
    pair_by_year,
)
from sardina.models.stock_recruit import Curve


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


def read_study(stock: Stock, series: pd.DataFrame | None = None) -> Study:
    """Pair the stock's series and list its models, or raise `InputError`.

    ``series`` is the cohorts chapter's table, for a stock that takes its pairs from there; None
    works it out again. The study's stock then holds it as its recruitment table.
    """
    if stock.has("recruitment.series_from"):
        stock = with_cohort_series(stock, series)
    settings, table = stock.section(Recruitment), stock.table("recruitment")
    pairs = pair_by_year(table["year"], table["ssb"], table["recruits"], settings.lag)
    curves = _curves(stock, settings)
    _require_pairs(stock, pairs, curves)

    named = named_columns(stock, settings.covariates, "covariates")
    environment, unused = varying(named)
    components = read_components(stock, settings, named, environment)
    covariates = components.scores if components else near_zero(stock, environment, "covariates")
    shared = pairs.with_covariates(covariates) if covariates.series else pairs
    wanted = candidate_set(curves, list(covariates.series), settings.most_covariates)
    candidates = tuple(c for c in wanted if c.fewest_pairs <= len(shared))
    if not any(c.covariates for c in candidates):
        shared, candidates = pairs, curves
    left_out = tuple(c for c in wanted if c not in candidates)

    index, index_pairs = settings.index or "mei", None
    if settings.index or (index in named and "ricker" in settings.curves):
        series, _ = varying(named_columns(stock, (index,), "index"))
        indexed = pairs.with_covariates(near_zero(stock, series, "index"))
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
    if stock.has("recruitment.series_from"):
        mend = tr("Only converged years of the cohort analysis count. Add years of catch at age.")
        raise InputError(stock.problem("recruitment.series_from", fault, mend))
    mend = tr("Add years, fill in blanks, choose a later --year, or fit fewer 'curves'.")
    raise InputError(Problem(stock.tables["recruitment"].path, place, fault, mend))
