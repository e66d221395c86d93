"""Find the table among the first lines of a file: its rows and columns."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ..request import Request
from ..validate import Floats
from .cells.headings import find_headings
from .cells.numbers import NumberReader, assumed_mark, dissect, last_digit, proven_mark
from .cells.stamps import StampReader, stamp_kind
from .cells.stated import names_rate
from .cells.words import (
    COUNTER_WORD,
    MISSING,
    is_unit,
    names_time,
    plain,
    seconds_in,
    split_unit,
)
from .step2_dialect import Dialect, Row

_GARBLED_NUMBER = re.compile(r"(?i)([-+\ufffd]*\d|[^a-z]*\d[.,]\d)[^a-z]*")


@dataclass(eq=False)
class Column:
    """A column of values. A date and the clock time beside it make one column."""

    places: tuple[int, ...]
    heading: str
    name: str
    unit: str
    reader: NumberReader | StampReader
    head: Floats  # its values in the first rows
    digit: float  # the worth of the last digit written

    @property
    def title(self) -> str:
        """The name, or for want of one the position."""
        return self.name or self.heading or f"column {self.places[0] + 1}"

    @property
    def stamped(self) -> bool:
        """Whether it holds dates or clock times."""
        return isinstance(self.reader, StampReader)

    @property
    def steps(self) -> Floats:
        """The differences between its first values."""
        return np.diff(self.head[np.isfinite(self.head)])

    @property
    def step(self) -> float:
        """Its usual advance from row to row, even if it repeats values."""
        values = self.head[np.isfinite(self.head)]
        if values.size < 2:
            return 0.0
        lag = max(values.size // 8, 1)
        step = np.median(values[lag:] - values[:-lag]) / lag
        return float(step or (values[-1] - values[0]) / (values.size - 1))

    def cells(self, rows: list[Row]) -> list[str]:
        """This column's text in each row."""
        first, last = self.places[0], self.places[-1] + 1
        return [" ".join(row[first:last]) for row in rows]


@dataclass
class Layout:
    """Where the data are, and what stands around them."""

    first: int  # the line on which the data start
    width: int  # cells in an ordinary row
    widest: int  # cells that the headings allow for
    columns: list[Column]
    empty: dict[int, Column]  # named, but without values in the first rows
    around: list[Row]  # the rows, with their data blanked
    mark: str | None


def is_comment(row: Row) -> bool:
    """Whether the row is a remark, as opposed to a spreadsheet's #N/A."""
    start = row[0] if row else ""
    return start.startswith(("#", "%", "//")) and not MISSING.fullmatch(start)


def _kind(cell: str) -> str:
    """'' if missing, 'text', a kind of stamp, or '=' and a number's label."""
    if number := dissect(cell):
        return "=" + number.label
    return "" if MISSING.fullmatch(cell) else stamp_kind(cell) or "text"


def find_layout(lines: list[str], dialect: Dialect, request: Request) -> Layout:
    """Take the commonest pattern of values in a row to be that of the data."""
    rows = [dialect.split(line) for line in lines]
    size = max(map(len, rows))
    kinds = [[] if is_comment(row) else [*map(_kind, row)] for row in rows]
    kinds = [row + [""] * (size - len(row)) for row in kinds]
    patterns = [
        tuple((i, kind) for i, kind in enumerate(row) if kind not in ("", "text"))
        for row in kinds
    ]
    tally: dict[tuple[tuple[int, str], ...], float] = defaultdict(float)
    for pattern, row in zip(reversed(patterns), reversed(kinds), strict=True):
        if pattern:  # a row that starts with a word is more often a setting
            tally[pattern] += len(pattern) ** 0.5 / (4 if row[0] == "text" else 1)
    if not tally:
        raise ValueError(
            "it holds no rows of numbers: export the data as CSV, xlsx or WAV."
        )
    core = dict(max(tally.items(), key=lambda item: item[1])[0])
    first = _first_row(rows, kinds, core)
    body = [r for r in range(first, len(rows)) if _fits(kinds[r], core)]
    data = [rows[r] for r in body]
    width = Counter(map(len, data)).most_common(1)[0][0]
    found = core | _sparse_columns(kinds, body, core, max(width, len(data[0])))
    places = sorted(found)
    above = lines[:first]
    if above and _is_spoilt(rows[first - 1]):
        request.notes.append(
            f"{above.pop()[:40]!r}, just above the data, is neither headings nor a "
            "whole row and was skipped."
        )
    headings, units = find_headings(above, dialect, places, width)
    if _alternates(above, data):
        request.notes.append("its rows may alternate between channels; all were read.")
    for i in places:  # one cell cannot show that 20240314 is a date, but a column can
        name, unit = split_unit(headings.get(i, ""))
        timed = names_time(name) or "day" in plain(name) if name else i == places[0]
        if found[i] == "=" and timed and not seconds_in(unit):
            found[i] = _shared([stamp_kind(c) or "" for c in _cells(data, i)]) or "="

    numbers = {
        i: [n for row in data if i < len(row) and (n := dissect(row[i]))]
        for i in places
    }
    marks = {i: request.decimal or proven_mark(numbers[i]) for i in places}
    mark = next(filter(None, marks.values()), None)
    usual = ".," if dialect.separator == ";" else "."

    def column(i: int, kind: str, span: int = 1) -> Column:
        heading = headings.get(i, "") or kind[1:] * kind.startswith("=")
        name, unit = split_unit(heading)
        reader: NumberReader | StampReader = StampReader(kind)
        if kind.startswith("="):
            own = numbers.get(i, [])
            suffix = Counter(n.unit for n in own).most_common(1)[0][0] if own else ""
            own_mark = "." if dialect.paired else marks.get(i) or mark
            own_mark = own_mark or assumed_mark(own, usual)
            reader = NumberReader(kind[1:], suffix, own_mark, usual)
            unit = suffix or unit
        cells = [" ".join(row[i : i + span]) for row in data]
        head = np.array(reader.read(cells))
        head[np.isinf(head)] = np.nan
        cover, digit = tuple(range(i, i + span)), last_digit(numbers.get(i, []))
        unit = unit or units.get(i, "") or _unit_beside(data, i + span)
        return Column(cover, heading, name, unit, reader, head, digit)

    columns = [
        column(i, "dateclock", 2)
        if (found[i], found.get(i + 1)) == ("date", "clock")
        else column(i, found[i])
        for i in places
        if (found.get(i - 1), found[i]) != ("date", "clock")
    ]
    empty = {
        i: column(i, "=")
        for i in headings
        if headings[i]
        and i < size
        and i not in found
        and all(kinds[r][i] != "text" for r in body)
    }
    around = [list(row) for row in rows]
    varying = {i for c in columns if np.any(c.head != c.head[0]) for i in c.places}
    for r in body:  # a constant may be a setting under its name
        hidden = varying if r == body[0] else found
        around[r] = [cell * (i not in hidden) for i, cell in enumerate(rows[r])]
    widest = max(width, len(headings), places[-1] + 1)
    return Layout(first, width, widest, columns, empty, around, mark)


