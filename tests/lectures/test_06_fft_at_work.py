"""Lecture 6's identities and numbers. What all FFTs share is in test_05_fft.py."""

import numpy as np
import pytest
from scipy import signal
from scipy.fft import next_fast_len

from benchmarks.fft import relative_error
from dsp_course.exercises import lecture_06 as checks
from tools.notebooks import lecture

any_length = pytest.mark.parametrize("name", ["fft_mixed", "fft_bluestein"])


@pytest.fixture(scope="module")
def own():
    return lecture("06")


def noise(length):
    return np.random.default_rng(length).normal(size=(length, 2)) @ [1, 1j]


@any_length
def test_other_lengths(own, name):
    for length in [*range(1, 40), 127, 129, 360, 1001]:
        assert relative_error(own[name], noise(length)) < 1e-14


@any_length
def test_no_samples_are_refused(own, name):
    with pytest.raises(ValueError, match="one or more samples"):
        own[name]([])


@pytest.mark.parametrize("lengths", [(1, 1), (8, 8), (7, 3), (5, 40), (100, 26)])
def test_convolution_and_correlation_match_the_direct_sums(own, lengths):
    x, h = noise(lengths[0]).real, noise(lengths[1]).imag
    direct = np.convolve(x, h)
    np.testing.assert_allclose(own["fast_convolve"](x, h), direct, atol=1e-12)
    for block in [1, 3, 16, 200]:
        np.testing.assert_allclose(own["overlap_add"](x, h, block), direct, atol=1e-12)
    lags = np.correlate(x, h, "full")[len(h) - 1 :]
    np.testing.assert_allclose(own["correlate"](x, h), lags, atol=1e-12)


def test_we_built_what_we_heard(own):
    voice, hall = own["voice"], own["hall"]
    for y in own["fast_convolve"](voice, hall), own["overlap_add"](voice, hall, 6400):
        np.testing.assert_allclose(y, own["in_hall"], atol=1e-12)


def test_too_short_a_dft_spoils_the_start():
    small = np.fft.ifft(np.fft.fft([1, 2, 3]) * np.fft.fft([1, 1, -1]))
    assert small == pytest.approx([2, 0, 4])
    x, h = noise(1000), noise(101)
    y = np.fft.ifft(np.fft.fft(x, 1024) * np.fft.fft(h, 1024))
    wrong = ~np.isclose(y, np.convolve(x, h)[:1024])
    assert np.flatnonzero(wrong).tolist() == list(range(76))


@pytest.mark.parametrize(
    ("M", "N", "direct", "detour"),
    [(16000, 64000, 765, 1.6), (25, 48000, 1.2, 1.2), (3, 48000, 0.14, 1.2)],
)
def test_the_table_of_costs(own, M, N, direct, detour):
    L = len(own["voice"])
    assert next_fast_len(L + M - 1, real=True) == N
    millions = np.array([L * M, 1.5 * N * np.log2(N) + N]) / 1e6
    assert millions == pytest.approx([direct, detour], rel=0.03)


@pytest.mark.parametrize(
    ("B", "M", "cost"),
    [
        (100, 801, 97),
        (3200, 801, 16),
        (128, 16000, 1887),
        (64000, 16000, 22),
        (128, 1024, 100),
        (1024, 14976, 234),
    ],
)
def test_the_cost_of_a_block_in_the_text_and_on_paper(own, B, M, cost):
    assert round(own["cost_per_sample"](B, M)) == cost


def test_overlap_add_on_paper(own):
    assert own["overlap_add"]([2, 1, 1, 3], [1, 2], 2) == pytest.approx([2, 5, 3, 5, 6])
    assert own["without_tails"]([2, 1, 1, 3], [1, 2], 2) == pytest.approx(
        [2, 5, 1, 5, 0]
    )


def test_correlation_gains_the_root_of_the_length(own):
    x = own["SENT"]["chirp"]
    r = own["correlate"](np.random.default_rng(0).normal(size=20_000), x)[:16_000]
    assert own["correlate"](x, x)[0] / r.std() == pytest.approx(63, rel=0.05)
    assert r.max() / r.std() == pytest.approx(4, abs=0.6)


def test_a_faint_chirp_is_timed_and_a_faint_tone_is_not(own):
    def hits(name, size):
        x, rng = own["SENT"][name], np.random.default_rng(1)
        echoes = np.pad(size * x, (4800, 7200)) + rng.normal(size=(20, 16000))
        return sum(abs(own["correlate"](y, x).argmax() - 4800) <= 1 for y in echoes)

    assert hits("chirp", 1 / 8) == 20
    assert hits("tone", 1 / 8) < 10
    assert 4 < hits("chirp", 1 / 16) < 18
    assert hits("chirp", 1 / 64) < 2


def test_rows_then_columns_make_the_two_dimensional_dft(own):
    assert np.fft.fft2([[1, 2], [3, 4]]).tolist() == [[10, -2], [-4, 0]]
    both = np.fft.fft(np.fft.fft(own["photo"], axis=1), axis=0)
    assert np.allclose(np.fft.fftshift(both), own["spectrum"])
    assert np.allclose(own["masked"](True), own["photo"])


def test_the_cliff_is_found_by_scipys_correlation():
    r = signal.correlate(checks.canyon, checks.canyon)[len(checks.canyon) - 1 :]
    assert checks.cliff_exercise.check(round(343 * (800 + r[800:].argmax()) / 32000, 1))


def test_the_dice_take_a_complex_inverse_but_no_convolution():
    def by_fft(count):
        return np.fft.ifft(np.fft.fft(np.ones(6) / 6, 5 * count + 1) ** count)

    def by_convolution(count):
        chances = [1]
        for _ in range(count):
            chances = np.convolve(chances, np.ones(6) / 6)
        return chances

    assert checks.dice_exercise.check(by_fft)
    assert "convolve" in checks.dice_exercise.check(by_convolution).message


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        (lambda d, c: np.fft.irfft(np.fft.rfft(d, 5 * c + 1) ** c), "give irfft"),
        (lambda d, c: np.fft.ifft(np.fft.fft(d, 6 * c) ** c), "spare zeros"),
    ],
)
def test_dice_of_the_wrong_length_are_told_why(answer, message):
    verdict = checks.dice_exercise.check(lambda count: answer(np.ones(6) / 6, count))
    assert message in verdict.message
