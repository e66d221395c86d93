import tracemalloc

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import signal

import dsp_helpers as dsp


@pytest.mark.parametrize("seed", range(25))
def test_dtft_is_the_defining_sum(seed):
    rng = np.random.default_rng(seed)
    length, n0 = rng.integers(1, 200), rng.integers(-50, 50)
    x = rng.normal(size=length) + 1j * rng.normal(size=length)
    omega = rng.uniform(-10, 10, (3, 5))
    direct = np.exp(-1j * omega[..., None] * (n0 + np.arange(length))) @ x
    assert_allclose(dsp.dtft(x, omega, n0=n0), direct, atol=1e-10)


@pytest.mark.parametrize("seed", range(10))
def test_dtft_turns_convolution_into_a_product_and_keeps_energy(seed):
    rng = np.random.default_rng(seed)
    x, h = rng.normal(size=rng.integers(1, 60)), rng.normal(size=rng.integers(1, 60))
    omega = 2 * np.pi * np.arange(128) / 128
    X, H = dsp.dtft(x, omega), dsp.dtft(h, omega)
    assert_allclose(dsp.dtft(np.convolve(x, h), omega), X * H, atol=1e-10)
    assert_allclose(np.mean(abs(X) ** 2), np.sum(x**2))


def test_dtft_of_a_two_sided_exponential_at_one_frequency():
    value = dsp.dtft(0.5 ** abs(np.arange(-60, 61)), 0, n0=-60)
    assert np.ndim(value) == 0
    assert value == pytest.approx(3)


def test_dtft_of_a_long_signal_needs_little_memory():
    x = np.random.default_rng(0).normal(size=100_000)
    tracemalloc.start()
    X = dsp.dtft(x, 2 * np.pi * np.arange(4096) / len(x))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 100e6
    assert_allclose(X, np.fft.fft(x)[:4096], atol=1e-7)


@pytest.mark.parametrize("window", ["boxcar", "hann", "flattop", ("kaiser", 12)])
@pytest.mark.parametrize("length", [240, 243])
@pytest.mark.parametrize("padding", [1, 2, 5])
def test_a_cosine_reads_its_amplitude(window, length, padding):
    n = np.arange(length)
    cases = [(0, 0), (60 / length, 0.7)] + [(0.5, 0)] * (length * padding % 2 == 0)
    for cycles, phase in cases:
        x = 3 * np.cos(2 * np.pi * cycles * n + phase)
        f, a = dsp.amplitude_spectrum(x, 50, window=window, n_fft=padding * length)
        assert_allclose(f, np.fft.rfftfreq(padding * length, 1 / 50))
        assert a[np.argmin(abs(f - 50 * cycles))] == pytest.approx(3, rel=1e-5)


def test_the_last_bin_of_an_odd_length_is_doubled():
    x = 2 * np.cos(2 * np.pi * 4 * np.arange(9) / 9)
    assert dsp.amplitude_spectrum(x, 1)[1][-1] == pytest.approx(2)


def test_amplitude_spectrum_matches_scipy_with_an_array_window():
    x, w = np.random.default_rng(1).normal(size=100), np.hanning(100)
    _, power = signal.periodogram(x, window=w, detrend=False, scaling="spectrum")
    _, a = dsp.amplitude_spectrum(x, 1, window=w)
    assert_allclose(a[1:-1], np.sqrt(2 * power[1:-1]))


def test_lists_and_small_integers_work():
    loud = np.array([-32768, 32767] * 4, dtype=np.int16)
    assert dsp.amplitude_spectrum(loud, 8)[1][-1] == pytest.approx(32767.5)
    assert dsp.dtft([1, 2, 3], [0]) == pytest.approx([6])
    assert dsp.db(loud)[0] == pytest.approx(20 * np.log10(32768))


@pytest.mark.parametrize("start", [-9, -20.3])
def test_ctft_of_a_shifted_gaussian(start):
    t, omega = start + 0.05 * np.arange(700), np.linspace(-12, 12, 49)
    exact = np.sqrt(2 * np.pi) * np.exp(-(omega**2) / 2 - 1.5j * omega)
    X = dsp.ctft(np.exp(-((t - 1.5) ** 2) / 2), t, omega)
    assert_allclose(X, exact, rtol=0, atol=1e-10)


@pytest.mark.parametrize(("offset", "order"), [(0, 1), (0.5, 2)])
@pytest.mark.parametrize("shape", ["pulse", "exponential"])
def test_ctft_converges_at_the_order_of_its_rule(shape, offset, order):
    """Samples on the jump give the rectangle rule; between, the midpoint rule."""
    omega = np.linspace(0.5, 6, 12)
    errors = []
    for rate in (50, 100):
        if shape == "pulse":
            t = (np.arange(-rate, rate) + offset) / rate
            x, exact = np.ones(len(t)), 2 * np.sin(omega) / omega
        else:
            t = (np.arange(40 * rate) + offset) / rate
            x, exact = np.exp(-t), 1 / (1 + 1j * omega)
        errors.append(abs(dsp.ctft(x, t, omega) - exact).max())
    assert np.log2(errors[0] / errors[1]) == pytest.approx(order, abs=0.05)


def test_ctft_accepts_the_highest_frequency_and_late_times():
    t = 1e6 + 0.001 * np.arange(10)
    X = dsp.ctft((-1.0) ** np.arange(10), t, np.pi / 0.001)
    assert abs(X) == pytest.approx(0.01)


def test_phase_hides_noise_and_settles_the_sign_of_pi():
    angles = dsp.phase([1j, -1 - 1e-16j, -1 + 1e-16j, 1e-15, 0])
    assert_allclose(angles, [np.pi / 2, np.pi, np.pi, np.nan, np.nan])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: dsp.dtft([], [0]), "empty"),
        (lambda: dsp.dtft([1, np.nan], [0]), "index 1"),
        (lambda: dsp.dtft([[1, 2]], [0]), "one-dimensional"),
        (lambda: dsp.dtft([[1, 2], [3]], [0]), "different lengths"),
        (lambda: dsp.dtft(["a"], [0]), "not a number"),
        (lambda: dsp.dtft([1], [1j]), "must be real"),
        (lambda: dsp.dtft([1], [0], n0=0.5), "whole number"),
        (lambda: dsp.amplitude_spectrum([1j, 1], 1), "must be real"),
        (lambda: dsp.amplitude_spectrum([1, 2], 0), "positive"),
        (lambda: dsp.amplitude_spectrum([1, 2], np.nan), "positive"),
        (lambda: dsp.amplitude_spectrum([1, 2], 1, n_fft=1), "raise n_fft"),
        (lambda: dsp.amplitude_spectrum([1, 2], 1, window="nope"), "such as"),
        (lambda: dsp.amplitude_spectrum([1, 2], 1, window=[1]), "equally long"),
        (lambda: dsp.window_metrics([1, -1]), "sums to zero"),
        (lambda: dsp.ctft([1, 1, 1], [0, 1, 2.01], 0), "even steps"),
        (lambda: dsp.ctft([1, 1], [1, 0], 0), "increase"),
        (lambda: dsp.ctft([1, 1], [0, 1, 2], 0), "one time for each"),
        (lambda: dsp.ctft([1, 1], [0, 1], -3.15), "beyond π/Δt"),
    ],
)
def test_bad_input_is_explained(call, message):
    with pytest.raises(ValueError, match=message):
        call()
