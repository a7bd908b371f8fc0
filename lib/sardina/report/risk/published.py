"""The computed counterparts of what Galindo Cortes (2011) prints."""

from collections.abc import Mapping

import pandas as pd

from sardina.inputs.topics.risk import RiskStudy
from sardina.management.risk.monte_carlo import EXPLAINED, Risk
from sardina.management.risk.sensitivity import Floats, variance_shares
from sardina.report.replication import Computed

_VARIED = ("q", "price", "m", "fleet_response", "discount_rate", "cost")
_PARTS = {"m": "galindo-table-10a", "price": "galindo-table-10b"}


def rebuilt_tables(
    study: RiskStudy, alone: Mapping[tuple[str, str], Risk], ranks: Mapping[str, Floats]
) -> dict[str, Computed]:
    """Table X and the shares of variance, in percent, from the published variant."""
    tables: dict[str, Computed] = {}
    for name, table in _PARTS.items():
        if risk := alone.get(("published", name)):
            tables[table] = {
                point.indicator: {
                    strategy: round(100 * risk.chances[strategy, point.indicator].probability, 2)
                    for strategy in study.strategies
                }
                for point in study.points
            }
    if "published" in ranks:
        varied = [name for name in study.uncertain if name in _VARIED]
        shares = variance_shares(ranks["published"][..., [n in _VARIED for n in study.uncertain]])
        tables["galindo-shares"] = {
            outcome: dict(zip(varied, (100 * pd.DataFrame(rows).mean()).round(1), strict=True))
            for outcome, rows in zip(EXPLAINED, shares, strict=True)
        }
    return tables
