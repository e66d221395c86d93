"""Connect a drawing function to its controls."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from ..live import pictures_wanted, show
from ..style import PIXELS_PER_INCH
from .controls import Control
from .frames import Drawing, Frame
from .handles import Places
from .panels import WIDTH_INCHES, Panel, Panels, as_rows, in_order
from .still import still_png
from .widget import Line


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
    """What `explore` makes. Code can read its `values` and move it with `set`.

    `frame` gives what it shows at any setting, without moving it.
    """

    def __init__(
        self,
        function: Callable[..., Any],
        rows: list[list[Panel]],
        height: float,
        controls: Mapping[str, Control],
        presets: Mapping[str, Mapping[str, Any]] | None = None,
        alt: str = "",
    ) -> None:
        self.drawing = Drawing(function, rows, height, controls)
        self.name, self.controls, self.alt = self.drawing.name, controls, alt
        start = {name: c.values[c.start] for name, c in controls.items()}
        self.presets = {k: start | dict(to) for k, to in (presets or {}).items()}
        self.named_positions = {
            k: self._positions(to) for k, to in (presets or {}).items()
        }
        self._handles = [
            (number, Places(handle, controls))
            for number, panel in enumerate(in_order(rows))
            for handle in panel.handles
        ]
        self._line = Line(self.drawing)

        still: dict[str, str] = {}
        try:
            first = self.frame()
            self.first_text = first.text
            if pictures_wanted():
                self._line.push(first)
                still["image/png"] = still_png(first.picture(), *first.captions)
            named = (
                f"[{k}]\n{self.frame_at(p).text}"
                for k, p in self.named_positions.items()
            )
            still["text/plain"] = "\n\n".join([self.first_text, *named])
        finally:  # after an error, the controls may still reach settings that work
            view = self._line.view(self.description() if pictures_wanted() else {})
            image = {"width": round(WIDTH_INCHES * PIXELS_PER_INCH), "alt": alt}
            still.setdefault("text/plain", repr(self))
            show(view, still, name=self.name, image=image)

    @property
    def values(self) -> dict[str, Any]:
        """The controls' current values, by name."""
        return self.drawing.values(self._line.positions)

    def set(self, **values: Any) -> None:
        """Move the named controls and redraw once; raise what the function raises."""
        positions = self._positions(values, self._line.positions)
        with self._line.hold_sync():
            self._line.positions = positions
            frame = self.frame_at(positions)
            if pictures_wanted():
                self._line.push(frame)

    def frame(self, /, **values: Any) -> Frame:
        """Return the frame for these values, with the other controls as they stand."""
        return self.frame_at(self._positions(values, self._line.positions))

    def frame_at(self, positions: Sequence[int]) -> Frame:
        """Return the frame with each control, in order, at an index into its values."""
        return Frame(self.drawing, positions)

    def description(self) -> dict[str, Any]:
        """Return all that view/view.js needs, apart from frames."""
        panels = (panel.settings for panel in in_order(self.drawing.rows))
        labels = (
            " against ".join(filter(None, [p.get("ylabel"), p.get("xlabel")]))
            for p in panels
        )
        shown = ("kind", "label", "texts", "start", "play")
        return {
            "name": self.name,
            "alt": self.alt or f"A plot. {'; '.join(filter(None, labels))}".strip(),
            "aspect": WIDTH_INCHES / self.drawing.height,
            "controls": [
                {key: getattr(c, key) for key in shown} for c in self.controls.values()
            ],
            "presets": [[str(label), to] for label, to in self.named_positions.items()],
            "handles": [{"panel": i, **places.table()} for i, places in self._handles],
        }

    def __repr__(self) -> str:
        return f"<Explorer {self.name}>"

    def _positions(
        self, values: Mapping[str, Any], others: Sequence[int] = ()
    ) -> list[int]:
        if unknown := values.keys() - self.controls.keys():
            raise ValueError(
                f"{self.name} has no control {min(unknown)!r}: "
                f"choose from {', '.join(self.controls)}."
            )
        rest = zip(self.controls.items(), others or self.drawing.start, strict=True)
        return [c.index(values[name]) if name in values else i for (name, c), i in rest]
