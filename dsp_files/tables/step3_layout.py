"""Find the table among the first lines of a file: its rows and columns."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import cache
from itertools import pairwise

import numpy as np

from ..request import Request, count
from .cells.columns import Column, read_columns
from .cells.headings import name_columns, states_interval
from .cells.numbers import dissect
from .cells.stamps import stamp_kind
from .cells.stated import names_rate
from .cells.words import COUNTER_WORD, MISSING, names_time, plain
from .step2_dialect import HEAD_LINES, Dialect, Row, cells_at

_GARBLED_NUMBER = re.compile(r"(?i)([-+\ufffd]*\d|[^a-z]*\d[.,]\d)[^a-z]*")


@dataclass
class Layout:
    """Where the data are, and what stands around them."""

    dialect: Dialect
    first: int  # the line on which the data start
    width: int  # cells in an ordinary row
    widest: int  # cells that the headings allow for
    columns: list[Column]
    others: list[Column]  # those with text or nothing in the first rows
    data: list[Row]
    around: list[Row]  # the rows, with their data blanked
    whole: bool  # whether these rows are the whole table


def is_comment(row: Row) -> bool:
    """Whether the row is a remark, as opposed to a spreadsheet's #N/A."""
    start = row[0] if row else ""
    return start.startswith(("#", "%", "//")) and not MISSING.fullmatch(start)


def _kind(cell: str) -> str:
    """'' if missing, 'text', a kind of stamp, or '=' and a number's label."""
    if number := dissect(cell):
        return "=" + number.label
    return "" if MISSING.fullmatch(cell) else stamp_kind(cell) or "text"


def find_layout(lines: list[str], dialect: Dialect, request: Request) -> Layout:
    """The rows that hold data, and the columns in them."""
    start = (request.first_row or 1) - 1
    rows = [dialect.split(line) for line in lines[: start + HEAD_LINES]]
    request.found.show(rows, start)
    size, kind_of = max(map(len, rows)), cache(_kind)
    kinds = [[] if is_comment(row) else [*map(kind_of, row)] for row in rows]
    kinds = [row + [""] * (size - len(row)) for row in kinds]
    core = _usual_pattern(kinds[start:])
    if not core:
        remedy = "pass an earlier first_row" if start else "export it as CSV or WAV"
        raise ValueError(f"it holds no rows of numbers: {remedy}.")
    first = start if request.first_row else _first_row(rows, kinds, core)
    request.found.show(rows, first)
    if "turned" not in request.found.origin:
        request.found.first_row = first + 1
    body = [r for r in range(first, len(rows)) if _fits(kinds[r], core)]
    data = [rows[r] for r in body]
    width = Counter(map(len, data)).most_common(1)[0][0]
    found = core | _sparse_columns(kinds, body, core, max(width, len(data[0])))

    above = lines[: _end_of_headings(rows, kinds, core, first, request)]
    if _alternates(above, data):
        request.notes.append("its rows may alternate between channels; all were read.")
    names, units, settings = name_columns(above, dialect, found, data, width, request)
    widest = max(width, len(names), max(found) + 1)
    spare = [i for i in range(min(widest, size)) if i not in found]
    columns, others = read_columns(data, found, spare, names, units, dialect, request)
    for i, other in zip(spare, others, strict=True):
        other.role = "text" if any(kinds[r][i] == "text" for r in body) else "empty"

    varying = {i for c in columns if np.any(c.head != c.head[0]) for i in c.places}
    for r in body:  # a constant may be a setting under its name
        hidden = varying if r == body[0] else found
        rows[r] = [cell * (i not in hidden) for i, cell in enumerate(rows[r])]
    if settings:  # they stand in for the JSON that they came from
        rows = settings + [row for row in rows if not re.search('[{}"]', str(row))]
    whole = len(lines) < start + HEAD_LINES
    return Layout(dialect, first, width, widest, columns, others, data, rows, whole)


def _usual_pattern(kinds: list[list[str]]) -> dict[int, str]:
    """The kinds of value, by place, that rows most often have."""
    tally: dict[tuple[tuple[int, str], ...], float] = defaultdict(float, {(): 0})
    for row in reversed(kinds):  # a row that starts with a word is more often a setting
        pattern = tuple((i, k) for i, k in enumerate(row) if k not in ("", "text"))
        tally[pattern] += len(pattern) ** 0.5 / (4 if row[:1] == ["text"] else 1)
    return dict(max(tally.items(), key=lambda item: item[1])[0])


