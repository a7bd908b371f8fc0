"""Choosing among strategies whose payoffs depend on an unknown state of nature."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

__all__ = ["Payoffs", "decide", "value_of_information"]

Array = NDArray[np.float64]

CRITERIA = ("maximin", "minimax_regret", "maximax", "expected_value", "variance", "expected_loss")
SUM_TOLERANCE = 1e-5  # lets thirds be written as 0.333333

_LEAST_WINS = ("minimax_regret", "variance", "expected_loss")
_ROUND_OFF = 1e-12


@dataclass(frozen=True, eq=False)
class Payoffs:
    """A row of ``values`` for each strategy and a column for each state. More is better.

    ``family`` says what the states vary, and ``variant`` which model gave ``simulated`` values.
    """

    name: str
    strategies: tuple[str, ...]
    states: tuple[str, ...]
    values: Array
    probabilities: Array | None = None
    unit: str = ""
    simulated: bool = False
    variant: str = ""
    family: str = ""

    def __post_init__(self) -> None:
        shape = len(self.strategies), len(self.states)
        if 0 in shape or self.values.shape != shape or not np.isfinite(self.values).all():
            raise ValueError(f"{self.name}: every strategy needs a finite payoff in every state")
        if (p := self.probabilities) is not None:
            if p.shape != shape[1:] or (p < 0).any() or not abs(p.sum() - 1) <= SUM_TOLERANCE:
                raise ValueError(f"{self.name}: give each state a probability; they must sum to 1")
            object.__setattr__(self, "probabilities", p / p.sum())

    @property
    def regrets(self) -> Array:
        """How far each payoff falls short of the best one in its state."""
        return np.asarray(self.values.max(axis=0) - self.values, dtype=float)

    @property
    def round_off(self) -> float:
        """The largest difference between payoffs that arithmetic alone could make."""
        return _ROUND_OFF * float(np.abs(self.values).max())


@dataclass(frozen=True, eq=False)
class Decision:
    """The score of every strategy under each criterion that the table allows."""

    payoffs: Payoffs
    scores: Mapping[str, Array]

    @property
    def choices(self) -> dict[str, tuple[str, ...]]:
        """The strategy that each criterion chooses, or all those that tie."""
        return {criterion: self._within(criterion, 0) for criterion in self.scores}

    def close_seconds(self, criterion: str, share: float) -> tuple[str, ...]:
        """The strategies that lose by at most ``share`` of the range of the table's payoffs."""
        near = self._within(criterion, share * float(np.ptp(self.payoffs.values)))
        chosen = self._within(criterion, 0)
        return tuple(strategy for strategy in near if strategy not in chosen)

    def _within(self, criterion: str, margin: float) -> tuple[str, ...]:
        # A standard deviation has the unit of the payoffs, as every other score does.
        score = (
            np.sqrt(self.scores[criterion]) if criterion == "variance" else self.scores[criterion]
        )
        behind = score - score.min() if criterion in _LEAST_WINS else score.max() - score
        near = np.flatnonzero(behind <= margin + self.payoffs.round_off)
        return tuple(self.payoffs.strategies[i] for i in near)


@dataclass(frozen=True)
class Stretch:
    """From probability ``lower`` to ``upper`` of ``state``, ``strategies`` have the best mean."""

    state: str
    lower: float
    upper: float
    strategies: tuple[str, ...]


def decide(payoffs: Payoffs) -> Decision:
    """Apply every criterion; without probabilities, only the three that need none."""
    values, regrets = payoffs.values, payoffs.regrets
    scores = {
        "maximin": values.min(axis=1),
        "minimax_regret": regrets.max(axis=1),
        "maximax": values.max(axis=1),
    }
    if (p := payoffs.probabilities) is not None:
        scores["expected_value"] = mean = values @ p
        scores["variance"] = (values - mean[:, None]) ** 2 @ p
        scores["expected_loss"] = regrets @ p
    return Decision(payoffs, scores)


def value_of_information(payoffs: Payoffs) -> float | None:
    """The expected gain from learning the state before choosing; None without probabilities."""
    if (p := payoffs.probabilities) is None:
        return None
    gain = float(payoffs.values.max(axis=0) @ p - (payoffs.values @ p).max())
    return gain if gain > payoffs.round_off else 0.0


def dominated(payoffs: Payoffs) -> dict[str, str]:
    """Each strategy that another matches in every state and beats in one, with that other."""
    found = {}
    for strategy, row in zip(payoffs.strategies, payoffs.values, strict=True):
        lead = payoffs.values - row
        better = (lead >= 0).all(axis=1) & (lead > payoffs.round_off).any(axis=1)
        if better.any():
            found[strategy] = payoffs.strategies[np.where(better, lead.sum(axis=1), -1).argmax()]
    return found


def sweep_probabilities(payoffs: Payoffs) -> list[Stretch]:
    """Where the highest expected value changes hands as each state's probability goes from 0 to 1.

    The other states share the rest in their stated proportions, or equally if they have none.
    Expected values are then straight lines, and their crossings are found exactly.
    """
    count, stretches = len(payoffs.states), []
    for j, state in enumerate(payoffs.states if count > 1 else ()):
        others = np.arange(count) != j
        rest = others * (1.0 if payoffs.probabilities is None else payoffs.probabilities)
        rest = rest if rest.any() else others * 1.0
        start = payoffs.values @ (rest / rest.sum())
        slope, lower, noise = payoffs.values[:, j] - start, 0.0, payoffs.round_off
        while lower < 1:
            height = start + slope * lower
            level = height >= height.max() - noise
            leader = np.where(level, slope, -np.inf).argmax()
            steeper = ~level & (slope > slope[leader] + noise)
            crossings = (start[leader] - start[steeper]) / (slope[steeper] - slope[leader])
            upper = float(crossings.min(initial=1.0))
            upper = 1.0 if upper > 1 - _ROUND_OFF else upper
            tied = np.flatnonzero(level & (slope >= slope[leader] - noise))
            names = tuple(payoffs.strategies[i] for i in tied)
            stretches.append(Stretch(state, lower, upper, names))
            lower = upper
    return stretches
