"""Open a text file of any encoding as a `Source`, the form all tables arrive in."""

import codecs
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any

from ..request import Request
from .cells.words import TIME_WORD, plain

MAX_UNPACKED_BYTES = 1_000_000_000
_BLOCK = 1 << 16
_LONGEST_LINE = 1 << 25
_MARKS = {
    (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE): "utf-32",
    (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE): "utf-16",
    (codecs.BOM_UTF8,): "utf-8-sig",
}
_CODE_PAGES = ("cp1252", "cp1251", "cp1250", "gbk", "cp932", "cp949", "cp950", "cp1253")


@dataclass
class Source:
    """Lines of text, and about how many there are."""

    stream: IO[str]
    lines: float
    arrays: list[Any] | None = None  # the columns, if the text is only their start
    top: int = 0  # lines above the arrays' first row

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
            if junk in text:  # far quicker than a replace that finds nothing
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
        raw.seek(max(size - 256, 0))
        _refuse_other_formats(file, text, raw.read().rstrip(b"\0\r\n\t ,"), request)
        densities = []
        for probe in range(32):
            raw.seek(size * probe // 32)
            data = raw.read(_BLOCK)
            if ends := data.count(b"\n") or data.count(b"\r"):
                densities.append(ends / len(data))
    with file.open(encoding=encoding, errors="replace") as stream:
        yield Source(stream, size * sum(densities) / max(len(densities), 1))


def _refuse_other_formats(file: Path, text: str, end: bytes, request: Request) -> None:
    controls = len(re.findall("[\0-\x08\x0e-\x19]", text))
    plain_bytes = text.encode("ascii", "ignore")
    noise = len(text) > 2 * len(plain_bytes) + 500 and (
        len(re.findall(rb"\d", plain_bytes)) < len(text) / 20
    )
    if noise or controls >= max(len(text) / 20, 1):
        raise ValueError(
            "it is binary, and neither a known kind of audio nor a table: export it "
            "as WAV, CSV or xlsx."
        )
    request.found.show([[line] for line in text.splitlines()[:20]])
    # A table may have either as its header, so the end of the file has to agree.
    suffix = file.suffix.lower()
    xml = re.match(r"\s*<[?!A-Za-z_]", text) and (end[-1:] == b">" or suffix == ".xml")
    # A flat list does load with fs, but whoever brings JSON is not told to pass it.
    flat = not request.fs and (suffix == ".json" or re.match(r"\s*\[ *\r?\n", text))
    nested = r"\s*[\[{]" if flat else r"\s*(\{|\[\s*[\[{])"
    json = re.match(nested, text) and (end[-1:] in b"]}" or ".json" in suffix)
    if (xml or json) and not request.first_row:
        raise ValueError(
            f"it is {'XML or HTML' if xml else 'JSON'}, not a table: export the data "
            "as CSV from the program that made it."
        )


def _encoding(head: bytes) -> str:
    for mark, encoding in _MARKS.items():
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


def unpacked_size(file: Path) -> int:
    """The bytes in a zip archive's members."""
    with zipfile.ZipFile(file) as archive:
        return sum(part.file_size for part in archive.infolist())


def check_unpacked(size: int) -> None:
    """Refuse a packed file that is over the limit."""
    if size > MAX_UNPACKED_BYTES:
        raise ValueError(
            f"it is too large ({size:,} bytes unpacked; the limit is "
            f"{MAX_UNPACKED_BYTES:,}): save the signal as CSV or npy, of which start "
            "and duration load a part."
        )


@contextmanager
def unreadable(message: str) -> Iterator[None]:
    """Turn the many ways in which a library fails on a damaged file into one."""
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles and charts
            yield
    except Exception:
        raise ValueError(message) from None
