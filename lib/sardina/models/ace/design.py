"""From observations and options to ACE's residuals, parameters and first guesses."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from sardina.models.ace.objective import CELLS, EFFORT, INDICES, RECRUITS, TOTALS, Inputs
from sardina.models.ace.options import FLOORS, Options
from sardina.models.age.observations import AgeObservations, Survey
from sardina.models.age.optimiser import Parameters
from sardina.models.age.population import Array
from sardina.models.stock_recruit import Values

SCALE_NAME, CPUE = "log_mean_recruits", "fleet_cpue"
UNSEEN_SD = 1.5  # of the log size of a cohort that nothing else determines
_FIRST_F, _NO_F = 0.3, -25.0


class _Row(NamedTuple):
    component: int
    year: int
    per_fish: Array
    age: int = 0
    log_observed: float = 0.0
    sd: float = np.nan
    fitted: bool = True
    given: float = 0.0
    selected: bool = False


class _Parameter(NamedTuple):
    name: str
    start: float
    lower: float
    upper: float
    phase: int = 1
    precision: float = 0.0


@dataclass(frozen=True, eq=False)
class Design:
    """``unseen`` names the cohorts that no aged catch shows, which have a weak prior instead."""

    inputs: Inputs
    parameters: Parameters
    surveys: tuple[Survey, ...]
    components: tuple[str, ...]
    floors: Array
    unseen: tuple[str, ...]


def log_sd(cv: Values) -> Values:
    return np.sqrt(np.log1p(np.square(cv)))


def design(o: AgeObservations, options: Options, blind: int = 0) -> Design:
    """``blind`` is the number of last years whose indices are not fitted."""
    lag = options.lag or max(o.first_age, 1)
    surveys = (*o.surveys, *([_cpue(o)] if options.cpue else []))
    rows = _fishery_rows(o, options, lag)
    for c, survey in enumerate(surveys, INDICES):
        rows += _survey_rows(o, options, survey, c, len(o.years) - blind)
    decline = -np.r_[0, np.cumsum(o.m[0, :-1])]
    decline[-1] -= np.log1p(-np.exp(-o.m[0, -1])) * o.plus_group
    listed, unseen = _parameters(o, options, surveys, rows, decline)
    names, start, lower, upper, phase, precision = map(np.array, zip(*listed, strict=True))
    columns = zip(_Row._fields, map(np.array, zip(*rows, strict=True)), strict=True)
    inputs = Inputs(
        m=np.array(o.m, float, order="C"),
        fecundity=np.array(o.maturity * o.weight, float, order="C"),
        spawn_time=float(o.spawn_time),
        plus_group=bool(o.plus_group),
        first_age=int(o.first_age),
        decline=decline,
        effort_is_share=options.effort == "share",
        ricker=options.recruitment == "ricker",
        threshold=float(options.threshold or 0),
        lag=int(lag),
        centre=start,
        precision=precision,
        **dict(columns),
    )
    floor = FLOORS | dict(options.floors)
    floors = [floor["catch_at_age"], options.catch_cv, floor["effort"], floor["recruitment"]]
    return Design(
        inputs,
        Parameters(tuple(names.tolist()), start, lower, upper, phase),
        surveys,
        ("catch_at_age", "catch", "effort", "recruitment", *(f"index_{s.name}" for s in surveys)),
        np.array(floors + [floor["index"]] * len(surveys), float),
        unseen,
    )


def _cpue(o: AgeObservations) -> Survey:
    """The fleet's catch per unit of effort, as an index of exploitable biomass at mid-year."""
    values = o.catch / np.where((o.effort > 0) & (o.catch > 0), o.effort, np.nan)
    ages = (int(o.ages[0]), int(o.ages[-1]))
    return Survey(CPUE, "exploitable", 0.5, values, values * np.nan, o.m * np.nan, 0, ages)


def _fishery_rows(o: AgeObservations, options: Options, lag: int) -> list[_Row]:
    none, fished = np.zeros(len(o.ages)), o.catch > 0
    sd = {name: float(log_sd(options.cvs.get(name, np.nan))) for name in FLOORS}
    rows = [
        _Row(CELLS, y, none, a, np.log(o.catch_at_age[y, a]), sd["catch_at_age"])
        for y, a in np.argwhere(o.catch_at_age > 0).tolist()
    ]
    rows += [
        _Row(TOTALS, y, o.catch_weight[y], 0, np.log(o.catch[y]), float(log_sd(options.catch_cv)))
        for y in np.flatnonzero(fished & ~o.aged).tolist()
    ]
    if options.effort != "none":
        years = np.flatnonzero(fished & (o.effort > 0)).tolist()
        rows += [_Row(EFFORT, y, none, sd=sd["effort"], given=o.effort[y]) for y in years]
    if options.recruitment != "none":
        first = lag if options.recruitment == "ricker" else 0
        rows += [_Row(RECRUITS, y, none, sd=sd["recruitment"]) for y in range(first, len(o.years))]
    return rows


