"""Show a widget with its still, and close it when its cell runs again."""

from collections.abc import Callable
from typing import Any

from IPython.core.getipython import get_ipython
from IPython.display import display
from ipywidgets import Widget

from .stills import MARK, WIDGET_VIEW

# cell -> (the run that drew there, how to close what it drew)
_shown: dict[str, tuple[str, list[Callable[[], None]]]] = {}


def show(
    widget: Widget,
    still: dict[str, Any],
    *,
    name: str,
    close: Callable[[], None],
    image: dict[str, Any] | None = None,
) -> None:
    """Display `widget`; front ends without a kernel fall back on the `still` bundle.

    `image` is the metadata of the still's picture.
    Outside JupyterLab, cells have no identity and `name` stands in for it.
    """
    kernel = getattr(get_ipython(), "kernel", None)
    request = kernel.get_parent() if kernel else {}
    cell = request.get("metadata", {}).get("cellId") or name
    run = request.get("header", {}).get("msg_id", "")

    earlier_run, closers = _shown.get(cell, ("", []))
    if not run or run != earlier_run:
        while closers:
            closers.pop()()
    _shown[cell] = (run, [*closers, close])

    if kernel:
        view = {"version_major": 2, "version_minor": 0, "model_id": widget.model_id}
        metadata = {MARK: {}, **({"image/png": image} if image else {})}
        display({**still, WIDGET_VIEW: view}, metadata=metadata, raw=True)


def close_tree(widget: Widget) -> None:
    """Close `widget` with its children, layout and style, which are widgets too."""
    for child in getattr(widget, "children", ()):
        close_tree(child)
    for part in ("layout", "style"):
        if isinstance(getattr(widget, part, None), Widget):
            getattr(widget, part).close()
    widget.close()
