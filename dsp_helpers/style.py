"""The course's plot style, and how a notebook shows a figure."""

from io import BytesIO
from pathlib import Path
from typing import Any

import matplotlib.style
from IPython.core.getipython import get_ipython
from IPython.display import display
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from .summary import describe

STYLE = Path(__file__).parent / "course.mplstyle"
PIXELS_PER_INCH = 100  # on screen; figures are drawn finer, for projectors


def use_style() -> None:
    """Switch to the course's colour-blind-safe style.

    In a notebook each figure also gets a text summary of its data, which lets
    nbval notice a changed picture. A backend that you chose stays as it is.
    """
    shell: Any = get_ipython()
    if hasattr(shell, "kernel") and "inline" in matplotlib.get_backend():
        shell.enable_matplotlib("inline")  # first: it resets styles and formatters
        formatters = shell.display_formatter.formatters
        formatters["image/png"].for_type(Figure, _png)
        formatters["text/plain"].for_type(
            Figure, lambda figure, printer, _: printer.text(describe(figure))
        )
    matplotlib.style.use(STYLE)


def show(alt: str) -> None:
    """Show the current figure, like `plt.show`; `alt` says in words what it shows."""
    import matplotlib.pyplot as plt  # here, so that importing us picks no backend

    if not hasattr(get_ipython(), "kernel") or "inline" not in plt.get_backend():
        plt.show()
        return
    display(plt.gcf(), metadata={"image/png": {"alt": alt}})
    plt.close()


def _png(figure: Figure) -> tuple[bytes, dict[str, int]]:
    buffer = BytesIO()
    quickly = {"compress_level": 3}
    if figure.get_layout_engine() and isinstance(figure.canvas, FigureCanvasAgg):
        figure.canvas.print_png(buffer, pil_kwargs=quickly)  # savefig would draw twice
    else:
        figure.savefig(buffer, format="png", bbox_inches="tight", pil_kwargs=quickly)
    return buffer.getvalue(), {"width": round(figure.get_figwidth() * PIXELS_PER_INCH)}
