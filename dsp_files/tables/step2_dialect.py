"""Work out what separates the cells of a text table, and split its lines."""

import csv
import re
from collections import Counter
from dataclasses import dataclass, replace
from itertools import pairwise

from .cells.numbers import dissect
from .cells.stamps import stamp_kind

Row = list[str]

_SEPARATORS = "\t;|, "
# Between spaces: a quotation, or a word with its "label: " and its " (unit)".
_SPACED = re.compile(
    r'"([^"]*)"|((?:[^\W\d]\w* ?[:=] +)?[^ \t]+'
    r"(?: [(\[](?![\d.])[^)\]]*[)\]]| [AP]M\b)?)"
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


def find_dialect(lines: list[str], decimal: str | None) -> Dialect:
    """The dialect under which the most digits end up in readable cells."""
    if hint := re.match(r'(?i)"?sep=([^\w"])', lines[0]):
        return Dialect(hint[1])
    sample = [line for line in lines if re.search(r"\d", line)]
    sample = sample[len(sample) // 3 :]
    sample = sample[:: len(sample) // 60 + 1]
    if sample and all(_WRAPPED.match(s) and not dissect(s[1:-1]) for s in sample):
        inner = find_dialect([_WRAPPED.sub(r"\1\2\3", line) for line in lines], decimal)
        return replace(inner, wrapped=True)
    sample = [line[:2000] for line in sample]
    votes: Counter[str] = Counter()
    for line in sample:
        scores = {sep: _readable_digits(Dialect(sep), line) for sep in _SEPARATORS}
        best = max(scores.values())
        votes.update(sep for sep in scores if scores[sep] == best > 0)
    for separator in _SEPARATORS:
        dialect = Dialect(separator)
        used = sum(len(dialect.split(dialect.clean(line))) > 1 for line in sample)
        if votes[separator] >= 0.8 * max(votes.values(), default=0) and (
            2 * used > votes[separator]
        ):
            return _check_commas(lines, decimal) if separator == "," else dialect
    return Dialect("\t")


def _readable_digits(dialect: Dialect, line: str) -> int:
    cells = dialect.split(dialect.clean(line))
    readable = "".join(cell for cell in cells if dissect(cell) or stamp_kind(cell))
    return sum(map(str.isdigit, readable))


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
