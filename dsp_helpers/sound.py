"""Turn signals into WAV data that is honest about loudness and safe to play."""

import math
from collections.abc import Mapping
from io import BytesIO

import numpy as np
import scipy
import soundfile

from dsp_files.signal import Signal
from dsp_files.validate import Floats, sample_rate, vector

PEAK_LIMIT = 0.9
RMS_LIMIT = 0.2  # over the loudest tenth of a second
FADE_SECONDS = 0.01
LONGEST_SECONDS = 60
_LOWEST_RATE, _HIGHEST_RATE = 8000, 96000  # what every browser plays


def playable(sounds: Mapping[str, Signal]) -> tuple[dict[str, Signal], str]:
    """Return the sounds ready to play, and a note on anything a listener should know.

    All get the same gain, and it is never above one: a quiet result stays quiet.
    """
    ready = {label: _prepared(sound) for label, sound in sounds.items()}
    excess = max(_excess(sound) for sound in ready.values())
    notes = []
    if excess > 1:
        ready = {k: Signal(s.samples / excess, s.fs) for k, s in ready.items()}
        if excess > 1.06:
            notes.append(f"Turned down by {20 * math.log10(excess):.0f} dB.")
    if any(sound.duration > LONGEST_SECONDS for sound in sounds.values()):
        notes.append(f"Only the first {LONGEST_SECONDS} s are played.")
    return ready, " ".join(notes)


def wav(sound: Signal) -> bytes:
    """Encode a sound from `playable` as 16-bit WAV."""
    buffer = BytesIO()
    soundfile.write(buffer, sound.samples, round(sound.fs), "PCM_16", format="WAV")
    return buffer.getvalue()


def _prepared(sound: Signal) -> Signal:
    fs = sample_rate(sound.fs)
    x = vector(sound.samples, "The sound")
    if fs < 40:
        raise ValueError(
            f"At fs = {fs:g} Hz everything is too low to hear: "
            "pass a higher fs, such as 8000, to play it faster."
        )
    if fs > _HIGHEST_RATE and len(x) / fs < FADE_SECONDS:
        raise ValueError(
            f"At fs = {fs:g} Hz the sound is too short to hear: "
            "pass a lower fs, such as 8000, to play it slower."
        )
    x = x[: round(LONGEST_SECONDS * fs)]
    up, down = math.ceil(_LOWEST_RATE / fs), math.ceil(fs / _HIGHEST_RATE)
    if up != down:
        x = scipy.signal.resample_poly(x, up, down, window=("kaiser", 9.0))
    fs = fs * up / down
    return Signal(x * _fade(len(x), round(FADE_SECONDS * fs)), fs)


def _fade(length: int, ramp: int) -> Floats:
    n = np.arange(length)
    return np.sin(np.pi / 2 * np.minimum(np.minimum(n, n[::-1]) / ramp, 1)) ** 2


def _excess(sound: Signal) -> float:
    """By what factor the sound exceeds the limits."""
    peak = float(np.abs(sound.samples).max())
    if peak == 0:
        return 0.0
    span = min(round(0.1 * sound.fs), len(sound.samples))
    energy = np.cumsum(np.append(0, (sound.samples / peak) ** 2))
    loudest = peak * math.sqrt((energy[span:] - energy[:-span]).max() / span)
    return max(peak / PEAK_LIMIT, loudest / RMS_LIMIT)
