"""Contact sheets of a notebook's figures and its explorers' named settings."""

from base64 import b64decode
from io import BytesIO
from pathlib import Path
from typing import Any

import nbformat
from IPython.display import display
from nbformat import NotebookNode
from PIL import Image, ImageOps

from dsp_helpers import Explorer
from dsp_helpers.explorer.still import still_png

from .audit import instances
from .notebooks import REACH_ROOT

PLACE = (800, 450)  # pixels for each of a sheet's six pictures


def saving_presets() -> NotebookNode:
    """Return a last cell that shows each named setting's picture."""
    call = "from tools.pictures import show_presets as _show\n_show(globals())"
    cell: NotebookNode = nbformat.v4.new_code_cell(f"{REACH_ROOT}\n{call}")
    return cell


def show_presets(namespace: dict[str, Any]) -> None:
    """Display every explorer at each of its named settings."""
    for explorer in instances(namespace, Explorer):
        for label, values in explorer.presets.items():
            frame = explorer.frame(**values)
            captions = [f"{explorer!r} [{label}]", *frame.captions]
            png = still_png(frame.picture(), *captions)
            display({"image/png": png}, raw=True)


def write_sheets(notebook: NotebookNode, folder: Path) -> None:
    """Write figures_1.png, … and, from the last cell, settings_1.png, …."""
    folder.mkdir(parents=True, exist_ok=True)
    parts = {"figures": notebook.cells[:-1], "settings": notebook.cells[-1:]}
    width, height = PLACE
    for name, cells in parts.items():
        for stale in folder.glob(f"{name}_*.png"):
            stale.unlink()
        shown = (out.get("data", {}) for c in cells for out in c.get("outputs", []))
        pngs = [b64decode(data["image/png"]) for data in shown if "image/png" in data]
        for start in range(0, len(pngs), 6):
            sheet = Image.new("RGB", (2 * width, 3 * height), "grey")
            for i, png in enumerate(pngs[start : start + 6]):
                small = ImageOps.contain(
                    Image.open(BytesIO(png)), (width - 8, height - 8)
                )
                sheet.paste(small, (i % 2 * width + 4, i // 2 * height + 4))
            sheet.save(folder / f"{name}_{start // 6 + 1}.png", compress_level=1)
