"""Lecture 15b's identities and the numbers in its prose, on its own functions."""

import numpy as np
import pytest
from pytest import approx
from scipy import signal

import dsp_helpers as dsp
from dsp_course.exercises import lecture_15b as checks
from tools.notebooks import lecture


@pytest.fixture(scope="module")
def own():
    return lecture("15b")


@pytest.mark.parametrize("B", [2, 3, 8])
def test_the_output_is_the_nearest_level(own, B):
    x = np.random.default_rng(B).uniform(-1.5, 1.5, 500)
    levels = np.linspace(-1, 1, 2**B, endpoint=False)
    nearest = levels[abs(x[:, None] - levels).argmin(axis=1)]
    assert own["quantise"](x, B) == approx(nearest)


def test_the_voices_error_fits_the_noise_model(own):
    error = 128 * (own["quantise"](own["voice"], 8) - own["voice"])
    assert error.var() == approx(1 / 12, rel=0.02)
    counts, _ = np.histogram(error, 10, (-0.5, 0.5))
    assert counts == approx(len(error) / 10, rel=0.08)
    busy = error[3000:27000]  # without the pauses at either end
    assert abs(np.corrcoef(busy[1:], busy[:-1])[0, 1]) < 0.03
    assert abs(np.corrcoef(error, own["voice"])[0, 1]) < 0.03


@pytest.mark.parametrize(("B", "decibels"), [(8, 49.9), (10, 62.0), (16, 98.1)])
def test_a_full_scale_sine(own, B, decibels):
    x = (1 - 2 / 2**B) * np.sin(0.1733 * np.arange(50_000))
    assert round(6.02 * B + 1.76, 1) == decibels
    assert own["snr"](x, own["quantise"](x, B)) == approx(decibels, abs=0.15)


@pytest.mark.parametrize(("level", "decibels"), [(0, 39.3), (-6, 33.2), (6, 17.5)])
def test_hiss_and_clipping(own, level, decibels):
    x = 10 ** (level / 20) * own["voice"] / 0.7
    assert x.std() / abs(x).max() == approx(0.21, abs=0.005)
    assert own["snr"](x, own["quantise"](x, 8)) == approx(decibels, abs=0.1)


def test_a_quiet_tone_gains_only_odd_harmonics(own):
    x = 1.2 / 128 * np.sin(2 * np.pi * np.arange(800) / 80)
    lines = np.flatnonzero(abs(np.fft.rfft(own["quantise"](x, 8))) > 1e-9)
    assert list(lines) == list(range(10, 400, 20))


@pytest.mark.parametrize("steps", [0, 0.3, 0.5, -1.8])
def test_triangular_dither_keeps_the_mean_and_steadies_the_power(own, steps):
    error = 128 * own["with_dither"](np.full(50_000, steps / 128), 8) - steps
    assert error.mean() == approx(0, abs=0.01)
    assert np.mean(error**2) == approx(1 / 4, rel=0.03)


def test_dither_brings_back_the_guitars_notes(own):
    part = slice(24255, 24255 + 16384)
    notes = 2 * np.pi * np.array([492.2, 986.5]) / 44100
    assert not own["quantise"](own["guitar"], 5)[part].any()
    true, kept = (
        dsp.db(dsp.dtft(np.hanning(16384) * x[part], notes))
        for x in (own["guitar"], own["with_dither"](own["guitar"], 5))
    )
    assert kept == approx(true, abs=1.5)


@pytest.mark.parametrize(("R", "B"), [(1, 4), (4, 4), (16, 4), (1, 6)])
def test_oversampling(own, R, B):
    x, _, smooth = own["oversampled"](R, B, 0.5)
    expected = 10 * np.log10(R * x.var() / ((2 / 2**B) ** 2 / 4))
    assert own["snr"](x, smooth) == approx(expected, abs=0.4)


def test_noise_shaping(own):
    x = np.random.default_rng(1).uniform(-0.9, 0.9, 12_000)
    error = 128 * (own["shaped"](x, 8) - x)
    assert abs(np.cumsum(error)).max() <= 0.5
    assert 12 * error.var() == approx(2, rel=0.05)
    f, power = signal.periodogram(error, window="hann")
    share = 12 * power[f < 1 / 32].sum() / len(x)
    assert share == approx(np.pi**2 / 3 / 16**3, rel=0.25)


def test_rounded_coefficients():
    a = np.poly(0.98 * np.exp([0.05j * np.pi, -0.05j * np.pi]))
    assert a == approx([1, -1.9359, 0.9604], abs=5e-5)
    assert np.roots(np.round(16 * a)) == approx([1, 0.9375])
    pole = np.roots(np.round(256 * a))[0]
    assert (abs(pole), np.angle(pole) / np.pi) == approx((0.980, 0.049), abs=5e-4)


def test_the_paper_problem(own):
    x = 0.1 * np.random.default_rng(2).standard_normal(100_000)
    assert (own["quantise"](x, 10) - x).std() == approx(0.564e-3, rel=0.005)
    found = [own["snr"](x, own["quantise"](x, B)) for B in (10, 12)]
    assert found == approx([45.0, 57.0], abs=0.1)
    assert 10 ** ((56 - found[0]) / 10) == approx(12.7, abs=0.2)


def test_the_stated_precision_is_enough():
    assert checks.quiet_exercise.check((0.000488, 54.0))


@pytest.mark.parametrize(
    ("dither", "lead"),
    [
        (lambda rng, L: 0, "the same"),
        (lambda rng, L: rng.uniform(-0.5, 0.5, L), "power is 0.16"),
        (lambda rng, L: rng.uniform(-1, 1, L), "power"),
        (lambda rng, L: rng.random(L) + rng.random(L), "average"),
        (lambda rng, L: rng.triangular(-1, 0, 1, L), None),
    ],
)
def test_the_dither_judge(dither, lead):
    rng = np.random.default_rng(3)
    verdict = checks.dither_exercise.check(
        lambda x, step: step * np.round(x / step + dither(rng, len(x)))
    )
    assert lead in verdict.message if lead else verdict
