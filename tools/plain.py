"""An explorer's picture drawn the ordinary way, to compare pixels and speed with."""

from typing import Any

import matplotlib.pyplot as plt
from matplotlib.figure import Figure

from dsp_helpers import Explorer
from dsp_helpers.explorer.canvas import DPI
from dsp_helpers.explorer.panels import WIDTH_INCHES, Layout


def draw_plain(explorer: Explorer, values: dict[str, Any]) -> Figure:
    """Return a new pyplot figure, as a function given to `interact` would make."""
    drawing = explorer.drawing
    figure = plt.figure(
        figsize=(WIDTH_INCHES, drawing.height), dpi=DPI, layout="constrained"
    )
    layout = Layout(figure, drawing.rows)
    drawing.function(*layout.axes, **{**explorer.values, **values})
    layout.annotate()
    return figure
