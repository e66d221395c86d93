"""Lecture 9b's identities and the numbers in its prose, on its own functions."""

import numpy as np
import pytest
from scipy import signal

from dsp_course.exercises import lecture_09b as checks
from tools.notebooks import lecture


@pytest.fixture(scope="module")
def own():
    return lecture("09b")


def test_both_noises_have_variance_one_and_only_one_has_memory(own):
    for name, product in [("white", 0), ("coloured", 0.8)]:
        x = own[name]
        assert x.var() == pytest.approx(1, abs=0.03)
        assert np.mean(x[1:] * x[:-1]) == pytest.approx(product, abs=0.03)


def test_the_periodogram_and_welch_are_scipys(own):
    x = own["coloured"][:1000]
    theirs = signal.periodogram(x, 50, "hann", detrend=False)[1]
    np.testing.assert_allclose(own["periodogram"](x, 50), theirs)
    theirs = signal.welch(x, 50, nperseg=64, detrend=False)
    np.testing.assert_allclose(own["welch"](x, 50, 64), theirs)


@pytest.mark.parametrize(("sigma", "fs"), [(1, 8000), (10, 2000)])
def test_white_noise_has_density_two_sigma_squared_over_fs(own, sigma, fs):
    _, P = own["welch"](sigma * own["white"], fs, 32)
    assert P[1:-1] == pytest.approx(2 * sigma**2 / fs, rel=0.06)


@pytest.mark.parametrize("L", [4096, 65536])
def test_a_longer_periodogram_is_no_smoother(own, L):
    P = own["periodogram"](own["white"][:L], 8000)
    assert P.std() / P.mean() == pytest.approx(1, abs=0.06)


@pytest.mark.parametrize(("L", "K"), [(4096, 31), (1024, 127)])
def test_welchs_scatter_is_one_over_root_k(own, L, K):
    P = own["welch"](own["white"], 8000, L)[1][1:-1]
    assert P.std() / P.mean() == pytest.approx(K**-0.5, rel=0.12)


@pytest.mark.parametrize("L", [64, 1024])
def test_density_times_enbw_is_power(own, L):
    x = own["tone"](3, 4096)
    power = own["welch"](x, 8000, L)[1] * 1.5 * 8000 / L
    theirs = signal.welch(x, 8000, nperseg=L, detrend=False, scaling="spectrum")[1]
    np.testing.assert_allclose(power, theirs, atol=1e-12)
    assert power.max() == pytest.approx(3**2 / 2)


@pytest.mark.parametrize(("L", "found"), [(256, False), (4096, False), (65536, True)])
def test_when_the_buried_tone_is_the_tallest_bin(own, L, found):
    P = own["periodogram"](own["white"][:L] + own["tone"](0.1, L), 8000)
    assert (P.argmax() == L // 4) == found


def test_the_ecgs_floor_and_hum(own):
    f, P = own["welch"](checks.ecg.samples, 360, 3600)
    floor = P[(f > 125) & (f < 179)].mean()
    assert floor == pytest.approx(1.8e-7, rel=0.03)
    assert checks.ecg.samples.std() / np.sqrt(180 * floor) == pytest.approx(100, 0.1)
    assert [500 + P[500:700].argmax(), 1100 + P[1100:].argmax()] == [600, 1200]


def test_the_paper_problem(own):
    noise = 10 * np.random.default_rng(0).standard_normal(75750)
    f, P = own["welch"](noise, 2000, 1500)
    assert P[(f >= 100) & (f < 350)].sum() * f[1] == pytest.approx(25, rel=0.04)
    assert P[1:-1].std() / P.mean() == pytest.approx(0.1, rel=0.1)
    for L, ratio in [(1500, 10), (15000, 100)]:
        peak = own["periodogram"](2 * np.cos(np.pi / 2 * np.arange(L)), 2000).max()
        assert peak / 0.1 == pytest.approx(ratio)


def test_a_rounded_hum_is_told_that_it_is_close():
    assert "close" in checks.hum_exercise.check(0.015).message
    assert checks.hum_exercise.check(0.014)
