"""Lecture 14's identities and the numbers in its prose, on its own functions."""

import itertools

import numpy as np
import pytest
from scipy import integrate

import dsp_helpers as dsp
from dsp_course.exercises import lecture_14 as checks
from tools.notebooks import lecture

GRID, STEP = np.linspace(-16, 16, 641, retstep=True)  # serves for both t and Ω
OMEGA = GRID[200:441:8]


@pytest.fixture(scope="module")
def own():
    return lecture("14")


def integral(x, start, stop, Omega=OMEGA):
    return integrate.quad_vec(lambda t: x(t) * np.exp(-1j * Omega * t), start, stop)[0]


def lopsided(t):
    return (1 + t) * np.exp(-(t**2))


def spectrum(x, Omega=OMEGA):
    return dsp.ctft(x, GRID, Omega)


def close(expected):
    return pytest.approx(expected, abs=1e-7)


def test_the_pairs(own):
    assert integral(lambda t: 1, -0.7, 0.7) == close(own["envelope"](OMEGA, 0.7))
    assert integral(lambda t: np.exp(-2 * t), 0, 15) == close(1 / (2 + 1j * OMEGA))
    bell = 0.4 * np.sqrt(2 * np.pi) * np.exp(-0.08 * OMEGA**2)
    assert spectrum(np.exp(-(GRID**2) / 0.32)) == close(bell)
    assert own["envelope"](OMEGA, 1e-6) / 2e-6 == close(1)
    assert integral(lambda f: 1, -0.5, 0.5, 2 * np.pi * OMEGA) == close(np.sinc(OMEGA))
    triangle = integral(lambda f: 1 - abs(f), -1, 1, 2 * np.pi * OMEGA)
    assert triangle == close(np.sinc(OMEGA) ** 2)


@pytest.mark.parametrize("K", [5, 19, 79])
def test_gibbs_and_the_half_way_value(own, K):
    x = own["partial_sum"](np.linspace(0, 0.5, 2001), 2, K)
    assert x.max() == pytest.approx(1.09, abs=0.005)
    assert x[-1] == close(0.5)


@pytest.mark.parametrize(("T0", "value"), [(2, 1), (4, 0), (12, 0)])
def test_the_sum_differs_from_the_integral_at_the_next_pulse(own, T0, value):
    total = own["partial_sum"](np.array([0, 2]), T0, 100 * T0)
    assert total == pytest.approx([1, value], abs=0.005)


@pytest.mark.parametrize("T0", [0.5, 1, 4])
def test_the_heartbeats_lines_lie_on_its_transform(own, T0):
    Omega = 2 * np.pi * np.arange(15) / T0
    X = dsp.ctft(own["heartbeat"], np.arange(180) / 360, Omega)
    assert T0 * own["heart_lines"](T0)[:15] == close(X)


def test_the_rules(own):
    x = lopsided(GRID)
    X, wide = spectrum(x), spectrum(x, GRID)
    assert spectrum(lopsided(-2 * GRID)) == close(spectrum(x, OMEGA / -2) / 2)
    assert spectrum(lopsided(GRID - 3)) == close(np.exp(-3j * OMEGA) * X)
    assert spectrum(np.exp(2j * GRID) * x) == close(spectrum(x, OMEGA - 2))
    assert spectrum(np.exp(-(GRID**2)) - 2 * GRID * x) == close(1j * OMEGA * X)
    assert spectrum(STEP * np.convolve(x, x, "same")) == close(X * X)
    twice = STEP * np.convolve(wide, wide, "same")
    assert spectrum(x * x, GRID) == close(twice / (2 * np.pi))
    assert spectrum(wide) == close(2 * np.pi * lopsided(-OMEGA))
    assert np.sum(abs(wide) ** 2) / (2 * np.pi) == close(x @ x)
    both = own["faster_and_modulated"](lambda W: spectrum(x, W), OMEGA, 2, 3)
    assert both == close(spectrum(lopsided(2 * GRID) * np.cos(3 * GRID)))


def test_the_clicks_first_lobe_holds_nine_tenths(own):
    lobe, _ = integrate.quad(lambda f: own["envelope"](2 * np.pi * f) ** 2, -1, 1)
    assert lobe == pytest.approx(0.9, abs=0.005)


@pytest.mark.parametrize(
    ("x", "product"),
    [
        (lambda t: 1.0 * (abs(t) < 0.5), 1.21),
        (lambda t: (t > 0) * 2 ** -abs(t), 0.38),
        (lambda t: 2 ** (-4 * t**2), 0.88),
    ],
)
def test_duration_times_bandwidth(x, product):
    t = (np.arange(-500, 2000) + 0.5) / 100
    top, edge = abs(dsp.ctft(x(t), t, [0, np.pi * product]))
    assert edge / top == pytest.approx(0.5, abs=0.005)


def test_the_circuit_multiplies_the_spectrum(own):
    t = np.linspace(-1, 12, 13001)
    Y = own["envelope"](OMEGA) * own["rc_response"](OMEGA, 0.5)
    assert dsp.ctft(own["rc_output"](t, 0.5), t, OMEGA) == pytest.approx(Y, abs=1e-5)


@pytest.mark.parametrize("L", [80, 81])
def test_transform_has_the_right_scale_and_phase(own, L):
    t = -7.3 + 0.2 * np.arange(L)
    Omega, X = own["transform"](np.exp(-((t - 1) ** 2) / 2), t)
    assert close(np.sqrt(2 * np.pi) * np.exp(-(Omega**2) / 2 - 1j * Omega)) == X


@pytest.mark.parametrize("name", ["pulse", "decay"])
def test_halving_the_edge_buys_a_second_digit(own, name):
    for row, gain in [(name, 10), (f"{name}, halved", 100)]:
        ratio = own["strip_error"](row, 0.1) / own["strip_error"](row, 0.01)
        assert ratio == pytest.approx(gain, rel=0.15)


def test_on_paper(own):
    late = integral(lambda t: 4 * np.exp(-200 * (t - 0.005)), 0.005, 0.2, 200)
    assert (abs(late), np.angle(late)) == pytest.approx((0.0141, -1.785), rel=4e-3)
    band, _ = integrate.quad(lambda W: abs(4 / (200 + 1j * W)) ** 2, -200, 200)
    assert band / (2 * np.pi) == close(0.02)

    def y(t):
        return 4 * (np.exp(-100 * t) - np.exp(-200 * t))

    W = 50 * OMEGA
    assert integral(y, 0, 0.3, W) == close(
        4 / (200 + 1j * W) * own["rc_response"](W, 0.01)
    )
    assert y(0.0069) == pytest.approx(1, abs=1e-4)


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
def test_dividing_by_zero_is_not_blamed_on_parity():
    verdict = checks.gate_exercise.check(
        lambda W, a, b: (np.exp(-1j * W * a) - np.exp(-1j * W * b)) / (1j * W)
    )
    assert not verdict
    assert "even" not in verdict.message
    assert "odd" not in verdict.message


def test_the_way_back_has_cases_with_different_results():
    results = []

    def rebuild(X, Omega, t):
        results.append(np.trapezoid(X * np.exp(1j * np.outer(t, Omega)), Omega).real)
        return results[-1] / (2 * np.pi)

    assert checks.rebuild_exercise.check(rebuild)
    for first, second in itertools.combinations(results[:3], 2):
        assert abs(first[:5] - second[:5]).max() > 1
    assert not checks.rebuild_exercise.check(lambda *_: results[0] / (2 * np.pi))


def test_two_decimals_of_the_energy_are_enough():
    assert checks.energy_exercise.check(0.80)
