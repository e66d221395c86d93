"""Paint an ordinary `imshow` straight into the frame.

Matplotlib's general resampler takes several times as long as the rest of a frame.
"""

import numpy as np
from matplotlib.artist import Artist
from matplotlib.colors import Normalize
from matplotlib.image import AxesImage
from matplotlib.transforms import Bbox
from numpy.typing import NDArray
from PIL import Image


def paint(artist: Artist, pixels: NDArray[np.uint8]) -> bool:
    """Paint `artist` into the RGBA `pixels`; return False to leave it to Matplotlib."""
    if type(artist) is not AxesImage or not _is_plain(artist):
        return False
    ax = artist.axes
    left, right, bottom, top = artist.get_extent()
    (x0, y0), (x1, y1) = ax.transData.transform([(left, bottom), (right, top)])
    visible = Bbox.intersection(Bbox([[x0, y0], [x1, y1]]), ax.bbox)
    if visible is None:
        return True
    i0, j0, i1, j1 = (round(edge) for edge in visible.extents)
    if i0 >= i1 or j0 >= j1:
        return True

    # Turn the data so that its first row is the top one and its first column the left.
    data = np.asarray(artist.get_array())
    if (artist.origin == "lower") == (y1 > y0):
        data = data[::-1]
    if x1 < x0:
        data = data[:, ::-1]
    (x0, x1), (y0, y1) = sorted([x0, x1]), sorted([y0, y1])
    rows, columns = data.shape
    across = np.clip((np.array([i0, i1]) - x0) / (x1 - x0), 0, 1) * columns
    down = np.clip((y1 - np.array([j1, j0])) / (y1 - y0), 0, 1) * rows

    low, high = artist.get_clim()
    levels = np.clip((data - float(low)) * (256 / (high - low)), 0, 255)
    blocky = artist.get_interpolation() in ("nearest", "none") or (
        artist.get_interpolation() in ("auto", "antialiased")
        and i1 - i0 > 3 * np.ptp(across)
        and j1 - j0 > 3 * np.ptp(down)
    )
    resized = Image.fromarray(levels.astype(np.uint8)).resize(
        (i1 - i0, j1 - j0),
        Image.Resampling.NEAREST if blocky else Image.Resampling.BILINEAR,
        box=(across[0], down[0], across[1], down[1]),
    )
    palette = np.asarray(artist.get_cmap()((np.arange(256) + 0.5) / 256, bytes=True))
    target = pixels.view(np.uint32)[len(pixels) - j1 : len(pixels) - j0, i0:i1, 0]
    target[:] = palette.view(np.uint32).ravel().take(np.asarray(resized))
    return True


def _is_plain(image: AxesImage) -> bool:
    """Whether it is opaque, finite, and scaled linearly in colour and position."""
    ax, data = image.axes, image.get_array()
    low, high = image.get_clim()
    return bool(
        data is not None
        and data.ndim == 2
        and not np.ma.is_masked(data)
        and image.get_alpha() is None
        and type(image.norm) is Normalize
        and low < high
        and ax.get_xscale() == ax.get_yscale() == "linear"
        and image.get_transform() == ax.transData
    )
