"""An account of what goes into the fits: the pairs and the environment."""

from dataclasses import asdict

import numpy as np
import pandas as pd

from sardina.inputs.topics.recruitment import Study, monthly_means
from sardina.language import mark, tr
from sardina.models.recruitment import Components, Correlation
from sardina.report.blocks import Figure, Prose, Table
from sardina.report.numbers import fixed, listing, percent
from sardina.report.recruitment.figures import loadings_figure
from sardina.report.recruitment.names import p_value, span, unit, word


def pairs_frame(study: Study) -> pd.DataFrame:
    """The pairs, with the covariates that the models use."""
    pairs, shared = study.pairs, study.shared_pairs
    frame = pd.DataFrame({"year": pairs.years, "recruit_year": pairs.years + pairs.lag})
    frame = frame.assign(ssb=pairs.ssb, recruits=pairs.recruits)
    covariates = pd.DataFrame(dict(shared.covariates), index=shared.years)
    return frame.merge(covariates, "left", left_on="year", right_index=True)


def pairing(study: Study) -> Prose:
    """How many pairs there are, and which years make none."""
    pairs, stock = study.pairs, study.stock
    count = tr(
        "With L = {lag}, the spawning years {first} to {last} give {n} pairs. In them, "
        "spawning biomass runs from {ssb} ({ssb_unit}) and recruitment from {recruits} "
        "({recruits_unit}). The curves say little about biomasses outside that range.",
        lag=pairs.lag,
        first=stock.season(pairs.years[0]),
        last=stock.season(pairs.years[-1]),
        n=len(pairs),
        ssb=span(pairs.ssb),
        ssb_unit=unit(stock, "ssb"),
        recruits=span(pairs.recruits),
        recruits_unit=unit(stock, "recruits"),
    )
    sentences = {
        "ssb": mark("Spawning years left out for want of a biomass: {years}."),
        "recruits": mark("Spawning years left out for want of their recruits: {years}."),
    }
    gaps = [
        tr(sentence, years=listing(map(stock.season, years)))
        for lack, sentence in sentences.items()
        if (years := [year for year, why in pairs.unpaired.items() if why == lack])
    ]
    if stock.has("recruitment.series_from"):
        origin = tr(
            "Spawners and recruits are the estimates of the cohort analysis. Only its converged "
            "years are used, so the others count as missing."
        )
        gaps.insert(0, origin)
    return Prose(count, " ".join(gaps))


def environment(study: Study, found: tuple[Correlation, ...]) -> list[Prose | Table | Figure]:
    """The correlations and the components, as far as the stock has any."""
    blocks: list[Prose | Table | Figure] = []
    means = monthly_means(study.stock).items()
    if read := [f"{word(n)}: {i.how_read}" for n, i in means if n in study.environment.series]:
        blocks.append(Prose(*read))
    if study.unused:
        text = tr(
            "These covariates do not vary in the years at hand and are not used: {names}.",
            names=listing(map(word, study.unused)),
        )
        blocks.append(Prose(text, kind="caution"))
    if found:
        blocks.append(_correlations(found))
    if study.components:
        return [*blocks, loadings_figure(study.components), *_components(study.components)]
    if names := listing(map(word, study.environment.series)):
        text = tr("No components are formed. Covariates used as they are: {names}.", names=names)
    else:
        text = tr("This stock has no covariates to use, so only the spawners can be tested.")
    return [*blocks, Prose(text)]


def _correlations(found: tuple[Correlation, ...]) -> Table:
    return Table(
        "correlations",
        pd.DataFrame(map(asdict, found)),
        tr("Correlations between the covariates. The p-values take years as independent."),
        {"first": tr("Covariate"), "second": tr("Second covariate"), "n": tr("Years")}
        | {"r": "r", "p_value": "p"},
        formats={"first": word, "second": word, "r": fixed, "p_value": p_value},
    )


def _components(components: Components) -> tuple[Table, Prose]:
    names = list(components.scores.series)
    frame = pd.DataFrame([*components.loadings, components.explained], columns=names)
    frame.insert(0, "variable", [*components.variables, "explained"])
    table = Table(
        "loadings",
        frame,
        tr("Loadings of the components, over {n} years.", n=len(components.scores.years)),
        {"variable": tr("Covariate")} | {name: word(name) for name in names},
        formats={"variable": word} | dict.fromkeys(names, fixed),
    )
    sentences = []
    for name, loadings, share in zip(
        names, components.loadings.T, components.explained, strict=True
    ):
        large = np.abs(loadings) >= 0.7 * np.abs(loadings).max()
        leading = [
            f"{word(components.variables[i])} ({fixed(loadings[i])})" for i in np.flatnonzero(large)
        ]
        text = tr(
            "{name} holds {share} of the variance and is mostly {leading}.",
            name=word(name),
            share=percent(share),
            leading=listing(leading),
        )
        sentences.append(text)
    return table, Prose(" ".join(sentences))
