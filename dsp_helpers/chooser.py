"""A box in which a student types a path or uploads a file."""

from html import escape
from pathlib import Path, PureWindowsPath
from typing import Any

import ipywidgets as widgets

from dsp_files.save import create_new

from .live import show

_UPLOADS = Path("uploads")
_remembered: dict[str, str] = {}  # the path in the code -> the one chosen since


def choose_file(path: str | Path = "") -> "FileChoice":
    """Show a box for a file's path, and a button that uploads one.

    The result's `path` is what the box holds, and outlasts reruns of the same call.
    Uploads are kept in the folder "uploads", under a new name if theirs is taken.
    """
    choice = FileChoice(str(path))
    still = {"text/plain": "Run this cell to type a path or upload a file."}
    show(choice.box, still, name="choose_file")
    return choice


class FileChoice:
    """What `choose_file` makes and shows."""

    def __init__(self, path: str) -> None:
        self.text = widgets.Text(
            _remembered.get(path, path),
            description="Path",
            placeholder="type a path, or upload a file",
            layout={"width": "32em", "max_width": "95%"},
        )
        self._upload = widgets.FileUpload(description="Upload")
        self._status = widgets.HTML()
        self.text.observe(lambda _: _remembered.update({path: self.path}), "value")
        self._upload.observe(self._uploaded, "value")
        parts = [self.text, self._upload, self._status]
        self.box = widgets.Box(parts, layout={"flex_flow": "row wrap"})

    @property
    def path(self) -> str:
        """The chosen path, without the quotes that "Copy as path" adds; or ""."""
        return str(self.text.value).strip().strip('"')

    def _uploaded(self, change: Any) -> None:
        files = change["new"]
        if isinstance(files, dict):  # by name, in the ipywidgets 7 that Colab has
            files = [{**file, "name": name} for name, file in files.items()]
        self.store(*files)

    def store(self, *files: dict[str, Any]) -> None:
        """Keep each file's "content" under its "name" in the uploads, and choose it."""
        for file in files:
            name = PureWindowsPath(file["name"]).name.strip(". ") or "upload"
            try:
                _UPLOADS.mkdir(exist_ok=True)
                stored, stream = create_new(_UPLOADS / name)
                with stream:
                    stream.write(file["content"])
            except OSError as error:
                message = f"Cannot store {name} ({error.strerror}): type its path."
            else:
                self.text.value = str(stored)
                message = f"Stored as {stored}. Now run the cells below."
            self._status.value = escape(message)
