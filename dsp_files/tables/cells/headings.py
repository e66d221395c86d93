"""Read the names and units of columns from the lines above the data."""

import json
import re
from contextlib import suppress
from typing import Any

import numpy as np

from ...request import Request
from ..step2_dialect import Dialect, Row, cells_at
from .numbers import NumberReader, dissect
from .stamps import stamp_kind
from .stated import names_rate, states_rate
from .words import (
    CALENDAR_WORD,
    COUNTER_WORD,
    TIME_WORD,
    is_unit,
    names_time,
    plain,
    seconds_in,
    split_unit,
)

# Above a single column, a setting or a message stands just where a name would.
_NO_NAME = re.compile(r"(?i)^(?!ch).* [-+]?\d[\d.:/-]+ ?\w{0,3}$|[,;\t][-+\d]|: |\.\.$")
_REMARK = re.compile(r"^\s*(#+|%|//) *(?=[^,;\t])")


def name_columns(
    above: list[str],
    dialect: Dialect,
    kinds: dict[int, str],
    data: list[Row],
    width: int,
    request: Request,
) -> tuple[Row, Row, list[Row]]:
    """The name and the unit of each cell in a row, and any settings given as JSON."""
    names, units, settings = _json_header(above, len(_trimmed(data[0])))
    if not settings or not re.search(r"}\W*$", above[-1]):
        upper, lower = _written_headings(above, dialect, sorted(kinds), width)
        if len(upper) >= len(names):
            names = [re.sub(r"^'(\w.*)'$|^'(?=[-=+@'])", r"\1", n) for n in upper]
            units = [unit.strip("()[]' ") for unit in lower]
    if not names and above:  # one name too few is taken for a title, unless it is plain
        words = dialect.split(_REMARK.sub("", above[-1]))
        sure = (is_unit(u) or n == request.channel for n, u in map(split_unit, words))
        names = words if len(words) == width - 1 and any(sure) else []
    blanks = [""] * _unnamed_columns(names, data, kinds, request.notes)
    return blanks + names, blanks + units, settings


def _trimmed(row: Row) -> Row:
    """The row without the empty cells at its end."""
    return row[: max((i + 1 for i, cell in enumerate(row) if cell), default=0)]


