"""Work out what separates the cells of a text table, and split its lines."""

import csv
import re
from collections import Counter
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise, zip_longest

from ..request import Request
from .cells.numbers import dissect
from .cells.stamps import stamp_kind
from .step1_text import Source

Row = list[str]

HEAD_LINES = 1000  # the lines from which the layout is guessed
_SEPARATORS = "\t;|, "
# Between spaces: a quotation, or a word with its "label: " and its " (unit)".
_SPACED = re.compile(
    r""""([^"]*)"|('[^']*'(?!\S)|(?:[^\W\d]\w* ?[:=] +)?[^ \t]+"""
    r"(?: [(\[](?![\d.]|[-+]?(?i:inf|nan))[^)\]]*[)\]]| [AP]M\b)?)"
)
# A whole line in quotes, or printed by Python as bytes, a list or a tuple.
_WRAPPED = re.compile(
    r"""^(?:"([^"\n]+)"|b'([^'\\\n]+)(?:\\[rn])*'|[(\[]([^()\[\]\n]+)[)\]],?)$""", re.M
)
_PAIR = r"[-+]?\d+,\d+(?:[eE][-+]?\d+)?"


@dataclass(frozen=True)
class Dialect:
    """A separator (' ' is any run of spaces), and whether 1,5,2,5 means 1.5,2.5."""

    separator: str
    paired: bool = False
    wrapped: bool = False  # each whole line is in quotes or brackets

    def clean(self, text: str) -> str:
        """Make a cell of a serial monitor's 'stamp -> ', and join paired numbers."""
        if self.wrapped:
            text = _WRAPPED.sub(r"\1\2\3", text)
        if ">" in text:
            text = re.sub(r"(?<=\d) -> ", self.separator, text)
        return re.sub(r"(\d+),(\d+)", r"\1.\2", text) if self.paired else text

    def split(self, line: str) -> Row:
        """The cells of one line."""
        if self.separator == " ":
            return [quoted or word for quoted, word in _SPACED.findall(line)]
        cells = line.split(self.separator)
        if '"' in line and line != '""':
            try:
                reader = csv.reader(
                    [line], delimiter=self.separator, skipinitialspace=True
                )
                cells = next(reader)
            except csv.Error:
                pass
        return [cell.strip() for cell in cells]


def cells_at(rows: list[Row], place: int) -> list[str]:
    """Each row's cell at `place`; '' if the row ends before it."""
    return [row[place] if place < len(row) else "" for row in rows]


def first_lines(source: Source, request: Request) -> tuple[list[str], Dialect]:
    """The lines that hold the layout, of which the last is unfinished."""
    text, ends, above = "", 0, (request.first_row or 1) - 1
    while ends < above + HEAD_LINES and (len(text) < 1 << 21 or ends <= above):
        if not (block := source.block()):
            break
        text, ends = text + block, ends + block.count("\n")
    # A spreadsheet quotes a heading that has a line break in it.
    text = re.sub(
        r'(?m)((?:^|[,;\t])"[^"\n,;\t]+)\n(?=[^"\n,;\t]+"([,;\t]|$))', r"\1 ", text
    )
    hint = re.match(r'(?i)"?sep=([^\w"\n])', text)
    lines = text.split("\n")[max(above - 1, 0) : above + HEAD_LINES]
    separator = request.separator or (hint[1] if hint else None)
    request.found.show([[line] for line in text.split("\n", 20)[:20]])
    dialect = _find_dialect(lines, separator, request.decimal)
    request.found.separator = dialect.separator
    lines = dialect.clean(text).split("\n")
    if len(lines) < 30 and not request.first_row:  # perhaps each signal is a row
        rows = [dialect.split(line) for line in lines]
        long = [row for row in rows if len(row) > 30]
        if long and dissect(long[0][1]) and dissect(long[0][2]):
            if source.block():
                raise ValueError(
                    "its signals run along very long rows: "
                    "export it with one column for each signal."
                )
            request.found.origin["turned"] = "its rows were read as columns"
            titles = [" ".join(row) for row in rows if len(row) <= 30]
            columns = map("\t".join, zip_longest(*long, fillvalue=""))
            return [*titles, *columns, ""], Dialect("\t")
    return lines, dialect


