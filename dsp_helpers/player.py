"""Audio players for a notebook cell."""

from collections.abc import Mapping
from html import escape

import ipywidgets as widgets
import numpy as np
from numpy.typing import ArrayLike

from dsp_files.signal import Signal
from dsp_files.validate import sample_rate, vector

from .live import close_tree, show
from .sound import playable, wav
from .spectra import db


def listen(
    sounds: ArrayLike | Signal | Mapping[str, ArrayLike | Signal],
    fs: float | None = None,
) -> None:
    """Show a player for one sound, or for each in a dict of label and sound.

    A sound is an array at the rate `fs`, or a `Signal`. Full scale is ±1 and nothing
    is turned up; if one sound is too loud, all are turned down alike. The ends are
    faded, and nothing plays until it is asked to.

    >>> speech = recording("speech")  # doctest: +SKIP
    >>> listen({"Full": speech, "Half": speech.samples / 2}, 16000)  # doctest: +SKIP
    """
    labelled = sounds if isinstance(sounds, Mapping) else {"Sound": sounds}
    if not labelled:
        raise ValueError('There is nothing to play: pass {"label": samples}.')
    ready, note = playable({str(k): _signal(x, fs) for k, x in labelled.items()})

    players = [
        widgets.VBox([widgets.HTML(f"<b>{escape(label)}</b>"), audio(sound)])
        for label, sound in ready.items()
    ]
    box = widgets.Box(
        [*players, *([widgets.HTML(note)] if note else [])],
        layout={
            "flex_flow": "row wrap",
            "align_items": "flex-end",
            "grid_gap": "0 1em",
        },
    )
    box.add_class("dsp-player")
    lines = [
        f"♪ {label}: {sound.duration + 1e-9:.2f} s "
        f"at {db(np.sqrt(np.mean(sound.samples**2)), floor=-120):z.1f} dB"
        for label, sound in ready.items()
    ]
    text = "\n".join([*lines, "Run this cell to listen."])
    show(
        box, {"text/plain": text}, name=str(list(ready)), close=lambda: close_tree(box)
    )


def audio(sound: Signal, *, autoplay: bool = False) -> widgets.Audio:
    """Return the browser's own player for a sound from `playable`."""
    return widgets.Audio(
        value=wav(sound),
        format="wav",
        autoplay=autoplay,
        loop=False,
        layout={"width": "270px", "height": "36px"},
    )


def _signal(sound: ArrayLike | Signal, fs: float | None) -> Signal:
    if isinstance(sound, Signal):
        return sound
    return Signal(vector(sound, "The sound"), sample_rate(fs))
