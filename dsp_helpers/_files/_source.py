"""Open a text file or a workbook's sheet as a stream of lines."""

import codecs
import csv
import datetime
import re
import tempfile
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any

from ._request import Request, pick
from ._words import TIME_WORD, plain

MAX_SHEET_BYTES = 1_000_000_000
_BLOCK = 1 << 16
_LONGEST_LINE = 1 << 25
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_CODE_PAGES = ("cp1252", "cp1251", "cp1250", "gbk", "cp932", "cp949", "cp950", "cp1253")


@dataclass
class Source:
    """Lines of text, and about how many there are."""

    stream: IO[str]
    lines: float

    def block(self) -> str:
        """The next whole lines; '' at the end."""
        text = self.stream.read(_BLOCK)
        rest = self.stream.readline(_LONGEST_LINE)
        if len(rest) == _LONGEST_LINE:
            raise ValueError(
                f"a line is over {_LONGEST_LINE:,} characters long: "
                "export the table with one sample on each line."
            )
        text += rest
        for junk in "\0\x1a\ufeff":
            text = text.replace(junk, "")
        return text


@contextmanager
def open_text(file: Path, request: Request) -> Iterator[Source]:
    """Decode a text file, and estimate its length from a few probes."""
    size = file.stat().st_size
    with file.open("rb") as raw:
        head = raw.read(_BLOCK)
        encoding = _encoding(head)
        text = head.decode(encoding, "replace").rstrip("\0")
        if len(re.findall("[\0-\x08\x0e-\x19]", text)) >= max(len(text) / 20, 1):
            raise ValueError(
                "it is neither a known kind of audio nor a table: export it as "
                "WAV, CSV or xlsx (not the older xls)."
            )
        densities = []
        for probe in range(32):
            raw.seek(size * probe // 32)
            data = raw.read(_BLOCK)
            if ends := data.count(b"\n") or data.count(b"\r"):
                densities.append(ends / len(data))
    with file.open(encoding=encoding, errors="replace") as stream:
        yield Source(stream, size * sum(densities) / max(len(densities), 1))


def _encoding(head: bytes) -> str:
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    even, odd = head[::2].count(0), head[1::2].count(0)
    if abs(even - odd) > len(head) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    text = head.decode("utf-8", "replace")
    if "\ufffd" not in text[:-1]:
        return "utf-8"
    # A code page affects only the headings: take one that spells "time".
    for page in _CODE_PAGES:
        words = TIME_WORD.finditer(plain(head[:4096].decode(page, "replace")))
        if any(not word[0].isascii() for word in words):
            return page
    noise_only = 2 * text.count("\ufffd") <= len(re.findall("[^\0-\x7f]", text))
    return "utf-8" if noise_only else _CODE_PAGES[0]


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
    if isinstance(cell, float):  # a fourth decimal shows that 1.234 is not 1234
        return re.sub(r"(\.\d{3})$", r"\g<1>0", repr(cell))
    if isinstance(cell, datetime.timedelta):
        minutes, seconds = divmod(cell.total_seconds(), 60)
        return f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:09.6f}"
    return "" if cell is None else re.sub(r"[\t\r\n]+", " ", str(cell))
