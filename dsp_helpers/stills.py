"""Keep live widgets out of saved notebooks, where they reopen as an error."""

from typing import Any

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
MARK = "dsp_helpers"  # output metadata: this widget has a still picture or text


def keep_stills(notebook: dict[str, Any]) -> None:
    """Drop the widget view from each of our outputs, so that its still shows."""
    for cell in notebook.get("cells", []):
        for output in cell.get("outputs", []):
            if MARK in output.get("metadata", {}):
                output.get("data", {}).pop(WIDGET_VIEW, None)
