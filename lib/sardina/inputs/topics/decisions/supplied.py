"""Payoff tables from the stock's own file."""

import re
from collections.abc import Callable

import numpy as np
import pandas as pd

from sardina.inputs.errors import InputError, Problem
from sardina.inputs.stock import UNSTATED, Stock
from sardina.inputs.tables.grid import place
from sardina.inputs.tables.headers import normalise
from sardina.inputs.topics.decisions.simulated import SIMULATED
from sardina.language import tr
from sardina.management.decisions import SUM_TOLERANCE, Array, Payoffs

_MOST = 200  # tables, and strategies or states in one
_LARGEST = 1e30
_PROBABILITY = re.compile(r"(p|pr|probs?)(_i|_state|_estado)?|(\w+_)?probabili[a-z]+(_\w+)?")
_IN_HEADER = re.compile(r"(?:p\w*\s*=\s*)(\d*[.,]?\d+)\s*(%?)", re.IGNORECASE)
# What spreadsheets add beside or under payoffs. Read as a state, it would change the choice.
_SUMMARY = re.compile(
    r"expected(_\w+)?|valor_esperado|ev|ve|emv|var|variance|varianza|total|sum|suma|"
    r"maximin|maximax|minimax(_regret)?|(max_|maximum_)?regret"
)
_MAYBE_SUMMARY: dict[str, Callable[..., Array]] = {
    r"min|minimum|minimo|worst|peor": np.min,
    r"max|maximum|maximo|best|mejor": np.max,
    r"mean|average|media|promedio": np.mean,
}


def supplied_payoffs(stock: Stock) -> list[Payoffs]:
    """The tables of the stock's own file, in its order, or `InputError`."""
    if "payoffs" not in stock.tables:
        return []
    frame = stock.table("payoffs")
    names = frame.pop("table") if "table" in frame else pd.Series("payoffs", frame.index)
    if names.nunique() > _MOST:
        fault = tr("There are more than {limit} tables.", limit=_MOST)
        raise _refusal(stock, "", fault, tr("Split them among several stock folders."))
    tables, problems = [], list[Problem]()
    for name, rows in frame.groupby(names, sort=False):
        try:
            tables.append(_table(stock, str(name), rows))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*problems[:20])
    return tables


def typed_states(stock: Stock) -> dict[str, str]:
    """Each supplied state's header as typed, without its brackets, unless it is an identifier."""
    headers = stock.tables["payoffs"].headers if "payoffs" in stock.tables else {}
    typed = {name: re.sub(r"\s*[(\[].*", "", text) for name, text in headers.items()}
    return {n: text for n, text in typed.items() if n not in ("table", "strategy") and text != n}


def _refusal(stock: Stock, where: str, fault: str, mend: str) -> InputError:
    return InputError(Problem(stock.tables["payoffs"].path, where, fault, mend))


def _table(stock: Stock, name: str, rows: pd.DataFrame) -> Payoffs:
    first = place(rows.index[0])
    if name.startswith(SIMULATED):
        fault = tr("Names that start with '{start}' are kept for simulations.", start=SIMULATED)
        raise _refusal(stock, first, fault, tr("Rename the table."))
    # A column that a table leaves wholly blank belongs to another table of the file.
    everywhere = stock.tables["payoffs"].frame
    states = [c for c in rows if c != "strategy"]
    states = [c for c in states if rows[c].notna().any() or everywhere[c].isna().all()]
    chances = rows["strategy"].map(lambda text: bool(_PROBABILITY.fullmatch(normalise(text))))
    body = rows[~chances]
    if not (2 <= len(body) <= _MOST and 2 <= len(states) <= _MOST):
        fault = tr(
            "The table '{name}' needs from 2 to {limit} strategies and states, "
            "but has {strategies} and {states}.",
            name=name,
            limit=_MOST,
            strategies=len(body),
            states=len(states),
        )
        mend = tr("Give each strategy a row, and each state of nature a column of plain numbers.")
        raise _refusal(stock, first, fault, mend)
    _refuse_summaries(stock, body, states)
    _require_cells(stock, rows, states)
    return Payoffs(
        name,
        tuple(body["strategy"]),
        tuple(map(str, states)),
        body[states].to_numpy(float),
        _probabilities(stock, rows[chances], states),
        unit=_unit(stock, states),
        family=name,
    )


