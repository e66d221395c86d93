"""Lecture 7's identities and the numbers in its prose, on its own functions."""

import numpy as np
import pytest
from numpy.fft import fft
from scipy import signal

import dsp_helpers as dsp
from dsp_course.exercises import lecture_07 as checks
from tools.notebooks import lecture

OMEGA = np.linspace(0.01, 6.2, 50)


@pytest.fixture(scope="module")
def own():
    return lecture("07")


@pytest.mark.parametrize("L", [4, 7, 20])
def test_the_dirichlet_kernel(L):
    kernel = np.sin(OMEGA * L / 2) / np.sin(OMEGA / 2)
    W = np.exp(-0.5j * OMEGA * (L - 1)) * kernel
    assert dsp.dtft(np.ones(L), OMEGA) == pytest.approx(W)


def test_a_windowed_cosine_is_two_copies_and_a_periodic_convolution():
    s, w = np.cos(0.7 * np.arange(40) + 0.4), np.random.default_rng(7).random(20)
    X = dsp.dtft(s[:20] * w, OMEGA)
    copies = [np.exp(0.4j * i) / 2 * dsp.dtft(w, OMEGA - 0.7 * i) for i in (1, -1)]
    assert sum(copies) == pytest.approx(X)
    theta = 2 * np.pi * np.arange(64) / 64
    blurred = dsp.dtft(s, theta) * dsp.dtft(w, OMEGA[:, None] - theta)
    assert blurred.mean(axis=1) == pytest.approx(X)


@pytest.mark.parametrize("L", [100, 1000])
def test_the_first_sidelobe_ignores_the_length(own, L):
    level = own["response"](np.ones(L), np.linspace(1, 2, 101))
    assert 10 ** (level.max() / 20) == pytest.approx(0.22, abs=0.005)


def test_hann_is_three_kernels(own):
    assert own["hann"](9) == pytest.approx(signal.get_window("hann", 9))
    terms = np.sinc([2.5, 1.5, 3.5]) * [0.5, 0.25, 0.25]
    assert terms == pytest.approx([0.064, -0.053, -0.023], abs=5e-4)
    level = own["response"](own["hann"](256), np.array([2.5, 19.5, 39.5]))
    assert level[0] == pytest.approx(dsp.db(terms.sum() / 0.5), abs=0.01)
    assert level == pytest.approx([-32, -87, -87 - 18], abs=1)


def test_bartlett_and_kaiser_recipes():
    triangle = np.convolve(np.ones(8), np.ones(8)) / 8
    bell = np.i0(6 * np.sqrt(1 - (np.arange(16) / 8 - 1) ** 2)) / np.i0(6)
    assert signal.get_window("bartlett", 16) == pytest.approx(np.append(0, triangle))
    assert signal.get_window(("kaiser", 6), 16) == pytest.approx(bell)


@pytest.mark.parametrize(
    ("name", "sidelobe", "enbw", "width_3", "width_6", "gain", "scalloping"),
    [
        ("rectangular", -13.26, 1, 0.8859, 1.2067, 1, 3.922),
        ("Bartlett", -26.52, 1.3333, 1.2757, 1.7718, 0.5, 1.824),
        ("Hann", -31.47, 1.5, 1.4406, 2, 0.5, 1.424),
        ("Hamming", -42.68, 1.3628, 1.3030, 1.8152, 0.54, 1.751),
        ("Blackman", -58.11, 1.7268, 1.6437, 2.2988, 0.42, 1.099),
    ],
)
def test_the_table(own, name, sidelobe, enbw, width_3, width_6, gain, scalloping):
    w = signal.get_window(own["WINDOWS"][name], 4096)
    row = [sidelobe, enbw, width_3, width_6, gain, scalloping]
    assert list(dsp.window_metrics(w).values()) == pytest.approx(row, rel=5e-4)
    level = own["response"](w, np.array([width_3, width_6, 1]) / 2)
    assert level == pytest.approx([-3.01, -6.02, -scalloping], abs=0.002)


def test_the_guitars_notes_and_harmonics(own):
    x = checks.guitar.samples[88200:]
    f, amplitude = dsp.amplitude_spectrum(x, 44100, window="hann", n_fft=2**17)
    near = [abs(f - hertz) < 20 for hertz in (492, 657, 986, 1478)]
    found = [f[band][amplitude[band].argmax()] for band in near]
    assert found == pytest.approx([492.2, 657.1, 986.5, 1477.5], abs=0.4)
    level = dsp.db(own["amplitudes"](x[:4096], own["hann"](4096)))
    assert 30 < level.max() - level[61] < 36  # bin 61 is at 657 Hz


def test_the_paper_problem(own):
    def tone(hertz):  # the positive copy alone
        return np.exp(2j * np.pi * hertz * np.arange(200) / 1000)

    assert abs(fft(tone(100)))[20:22] == pytest.approx([200, 0], abs=1e-9)
    assert abs(fft(tone(102.5)))[[20, 26]] == pytest.approx([127.3, 11.6], abs=0.05)
    assert abs(fft(tone(100) * own["hann"](200)))[19:22] == pytest.approx([50, 100, 50])
    for window in ["blackmanharris", ("kaiser", 12)]:
        x, w = 2 * tone(102.5).real, signal.get_window(window, 200)
        assert own["amplitudes"](x, w)[26] < 0.0002


def test_the_bans_hold():
    assert not checks.blackman_exercise.check(
        lambda L: signal.get_window("blackman", L)
    )
    assert not checks.blackman_exercise.check(lambda L: np.blackman(L + 1)[:-1])
    assert not checks.scalloping_exercise.check(
        lambda w: dsp.window_metrics(w).scalloping_db
    )


def test_a_padded_hann_reading_of_the_note_passes():
    x = checks.guitar.samples[88200:89207]
    f, amplitude = dsp.amplitude_spectrum(x, 44100, window="hann", n_fft=16384)
    assert checks.harmonic_exercise.check(amplitude[abs(f - 986) < 100].max())
