"""Lecture 12's identities and the numbers in its prose, on its own functions."""

import numpy as np
import pytest
from pytest import approx
from scipy import signal

import dsp_helpers as dsp
from dsp_course.exercises import lecture_12 as checks
from tools.notebooks import lecture


@pytest.fixture(scope="module")
def own():
    return lecture("12")


def notch_gain(own, r, tuned, hertz):
    zeros, poles = (own["pair"](radius, np.pi * tuned / 8000) for radius in (1, r))
    return own["from_vectors"](zeros, poles, np.pi * hertz / 8000)[0]


@pytest.mark.parametrize("seed", range(5))
def test_vectors_give_scipys_response(own, seed):
    zeros, poles = np.random.default_rng(seed).normal(size=(2, 3, 2)) @ [1, 1j]
    omega, H = signal.freqz(np.poly(zeros), np.poly(poles), 64)
    gain, phase = own["from_vectors"](zeros, poles, omega)
    assert gain * np.exp(1j * phase) == approx(H)


def test_the_five_numbers_are_a_notch(own):
    b, a = own["five_numbers"]
    assert own["quadratic"](1, 2000) == approx(b, abs=1e-5)
    assert own["quadratic"](0.98, 2000) == approx(a, abs=1e-5)
    assert abs(signal.lfilter(b, a, own["whistle"])[800:]).max() < 1e-4


def test_a_pair_of_poles_rings_at_its_angle(own):
    n, poles = np.arange(50), own["pair"](0.95, np.pi / 8)
    assert np.poly(poles) == approx(own["quadratic"](0.95, 1000))
    h = np.sin(np.pi / 8) * own["run"]([0, 0], poles, n == 0)
    assert h == approx(0.95**n * np.sin(np.pi / 8 * (n + 1)))


@pytest.mark.parametrize(("r", "width"), [(0.9, 538), (0.99, 51)])
def test_the_true_width_of_a_resonator(own, r, width):
    f, H = signal.freqz([1], own["quadratic"](r, 4000), 80000, fs=16000)
    assert np.ptp(f[abs(H) > abs(H).max() / np.sqrt(2)]) == approx(width, abs=1)


@pytest.mark.parametrize(
    ("r", "tuned", "hertz", "gain"),
    [
        (0, 2000, 0, 0.59),
        (0, 2000, 8000, 3.41),
        (0.999, 2010, 2000, 0.97),
        (0.98, 2010, 2000, 0.2),
        (0.999, 2000, 2000 + 8 / np.pi, 0.707),
    ],
)
def test_the_gains_of_the_notches(own, r, tuned, hertz, gain):
    assert notch_gain(own, r, tuned, hertz) == approx(gain, abs=0.006)


@pytest.mark.parametrize(("r", "ms", "left"), [(0.999, 100, 0.2), (0.98, 10, 0.04)])
def test_how_fast_the_whistle_fades(own, r, ms, left):
    roots = (own["pair"](radius, np.pi / 4) for radius in (1, r))
    y = own["run"](*roots, own["whistle"])
    assert abs(y[16 * ms :]).max() / 0.05 == approx(left, abs=0.005)


def test_the_zeros_of_the_average(own):
    omega, zeros = np.linspace(0, 3, 40), np.exp(0.2j * np.pi * np.arange(1, 10))
    gain, phase = own["from_vectors"](zeros, [0] * 9, omega)
    assert gain * np.exp(1j * phase) == approx(dsp.dtft(np.ones(10), omega))


def test_the_problem_on_paper(own):
    here = own["from_vectors"]([1, -1], [0.9j, -0.9j], np.pi / 2)
    assert here == approx((2 / 0.19, 0))
    f, H = signal.freqz([1, 0, -1], [1, 0, 0.81], 40000, fs=8000)
    assert np.ptp(f[abs(H) > abs(H).max() / np.sqrt(2)]) == approx(267, abs=1)
    assert own["quadratic"](0.9, 2000) == approx([1, -1.273, 0.81], abs=1e-3)


def test_a_fork_with_r_for_its_square_is_told_so(own):
    r = 0.001 ** (1 / 16000)
    _, middle, square = own["quadratic"](r, 440)
    assert "r², not r" in checks.fork_exercise.check([1, middle, r]).message
    assert "wrong sign" in checks.fork_exercise.check([1, -middle, square]).message


def test_an_fir_notch_passes_with_a_plain_one_for_a():
    b = signal.firwin(801, [650, 750], fs=16000)
    assert checks.notch_exercise.check((b, 1))


def test_the_sketch_from_three_points(own):
    gain, _ = own["from_vectors"]([1j, -1j], [0.8, 0], np.pi * np.array([0, 0.5, 1]))
    assert gain == approx([10, 0, 2 / 1.8])


def test_ringing_times(own):
    h = own["run"]([0], [0.9], np.arange(100) == 0)
    assert np.argmax(h < 0.001) == 66
    assert own["run"]([0], [1.005], np.arange(145) == 0)[9 * 16] == approx(2, abs=0.06)


def test_only_a_centred_notch_is_called_too_narrow(own):
    for hertz, narrow in [(700, True), (350, False)]:
        design = own["quadratic"](1, hertz), own["quadratic"](0.999, hertz)
        assert ("too narrow" in checks.notch_exercise.check(design).message) == narrow
