"""A short text that changes when a figure's data does.

nbval compares text and ignores pictures, so this text is what guards a picture.
It is built from the plotted numbers, never from pixels, fonts or tick positions.
"""

import zlib
from collections.abc import Iterator
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import Collection, PathCollection, QuadMesh
from matplotlib.contour import ContourSet
from matplotlib.figure import Figure
from matplotlib.image import AxesImage
from matplotlib.lines import Line2D
from matplotlib.patches import Ellipse, FancyArrowPatch, Patch, Polygon, Rectangle
from matplotlib.quiver import Quiver
from matplotlib.text import Annotation, Text

from dsp_files.validate import Floats

_NOISE = 1e-12  # a panel whose values are all smaller shows only rounding error


def describe(figure: Figure) -> str:
    """Return one line for each panel: its labels, the data's size and a checksum."""
    panels = [ax for ax in figure.axes if ax.get_label() != "<colorbar>"]
    return "\n".join(f"Panel {i}: {_panel(ax)}" for i, ax in enumerate(panels, 1))


def checksum(values: Floats) -> str:
    """Return a weighted sum of `values`, which should be of the order of one.

    A change of 0.002 in any one value shows. The weights are irrational, so round
    numbers do not land on a rounding boundary where the last bit would decide.
    """
    weights = 0.5 + (np.arange(1, values.size + 1) ** 2 * 0.6180339887498949) % 1
    return f"{np.nan_to_num(values.ravel(), nan=0.37) @ weights:z.3f}"


def _panel(ax: Axes) -> str:
    artists = [*ax.lines, *ax.collections, *ax.patches, *ax.images, *ax.texts]
    points = [np.reshape(xy, (-1, 2)) for a in artists for xy in _points(a)]
    xy = np.concatenate([np.empty((0, 2)), *points]).astype(float)
    x, x_size = _scaled(
        xy[:, 0], ax.get_xlim(), ax.get_autoscalex_on(), ax.get_xscale()
    )
    y, y_size = _scaled(
        xy[:, 1], ax.get_ylim(), ax.get_autoscaley_on(), ax.get_yscale()
    )

    parts = [f"{len(xy)} points, |x| ≤ {x_size}, |y| ≤ {y_size}"]
    parts.append(f"checksum {checksum(np.concatenate([x, y]))}")
    for artist in [*ax.images, *ax.collections]:
        if (array := artist.get_array()) is not None:
            values = np.ma.filled(array.astype(float), np.nan)
            colours, size = _scaled(values, artist.get_clim(), values.ndim == 3)
            parts.append(f"colours {values.shape} ≤ {size}, sum {checksum(colours)}")
    if words := "|".join(text.get_text() for text in ax.texts):
        parts.append(f"text {zlib.crc32(words.encode()):08x}")
    against = " against ".join(filter(None, [ax.get_ylabel(), ax.get_xlabel()]))
    return "; ".join(filter(None, [ax.get_title(), against, ", ".join(parts)]))


def _scaled(
    values: Floats, limits: Any, autoscaled: bool, scale: str = "linear"
) -> tuple[Floats, str]:
    """Bring what is visible of `values` to the order of one; also give its size."""
    values = np.where(np.isfinite(values), values, np.nan)
    if not autoscaled and None not in limits:
        values = np.clip(values, *sorted(limits))
    size = float(np.nanmax(np.abs(values), initial=0))
    size = size if size > _NOISE else 0.0
    if scale == "log":
        values = np.log10(np.where(values > 0, values, np.nan))
    else:
        values = values / size if size else values * 0
    return values, f"{size * (1 + 1e-7):.4g}"  # the nudge keeps 0.12345 off a tie


def _points(artist: Artist) -> Iterator[Any]:
    """Yield the coordinates that define `artist`."""
    if isinstance(artist, Line2D):
        yield artist.get_xydata()
    elif isinstance(artist, AxesImage):
        yield np.reshape(artist.get_extent(), (2, 2)).T
    elif isinstance(artist, QuadMesh):
        yield np.asarray(artist.get_coordinates())[[0, -1], [0, -1]]
    elif isinstance(artist, Quiver):
        yield artist.get_offsets()
        yield np.column_stack([artist.U, artist.V])
    elif isinstance(artist, PathCollection):
        yield np.ma.filled(artist.get_offsets(), np.nan)
    elif isinstance(artist, Collection) and not isinstance(artist, ContourSet):
        yield from (path.vertices for path in artist.get_paths())
    elif isinstance(artist, Annotation):
        yield [artist.xy, artist.xyann]
    elif isinstance(artist, Text):
        yield artist.get_position()
    elif isinstance(artist, Polygon):
        yield artist.get_xy()
    elif isinstance(artist, Rectangle):
        yield artist.get_bbox().get_points()
    elif isinstance(artist, Ellipse):
        yield [artist.center, (artist.width, artist.height)]
    elif isinstance(artist, FancyArrowPatch):  # its path depends on the layout
        yield getattr(artist, "_posA_posB", None) or []
    elif isinstance(artist, Patch):
        yield artist.get_patch_transform().transform(artist.get_path().vertices)
