"""Run a notebook and store its explorers and players, unless that is already done."""

import json
import shutil
import tempfile
import time
from contextlib import chdir, redirect_stdout
from dataclasses import asdict
from importlib.metadata import version
from io import StringIO
from pathlib import Path
from typing import Any
from unittest.mock import patch

import matplotlib
import matplotlib.pyplot as plt

from dsp_helpers import Explorer
from dsp_helpers.stills import MARK

from .files import Files, digest
from .frames import store

_HERE = Path(__file__).parent
_LIBRARIES = ("matplotlib", "numpy", "scipy", "soundfile")
LIST = "recorded.json"  # written last, so it marks a folder as complete


def kind(output: Any) -> str | None:
    """What a stored output stands in for: an "explorer", a "player" or a "widget"."""
    if MARK not in output.get("metadata", {}):
        return None
    if "image/png" in output.data:
        return "explorer"
    return "player" if output.data["text/plain"].startswith("♪") else "widget"


class Recording:
    """One notebook's folder in the cache. Its name changes with all that shapes it."""

    def __init__(self, notebook: Any, home: Path, *, detail: float, front: bool):
        cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
        while cells and not {"explorer", "player"} & set(map(kind, cells[-1].outputs)):
            cells.pop()
        self._sources = [cell.source for cell in cells]
        self._detail, self._front = detail, front
        code = [digest(path.read_bytes()) for path in _inputs("".join(self._sources))]
        key = [self._sources, code, detail, front, list(map(version, _LIBRARIES))]
        self.folder = home / digest(json.dumps(key).encode())

    @property
    def wanted(self) -> bool:
        """Whether there is something to record that the cache lacks."""
        return bool(self._sources) and not (self.folder / LIST).exists()

    def read(self) -> dict[str, list[Any]]:
        """Return the "explorer" and "player" records, each in the notebook's order."""
        if not (self.folder / LIST).exists():
            return {"explorer": [], "player": []}
        return dict(json.loads((self.folder / LIST).read_bytes()))

    def make(self) -> None:
        """Run the cells here, with no kernel, in place of any earlier recording."""
        if self.folder.parent.exists():
            shutil.rmtree(self.folder.parent)
        files = Files(self.folder)
        found: dict[str, list[Any]] = {"explorer": [], "player": []}

        def keep_player(view: Any, *_: Any, **__: Any) -> None:
            sounds = [[k, files.add_sound(wav)] for k, wav in view.content["sounds"]]
            found["player"].append({**view.content, "sounds": sounds})

        namespace: dict[str, Any] = {"__name__": "__main__"}
        seen: set[Explorer] = set()
        matplotlib.use("agg")
        with (
            tempfile.TemporaryDirectory() as scratch,
            chdir(scratch),
            matplotlib.rc_context(),
            patch("dsp_helpers.player.show", keep_player),
            patch.object(plt, "show", lambda: plt.close("all")),
        ):
            for source in self._sources:
                with redirect_stdout(StringIO()):
                    exec(source, namespace)
                for value in list(namespace.values()):
                    if isinstance(value, Explorer) and value not in seen:
                        front = self._front and not seen
                        found["explorer"].append(self._store(value, files, front))
                        seen.add(value)
        (self.folder / LIST).write_text(json.dumps(found), encoding="utf-8")

    def _store(self, explorer: Explorer, files: Files, front: bool) -> dict[str, Any]:
        began = time.process_time()
        stored = store(explorer, files, detail=self._detail, front=front)
        heard = f", {stored.sounds:,} with sound" if stored.sounds else ""
        print(
            f"    {stored.name}: {stored.pictures:,} of {stored.settings:,} settings"
            f"{heard}, {time.process_time() - began:.0f} s",
            flush=True,
        )
        return asdict(stored)


def _inputs(source: str) -> list[Path]:
    """The files of ours that can change what a notebook with this code records."""
    course, root = _HERE.parent, _HERE.parent.parent
    exercises = (course / "exercises").glob("*.py")
    return sorted(
        [
            *(root / "dsp_files").rglob("*.py"),
            *(root / "dsp_helpers").rglob("*.py"),
            *(root / "dsp_helpers").glob("*.mplstyle"),
            *(root / "dsp_helpers" / "data").glob("*.*"),
            *(course / "importing").glob("*.py"),
            *(path for path in exercises if f"exercises.{path.stem} " in source),
            *(_HERE / f"{n}.py" for n in ("files", "frames", "grid", "recording")),
        ]
    )
