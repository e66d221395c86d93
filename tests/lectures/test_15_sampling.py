"""Lecture 15's identities and the numbers in its prose, on its own functions."""

import numpy as np
import pytest
from scipy import signal

import dsp_helpers as dsp
from dsp_course.exercises import lecture_15 as checks
from tools.notebooks import lecture


@pytest.fixture(scope="module")
def own():
    return lecture("15")


def level(own, fs, place, hertz):
    x = own["sample"](own["bell"][:8820], fs, place)
    f, amplitude = dsp.amplitude_spectrum(x, fs, window="hann")
    return dsp.db(amplitude[abs(f - hertz) < 8].max())


@pytest.mark.parametrize(("T", "value"), [(0.5, 0.7), (0.8, 0.75), (1, 1), (1.25, 1.2)])
def test_both_sides_of_poissons_formula(own, T, value):
    assert own["from_samples"](0.3, T) == pytest.approx(value, abs=1e-5)
    assert own["from_copies"](0.3, T) == pytest.approx(value)
    f = np.linspace(-3, 3, 31)
    copies = own["from_copies"](f, T)
    assert own["from_samples"](f, T, 1000) == pytest.approx(copies, abs=1e-3)


def test_poissons_formula_needs_no_band_limit():
    T, n, Omega = 1.5, np.arange(-20, 21), np.linspace(-9, 9, 31)
    left = T * dsp.dtft(np.exp(-((n * T - 0.4) ** 2) / 2), Omega * T, n0=-20)
    moved = Omega - 2 * np.pi * n[:, None] / T
    right = np.sqrt(2 * np.pi) * np.exp(-(moved**2) / 2 - 0.4j * moved).sum(axis=0)
    assert left == pytest.approx(right)


def test_interpolation_by_hand_and_in_full(own):
    n = np.arange(-1, 3)
    x = np.sinc(0.4 * n) ** 2
    assert x == pytest.approx([0.573, 1, 0.573, 0.055], abs=5e-4)
    assert own["interpolate"](x, n, 0.4, 0.2) == pytest.approx(0.868, abs=5e-4)
    n, t = np.arange(-500, 501), np.linspace(-3, 3, 41)
    rebuilt = own["interpolate"](np.sinc(0.4 * n) ** 2, n, 0.4, t)
    assert rebuilt == pytest.approx(np.sinc(t) ** 2, abs=1e-6)


def test_tones_in_the_band_come_back_and_others_as_aliases(own):
    def tones(t, last):
        return np.exp(2j * np.pi * np.outer(t, [-0.31, 0.07, last])) @ [1, 2j, -0.5]

    n, t = np.arange(-1000, 1001), np.linspace(-2, 2, 23)
    rebuilt = own["interpolate"](tones(n, 0.8), n, 1, t)
    assert rebuilt == pytest.approx(tones(t, -0.2), abs=3e-3)


@pytest.mark.parametrize("phi", [0, np.pi / 3, np.pi / 2])
def test_the_edge_of_the_band(own, phi):
    n, t = np.arange(-1000, 1001), np.linspace(0, 4, 17)
    rebuilt = own["interpolate"](np.cos(np.pi * n + phi), n, 1, t)
    assert rebuilt == pytest.approx(np.cos(phi) * np.cos(np.pi * t), abs=0.01)


@pytest.mark.parametrize(
    ("fs", "alias"),
    [
        (8820, 2082),
        (8820, 1721),
        (6300, 438),
        (6300, 2679),
        (4900, 1838),
        (11025, 4287),
    ],
)
def test_only_a_filter_before_the_sampler_removes_an_alias(own, fs, alias):
    bare = level(own, fs, "none", alias)
    assert bare > -42
    assert level(own, fs, "after the sampler", alias) == pytest.approx(bare, abs=1)
    assert level(own, fs, "before the sampler", alias) < bare - 25


@pytest.mark.parametrize("fs", [4410, 8820, 11025])
def test_the_filter_meets_its_description(own, fs):
    H = dsp.db(np.fft.rfft(own["lowpass"](signal.unit_impulse(44100), 44100, fs)))
    assert H[: int(0.45 * fs)].min() > -0.11
    assert H[fs // 2 :].max() < -79.9


def test_the_holds_images_and_droop():
    t, k = (np.arange(8000) + 0.5) / 8000, np.arange(1, 21)
    staircase = np.repeat(np.cos(2 * np.pi * np.arange(8) / 8), 1000)
    hold = np.exp(-1j * np.pi * k / 8) * np.sinc(k / 8)
    found = 2 * dsp.ctft(staircase, t, 2 * np.pi * k)
    assert found == pytest.approx(np.isin(k % 8, [1, 7]) * hold, abs=1e-5)
    assert abs(found[6]) == pytest.approx(0.14, abs=0.005)
    assert checks.boost(1, 2) == pytest.approx(3.9, abs=0.05)


def test_the_reconstruction_filter_removes_the_guitars_images(own):
    def share(x):
        power = abs(np.fft.rfft(x)) ** 2
        return power[4411:].sum() / power.sum()

    assert share(own["held"]) > 0.01
    assert share(own["smoothed"]) < 1e-4


def test_the_chain_is_an_analogue_filter(own):
    def burst(t):
        return np.exp(-((t / 0.6) ** 2) / 2) * np.cos(2 * np.pi * t)

    T, n, t, h = 1 / 8, np.arange(-50, 51), np.linspace(-6, 6, 1201), np.ones(5) / 5
    y = own["interpolate"](signal.lfilter(h, 1, burst(n * T)), n, T, t)
    Omega = 2 * np.pi * np.linspace(0, 12, 61)
    expected = (
        dsp.dtft(h, Omega * T) * (Omega < np.pi / T) * dsp.ctft(burst(t), t, Omega)
    )
    assert dsp.ctft(y, t, Omega) == pytest.approx(expected, abs=1e-8)


def test_on_paper():
    phase = 2 * np.pi * np.arange(10) / 10
    x = np.cos(phase) + np.cos(3 * phase)
    assert x + 0.5 * np.cos(7 * phase) == pytest.approx(x + 0.5 * np.cos(3 * phase))
    y = (x + np.roll(x, 1)) / 2
    assert abs(np.fft.fft(y))[[1, 3]] / 5 == pytest.approx([0.951, 0.588], abs=5e-4)
    held = abs(np.fft.fft(np.repeat(y, 200))) / 1000
    assert held[[3, 7]] == pytest.approx([0.505, 0.216], abs=5e-4)


def test_handing_back_the_frequency_gets_a_true_message():
    verdict = checks.alias_exercise.check(lambda f, fs: f)
    assert not verdict
    assert "below fs/2" in verdict.message
