"""Computed values in the shape of the printed tables."""

from sardina.inputs.topics.bioeconomics import Study
from sardina.report.bioeconomics.equilibria import References
from sardina.report.bioeconomics.projection import ByState, payoffs_frame
from sardina.report.replication import Computed


def rebuilt_tables(study: Study, results: ByState, references: References) -> dict[str, Computed]:
    """``npv-FAMILY`` in thousand USD, ``rank-FAMILY`` and ``equilibria``.

    The first two come from the published variant where the stock has one.
    """
    frame = payoffs_frame(study, results)
    frame = frame[
        frame["variant"] == ("published" if "published" in study.fisheries else "conserving")
    ]
    tables: dict[str, Computed] = {}
    for family, rows in frame.groupby("table"):
        npv = rows.pivot(index="strategy", columns="state", values="npv") / 1e3
        ranks = npv.rank(ascending=False, method="min").astype(int).astype(str)
        for name, values in (("npv", npv), ("rank", ranks)):
            tables[f"{name}-{family}"] = {
                str(strategy): {str(state): x for state, x in row.items()}
                for strategy, row in values.iterrows()
            }
    tables["equilibria"] = {
        f"{variant}_{name}": {"effort": point.state.effort, "catch": point.state.catch}
        for variant, points in references.items()
        for name, point in points.items()
        if point.status == "found"
    }
    return tables
