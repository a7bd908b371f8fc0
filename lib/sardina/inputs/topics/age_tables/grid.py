"""Placing a table by year and age on the years and ages of an assessment."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NoReturn

import numpy as np
from numpy.typing import NDArray

from sardina.inputs.errors import InputError, Problem
from sardina.inputs.stock import Stock
from sardina.inputs.topics.compositions import class_matrix
from sardina.language import tr
from sardina.models.age.population import Array


@dataclass(eq=False)
class Grid:
    """``warnings`` gathers whatever was left out, pooled or filled in."""

    stock: Stock
    years: NDArray[np.int64]
    ages: NDArray[np.int64]
    warnings: list[Problem] = field(default_factory=list)
    pooled: bool = False

    def warn(self, key: str, fault: str, mend: str = "") -> None:
        self.warnings.append(self.stock.problem(key, fault, mend))

    def refuse(self, key: str, fault: str, mend: str) -> NoReturn:
        raise InputError(self.stock.problem(key, fault, mend))

    def listed(self, years: Iterable[int]) -> str:
        names = [self.stock.season(int(year)) for year in years]
        return ", ".join(names if len(names) <= 10 else [*names[:9], "…", names[-1]])

    def blank(self) -> Array:
        return np.full((len(self.years), len(self.ages)), np.nan)

    def report_outside(self, kind: str, years: Iterable[int]) -> None:
        if outside := sorted(set(years) - set(self.years)):
            fault = tr(
                "These years have no total catch, so they are left out: {years}.",
                years=self.listed(outside),
            )
            self.warn(f"tables.{kind}", fault, tr("Add their catch to use them."))

    def numbers(self, kind: str, survey: str | None = None) -> Array:
        """Numbers at age in the table's unit, with older fish pooled into the last age."""
        frame, key = (
            class_matrix(self.stock, kind, survey).frame.dropna(how="all"),
            f"tables.{kind}",
        )
        first, last = self.ages[0], self.ages[-1]
        self.report_outside(kind, frame.index)
        frame = frame[frame.index.isin(self.years)]
        top = self.stock.tables[kind].plus_group
        if top is not None and top < last:
            fault = tr("The table's plus group, {age:g}+, is below the last age.", age=top)
            self.refuse(key, fault, tr("Lower biology.last_age to that age."))
        if (frame.to_numpy()[:, frame.columns < first] > 0).any():
            fault = tr("Fish younger than {age} are left out of the ages.", age=first)
            self.warn(key, fault, tr("Lower biology.first_age to count them."))
        inside = frame.reindex(columns=self.ages.astype(float))
        if (older := frame.loc[:, frame.columns > last].sum(axis=1)).any():
            inside[float(last)] = inside[float(last)].fillna(0) + older
            self.pooled = True
            self.warn(key, tr("Fish older than {age} are pooled with that age.", age=last))
        if len(partial := inside.index[inside.isna().any(axis=1)]):
            fault = tr(
                "An age without a value counts as no fish in these years: {years}.",
                years=self.listed(partial),
            )
            self.warn(key, fault, tr("Give each a value; write 0 for no fish."))
        inside = inside.fillna(0)
        return np.array(inside[inside.sum(axis=1) > 0].reindex(self.years), float)

    def weights(self, kind: str) -> Array:
        """Kilograms. A gap takes the mean of its age over the years that have one."""
        frame = class_matrix(self.stock, kind).frame.reindex(columns=self.ages.astype(float))
        frame, key = frame * self.stock.factor(kind, "weight", "kg"), f"tables.{kind}"
        means, inside = frame.mean(), frame.reindex(self.years)
        if means.isna().any():
            ages = ", ".join(map(str, self.ages[means.isna()]))
            fault = tr("These ages have no weight in any year: {ages}.", ages=ages)
            self.refuse(key, fault, tr("Add them, or narrow the ages of 'biology'."))
        if len(partial := inside.index[inside.isna().any(axis=1)]):
            fault = tr(
                "A missing weight takes the mean of its age in these years: {years}.",
                years=self.listed(partial),
            )
            self.warn(key, fault, tr("Add the weights if they are known."))
        return np.array(inside.fillna(means), float)
