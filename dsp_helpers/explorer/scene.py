"""Record what Matplotlib would draw as a scene, which view/scene.js paints.

A scene is one zlib stream. It holds the length of a JSON header (four bytes, lowest
first), the header, a Matplotlib path code for each vertex, the vertices, and image
files. The header's `marks` refer to vertices and files by [start, end].
"""

import json
import zlib
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import to_hex
from matplotlib.path import Path
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Affine2D
from PIL import Image

from .images import cells, encoded

_STEPS = 8  # vertices are rounded to this fraction of a pixel
# Beyond these, pixels are smaller or quicker than outlines.
_MOST_VERTICES, _MOST_MARKERS, _MOST_PATHS = 30_000, 5_000, 300


class Recorder(RendererBase):
    """A renderer that notes outlines, in pixels up from the lower left corner.

    Hatching, meshes and crowds are left to `agg`, and noted as images.
    """

    def __init__(self, agg: RendererAgg) -> None:
        super().__init__()
        self._agg = agg
        self._size: tuple[float, float] = agg.get_canvas_width_height()

    def record(self, artists: Iterable[Artist]) -> None:
        """Draw `artists`, in place of whatever was recorded before."""
        self._marks: list[dict[str, Any]] = []
        self._vertices, self._codes, self._files = [np.empty((0, 2))], b"", b""
        for artist in artists:
            if plain := cells(artist):
                self._image(*plain)
            elif artist.get_agg_filter():
                self._by_agg(artist.draw, self._agg)
            else:
                artist.draw(self)

    def scene(self, **notes: Any) -> bytes:
        """Return the recording, with `notes` in its header."""
        count = len(self._codes)
        notes |= {"size": self._size, "steps": _STEPS, "vertices": count}
        header = json.dumps({**notes, "marks": self._marks}).encode()
        xy = np.clip(np.concatenate(self._vertices).T * _STEPS, -(2**28), 2**28)
        # Small differences, the sign in their lowest bit and like bytes side by side,
        # are what zlib packs best.
        moves = np.diff(np.rint(xy).astype(np.int32).ravel(), prepend=np.int32(0))
        folded = ((moves << 1) ^ (moves >> 31)).astype("<i4")
        planes = folded.view(np.uint8).reshape(-1, 4).T.tobytes()
        length = len(header).to_bytes(4, "little")
        return zlib.compress(length + header + self._codes + planes + self._files, 4)

    def draw_path(
        self, gc: Any, path: Any, transform: Any, rgbFace: Any = None
    ) -> None:
        line = rgbFace is None  # clipping or simplifying would spoil a filled shape
        clean = path.cleaned(
            transform,
            remove_nans=True,
            clip=(0, 0, *self._size) if line else None,
            simplify=line and path.should_simplify,
            curves=True,
        )
        if gc.get_hatch() or gc.get_sketch_params() or len(clean) > _MOST_VERTICES:
            self._by_agg(self._agg.draw_path, gc, path, transform, rgbFace)
        else:
            self._shape(gc, rgbFace, path=self._outline(clean))

    def draw_markers(self, gc: Any, *args: Any) -> None:
        marker, marker_transform, path, transform, *face = args
        xy = transform.transform(path.vertices)
        shape = marker.cleaned(marker_transform, curves=True)
        pen = self.points_to_pixels(gc.get_linewidth())
        reach = np.nanmax(abs(shape.vertices)) + pen
        box = gc.get_clip_rectangle()
        low, high = ((0, 0), self._size) if box is None else (box.min, box.max)
        xy = xy[((xy + reach > low) & (xy - reach < high)).all(axis=1)]
        if len(xy) > _MOST_MARKERS:
            self._by_agg(self._agg.draw_markers, gc, *args)
        elif len(xy):
            outline = self._outline(shape)
            at = self._store(xy, np.ones(len(xy), np.uint8))
            self._shape(gc, *face, path=outline, at=at)

    def draw_path_collection(self, *args: Any, **options: Any) -> None:
        paths, offsets = args[2], args[4]
        if max(len(paths), len(offsets)) > _MOST_PATHS:
            self._by_agg(self._agg.draw_path_collection, *args, **options)
        else:
            super().draw_path_collection(*args, **options)

    def draw_quad_mesh(self, *args: Any, **options: Any) -> None:
        self._by_agg(self._agg.draw_quad_mesh, *args, **options)

    def draw_gouraud_triangles(self, *args: Any, **options: Any) -> None:
        self._by_agg(self._agg.draw_gouraud_triangles, *args, **options)

    def draw_image(self, *args: Any, **options: Any) -> None:
        self._by_agg(self._agg.draw_image, *args, **options)

    def draw_text(self, gc: Any, *args: Any, **options: Any) -> None:
        x, y, text, font, angle = args[:5]
        letters = _letters(text, font.copy(), options.get("ismath", False))
        scale = self.points_to_pixels(font.get_size()) / text_to_path.FONT_SCALE
        place = Affine2D().scale(scale).rotate_deg(angle).translate(x, y)
        gc.set_linewidth(0)
        self.draw_path(gc, letters, place, gc.get_rgb())

    def get_text_width_height_descent(self, s: str, prop: Any, ismath: Any) -> Any:
        return self._agg.get_text_width_height_descent(s, prop, ismath)

    def get_canvas_width_height(self) -> tuple[float, float]:
        return self._size

    def points_to_pixels(self, points: Any) -> Any:
        return points * self._agg.dpi / 72

    def flipy(self) -> bool:
        return False

    def _store(self, vertices: Any, codes: Any) -> list[int]:
        start = len(self._codes)
        self._vertices.append(vertices)
        self._codes += codes.tobytes()
        return [start, len(self._codes)]

    def _outline(self, clean: Any) -> list[int]:
        vertices, codes = clean.vertices[:-1], clean.codes[:-1]  # the last is STOP
        closing = np.flatnonzero(codes == Path.CLOSEPOLY)
        vertices[closing] = vertices[closing - 1]  # unused, and may hold anything
        return self._store(vertices, codes)

    def _shape(self, gc: Any, face: Any = None, **mark: Any) -> None:
        if face is not None:
            forced = gc.get_forced_alpha() or len(face) == 3
            mark["fill"] = _colour(*face[:3], gc.get_alpha() if forced else face[3])
        if gc.get_linewidth() > 0 and gc.get_rgb()[3] > 0:
            offset, dashes = gc.get_dashes()
            lengths = [
                gc.get_linewidth(),
                offset or 0,
                *([] if dashes is None else dashes),
            ]
            mark["stroke"] = [
                _colour(*gc.get_rgb()),
                gc.get_capstyle(),
                gc.get_joinstyle(),
            ]
            mark["pen"] = [round(float(self.points_to_pixels(v)), 2) for v in lengths]
        if (box := gc.get_clip_rectangle()) is not None:
            mark["clip"] = box.get_points().round(1).ravel().tolist()
        path, transform = gc.get_clip_path()
        if path is not None:
            mark["inside"] = self._outline(path.cleaned(transform, curves=True))
        self._marks.append(mark)

    def _image(self, picture: Image.Image, mark: dict[str, Any]) -> None:
        start = len(self._files)
        self._files += encoded(picture)
        self._marks.append({**mark, "file": [start, len(self._files)]})

    def _by_agg(self, draw: Callable[..., None], *args: Any, **options: Any) -> None:
        self._agg.clear()
        draw(*args, **options)
        picture = Image.fromarray(np.asarray(self._agg.buffer_rgba()))
        if box := picture.getbbox():
            left, top, right, bottom = box
            place = [left, picture.height - bottom, right, picture.height - top]
            self._image(picture.crop(box), {"box": place, "smooth": True})


@lru_cache(maxsize=512)
def _letters(text: str, font: Any, ismath: Any) -> Path:
    vertices, codes = text_to_path.get_text_path(font, text, ismath)
    return Path(np.reshape(vertices, (-1, 2)), codes)


@lru_cache(maxsize=512)
def _colour(*rgba: Any) -> str:
    return to_hex(rgba, keep_alpha=True)
