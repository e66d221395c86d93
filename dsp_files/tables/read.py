"""Read a signal from a table: find its layout, stream its rows, settle its rate."""

import re
from collections.abc import Iterator
from itertools import zip_longest

from ..request import Request
from ..signal import Signal
from .cells.codes import blank_codes
from .cells.numbers import dissect
from .cells.stated import stated_rate
from .step1_text import Source
from .step2_dialect import Dialect, find_dialect
from .step3_layout import find_layout
from .step4_roles import find_roles, time_scale
from .step5_rows import RowReader, without_cut_line
from .step6_part import MAX_ROWS, Part
from .step7_rate import settle_rate, why_no_rate

_HEAD_LINES = 1000


def read_table(source: Source, request: Request) -> Signal:
    """The requested column and span of a table."""
    lines, dialect = _first_lines(source, request)
    layout = find_layout(lines[:_HEAD_LINES], dialect, request)
    roles = find_roles(layout, request)
    try:
        stated = stated_rate(layout.around, layout.mark, dialect.separator)
    except ValueError:
        if not (request.fs or roles.time):
            raise
        stated = None
    rate = request.fs or stated
    scale = time_scale(roles.time, layout, rate, request) if roles.time else None
    if not rate and (not scale or roles.signal.head.size == 1):
        size = (
            f" It is also too large (over {MAX_ROWS:,} rows): pass start and duration."
        )
        raise ValueError(why_no_rate(roles, layout) + size * (source.lines > MAX_ROWS))

    reader = RowReader(dialect, layout, roles.signal, roles.time or roles.counter)
    texts = _texts("\n".join(lines[layout.first :]), source, dialect, request)
    part = Part(roles, None if request.fs else scale, rate, source.lines, request)
    t, x = part.gather(map(reader.read, texts))
    request.notes += reader.notes()
    blank_codes(x, layout.around, request.notes)
    samples, fs, offset = settle_rate(t, x, roles, scale, stated, part, request)
    first, last = request.span(fs, offset)
    if not samples[first:last].size:
        raise request.nothing_there()
    return Signal(samples[first:last], fs, roles.name, roles.signal.unit, roles.names)


def _first_lines(source: Source, request: Request) -> tuple[list[str], Dialect]:
    """At least `_HEAD_LINES` lines if there are that many; the last is unfinished."""
    text = ""
    while text.count("\n") < _HEAD_LINES and len(text) < 1 << 21:
        if not (block := source.block()):
            break
        text += block
    # A spreadsheet quotes a heading that has a line break in it.
    text = re.sub(
        r'(?m)((?:^|[,;\t])"[^"\n,;\t]+)\n(?=[^"\n,;\t]+"([,;\t]|$))', r"\1 ", text
    )
    lines = text.split("\n")
    dialect = find_dialect(lines[:_HEAD_LINES], request.decimal)
    lines = dialect.clean(text).split("\n")
    if len(lines) < 30:  # perhaps each signal is a row
        rows = [dialect.split(line) for line in lines]
        long = [row for row in rows if len(row) > 30]
        if long and dissect(long[0][1]) and dissect(long[0][2]):
            if source.block():
                raise ValueError(
                    "its signals run along very long rows: "
                    "export it with one column for each signal."
                )
            titles = [" ".join(row) for row in rows if len(row) <= 30]
            columns = map("\t".join, zip_longest(*long, fillvalue=""))
            return [*titles, *columns, ""], Dialect("\t")
    return lines, dialect


def _texts(
    text: str, source: Source, dialect: Dialect, request: Request
) -> Iterator[str]:
    """`text` and then the rest of the source, in blocks of whole lines."""
    while following := source.block():
        yield text
        text = dialect.clean(following)
    yield without_cut_line(text, request.notes)
