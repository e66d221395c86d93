"""Lecture 2's identities and the numbers in its prose, on its own functions."""

import numpy as np
import pytest
import scipy.signal  # noqa: F401  (slow to load for the first time inside a check)
from numpy.fft import fft, fftshift, ifft, ifftshift
from scipy.fft import dct

import dsp_helpers as dsp
from dsp_course.exercises import lecture_02 as checks
from tools.notebooks import lecture

each_length = pytest.mark.parametrize("N", [1, 2, 7, 8, 15])


@pytest.fixture(scope="module")
def own():
    return lecture("02")


def noise(N):
    return np.random.default_rng(N).normal(size=N)


def test_the_worked_values(own):
    assert own["dft"]([4, 1, -2, 1])[:3] == pytest.approx([4, 6, 0])
    assert own["dft"]([1, 4, 1, -2]) == pytest.approx([4, -6j, 0, 6j])
    seven = [10, 7.983074 + 3.225041j, 8.837282 - 1.580684j, -0.820356 - 6.292897j]
    assert own["ours"][:4] == pytest.approx(seven, abs=1e-6)


@each_length
def test_the_sums_and_the_matrix_are_numpys(own, N):
    x, F = noise(N) + 1j * noise(N + 1)[1:], own["dft_matrix"](N)
    assert own["dft"](x) == pytest.approx(fft(x))
    assert own["idft"](x) == pytest.approx(ifft(x))
    assert F @ x == pytest.approx(fft(x))
    assert np.allclose(F.conj().T @ F / N, np.eye(N))
    assert F @ x / np.sqrt(N) == pytest.approx(fft(x, norm="ortho"))
    assert np.linalg.norm(F @ x / np.sqrt(N)) == pytest.approx(np.linalg.norm(x))


def test_four_bins_respond_to_the_mixture(own):
    expected = np.zeros(32, complex)
    expected[[3, 7, 25, 29]] = 16, -8j, 8j, 16
    ends = [own["running_sum"](own["mixture"], k)[-1] for k in range(32)]
    assert ends == pytest.approx(expected)


def test_a_second_fftshift_falls_one_place_short():
    n = np.arange(7)
    assert list(fftshift(fftshift(n))) == list(np.roll(n, 6))
    assert list(ifftshift(fftshift(n))) == list(n)


@each_length
def test_a_real_signal_is_mirrored_and_a_sum_of_cosines(own, N):
    x, n = noise(N), np.arange(N)
    X = own["dft"](x)
    assert X[-n % N] == pytest.approx(X.conj())
    pairs = sum(own["cosine_of_pair"](X, k) for k in range(1, (N + 1) // 2))
    nyquist = 0 if N % 2 else X[N // 2] / N * (-1) ** n
    assert X[0] / N + pairs + nyquist == pytest.approx(x)


@pytest.mark.parametrize("k", [0, 8])
def test_doubling_dc_or_nyquist_gives_twice_too_much(own, k):
    x = np.cos(2 * np.pi * k * np.arange(16) / 16 + np.radians(120))
    assert own["dft"](x)[k] / 16 == pytest.approx(-0.5)
    assert own["cosine_of_pair"](own["dft"](x), k) == pytest.approx(2 * x)


def test_the_bells_three_tones():
    magnitude = abs(fft(dsp.recording("bell").samples[17640:22050]))
    bands = [(50, 250), (250, 500), (500, 2205), (2205, 4410)]
    found = [low + magnitude[low:high].argmax() for low, high in bands]
    assert found == [131, 362, 674, 4048]


def test_the_suns_strongest_bins(own):
    assert own["strongest"][:4] == [28, 31, 29, 3]


def test_zeroing_one_partner_leaves_half(own):
    X = own["sun_dft"].copy()
    X[28] = 0
    assert fft(ifft(X).real)[28] == pytest.approx(own["sun_dft"][28] / 2)


@each_length
def test_the_dct_is_the_dft_of_the_mirrored_record(N):
    x, k = noise(N), np.arange(N)
    cosines = np.cos(np.pi * np.outer(k, k + 0.5) / N)
    mirrored = fft(np.append(x, x[::-1]))[:N]
    assert mirrored == pytest.approx(2 * np.exp(0.5j * np.pi * k / N) * (cosines @ x))
    D = np.sqrt(np.where(k == 0, 1, 2) / N)[:, None] * cosines
    assert np.allclose(D.T @ D, np.eye(N))
    assert D @ x == pytest.approx(dct(x, norm="ortho"))


def test_the_contest_between_dft_and_dct(own):
    records = own["records"]()

    def lost(method, name, K):
        return np.sum((records[name] - own[method](records[name], K)) ** 2)

    assert dct([1, 2, 3], norm="ortho") == pytest.approx([3.46, -1.41, 0], abs=0.005)
    assert lost("keep_dct", "ramp", 7) < lost("keep_dft", "ramp", 31)
    for name in ["CO₂ over 42 years", "line of a photograph"]:
        assert lost("keep_dct", name, 21) < lost("keep_dft", name, 21)
    assert lost("keep_dft", "sine", 7) < 1e-20 < 1 < lost("keep_dct", "sine", 7)


def test_compression_loses_high_frequencies_and_quiet_blocks(own):
    kept, whole = own["blocks"], dct(own["speech"].reshape(-1, 160), norm="ortho")
    low, high = (
        np.sum(kept[:, band] ** 2) / np.sum(whole[:, band] ** 2)
        for band in (slice(20), slice(20, None))
    )
    assert high < 0.98 < low
    assert 0 < np.sum(~kept.any(axis=1)) < len(kept) / 10


def test_the_problem_on_paper(own):
    n = np.arange(8)
    x = 2 + 2**0.5 * np.cos(np.pi * (n + 1) / 4) + 3 * np.sin(np.pi * n / 2) - (-1) ** n
    assert own["dft"](x) == pytest.approx([16, 4 + 4j, -12j, 0, -8, 0, 12j, 4 - 4j])
    assert x[0] == pytest.approx(2)


def test_the_bans_hold():
    by_helper = checks.amplitude_exercise.check(
        lambda x: dsp.amplitude_spectrum(x, 1)[1]
    )
    by_fft = checks.mirror_exercise.check(lambda half, N: fft(np.fft.irfft(half, N)))
    assert "without it" in by_helper.message
    assert "without it" in by_fft.message
