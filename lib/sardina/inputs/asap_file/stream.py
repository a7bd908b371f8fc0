"""The numbers of a .dat file, dealt out to its fields, each remembering its line."""

import re
from math import isfinite, prod
from pathlib import Path

import numpy as np

from sardina.inputs.asap_file.fields import CHECK_VALUE, COUNTS, FIELDS
from sardina.inputs.errors import InputError, Problem
from sardina.language import tr
from sardina.models.age.population import Array

_NUMBER = re.compile(r"[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?", re.ASCII)
_LONGEST_PROJECTION = 1000


class Stream:
    """A position counts numbers from the start of the file.

    ``values`` holds the fields that could be read, and ``stop`` the position and the problem that
    ended the reading early. ``comments`` are the positions that follow a comment line.
    """

    def __init__(self, path: Path, text: str) -> None:
        self.path = path
        self.words: list[str] = []
        self.comments: list[int] = []
        lines: list[int] = []
        for number, line in enumerate(text.split("\n"), 1):
            data, comment, _ = line.partition("#")
            words = data.split()
            if comment and not words and self.comments[-1:] != [len(lines)]:
                self.comments.append(len(lines))
            self.words += words
            lines += [number] * len(words)
        if not lines:
            fault = tr("The file holds no numbers.")
            raise InputError(Problem(path, "", fault, tr("Give the .dat input file of ASAP 3.")))
        self.lines = np.array(lines)
        self.values: dict[str, Array] = {}
        self.starts: dict[str, int] = {}
        self.shapes: dict[str, tuple[int, ...]] = {}
        self.stop = self._deal()

    def field_at(self, position: int) -> str:
        return [key for key, start in self.starts.items() if start <= position][-1]

    def problem(self, position: int, fault: str, mend: str, key: str = "") -> Problem:
        line = self.lines[min(position, len(self.lines) - 1)]
        label = tr(FIELDS[key or self.field_at(position)].label)
        place = tr("line {line}, field '{field}'", line=line, field=label)
        return Problem(self.path, place, fault, mend)

    def _deal(self) -> tuple[int, Problem] | None:
        counts: dict[str, int] = {}
        at = 0
        for key, field in FIELDS.items():
            shape = field.sizes(counts)
            self.starts[key], self.shapes[key], size = at, shape, prod(shape)
            words = self.words[at : at + size]
            for i, word in enumerate(words, at):
                if not (_NUMBER.fullmatch(word) and isfinite(float(word))):
                    fault = tr("'{word}' is not a number.", word=word[:40])
                    return i, self.problem(i, fault, _mend(word))
            numbers = np.array([float(word) for word in words])
            if key != "check" and CHECK_VALUE in numbers:
                at += numbers.tolist().index(CHECK_VALUE)
                fault = tr("The check value -23456 comes too soon, so numbers are missing.")
                return at, self.problem(at, fault, tr("Look for the gap in or above this field."))
            if len(words) < size:
                fault = tr(
                    "The file ends after {found} of this field's {size} numbers.",
                    found=len(words),
                    size=size,
                )
                mend = tr("Check that the file is complete, and that its counts are right.")
                return len(self.words), self.problem(len(self.words), fault, mend)
            if key == "check" and numbers[0] != CHECK_VALUE:
                fault = tr("The check value is {word}, not -23456.", word=words[0][:40])
                return at, self.problem(at, fault, tr("Look for extra numbers above it."))
            if key in COUNTS or key == "final_year":
                last = counts.get("first_year", 0) + counts.get("years", 0) - 1
                # With projections off, an earlier year only means that there are no rows.
                earliest = last if self.values.get("project") == 1 else -9999
                low, high = COUNTS.get(key, (earliest, last + _LONGEST_PROJECTION))
                if numbers[0] % 1 or not low <= numbers[0] <= high:
                    fault = tr("The value {value} cannot be used.", value=words[0][:40])
                    mend = tr("Give a whole number from {low} to {high}.", low=low, high=high)
                    return at, self.problem(at, fault, mend)
                counts[key] = int(numbers[0])
                counts["ahead"] = max(counts[key] - last, 0)
            self.values[key] = numbers.reshape(shape)
            at += size
        return None


def _mend(word: str) -> str:
    if re.search("[,;]", word):
        return tr("Separate numbers with spaces, and write decimals with a point.")
    if re.fullmatch(r"[+-]?[\d.]+([dD][+-]?|[*+-])[\d.]+", word):
        return tr("Write out each number, as in 0.0015 or 1.5e-3, not in Fortran's style.")
    return tr("Write a number, or put # before a comment.")
