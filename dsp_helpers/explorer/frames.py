"""What an explorer shows at one setting. Each part is made only when asked for."""

import inspect
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, nullcontext, suppress
from functools import cached_property
from threading import RLock
from typing import Any

from matplotlib import rc_context, rcParams
from matplotlib.figure import Figure
from PIL import Image

from dsp_files.signal import Signal

from ..sound import playable
from ..summary import describe
from .binding import with_current_globals
from .canvas import Canvas
from .controls import Control
from .panels import Panel, in_order

_drawing = RLock()  # widget messages may arrive on several threads


class Drawing:
    """An author's function, with its panels, its controls and the style it began in."""

    def __init__(
        self,
        function: Callable[..., Any],
        rows: list[list[Panel]],
        height: float,
        controls: Mapping[str, Control],
    ) -> None:
        self.name = getattr(function, "__name__", "explorer")
        count = len(in_order(rows))
        try:
            inspect.signature(function).bind(*range(count), **controls)
        except TypeError as error:
            raise ValueError(
                f"{self.name} must take {count} axes, one for each panel, and then "
                f"the controls ({', '.join(controls)}): {error}."
            ) from None
        self.function = with_current_globals(function)
        self.rows, self.height, self.controls = rows, height, controls
        self.start = [control.start for control in controls.values()]
        self._style: Any = {k: rcParams[k] for k in rcParams if k != "backend"}
        self._canvas = Canvas(rows, height)
        self._on_canvas: object = None
        self._result: Any = None

    def values(self, positions: Sequence[int]) -> dict[str, Any]:
        """Return the controls' values at these positions, by name."""
        pairs = zip(self.controls.items(), positions, strict=True)
        return {name: control.values[i] for (name, control), i in pairs}

    @contextmanager
    def showing(self, frame: "Frame", *, placed: bool = True) -> Iterator[Any]:
        """Hold the canvas with `frame` on it; give it and the function's result."""
        # A later change of style would put, say, white text on our white panels.
        changed = {k: v for k, v in self._style.items() if rcParams[k] is not v}
        with _drawing, rc_context(changed) if changed else nullcontext():
            if (
                placed
                and not self._canvas.first_places
                and frame.positions != self.start
            ):
                self._place_panels()
            if self._on_canvas is not frame:
                self._on_canvas = None
                self._result = self._canvas.run(self.function, frame.values)
                self._on_canvas = frame
            yield self._canvas, self._result

    def _place_panels(self) -> None:
        """The start decides the layout, whichever frame is asked for first."""
        self._on_canvas = None
        with suppress(Exception):  # a start that fails leaves that to the next frame
            self._canvas.run(self.function, self.values(self.start))
            self._canvas.background()


class Frame:
    """The read-outs, sounds and picture that belong to one position of each control."""

    def __init__(self, drawing: Drawing, positions: Sequence[int]) -> None:
        self._drawing = drawing
        self.positions, self.values = list(positions), drawing.values(positions)
        with drawing.showing(self, placed=False) as (_, result):
            if result is not None and not isinstance(result, Mapping):
                raise ValueError(
                    f"{drawing.name} must return None or a dict such as "
                    '{"Peak": "3 Hz"}.'
                )
        self.readouts: dict[str, str] = {}
        self._sounds: dict[str, Signal | Callable[[], Signal]] = {}
        for label, item in (result or {}).items():
            if isinstance(item, Signal) or callable(item):
                self._sounds[str(label)] = item
            else:
                text = f"{item:z.4g}" if isinstance(item, float) else str(item)
                self.readouts[str(label)] = text

    @property
    def captions(self) -> list[str]:
        """A line for the setting, and one for the read-outs."""
        controls = zip(self._drawing.controls.values(), self.positions, strict=True)
        settings = [f"{control.label}: {control.texts[i]}" for control, i in controls]
        readouts = [f"{label}: {text}" for label, text in self.readouts.items()]
        return ["  ·  ".join(part) for part in (settings, readouts) if part]

    @cached_property
    def text(self) -> str:
        """The captions, then each panel's checksum. Nothing is drawn for it."""
        with self._drawing.showing(self, placed=False) as (canvas, _):
            return "\n".join([*self.captions, describe(canvas.figure)])

    def packet(self) -> dict[str, Any]:
        """Return what the view shows: two scenes, read-outs and the sounds' labels."""
        with self._drawing.showing(self) as (canvas, _):
            background, scene = canvas.scenes()
        return {
            "background": background,
            "scene": scene,
            "readouts": [list(pair) for pair in self.readouts.items()],
            "sounds": list(self._sounds),
        }

    def sounds(self) -> tuple[dict[str, Signal], str]:
        """Return the sounds, safe to play at one common gain, and a note on that."""
        sounds = {k: s() if callable(s) else s for k, s in self._sounds.items()}
        if not all(isinstance(sound, Signal) for sound in sounds.values()):
            raise ValueError("A sound's function must return dsp.Signal(samples, fs).")
        return playable(sounds) if sounds else ({}, "")

    def figure(self) -> Figure:
        """Return the explorer's figure at this setting, until another is asked for."""
        with self._drawing.showing(self) as (canvas, _):
            figure: Figure = canvas.arranged()
        return figure

    def picture(self) -> Image.Image:
        """Return the picture as Matplotlib itself renders it."""
        with self._drawing.showing(self) as (canvas, _):
            picture: Image.Image = canvas.picture()
        return picture
