"""One figure for all of an explorer's frames: axes and labels are recorded once."""

from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.ticker import FixedLocator
from matplotlib.transforms import Bbox
from PIL import Image

from .panels import WIDTH_INCHES, Layout, Panel
from .scene import Recorder

DPI = 150
_BACKGROUNDS_KEPT = 32
_HANDLE_STYLE = ("color", "facecolor", "linestyle", "marker")


class Canvas:
    """A figure outside pyplot's care, on which every frame starts from clean panels.

    What a frame adds is "fresh", and lies over the rest, which is the background.
    """

    def __init__(self, rows: list[list[Panel]], height: float) -> None:
        self.figure = Figure((WIDTH_INCHES, height), DPI, layout=_RepeatableLayout())
        self._agg = FigureCanvasAgg(self.figure)
        self._recorder = Recorder(self._agg.get_renderer())
        self._layout = Layout(self.figure, rows)
        self._panels = [_CleanPanel(ax) for ax in self._layout.axes]
        self._fresh: list[Artist] = []
        self._backgrounds: dict[Hashable, tuple[bytes, list[Bbox]]] = {}
        self._annotated: bytes | None = None  # the background whose legend is up
        self.first_places: list[Bbox] = []

    def run(self, function: Callable[..., Any], values: dict[str, Any]) -> Any:
        """Return `function(*axes, **values)`. Its artists stay, as yet undrawn."""
        for clean in self._panels:
            clean.restore()
        result = function(*self._layout.axes, **values)
        self._fresh = [artist for clean in self._panels for artist in clean.additions()]
        return result

    def background(self) -> bytes:
        """Put the panels in their places, and return the background's scene."""
        layout = self._layout
        key = (
            *(_appearance(ax) for ax in layout.axes),
            *((i.get_clim(), i.get_cmap().name) for _, i in layout.colour_scales()),
            *((label, _look(handle)) for label, handle in layout.labelled().items()),
        )
        if key not in self._backgrounds:
            if len(self._backgrounds) == _BACKGROUNDS_KEPT:
                del self._backgrounds[next(iter(self._backgrounds))]
            self._backgrounds[key] = self._record_background()
        scene, places = self._backgrounds[key]
        _place_axes(self.figure, places)
        return scene

    def scenes(self) -> tuple[bytes, bytes]:
        """Return the scenes of the background and of the fresh artists."""
        background = self.background()
        self._recorder.record(self._fresh)
        return background, self._recorder.scene()

    def arranged(self) -> Figure:
        """Return the figure with its panels, legend and colour bars as they show."""
        if (background := self.background()) is not self._annotated:
            self._layout.annotate()
            self._annotated = background
        return self.figure

    def picture(self) -> Image.Image:
        """Return the figure as Matplotlib itself renders it."""
        self.arranged()
        with self._bare():
            self._agg.draw()
        for artist in self._fresh:
            self.figure.draw_artist(artist)
        return Image.fromarray(np.asarray(self._agg.buffer_rgba())).convert("RGB")

    @contextmanager
    def _bare(self) -> Iterator[None]:
        for artist in self._fresh:
            artist.set_visible(False)
        try:
            yield
        finally:
            for artist in self._fresh:
                artist.set_visible(True)

    def _record_background(self) -> tuple[bytes, list[Bbox]]:
        axes = self._layout.axes
        self._annotated = None
        self._layout.annotate()
        _place_axes(self.figure, self.first_places)  # panels stay put during a drag
        with self._bare():
            self._recorder.record([self.figure])
            if any(ax.yaxis.label.get_window_extent().x0 < 0 for ax in axes):
                # Wider tick labels pushed an axis label off the picture: make room.
                self.figure.set_layout_engine(_RepeatableLayout())
                self._recorder.record([self.figure])
        self.figure.set_layout_engine("none")
        places = [ax.get_position(original=True) for ax in self.figure.axes]
        self.first_places = self.first_places or places
        self._annotated = self._recorder.scene(panels=[_rulers(ax) for ax in axes])
        return self._annotated, places