def _refuse_summaries(stock: Stock, body: pd.DataFrame, states: list[str]) -> None:
    values = body[states].to_numpy(float)
    rows = [place(row) for row in body.index]
    columns = [place(body.index[0], state) for state in states]
    for names, places, lines in ((states, columns, values.T), (body["strategy"], rows, values)):
        words = [normalise(name) for name in names]
        plain = [not re.fullmatch("|".join([_SUMMARY.pattern, *_MAYBE_SUMMARY]), w) for w in words]
        for name, word, where, line in zip(names, words, places, lines, strict=True):
            if _SUMMARY.fullmatch(word) or any(
                re.fullmatch(pattern, word)
                and sum(plain) > 1
                and np.allclose(line, summary(lines[plain], axis=0), rtol=1e-3, atol=0)
                for pattern, summary in _MAYBE_SUMMARY.items()
            ):
                fault = tr("'{name}' looks like a summary of the payoffs.", name=name)
                mend = tr("Remove it, or rename it if it is a state or a strategy.")
                raise _refusal(stock, where, fault, mend)


def _require_cells(stock: Stock, rows: pd.DataFrame, states: list[str]) -> None:
    path, problems, seen = stock.tables["payoffs"].path, [], dict[str, int]()
    for row, name, line in zip(rows.index, rows["strategy"], rows[states].to_numpy(), strict=True):
        if (first := seen.setdefault(name, row)) != row:
            fault = tr(
                "Rows {first} and {second} are both for {key}.", first=first, second=row, key=name
            )
            mend = tr("Keep one, or tell their tables apart in a column named 'table'.")
            problems.append(Problem(path, place(row, "strategy"), fault, mend))
        for state, value in zip(states, line, strict=True):
            if np.isnan(value):
                fault = tr("The table is incomplete: '{name}' has no value here.", name=name)
                mend = tr("Fill it in, or remove the row or the column.")
            elif abs(value) > _LARGEST:
                fault = tr("'{value}' is too large.", value=value)
                mend = tr("Correct it, or use a larger unit.")
            else:
                continue
            problems.append(Problem(path, place(row, state), fault, mend))
    if problems:
        raise InputError(*problems)


def _probabilities(stock: Stock, rows: pd.DataFrame, states: list[str]) -> Array | None:
    """From a row named probability, or from headers such as ``Warm (p = 0.4)``."""
    notes = stock.tables["payoffs"].header_units
    headed = [_IN_HEADER.fullmatch(notes.get(state, "")) for state in states]
    where = place(rows.index[-1]) if len(rows) else tr("header row")
    if len(rows) + any(headed) > 1:
        fault = tr("The probabilities are given more than once.")
        raise _refusal(stock, where, fault, tr("Keep one row of probabilities for each table."))
    if len(rows):
        p = rows[states].to_numpy(float)[0] / (100 if "%" in rows["strategy"].iloc[0] else 1)
    elif all(headed):
        p = np.array([float(m[1].replace(",", ".")) / (100 if m[2] else 1) for m in headed if m])
    elif any(headed):
        fault = tr("'{name}' has no probability.", name=states[headed.index(None)])
        raise _refusal(stock, where, fault, tr("Give one for every state, or for none."))
    else:
        return None
    if (p < 0).any():
        fault = tr("The probability of '{name}' is negative.", name=states[p.argmin()])
        raise _refusal(stock, where, fault, tr("Give a number from 0 to 1."))
    if abs(p.sum() - 1) > SUM_TOLERANCE:
        fault = tr("The probabilities sum to {total:g}, not to 1.", total=p.sum())
        mend = tr("Correct them; write a third as 0.333333.")
        if abs(p.sum() - 100) < 1:
            mend = tr("For percentages, name the row 'probability (%)'.")
        raise _refusal(stock, where, fault, mend)
    return np.asarray(p, dtype=float)


def _unit(stock: Stock, states: list[str]) -> str:
    stated = {stock.unit("payoffs", state) for state in states} - {UNSTATED}
    units = sorted(unit for unit in stated if not _IN_HEADER.fullmatch(unit))
    if len(units) > 1:
        fault = tr("The states of one table have different units: {units}.", units=", ".join(units))
        mend = tr("Give them all the same unit. Brackets in a header are read as its unit.")
        raise InputError(stock.problem("tables.payoffs.units", fault, mend))
    return units[0] if units else UNSTATED
