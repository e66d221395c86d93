"""Store one explorer's pictures and sounds, as static/source.js reads them."""

import math
from dataclasses import dataclass
from functools import cache
from statistics import fmean
from typing import Any

from dsp_helpers import Explorer
from dsp_helpers.sound import wav

from .files import Files, Packs
from .grid import Setting, Space, settings

# What one explorer may take. Sizes are estimated from its anchors and its ends.
PICTURES, PICTURE_BYTES = 400, 2e6
SOUNDS, SOUND_BYTES = 250, 3e6
GENEROUS = 2.5  # times as much, on the front page or for a point dragged in a plane
_FEW_BACKGROUNDS = 48


@dataclass(frozen=True)
class Stored:
    """The name of an explorer's index, and counts of its settings."""

    index: str
    name: str
    settings: int
    pictures: int
    sounds: int | None  # None if it makes no sound


def store(explorer: Explorer, files: Files, *, detail: float, front: bool) -> Stored:
    """Write as many settings as `detail` times the budget allows, and their index."""
    description = explorer.description()
    space = _space(description)
    if front or any(len(moves) > 1 for moves in space.handles):
        detail *= GENEROUS
    recorder = _Recorder(explorer, files)
    for anchor in space.anchors:
        recorder.sounds(anchor)
        recorder.picture(anchor)

    affordable = min(PICTURES, PICTURE_BYTES / recorder.picture_bytes(space))
    blocks = space.thinned(space.whole(), round(detail * affordable))
    sound_blocks, audible = None, set()
    if each := recorder.sound_bytes(space):
        affordable = min(SOUNDS, SOUND_BYTES / each)
        sound_blocks = space.thinned(blocks, round(detail * affordable))
        audible = settings(sound_blocks)

    packs = Packs(files)
    frames: dict[str, Any] = {}
    # Block by block, so that the frames of one drag share a pack.
    order = (s for block in [*blocks[1:], blocks[0]] for s in sorted(settings([block])))
    for setting in dict.fromkeys([space.anchors[0], *order]):
        heard = recorder.sounds(setting) if setting in audible else {}
        packet = recorder.picture(setting)
        places = {part: packs.add(packet[part]) for part in ("background", "scene")}
        frames[",".join(map(str, setting))] = packet | places | heard
    for handle in description["handles"]:
        handle["places"] = files.add(handle["places"], ".bin")
    packs.close()

    index = {"description": description, "packs": packs.names, "frames": frames}
    name = files.add_json(index | {"blocks": blocks, "soundBlocks": sound_blocks})
    counts = math.prod(space.sizes), len(frames), len(audible) or None
    return Stored(name, explorer.name, *counts)


def _space(description: dict[str, Any]) -> Space:
    controls = description["controls"]
    start = tuple(control["start"] for control in controls)
    return Space(
        sizes=[len(control["texts"]) for control in controls],
        menus=[c for c, control in enumerate(controls) if control["kind"] != "slider"],
        anchors=[start, *(tuple(to) for _, to in description["presets"])],
        handles=[handle["moves"] for handle in description["handles"]],
    )


def _ends(space: Space, control: int) -> list[Setting]:
    """The start, with one control at each of its ends."""
    start, last = space.anchors[0], space.sizes[control] - 1
    return [(*start[:control], end, *start[control + 1 :]) for end in (0, last)]


class _Recorder:
    """Runs the lecture's function, and remembers what each setting gave."""

    def __init__(self, explorer: Explorer, files: Files) -> None:
        self._explorer, self._files = explorer, files
        self._frame: Any = None
        self.picture, self.sounds = cache(self._picture), cache(self._sounds)

    def picture_bytes(self, space: Space) -> float:
        """Estimate what one more picture adds, with its axes if those keep changing."""
        first = self.picture(space.anchors[0])
        packets, backgrounds = [first], 1
        for control, size in enumerate(space.sizes):
            ends = [self.picture(setting) for setting in _ends(space, control)]
            packets += ends
            if any(end["background"] != first["background"] for end in ends):
                backgrounds *= size
        axes = len(first["background"]) if backgrounds > _FEW_BACKGROUNDS else 0
        return axes + fmean(len(packet["scene"]) for packet in packets)

    def sound_bytes(self, space: Space) -> float:
        """Estimate what one more setting's sounds add; 0 if there are no sounds."""
        ends = (s for c in range(len(space.sizes)) for s in _ends(space, c))
        tried = {*space.anchors, *ends}
        names = {name for s in tried for name in self.sounds(s)["files"].values()}
        return sum(map(self._files.size, names)) / len(tried)

    def _at(self, setting: Setting) -> Any:
        if self._frame is None or self._frame.positions != list(setting):
            try:
                self._frame = self._explorer.frame_at(setting)
            except Exception as error:
                values = self._explorer.drawing.values(setting)
                error.add_note(f"In {self._explorer!r} at {values}")
                raise
        return self._frame

    def _picture(self, setting: Setting) -> dict[str, Any]:
        return dict(self._at(setting).packet())

    def _sounds(self, setting: Setting) -> dict[str, Any]:
        sounds, note = self._at(setting).sounds()
        names = {label: self._files.add_sound(wav(s)) for label, s in sounds.items()}
        return {"files": names, "note": note}
