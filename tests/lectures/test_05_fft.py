"""Lecture 5's identities and numbers, and what all FFTs of lectures 5 and 6 share."""

import numpy as np
import pytest

from benchmarks.fft import relative_error
from dsp_course.exercises import lecture_05 as checks
from tools.notebooks import lecture

RADIX_2 = ["fft_recursive", "fft_stages", "fft_vectorised"]
each_radix_2 = pytest.mark.parametrize("fft", RADIX_2, indirect=True)


@pytest.fixture(scope="module")
def own():
    return lecture("05")


@pytest.fixture(scope="module", params=[*RADIX_2, "fft_mixed", "fft_bluestein"])
def fft(request, own):
    if request.param == "fft_stages":
        return lambda x: own["fft_stages"](x)[-1]
    return (own if request.param in RADIX_2 else lecture("06"))[request.param]


def noise(length):
    rng = np.random.default_rng(length)
    return rng.normal(size=length) + 1j * rng.normal(size=length)


def test_powers_of_two(fft):
    for gamma in range(11):
        assert relative_error(fft, noise(2**gamma)) < 1e-14


@pytest.mark.parametrize(
    ("fft", "length"),
    [("fft_vectorised", 65_536), ("fft_bluestein", 10_007)],
    indirect=["fft"],
)
def test_long_transforms_stay_accurate(fft, length):
    assert relative_error(fft, noise(length)) < 1e-14
    # The spectrum of a delayed impulse is known without any other FFT.
    k = np.arange(length)
    exact = np.exp(-2j * np.pi * (777 * k % length) / length)
    assert abs(fft(k == 777) - exact).max() < 1e-13


@pytest.mark.parametrize("dtype", [np.uint8, np.int16, np.int64, np.float32])
def test_narrow_types_neither_overflow_nor_lose_precision(fft, dtype):
    x = np.array([250, 3, 255, 128, 0, 201, 77, 254], dtype=dtype)
    if dtype is np.int16:
        x *= 128
    X = fft(x)
    assert X.dtype == np.complex128
    np.testing.assert_allclose(X, np.fft.fft(x.astype(float)), rtol=0, atol=1e-9)


def test_lists_are_accepted(fft):
    np.testing.assert_allclose(fft([1, 2, 3, 4]), [10, -2 + 2j, -2, -2 - 2j])


@pytest.mark.parametrize("length", [1, 16])
def test_the_input_is_left_alone(fft, length):
    x = noise(length)
    assert not np.shares_memory(fft(x), x)
    np.testing.assert_array_equal(x, noise(length))


@each_radix_2
@pytest.mark.parametrize(("length", "padded"), [(0, 1), (3, 4), (12, 16), (1000, 1024)])
def test_radix_2_refuses_other_lengths_and_offers_a_remedy(fft, length, padded):
    with pytest.raises(ValueError, match=rf"(?s)two, not {length} .* to {padded}\."):
        fft(np.ones(length))


def test_two_channels_are_refused(fft):
    with pytest.raises(ValueError, match=r"shape \(8, 2\): pass one row"):
        fft(np.ones((8, 2)))


def test_conjugation_inverts(own, fft):
    X = noise(64)
    np.testing.assert_allclose(own["ifft_by_conjugation"](X, fft), np.fft.ifft(X))


