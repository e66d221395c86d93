from io import BytesIO

import numpy as np
import pytest
import soundfile

import dsp_helpers as dsp
from dsp_helpers import player


def tone(amplitude, fs=8000, f=100):
    return amplitude * np.cos(2 * np.pi * f * np.arange(fs) / fs)


@pytest.fixture
def shown(monkeypatch):
    views = []
    monkeypatch.setattr(player, "show", lambda view, *_, **__: views.append(view))
    return views


def heard(view):
    return [soundfile.read(BytesIO(wav)) for _, wav in view.content["sounds"]]


@pytest.mark.parametrize("amplitude", [0.1, 1, 30000])
def test_relative_loudness_is_kept_and_nothing_is_too_loud(shown, amplitude):
    dsp.listen({"a": tone(amplitude), "b": tone(amplitude / 10)}, 8000)
    (loud, _), (quiet, _) = heard(shown[0])
    assert loud.std() / quiet.std() == pytest.approx(10, rel=0.01)
    assert loud.std() == pytest.approx(min(amplitude / np.sqrt(2), 0.2), rel=0.02)
    assert loud[0] == loud[-1] == 0


def test_cancelled_tones_stay_silent(shown):
    dsp.listen(tone(1e-15), 8000)
    assert abs(heard(shown[0])[0][0]).max() <= 2**-15


def test_a_click_does_not_clip(shown):
    dsp.listen([0] * 4000 + [5] + [0] * 4000, 8000)
    assert heard(shown[0])[0][0].max() == pytest.approx(0.9, abs=1e-3)


@pytest.mark.parametrize("fs", [360, 200_000])
def test_extreme_rates_become_playable_at_the_same_pitch(shown, fs):
    dsp.listen(dsp.Signal(tone(0.1, fs), fs))
    x, rate = heard(shown[0])[0]
    assert 8000 <= rate <= 96000
    assert np.argmax(abs(np.fft.rfft(x))) * rate / len(x) == pytest.approx(100, abs=0.1)


@pytest.mark.parametrize(
    ("sound", "fs", "message"),
    [
        ([], 8000, "empty"),
        ([1j], 8000, "real"),
        ([0, 1], None, "fs must be"),
        ([0, 1], 1, "too low to hear"),
        ([0, 1], 2e9, "too short to hear"),
        ({}, 8000, "nothing to play"),
    ],
)
def test_bad_input_is_explained(sound, fs, message):
    with pytest.raises(ValueError, match=message):
        dsp.listen(sound, fs)