def _end_of_headings(
    rows: list[Row], kinds: list[Row], core: dict[int, str], end: int, request: Request
) -> int:
    """The row below the headings, with a note on any data that precede row `end`."""
    passed = {r for r in range(end) if any(kinds[r]) and "text" not in kinds[r]}
    if request.first_row:
        while end > 1 and (end - 1 in passed or _fits(kinds[end - 1], core)):
            end -= 1
    elif len(passed) > 3:
        request.notes.append(
            f"{count(len(passed), 'row')} left out above row {end + 1}; if they are "
            f"data, pass first_row={min(passed) + 1}."
        )
    spoilt = end > 0 and _is_spoilt(rows[end - 1], rows[end - 2])
    if spoilt and not request.first_row:
        request.notes.append(
            f"{' '.join(rows[end - 1])[:40]!r}, just above the data, is neither "
            "headings nor a whole row and was skipped."
        )
    return end - spoilt


def _is_spoilt(row: Row, upper: Row) -> bool:
    """Whether a line that is not data starts as data would."""
    start = row[0] if row and not is_comment(row) else ""
    numeric = _GARBLED_NUMBER.fullmatch(start) and not stamp_kind(start)
    return bool(numeric) and not (
        any(map(names_time, row)) or states_interval(upper, row)
    )


def _alternates(above: list[str], data: list[Row]) -> bool:
    """Whether the file says, or a column of a few names shows, that rows take turns."""
    for place in range(len(data[0]) if len(data) > 20 else 0):
        cells = cells_at(data, place)
        names = set(cells)
        few = len(names) < 7 and all(_kind(name) == "text" for name in names)
        if few and sum(a != b for a, b in pairwise(cells)) > 0.6 * len(cells):
            return True
    return bool(re.search(r"(?i)alternate lines|interleaved(?! with)", " ".join(above)))


def _fits(kinds: list[str], core: dict[int, str]) -> bool:
    """Whether a row has some of the data's values, and nothing else in their place."""
    return any(kinds[i] for i in core) and all(kinds[i] in ("", core[i]) for i in core)


def _first_row(rows: list[Row], kinds: list[list[str]], core: dict[int, str]) -> int:
    """The row on which the data start."""
    lead = min(core)
    full = [r for r, row in enumerate(kinds) if all(row[i] == core[i] for i in core)]
    first = full[0]
    # Numbers above the headings are settings, or the tail of an earlier run.
    named = ["text" in kinds[r][:lead] for r in full]
    for n, (above, r) in enumerate(pairwise(full[:60])):
        for between in range(above + 1, r):
            if all(kinds[between][i] == "text" for i in core):
                words = plain(" ".join(rows[between]))
                heading = names_time(words) or COUNTER_WORD.match(words)
                few = n < 3 and rows[between] not in rows[:above]
                if (
                    (all(named[: n + 1]) and not named[-1])
                    or (few and heading and len(core) > 1)
                    or (n == 0 and any(map(names_rate, rows[above - 1])))
                ):
                    first = r
    # Rows with a value missing or spoilt still belong to the data.
    for r in range(first - 1, -1, -1):
        row = rows[r]
        if not any(row):
            continue
        if len(row) <= max(core) or is_comment(row) or "text" in kinds[r][:lead]:
            break
        if r and states_interval(rows[r - 1], row):
            break
        present = [kinds[r][i] for i in core]
        headed = r > 0 and all(kinds[r - 1][i] == "text" for i in core)
        if "text" not in present:
            belongs = bool(row[lead].strip("-")) or (r > 0 and any(present))
        elif present[0] == "text":
            belongs = headed and "=" in present and bool(re.search(r"\d", row[lead]))
        else:
            belongs = headed and bool(present[0])
        if not belongs or any(kinds[r][i] not in ("", "text", core[i]) for i in core):
            break
        first = r
    return first


def _sparse_columns(
    kinds: list[list[str]], body: list[int], core: dict[int, str], width: int
) -> dict[int, str]:
    """Columns with values in only some rows, unless they are a list of settings."""
    found = {}
    for i in set(range(width)) - set(core):
        filled = [r for r in body if kinds[r][i] == "="]
        labelled = i > 0 and any(kinds[r][i - 1] == "text" for r in filled)
        worded = sum(kinds[r][i] == "text" for r in body)
        settings = labelled and filled[-1] < body[0] + 60
        if len(filled) > max(2, worded) and not settings:
            found[i] = "="
    return found
