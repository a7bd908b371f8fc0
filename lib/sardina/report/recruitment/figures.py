"""The chapter's four figures."""

from collections.abc import Sequence
from itertools import product

import numpy as np
from matplotlib.axes import Axes

from sardina.inputs.topics.recruitment import Study
from sardina.language import tr
from sardina.models.recruitment import Average, Bootstrap, Components, Pairs, Ranking
from sardina.models.stock_recruit import CURVES
from sardina.report import style
from sardina.report.blocks import Figure
from sardina.report.numbers import listing, percent
from sardina.report.recruitment.names import flagged_name, span, unit, word


def series_figure(study: Study) -> Figure:
    """Spawners and recruits by calendar year."""
    table, stock = study.stock.table("recruitment").set_index("year"), study.stock
    # With a row for every year, a gap breaks the line.
    table = table.reindex(range(table.index.min(), table.index.max() + 1))
    figure, panels = style.canvas(2, sharex=True, height=4.4)
    for axes, (column, title) in zip(panels, _titles(study).items(), strict=True):
        axes.plot(table.index, table[column], "o-", color=style.BLUE)
        axes.set_title(title)
        axes.set_ylim(bottom=0)
    style.year_axis(panels[1], stock.season)
    alt = tr(
        "Two line charts from {first} to {last}. Spawning biomass runs from {ssb} and peaks in "
        "{ssb_peak}; recruitment runs from {recruits} and peaks in {recruits_peak}.",
        first=stock.season(table.index[0]),
        last=stock.season(table.index[-1]),
        ssb=span(table["ssb"].dropna()),
        ssb_peak=stock.season(table["ssb"].idxmax()),
        recruits=span(table["recruits"].dropna()),
        recruits_peak=stock.season(table["recruits"].idxmax()),
    )
    caption = tr("Spawners and recruits by the year in which they were counted, before pairing.")
    return Figure("series", figure, caption, alt)


def curves_figure(study: Study, curves: Ranking, resampled: Sequence[Bootstrap]) -> Figure:
    """The pairs and the curves, with a band for each curve in ``resampled``."""
    pairs, titles = study.pairs, _titles(study)
    ssb = np.linspace(0.001, 1.08, 200) * pairs.ssb.max()
    bands = {one.fit: one.band(ssb) for one in resampled}
    figure, axes = style.canvas(height=4.8)
    for fit in curves.fits:
        i, name = list(CURVES).index(fit.candidate.curve), flagged_name(fit)
        axes.plot(ssb, fit.predict(ssb), color=style.COLOURS[i], ls=style.DASHES[i], label=name)
        if fit in bands:
            axes.fill_between(ssb, *bands[fit], color=style.COLOURS[i], alpha=style.BAND, lw=0)
    axes.plot(pairs.ssb, pairs.recruits, "o", color=style.BLACK)
    axes.set(xlim=(0, ssb[-1]), ylim=(0, 1.25 * pairs.recruits.max()))
    axes.set(xlabel=titles["ssb"], ylabel=titles["recruits"])
    _label_years(axes, study, pairs)
    figure.legend(
        loc="outside upper center", ncols=3 if all(f.determined for f in curves.fits) else 2
    )
    caption = tr(
        "Median recruitment from each curve. Points are labelled with their spawning year where "
        "there is room. A band is the 95% bootstrap interval of the curve, not of single years; "
        "a curve that is held fixed or not determined has none."
    )
    alt = tr(
        "Scatter plot of {n} pairs, with spawning biomass from {ssb} and recruits from "
        "{recruits}. Curves, from lowest AICc to highest: {models}.",
        n=len(pairs),
        ssb=span(pairs.ssb),
        recruits=span(pairs.recruits),
        models=listing(map(flagged_name, curves.fits)),
    )
    return Figure("curves", figure, caption, alt)


