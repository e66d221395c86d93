"""Turn the data lines of a table into arrays, a block at a time."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from ..request import Request, count
from ..validate import Floats
from .cells.columns import Column
from .cells.numbers import NumberReader, dissect
from .cells.words import MISSING
from .step1_text import Source
from .step2_dialect import Row
from .step3_layout import Layout, is_comment

_FOOTER_LINES = 30


@dataclass
class RowReader:
    """Reads the signal column, and the `lead` column that places or marks the rows."""

    layout: Layout
    signal: Column
    lead: Column
    rows: int = 0
    skipped: Counter[str] = field(default_factory=Counter)  # empty, words or other
    below: Counter[str] = field(default_factory=Counter)  # those under the last row
    example: str = ""

    def blocks(
        self, head: list[str], source: Source, request: Request
    ) -> Iterator[tuple[Floats, Floats]]:
        """Positions and values of all the rows; NaN marks what is missing."""
        if source.arrays:
            t, x = (source.arrays[c.places[0]] for c in (self.lead, self.signal))
            for i in range(self.layout.first - source.top, len(x), 1 << 16):
                rows = slice(i, i + (1 << 16))
                yield np.array(t[rows], float), np.array(x[rows], float)
            return
        text = "\n".join(head[self.layout.first :])
        while following := source.block():
            yield self._read(text)
            text = self.layout.dialect.clean(following)
        yield self._read(_without_cut_line(text, request.notes))

    def report(self, request: Request) -> None:
        """Say what was skipped."""
        if stray := self.skipped["words"] + self.skipped["other"]:
            skipped = f"{count(stray, 'line')} not data and skipped"
            skipped += f", such as {self.example[:40]!r}"
            request.found.origin["not read"] = skipped
            if not stray == self.below["words"] <= _FOOTER_LINES:
                request.notes.append(f"{skipped}.")
        blank = self.skipped["empty"] - self.below["empty"]
        if len(self.layout.columns) == 1 and 0 < blank < self.rows - 1:
            request.notes.append(
                f"{count(blank, 'empty line')} skipped; write nan on any that "
                "stands for a missing value."
            )

    def _read(self, text: str) -> tuple[Floats, Floats]:
        try:
            leads, values = self._uniform(text)
            self.below.clear()
        except ValueError:
            leads, values = self._line_by_line(text)
        self.rows += values.size
        return leads, values

    def _uniform(self, text: str) -> Floats:
        """Let NumPy read a block in which every line is an ordinary row."""
        separator, columns = self.layout.dialect.separator, (self.lead, self.signal)
        marks = set()
        for column in columns:
            if not isinstance(column.reader, NumberReader) or column.reader.label:
                raise ValueError
            marks.add(column.reader.mark)
        if "," in marks:
            if separator == "," or "." in text or "." in marks:
                raise ValueError
            text = text.replace(",", ".")
        lines = text.removesuffix("\n").split("\n")
        if separator == " ":
            cells = len(text.split()) if text.isascii() else -1
        else:
            cells = text.count(separator) + len(lines)
        if cells != len(lines) * self.layout.width or "#" in text or not text.strip():
            raise ValueError
        table = np.loadtxt(
            lines,
            delimiter=separator.strip(" ") or None,
            usecols=[column.places[0] for column in columns],
            comments=None,
            quotechar='"',
            ndmin=2,
        )
        if len(table) != len(lines):
            raise ValueError
        return np.ascontiguousarray(table.T)

    def _line_by_line(self, text: str) -> tuple[Floats, Floats]:
        lead, lines = self.lead, text.removesuffix("\n").split("\n")
        rows = [self.layout.dialect.split(line) for line in lines]
        lead_cells = lead.cells(rows)
        leads = np.array(lead.reader.read(lead_cells), float)
        values = np.array(self.signal.reader.read(self.signal.cells(rows)))
        widths = np.array([len(row) for row in rows])
        keep = np.isfinite(leads) & (widths == self.layout.width)
        if lead.stamped:  # messages are stamped too
            for i in np.flatnonzero(np.isnan(values)):
                if not MISSING.fullmatch(self.signal.cells([rows[i]])[0]):
                    leads[i], keep[i] = np.nan, False
        short = np.pad(widths <= self.layout.columns[-1].places[-1], 1)
        skipped = {}
        for i in np.flatnonzero(~keep):
            if not any(row := rows[i]):
                skipped[i] = "empty"
            elif is_comment(row):
                pass
            elif np.isnan(leads[i]) and not (
                MISSING.fullmatch(lead_cells[i])
                and not self._is_rule(row)
                and (lead_cells[i] or self._has_only_values(row))
            ):
                worded = re.search(r"[^\W\d]{2}|\D{3}", lines[i])
                skipped[i] = "words" if worded else "other"
                self.example = self.example or lines[i].strip()
            else:
                # A lone short line was cut; a long one is two lines run together.
                # Between spaces, no short line shows which of its cells is absent.
                ragged = self.layout.dialect.separator != " " and (
                    short[i] or short[i + 2]
                )
                cut = short[i + 1] and not ragged
                extra = [cell for cell in row[self.layout.widest :] if cell]
                if cut or (extra and all(map(dissect, extra))):
                    leads[i] = values[i] = np.nan
                keep[i] = True
        if (last := np.flatnonzero(keep).max(initial=-1)) >= 0:
            self.below.clear()
        self.skipped.update(skipped.values())
        self.below.update(kind for i, kind in skipped.items() if i > last)
        return leads[keep], values[keep]

    def _is_rule(self, row: Row) -> bool:
        """Whether dashes divide the rows, where a few in a cell would mean no value."""
        least = 3 if len(row) < self.layout.width else 7
        return "-" * least in row[0] and not any(map(dissect, row))

    def _has_only_values(self, row: Row) -> bool:
        cells = [column.cells([row])[0] for column in self.layout.columns]
        return any(cells) and all(MISSING.fullmatch(c) or dissect(c) for c in cells)


def _without_cut_line(text: str, notes: list[str]) -> str:
    """Drop an unfinished last line whose last number is shorter than all before it."""
    if text.endswith("\n"):
        return text
    *before, last = text.rsplit("\n", 41)[-41:]
    lengths = [len(re.split(r"[.,;|\s]-?", line)[-1]) for line in (*before, last)]
    shorter = len(before) > 10 and lengths[-1] < min(lengths[:-1]) == max(lengths[:-1])
    if shorter and re.match(r"[-+ ,]*\d", last):
        notes.append(f"the last line, {last[:40]!r}, looks truncated: left out.")
        return text.removesuffix(last)
    return text
