"""Menus for the arguments of `load_signal`, above a preview of what they do."""

from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

import ipywidgets as widgets

from dsp_files import Preview, Signal, load_signal, preview_file
from dsp_helpers.chooser import FileChoice
from dsp_helpers.live import show

from .microphone import Microphone
from .report import report

# Each label names its argument, because the reader's messages do.
LABELS = {
    "sheet": "Sheet (sheet)",
    "channel": "Signal (channel)",
    "time_column": "Times (time_column)",
    "time_unit": "Their unit (time_unit)",
    "fs": "Rate in Hz (fs)",
    "first_row": "First data row (first_row)",
    "separator": "Separator (separator)",
    "decimal": "Decimal mark (decimal)",
    "start": "Start in s (start)",
    "duration": "Length in s (duration)",
}
TYPED = {"fs", "first_row", "start", "duration"}
FOR_ANY_FILE = {"channel", "fs", "start", "duration"}
WORDS: dict[Any, str] = {
    ",": "comma",
    ";": "semicolon",
    "\t": "tab",
    "|": "bar",
    " ": "spaces",
    ".": "point",
    False: "none",
}
STILL = (
    "Run this cell to choose, upload or record a file. A dialog then shows its first\n"
    "rows, with menus for the signal, the time column and the sample rate."
)

_remembered: dict[str, dict[str, Any]] = {}  # each file's arguments


def import_dialog(path: str | Path = "") -> "ImportDialog":
    """Show a dialog that chooses, uploads or records a file, and previews it.

    The result's `load()` reads the file as the dialog shows it. The file and its
    settings are kept when the cell runs again, until the kernel restarts.
    """
    dialog = ImportDialog(str(path))
    show(dialog.box, {"text/plain": STILL}, name="import_dialog")
    return dialog


class ImportDialog:
    """What `import_dialog` makes and shows."""

    def __init__(self, path: str) -> None:
        self.file = FileChoice(path)
        self.file.text.continuous_update = False
        self.file.text.observe(lambda _: self._refresh(), "value")
        self.microphone = Microphone(
            lambda wav: self.file.store({"name": "recording.wav", "content": wav})
        )
        self.fields = {
            name: widgets.Text(continuous_update=False, description=label)
            if name in TYPED
            else widgets.Dropdown(description=label)
            for name, label in LABELS.items()
        }
        for name, field in self.fields.items():
            field.observe(partial(self._edited, name), "value")
        self.report = widgets.HTML()
        menus = widgets.Box([*self.fields.values()], _dom_classes=["dsp-import-menus"])
        self.box = widgets.VBox(
            [self.file.box, self.microphone, menus, self.report],
            _dom_classes=["dsp-import"],
        )
        self._refresh()

    @property
    def path(self) -> str:
        """The chosen file, or ""."""
        return self.file.path

    @property
    def arguments(self) -> dict[str, Any]:
        """The arguments of `load_signal` that are not left to the reader."""
        return dict(_remembered.get(self.path, {}))

    @property
    def call(self) -> str:
        """The line of code that does what `load` does."""
        given = "".join(f", {name}={value!r}" for name, value in self.arguments.items())
        return f"dsp.load_signal({self.path!r}{given})"

    def load(self) -> Signal:
        """Read the chosen file with the chosen arguments."""
        if not self.path:
            raise ValueError("No file is chosen: type a path, upload or record.")
        return load_signal(self.path, **self.arguments)

    def set(self, **arguments: Any) -> None:
        """Change these arguments; None leaves one to the reader again."""
        if unknown := arguments.keys() - LABELS.keys():
            raise ValueError(
                f"There is no menu {min(unknown)!r}: choose from {', '.join(LABELS)}."
            )
        if arguments.keys() & {"sheet", "separator"}:  # there will be other columns
            arguments = {"channel": None, "time_column": None, **arguments}
        merged = self.arguments | arguments
        _remembered[self.path] = {
            name: merged[name] for name in LABELS if merged.get(name) is not None
        }
        self._refresh()

    def _edited(self, name: str, change: Any) -> None:
        if not self._refreshing:
            value = _number(change["new"]) if name in TYPED else change["new"]
            self.set(**{name: None if value == "" else value})

    def _refresh(self) -> None:
        arguments = self.arguments
        preview = preview_file(self.path, **arguments) if self.path else Preview()
        self._refreshing = True
        try:
            for name, field in self.fields.items():
                _fill(field, name, arguments.get(name, ""), preview)
        finally:
            self._refreshing = False
        self.report.value = report(preview, self.call) if self.path else ""


def _fill(field: Any, name: str, value: Any, preview: Preview) -> None:
    """Show `value` in a field; an empty one says what the reader chose."""
    guess = getattr(preview, name, None) if value == "" else None
    shown = f"{guess:.8g}" if isinstance(guess, float) else WORDS.get(guess, guess)
    automatic = "automatic" if guess is None else f"automatic: {shown}"
    if name in TYPED:
        field.value, field.placeholder = str(value), automatic
    else:
        choices = dict.fromkeys([*_choices(name, preview), value])
        named = [(WORDS.get(c, str(c)), c) for c in choices if c != ""]
        with field.hold_sync():
            field.options = [(automatic, ""), *named]
            field.value = value
    field.layout.display = None if value != "" or _applies(name, preview) else "none"


def _choices(name: str, preview: Preview) -> list[Any]:
    columns = [c.name for c in preview.columns if c.role != "empty"]
    choices: dict[str, list[Any]] = {
        "sheet": [*preview.sheets],
        "channel": columns or [*preview.channels],
        "time_column": [False, *columns],
        "time_unit": ["ns", "us", "ms", "s", "min", "h", "d"],
        "separator": [",", ";", "\t", "|", " "],
        "decimal": [".", ","],
    }
    return choices[name]


def _applies(name: str, preview: Preview) -> bool:
    if name == "sheet":
        return bool(preview.sheets)
    if name == "separator":
        return preview.kind == "text"
    if name == "decimal":
        return preview.kind in ("text", "xlsx")
    return bool(preview.kind and name in FOR_ANY_FILE or preview.rows)


def _number(text: str) -> float | str:
    """What was typed, as a number; the reader explains anything else."""
    for kind in (int, float):
        with suppress(ValueError):
            return kind(text)
    return text.strip()
