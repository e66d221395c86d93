"""An explorer's picture drawn the ordinary way, to compare pixels and speed with."""

from typing import Any

import matplotlib.pyplot as plt
from matplotlib.figure import Figure

from .canvas import DPI
from .explorer import Explorer
from .panels import Layout


def draw_plain(explorer: Explorer, values: dict[str, Any]) -> Figure:
    """Return a new pyplot figure, as a function given to `interact` would make."""
    width, height = explorer._canvas.figure.get_size_inches()
    figure = plt.figure(figsize=(width, height), dpi=DPI, layout="constrained")
    layout = Layout(figure, explorer._rows)
    explorer._function(*layout.axes, **{**explorer.values, **values})
    layout.annotate()
    return figure
