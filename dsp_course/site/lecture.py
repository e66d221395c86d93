"""A notebook as a page: its text and stored outputs, with explorers made live."""

import json
import re
from base64 import b64decode
from collections.abc import Callable, Iterator
from html import escape
from struct import unpack
from typing import Any

from .files import Files
from .recording import kind

# The notebooks' advice on starting their sliders, which need no starting here.
_STARTING = re.compile(
    r"Choose Run ▸ Run All Cells[^.]*\. ?|Keep pressing Shift[^.]*\."
    r"|^\*\*(To begin, click|Did Run All).*",
    re.MULTILINE,
)


class Lecture:
    """`recorded` is from `Recording.read`; `root` leads from the page to the top."""

    def __init__(
        self,
        notebook: Any,
        recorded: dict[str, list[Any]],
        images: Files,
        *,
        root: str,
        download: str,
    ) -> None:
        self._cells, self._images, self._root = notebook.cells, images, root
        self._link = f'<a href="{root}{download}" download>the notebook</a>'
        self._records: dict[int, Any] = {}
        for name, records in recorded.items():
            outputs = self._outputs(name)
            if records and len(records) != len(outputs):
                raise ValueError(
                    f"{download} stores {len(outputs)} of the kind {name!r}, and "
                    f"running it gives {len(records)}: run `make refresh` on it."
                )
            self._records |= dict(zip(map(id, outputs), records, strict=False))

    def markdown(self, prose: Callable[[str], str]) -> str:
        """Return the page. `prose` converts the text of one Markdown cell."""
        title, _, rest = "\n\n".join(self._parts(prose)).partition("\n")
        note = _note(f"To run or change the code, download {self._link}.")
        return f"{title}\n\n{note}\n\n{rest}\n"

    def first_explorer(self) -> str:
        return self._explorer(self._outputs("explorer")[0])

    def _outputs(self, name: str) -> list[Any]:
        every = (output for cell in self._cells for output in cell.get("outputs", []))
        return [output for output in every if kind(output) == name]

    def _parts(self, prose: Callable[[str], str]) -> Iterator[str]:
        for cell in self._cells:
            if cell.cell_type == "markdown":
                yield prose(_STARTING.sub("", cell.source))
            elif cell.cell_type == "code":
                if "checks" in cell.metadata.get("tags", []):
                    yield _note(
                        f"These exercises run, and are checked, in {self._link}."
                    )
                yield _code(cell)
                yield from map(self._output, cell.outputs)

    def _output(self, output: Any) -> str:
        match kind(output):
            case "explorer":
                return self._explorer(output)
            case "player" if record := self._records.get(id(output)):
                content = escape(json.dumps(record))
                return f'<div class="dsp-listen" data-player="{content}"></div>'
            case "player":
                return _note(f"This sound plays in {self._link}.")
            case "widget":
                return _note(f"Your own files and microphone work in {self._link}.")
        data = output.get("data", {})
        if "image/png" in data:
            return f'<div class="dsp-figure">{self._image(output)}</div>'
        text = output.get("text") or data.get("text/plain", "")
        if not text or text.startswith("○"):  # an exercise that is not attempted
            return ""
        return f'<pre class="dsp-output" tabindex="0">{escape(text.rstrip())}</pre>'

    def _explorer(self, output: Any) -> str:
        still = f'<div class="dsp-still">{self._image(output)}</div>'
        if not (record := self._records.get(id(output))):
            return still + _note(f"A still picture. Its controls are in {self._link}.")
        notes = []
        if record["pictures"] < record["settings"]:
            notes.append("Here the controls stop at stored settings only.")
        if record["sounds"] and record["sounds"] < record["pictures"]:
            notes.append("While a sound is on, the controls take larger steps.")
        finer = _note(f"{' '.join(notes)} For every step, use {self._link}.")
        live = f'<div class="dsp-live" data-index="{record["index"]}">{still}</div>'
        return live + (finer if notes else "")

    def _image(self, output: Any) -> str:
        png = b64decode(output.data["image/png"])
        about = output.metadata.get("image/png", {})
        pixels = unpack(">II", png[16:24])
        width = about.get("width", pixels[0])
        alt = escape(" ".join(about.get("alt", "A figure").split()))
        return (
            f'<img loading="lazy" alt="{alt}" width="{width}" '
            f'height="{round(width * pixels[1] / pixels[0])}" '
            f'src="{self._root}data/{self._images.add(png, ".png")}">'
        )


def _note(html: str) -> str:
    return f'<p class="dsp-aside">{html}</p>'


def _code(cell: Any) -> str:
    code = f"````python\n{cell.source}\n````"
    if not cell.metadata.get("jupyter", {}).get("source_hidden"):
        return code
    first = cell.source.partition("\n")[0]
    title = escape(first.removeprefix("# ") if first.startswith("# ") else "Code")
    return (
        f'<details class="dsp-code"><summary>{title}</summary>\n\n{code}\n\n</details>'
    )
