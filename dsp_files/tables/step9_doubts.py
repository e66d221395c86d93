"""Look at the result for signs that the table was meant to be read another way."""

from collections.abc import Iterator

import numpy as np

from ..request import Request, listing
from ..validate import Floats
from .step3_layout import Layout
from .step4_roles import Roles


def doubts(x: Floats, roles: Roles, layout: Layout, request: Request) -> Iterator[str]:
    """A note for each sign, in the samples `x` or in the first rows."""
    varied = [c.key for c in layout.columns if c.role == "channel" and c.steps.any()]
    if varied and request.channel is None and x.min() == x.max():
        yield f"{roles.name!r} never changes; pass channel for {listing(varied)}."
    waving = [
        c.key for c in layout.columns if c.role == "channel" and not c.runs_one_way
    ]
    guessed = request.channel is None and request.time_column is not False
    if waving and guessed and not roles.signal.unit and _is_ramp(roles.signal.head):
        yield (
            f"{roles.name!r} rises steadily, as a time or a count does; pass channel "
            f"for {listing(waving)}."
        )
    if x.size > 20 and not (request.first_row or request.start):
        rest = x[3:]
        spread = float(rest.max()) - float(rest.min())
        if 0 < 100 * spread < abs(float(x[0]) - float(rest[0])):
            yield (
                f"its first sample, {x[0]:g}, lies far from the others; if the first "
                "rows are settings, pass the first_row of the data."
            )
    if not roles.time and _runs_across(layout):
        yield (
            "each row seems to go on where the last one ended. If it is one signal, "
            f"only 1 sample in {len(layout.columns)} was read: export it with one "
            "value on each line."
        )


def _is_ramp(x: Floats) -> bool:
    """Whether more than a few values never fall, and stay near a straight line."""
    if x.size < 20 or not np.all(x[1:] >= x[:-1]):
        return False
    return bool(abs(x - np.linspace(x[0], x[-1], x.size)).max() < (x[-1] - x[0]) / 10)


def _runs_across(layout: Layout) -> bool:
    """Whether a row's first value lies nearer the last row's end than its start."""
    first, last = layout.columns[0], layout.columns[-1]
    if first.heading and last.heading:
        return False
    across = abs(first.head[1:] - last.head[:-1])
    across = across[np.isfinite(across)]
    if across.size + 1 < 50:
        return False
    return bool(across.mean() < 0.7 * min(abs(c.steps).mean() for c in (first, last)))
