"""Read the names and units of columns from the lines above the data."""

import re

from ..step2_dialect import Dialect, Row
from .numbers import dissect
from .stamps import stamp_kind
from .stated import states_rate
from .words import TIME_WORD, is_unit, names_time, plain

# Above a single column, a setting or a message stands just where a name would.
_NO_NAME = re.compile(r"(?i)^(?!ch).* [-+]?\d[\d.:/-]+ ?\w{0,3}$|[,;\t][-+\d]|: |\.\.$")


def find_headings(
    lines: list[str], dialect: Dialect, places: list[int], width: int
) -> tuple[dict[int, str], dict[int, str]]:
    """The name and the unit over each column, from the lines above the data."""
    names: Row = []
    units: Row = []
    below: Row = []
    lines = [re.sub(r"^\s*(#+|%|//) *(?=[^,;\t])", "", line) for line in lines]
    lines = [line for line in lines if re.search(r"[\w#$<=]", line)]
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
        elif timed and whole and worded:
            names, units = row, units or below  # the lower rows only qualify it
            break
        below = row if worded else []
    names = [re.sub(r"^'(\w.*)'$|^'(?=[-=+@'])", r"\1", n) for n in names or units]
    return dict(enumerate(names)), {i: u.strip("()[]' ") for i, u in enumerate(units)}


def _heading_cells(line: str, dialect: Dialect, width: int) -> Row:
    """Split a heading line, whose names may contain the spaces that separate data."""
    row = dialect.split(line)
    if len(row) == width or (dialect.separator != " " and len(row) > 1):
        return row
    for gap in (r"\t| {2,}", r"[,;]", r"(?<=[)\]]) ", " "):
        cells = re.split(gap, line.strip())
        if len(cells) == width and (gap != " " or TIME_WORD.match(plain(line))):
            return [cell.strip() for cell in cells]
    return [] if dialect.separator == " " else row
