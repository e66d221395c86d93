import numpy as np
import pytest

import dsp_helpers as dsp

YEAR = 365.25 * 86400


@pytest.mark.parametrize(
    ("name", "band", "strongest"),
    [
        ("guitar", (20, 20000), 492),
        ("piano", (20, 20000), 58),
        ("bell", (20, 20000), 3621),
        ("crow", (20, 20000), 1330),
        ("ecg", (50, 70), 60),
        ("sunspots", (0.02 / YEAR, 1), 1 / (11 * YEAR)),
        ("co2", (0.7 / YEAR, 1), 1 / YEAR),
    ],
)
def test_each_recording_has_its_known_line(name, band, strongest):
    recording = dsp.recording(name)
    window = "hann" if name == "crow" else "boxcar"
    f, a = dsp.amplitude_spectrum(recording.samples, recording.fs, window=window)
    peak = f[np.argmax(a * ((band[0] < f) & (f < band[1])))]
    assert peak / strongest == pytest.approx(1, abs=0.01)
    assert recording.credit


def test_sizes_and_levels():
    assert dsp.recording("speech").duration == pytest.approx(2.99)
    assert dsp.recording("slide").duration == pytest.approx(4.33, abs=0.01)
    assert dsp.photograph().mean() == pytest.approx(129.06, abs=0.005)


def test_an_unknown_name_lists_the_known_ones():
    with pytest.raises(ValueError, match="speech, guitar"):
        dsp.recording("trumpet")
