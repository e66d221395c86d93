"""A box in which a student types a path or uploads a file."""

from html import escape
from pathlib import Path, PureWindowsPath
from typing import Any

import ipywidgets as widgets

from dsp_files.save import create_new

from .live import close_tree, show

_UPLOADS = Path("uploads")
_remembered: dict[str, str] = {}  # the path in the code -> the one chosen since


def choose_file(path: str | Path = "") -> "FileChoice":
    """Show a box for a file's path, and a button that uploads one.

    The result's `path` is whatever the box holds. Uploads are kept in the folder
    "uploads", under a new name if theirs is taken. The box keeps its text when the
    cell runs again, until `path` is changed or the kernel restarts.
    """
    return FileChoice(str(path))


class FileChoice:
    """What `choose_file` makes."""

    def __init__(self, path: str) -> None:
        self._text = widgets.Text(
            _remembered.get(path, path),
            description="Path",
            placeholder="type a path, or upload a file",
            layout={"width": "32em", "max_width": "95%"},
        )
        self._upload = widgets.FileUpload(description="Upload")
        self._status = widgets.HTML()
        self._text.observe(lambda _: _remembered.update({path: self.path}), "value")
        self._upload.observe(self._store, "value")
        box = widgets.Box(
            [self._text, self._upload, self._status], layout={"flex_flow": "row wrap"}
        )
        still = {"text/plain": "Run this cell to type a path or upload a file."}
        show(box, still, name="choose_file", close=lambda: close_tree(box))

    @property
    def path(self) -> str:
        """The chosen path, without the quotes that "Copy as path" adds; or ""."""
        return str(self._text.value).strip().strip('"')

    def _store(self, change: Any) -> None:
        for file in change["new"]:
            name = PureWindowsPath(file["name"]).name.strip(". ") or "upload"
            try:
                _UPLOADS.mkdir(exist_ok=True)
                stored, stream = create_new(_UPLOADS / name)
                with stream:
                    stream.write(file["content"])
            except OSError as error:
                message = f"Cannot store {name} ({error.strerror}): type its path."
            else:
                self._text.value = str(stored)
                message = f"Stored as {stored}. Now run the cells below."
            self._status.value = escape(message)
