"""Lecture 4b's identities and the numbers in its prose, on its own functions."""

import numpy as np
import pytest
from numpy.fft import fft
from pytest import approx

import dsp_helpers as dsp
from dsp_course.exercises import lecture_04b as checks
from tools.notebooks import lecture

TIMES = np.arange(-200, 201)


@pytest.fixture(scope="module")
def own():
    return lecture("04b")


def area(x, centre, reach=0.4):
    """The area of the line that is forming at `centre`, for x at TIMES."""
    omega = np.linspace(centre - reach, centre + reach, 401)
    return np.trapezoid(dsp.dtft(x, omega, n0=TIMES[0]), omega)


def test_a_pulse_in_frequency():
    x = 0.5 * np.sinc(TIMES / 2)
    assert x[200:204] == approx([0.5, 0.318, 0, -0.106], abs=5e-4)
    assert dsp.dtft(x, [0, 1, 2, 3], n0=-200) == approx([1, 1, 0, 0], abs=0.01)


@pytest.mark.parametrize(("width", "mean"), [(1, 1.083), (0.5, 1.021), (0.2, 1.003)])
def test_a_thin_rectangle_sifts(width, mean):
    omega = np.linspace(1 - width / 2, 1 + width / 2, 201)
    assert np.trapezoid(omega**2 / width, omega) == approx(mean, abs=5e-4)


@pytest.mark.parametrize("phi", [0, 0.6, -np.pi / 2])
def test_a_cosine_has_its_own_phase_at_the_positive_frequency(own, phi):
    x = np.cos(np.pi / 4 * TIMES + phi)
    assert own["positive_area"](x, -200) == approx(np.pi * np.exp(1j * phi), rel=0.01)
    assert area(x, -np.pi / 4) == approx(np.pi * np.exp(-1j * phi), rel=0.02)


@pytest.mark.parametrize("period", [[1], [2, 1, 0, 1], [1, 0, 0, 0, 0], [6, 3, -4]])
def test_a_periodic_signal_has_lines_of_two_pi_times_its_coefficients(period):
    N = len(period)
    areas = [area(np.array(period)[TIMES % N], 2 * np.pi * k / N) for k in range(N)]
    assert areas == approx(2 * np.pi * fft(period) / N, rel=0.02, abs=0.06)


@pytest.mark.parametrize(
    ("x", "lines"),
    [
        (
            3 + 2 * np.cos(np.pi * TIMES / 4 + np.pi / 3),
            {0: 6, 1 / 4: 2 * np.exp(1j * np.pi / 3)},
        ),
        (1 + 4 * np.sin(np.pi * TIMES / 3), {0: 2, 1 / 3: -4j, -1 / 3: 4j}),
        (
            3 * np.cos(np.pi * TIMES / 2 - np.pi / 4) + (-1.0) ** TIMES,
            {1 / 2: 3 * np.exp(-1j * np.pi / 4), 1: 2},
        ),
    ],
)
def test_the_lines_worked_by_hand(x, lines):
    for place, size in lines.items():
        assert area(x, np.pi * place) == approx(np.pi * size, rel=0.05)


@pytest.mark.parametrize(("x", "share"), [([1, 1], 0.82), ([2, 1], 0.75)])
def test_the_share_of_energy_below_half_pi(x, share):
    omega = np.linspace(-np.pi / 2, np.pi / 2, 201)
    energy = np.trapezoid(abs(dsp.dtft(x, omega)) ** 2, omega) / (2 * np.pi)
    assert energy / np.dot(x, x) == approx(share, abs=0.005)


def test_the_band_of_an_even_spread(own):
    t = np.arange(-4000, 4001) / 8000
    x = np.sinc(400 * t) * np.cos(2000 * np.pi * t)
    assert own["energy_band"](x, 8000) == approx([810, 1190], abs=1)


def test_what_moves_the_crows_band(own):
    band, crow = own["energy_band"], own["sounds"]["Crow"]
    assert band(crow, 44.1) == approx([1.1, 3.8], abs=0.05)
    assert band(np.pad(crow, (5000, 0))[::-1], 44100) == approx(
        band(crow, 44100), abs=1
    )
    flipped = crow * (-1) ** np.arange(len(crow))
    assert band(flipped, 44.1) == approx([18.3, 20.9], abs=0.05)


@pytest.mark.parametrize(("note", "share"), [(492, 0.90), (987, 0.09)])
def test_the_energy_of_each_guitar_note(own, note, share):
    density = abs(np.fft.rfft(own["sounds"]["Guitar"], 44100)) ** 2
    near = density[note - 25 : note + 26]
    assert near.argmax() == 25
    assert near.sum() / density.sum() == approx(share, abs=0.005)


def test_the_upper_guitar_note_is_plucked_by_itself():
    guitar = dsp.recording("guitar").samples
    notes = 2 * np.pi * np.array([492.2, 986.6]) / 44100
    before, after = (
        dsp.db(dsp.dtft(np.hanning(6000) * guitar[start : start + 6000], notes))
        for start in (47000, 55000)
    )
    lower, upper = after - before
    assert lower < 0
    assert upper > 15


def test_correlation_and_wiener_khinchin(own):
    real, imaginary = np.random.default_rng(4).normal(size=(2, 2, 9))
    x, y = real + 1j * imaginary
    omega = np.linspace(-3, 3, 25)
    for other in (x, y):
        r = [own["correlation"](x, other, m) for m in range(-8, 9)]
        assert r == approx(np.correlate(x, other, "full"))
        product = dsp.dtft(x, omega) * dsp.dtft(other, omega).conj()
        assert dsp.dtft(r, omega, n0=-8) == approx(product)


def test_the_three_autocorrelations(own):
    tone, chirp, voice = (
        np.correlate(x, x, "full")[79:] for x in own["signals"].values()
    )
    assert [tone[0], chirp[0], voice[0], tone[8]] == approx([40, 40, 40, 36], abs=0.1)
    assert abs(chirp[8:]).max() < 8
    assert 5 + voice[5:].argmax() == 25


def test_the_ban_on_correlate_holds():
    verdict = checks.correlation_exercise.check(lambda x: np.correlate(x, x, "full"))
    assert "without it" in verdict.message