class _RepeatableLayout(ConstrainedLayoutEngine):
    """The solver's last bits differ from run to run, and a scene's bytes must not."""

    def execute(self, fig: Figure) -> None:
        super().execute(fig)
        corners = (ax.get_position(original=True).get_points() for ax in fig.axes)
        _place_axes(fig, [Bbox(points.round(9)) for points in corners])


def _place_axes(figure: Figure, places: list[Bbox]) -> None:
    for ax, place in zip(figure.axes, places, strict=False):
        ax.set_position(place)
        ax.set_in_layout(True)  # set_position turns this off
        ax.apply_aspect()


def _rulers(ax: Axes) -> dict[str, list[float]]:
    """The panel's box, and its data values at even steps across, on any scale."""
    diagonal = np.linspace(ax.bbox.p0, ax.bbox.p1, 65)
    x, y = np.nan_to_num(ax.transData.inverted().transform(diagonal)).T.tolist()
    if ax.get_xscale() == ax.get_yscale() == "linear":
        x, y = x[::64], y[::64]
    return {"box": list(ax.bbox.extents), "x": x, "y": y}


class _CleanPanel:
    """Remembers axes as they were set up, and undoes what a frame did to them."""

    def __init__(self, ax: Axes) -> None:
        self._ax = ax
        self._children = set(ax.get_children())
        self._appearance = _appearance(ax)
        names = ("title", "xlabel", "ylabel", "xscale", "yscale", "aspect")
        self._settings = {name: getattr(ax, f"get_{name}")() for name in names}
        self._limits = ax.get_xlim(), ax.get_ylim()
        self._autoscale = ax.get_autoscalex_on(), ax.get_autoscaley_on()
        self._data_limits = ax.dataLim.frozen(), ax.ignore_existing_data_limits
        self._shown = ax.axison
        self._ticks = [
            (axis, axis.get_major_locator(), axis.get_major_formatter())
            for axis in (ax.xaxis, ax.yaxis)
        ]

    def additions(self) -> list[Artist]:
        """Return the visible artists that the frame added, lowest first."""
        added = (a for a in self._ax.get_children() if a not in self._children)
        return sorted((a for a in added if a.get_visible()), key=Artist.get_zorder)

    def restore(self) -> None:
        ax = self._ax
        for artist in set(ax.get_children()) - self._children:
            artist.remove()
        ax.containers.clear()
        ax.set_prop_cycle(None)
        box, ax.ignore_existing_data_limits = self._data_limits
        ax.dataLim = box.frozen()
        if _appearance(ax) != self._appearance:
            for name, value in self._settings.items():
                if getattr(ax, f"get_{name}")() != value:
                    ax.set(**{name: value})
            for axis, locator, formatter in self._ticks:
                axis.set_major_locator(locator)
                axis.set_major_formatter(formatter)
            ax.axison = self._shown
            ax.set_xlim(self._limits[0], auto=self._autoscale[0])
            ax.set_ylim(self._limits[1], auto=self._autoscale[1])


def _appearance(ax: Axes) -> Hashable:
    """All that a drawing function may change about the empty axes."""
    limits = (
        ax.get_xlim(),
        ax.get_ylim(),
        ax.get_autoscalex_on(),
        ax.get_autoscaley_on(),
    )
    axes = _axis(ax.xaxis), _axis(ax.yaxis)
    return ax.get_title(), ax.get_aspect(), ax.axison, limits, axes


def _axis(axis: Axis) -> Hashable:
    locator = axis.get_major_locator()
    ticks: Hashable = type(locator).__name__
    if isinstance(locator, FixedLocator):
        places = list(locator())
        ticks = (*places, *axis.get_major_formatter().format_ticks(places))
    return axis.get_label_text(), axis.get_scale(), ticks


def _look(handle: Any) -> str:
    getters = (getattr(handle, f"get_{name}", None) for name in _HANDLE_STYLE)
    return str([get() for get in getters if get])
