"""Lecture 16's identities and the numbers in its prose, on its own functions."""

import numpy as np
import pytest
from pytest import approx
from scipy import signal

import dsp_helpers as dsp
from dsp_course.exercises import lecture_16 as checks
from tools.notebooks import lecture

OMEGA = np.linspace(-np.pi, np.pi, 41)


@pytest.fixture(scope="module")
def own():
    return lecture("16")


@pytest.mark.parametrize("M", [2, 3, 5])
def test_zeroing_copies_and_closing_the_gaps_stretches(own, M):
    x = np.random.default_rng(M).normal(size=23)
    copies = sum(dsp.dtft(x, OMEGA - 2 * np.pi * m / M) for m in range(M))
    assert dsp.dtft(own["upsample"](x[::M], M), OMEGA) == approx(copies / M)
    aliases = sum(dsp.dtft(x, (OMEGA - 2 * np.pi * m) / M) for m in range(M))
    assert dsp.dtft(x[::M], OMEGA) == approx(aliases / M)


def test_one_term_is_enough_for_a_narrow_band():
    x = np.exp(-((np.arange(121) - 58) ** 2) / 128)
    assert dsp.dtft(x[::3], OMEGA) == approx(dsp.dtft(x, OMEGA / 3) / 3, abs=1e-8)


def test_four_ones():
    first, second = (dsp.dtft(np.ones(4), OMEGA / 2 - m * np.pi) / 2 for m in (0, 1))
    assert first + second == approx(2 * np.exp(-0.5j * OMEGA) * np.cos(OMEGA / 2))
    inverse = [np.trapezoid(first * np.exp(1j * OMEGA * n), OMEGA) for n in range(3)]
    assert np.real(inverse) / (2 * np.pi) == approx([0.71, 1.14, 0.21], abs=0.005)


@pytest.mark.parametrize("U", [2, 3, 4])
def test_up_sampling_squeezes_and_the_old_samples_survive(own, U):
    x = np.random.default_rng(U).normal(size=50)
    assert dsp.dtft(own["upsample"](x, U), OMEGA) == approx(dsp.dtft(x, U * OMEGA))
    assert own["interpolate"](x, U)[::U] == approx(x, rel=2e-3)
    joined = np.interp(np.arange(49 * U) / U, np.arange(50), x)
    assert own["interpolate"](x, U, "straight lines")[:-U] == approx(joined)


def test_the_half_band_filter(own):
    h = own["lowpass"](2)
    assert h[::2] == approx(0.5 * np.eye(21)[10], abs=1e-3)
    both = dsp.dtft(h, OMEGA, n0=-20) + dsp.dtft(h, OMEGA - np.pi, n0=-20)
    assert both == approx(1, abs=2e-3)


def test_all_three_agree_with_scipy(own):
    x = np.random.default_rng(0).normal(size=200)
    assert own["decimate"](x, 4) == approx(signal.resample_poly(x, 1, 4))
    assert own["interpolate"](x, 3) == approx(signal.resample_poly(x, 3, 1))
    for U, M in [(3, 4), (5, 2), (160, 147)]:
        assert own["resample"](x, U, M) == approx(signal.resample_poly(x, U, M))


def test_the_errors_on_a_tone(own):
    rows = own["rows"]
    joined = np.interp(np.arange(480) / 480, np.arange(441) / 441, own["tone"])
    assert abs(rows["ours"] - rows["truth"])[20:-20].max() < 0.002
    assert abs(joined - rows["truth"])[20:-20].max() == approx(0.06, abs=0.005)


def test_the_hiss_lies_above_two_kilohertz(own):
    hiss = own["speech"][25000:26400]
    assert own["decimate"](hiss - hiss.mean(), 4).var() < 0.015 * hiss.var()


def test_the_guitar_has_two_notes_with_three_images_each(own):
    v = own["upsample"](own["guitar"][5600:6041], 4)
    f, amplitude = dsp.amplitude_spectrum(v, 17640, window="hann", n_fft=17640)
    peaks, _ = signal.find_peaks(amplitude, height=amplitude.max() / 3)
    assert f[peaks] == approx([492, 987, 3423, 3918, 4902, 5397, 7833, 8328], abs=1)


def test_the_four_arrows(own):
    T, N, t = 0.5, 6, np.linspace(-5, 5, 1001)
    k, n, m = np.arange(N), np.arange(-9, 10), range(-2, 3)

    def transform(Omega):
        return dsp.ctft(own["pulse"](t), t, Omega)

    def series(k):
        return np.fft.fft(own["periodised"](np.arange(100) * N * T / 100))[k] / 100

    def of_samples(omega):
        return dsp.dtft(own["pulse"](n * T), omega, n0=-9)

    dft = np.fft.fft(own["periodised"](k * T))
    copies = sum(transform((OMEGA - 2 * np.pi * i) / T) for i in m)
    assert of_samples(OMEGA) == approx(copies / T)
    assert series(k) == approx(transform(2 * np.pi * k / (N * T)) / (N * T))
    assert dft == approx(of_samples(2 * np.pi * k / N))
    assert dft == approx(N * sum(series(k - i * N) for i in m))


def test_the_paper_problem(own):
    def tones(y, fs):
        f, amplitude = dsp.amplitude_spectrum(y, fs, window="hann")
        peaks, _ = signal.find_peaks(amplitude, height=0.2)
        return np.array([f[peaks], amplitude[peaks]])

    x = sum(np.cos(2 * np.pi * f * np.arange(1200) / 12) for f in (1, 4.5))
    v = own["upsample"](x, 2)
    assert tones(v, 24) == approx(np.array([[1, 4.5, 7.5, 11], [0.5] * 4]))
    assert tones(v[::3], 8)[0] == approx([0.5, 1, 3, 3.5])
    assert tones(own["resample"](x, 2, 3), 8) == approx(np.ones((2, 1)), abs=0.01)


def test_a_ratio_of_sines_is_accepted():
    assert checks.six_exercise.check(
        lambda w: np.exp(-1j * w) * np.sin(1.5 * w) / np.sin(w / 2)
    )


def test_a_wrong_formula_is_not_blamed_on_parity():
    verdict = checks.six_exercise.check(
        lambda w: np.exp(-1j * w) * abs(1 + 2 * np.cos(w))
    )
    assert not verdict
    assert "only for" not in verdict.message


def test_the_bans_hold():
    assert not checks.six_exercise.check(lambda w: dsp.dtft([1, 1, 1], w))
    assert not checks.fold_exercise.check(lambda X, M: np.fft.fft(np.fft.ifft(X)[::M]))
    assert not checks.gain_exercise.check(lambda x: signal.resample_poly(x, 3, 1))


def test_the_fifth_takes_any_good_method_and_names_the_fault():
    check, right = checks.fifth_exercise.check, signal.resample(checks.bell, 29400)
    assert check(right)
    assert "gain" in check(right / 2).message
    assert "strongest tone" in check(checks.bell[:29400]).message
