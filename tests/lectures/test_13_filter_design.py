"""Lecture 13's identities and the numbers in its prose, on its own functions."""

import numpy as np
import pytest
from scipy import integrate, signal

import dsp_helpers as dsp
from dsp_course.exercises import lecture_13 as checks
from tools.notebooks import lecture


@pytest.fixture(scope="module")
def own():
    return lecture("13")


@pytest.mark.parametrize("L", [7, 50, 51])
@pytest.mark.parametrize("window", ["boxcar", "hann", ("kaiser", 5.65)])
def test_the_windowed_sinc_is_firwin(own, L, window):
    library = signal.firwin(L, 3500, window=window, scale=False, fs=16000)
    assert own["windowed_sinc"](L, 3500, window) == pytest.approx(library)


def test_the_seven_taps_worked_by_hand(own):
    assert own["ours"][:4] == pytest.approx([-0.008, 0, 0.245, 0.5], abs=5e-4)
    omega = np.linspace(0, np.pi, 9)
    both = dsp.dtft(own["ours"], omega) + dsp.dtft(own["highpass"], omega)
    assert both == pytest.approx(np.exp(-3j * omega))


@pytest.mark.parametrize("omega", [0.3, 0.4 * np.pi, np.pi / 2, 2.5])
def test_the_gain_is_the_share_of_the_windows_area(own, omega):
    theta = np.linspace(-np.pi / 2, np.pi / 2, 2001)
    W = dsp.dtft(np.hamming(21), omega - theta, n0=-10).real
    G = dsp.dtft(own["windowed_sinc"](21, 4000, "hamming"), omega, n0=-10)
    assert integrate.simpson(W, x=theta) / (2 * np.pi) == pytest.approx(G, abs=1e-8)


@pytest.mark.parametrize("L", [41, 161, 641])
def test_gibbs_overshoot_stays(own, L):
    gain = abs(np.fft.rfft(own["windowed_sinc"](L, 3500, "boxcar"), 2**15))
    assert gain.max() == pytest.approx(1.09, abs=0.01)


@pytest.mark.parametrize(
    ("window", "attenuation", "width"),
    [
        ("boxcar", 21, 1.9),
        ("hann", 44, 6.3),
        ("hamming", 54, 6.7),
        ("blackman", 75, 11.2),
    ],
)
def test_the_window_table(own, window, attenuation, width):
    gain = abs(np.fft.rfft(own["windowed_sinc"](201, 4000, window), 2**16))[2**14 :]
    ripple = gain[signal.find_peaks(gain)[0]].max()
    assert -dsp.db(ripple) == pytest.approx(attenuation, abs=0.5)
    assert 201 * np.argmax(gain < ripple) / 2**14 == pytest.approx(width, abs=0.05)


@pytest.mark.parametrize(
    ("window", "passes", "fails"),
    [("blackman", 81, 79), ("hann", 111, 101), (("kaiser", 5.65), 61, 63)],
)
def test_which_lengths_meet_the_specification(own, window, passes, fails):
    assert min(own["margins"](own["windowed_sinc"](passes, 3500, window))) > 0
    assert min(own["margins"](own["windowed_sinc"](fails, 3500, window))) < 0


def test_another_twenty_decibels_cost_22_taps():
    assert signal.kaiserord(80, 1 / 8)[0] - signal.kaiserord(60, 1 / 8)[0] == 22


def test_three_equiripple_taps():
    h = signal.remez(3, [0, 1, 2, 3], [1, 0], fs=6, grid_density=256)
    assert h == pytest.approx([1 / 3, 1 / 2, 1 / 3], abs=1e-3)


def test_an_even_symmetric_filter_cannot_be_a_highpass():
    half = np.random.default_rng(13).normal(size=6)
    assert abs(dsp.dtft(np.r_[half, half[::-1]], np.pi)) < 1e-12


def test_the_written_problem():
    assert signal.kaiserord(66, 0.1) == pytest.approx((82, 6.31), abs=0.005)
    h = signal.firwin(83, 1200, window="boxcar", scale=False, fs=8000)
    assert h[40:43] == pytest.approx([0.258, 0.3, 0.258], abs=5e-4)


def test_the_ban_on_firwin_holds():
    verdict = checks.bandpass_exercise.check(
        lambda L, low, high: signal.firwin(
            L, [low, high], pass_zero=False, scale=False, fs=2 * np.pi
        )
    )
    assert not verdict
    assert "firwin" in verdict.message


def test_nought_over_nought_at_the_middle_tap_is_named():
    taps = signal.firwin(101, 550, window=("kaiser", 4.8), pass_zero=False, fs=16000)
    assert checks.rumble_exercise.check(taps)
    taps[50] = np.nan
    assert "NaN" in checks.rumble_exercise.check(taps).message


def test_a_student_may_reuse_the_name_signal():
    namespace = {
        "taps": signal.remez(81, [0, 300, 800, 8000], [0, 1], weight=[7, 1], fs=16000)
    }
    exec(f"from {checks.__name__} import *\nsignal = voice", namespace)
    assert eval("rumble_exercise.check(taps)", namespace)


def test_a_sinc_centred_on_a_tap_is_told_where_the_middle_is():
    def bandpass(L, low, high):
        m = np.arange(L) - L // 2
        sincs = high * np.sinc(high * m / np.pi) - low * np.sinc(low * m / np.pi)
        return sincs / np.pi * np.hamming(L)

    assert "between two taps" in checks.bandpass_exercise.check(bandpass).message
