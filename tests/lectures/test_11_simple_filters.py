"""Lecture 11's identities and the numbers in its prose, on its own functions."""

import numpy as np
import pytest
from pytest import approx
from scipy import ndimage, optimize, signal

import dsp_helpers as dsp
from dsp_course.exercises import lecture_11 as checks
from tools.notebooks import lecture

PI = np.pi
OMEGA = np.linspace(0.01, PI, 40)


@pytest.fixture(scope="module")
def own():
    return lecture("11")


def recursion_response(own, a, omega):
    return dsp.dtft(own["recursion"](signal.unit_impulse(600), a), omega)


def average_response(own, M1, M2):
    h = own["moving_average"](signal.unit_impulse(41, 20), M1, M2)
    return dsp.dtft(h, OMEGA, n0=-20)


@pytest.mark.parametrize("a", [0.5, -0.8, 1.1, 0.9j])
def test_impulse_and_step_responses(own, a):
    n, x = np.arange(20), np.random.default_rng(1).normal(size=20)
    assert own["recursion"](n == 0, a) == approx(a**n)
    assert own["recursion"](np.ones(20), a) == approx((1 - a ** (n + 1)) / (1 - a))
    assert own["recursion"](x, a) == approx(signal.lfilter([1], [1, -a], x))


@pytest.mark.parametrize("a", [0.8, -0.9])
def test_gain_and_phase(own, a):
    H = recursion_response(own, a, OMEGA)
    assert abs(H) == approx((1 - 2 * a * np.cos(OMEGA) + a**2) ** -0.5)
    assert np.angle(H) == approx(
        -np.arctan(a * np.sin(OMEGA) / (1 - a * np.cos(OMEGA)))
    )
    assert recursion_response(own, a, [0, PI]) == approx([1 / (1 - a), 1 / (1 + a)])


@pytest.mark.parametrize("theta", [PI / 2, -1, PI])
def test_the_angle_of_a_moves_the_curve(own, theta):
    moved = recursion_response(own, 0.9 * np.exp(1j * theta), OMEGA)
    assert moved == approx(recursion_response(own, 0.9, OMEGA - theta))


@pytest.mark.parametrize(("a", "width", "tau"), [(0.8, 0.22, 4.5), (0.95, 0.05, 19.5)])
def test_narrow_means_slow(own, a, width, tau):
    omega_c = np.arccos(1 - (1 - a) ** 2 / (2 * a))
    assert (1 - a) * abs(recursion_response(own, a, omega_c)) == approx(0.5**0.5)
    assert omega_c == approx(width, abs=0.005)
    assert a**tau == approx(1 / np.e, abs=0.002)
    assert omega_c * tau == approx(1, abs=0.01)


@pytest.mark.parametrize(("M1", "M2"), [(0, 1), (1, 1), (3, 8), (20, 0)])
def test_an_average_is_a_delay_and_a_real_curve(own, M1, M2):
    M = M1 + M2 + 1
    curve = np.sin(OMEGA * M / 2) / (M * np.sin(OMEGA / 2))
    delay = np.exp(-1j * OMEGA * (M2 - M1) / 2)
    assert average_response(own, M1, M2) == approx(delay * curve)


def test_the_three_smallest_filters(own):
    two, delay = average_response(own, 0, 1), np.exp(-0.5j * OMEGA)
    assert two == approx(delay * np.cos(OMEGA / 2))
    assert average_response(own, 1, 1) == approx((1 + 2 * np.cos(OMEGA)) / 3)
    assert 1 - two == approx(1j * delay * np.sin(OMEGA / 2))
    assert own["moving_average"]([0, 3, 6] * 2, 0, 2) == approx([0, 1, 3, 3, 3, 3])


def test_what_they_take_from_the_voice(own):
    voice = own["voice"]
    two, three = (own["moving_average"](voice, M1, 1) for M1 in (0, 1))
    losses = [dsp.db(y.std() / voice.std()) for y in (two, three, voice - two)]
    assert -1 < losses[1] < losses[0] < 0
    assert losses[2] == approx(-12, abs=0.5)


def test_trend_and_season(own):
    h = np.convolve(np.ones(52) / 52, [0.5, 0.5])
    assert own["trend"] == approx(np.convolve(own["co2"], h, "valid"))
    assert abs(dsp.dtft(h, 2 * PI * 7 / 365.25)) == approx(0.003, abs=0.0005)


def test_a_recursion_quietens_noise_like_nineteen_points(own):
    h = own["recursion"](0.1 * signal.unit_impulse(400), 0.9)
    assert h @ h == approx(1 / 19)


def test_sliding_filters_are_scipys(own):
    x = np.random.default_rng(2).normal(size=30)
    for pick, library in [
        (np.mean, ndimage.uniform_filter),
        (np.median, ndimage.median_filter),
        (np.max, ndimage.maximum_filter),
    ]:
        assert own["sliding"](pick, x, 5) == approx(library(x, 5, mode="nearest"))


@pytest.mark.parametrize("width", [1, 2, 3])
def test_how_long_a_median_must_be(own, width):
    spike = np.pad(np.ones(width), 8)
    assert own["sliding"](np.median, spike, 2 * width - 1).max() == 1
    assert own["sliding"](np.median, spike, 2 * width + 1).max() == 0


def test_the_problem_on_paper(own):
    n = np.arange(60)
    assert own["recursion"]([3, 0, 0], -0.5) == approx([3, -1.5, 0.75])
    assert 3 * recursion_response(own, -0.5, [0, PI]) == approx([2, 6])
    y = own["recursion"](3 * (2 + np.cos(PI * n / 2)), -0.5)
    assert y[40:] == approx(4 + 2.683 * np.cos(PI * n[40:] / 2 + 0.464), abs=0.002)
    assert own["moving_average"](y, 0, 3)[40:] == approx(4)


def test_exactly_three_decibels_counts_as_half_power():
    def coefficient(cutoff, fs):
        def excess(a):
            return dsp.db((1 - a) / (1 - a * np.exp(-2j * PI * cutoff / fs))) + 3

        return optimize.brentq(excess, 0.01, 0.999)

    assert checks.coefficient_exercise.check(coefficient)


def test_the_running_average_may_be_lists_of_integers():
    assert checks.running_exercise.check(lambda M: ([1, *[0] * (M - 1), -1], [M, -M]))


def test_neither_the_recording_nor_a_plain_median_is_a_repair():
    speech, scratched = dsp.recording("speech").samples, checks.scratched_speech()
    assert not checks.repair_exercise.check(speech)
    assert not checks.repair_exercise.check(speech - speech.mean())
    for M in (1, 3, 5, 7, 9, 15):
        assert not checks.repair_exercise.check(ndimage.median_filter(scratched, M))


@pytest.mark.parametrize(
    ("M", "threshold", "cause"), [(3, 0.35, "spikes are left"), (7, 0.05, "good")]
)
def test_a_poor_repair_is_told_why(M, threshold, cause):
    x = checks.scratched_speech()
    median = ndimage.median_filter(x, M)
    repaired = np.where(abs(x - median) > threshold, median, x)
    assert cause in checks.repair_exercise.check(repaired).message
