"""Read a signal from a table: find its layout, stream its rows, settle its rate."""

from ..preview import ColumnRole
from ..repair import blank_codes
from ..request import Request, listing
from ..signal import Signal
from .step1_text import Source
from .step2_dialect import first_lines
from .step3_layout import find_layout
from .step4_roles import find_roles
from .step4_time_base import find_time_base
from .step5_rows import RowReader
from .step6_part import gather
from .step7_rate import settle_rate
from .step9_doubts import doubts


def read_table(source: Source, request: Request) -> Signal:
    """The requested column and span of a table."""
    found = request.found
    lines, dialect = first_lines(source, request)
    layout = find_layout(lines, dialect, request)
    try:
        roles = find_roles(layout, request)
    finally:  # a preview shows the columns of a refused file too
        columns = sorted(layout.columns + layout.others, key=lambda c: c.places)
        found.columns = [ColumnRole(c.key, c.role, c.unit, c.places) for c in columns]
    signal = roles.signal
    found.origin |= {
        "column": f"{signal.key!r}, from row {layout.first + 1}",
        "other channels": listing(found.channels, but=roles.name),
        "other columns": ", ".join(
            f"{c.key!r} ({c.role})"
            for c in columns
            if c not in (signal, roles.time) and (c.heading or c.role != "empty")
            if c.role != "channel" and c.key not in found.channels
        ),
    }
    find_time_base(roles, layout, source.lines, request)
    reader = RowReader(layout, signal, roles.time or roles.counter or layout.columns[0])
    part = gather(reader.blocks(lines, source, request), roles, source.lines, request)
    reader.report(request)
    blank_codes(part.x, layout.around, request.notes)
    samples, fs, offset = settle_rate(part, roles, request)
    samples, found.fs = samples[slice(*request.span(fs, offset))], fs
    if not samples.size:
        raise request.nothing_there()
    request.notes += doubts(samples, roles, layout, request)
    return Signal(samples, fs, roles.name, signal.unit, found.channels)
