"""Open a sheet of an xlsx workbook as tab-separated text."""

import csv
import datetime
import re
import tempfile
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from ..request import Request, pick
from .step1_text import Source

MAX_SHEET_BYTES = 1_000_000_000


@contextmanager
def open_workbook(file: Path, request: Request) -> Iterator[Source]:
    """Give the chosen sheet, or the first with a table, as tab-separated text."""
    import openpyxl

    with (
        file.open("rb") as raw,
        tempfile.TemporaryFile("w+", encoding="utf-8", errors="replace") as stream,
    ):
        with _workbook_errors():
            size = sum(part.file_size for part in zipfile.ZipFile(raw).infolist())
        if size > MAX_SHEET_BYTES:
            raise ValueError(
                f"it is too large ({size:,} bytes unpacked; the limit is "
                f"{MAX_SHEET_BYTES:,}): save the sheet as CSV, of which start and "
                "duration load a part."
            )
        with _workbook_errors():
            book = openpyxl.load_workbook(raw, read_only=True, data_only=True)
            sheets = book.worksheets
            for sheet in sheets:
                sheet.reset_dimensions()  # many programs state them wrongly
            sizes = [_numeric_rows(sheet) for sheet in sheets]
        names = [sheet.title for sheet in sheets]
        if request.sheet is not None:
            index = pick(request.sheet, "sheet", names)
        else:
            index, *others = [i for i, n in enumerate(sizes) if 2 * n >= max(sizes)]
            if others and sizes[index]:
                request.notes.append(
                    f"sheet {names[index]!r} was read; pass "
                    f"sheet={names[others[0]]!r} for the next one with data."
                )
        writer = csv.writer(stream, delimiter="\t", lineterminator="\n")
        lines = width = 0
        with _workbook_errors():
            for row in sheets[index].iter_rows(values_only=True):
                lines, width = lines + 1, max(width, len(row))
                writer.writerow([*map(_as_text, row), *[""] * (width - len(row))])
        stream.seek(0)
        yield Source(stream, lines)


@contextmanager
def _workbook_errors() -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and charts
            yield
    except Exception:  # a damaged workbook fails in openpyxl in many ways
        raise ValueError(
            "it is a zip archive but not a readable xlsx workbook: unpack it, "
            "or save the table again as xlsx or CSV."
        ) from None


def _numeric_rows(sheet: Any) -> int:
    if sheet.sheet_state != "visible":
        return 0
    rows = sheet.iter_rows(max_row=300, values_only=True)
    return sum(any(re.match(r"[-+]?\d", str(cell)) for cell in row) for row in rows)


def _as_text(cell: object) -> str:
    if isinstance(cell, float):  # an exponent shows that 1.234 is not 1234
        return re.sub(r"(\.\d{3})$", r"\1e0", repr(cell))
    if isinstance(cell, datetime.timedelta):
        minutes, seconds = divmod(cell.total_seconds(), 60)
        return f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:09.6f}"
    return "" if cell is None else re.sub(r"[\t\r\n]+", " ", str(cell))
