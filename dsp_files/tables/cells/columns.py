"""Make columns, with a reader and their first values, out of rows of cells."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...request import Request
from ...validate import Floats
from ..step2_dialect import Dialect, Row, cells_at
from .numbers import NumberReader, assumed_mark, dissect, last_digit, proven_mark
from .stamps import StampReader, stamp_kind
from .words import is_unit, names_time, plain, seconds_in, split_unit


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
    role: str = "channel"
    key: str = ""  # a name that no other column has

    @property
    def title(self) -> str:
        """The name, or for want of one the position."""
        return self.name or self.heading or f"column {self.places[0] + 1}"

    @property
    def stamped(self) -> bool:
        """Whether it holds dates or clock times."""
        return isinstance(self.reader, StampReader)

    @cached_property
    def steps(self) -> Floats:
        """The differences between its first values."""
        return np.diff(self.head[np.isfinite(self.head)])

    @property
    def seconds(self) -> float | None:
        """Seconds in the unit that its heading gives: 'Time (ms)', 't_ms', 'millis'."""
        if self.unit:
            words = plain(self.unit).split()
            simple = len(words) > 1 and words[1] in ("since", "from", "utc")
            return seconds_in(words[0] if simple else self.unit)
        words, timed = plain(self.name).split(), names_time(self.name)
        found = (seconds_in(w) for w in reversed(words) if timed or w not in ("d", "h"))
        return next(filter(None, found), None) if timed or len(words) == 1 else None

    @property
    def restarts(self) -> bool:
        """Whether it falls, and always back to its first value."""
        landings = self.head[1:][np.diff(self.head) < 0]
        return landings.size > 0 and bool(np.all(landings == self.head[0]))

    @cached_property
    def step(self) -> float:
        """Its usual advance from row to row, even if it repeats values."""
        values = self.head[np.isfinite(self.head)]
        if values.size < 2:
            return 0.0
        lag = max(values.size // 8, 1)
        step = np.median(values[lag:] - values[:-lag]) / lag
        return float(step or (values[-1] - values[0]) / (values.size - 1))

    @property
    def runs_one_way(self) -> bool:
        """Whether it nearly always rises, or nearly always falls."""
        up, down = np.sum(self.steps > 0), np.sum(self.steps < 0)
        return bool(min(up, down) <= 0.1 * max(up, down))

    @property
    def ticks(self) -> bool:
        """Whether it moves by only a few different steps, as a clock's hand does."""
        return np.unique(self.steps).size <= min(12, 2 + self.steps.size // 8)

    def is_whole(self, low: int, high: int) -> bool:
        """Whether it holds only whole numbers in this range."""
        values = self.head[np.isfinite(self.head)]
        fits = (values % 1 == 0) & (values >= low) & (values <= high)
        return not self.stamped and bool(fits.all())

    def cells(self, rows: list[Row]) -> list[str]:
        """This column's text in each row."""
        first, last = self.places[0], self.places[-1] + 1
        return [" ".join(row[first:last]) for row in rows]


def read_columns(
    data: list[Row],
    kinds: dict[int, str],
    spare: list[int],
    names: Row,
    units: Row,
    dialect: Dialect,
    request: Request,
) -> tuple[list[Column], list[Column]]:
    """The columns that have values of these `kinds`, and those at `spare` places."""
    kinds, headings = dict(sorted(kinds.items())), dict(enumerate(names))
    for i in kinds:  # one cell cannot show that 20240314 is a date, but a column can
        name, unit = split_unit(headings.get(i, ""))
        timed = names_time(name) or "day" in plain(name) if name else i == min(kinds)
        wanted = request.channel in (name, f"column {i + 1}")
        if kinds[i] == "=" and timed and not (seconds_in(unit) or wanted):
            kinds[i] = _shared([stamp_kind(c) or "" for c in cells_at(data, i)]) or "="
    numbers = {i: [*filter(None, map(dissect, cells_at(data, i)))] for i in kinds}
    marks = {i: request.decimal or proven_mark(numbers[i]) for i in kinds}
    mark = next(filter(None, marks.values()), None)
    request.found.decimal = "," if dialect.paired else mark
    usual = ".," if dialect.separator == ";" else "."

    def column(i: int, kind: str, span: int = 1) -> Column:
        heading = headings.get(i, "") or kind[1:] * kind.startswith("=")
        name, unit = split_unit(heading)
        below = cells_at([units], i)[0]
        if unit and not is_unit(unit) and seconds_in(below):  # X(CH1) over Second
            name, unit = heading, ""
        own = numbers.get(i, [])
        reader: NumberReader | StampReader = StampReader(kind)
        if kind.startswith("="):
            suffixes = Counter(n.unit for n in own)
            suffix = suffixes.most_common(1)[0][0] if own else ""
            own_mark = "." if dialect.paired else marks.get(i) or mark
            own_mark = own_mark or assumed_mark(own, usual)
            reader = NumberReader(kind[1:], suffix, own_mark, usual, suffixes)
            if seconds_in(unit) and seconds_in(suffix) not in (None, seconds_in(unit)):
                request.notes.append(f"{heading!r} was read in {suffix}, as shown.")
            unit = suffix or unit
        cells = [" ".join(row[i : i + span]) for row in data if i in kinds]
        head = np.array(reader.read(cells), float)
        head[np.isinf(head)] = np.nan
        unit = unit or below or _unit_beside(data, i + span)
        places = tuple(range(i, i + span))
        return Column(places, heading, name, unit, reader, head, last_digit(own))

    columns = [
        column(i, "dateclock", 2)
        if (kinds[i], kinds.get(i + 1)) == ("date", "clock")
        else column(i, kinds[i])
        for i in kinds
        if (kinds.get(i - 1), kinds[i]) != ("date", "clock")
    ]
    return columns, [column(i, "=") for i in spare]


def _shared(cells: list[str]) -> str:
    """The text that nearly all the cells have, if there is one."""
    text, number = Counter(cells).most_common(1)[0]
    return text if number >= 0.95 * len(cells) else ""


def _unit_beside(data: list[Row], place: int) -> str:
    """A unit that every row repeats in a cell of its own: '10 ms 2.5 V'."""
    text = _shared(cells_at(data, place))
    labels = ("h", "d", "min", "S", "-")  # more often these mean something else
    return text if is_unit(text) and text not in labels else ""
