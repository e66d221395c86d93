"""Lecture 8's identities and the numbers in its prose, on its own functions."""

import numpy as np
import pytest
from numpy.fft import fft
from scipy import signal

import dsp_helpers as dsp
from dsp_course.exercises import lecture_08 as checks
from tools.notebooks import lecture


@pytest.fixture(scope="module")
def own():
    return lecture("08")


def peaks(amplitude):
    return signal.find_peaks(amplitude, height=amplitude.max() / 2)[0]


@pytest.mark.parametrize(("L", "found"), [(100, [403]), (1000, [400, 406])])
def test_only_more_samples_separate_the_tones(own, L, found):
    f, amplitude = own["spectrum"](own["two_tones"](np.arange(L)), 2000, 65536)
    assert f[peaks(amplitude)] == pytest.approx(found, abs=0.5)


@pytest.mark.parametrize(("L", "count"), [(440, 1), (460, 2)])
def test_where_the_dip_opens(own, L, count):
    x = own["two_tones"](np.arange(L) - L // 2)
    assert len(peaks(own["spectrum"](x, 2000, 65536)[1])) == count


@pytest.mark.parametrize(("gap", "count"), [(24, 1), (27, 2)])
def test_the_gap_at_which_two_lobes_part(own, gap, count):
    t = (np.arange(100) - 49.5) / 2000
    x = np.cos(2 * np.pi * (500 - gap / 2) * t) + np.cos(
        2 * np.pi * (500 + gap / 2) * t
    )
    assert len(peaks(own["spectrum"](x, 2000, 8000)[1])) == count


@pytest.mark.parametrize(("ms", "pitch"), [(-120, 88), (0, 98), (75, 92)])
def test_the_vowels_pitch_rises_and_falls(own, ms, pitch):
    x = own["voice"][own["MIDDLE"] + 16 * ms + np.arange(-400, 400)]
    amplitude = own["spectrum"](x, 16000, 16000, "hann")[1]
    assert 60 + amplitude[60:130].argmax() == pytest.approx(pitch, abs=1.5)


@pytest.mark.parametrize(("L", "N"), [(2, 4), (7, 7), (10, 33), (16, 64)])
def test_padding_samples_the_dtft(own, L, N):
    x, w = np.random.default_rng(L).normal(size=L), signal.get_window("hamming", L)
    f, amplitude = own["spectrum"](x, 50, N, "hamming")
    direct = np.exp(-2j * np.pi * np.outer(f / 50, np.arange(L))) @ (x * w)
    assert amplitude == pytest.approx(2 * abs(direct) / w.sum())


@pytest.mark.parametrize("phi", [0, np.pi / 2, 2.0, np.pi])
def test_lobes_add_as_arrows_at_the_midpoint(phi):
    t = (np.arange(100) - 49.5) / 2000
    x = np.exp(-20j * np.pi * t) + np.exp(1j * (20 * np.pi * t + phi))
    assert abs(x.mean()) == pytest.approx(2 * 0.637 * abs(np.cos(phi / 2)), abs=1e-3)


@pytest.mark.parametrize(("degrees", "count"), [(110, 1), (120, 2)])
def test_the_phase_at_which_the_first_solutions_tones_split(degrees, count):
    t = (np.arange(500) - 250) / 10_000
    x = np.cos(2000 * np.pi * t) + np.cos(2040 * np.pi * t + np.radians(degrees))
    _, amplitude = dsp.amplitude_spectrum(x, 10_000, window="hann", n_fft=50_000)
    assert len(peaks(amplitude)) == count


@pytest.mark.parametrize("P", [2, 3, 10])
def test_copies_give_the_old_bins_with_zeros_between(P):
    x = np.random.default_rng(P).normal(size=9)
    assert fft(np.tile(x, P)) == pytest.approx(np.kron(P * fft(x), np.eye(P)[0]))


@pytest.mark.parametrize("level", [[-10.8, -0.5, -2.8], [-9, -1, -5], [0, 3, -7]])
def test_refine_is_numpys_parabola(own, level):
    parabola = np.polynomial.Polynomial.fit([0, 1, 2], level, 2)
    (top,) = parabola.deriv().roots()
    assert own["refine"](level, 1) == pytest.approx((top, parabola(top)))


def test_a_little_padding_and_a_parabola_beat_much_padding(own):
    def errors(tone, N):
        x = np.cos(2 * np.pi * tone * np.arange(100) / 2000)
        level = dsp.db(own["spectrum"](x, 2000, N, "hann")[1])
        bins = np.array([level.argmax(), own["refine"](level, level.argmax())[0]])
        return abs(bins * 2000 / N - tone)

    twofold, eightfold = (
        np.max([errors(tone, N) for tone in np.linspace(400, 420, 33)], axis=0)
        for N in (200, 800)
    )
    assert twofold[1] < 0.04
    assert eightfold[0] == pytest.approx(1.25)


def test_the_vowel_repeats_every_163_samples(own):
    x = own["voice"][own["MIDDLE"] - 400 : own["MIDDLE"] + 400]
    assert 100 + signal.correlate(x, x)[799:][100:260].argmax() == 163


def test_the_ban_on_transforms_holds():
    verdict = checks.copies_exercise.check(lambda X, P: fft(np.tile(np.fft.ifft(X), P)))
    assert not verdict
