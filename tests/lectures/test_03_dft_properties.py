"""Lecture 3's identities and the numbers in its prose, on its own functions."""

import numpy as np
import pytest
from numpy.fft import fft, ifft

from dsp_course.exercises import lecture_03 as checks
from tools.notebooks import lecture


@pytest.fixture(scope="module")
def own():
    return lecture("03")


@pytest.mark.parametrize(
    ("x", "X"),
    [
        ([2, 0, 0, 0], [2, 2, 2, 2]),
        ([2, 2, 2, 2], [8, 0, 0, 0]),
        ([0, 1, 0, 0], [1, -1j, -1, 1j]),
        ([2, 1, 0, 0], [3, 2 - 1j, 1, 2 + 1j]),
        ([0, 2, 1, 0], [3, -1 - 2j, -1, -1 + 2j]),
        ([2, 1j, 0, 0], [2 + 1j, 3, 2 - 1j, 1]),
        ([2, 0, 0, 1j], [2 + 1j, 1, 2 - 1j, 3]),
        ([2, -1j, 0, 0], [2 - 1j, 1, 2 + 1j, 3]),
        ([3, 2 - 1j, 1, 2 + 1j], [8, 0, 0, 4]),
        ([1, 2, 3, 4], [10, -2 + 2j, -2, -2 - 2j]),
        ([1, 0, 2, 1], [4, -1 + 1j, 2, -1 - 1j]),
        ([9, 13, 9, 9], [40, -4j, -4, 4j]),
        ([1, 0, 6, 4], [11, -5 + 4j, 3, -5 - 4j]),
    ],
)
def test_the_worked_pairs(x, X):
    assert fft(x) == pytest.approx(X)


def test_the_worked_convolutions(own):
    x1, x2, convolve = own["first"], own["second"], own["circular_convolve"]
    assert list(convolve(x1, x2)) == [9, 13, 9, 9]
    assert convolve(fft(x1), fft(x2)) == pytest.approx([44, -20 + 16j, 12, -20 - 16j])
    assert own["dft_convolve"](x1, x2, 7) == pytest.approx([1, 2, 5, 9, 8, 11, 4])


@pytest.mark.parametrize("N", [4, 7, 12])
def test_every_rule_in_the_summary(own, N):
    rng, n = np.random.default_rng(N), np.arange(N)
    x, x2 = rng.normal(size=(2, N)) + 1j * rng.normal(size=(2, N))
    X, X2, convolve = fft(x), fft(x2), own["circular_convolve"]
    rules = {
        "linearity": (2 * x + 3j * x2, 2 * X + 3j * X2),
        "shift": (x[(n - 3) % N], np.exp(-6j * np.pi * n / N) * X),
        "modulation": (own["modulate"](x, 3), X[(n - 3) % N]),
        "cosine": (x * np.cos(2 * np.pi * n / N), (np.roll(X, 1) + np.roll(X, -1)) / 2),
        "reversal": (x[-n % N], X[-n % N]),
        "real reversal": (x.real[-n % N], fft(x.real).conj()),
        "conjugation": (x.conj(), X[-n % N].conj()),
        "duality": (X, N * x[-n % N]),
        "convolution": (convolve(x, x2), X * X2),
        "product": (x * x2, convolve(X, X2) / N),
    }
    for name, (samples, promised) in rules.items():
        assert fft(samples) == pytest.approx(promised), name
    assert np.sum(abs(x) ** 2) == pytest.approx(np.sum(abs(X) ** 2) / N)


@pytest.mark.parametrize(
    ("L1", "L2", "N", "spoilt"),
    [(10, 7, 16, 0), (10, 7, 12, 4), (10, 7, 10, 6), (1000, 50, 1000, 49)],
)
def test_the_tail_lands_on_the_head(own, L1, L2, N, spoilt):
    rng = np.random.default_rng(N)
    x1, x2 = rng.normal(size=L1), rng.normal(size=L2)
    linear = np.pad(np.convolve(x1, x2), (0, 2 * N - (L1 + L2 - 1)))
    circular = own["dft_convolve"](x1, x2, N)
    assert circular == pytest.approx(linear[:N] + linear[N:])
    assert list(np.flatnonzero(abs(circular - linear[:N]) > 1e-9)) == [*range(spoilt)]


def test_the_echo_wraps_until_it_is_mended(own):
    x = own["speech"]
    assert np.allclose(own["too_early"], x + 0.7 * np.roll(x, 16000))
    in_a_room = np.pad(x, (0, 16000)) + 0.7 * np.pad(x, (16000, 0))
    assert np.allclose(own["mended"], in_a_room)


def test_the_phases_carry_the_timing(own):
    def likeness(y):
        loudness = [v.reshape(-1, 460).std(axis=1) for v in (own["speech"], y)]
        return np.corrcoef(loudness)[0, 1]

    magnitudes, phases, negated = own["hybrids"].values()
    assert np.allclose(abs(fft(magnitudes)), abs(fft(own["speech"])))
    assert abs(likeness(magnitudes)) < 0.3 < 0.4 < likeness(phases)
    assert np.allclose(negated[1:], own["speech"][:0:-1])


def test_the_problem_on_paper(own):
    x = np.array([1, 2, 0, 1])
    y = own["circular_convolve"](x, [1, 1, 0, 0])
    assert fft(x) == pytest.approx([4, 1 - 1j, -2, 1 + 1j])
    assert fft(own["modulate"](x, 2)) == pytest.approx([-2, 1 + 1j, 4, 1 - 1j])
    assert list(y) == [2, 3, 2, 1]
    assert fft(y) == pytest.approx([8, -2j, 0, 2j])
    assert own["dft_convolve"](x, [1, 1], 5) == pytest.approx([1, 3, 2, 1, 1])


@pytest.mark.parametrize(
    ("twice", "told"), [(slice(1, None), "For even N"), (slice(1, -1), "For odd N")]
)
def test_a_parity_slip_in_the_energy_is_told_which_parity(twice, told):
    def energy(half, N):
        return (np.sum(abs(half) ** 2) + np.sum(abs(half[twice]) ** 2)) / N

    assert checks.energy_exercise.check(energy).message.startswith(told)


def test_parity_is_not_blamed_for_a_fixed_length():
    def energy(half, N):
        shares = abs(half) ** 2 / 7
        return shares.sum() + shares[1 : (N + 1) // 2].sum()

    verdict = checks.energy_exercise.check(energy)
    assert not verdict
    assert "only for" not in verdict.message


def test_the_bans_hold():
    def faded(X):
        return fft(ifft(X) * np.sin(np.pi * np.arange(len(X)) / len(X)) ** 2)

    def energy(half, N):
        return np.sum(np.fft.irfft(half, N) ** 2)

    assert "without it" in checks.fade_exercise.check(faded).message
    assert "without it" in checks.energy_exercise.check(energy).message
