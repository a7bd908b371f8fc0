"""The stages beside what other studies found."""

import numpy as np
import pandas as pd

from sardina.inputs.topics.mortality import Study
from sardina.language import tr
from sardina.models.gnomonic import Schedule
from sardina.report.blocks import Prose, Table
from sardina.report.mortality.names import labels
from sardina.report.numbers import listing, number


def independent(study: Study, base: Schedule) -> list[Prose | Table]:
    """A table and a verdict for the rates, and the same for the durations."""
    blocks: list[Prose | Table] = []
    captions = {
        "m": tr("Mortality per day beside that of other studies."),
        "duration": tr("Duration in days beside that of other studies, for calculated stages."),
    }
    headings = {
        "name": tr("Stage"),
        "computed": tr("Gnomonic method"),
        "best": tr("Best estimate"),
        "least": tr("Minimum"),
        "greatest": tr("Maximum"),
        "ratio": tr("Gnomonic ÷ best estimate"),
        "within": tr("In range"),
    }
    words = labels(study)
    for quantity, caption in captions.items():
        if len(data := _beside(study, base, quantity)):
            table = Table(f"independent_{quantity}", data, caption, headings, words)
            blocks += [table, _verdict(data, words)]
    return blocks or [Prose(tr("The stock gives no independent estimates by stage."))]


def _beside(study: Study, base: Schedule, quantity: str) -> pd.DataFrame:
    rows = []
    for i, name in enumerate(study.names):
        found = getattr(study.settings.independent.get(name), quantity, None)
        # A duration that was put in is no test of the method.
        if found is None or (quantity == "duration" and (i == 0 or i + 1 in study.life.known)):
            continue
        ours, ranged = float(getattr(base, quantity)[i]), len(found.value) == 3
        least, best, greatest = found.value if ranged else (np.nan, found.value[0], np.nan)
        within = least <= ours <= greatest if ranged else None
        rows.append((name, ours, best, least, greatest, ours / best, within))
    columns = ["name", "computed", "best", "least", "greatest", "ratio", "within"]
    return pd.DataFrame(rows, columns=columns)


def _verdict(data: pd.DataFrame, words: dict[str, str]) -> Prose:
    from scipy.stats import ks_2samp

    notes, ranged = [], data.dropna(subset="within")
    if len(ranged):
        outside = [words[name] for name in ranged["name"][~ranged["within"].astype(bool)]]
        inside = len(ranged) - len(outside)
        notes.append(
            tr("Stages within the reported range: {n} of {total}.", n=inside, total=len(ranged))
        )
        if outside:
            notes.append(tr("Stages outside that range: {names}.", names=listing(outside)))
    worst = data.iloc[int(np.argmax(np.abs(np.log(data["ratio"]))))]
    text = tr(
        "The widest gap is in the stage '{name}', at {ratio} times the best estimate.",
        name=words[worst["name"]],
        ratio=number(worst["ratio"], 2),
    )
    notes.append(text)
    if len(data) >= 4:
        text = tr(
            "A Kolmogorov-Smirnov test gives p = {p}, but it ignores which stage is which and "
            "can miss large gaps among so few values.",
            p=number(float(ks_2samp(data["computed"], data["best"]).pvalue), 2),
        )
        notes.append(text)
    return Prose(" ".join(notes))