def _find_dialect(lines: list[str], given: str | None, decimal: str | None) -> Dialect:
    """The dialect under which the most digits end up in readable cells."""
    sample = [line for line in lines if re.search(r"\d", line)]
    sample = sample[len(sample) // 3 :]
    sample = sample[:: len(sample) // 60 + 1]
    if sample and all(_WRAPPED.match(s) and not dissect(s[1:-1]) for s in sample):
        inner = [_WRAPPED.sub(r"\1\2\3", line) for line in lines]
        return replace(_find_dialect(inner, given, decimal), wrapped=True)
    if given:
        return _check_commas(lines, ",") if given == decimal else Dialect(given)
    votes: Counter[str] = Counter()
    used: Counter[str] = Counter()
    for line in (line[:2000] for line in sample):
        rows = {d.separator: d.split(d.clean(line)) for d in map(Dialect, _SEPARATORS)}
        scores = {sep: sum(map(_digits_if_readable, row)) for sep, row in rows.items()}
        votes.update(sep for sep in rows if scores[sep] == max(scores.values()) > 0)
        used.update(sep for sep in rows if len(rows[sep]) > 1)
    for sep in _SEPARATORS:
        if 2 * used[sep] > votes[sep] >= 0.8 * max(votes.values(), default=0):
            return _check_commas(lines, decimal) if sep == "," else Dialect(sep)
    return Dialect("\t")


@lru_cache(maxsize=256)
def _digits_if_readable(cell: str) -> int:
    return sum(map(str.isdigit, cell)) if dissect(cell) or stamp_kind(cell) else 0


def _check_commas(lines: list[str], decimal: str | None) -> Dialect:
    """Tell commas between cells from commas inside unquoted numbers."""
    lines = [line.split(" -> ")[-1].strip() for line in lines if line.strip()]
    body = [line for line in lines if re.match(r"[-+]?\d", line)]
    single = sum(bool(dissect(line)) for line in body) >= 0.95 * len(body)
    pairs = re.compile(rf"{_PAIR}(, ?{_PAIR})*,?")
    paired = sum(bool(pairs.fullmatch(line)) for line in body) >= 0.95 * len(body)
    if not body or not (single or paired):
        return Dialect(",")
    inside = Dialect("\t") if single else Dialect(",", paired=True)
    if decimal:
        return inside if decimal == "," else Dialect(",")
    rows = [line.rstrip(",").split(",") for line in body]
    width = Counter(map(len, rows)).most_common(1)[0][0]
    above = lines[: lines.index(body[0])][-1:]
    headings = len(Dialect(",").split(above[0].rstrip(","))) if above else 0
    firsts = [int(row[0]) for row in rows if row[0].isdigit() and len(row) == width]
    rising = sum(a < b for a, b in pairwise(firsts)) >= 0.9 * max(len(rows) - 1, 1)
    if headings >= width or (rising and (single or 2 * headings != width)):
        return Dialect(",")
    padded = any(re.search(r"^-0,|,0\d", line) for line in body)
    if padded and (single or 2 * headings == width):
        return inside
    if any("." in line for line in body):
        ragged = sum(len(row) != width for row in rows) > len(rows) / 10
        return inside if ragged else Dialect(",")
    # Among many different decimal parts, some would begin with a zero.
    tails = {row[-1] for row in rows if len(row) == width and len(row[-1]) > 1}
    varied = len(tails) > 40 and len(set(firsts)) > 10
    if padded or ((single or 2 * headings == width) and not varied):
        raise ValueError(
            f"the commas in {body[0][:40]!r} could be decimal marks or separate "
            'columns: pass decimal="," for the first or decimal="." for the second.'
        )
    return Dialect(",")