def _cells(rows: list[Row], place: int) -> list[str]:
    return [row[place] if place < len(row) else "" for row in rows]


def _shared(cells: list[str]) -> str:
    """The text that nearly all the cells have, if there is one."""
    text, number = Counter(cells).most_common(1)[0]
    return text if number >= 0.95 * len(cells) else ""


def _unit_beside(data: list[Row], place: int) -> str:
    """A unit that every row repeats in a cell of its own: '10 ms 2.5 V'."""
    text = _shared(_cells(data, place))
    labels = ("h", "d", "min", "S", "-")  # more often these mean something else
    return text if is_unit(text) and text not in labels else ""


def _is_spoilt(row: Row) -> bool:
    """Whether a line that is not data starts as data would."""
    start = row[0] if row and not is_comment(row) else ""
    numeric = _GARBLED_NUMBER.fullmatch(start) and not stamp_kind(start)
    return bool(numeric) and not any(map(names_time, row))


def _alternates(above: list[str], data: list[Row]) -> bool:
    """Whether the file says, or a column of a few names shows, that rows take turns."""
    for place in range(len(data[0]) if len(data) > 20 else 0):
        cells = _cells(data, place)
        names = set(cells)
        few = len(names) < 7 and all(_kind(name) == "text" for name in names)
        if few and sum(a != b for a, b in pairwise(cells)) > 0.6 * len(cells):
            return True
    return bool(re.search(r"(?i)alternate lines|interleaved", " ".join(above)))


def _fits(kinds: list[str], core: dict[int, str]) -> bool:
    """Whether a row has some of the data's values, and nothing else in their place."""
    return any(kinds[i] for i in core) and all(kinds[i] in ("", core[i]) for i in core)


def _first_row(rows: list[Row], kinds: list[list[str]], core: dict[int, str]) -> int:
    """The row on which the data start."""
    lead = min(core)
    full = [r for r, row in enumerate(kinds) if all(row[i] == core[i] for i in core)]
    first = full[0]
    # Numbers above the headings are settings, or the tail of an earlier run.
    named = ["text" in kinds[r][:lead] for r in full]
    for n, (above, r) in enumerate(pairwise(full[:60])):
        for between in range(above + 1, r):
            if all(kinds[between][i] == "text" for i in core):
                words = plain(" ".join(rows[between]))
                heading = names_time(words) or COUNTER_WORD.match(words)
                few = n < 3 and rows[between] not in rows[:above]
                if (
                    (all(named[: n + 1]) and not named[-1])
                    or (few and heading and len(core) > 1)
                    or (n == 0 and any(map(names_rate, rows[above - 1])))
                ):
                    first = r
    # Rows with a value missing or spoilt still belong to the data.
    for r in range(first - 1, -1, -1):
        row = rows[r]
        if not any(row):
            continue
        if len(row) <= max(core) or is_comment(row) or "text" in kinds[r][:lead]:
            break
        present = [kinds[r][i] for i in core]
        headed = r > 0 and all(kinds[r - 1][i] == "text" for i in core)
        if "text" not in present:
            belongs = bool(row[lead].strip("-")) or (r > 0 and any(present))
        elif present[0] == "text":
            belongs = headed and "=" in present and bool(re.search(r"\d", row[lead]))
        else:
            belongs = headed and bool(present[0])
        if not belongs or any(kinds[r][i] not in ("", "text", core[i]) for i in core):
            break
        first = r
    return first


def _sparse_columns(
    kinds: list[list[str]], body: list[int], core: dict[int, str], width: int
) -> dict[int, str]:
    """Columns with values in only some rows, unless they are a list of settings."""
    found = {}
    for i in set(range(width)) - set(core):
        filled = [r for r in body if kinds[r][i] == "="]
        labelled = i > 0 and any(kinds[r][i - 1] == "text" for r in filled)
        worded = sum(kinds[r][i] == "text" for r in body)
        if len(filled) > max(2, worded) and not (
            labelled and filled[-1] < body[0] + 60
        ):
            found[i] = "="
    return found
