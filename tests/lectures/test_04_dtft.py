"""Lecture 4's identities and the numbers in its prose, on its own functions."""

import numpy as np
import pytest
from numpy.fft import fft, ifft
from pytest import approx

from dsp_course.exercises import lecture_04 as checks
from tools.notebooks import lecture

# Over these, a mean is the exact integral for any short signal.
W = 2 * np.pi * (np.arange(64) + 0.5) / 64 - np.pi
TIMES = np.arange(-4, 5)
REAL, IMAGINARY = np.random.default_rng(4).normal(size=(2, 2, 9))
X, Y = REAL + 1j * IMAGINARY


@pytest.fixture(scope="module")
def own():
    return lecture("04")


@pytest.fixture(scope="module")
def dtft(own):
    return own["dtft"]


def test_two_samples(dtft):
    assert dtft([1, 1], np.pi * np.array([0, 0.5, 1, 2])) == approx([2, 1 - 1j, 0, 2])
    assert abs(dtft([1, 1], W)) ** 2 == approx(2 + 2 * np.cos(W))


def test_period_and_inverse(dtft):
    curve = dtft(X, W, -4)
    assert dtft(X, W + 2 * np.pi, -4) == approx(curve)
    assert [np.mean(curve * np.exp(1j * W * n)) for n in TIMES] == approx(X)


@pytest.mark.parametrize("alpha", [0.5, -0.7])
def test_decays(dtft, alpha):
    n = np.arange(-90, 91)
    assert dtft(alpha ** n[90:], W) == approx(1 / (1 - alpha * np.exp(-1j * W)))
    two_sided = (1 - alpha**2) / (1 - 2 * alpha * np.cos(W) + alpha**2)
    assert dtft(alpha ** abs(n), W, -90) == approx(two_sided)
    assert dtft(0.5 ** abs(n), 0, -90) == approx(3)


@pytest.mark.parametrize("L", [3, 5, 19])
def test_pulse_and_windowed_cosine(dtft, L):
    def pulse(w):
        return np.sin(w * L / 2) / np.sin(w / 2)

    n = np.arange(L) - L // 2
    assert dtft(np.ones(L), W, n[0]) == approx(pulse(W))
    assert dtft(np.ones(L), np.array([0, 2 * np.pi / L]), n[0]) == approx([L, 0])
    copies = np.exp(1j) * pulse(W - 0.7) + np.exp(-1j) * pulse(W + 0.7)
    assert dtft(np.cos(0.7 * n + 1), W, n[0]) == approx(copies / 2)


def test_rules_for_one_signal(dtft):
    assert dtft(np.pad(X, (3, 0)), W) == approx(np.exp(-3j * W) * dtft(X, W))
    assert dtft(np.exp(0.7j * TIMES) * X, W, -4) == approx(dtft(X, W - 0.7, -4))
    assert dtft(X[::-1], W, -8) == approx(dtft(X, -W))
    assert dtft(X.conj(), W) == approx(dtft(X, -W).conj())
    assert np.mean(abs(dtft(X, W)) ** 2) == approx(np.sum(abs(X) ** 2))


def test_rules_for_two_signals(dtft):
    assert dtft(2 * X + 3j * Y, W) == approx(2 * dtft(X, W) + 3j * dtft(Y, W))
    assert dtft(np.convolve(X, Y), W) == approx(dtft(X, W) * dtft(Y, W))
    convolved = [np.mean(dtft(X, W) * dtft(Y, w - W)) for w in W]
    assert dtft(X * Y, W) == approx(convolved)


def test_real_signals(dtft):
    x, w = X.real, W[32:]
    curve = dtft(x, w, -4)
    assert dtft(x, -w, -4) == approx(curve.conj())
    assert dtft(x + x[::-1], w, -4) == approx(2 * curve.real)
    assert dtft(x - x[::-1], w, -4) == approx(2j * curve.imag)
    assert [np.mean(abs(curve) * np.cos(w * n + np.angle(curve))) for n in TIMES] == (
        approx(x)
    )


@pytest.mark.parametrize("sweep", [0.4, -0.4])
def test_a_chirps_phase_slope_says_when(dtft, sweep):
    n, beta = np.arange(-40, 41), sweep * np.pi / 80
    x = np.cos(0.3 * np.pi * n + beta * n**2 / 2)
    for time in (-20, 20):
        w = 0.3 * np.pi + beta * np.linspace(time - 10, time + 10, 50)
        slope = np.polyfit(w, np.unwrap(np.angle(dtft(x, w, -40))), 1)[0]
        assert -slope == approx(time, abs=3)


@pytest.mark.parametrize("N", [1, 4, 9, 16])
@pytest.mark.parametrize("n0", [0, -4, 11])
def test_the_dft_of_the_wrapped_signal_samples_the_dtft(own, dtft, N, n0):
    bins = 2 * np.pi * np.arange(N) / N
    assert fft(own["wrap"](X.real, N, n0)) == approx(dtft(X.real, bins, n0))


def test_the_wrapped_examples(own):
    assert own["wrap"](own["seven"], 4) == approx([6, 4, -2, 2])
    assert fft(own["wrap"](own["seven"], 4)) == approx([10, 8 - 2j, -2, 8 + 2j])
    centred = fft(own["wrap"](np.ones(5), 16, -2))
    assert centred.imag == approx(0)
    assert centred.real.min() < -1


def test_the_problem_on_paper(dtft):
    x = [1, 2, 3, 2, 1]
    assert dtft(x, W) == approx(np.exp(-2j * W) * (1 + 2 * np.cos(W)) ** 2)
    assert 2 * np.mean(abs(dtft(x, W)) ** 2) == approx(38)
    four = dtft(x, np.pi / 2 * np.arange(4))
    assert four == approx([9, -1, 1, -1])
    assert ifft(four) == approx([2, 2, 3, 2])


def test_each_of_the_four_values_has_the_stated_precision():
    assert checks.four_exercise.check([10, -2, -6.28, 251.33])
    assert not checks.four_exercise.check([10, -2.02, -2 * np.pi, 80 * np.pi])
    near = checks.four_exercise.check([10, -2, -6.28, 251.3])
    assert not near
    assert "close" in near.message.lower()


def test_the_ban_on_transforms_holds():
    def by_ifft(alpha, N):
        return ifft(1 / (1 - alpha * np.exp(-2j * np.pi * np.arange(N) / N)))

    assert "without it" in checks.aliased_exercise.check(by_ifft).message
