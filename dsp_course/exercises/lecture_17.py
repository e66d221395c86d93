"""Checks for lecture 17, the lab."""

from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from scipy import signal

import dsp_helpers as dsp

__all__ = [
    "alias_exercise",
    "dsp",
    "np",
    "plt",
    "pulse_exercise",
    "rate_exercise",
    "signal",
    "tone_exercise",
]


def three_spectrograms() -> None:
    """Draw the pictures of concept question B; this code would give it away."""
    t = np.arange(4000) / 1000
    hum = np.cos(2 * np.pi * 200 * t)
    knocked = hum + 40 * signal.unit_impulse(4000, 2000)
    motor = signal.chirp(t, 50, 4, 400)
    clipped = np.clip(t * t / 4 * np.cos(2 * np.pi * 1000 / 12 * t), -1, 1)
    _, axes = plt.subplots(1, 3, sharey=True, figsize=(9, 2.6))
    for i, x in enumerate([clipped, motor, knocked]):
        segments = np.lib.stride_tricks.sliding_window_view(np.pad(x, 64), 128)[::32]
        X = np.fft.rfft(segments * signal.get_window("hann", 128))[2:-2] / 32
        level = dsp.db(X, floor=-45).T
        axes[i].imshow(level, extent=(0, 4, 0, 500), origin="lower", aspect="auto")
        axes[i].set(title=f"Spectrogram {i + 1}", xlabel="Time (s)")
        axes[i].grid(False)
    axes[0].set_ylabel("Frequency (Hz)")
    dsp.show(
        "In spectrogram 1 a level line at 83 Hz grows brighter, and is joined by "
        "others at 250 and 417 Hz. Spectrogram 2 has one rising line. In spectrogram "
        "3 an upright line crosses a level one."
    )


rate_exercise = dsp.Exercise(
    "The wrong rate",
    48,
    mistakes={
        "The other way round: the true rate is lower, and so is the frequency.": 75,
        "That is in cycles per sample. Turn it into Hz with the true rate.": 0.24,
    },
)

alias_exercise = dsp.Exercise(
    "Unmask an alias",
    130,
    mistakes={
        "A true 30 Hz would stay at 30 Hz in the second recording.": 30,
        "Sampled at 120 Hz, 70 Hz would appear at 50 Hz.": 70,
        "Sampled at 100 Hz, 110 Hz would appear at 10 Hz.": 110,
        "That explains both recordings, but so does a lower frequency.": 230,
    },
)

# sample rate: length, frequency, amplitude, offset
TRIALS = {
    100: (500, 7.3, 0.5, 9.81),
    2e9: (401, 1.52e8, 0.02, 0),
    8000: (1000, 443, 3, -0.1),
}


def trial_tone(fs: float) -> tuple[Any, float]:
    L, f, amplitude, offset = TRIALS[fs]
    return offset + amplitude * np.cos(2 * np.pi * f * np.arange(L) / fs + 1), fs


def judge_tone(result: Any, x: Any, fs: float) -> str | None:
    if np.shape(result) != (2,):
        return "Return two numbers: the frequency in Hz, then the amplitude."
    _, f, A, offset = TRIALS[fs]
    frequency, amplitude = map(float, result)
    spacing = fs / len(x)
    if abs(amplitude - f) < spacing <= abs(frequency - f):
        return "The frequency is in second place: return it first."
    if abs(offset) > A and abs(frequency) < spacing:
        return "Yours is at about 0 Hz, where the offset is. Subtract the mean first."
    if (bins := abs(frequency - f) / spacing) > 0.1:
        advice = " Look between the bins." if bins < 1 else ""
        return f"Your frequency is {bins:.2g} bins out, and the limit is 0.1.{advice}"
    if abs(amplitude / A - 1) > 0.01:
        return (
            f"The frequency is right. Your amplitude is {amplitude / A:.3g} times the "
            "true one, and must be within 1 %."
        )
    return None


tone_exercise = dsp.Exercise(
    "Measure a tone", judge=judge_tone, cases=[trial_tone(fs) for fs in TRIALS]
)


def judge_pulse(answer: Any) -> str | None:
    rate = float(answer)
    if abs(rate - 110.5) <= 3.6:
        return None
    if abs(60 * rate - 110.5) <= 3.6:
        return "That is in Hz. Convert it to beats a minute."
    if abs(rate - 110.5) <= 10:
        return "Close. Without padding the bins are 6 beats a minute apart."
    return f"{rate:.4g} a minute is {rate / 60:.2g} Hz, which is not this heart's rate."


pulse_exercise = dsp.Exercise("Heart rate", judge=judge_pulse)
