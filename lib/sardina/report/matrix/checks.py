"""The chapter's results beside independent and printed ones."""

import numpy as np

from sardina.inputs.topics.matrix import Study
from sardina.language import tr
from sardina.models.matrix import LOGGERHEAD_LAMBDA, Analysis, Cycle, growth_rate
from sardina.report.blocks import Prose
from sardina.report.replication import Computed


def eigenvalue(model: Cycle, analysis: Analysis) -> Prose:
    """λ from the characteristic equation against λ from linear algebra."""
    root = np.exp(growth_rate(model) * model.step).item()
    if abs(root - analysis.growth) < 1e-9:
        return Prose(tr("The eigenvalue and the characteristic equation agree to nine decimals."))
    text = tr(
        "The eigenvalue is {a:.9f} but the characteristic equation gives {b:.9f}. Do not rely on "
        "the stable stages, reproductive values or entries above.",
        a=analysis.growth,
        b=root,
    )
    return Prose(text, kind="caution")


def loggerhead(turtles: Analysis) -> Prose:
    """The loggerhead matrix's λ against the published one."""
    values = {"ours": turtles.growth, "theirs": LOGGERHEAD_LAMBDA}
    if abs(turtles.growth - LOGGERHEAD_LAMBDA) <= 5e-5:
        return Prose(tr("Our yearly λ of {ours:.5f} rounds to their {theirs:.4f}.", **values))
    text = tr("Our yearly λ of {ours:.5f} differs from their {theirs:.4f}.", **values)
    return Prose(text, kind="caution")


def rebuilt_tables(study: Study, cycle: Cycle, turtles: Analysis) -> dict[str, Computed]:
    """What the printed tables are compared with. The thesis counts every egg."""
    theirs = cycle.all_eggs()
    entries = {
        name: {
            "stay": 1 - theirs.leave[i],
            "advance": theirs.advance[i],
            "births": theirs.births[i],
        }
        for i, name in enumerate(study.names)
    }
    rate = float(np.exp(growth_rate(theirs)))
    return {
        "martinez-table-3-3-5": entries,
        "martinez-growth": {"fished_all_eggs": {"lambda_per_day": rate}},
        "crouse-table-4": {"loggerhead": {"lambda_per_year": turtles.growth}},
    }
