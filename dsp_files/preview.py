"""What the reader understood of a file. Each step writes down its own part."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple


class ColumnRole(NamedTuple):
    """A column, under a `name` that `channel` and `time_column` both accept."""

    name: str
    role: str  # signal, channel, time, other time, counter, constant, text or empty
    unit: str
    places: tuple[int, ...]  # its cells in a row, from 0; a date may take several


@dataclass
class Preview:
    """The result of `preview_file`. What the reader did not reach stays empty.

    The fields from `sheet` to `fs` are named after arguments of `load_signal`, and
    hold what was passed or else what was guessed.
    """

    kind: str = ""  # text, xlsx, npy, npz, mat, or an audio container such as wav
    rows: dict[int, list[str]] = field(default_factory=dict)  # by number, from 1
    columns: list[ColumnRole] = field(default_factory=list)
    sheets: tuple[str, ...] = ()  # or arrays
    channels: tuple[str, ...] = ()
    sheet: str | None = None
    separator: str | None = None
    decimal: str | None = None
    first_row: int | None = None
    channel: str | None = None
    time_column: str | None = None
    time_unit: str | None = None
    fs: float | None = None
    origin: dict[str, str] = field(default_factory=dict)  # as in `Signal`
    warnings: list[str] = field(default_factory=list)
    refusal: str | None = None
    complete: bool = True  # False if only the start was read

    def show(self, rows: list[list[str]], first: int = 0) -> None:
        """Keep the top rows, and those around index `first`, where the data start."""
        wanted = sorted({*range(20), *range(max(first - 5, 0), first + 20)})
        self.rows = {r + 1: [*map(_shown, rows[r])] for r in wanted if r < len(rows)}


def _shown(cell: str) -> str:
    """The start of a cell, without the exponent that marks a workbook's decimals."""
    return re.sub(r"^(-?\d+\.\d{3})e0\b", r"\1", cell[:200])
