import numpy as np
import pytest
from scipy import signal

import dsp_helpers as dsp

# sidelobe, ENBW, 3 dB width, 6 dB width, coherent gain, scalloping
KNOWN = {
    "boxcar": (-13.26, 1.0000, 0.8859, 1.2067, 1, 3.922),
    "bartlett": (-26.52, 1.3333, 1.2757, 1.7718, 0.5, 1.824),
    "hann": (-31.47, 1.5000, 1.4406, 2.0000, 0.5, 1.424),
    "hamming": (-42.68, 1.3628, 1.3030, 1.8152, 0.54, 1.751),
    "blackman": (-58.11, 1.7268, 1.6437, 2.2988, 0.42, 1.099),
}


@pytest.mark.parametrize("name", KNOWN)
def test_known_figures(name):
    sidelobe, *middle, scalloping = dsp.window_metrics(
        signal.get_window(name, 4096)
    ).values()
    assert sidelobe == pytest.approx(KNOWN[name][0], abs=0.006)
    assert middle == pytest.approx(KNOWN[name][1:5], abs=6e-5)
    assert scalloping == pytest.approx(KNOWN[name][5], abs=6e-4)


def test_the_ripple_on_a_flat_top_is_no_sidelobe():
    w = signal.get_window("flattop", 512)
    response = abs(np.fft.rfft(w, 512 * 1000)) / w.sum()
    m = dsp.window_metrics(w)
    beyond_main_lobe = 20 * np.log10(response[5000:].max())
    assert m.highest_sidelobe_db == pytest.approx(beyond_main_lobe, abs=0.01)
    assert m.width_6db_bins == pytest.approx(np.sum(response > 0.5) / 500, abs=0.003)
    assert abs(m["scalloping_db"]) < 0.01


@pytest.mark.parametrize("attenuation", [50, 80, 140])
@pytest.mark.parametrize("length", [31, 200])
def test_chebyshev_windows_have_the_sidelobes_they_were_made_for(attenuation, length):
    m = dsp.window_metrics(7 * signal.windows.chebwin(length, attenuation))
    assert m.highest_sidelobe_db == pytest.approx(-attenuation, abs=0.01)


def test_tiny_windows():
    assert dsp.window_metrics([1, 1]).highest_sidelobe_db == -np.inf
    assert dsp.window_metrics([1, 1]).width_3db_bins == pytest.approx(1)
    assert dsp.window_metrics([1, 1, 1]).highest_sidelobe_db == pytest.approx(
        dsp.db(1 / 3)
    )
    assert dsp.window_metrics([1]).width_3db_bins == np.inf