@pytest.mark.parametrize("N", [2, 6, 16])
def test_the_three_facts_and_the_butterfly(N):
    W, k, x = np.exp(-2j * np.pi / N), np.arange(N // 2), noise(N)
    assert W ** (k + N) == pytest.approx(W**k)
    assert W ** (k + N // 2) == pytest.approx(-(W**k))
    assert W ** (2 * k) == pytest.approx(np.exp(-2j * np.pi / (N // 2)) ** k)
    even, twiddled = np.fft.fft(x[::2]), W**k * np.fft.fft(x[1::2])
    assert np.r_[even + twiddled, even - twiddled] == pytest.approx(np.fft.fft(x))


def test_bit_reversal_reverses_the_digits(own):
    expected = [int(f"{n:06b}"[::-1], 2) for n in range(64)]
    assert own["bit_reversed"](64).tolist() == expected


def test_every_stage_holds_the_dfts_of_decimated_samples(own):
    x = noise(32)
    for stage, column in enumerate(own["fft_stages"](x)):
        step = 32 >> stage
        parts = [np.fft.fft(x[first::step]) for first in own["bit_reversed"](step)]
        np.testing.assert_allclose(column, np.concatenate(parts))


def test_every_route_ends_at_its_bin_with_the_dfts_factor(own):
    for n, k in np.ndindex(8, 8):
        links, powers = own["route"](n, k)
        assert (links[-1][2], sum(powers) % 8) == (k, k * n % 8)
    assert own["route"](3, 5)[1] == [0, 2, 5]


@pytest.mark.parametrize(("splits", "count"), list(enumerate([64, 40, 32, 24])))
def test_each_split_saves_multiplications(own, splits, count):
    assert own["dft_split"](noise(8), splits) == pytest.approx(np.fft.fft(noise(8)))
    assert own["operations"](own["dft_split"], 8, splits)[0] == count


@pytest.mark.parametrize("gamma", [0, 1, 2, 3, 10])
def test_the_counts_follow_the_formula(own, gamma):
    N = 2**gamma
    assert own["operations"](own["fft_recursive"], N) == (N * gamma / 2, N * gamma)


def test_real_operations_for_four_samples(own):
    direct = own["operations"](own["dft_split"], 4, 0)
    fast = own["operations"](own["fft_recursive"], 4)
    assert (np.array([direct, fast]) @ [6, 2]).tolist() == [120, 40]


@pytest.mark.parametrize("length", [2, 8, 32])
def test_the_factors_are_sparse_and_multiply_to_the_dft_matrix(own, length):
    *stages, permutation = factors = own["sparse_factors"](length)
    assert 2 ** len(stages) == length
    assert all((np.count_nonzero(A, axis=1) == 2).all() for A in stages)
    assert np.count_nonzero(permutation) == length
    product = np.linalg.multi_dot(factors)
    np.testing.assert_allclose(product, np.fft.fft(np.eye(length)), atol=1e-13)


def test_the_factors_written_out_for_four_samples(own):
    written = [
        [[1, 0, 1, 0], [0, 1, 0, -1j], [1, 0, -1, 0], [0, 1, 0, 1j]],
        [[1, 1, 0, 0], [1, -1, 0, 0], [0, 0, 1, 1], [0, 0, 1, -1]],
        np.eye(4)[[0, 2, 1, 3]],
    ]
    np.testing.assert_allclose(own["sparse_factors"](4), written, atol=1e-15)


def test_a_fault_after_stage_one_of_four_reaches_eight_bins(own):
    later_stages = np.linalg.multi_dot(own["sparse_factors"](16)[:3])
    assert (np.count_nonzero(later_stages, axis=0) == 8).all()


def test_the_problem_on_paper(own):
    start, first, second, X = own["fft_stages"]([1, 2, 0, 1, 1, 0, 2, 1])
    assert start == pytest.approx([1, 1, 0, 2, 2, 0, 1, 1])
    assert first == pytest.approx([2, 0, 2, -2, 2, 2, 2, 0])
    assert second == pytest.approx([4, 2j, 0, -2j, 4, 2, 0, 2])
    bins = [8, 0, 1.414 + 0.586j, -1.414 + 3.414j]
    assert X[[0, 4, 1, 5]] == pytest.approx(bins, abs=1e-3)


@pytest.mark.filterwarnings("ignore::numpy.exceptions.ComplexWarning")
@pytest.mark.parametrize(
    ("output", "message"),
    [(lambda x: np.zeros(len(x)), "real parts"), (np.zeros_like, "Integer input")],
)
def test_a_real_output_array_is_diagnosed(output, message):
    def by_frequency(x):
        if len(x) == 1:
            return x
        (a, b), X = np.split(x, 2), output(x)
        X[0::2] = by_frequency(a + b)
        X[1::2] = by_frequency(
            (a - b) * np.exp(-1j * np.pi * np.arange(len(a)) / len(a))
        )
        return X

    assert message in checks.frequency_exercise.check(by_frequency).message


@pytest.mark.parametrize(
    "exercise", [checks.frequency_exercise, checks.radix3_exercise]
)
def test_numpys_fft_is_not_an_answer(exercise):
    for answer in (np.fft.fft, lambda x: np.fft.fft(x)):
        verdict = exercise.check(answer)
        assert not verdict
        assert "fft" in verdict.message
