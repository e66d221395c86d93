"""Lecture 11b's identities and the numbers in its prose, on its own functions."""

import numpy as np
import pytest
from pytest import approx
from scipy import signal

from dsp_course.exercises import lecture_11b as checks
from tools.notebooks import lecture

n = np.arange(-300, 301)
u = n >= 0
IMPULSE = signal.unit_impulse(12)
k = np.arange(12)


@pytest.fixture(scope="module")
def own():
    return lecture("11b")


def transform(x, z):
    return np.sum(x * z ** -n.astype(float))


@pytest.mark.parametrize(
    ("x", "radius", "formula"),
    [
        (1.0 * (n == 0), 0.7, lambda z: 1),
        (1.0 * u, 1.2, lambda z: 1 / (1 - 1 / z)),
        (0.5**n * u, 1, lambda z: 1 / (1 - 0.5 / z)),
        (-(0.5**n) * ~u, 0.4, lambda z: 1 / (1 - 0.5 / z)),
        ((n + 1) * 0.5**n * u, 1, lambda z: 1 / (1 - 0.5 / z) ** 2),
        (
            0.8**n * np.cos(n) * u,
            1,
            lambda z: (z - 0.8 * np.cos(1)) / (z - 1.6 * np.cos(1) + 0.64 / z),
        ),
    ],
)
def test_the_pairs(x, radius, formula):
    z = radius * np.exp(0.7j)
    assert transform(x, z) == approx(formula(z))


@pytest.mark.parametrize(
    ("x", "radius"),
    [
        (0.8 ** abs(n), 1.05),
        ((0.8**n - 1.25**n) * u, 1.65),
        ((1.25**n - 0.8**n) * ~u, 0.45),
    ],
)
def test_one_formula_has_three_signals(x, radius):
    z = radius * np.exp(2j)
    assert transform(x, z) == approx(0.36 / ((1 - 0.8 / z) * (1 - 0.8 * z)))


def test_the_rules():
    x, h = np.random.default_rng(11).normal(size=(2, len(n))) * (abs(n) < 5)
    z = 1.1 * np.exp(0.4j)
    X = transform(x, z)
    assert transform(np.roll(x, 3), z) == approx(X / z**3)
    assert transform(np.convolve(x, h, "same"), z) == approx(X * transform(h, z))
    assert transform(0.7**n * x, z) == approx(transform(x, z / 0.7))
    assert transform(x[::-1], z) == approx(transform(x, 1 / z))
    slope = (transform(x, z + 1e-6) - transform(x, z - 1e-6)) / 2e-6
    assert transform(n * x, z) == approx(-z * slope)


def test_the_puzzle(own):
    h = own["long_division"]([1], own["PUZZLE"], 12)
    assert h[:3] == approx([1, 0.75, 0.4375])
    assert h == approx(2 * 0.5**k - 0.25**k)
    first = signal.lfilter([1], [1, -0.5], IMPULSE)
    assert h == approx(signal.lfilter([1], [1, -0.25], first))


@pytest.mark.parametrize("seed", range(5))
def test_every_route_gives_scipys_response(own, seed):
    rng = np.random.default_rng(seed)
    b, a = [*rng.normal(size=2), 0], [1, *rng.uniform(-1, 1, 2)]
    h = signal.lfilter(b, a, IMPULSE)
    assert own["long_division"](b, a, 12) == approx(h)
    assert sum(A * p**k for A, p in own["partial_fractions"](b, a)) == approx(h)
    b[2], x = 0.7, rng.normal(size=20)
    assert own["direct_form_2"](b, a, x) == approx(signal.lfilter(b, a, x))


def test_the_echo_divides_out(own):
    assert abs(own["restored"] - own["voice"]).max() < 1e-12


@pytest.mark.parametrize(
    ("b", "a", "formula"),
    [
        ([1], [1, 0.4, -0.45], (5 * 0.5**k + 9 * (-0.9) ** k) / 14),
        ([1, 1], [1, -0.5], 3 * 0.5**k - 2 * IMPULSE),
        ([1, 1], [1, -0.1, -0.2], (5 * 0.5**k - 2 * (-0.4) ** k) / 3),
    ],
)
def test_the_worked_expansions(own, b, a, formula):
    assert own["long_division"](b, a, 12) == approx(formula)


@pytest.mark.parametrize(
    ("a", "old", "level", "formula"),
    [
        ([1, -0.5], [4], 1, 2 + 0.5**k),
        ([1, -0.1, -0.2], [0, 45], 0, 5 * 0.5**k + 4 * (-0.4) ** k),
    ],
)
def test_initial_conditions(a, old, level, formula):
    state = signal.lfiltic([1], a, old)
    assert signal.lfilter([1], a, level * np.ones(12), zi=state)[0] == approx(formula)


def test_the_ban_on_residuez_holds():
    verdict = checks.weights_exercise.check(
        lambda p1, p2: tuple(signal.residuez([1, 1], np.poly([p1, p2]))[0])
    )
    assert "residuez" in verdict.message
