"""Lecture 12b's identities and the numbers in its prose, on its own functions."""

import numpy as np
import pytest
from pytest import approx
from scipy import signal

import dsp_helpers as dsp
from dsp_course.exercises import lecture_12b as checks
from tools.notebooks import lecture

OMEGA = np.pi * (np.arange(200) + 0.5) / 200


@pytest.fixture(scope="module")
def own():
    return lecture("12b")


def test_three_symmetric_taps_delay_by_four(own):
    H = dsp.dtft([0, 0, 0, 0.5, 1.1, 0.5], OMEGA)
    assert approx(np.exp(-4j * OMEGA) * (1.1 + np.cos(OMEGA))) == H
    assert own["unwrap"](np.angle(H)) == approx(-4 * OMEGA)


def test_unwrapping_leaves_the_averages_jumps_of_pi(own):
    phase = own["unwrap"](np.angle(dsp.dtft(np.ones(10), OMEGA)))
    assert phase == approx(-4.5 * OMEGA + np.pi * (OMEGA // (0.2 * np.pi)))


@pytest.mark.parametrize(
    ("L", "sign", "zeros"), [(7, 1, []), (8, 1, [-1]), (7, -1, [1, -1]), (8, -1, [1])]
)
def test_the_four_types(own, L, sign, zeros):
    h = np.random.default_rng(L).normal(size=L)
    h = h + sign * h[::-1]
    assert [z for z in (1, -1) if abs(np.polyval(h, z)) < 1e-9] == zeros
    assert own["group_delay"](h, [1], 0.9) == approx((L - 1) / 2)


@pytest.mark.parametrize(("turn", "crest", "envelope"), [(0.25, 15, 37), (0.5, 14, 3)])
def test_a_burst_is_late_by_the_group_delay(own, turn, crest, envelope):
    b, a, omega = own["curved_b"], own["curved_a"], np.pi * turn
    n = np.arange(-1000, 1000)
    y = signal.lfilter(b, a, np.exp(-((n / 200) ** 2) + 1j * omega * n))
    tau = own["group_delay"](b, a, omega)
    assert np.average(n, weights=abs(y) ** 2) == approx(tau, abs=0.05)
    _, H = signal.freqz(b, a, np.linspace(0, omega, 99))
    assert round(-own["unwrap"](np.angle(H))[-1] / omega) == crest
    assert round(tau) == envelope


@pytest.mark.parametrize("alpha", [0.5, 0.8 * np.exp(0.6j), -0.3j])
def test_the_allpass_section(own, alpha):
    b, a, z = [-alpha, 1], [1, -np.conj(alpha)], np.exp(1j * OMEGA)
    _, H = signal.freqz(b, a, OMEGA)
    assert abs(H) == approx(1)
    assert approx(-alpha * (z - 1 / alpha) / (z - np.conj(alpha))) == H
    tau = (1 - abs(alpha) ** 2) / abs(z - np.conj(alpha)) ** 2
    assert [own["group_delay"](b, a, w) for w in OMEGA[::20]] == approx(tau[::20])


def test_group_delay_without_a_slope(own):
    h = np.random.default_rng(12).normal(size=6)
    exact = (dsp.dtft(np.arange(6) * h, 1.3) / dsp.dtft(h, 1.3)).real
    assert own["group_delay"](h, [1], 1.3) == approx(exact, rel=1e-5)


def test_a_hundred_pairs_hold_back_1000_hz_by_a_tenth_of_a_second(own):
    h = own["allpass_cascade"](0.88, 1000, 100)
    assert abs(np.fft.rfft(h)) == approx(1)
    assert own["group_delay"](h, [1], np.pi / 8) / 16000 == approx(0.1, abs=0.002)


def test_the_problem_on_paper(own):
    H, least = dsp.dtft([2, -5, 2], OMEGA), dsp.dtft([4, -4, 1], OMEGA)
    assert approx(np.exp(-1j * OMEGA) * (4 * np.cos(OMEGA) - 5)) == H
    assert H / least == approx(signal.freqz([0.5, -1], [1, -0.5], OMEGA)[1])
    assert abs(H) == approx(abs(least))
    assert own["group_delay"]([4, -4, 1], [1], 0) == approx(-2)


def test_a_delay_that_is_rounded_too_far_is_told_it_is_close():
    assert checks.delay_exercise.check(1.94)
    verdict = checks.delay_exercise.check(1.9)
    assert not verdict
    assert "close" in verdict.message.lower()
