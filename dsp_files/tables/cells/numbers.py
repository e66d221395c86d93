"""Read numbers as people write them: 1,5 or 1 234.5 or (2.5) or 'x: 20 mV'."""

import math
import re
import statistics
import unicodedata
from collections.abc import Collection
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from .words import PREFIXES, seconds_in

DIGITS = r"(?:\d+(?:[ '’]\d{3}(?!\d))*(?:[.,]\d+)*\.?|[.,]\d+)(?:[eE][-+]?\d+)?"
_CELL = re.compile(
    r"(?:(?P<label>[^\W\d][\w ()\[\]/]{0,30}?) ?[:=]\s*)?'?"
    rf"(?P<sign>[-+(]?) ?[$€£]?(?P<digits>{DIGITS})(?P<after>[-)]?)"
    r" ?(?P<unit>(?:[^\W\d_]|[%°€])+(?:/[^\W\d_]+\^?\d?)?)?'?"
)
_FORMS = {
    mark: re.compile(
        rf"(\d*|[1-9]\d{{0,2}}([{other} '’]\d{{3}})+)([{mark}]\d*)?([eE][-+]?\d+)?"
    )
    for mark, other in (".,", ",.")
}


class Number(NamedTuple):
    """A numeric cell, taken apart."""

    label: str
    sign: int
    digits: str
    unit: str


@lru_cache(maxsize=4096)
def dissect(cell: str) -> Number | None:
    """The parts of a numeric cell; None for any other."""
    if not cell.isascii():
        cell = re.sub("[−–]", "-", unicodedata.normalize("NFKC", cell))
    if "D" in cell:  # Fortran's exponent
        cell = re.sub(r"(?<=[\d.])D(?=[-+]\d+$)", "E", cell)
    found = _CELL.fullmatch(cell) if len(cell) < 400 else None
    if not found or (found["sign"] == "(") != (found["after"] == ")"):
        return None
    if not any(form.fullmatch(found["digits"]) for form in _FORMS.values()):
        return None
    sign = -1 if found["sign"] == "-" or found["after"] else 1
    return Number(found["label"] or "", sign, found["digits"], found["unit"] or "")


def to_float(digits: str, mark: str) -> float:
    """The value of `digits` under decimal `mark`, or under the only mark that fits."""
    for each in (mark, ".", ","):
        if _FORMS[each].fullmatch(digits):
            return float(re.sub(rf"[^\d{each}eE+-]", "", digits).replace(",", "."))
    return math.nan


def last_digit(numbers: list[Number]) -> float:
    """The worth of the last digit that is usually written: 0.01 for 2.50."""
    places = []
    for number in numbers:
        mantissa, _, exponent = number.digits.lower().partition("e")
        decimals = re.search(r"[.,](\d*)$", mantissa)
        places.append(int(exponent or 0) - (len(decimals[1]) if decimals else 0))
    return 10.0 ** min(statistics.median_low(places), 99) if places else math.inf


def proven_mark(numbers: list[Number]) -> str | None:
    """The decimal mark shown by numbers that can be read only one way."""
    fits = ([m for m in ".," if _FORMS[m].fullmatch(n.digits)] for n in numbers)
    votes = [marks[0] for marks in fits if len(marks) == 1]
    return statistics.mode(votes) if votes else None


def assumed_mark(numbers: list[Number], usual: str) -> str | None:
    """The mark of numbers like 1.234, which prove none; None if no mark occurs."""
    marked = [n.digits for n in numbers if re.search("[.,]", n.digits)]
    if not marked:
        return None
    mark = "," if "," in marked[0] else "."
    # Beside 987, a number like 1.012 is more likely a thousand and twelve.
    hundreds = any(len(n.digits) == 3 for n in numbers)
    whole = [int(re.sub(r"\D", "", n.digits)) for n in numbers]
    if hundreds and len(whole) > 10 and whole == sorted(whole):
        return "." if mark == "," else ","  # a count that passes a thousand
    if mark not in usual or hundreds:
        raise ValueError(
            f"the '{mark}' in {marked[0]} could be a decimal mark or separate "
            'thousands: pass decimal="," or decimal=".".'
        )
    return mark


@dataclass
class NumberReader:
    """Reads the cells of one column, which share a label, unit and decimal mark."""

    label: str
    unit: str
    mark: str | None
    usual_marks: str
    suffixes: Collection[str] = ()  # those in its first rows

    def read(self, cells: list[str]) -> list[float]:
        """The cells' values, with NaN for any cell that is not of this kind."""
        if self.mark is None:
            numbers = [n for n in map(dissect, cells) if n and n.label == self.label]
            self.mark = proven_mark(numbers) or assumed_mark(numbers, self.usual_marks)
        return [self._value(cell) for cell in cells]

    def _value(self, cell: str) -> float:
        if not self.label and (self.mark != "," or "." not in cell):
            try:
                return float(cell.replace(",", ".") if self.mark == "," else cell)
            except ValueError:
                pass
        number = dissect(cell)
        if number is None or number.label != self.label:
            return math.nan
        value = number.sign * to_float(number.digits, self.mark or ".")
        return value * self._factor(number.unit)

    def _factor(self, unit: str) -> float:
        """What turns a value in `unit` into one in the column's unit."""
        if unit in ("", self.unit):
            return 1.0
        if unit in ("M", "G") and not self.unit and not {"k", "K"} & {*self.suffixes}:
            return math.nan  # a flag, since the values never pass through the thousands
        if (theirs := seconds_in(unit)) and (ours := seconds_in(self.unit)):
            return theirs / ours
        sizes = {"": 1.0, **PREFIXES}
        for prefix, size in sizes.items():
            rest = unit.removesuffix(base := self.unit.removeprefix(prefix))
            if self.unit == prefix + base and unit == rest + base and rest in sizes:
                return sizes[rest] / size
        return math.nan