def _unnamed_columns(
    names: Row, data: list[Row], kinds: dict[int, str], notes: list[str]
) -> int:
    """How many columns at the left have no name, where the names are too few."""
    row = data[len(data) // 2]
    lack = min(len(row) - len(names), len(_trimmed(row)) - len(_trimmed(names)))
    two_part = (kinds.get(0), kinds.get(1)) == ("date", "clock")
    if not any(names[:1]) or not 0 < lack <= 1 + two_part:
        return 0
    if two_part and not names_time("".join(names[1:2])):
        return lack
    read = NumberReader("", "", ".", ".").read
    left, second = (np.diff(np.nan_to_num(read(cells_at(data, i)))) for i in (0, 1))
    counts = np.sum(left == 1) > 0.9 * left.size
    stamped, first = kinds.get(0, "=")[0] != "=", plain(names[0])
    if names_time(first) or seconds_in(first) or first in ("x", "x value"):
        if np.sum(second > 0) <= 0.9 * second.size:
            return 0
        shift = counts or stamped and any(map(seconds_in, first.split()))
    elif stamped or counts and COUNTER_WORD.search(first):
        return int(stamped)
    else:
        shift = np.sum(left > 0) > 0.9 * left.size
    notes.append(
        f"it has one heading too few; the {'first' if shift else 'last'} column was "
        'taken to have none. To be sure, pick by position, as in channel="column 2".'
    )
    return int(shift)


def _json_header(lines: list[str], width: int) -> tuple[Row, Row, list[Row]]:
    """Names, units and settings, if the lines above the data hold a JSON object."""
    text = "\n".join(_REMARK.sub("", line) for line in lines)
    pairs: list[tuple[str, Any]] = []
    with suppress(ValueError, RecursionError):
        text = text if '"' in text else text.replace("'", '"')  # as Python prints it
        decoder = json.JSONDecoder(object_pairs_hook=pairs.extend)
        decoder.raw_decode(text, text.index("{"))
    lists: dict[str, Row] = {}  # each of several devices may list its own columns
    for key, value in pairs:
        words = value if isinstance(value, list) else [value]
        lists.setdefault(key.lower(), []).extend(w for w in words if isinstance(w, str))
    fits = {key: row for key, row in lists.items() if 0 < len(row) >= width - 1}
    named = [r for k, r in fits.items() if re.search("col|chan|label|field|names", k)]
    units = [row for key, row in fits.items() if "unit" in key and len(row) == width]
    names = max((row for row in named if len(row) <= width), key=len, default=[])
    settings = [[f"{k}: {v}"] for k, v in pairs if isinstance(v, str | int | float)]
    settings += [[f"label: {name}"] for name in lists.get("label", [])]
    return names, next(iter(units), []), settings


def _written_headings(
    lines: list[str], dialect: Dialect, places: list[int], width: int
) -> tuple[Row, Row]:
    """The name and the unit over each column, from the lines above the data."""
    names: Row = []
    units: Row = []
    below: Row = []
    lines = [_REMARK.sub("", line) for line in lines]
    lines = [line for line in lines if re.search(r"[\w#$<=]", line)]
    if len(lines) > 1 < width:  # 'sample interval' over '0.004 sec', beside the units
        upper, lower = map(dialect.split, lines[-2:])
        if states_interval(upper, lower):
            return upper, ["", *lower[1:]]
    messages = depth = 0
    settled = False  # names that include time; only units can still be above them
    for line in reversed(lines[-20:]):
        row = _heading_cells(line, dialect, width)
        if row and stamp_kind(row[0]) == "clock":  # a serial monitor stamps every line
            row[0] = ""
        cells = [row[i] if i < len(row) else "" for i in places]
        filled = [cell for cell in cells if cell]
        timed = any(names_time(cell) for cell in filled if cell != "TS")
        worded = not any(dissect(cell) or stamp_kind(cell) for cell in filled)
        dated = sum(bool(CALENDAR_WORD.fullmatch(plain(c))) for c in filled) > 2
        whole = len(filled) == len(places)
        if len(places) > 1 and len(row) < 2 and not (names or units):
            messages += 1  # between the headings and the data, or a title
            continue
        depth += 1
        only_units = filled and not timed and all(map(is_unit, filled))
        if only_units and not units and (whole or not names):
            units = row
        elif (
            not filled
            or depth > 3
            or (messages and not (whole and worded and timed))
            or (len(filled) == 1 < len(places) and cells[0] and not timed)
            or (width == 1 and _NO_NAME.search("\t".join(row)))
            or re.search(r":$|[:=] *[-+]?\d", filled[0])
            or (states_rate("\t".join(filled)) and not timed)
        ):
            break  # a title or a setting
        elif not names:
            names, settled = row, timed
        elif settled:
            break
        elif whole and worded and (timed or dated):
            names, units = row, units or below  # the lower rows only qualify it
            break
        below = row if worded else []
    return names or units, units


def states_interval(upper: Row, lower: Row) -> bool:
    """Whether the first column is headed by a rate or interval and then its value."""
    numeric = [bool(re.match(r"[(\[']*[-+.]?\d", cell)) for cell in lower]
    only_first = len(numeric) > 1 and numeric[0] and not any(numeric[1:])
    return only_first and len(upper) == len(lower) and names_rate(upper[0])


def _heading_cells(line: str, dialect: Dialect, width: int) -> Row:
    """Split a heading line, whose names may contain the spaces that separate data."""
    row = dialect.split(line.rstrip("| ") if dialect.separator == " " else line)
    if len(row) == width or (dialect.separator != " " and len(row) > 1):
        return row
    for gap in (r"\t| {2,}", r"[,;]", r"(?<=[)\]]) ", " "):
        cells = re.split(gap, line.strip())
        if len(cells) == width and (gap != " " or TIME_WORD.match(plain(line))):
            return [cell.strip() for cell in cells]
    return [] if dialect.separator == " " else row
