"""An ASAP run's notes, selectivity blocks and projection."""

import numpy as np

from sardina.inputs.topics.asap import Study
from sardina.language import tr
from sardina.models.asap.layout import used_indices
from sardina.models.asap.model import Asap
from sardina.models.asap.projection import project
from sardina.report import age
from sardina.report.age.page import source_name
from sardina.report.assessment import msy_caveat, series_name, worded
from sardina.report.blocks import Figure, Prose, Table


def cautions(study: Study) -> Prose:
    """What was assumed in reading the stock, and the settings that have no effect."""
    warnings = (f"{w.place}: {w.fault}" for w in study.warnings)
    return Prose(" ".join(study.notes), *warnings, lead=tr("Notes."))


def selectivity_figure(page: age.Page, model: Asap) -> Figure:
    """Each block that a fleet uses, and each index with a curve of its own, over its ages."""
    data, rows = model.data, model.selectivities(page.fit.optimum.values)
    curves = {}
    for fleet in data.fleets:
        for block in dict.fromkeys(fleet.blocks.tolist()):
            name = tr(
                "{fleet}, block {n} (from {season})",
                fleet=series_name(fleet.name),
                n=block + 1,
                season=page.stock.season(int(data.years[fleet.blocks == block][0])),
            )
            curves[name] = rows[block]
    ages = np.arange(rows.shape[1])
    for index, row in zip(used_indices(data), rows[len(data.blocks) :], strict=True):
        if index.fleet is None:
            counted = (index.ages[0] <= ages) & (ages <= index.ages[1])
            curves[source_name("index", index.name)] = row * counted
    return age.selectivity_figure(page, curves)


def projection(page: age.Page, model: Asap) -> Table | Prose:
    data = model.data
    if not (data.project and data.projection):
        return Prose(tr("This run asks for no projection."))
    if not page.fit.optimum.converged:
        return Prose(tr("The fit did not converge, so this analysis was not run."))
    rows = project(page.fit.population, data.projection, data.weights[data.discards_matrix, -1])
    columns = {
        "year": tr("Season"),
        "rule": tr("Rule"),
        "f": worded("f", page.unit),
        "recruits": page.recruits_label,
        "landings": tr("Landings ({unit})", unit=tr(page.unit)),
        "discards": tr("Discards ({unit})", unit=tr(page.unit)),
        "ssb": worded("ssb", page.unit),
        "unreached": tr("Target missed"),
    }
    rules = {
        "catch": tr("Stated catch"),
        "spr": tr("Stated share of spawners per recruit"),
        "f_msy": worded("f_msy"),
        "f_current": tr("Last season's F"),
        "multiplier": tr("Stated F"),
    }
    caption = page.caption(
        tr("Projection without uncertainty. Catches are those of the directed fleets."),
        msy_caveat(page.assessment) if "f_msy" in set(rows["rule"]) else "",
    )
    return Table("projection", rows, caption, columns, rules, {"year": page.stock.season})
