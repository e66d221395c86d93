"""The fixed part of an explorer's figure: its axes, legend and colour bars."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize
from matplotlib.figure import Figure
from matplotlib.legend import Legend

from ..plotting import pi_ticks
from .handles import Handle

WIDTH_INCHES = 9.0


@dataclass(frozen=True, eq=False)
class Panel:
    """What `panel` was given."""

    settings: dict[str, Any]
    pi: str | None
    width: float
    colorbar: str | None
    background: Callable[[Axes], object] | None
    handles: tuple[Handle, ...]


def panel(
    *,
    pi: str | None = None,
    width: float = 1.0,
    colorbar: str | None = None,
    background: Callable[[Axes], object] | None = None,
    handles: Sequence[Handle] = (),
    **settings: Any,
) -> Panel:
    """Describe one pair of axes with the keywords of `Axes.set`: title, xlim, ….

    `pi` is "x", "y" or "xy" for ticks in multiples of π; `width` is relative to the
    other panels; `colorbar` labels a colour bar for the panel's image;
    `background(ax)` draws, once, whatever no control changes; and `handles` lists
    what can be dragged on it.
    """
    if not isinstance(handles, Sequence) or not all(type(h) is Handle for h in handles):
        raise ValueError('handles must be a list such as [dsp.handle("cutoff")].')
    return Panel(settings, pi, width, colorbar, background, tuple(handles))


Panels = Panel | Sequence[Panel] | Sequence[Sequence[Panel]]


def as_rows(panels: Panels) -> list[list[Panel]]:
    """Return a grid from one panel, a row of them, or a list of rows."""
    items: list[Any] = list(panels) if isinstance(panels, Sequence) else [panels]
    nested = bool(items) and all(isinstance(item, list | tuple) for item in items)
    rows = [list(row) for row in items] if nested else [items]
    if not all(
        row and len(row) == len(rows[0]) and all(isinstance(p, Panel) for p in row)
        for row in rows
    ):
        raise ValueError(
            "panels must be a list of dsp.panel(...), or a list of equally long rows "
            "of them; repeat a panel to make it span several places."
        )
    return rows


def in_order(rows: list[list[Panel]]) -> list[Panel]:
    """Return each panel once, in the order in which the function gets their axes."""
    return list(dict.fromkeys(p for row in rows for p in row))


class Layout:
    """The panels, set up on a figure."""

    def __init__(self, figure: Figure, rows: list[list[Panel]]) -> None:
        self.figure = figure
        order = in_order(rows)
        mosaic: Any = [[str(order.index(p)) for p in row] for row in rows]
        made = figure.subplot_mosaic(mosaic, width_ratios=[p.width for p in rows[0]])
        self.axes = [made[str(i)] for i in range(len(order))]
        self._scales: list[tuple[Axes, ScalarMappable]] = []
        for ax, spec in zip(self.axes, order, strict=True):
            # Scales go first, and limits last, because each resets what follows it.
            for name in sorted(spec.settings, key=_setting_order):
                ax.set(**{name: spec.settings[name]})
            if spec.pi:
                pi_ticks(ax, spec.pi)
            if spec.background:
                spec.background(ax)
            if spec.colorbar is not None:
                scale = ScalarMappable()
                figure.colorbar(scale, ax=ax, label=spec.colorbar, pad=0.02)
                self._scales.append((ax, scale))

    def colour_scales(self) -> list[tuple[ScalarMappable, Any]]:
        """Pair each colour bar's scale with the image that it should describe."""
        return [
            (scale, shown[0])
            for ax, scale in self._scales
            if (shown := [*ax.images, *ax.collections])
        ]

    def labelled(self) -> dict[str, Any]:
        """Return the first artist under each label, for the shared legend."""
        entries: dict[str, Any] = {}
        for ax in self.axes:
            if ax.get_legend() is None:
                for handle, label in zip(*ax.get_legend_handles_labels(), strict=True):
                    entries.setdefault(label, handle)
        return entries

    def annotate(self) -> Legend | None:
        """Fit colour bars and legend to what is drawn now.

        The legend stands above the panels, where no curve can move under it.
        """
        images = dict(self.colour_scales())
        for _, scale in self._scales:
            image = images.get(scale, ScalarMappable(Normalize(0, 1)))
            scale.set_cmap(image.get_cmap())
            scale.set_clim(image.get_clim())
        for old in list(self.figure.legends):
            old.remove()
        entries = self.labelled()
        for columns in range(len(entries), 0, -1):
            legend = self.figure.legend(
                entries.values(),
                entries.keys(),
                loc="outside upper center",
                ncols=columns,
                borderaxespad=0.1,
            )
            if (
                columns == 1
                or legend.get_window_extent().width < self.figure.bbox.width
            ):
                return legend
            legend.remove()
        return None


def _setting_order(name: str) -> int:
    return {"scale": 0, "lim": 2}.get(name[1:], 1)
