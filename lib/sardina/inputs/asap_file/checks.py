"""Refusing a .dat file, at the first place where it went wrong.

One missing or extra number shifts all that follow, so the reading may fail far below the cause.
Rows of the wrong length, comments inside a field and impossible values each point nearer to it.
"""

from collections.abc import Iterable
from itertools import pairwise
from math import prod

import numpy as np

from sardina.inputs.asap_file.rules import Rule, linked_rules, plain_rules, weight_rules
from sardina.inputs.asap_file.stream import Stream
from sardina.inputs.errors import InputError, Problem
from sardina.language import mark, tr

_Found = tuple[int, Problem]
_SHOWN = 10
_LOOK = mark("Look here and just above for a missing or extra number, or a wrong count.")
# Fields whose values usually each have a comment, and those whose rows may.
_LISTS = ("pointers", "f_ages", "phases", "other")
_ROWS = ("block", "selectivity", "index_selectivity", "f_steps", "q_steps")


def check(stream: Stream) -> None:
    """Raise an `InputError` unless the file is aligned and a fit can use its values."""
    if stream.stop:
        raise InputError(*_cause(stream, stream.stop[0]), stream.stop[1])
    if _slipped(stream):
        raise InputError(*_cause(stream, stream.starts["check"]))
    for rules in (plain_rules, linked_rules, weight_rules):
        if found := _broken(stream, rules(stream.values)):
            raise InputError(*(problem for _, problem in found[:_SHOWN]))


def _broken(stream: Stream, rules: Iterable[Rule]) -> list[_Found]:
    found = []
    for key, broken, mend, fault in rules:
        bad = np.flatnonzero(np.broadcast_to(broken, stream.shapes[key]))
        if not bad.size:
            continue
        at = stream.starts[key] + int(bad[0])
        value = stream.words[at][:40]
        if not fault and bad.size == 1:
            fault = tr("The value {value} cannot be used.", value=value)
        elif not fault:
            fault = tr("{count} values cannot be used, first {value}.", count=bad.size, value=value)
        found.append((at, stream.problem(at, fault, mend)))
    return sorted(found, key=lambda pair: pair[0])


def _cause(stream: Stream, end: int) -> list[Problem]:
    """The earliest sign of trouble before ``end``, if there is one."""
    signs = [_ragged(stream, end), _interrupted(stream, end)]
    rules = (rule._replace(mend=tr(_LOOK)) for rule in plain_rules(stream.values))
    signs += _broken(stream, rules)[:1]
    found = sorted(filter(None, signs), key=lambda pair: pair[0])[:1]
    return _doubled(stream, found[0][0] if found else end) or [problem for _, problem in found]


def _doubled(stream: Stream, end: int) -> list[Problem]:
    """A slip passes unseen through fields of one number, so look back along them for a pair."""
    above = [at for at in stream.comments if at <= end]
    for at, after in reversed(list(pairwise(above))):
        if after - at == 1:
            continue
        key = stream.field_at(at)
        if after - at == 2 and (prod(stream.shapes[key]) == 1 or key in ("phases", "other")):
            fault = tr("There are two numbers here where one seems to be due.")
            return [stream.problem(at, fault, tr(_LOOK))]
        break
    return []


def _rows(stream: Stream, end: int) -> Iterable[tuple[int, int, int, int]]:
    """Each line's position, length, column and due length, in tables written a row to a line."""
    _, starts, lengths = np.unique(stream.lines, return_index=True, return_counts=True)
    for key, shape in stream.shapes.items():
        first = stream.starts[key]
        inside = (first <= starts) & (starts < min(first + prod(shape), end))
        if len(shape) > 1 and inside.sum() > 2 and np.mean(lengths[inside] == shape[-1]) > 0.6:
            for at, length in zip(starts[inside].tolist(), lengths[inside].tolist(), strict=True):
                yield at, length, (at - first) % shape[-1], shape[-1]


def _slipped(stream: Stream) -> bool:
    """Whether rows are out of step in a commented file: two slips can spare the check value."""
    rows = _rows(stream, len(stream.words))
    astray = any(column and length == due > 2 for _, length, column, due in rows)
    return astray and len(stream.comments) > 20 and bool(_cause(stream, stream.starts["check"]))


def _ragged(stream: Stream, end: int) -> _Found | None:
    for at, length, column, due in _rows(stream, end):
        if not column and length != due and at + length < len(stream.words):
            fault = tr("This row has {found} numbers, not {due}.", found=length, due=due)
            return at, stream.problem(at, fault, tr("Add the missing ones, or remove the extra."))
    return None


def _interrupted(stream: Stream, end: int) -> _Found | None:
    """The numbers between the first comment that falls inside a field and the comment before."""
    before = 0
    for at in stream.comments:
        if at > end:
            break
        key = stream.field_at(at)
        shape = stream.shapes[key]
        if key in _LISTS or key in _ROWS or key.endswith("_prior"):
            shape = shape[-1:] if len(shape) > 1 else ()
        if (at - stream.starts[key]) % max(prod(shape[-2:]), 1):
            fault = tr(
                "The numbers from here to line {line} do not fill whole fields: there are {count}.",
                line=stream.lines[at - 1],
                count=at - before,
            )
            # A row of the wrong length, in the same field, is the more exact sign.
            first = stream.field_at(before)
            last = min(at, stream.starts[first] + prod(stream.shapes[first]))
            ragged = _ragged(stream, end)
            if ragged and before <= ragged[0] < last:
                return ragged
            return before, stream.problem(before, fault, tr(_LOOK))
        before = at
    return None
