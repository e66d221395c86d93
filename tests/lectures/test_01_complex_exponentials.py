"""Lecture 1's identities and the numbers in its prose, on its own functions."""

import numpy as np
import pytest

from dsp_course.exercises import lecture_01 as checks
from tools.notebooks import lecture


@pytest.fixture(scope="module")
def own():
    return lecture("01")


def test_phasors_add_and_a_cosine_is_two_arrows():
    angle = 0.3 * np.arange(50)
    half = (3 - 4j) / 2 * np.exp(1j * angle)
    assert half + half.conj() == pytest.approx(3 * np.cos(angle) + 4 * np.sin(angle))


@pytest.mark.parametrize("N", [1, 4, 7, 8])
def test_there_are_n_harmonics_and_they_are_orthogonal(own, N):
    u = [own["harmonic"](k, N) for k in range(N)]
    products = np.array([[own["inner"](a, b) for a in u] for b in u])
    assert products == pytest.approx(N * np.eye(N))
    for k in range(N):
        assert own["harmonic"](k + N, N) == pytest.approx(u[k])
        assert own["harmonic"](N - k, N) == pytest.approx(u[k].conj())


@pytest.mark.parametrize("N", [2, 15, 20])
def test_analysis_is_numpys_and_synthesis_undoes_it(own, N):
    x = [1, 1j] @ np.random.default_rng(N).normal(size=(2, N))
    assert own["analyse"](x) == pytest.approx(np.fft.fft(x) / N)
    assert own["synthesise"](own["analyse"](x)) == pytest.approx(x)


def test_the_worked_example(own):
    assert own["analyse"]([4, 2, 0, 2]) == pytest.approx([2, 1, 0, 1])


def test_the_square_wave(own):
    c, k = own["c"], np.arange(1, 20)
    printed = [0.5, 0.05 - 0.315688j, 0, 0.05 - 0.098131j]
    assert c[:4] == pytest.approx(printed, abs=1e-6)
    by_hand = (1 - (-1) ** k) / (1 - np.exp(-2j * np.pi * k / 20)) / 20
    assert c[1:] == pytest.approx(by_hand)
    assert 2 * abs(c[1]) == pytest.approx(0.64, abs=0.005)
    assert own["partial_sum"](own["square"], 9) == pytest.approx(own["square"])


@pytest.mark.parametrize("M", [3, 5, 40])
def test_an_impulse_train_has_equal_coefficients(own, M):
    assert own["analyse"](np.eye(M)[0]) == pytest.approx(np.full(M, 1 / M))


@pytest.mark.parametrize("K", [0, 3, 19, 20])
def test_a_partial_sum_keeps_the_low_harmonics(own, K):
    x = np.random.default_rng(K).normal(size=40)
    expected = np.fft.irfft(np.fft.rfft(x)[: K + 1], 40)
    assert own["partial_sum"](x, K) == pytest.approx(expected)


def test_the_vowel(own):
    energy = abs(own["analyse"](checks.vowel)) ** 2
    assert energy[:81].argmax() == 4
    assert 2 * energy[1:4].sum() > energy.sum() / 2


def test_the_problem_on_paper(own):
    x, n = np.array([5, 3, 1, -1]), np.arange(4)
    assert own["analyse"](x) == pytest.approx([2, 1 - 1j, 1, 1 + 1j])
    cosine = 2 * np.sqrt(2) * np.cos(np.pi * n / 2 - np.pi / 4)
    assert 2 + cosine + np.cos(np.pi * n) == pytest.approx(x)
    assert own["partial_sum"](x, 1) == pytest.approx([4, 4, 0, 0])


def test_the_precision_asked_for_is_enough():
    assert checks.telephone_exercise.check(round(checks.share_from(4), 3))