def loadings_figure(components: Components) -> Figure:
    """How much each variable contributes to each component."""
    names, variables = list(components.scores.series), [word(v) for v in components.variables]
    height = 1.3 + 0.3 * len(variables)
    figure, panels = style.canvas(1, len(names), height=height, sharey=True, squeeze=False)
    for i, axes in enumerate(panels[0]):
        axes.barh(variables, components.loadings[:, i], color=style.BLUE, height=0.6)
        axes.axvline(0, color=style.GREY, lw=0.8)
        title = f"{word(names[i])} ({percent(components.explained[i])})"
        axes.set(xlim=(-1, 1), xticks=[-1, -0.5, 0, 0.5, 1], xlabel=tr("Loading"), title=title)
    panels[0, 0].invert_yaxis()
    caption = tr("What each component is made of, with its share of the covariates' variance.")
    alt = tr(
        "Bar charts of the loadings of {variables} on {components}. They run from {range}.",
        variables=listing(variables),
        components=listing(map(word, names)),
        range=span(components.loadings.flat),
    )
    return Figure("loadings", figure, caption, alt)


def predicted_figure(study: Study, average: Average) -> Figure:
    """Observed recruits against the model average, through time and one against the other."""
    pairs = study.shared_pairs
    years = np.arange(pairs.years[0], pairs.years[-1] + 1)
    lower, middle, upper = lines = np.full((3, len(years)), np.nan)
    lines[:, pairs.years - years[0]] = average.lower, average.recruits, average.upper
    figure, (left, right) = style.canvas(1, 2, height=3.7, sharey=True, width_ratios=(3, 2))
    left.fill_between(years, lower, upper, color=style.BLUE, alpha=style.BAND, lw=0)
    left.plot(years, middle, ".-", color=style.BLUE, label=tr("Model average"))
    left.plot(pairs.years, pairs.recruits, "o", color=style.BLACK, label=tr("Observed"))
    left.set(yscale="log", xlabel=tr("Spawning year"), ylabel=_titles(study)["recruits"])
    style.year_axis(left, study.stock.season)
    ends = left.get_ylim()
    right.plot(ends, ends, color=style.GREY, lw=0.8)
    right.plot(average.recruits, pairs.recruits, "o", color=style.BLACK)
    xlabel = tr("Model average ({unit})", unit=unit(study.stock, "recruits"))
    right.set(xscale="log", xlim=ends, ylim=ends, xlabel=xlabel)
    right.tick_params(axis="x", labelrotation=45)
    figure.legend(loc="outside upper center", ncols=2)
    caption = tr(
        "Observed and model-averaged recruitment, on log scales. The band is an approximate 95% "
        "interval for the median, so single years often lie outside it. On the right, a perfect "
        "prediction would lie on the line."
    )
    alt = tr(
        "A time series and a scatter plot. Observed recruits run from {observed} and predicted "
        "ones from {predicted}. The largest miss is for the spawning year {year}.",
        observed=span(pairs.recruits),
        predicted=span(average.recruits),
        year=study.stock.season(
            pairs.years[np.abs(np.log(pairs.recruits / average.recruits)).argmax()]
        ),
    )
    return Figure("predicted", figure, caption, alt)


def _titles(study: Study) -> dict[str, str]:
    return {
        "ssb": tr("Spawning biomass ({unit})", unit=unit(study.stock, "ssb")),
        "recruits": tr("Recruits ({unit})", unit=unit(study.stock, "recruits")),
    }


def _label_years(axes: Axes, study: Study, pairs: Pairs) -> None:
    """Put each year beside its point, on the first side where it covers nothing."""
    points = np.column_stack([pairs.ssb / axes.get_xlim()[1], pairs.recruits / axes.get_ylim()[1]])
    # Half the width and height of a marker and of a label, as shares of the axes.
    marker = np.array([0.006, 0.009])
    label = np.array([0.0058 * len(study.stock.season(pairs.years[0])), 0.015])
    taken = [(point, marker) for point in points]
    sides = sorted(product((1, -1, 0), repeat=2), key=np.count_nonzero)[1:]
    for year, point in zip(pairs.years, points, strict=True):
        for side in sides:
            at = point + 1.1 * (label + marker) * side
            clear = all((np.abs(at - other) >= label + size).any() for other, size in taken)
            if clear and (at > label).all():
                text = study.stock.season(year)
                axes.annotate(text, at, xycoords="axes fraction", size=8, ha="center", va="center")
                taken.append((at, label))
                break