def _survey_rows(
    o: AgeObservations, options: Options, survey: Survey, component: int, fitted_years: int
) -> list[_Row]:
    counted = (survey.ages[0] <= o.ages) & (o.ages <= survey.ages[1])
    per_fish = {
        "biomass": o.weight * counted,
        "numbers": np.ones_like(o.weight) * counted,
        "ssb": o.weight * o.maturity * counted,
        "exploitable": o.catch_weight * counted,
        "recruits": np.ones_like(o.weight) * (o.ages == o.first_age),
    }[survey.measures]
    years = np.flatnonzero(survey.values > 0)
    own = options.survey_cvs and (survey.cv[years] > 0).all()
    cv = survey.cv if own else np.full(len(o.years), options.cvs.get("index", np.nan))
    return [
        _Row(
            component,
            y,
            per_fish[y],
            log_observed=np.log(survey.values[y]),
            sd=float(log_sd(cv[y])),
            fitted=y < fitted_years,
            given=float(survey.time),
            selected=survey.measures == "exploitable",
        )
        for y in years.tolist()
    ]


def _parameters(
    o: AgeObservations,
    options: Options,
    surveys: tuple[Survey, ...],
    rows: list[_Row],
    decline: Array,
) -> tuple[list[_Parameter], tuple[str, ...]]:
    """Every parameter in the kernel's order, guessed from a steady stock under a moderate F."""
    ages, fished = o.ages, (o.catch > 0) | o.aged
    peak = np.nan_to_num(o.catch_at_age).sum(axis=0).argmax()
    a50 = ages[peak] - 0.5
    f = _FIRST_F / (1 + 19.0 ** (a50 - ages))
    z, each = f + o.m[0], np.exp(decline)
    caught = each * f / z * -np.expm1(-z) @ o.catch_weight.mean(axis=0)
    scale = np.log(o.catch[o.catch > 0].mean() / caught)
    alpha = 0.5 - np.log(each @ (o.weight * o.maturity).mean(axis=0))
    efforts = [row.given for row in rows if row.component == EFFORT]
    log_q = np.log(_FIRST_F / max(efforts, default=1))
    curved = {row.year for row in rows if row.component == RECRUITS}
    ricker = options.recruitment == "ricker" and bool(curved)
    estimated = ricker and options.threshold is None
    listed = [
        _Parameter(SCALE_NAME, scale, scale - 6, scale + 6),
        _Parameter("a50", a50, ages[0] - 3.0, ages[-1] + 1.0),
        _Parameter("a95_minus_a50", 1.0, 0.05, 2.0 * len(ages)),
        _Parameter("log_q_effort", log_q, log_q - 8, log_q + 5, 1 if efforts else -1),
        _Parameter("log_alpha", alpha, alpha - 8, alpha + 8, 1 if ricker else -1),
        _Parameter("beta_times_mean_ssb", 0.5, 0.0, 10.0, 2 if ricker else -1),
        _Parameter("threshold_share", 0.2 * estimated, 0.0, 0.95, 2 if estimated else -1),
    ]
    # A cell of the plus group mixes cohorts, so it shows none but the first year's own.
    mixed = len(ages) - 1 if o.plus_group else -1
    cells = [row for row in rows if row.component == CELLS]
    seen = {row.year - row.age for row in cells if row.age != mixed or row.year == 0} | curved

    def cohort(name: str, born: int) -> _Parameter:
        return _Parameter(name, 0.0, -15.0, 10.0, 1, (born not in seen) / UNSEEN_SD**2)

    listed += [cohort(f"recruits[{year}]", y) for y, year in enumerate(o.years)]
    listed += [
        _Parameter(f"log_f[{year}]", np.log(_FIRST_F), -14.0, np.log(6))
        if any_catch
        else _Parameter(f"log_f[{year}]", _NO_F, _NO_F - 1, _NO_F + 1, -1)
        for year, any_catch in zip(o.years, fished, strict=True)
    ]
    listed += [cohort(f"first_numbers[{age}]", -a) for a, age in enumerate(ages) if a]
    unseen = tuple(p.name for p in listed if p.precision)
    for c, survey in enumerate(surveys, INDICES):
        own = [row for row in rows if row.component == c]
        gaps = [row.log_observed - scale - np.log(each @ row.per_fish + 1e-300) for row in own]
        q = np.log(survey.q) if survey.q else float(np.mean(gaps or [0.0]))
        free = any(row.fitted for row in own) and not (survey.q and not survey.q_cv)
        precision = float(log_sd(survey.q_cv)) ** -2 if survey.q and survey.q_cv else 0.0
        listed.append(
            _Parameter(
                f"log_q_index_{survey.name}", q, q - 10, q + 10, 1 if free else -1, precision
            )
        )
    return listed, unseen
