"""The chapter's results in the shape of Tables I to III of Galindo Cortes (2011)."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from sardina.inputs.topics.recruitment import Study
from sardina.models.recruitment import Correlation, Fit, Ranking, rank_by_aicc
from sardina.report.recruitment.comparison import ranking_frame
from sardina.report.recruitment.names import model_code
from sardina.report.replication import Computed


def rebuilt_tables(
    study: Study, curves: Ranking, models: Ranking, correlations: Sequence[Correlation]
) -> dict[str, Computed]:
    """Computed values by the id of the printed table."""
    with_covariates = [fit for fit in models.fits if fit.candidate.covariates]
    # The same fits, with the fixed parameters counted in AICc as if they had been estimated.
    recounted = [replace(f, candidate=replace(f.candidate, fixed={})) for f in with_covariates]
    recounted = [fit for fit in recounted if fit.candidate.fewest_pairs <= len(fit.pairs)]
    return {
        "galindo-table-1": _ranked(curves.fits),
        "galindo-table-2": _environment(study, correlations),
        "galindo-table-3": _ranked(with_covariates),
        "galindo-table-3-counting-fixed": _ranked(recounted),
    }


def _ranked(fits: Sequence[Fit]) -> Computed:
    """Each printed table shares the weight among its own models."""
    if not fits:
        return {}
    ranking = rank_by_aicc(fits)
    rows = ranking_frame(ranking).to_dict("records")
    return {model_code(fit.candidate): row for fit, row in zip(ranking.fits, rows, strict=True)}


def _environment(study: Study, correlations: Sequence[Correlation]) -> Computed:
    rows: dict[str, dict[str, float]] = defaultdict(dict)
    for one in correlations:
        rows[one.first][one.second] = rows[one.second][one.first] = one.r
    if components := study.components:
        names = (*components.variables, "explained")
        for name, values in zip(names, (*components.loadings, components.explained), strict=True):
            rows[name] |= zip(components.scores.series, values, strict=True)
    return rows
