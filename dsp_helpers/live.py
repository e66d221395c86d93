"""Show a widget with its still, and close it when its cell runs again."""

from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path
from typing import Any

import traitlets
from anywidget import AnyWidget
from IPython.core.getipython import get_ipython
from IPython.display import display
from ipywidgets import Widget

from .stills import MARK, WIDGET_VIEW

VIEW = Path(__file__).parent / "view"

# cell -> (the run that drew there, how to close what it drew)
_shown: dict[str, tuple[str, list[Callable[[], None]]]] = {}


class View(AnyWidget):
    """A widget drawn by `render(element, content, host)` of a module in view/."""

    _esm = (VIEW / "load.js").read_text(encoding="utf-8")
    _css = (VIEW / "style.css").read_text(encoding="utf-8")
    modules = traitlets.Dict().tag(sync=True)
    main = traitlets.Unicode().tag(sync=True)
    content = traitlets.Dict().tag(sync=True)

    def __init__(
        self, main: str, content: dict[str, Any], parts: Sequence[Widget] = ()
    ) -> None:
        super().__init__(
            modules=_modules(), main=main, content=content, _dom_classes=["dsp-view"]
        )
        self.children = parts


@cache
def _modules() -> dict[str, str]:
    return {path.name: path.read_text(encoding="utf-8") for path in VIEW.glob("*.js")}


def pictures_wanted() -> bool:
    """Whether there is a kernel, and it has not been told to give only text."""
    shell: Any = get_ipython()
    return (
        hasattr(shell, "kernel") and "image/png" in shell.display_formatter.active_types
    )


def show(
    widget: Widget,
    still: dict[str, Any],
    *,
    name: str,
    close: Callable[[], None] | None = None,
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
    _shown[cell] = (run, [*closers, close or (lambda: close_tree(widget))])

    if kernel:
        view = {"version_major": 2, "version_minor": 0, "model_id": widget.model_id}
        metadata = {MARK: {}, **({"image/png": image} if image else {})}
        if isinstance(widget, View) and (bundle := widget._repr_mimebundle_()):
            metadata |= bundle[1]  # where Colab finds its manager for custom widgets
        display({**still, WIDGET_VIEW: view}, metadata=metadata, raw=True)


def close_tree(widget: Widget) -> None:
    """Close `widget` with its children, layout and style, which are widgets too."""
    for child in getattr(widget, "children", ()):
        close_tree(child)
    for part in ("layout", "style"):
        if isinstance(getattr(widget, part, None), Widget):
            getattr(widget, part).close()
    widget.close()
