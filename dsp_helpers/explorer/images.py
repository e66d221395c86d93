"""Images for a scene: as few pixels as will do, in a file that browsers read."""

from io import BytesIO
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.colors import Normalize
from matplotlib.image import AxesImage
from PIL import Image

_MOST_EXACT_PIXELS = 40_000


def encoded(picture: Image.Image) -> bytes:
    """Return a small picture as PNG, and a large one in a lossy format."""
    buffer = BytesIO()
    if picture.width * picture.height <= _MOST_EXACT_PIXELS:
        picture.save(buffer, "png", compress_level=1)
    elif picture.mode == "RGBA" and picture.getchannel("A").getextrema() != (255, 255):
        picture.save(buffer, "webp", quality=85, method=0)
    else:
        picture.convert("RGB").save(buffer, "jpeg", quality=85, subsampling=0)
    return buffer.getvalue()


def cells(artist: Artist) -> tuple[Image.Image, dict[str, Any]] | None:
    """Return the visible cells of an ordinary `imshow`, and where they belong.

    The browser enlarges them. Matplotlib's general resampler, which takes several
    times as long as the rest of a frame, is left for whatever gives None here.
    """
    if type(artist) is not AxesImage or not _is_plain(artist):
        return None
    ax, data = artist.axes, np.asarray(artist.get_array())
    left, right, bottom, top = artist.get_extent()
    (x0, y0), (x1, y1) = ax.transData.transform([(left, bottom), (right, top)])
    if artist.origin == "upper":
        y0, y1 = y1, y0
    columns, x0, x1 = _visible(data.shape[1], x0, x1, ax.bbox.intervalx)
    rows, y0, y1 = _visible(data.shape[0], y0, y1, ax.bbox.intervaly)
    data = data[rows, columns][::-1]  # a picture's first row is its top one
    if not data.size:
        return None

    low, high = artist.get_clim()
    levels = np.clip((data - float(low)) * (256 / (high - low)), 0, 255)
    counts, room = np.array(data.shape[::-1]), np.ceil([x1 - x0, y1 - y0])
    blocky = artist.get_interpolation() in ("nearest", "none") or (
        artist.get_interpolation() in ("auto", "antialiased") and all(room > 3 * counts)
    )
    picture = Image.fromarray(levels.astype(np.uint8)).resize(
        np.minimum(counts, room).astype(int).tolist(),
        Image.Resampling.NEAREST if blocky else Image.Resampling.BILINEAR,
    )
    palette = np.asarray(artist.get_cmap()((np.arange(256) + 0.5) / 256, bytes=True))
    picture.putpalette(palette[:, :3].tobytes())
    clip = list(ax.bbox.extents)
    return picture, {"box": [x0, y0, x1, y1], "clip": clip, "smooth": not blocky}


def _visible(count: int, start: float, end: float, view: Any) -> tuple[slice, Any, Any]:
    """Of `count` cells from pixel `start` to `end`: those in view, and their edges."""
    size = abs(end - start) / count
    first, last = np.clip((view - min(start, end)) / size, 0, count)
    first, last = int(first), int(np.ceil(last))
    order = range(count)[:: 1 if start < end else -1][first:last]
    chosen = slice(order.start, None if order.stop < 0 else order.stop, order.step)
    edges = min(start, end) + size * first, min(start, end) + size * last
    return chosen if order else slice(0), *edges


def _is_plain(image: AxesImage) -> bool:
    """Whether it is opaque, finite, and scaled linearly in colour and position."""
    ax, data, colours = image.axes, image.get_array(), image.get_cmap()
    low, high = image.get_clim()
    left, right, bottom, top = image.get_extent()
    return bool(
        data is not None
        and data.ndim == 2
        and not np.ma.is_masked(data)
        and image.get_alpha() is None
        and image.get_clip_path() is None
        and type(image.norm) is Normalize
        and low < high
        and (left != right and bottom != top)
        and np.array_equal(colours([-1.0, 2.0]), colours([0.0, 1.0]))
        and np.min(colours(np.arange(colours.N)), axis=0)[3] == 1
        and ax.get_xscale() == ax.get_yscale() == "linear"
        and image.get_transform() == ax.transData
    )
