"""The results of the management method, in words and figures."""

import pandas as pd

from sardina.inputs.topics.cmsy import Study
from sardina.language import tr
from sardina.models.assessment import Assessment
from sardina.models.cmsy.analysis import RATIOS, Retrospective
from sardina.report import assessment as shared
from sardina.report.blocks import Figure, Prose, Table
from sardina.report.cmsy.fits import basis
from sardina.report.cmsy.priors import names, origin
from sardina.report.cmsy.sensitivity import movement
from sardina.report.numbers import listing, number, percent
from sardina.report.truth import true_series


def _numbers(study: Study) -> str:
    if not study.in_numbers:
        return ""
    return tr("The catch is in numbers of fish, so biomass, k and MSY are numbers, not weights.")


def short_answer(study: Study, assessment: Assessment, trials: pd.DataFrame) -> Prose:
    msy = shared.msy_sentence(assessment, study.unit)
    source = {
        "default": tr("The last-year prior used here is a default, read from the catches."),
        "assumed": tr("The last-year prior used here is assumed."),
    }.get(origin(study, "end"), "")
    status = [*shared.status_sentences(assessment, study.stock), msy, _numbers(study), basis(study)]
    return Prose(
        " ".join(filter(None, status)), f"{movement(trials)} {source}".strip(), kind="answer"
    )


def cautions(study: Study) -> Prose:
    """What was assumed or set aside in reading the stock."""
    assumed = [label for name, label in names(study).items() if name in study.assumed]
    text = tr("These priors are assumed, not known: {priors}.", priors=listing(assumed))
    return Prose(text if assumed else "", *study.notes, kind="caution")


def estimates(study: Study, assessment: Assessment) -> Table:
    labels = {
        "f_msy_current": tr("Fmsy at the last season's biomass (per year)"),
        "next_biomass": tr("Next season's biomass ({unit})", unit=tr(study.unit)),
    }
    return shared.estimates_table(assessment, study.unit, labels)


def history(study: Study, assessment: Assessment) -> tuple[Figure, Prose]:
    """Biomass and F, against the truth where the stock is simulated."""
    stock, series = study.stock, assessment.series
    truth, notes = None, [_numbers(study)]
    known = None if study.in_numbers else true_series(stock, "biomass", study.unit)
    if known is not None and (true := series["year"].map(known)).notna().any():
        truth = series[["year"]].assign(biomass=true, f=series["catch"] / true)
        notes.append(
            tr(
                "The true biomass lies inside the 95% interval in {n} of {total} seasons. In the "
                "median season the estimate is {share} of it. The true F drawn here is the "
                "reported catch over the true biomass.",
                n=int(true.between(series["biomass_lower"], series["biomass_upper"]).sum()),
                total=int(true.count()),
                share=percent((series["biomass"] / true).median()),
            )
        )
    figure = shared.series_figure(assessment, stock, study.unit, ("biomass", "f"), truth)
    return figure, Prose(*notes)


def next_season(study: Study, assessment: Assessment) -> Prose:
    text = tr(
        "At the start of {season}, the model expects a biomass ({unit}) of {value} "
        "(95% interval {lower} to {upper}).",
        season=study.stock.season(assessment.last_year + 1),
        unit=tr(study.unit),
        **shared.limits(assessment, "next_biomass"),
    )
    full, current = (assessment.estimate(q)[0] for q in ("f_msy", "f_msy_current"))
    reduced = tr(
        "The last biomass is below half of Bmsy, so the Fmsy that applies falls from {full} to "
        "{current} per year.",
        full=number(full),
        current=number(current),
    )
    return Prose(shared.captioned(assessment, text, reduced if current < full else ""))


def retrospective(
    study: Study, assessment: Assessment, retro: Retrospective
) -> list[Figure | Table | Prose]:
    """The peels, and a sentence for those that could not be fitted."""
    if "convergence" in retro.left_out.values():
        return [Prose(tr("The fit did not converge, so it was not repeated with fewer years."))]
    prepared, notes = study.prepared, []
    for shortage in dict.fromkeys(retro.left_out.values()):
        peels = listing(n for n, lack in retro.left_out.items() if lack == shortage)
        sentences = {
            "years": tr("Peels left out for having under ten years: {peels}.", peels=peels),
            "index": tr(
                "Peels left out for having under three index values: {peels}.", peels=peels
            ),
            "catch": tr("Peels left out for ending in years without catch: {peels}.", peels=peels),
        }
        notes.append(sentences[shortage])
    if not retro.peels:
        return [Prose(tr("No retrospective analysis is possible."), *notes)]
    year = prepared.intermediate_year
    if moved := [
        p.peel for p in retro.peels if prepared.shortened(p.peel).intermediate_year != year
    ]:
        text = tr(
            "Peels whose intermediate prior falls in another year: {peels}.", peels=listing(moved)
        )
        notes.append(text)
    if "end" not in prepared.defaults:
        notes.append(
            tr(
                "Each peel applies the stated last-year range of B/k to its own last year, which "
                "can cause or hide a pattern."
            )
        )
    return [
        shared.retrospective_figure(assessment, retro.peels, study.stock, RATIOS),
        shared.retrospective_table(assessment, retro.peels, RATIOS),
        Prose(*notes),
    ]
