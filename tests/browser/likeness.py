"""Compare an explorer's canvas with Matplotlib's own rendering of the same setting."""

from base64 import b64decode
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from gestures import painted, shown
from PIL import Image, ImageFilter
from scipy import ndimage

from tools.browser import ask_kernel

# Two renderers smooth and round edges differently, so pictures are blurred a little and
# compared at a third of their size. A pixel is wrong if neither its twin in the other
# picture nor a neighbour of that comes within LEVELS of it, or within half the ink
# there: dense lines add up to different shades, and a curve may just cover an axis.
LEVELS = 40
MOST_WRONG = 50  # of about 75,000; another named setting makes 1,000 or more


def canvas(explorer):
    png = b64decode(painted(explorer).partition(",")[2])
    return Image.open(BytesIO(png)).convert("RGB")


def rendering(explorer, positions):
    frame = f"{explorer.get_attribute('data-name')}.frame_at({positions})"
    with TemporaryDirectory() as folder:
        path = Path(folder, "picture.bmp")
        ask_kernel(explorer.page, f"{frame}.picture().save({str(path)!r})")
        with Image.open(path) as picture:
            return picture.convert("RGB")


def wrong_pixels(explorer, positions=None):
    """How many pixels differ from the setting on show, or from another."""
    on_show = shown(explorer)
    return int(
        unlike(canvas(explorer), rendering(explorer, positions or on_show)).sum()
    )


def unlike(ours, theirs):
    a, b = (
        np.asarray(picture.filter(ImageFilter.GaussianBlur(2)).reduce(3), dtype=int)
        for picture in (ours.resize(theirs.size), theirs)
    )
    paper = b[0, 0]
    ink = np.maximum(abs(a - paper), abs(b - paper)).max(axis=2)
    allowed = np.maximum(LEVELS, ndimage.maximum_filter(ink, 3) / 2)
    return np.maximum(_stray(a, b), _stray(b, a)) > allowed


def _stray(one, other):
    low = ndimage.minimum_filter(other, (3, 3, 1))
    high = ndimage.maximum_filter(other, (3, 3, 1))
    return np.maximum(low - one, one - high).max(axis=2)
