"""How well the age compositions are fitted, and whether they are given the right weight."""

import numpy as np

from sardina.language import tr
from sardina.models.age.residuals import composition_residuals, francis_weights
from sardina.report import style
from sardina.report.age.page import Page, source_name
from sardina.report.assessment.series import panels
from sardina.report.blocks import Figure, Prose, Table
from sardina.report.numbers import listing, number


def composition_figure(page: Page) -> Figure | Prose:
    rows = composition_residuals(page.fit)
    if not rows["residual"].count():
        return Prose(tr("There are no residuals of age compositions to show."))
    sources = rows.groupby(["kind", "source"], sort=False)
    figure, axes = panels(sources.ngroups)
    largest = []
    for panel, ((kind, name), part) in zip(axes, sources, strict=True):
        size = part["residual"].abs()
        area = (160 if len(axes) == 1 else 60) * size / size.max()
        above = part["residual"] > 0
        for side, face, edge in ((above, style.BLUE, style.BLUE), (~above, "none", style.RED)):
            x, y = part.loc[side, "year"], part.loc[side, "age"]
            panel.scatter(x, y, area[side], facecolors=face, edgecolors=edge, lw=0.7, alpha=0.8)
        title = source_name(str(kind), str(name))
        panel.set_title(style.folded(title))
        panel.set_xlabel(tr("Largest bubble: {size}", size=number(size.max(), 2)))
        ages, years = np.unique(part["age"]), np.unique(part["year"])
        panel.set(ylabel=tr("Age"), yticks=ages[:: 1 + len(ages) // 10])
        panel.set(xlim=(years[0] - 1, years[-1] + 1), ylim=(ages[0] - 0.6, ages[-1] + 0.6))
        style.year_axis(panel, page.stock.season)
        largest.append(f"{title}: {number(size.max(), 2)}")
    caption = tr(
        "Pearson residuals of the age compositions. Filled bubbles are more fish than fitted, and "
        "open ones fewer; a larger bubble is a larger miss. Rows, columns or diagonals of one kind "
        "show misfit."
    )
    unsized = tr("Without a sample size, only the pattern of residuals has meaning.")
    caption = page.caption(caption, unsized if rows["sample_size"].isna().any() else "")
    alt = tr("Bubble plots of residuals by season and age. Largest: {x}.", x=listing(largest))
    return Figure("composition_residuals", figure, caption, alt)


def francis_table(page: Page) -> Table | Prose:
    data = francis_weights(page.fit)
    if not data["multiplier"].count():
        return Prose(tr("No age composition has sample sizes that could be reweighted."))
    caption = tr(
        "Francis weights, which have not been applied. A multiplier below 1 means that the "
        "composition has more weight than the scatter of its mean age supports."
    )
    columns = {
        "source": tr("Composition"),
        "years": tr("Seasons"),
        "sample_size": tr("Mean sample size"),
        "multiplier": tr("Multiplier"),
        "suggested": tr("Suggested size"),
    }
    shown = data.assign(source=list(map(source_name, data["kind"], data["source"])))
    return Table("francis", data, page.caption(caption), columns, shown=shown)
