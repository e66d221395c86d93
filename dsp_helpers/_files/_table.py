"""Read a signal from a table: find its layout, stream its rows, settle its rate."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import zip_longest

import numpy as np

from .._signal import Signal
from .._validate import Floats
from ._dialect import Dialect, find_dialect
from ._grid import even_grid, fill_missing, filled_part, in_order
from ._layout import Layout, find_layout
from ._numbers import dissect
from ._part import Part
from ._request import Request
from ._roles import Roles, find_roles, time_scale
from ._rows import RowReader, without_cut_line
from ._source import Source
from ._stamps import StampReader
from ._stated import stated_rate
from ._words import TIME_WORD, plain

_HEAD_LINES = 1000


def read_table(source: Source, request: Request) -> Signal:
    """The requested column and span of a table."""
    lines, dialect = _first_lines(source, request)
    layout = find_layout(lines[:_HEAD_LINES], dialect, request.decimal)
    roles = find_roles(layout, request)
    if re.search(r"(?i)alternate lines|interleaved", " ".join(lines[: layout.first])):
        request.notes.append("its rows may alternate between channels; all were read.")
    try:
        stated = stated_rate(layout.around, layout.mark, dialect.separator)
    except ValueError:
        if not (request.fs or roles.time):
            raise
        stated = None
    rate = request.fs or stated
    scale = time_scale(roles.time, layout, rate, request) if roles.time else None
    if not rate and (not scale or roles.signal.head.size == 1):
        raise _no_rate(roles, layout)

    reader = RowReader(dialect, layout, roles.signal, roles.time or roles.counter)
    texts = _texts("\n".join(lines[layout.first :]), source, dialect, request)
    part = Part(roles, None if request.fs else scale, rate, source.lines, request)
    t, x = part.gather(map(reader.read, texts))
    request.notes += reader.notes()
    samples, fs, offset = _on_grid(t, x, roles, scale, stated, part, request)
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


def _no_rate(roles: Roles, layout: Layout) -> ValueError:
    if roles.signal.head.size == 1:
        return ValueError("it holds one sample, which gives no rate: pass fs.")
    if roles.time:
        return ValueError(
            f"{roles.time.title!r} may be time, but has no known unit of time: pass "
            'time_unit (such as "s" or "ms"), or fs, the sample rate in Hz.'
        )
    if roles.counter:
        which = "the first column" if roles.counter is layout.columns[0] else "a column"
        return ValueError(
            f"{which} counts rows and is not time, so there is no sample rate: "
            "pass fs in Hz."
        )
    other = ", or time_column if a column holds times" * (len(layout.columns) > 1)
    return ValueError(f"there is no sample rate in the file: pass fs in Hz{other}.")


def _on_grid(
    t: Floats,
    x: Floats,
    roles: Roles,
    scale: float | None,
    stated: float | None,
    part: Part,
    request: Request,
) -> tuple[Floats, float, float]:
    """Samples, rate, and the time of the first sample from the start of the file."""
    notes, rate = request.notes, request.fs or stated
    filled = filled_part(x, notes)
    t, x = t[filled], x[filled]
    if request.fs and stated and abs(request.fs / stated - 1) > 0.01:
        notes.append(f"fs={request.fs:g} replaces the stated rate, {stated:.6g} Hz.")
    if roles.time and scale and (x.size > 1 or not rate):
        repairs: list[str] = []
        known = np.isfinite(x)
        if 0 < known.mean() <= 0.5:  # a slower sensor in a shared table
            repairs.append(f"rows with no value for {roles.name!r} were left out.")
        rows = known if repairs else slice(None)
        try:
            times, values = in_order(t[rows], x[rows].copy(), repairs)
            samples, fs = even_grid(times, values, scale, rate, repairs)
        except ValueError as error:
            if not request.fs and not (rate and np.unique(t).size < 3):
                raise
            notes.append(f"{str(error).split(':')[0]}; the times were ignored.")
        else:
            agree = not rate or abs(fs / rate - 1) < 0.03
            if agree or not request.fs:
                notes += repairs
                if not agree:
                    notes.append(
                        f"it states {stated:.6g} Hz, but its times give {fs:.6g} Hz, "
                        "which was used."
                    )
                if isinstance(part.stamps, StampReader) and part.stamps.order_is_open:
                    notes.append(
                        "its dates could have the day or the month first; the reading "
                        "that puts them closer together was used."
                    )
                fs = request.fs or fs
                if part.origin is None:
                    return samples, fs, part.skipped / fs
                return samples, fs, (times[0] - part.origin) * scale
            notes.append(f"fs={rate:g} replaces the rate of its times, {fs:.6g} Hz.")
    elif roles.time and not TIME_WORD.search(plain(roles.time.name)):
        notes.append(
            f"{roles.time.title!r} was taken as an axis; pass time_column=False "
            "if it is a signal."
        )
    assert rate  # without one, the times gave a result or an error
    if roles.counter and not roles.time:
        with suppress(ValueError):  # a counter that wraps around says nothing
            repairs = []
            x = even_grid(*in_order(t, x.copy(), repairs), 1.0, None, repairs)[0]
            notes += repairs
    return fill_missing(x, notes), rate, (part.skipped + filled.start) / rate
