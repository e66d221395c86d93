"""Open a sheet of an xlsx workbook as tab-separated text."""

import csv
import datetime
import re
import tempfile
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any, BinaryIO

from ..request import BRIEF_ROWS, Request, listing
from .cells.numbers import dissect
from .step1_text import Source, check_unpacked, unpacked_size, unreadable

Stale = dict[int, list[Any]]  # by column, the cells of formulas never calculated

_DAMAGED = (
    "it is a zip archive but not a readable xlsx workbook: unpack it, "
    "or save the table again as xlsx or CSV."
)


@contextmanager
def open_workbook(file: Path, request: Request) -> Iterator[Source]:
    """Give the chosen sheet, or the first with a table, as tab-separated text."""
    with unreadable(_DAMAGED), zipfile.ZipFile(file) as archive:
        size = unpacked_size(file)
        parts = [n for n in archive.namelist() if re.search(r"book\.xml$|sheets/", n)]
        xml = b"".join(archive.open(part).read(1 << 17) for part in parts[:200])
    check_unpacked(size)
    if b"purl.oclc.org/ooxml/spreadsheetml" in xml:
        raise ValueError(
            "it is a Strict Open XML workbook: save it as an ordinary xlsx "
            '("Excel Workbook") or as CSV.'
        )
    with (
        file.open("rb") as raw,
        tempfile.TemporaryFile("w+", encoding="utf-8", errors="replace") as stream,
    ):
        with unreadable(_DAMAGED):
            sheets = _sheets(raw, values=True)
            calculated = re.search(rb"<(\w+:)?f[ >]", xml)
            written = _sheets(raw, values=False) if calculated else {}
            stales = {k: _stale_formulas(sheets[k], s, xml) for k, s in written.items()}
            sizes = {k: _numeric_rows(s, stales.get(k, {})) for k, s in sheets.items()}
            shown = {
                k: n[0] for k, n in sizes.items() if sheets[k].sheet_state[0] == "v"
            }
            full = [k for k, n in shown.items() if 2 * n >= max(shown.values())]
            default = [*full, *sheets][0]
        name = request.pick_sheet([*sheets], default)
        request.found.origin["other sheets"] = listing(sheets, but=name)
        others = [k for k, n in sizes.items() if n[1] > 2 or n[0] and k in full]
        if request.sheet is None and (unread := listing(others, but=name)):
            request.notes.append(
                f"sheet {name!r} was read; pass sheet for the data in {unread}."
            )
        writer = csv.writer(stream, delimiter="\t", lineterminator="\n")
        lines = width = 0
        clocks: set[int] = set()
        stale = stales.get(name, {})
        with unreadable(_DAMAGED):
            last = (request.first_row or 1) + BRIEF_ROWS if request.brief else None
            for row in sheets[name].iter_rows(max_row=last):
                lines, width = lines + 1, max(width, len(row))
                cells = [_as_text(cell, clocks, stale) for cell in row]
                writer.writerow(cells + [""] * (width - len(row)))
        stream.seek(0)
        tops = ", ".join(cells[0].coordinate for cells in stale.values())
        formulas = (
            f"the formulas in {tops} and below have no stored values: open the "
            "workbook in a spreadsheet program and save it."
        )
        request.notes += [formulas] * bool(stale)
        try:
            yield Source(stream, lines)
        except ValueError as error:
            effect = f"{formulas} As it stands, {str(error).split(':')[0]}."
            raise ValueError(effect if stale else error) from None


def _sheets(raw: BinaryIO, *, values: bool) -> dict[str, Any]:
    import openpyxl

    sheets = openpyxl.load_workbook(raw, read_only=True, data_only=values).worksheets
    for sheet in sheets:
        sheet.reset_dimensions()  # many programs state them wrongly
    return {sheet.title: sheet for sheet in sheets}


def _numeric_rows(sheet: Any, stale: Stale) -> tuple[int, int]:
    """How many of the first rows hold a number, and how many start with one."""
    rows = [
        [bool(re.match(r"[-+]?\d", str(cell))) for cell in row if cell is not None]
        for row in sheet.iter_rows(max_row=300, values_only=True)
    ]
    due = max(map(len, stale.values()), default=0)  # formulas stand for numbers
    leading = sum(row[0] or sum(row) > 1 for row in rows if row)
    return max(sum(map(any, rows)), due), leading


def _stale_formulas(sheet: Any, written: Any, xml: bytes) -> Stale:
    """Compare a sheet's first values with the same sheet's `written` formulas."""
    # Some libraries store 0, and ask the spreadsheet to calculate on opening.
    unset = (None, 0) if b'fullCalcOnLoad="1"' in xml else (None,)
    columns: Stale = {}
    rows = (each.iter_rows(max_row=300) for each in (written, sheet))
    for formulas, values in zip(*rows, strict=True):
        for formula, cell in zip(formulas, values, strict=True):
            if formula.data_type == "f":
                columns.setdefault(cell.column, []).append(cell)
    return {
        column: cells
        for column, cells in columns.items()
        if all(cell.data_type != "str" and cell.value in unset for cell in cells)
    }


def _as_text(cell: Any, clocks: set[int], stale: Stale) -> str:
    value = cell.value
    if value is None or (value == 0 and cell.column in stale):
        return ""
    if type(value) in (int, float):  # an exponent shows that 1.234 is not 1234
        text = repr(value)
        return text + "e0" * (text[-4:-3] == ".") + _shown_unit(cell.number_format)
    if isinstance(value, str) and (unit := _shown_unit(cell.number_format)):
        number = dissect(value.strip())  # stored as text; a unit of its own comes first
        value = value.strip() + unit if number and not number.unit else value
    elif isinstance(value, datetime.time):
        clocks.add(cell.column)
    elif isinstance(value, datetime.datetime) and value.year <= 1904:
        from openpyxl.utils.datetime import to_excel

        # A clock that passes 24:00 arrives as one of the workbook's first dates.
        if cell.column in clocks or "y" not in cell.number_format.lower():
            value = datetime.timedelta(to_excel(value, cell.parent.parent.epoch))
    if isinstance(value, datetime.timedelta):
        minutes, seconds = divmod(value.total_seconds(), 60)
        return f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:09.6f}"
    return re.sub(r"[\t\r\n]+", " ", str(value))


@cache
def _shown_unit(number_format: str) -> str:
    """' ms' for a format such as 0.0" ms", unless a comma in it scales the number."""
    form = re.sub(r'[_*].|["\\]|(?<=\[)\$', "", number_format.split(";")[0])
    found = re.search(r"(?:[0#?@]\.?|General) *[(\[]?([^\d#?,%)\]]+\d?)[)\]]? *$", form)
    number = found and dissect(f"1 {found[1].strip()}".strip())
    return f" {number.unit}" if number and number.unit else ""
