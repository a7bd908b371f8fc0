"""A model before it is fitted: a curve, its covariates, and what is held fixed."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations

import numpy as np

from sardina.models.stock_recruit import CURVES, Curve, Values


@dataclass(frozen=True)
class Candidate:
    """ln R = ln curve(S; α, β) + Σ δ·covariate + ε.

    The parameters are ``alpha``, ``beta``, and each covariate's δ under the covariate's own name.
    ``fixed`` holds any of them at a value. ``count_sigma`` says whether AICc counts σ.
    """

    curve: Curve
    covariates: tuple[str, ...] = ()
    fixed: Mapping[str, float] = field(default_factory=dict)
    count_sigma: bool = True

    def __post_init__(self) -> None:
        if self.curve not in CURVES:
            raise ValueError(f"Unknown curve {self.curve!r}; use one of {list(CURVES)}.")
        if len({"alpha", "beta", *self.covariates}) < 2 + len(self.covariates):
            raise ValueError("Covariates need distinct names other than alpha and beta.")
        for name, value in self.fixed.items():
            if name not in self.parameters:
                raise ValueError(f"{name} is not among the parameters {self.parameters}.")
            if not np.isfinite(value) or (value <= 0 and self.is_positive(name)):
                raise ValueError(f"{name} cannot be held at {value}.")

    @property
    def parameters(self) -> tuple[str, ...]:
        """Every parameter but σ."""
        shape = () if self.curve == "density_independent" else ("beta",)
        return ("alpha", *shape, *self.covariates)

    @property
    def free(self) -> tuple[str, ...]:
        """The parameters to estimate, σ aside."""
        return tuple(name for name in self.parameters if name not in self.fixed)

    @property
    def k(self) -> int:
        """The number of parameters that AICc counts."""
        return len(self.free) + self.count_sigma

    @property
    def fewest_pairs(self) -> int:
        """AICc divides by n − k − 1, and a fit with one pair left out still needs two."""
        return max(self.k + 2, 3)

    @property
    def covariate_code(self) -> str:
        """``none``, or the covariates joined by ``+``, as in the result files."""
        return "+".join(self.covariates) or "none"

    def is_positive(self, name: str) -> bool:
        """Whether the curve is defined only for positive values of this parameter."""
        return name == "alpha" or (name == "beta" and self.curve == "beverton_holt")

    def holding(self, name: str, value: float) -> "Candidate":
        """This model with one more parameter fixed."""
        return replace(self, fixed={**self.fixed, name: value})

    def log_recruits(
        self, parameters: Mapping[str, Values], ssb: Values, covariates: Mapping[str, Values]
    ) -> Values:
        """The log of median recruits. Parameters and data broadcast against each other."""
        if missing := set(self.covariates) - set(covariates):
            raise ValueError(f"No values for the covariates {sorted(missing)}.")
        curve = CURVES[self.curve](ssb, parameters["alpha"], parameters.get("beta", 0.0))
        return np.log(curve) + sum(parameters[name] * covariates[name] for name in self.covariates)


def candidate_set(
    curves: Iterable[Candidate], covariates: Sequence[str], most: int = 2
) -> tuple[Candidate, ...]:
    """Each curve alone, and with every combination of up to ``most`` covariates."""
    if most < 0:
        raise ValueError("most cannot be negative.")
    choices = [names for size in range(most + 1) for names in combinations(covariates, size)]
    return tuple(replace(curve, covariates=names) for curve in curves for names in choices)
