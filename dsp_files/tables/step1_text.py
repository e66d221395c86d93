"""Open a text file of any encoding as a stream of lines."""

import codecs
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from .cells.words import TIME_WORD, plain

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
            if junk in text:  # far quicker than a replace that finds nothing
                text = text.replace(junk, "")
        return text


@contextmanager
def open_text(file: Path) -> Iterator[Source]:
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
