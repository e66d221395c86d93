"""Audio players for a notebook cell."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from dsp_files.signal import Signal
from dsp_files.validate import sample_rate, vector

from .live import View, show
from .sound import playable, wav
from .spectra import db


def listen(
    sounds: ArrayLike | Signal | Mapping[str, ArrayLike | Signal],
    fs: float | None = None,
) -> None:
    """Show a player for one sound, or for each in a dict of label and sound.

    A sound is an array at the rate `fs`, or a `Signal`. Full scale is ±1 and nothing
    is turned up; if one sound is too loud, all are turned down alike. The ends are
    faded, nothing plays until it is asked to, and one sound plays at a time.

    >>> speech = recording("speech")  # doctest: +SKIP
    >>> listen({"Full": speech, "Half": speech.samples / 2}, 16000)  # doctest: +SKIP
    """
    labelled = sounds if isinstance(sounds, Mapping) else {"Sound": sounds}
    if not labelled:
        raise ValueError('There is nothing to play: pass {"label": samples}.')
    ready, note = playable({str(k): _signal(x, fs) for k, x in labelled.items()})

    lines = [
        f"♪ {label}: {sound.duration + 1e-9:.2f} s "
        f"at {db(np.sqrt(np.mean(sound.samples**2)), floor=-120):z.1f} dB"
        for label, sound in ready.items()
    ]
    text = "\n".join([*lines, "Run this cell to listen."])
    content = {"sounds": [[k, wav(sound)] for k, sound in ready.items()], "note": note}
    show(View("player.js", content), {"text/plain": text}, name=str(list(ready)))


def _signal(sound: ArrayLike | Signal, fs: float | None) -> Signal:
    if isinstance(sound, Signal):
        return sound
    return Signal(vector(sound, "The sound"), sample_rate(fs))
