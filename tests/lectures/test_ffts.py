"""The FFTs and convolutions written out in lectures 5 and 6, against NumPy."""

import numpy as np
import pytest

from benchmarks.fft import lecture_functions, relative_error

FIVE, SIX = lecture_functions("05"), lecture_functions("06")
RADIX_2 = {
    "recursive": FIVE["fft_recursive"],
    "stages": lambda x: FIVE["fft_stages"](x)[-1],
    "vectorised": FIVE["fft_vectorised"],
}
ANY_LENGTH = {"mixed": SIX["fft_mixed"], "bluestein": SIX["fft_bluestein"]}
ALL = RADIX_2 | ANY_LENGTH


def each(transforms):
    return pytest.mark.parametrize("fft", transforms.values(), ids=list(transforms))


def noise(length):
    rng = np.random.default_rng(length)
    return rng.normal(size=length) + 1j * rng.normal(size=length)


@each(ALL)
def test_powers_of_two(fft):
    for gamma in range(11):
        assert relative_error(fft, noise(2**gamma)) < 1e-14


@each(ANY_LENGTH)
def test_other_lengths(fft):
    for length in [*range(1, 40), 127, 129, 360, 1001]:
        assert relative_error(fft, noise(length)) < 1e-14


@pytest.mark.parametrize(
    ("name", "length"), [("vectorised", 65_536), ("bluestein", 10_007)]
)
def test_long_transforms_stay_accurate(name, length):
    assert relative_error(ALL[name], noise(length)) < 1e-14
    # The spectrum of a delayed impulse is known without any other FFT.
    k = np.arange(length)
    exact = np.exp(-2j * np.pi * (777 * k % length) / length)
    assert abs(ALL[name](k == 777) - exact).max() < 1e-13


@each(ALL)
@pytest.mark.parametrize("dtype", [np.uint8, np.int16, np.int64, np.float32])
def test_narrow_types_neither_overflow_nor_lose_precision(fft, dtype):
    x = np.array([250, 3, 255, 128, 0, 201, 77, 254], dtype=dtype)
    if dtype is np.int16:
        x *= 128
    X = fft(x)
    assert X.dtype == np.complex128
    np.testing.assert_allclose(X, np.fft.fft(x.astype(float)), rtol=0, atol=1e-9)


@each(ALL)
def test_lists_are_accepted(fft):
    np.testing.assert_allclose(fft([1, 2, 3, 4]), [10, -2 + 2j, -2, -2 - 2j])


@each(ALL)
@pytest.mark.parametrize("length", [1, 16])
def test_the_input_is_left_alone(fft, length):
    x = noise(length)
    assert not np.shares_memory(fft(x), x)
    np.testing.assert_array_equal(x, noise(length))


@each(RADIX_2)
@pytest.mark.parametrize(("length", "padded"), [(0, 1), (3, 4), (12, 16), (1000, 1024)])
def test_radix_2_refuses_other_lengths_and_offers_a_remedy(fft, length, padded):
    with pytest.raises(ValueError, match=rf"(?s)two, not {length} .* to {padded}\."):
        fft(np.ones(length))


@each(ANY_LENGTH)
def test_no_samples_are_refused(fft):
    with pytest.raises(ValueError, match="one or more samples"):
        fft([])


@each(ALL)
def test_two_channels_are_refused(fft):
    with pytest.raises(ValueError, match=r"shape \(8, 2\): pass one row"):
        fft(np.ones((8, 2)))


@each(ALL)
def test_conjugation_inverts(fft):
    X = noise(64)
    np.testing.assert_allclose(FIVE["ifft_by_conjugation"](X, fft), np.fft.ifft(X))


def test_bit_reversal_reverses_the_digits():
    expected = [int(f"{n:06b}"[::-1], 2) for n in range(64)]
    assert FIVE["bit_reversed"](64).tolist() == expected


def test_every_stage_holds_the_dfts_of_decimated_samples():
    x = noise(32)
    for stage, column in enumerate(FIVE["fft_stages"](x)):
        step = 32 >> stage
        parts = [np.fft.fft(x[first::step]) for first in FIVE["bit_reversed"](step)]
        np.testing.assert_allclose(column, np.concatenate(parts))


@pytest.mark.parametrize("length", [2, 8, 32])
def test_the_factors_are_sparse_and_multiply_to_the_dft_matrix(length):
    *stages, permutation = factors = FIVE["sparse_factors"](length)
    assert 2 ** len(stages) == length
    assert all((np.count_nonzero(A, axis=1) == 2).all() for A in stages)
    assert np.count_nonzero(permutation) == length
    product = np.linalg.multi_dot(factors)
    np.testing.assert_allclose(product, np.fft.fft(np.eye(length)), atol=1e-13)


@pytest.mark.parametrize("lengths", [(1, 1), (8, 8), (7, 3), (5, 40), (100, 26)])
def test_convolution_and_correlation_match_the_direct_sums(lengths):
    x, h = noise(lengths[0]).real, noise(lengths[1]).imag
    direct = np.convolve(x, h)
    np.testing.assert_allclose(SIX["fast_convolve"](x, h), direct, atol=1e-12)
    for block in [1, 3, 16, 200]:
        np.testing.assert_allclose(SIX["overlap_add"](x, h, block), direct, atol=1e-12)
    lags = np.correlate(x, h, "full")[len(h) - 1 :]
    np.testing.assert_allclose(SIX["correlate"](x, h), lags, atol=1e-12)
