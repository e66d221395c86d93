"""Connect a drawing function to its controls."""

import inspect
from collections.abc import Callable, Mapping
from contextlib import suppress
from threading import RLock
from typing import Any

from dsp_files.signal import Signal

from ..live import close_tree, show
from ..sound import playable
from ..style import PIXELS_PER_INCH
from ..summary import describe
from .binding import with_current_globals
from .canvas import Canvas
from .controls import Control
from .panels import WIDTH_INCHES, Panel, Panels, as_rows
from .still import still_png
from .view import View

_drawing = RLock()  # widget messages may arrive on several threads


def explore(
    *,
    panels: Panels,
    figheight: float | None = None,
    presets: Mapping[str, Mapping[str, Any]] | Control | None = None,
    alt: str | Control = "",
    **controls: Control,
) -> Callable[[Callable[..., Any]], "Explorer"]:
    """Show the decorated function as an explorer, redrawn as its controls move.

    The function gets one Axes for each panel, then each control's value by name. It
    may return a dict: text becomes a read-out, and a `Signal`, or a function that
    returns one, becomes a play button. It sees the notebook's variables as they
    were when its cell ran. `figheight` is in inches; the width is always 9.
    `presets` maps a button's label to the values it sets; the other controls go back
    to their start. `alt` says in words what the picture shows.

    >>> @explore(panels=[panel(xlim=(0, 9))], k=slider("Slope", 1, 5))  # doctest: +SKIP
    ... def ramp(ax, k):
    ...     ax.plot([0, 9], [0, 9 * k])
    ...     return {"Height": f"{9 * k}"}
    """
    rows = as_rows(panels)
    # Released notebooks may have controls with these two names.
    if isinstance(presets, Control):
        controls["presets"], presets = presets, None
    if isinstance(alt, Control):
        controls["alt"], alt = alt, ""
    for name, control in controls.items():
        if not isinstance(control, Control):
            raise ValueError(
                f"{name} = {control!r} is not a control: "
                "use dsp.slider, dsp.dropdown or dsp.checkbox."
            )
    height = figheight or (3.3 if len(rows) == 1 else 4.4)
    return lambda function: Explorer(function, rows, height, controls, presets, alt)


class Explorer:
    """What `explore` makes. Code can read its `values` and move it with `set`."""

    def __init__(
        self,
        function: Callable[..., Any],
        rows: list[list[Panel]],
        height: float,
        controls: Mapping[str, Control],
        presets: Mapping[str, Mapping[str, Any]] | None = None,
        alt: str = "",
    ) -> None:
        self._name = getattr(function, "__name__", "explorer")
        count = len({p for row in rows for p in row})
        try:
            inspect.signature(function).bind(*range(count), **controls)
        except TypeError as error:
            raise ValueError(
                f"{self._name} must take {count} axes, one for each panel, and then "
                f"the controls ({', '.join(controls)}): {error}."
            ) from None
        self._function = with_current_globals(function)
        self._rows, self._controls = rows, controls
        self.alt = alt
        self.presets = {
            label: {name: c.values[c.start] for name, c in controls.items()} | dict(to)
            for label, to in (presets or {}).items()
        }
        self._canvas = Canvas(rows, height)
        self._readouts: dict[str, str] = {}
        self._sounds: dict[str, Signal | Callable[[], Signal]] = {}
        self._error: Exception | None = None
        self._moving = False
        size = self._canvas.picture().size
        self._view = View(controls, size, on_reset=self._reset, on_play=self._play)
        for widget in self._view.inputs.values():
            widget.observe(self._moved, "value")

        self._redraw()
        self._first_text = self._text()
        still = {
            "image/png": still_png(self._canvas.picture(), *self._captions()),
            "text/plain": self._first_text,
        }
        if self.presets and not self._error:
            for label, values in self.presets.items():
                self.set(**values)
                still["text/plain"] += f"\n\n[{label}]\n{self._text()}"
            self._reset()
        image = {"width": round(WIDTH_INCHES * PIXELS_PER_INCH), "alt": alt}
        show(self._view.root, still, name=self._name, close=self._close, image=image)
        if self._error:
            raise self._error

    @property
    def values(self) -> dict[str, Any]:
        """The controls' current values, by name."""
        return {name: self._controls[name].values[i] for name, i in self._positions()}

    def set(self, **values: Any) -> None:
        """Move the named controls and redraw once; raise what the function raises."""
        if unknown := values.keys() - self._controls.keys():
            raise ValueError(
                f"{self._name} has no control {min(unknown)!r}: "
                f"choose from {', '.join(self._controls)}."
            )
        self._move({k: self._controls[k].index(v) for k, v in values.items()})

    def __repr__(self) -> str:
        return f"<Explorer {self._name}>"

    def _positions(self) -> list[tuple[str, int]]:
        return [(name, int(w.value)) for name, w in self._view.inputs.items()]

    def _move(self, positions: Mapping[str, int]) -> None:
        self._moving = True
        try:
            for name, i in positions.items():
                is_box = self._controls[name].kind == "checkbox"
                self._view.inputs[name].value = bool(i) if is_box else i
        finally:
            self._moving = False
        self._redraw()
        if self._error:
            raise self._error

    def _reset(self) -> None:
        with suppress(Exception):  # already shown over the picture
            self._move({name: c.start for name, c in self._controls.items()})

    def _moved(self, _change: object) -> None:
        # Drawing here, before the kernel reports idle, makes the browser hold back
        # all but the newest value, so frames cannot queue up.
        if not self._moving:
            self._redraw()

    def _redraw(self) -> None:
        with _drawing:
            try:
                self._take(self._canvas.draw(self._function, self.values))
                picture = self._canvas.picture()
                self._view.show_frame(picture, self._readouts, list(self._sounds))
                self._error = None
            except Exception as error:
                self._fail(error)

    def _take(self, result: Any) -> None:
        """Sort what the function returned into read-outs and sounds."""
        if result is not None and not isinstance(result, Mapping):
            raise ValueError(
                f'{self._name} must return None or a dict such as {{"Peak": "3 Hz"}}.'
            )
        self._readouts, self._sounds = {}, {}
        for label, item in (result or {}).items():
            if isinstance(item, Signal) or callable(item):
                self._sounds[str(label)] = item
            else:
                text = f"{item:z.4g}" if isinstance(item, float) else str(item)
                self._readouts[str(label)] = text

    def _playable(self) -> tuple[dict[str, Signal], str]:
        sounds = {k: s() if callable(s) else s for k, s in self._sounds.items()}
        if not all(isinstance(sound, Signal) for sound in sounds.values()):
            raise ValueError("A sound's function must return dsp.Signal(samples, fs).")
        return playable(sounds)

    def _play(self, label: str) -> None:
        try:
            ready, note = self._playable()
            self._view.play(ready[label], note)
        except Exception as error:
            self._fail(error)

    def _fail(self, error: Exception) -> None:
        self._error = error
        self._view.show_error(error)

    def _captions(self) -> list[str]:
        settings = [
            f"{self._controls[name].label}: {self._controls[name].texts[i]}"
            for name, i in self._positions()
        ]
        readouts = [f"{label}: {text}" for label, text in self._readouts.items()]
        return ["  ·  ".join(part) for part in (settings, readouts) if part]

    def _text(self) -> str:
        return "\n".join([*self._captions(), describe(self._canvas.figure)])

    def _close(self) -> None:
        close_tree(self._view.root)
