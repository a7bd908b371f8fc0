"""The reader's words for curves, covariates, parameters and flags."""

from collections.abc import Iterable

from sardina.inputs.stock import Stock
from sardina.inputs.topics.recruitment import Study, parameter_unit
from sardina.language import mark, tr
from sardina.models.recruitment import Candidate, Fit
from sardina.report.numbers import number

_WORDS = {
    "density_independent": mark("Density-independent"),
    "ricker": mark("Ricker"),
    "beverton_holt": mark("Beverton-Holt"),
    "sst": mark("SST"),
    "soi": mark("SOI"),
    "mei": mark("MEI"),
    "upwelling": mark("Upwelling"),
    "alpha": mark("α"),
    "beta": mark("β"),
    "aicc": mark("AICc"),
    "difference": mark("ΔAICc"),
    "weight": mark("Weight"),
    "explained": mark("Share of variance"),
    "adjusted_r2": mark("Adjusted R²"),
    "collinear": mark("its terms are collinear"),
    "beta_zero": mark("β runs to 0"),
    "beta_infinite": mark("β runs to infinity"),
    "beta_negative": mark("β is negative"),
    "no_scatter": mark("the recruits lie exactly on it"),
}


def word(name: str) -> str:
    """One identifier. A column that the user named keeps its name."""
    if name.startswith("pc") and name[2:].isdecimal():
        return tr("PC{n}", n=name[2:])
    return tr(_WORDS[name]) if name in _WORDS else name


def model_code(candidate: Candidate) -> str:
    """An identifier such as ``ricker+pc1``."""
    return "+".join((candidate.curve, *candidate.covariates))


def model_name(candidate: Candidate) -> str:
    """A name such as 'Ricker + PC1'."""
    return " + ".join(map(word, (candidate.curve, *candidate.covariates)))


def flagged_name(fit: Fit) -> str:
    """The model's name, with a flag if it is not determined."""
    name = model_name(fit.candidate)
    return name if fit.determined else tr("{model} (not determined)", model=name)


def parameter_name(name: str) -> str:
    """α, β, or the δ of a covariate."""
    return word(name) if name in ("alpha", "beta") else tr("δ {name}", name=word(name))


def identity(candidate: Candidate) -> dict[str, str]:
    """The two columns by which every result file names a model."""
    return {"model": candidate.curve, "covariates": candidate.covariate_code}


def labels(study: Study) -> dict[str, str]:
    """The words for every identifier in the chapter's printed tables."""
    covariates = list(study.shared_pairs.covariates)
    models = (*study.candidates, Candidate("ricker", (study.index,)))
    return (
        {name: word(name) for name in (*_WORDS, *covariates)}
        | {f"delta_{name}": parameter_name(name) for name in covariates}
        | {model_code(candidate): model_name(candidate) for candidate in models}
    )


def unit(stock: Stock, column: str) -> str:
    """The unit of ``ssb`` or ``recruits``."""
    return tr(stock.unit("recruitment", column))


def unit_of(stock: Stock, fit: Fit, parameter: str) -> str:
    """The unit of ``alpha`` or ``beta``, which may be a ratio of two."""
    return "/".join(map(tr, parameter_unit(stock, fit.candidate.curve, parameter).split("/")))


def span(values: Iterable[float]) -> str:
    """The range of some numbers."""
    ordered = sorted(values)
    return tr("{low} to {high}", low=number(ordered[0]), high=number(ordered[-1]))


def p_value(p: float) -> str:
    """A p-value, which rounding never turns into zero."""
    return "<0.001" if p < 0.001 else f"{p:.3f}"
