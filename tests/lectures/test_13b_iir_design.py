"""Lecture 13b's identities and the numbers in its prose, on its own functions."""

import numpy as np
import pytest
from scipy import signal

import dsp_helpers as dsp
from dsp_course.exercises import lecture_13b as checks
from tools.notebooks import lecture


@pytest.fixture(scope="module")
def own():
    return lecture("13b")


def test_the_rc_circuit(own):
    _, H = signal.freqs([1], [1e-3, 1], [300, 1000, 3000])
    assert abs(H) == pytest.approx([0.96, 0.71, 0.32], abs=0.005)
    b, a = signal.bilinear([1], [1e-3, 1], 1000)
    assert [*b, *a] == pytest.approx([1 / 3, 1 / 3, 1, -1 / 3])
    assert own["to_z"](-1000, 1e-3) == pytest.approx(1 / 3)


def test_the_left_half_goes_inside_and_the_axis_onto_the_circle(own):
    s = np.random.default_rng(13).normal(size=(200, 2)) @ [3, 3j]
    assert np.array_equal(abs(own["to_z"](s, 0.7)) < 1, s.real < 0)
    omega = np.linspace(-3, 3, 13)
    z = own["to_z"](2j / 0.7 * np.tan(omega / 2), 0.7)
    assert z == pytest.approx(np.exp(1j * omega))


@pytest.mark.parametrize(
    ("circuit", "digital"), [(4000, 3391), (5093, 4000), (7000, 4797)]
)
def test_where_a_cutoff_lands(own, circuit, digital):
    z = own["to_z"](2j * np.pi * circuit, 1 / 16000)
    assert np.angle(z) * 8000 / np.pi == pytest.approx(digital, abs=1)


def test_the_design_by_hand(own):
    b, a = own["butterworth"](2, 4000, 16000)
    assert b == pytest.approx([0.292893, 0.585786, 0.292893], abs=5e-7)
    assert a == pytest.approx([1, 0, 0.171573], abs=5e-7)
    _, H = signal.freqz(b, a, [4000, 6000], fs=16000)
    assert dsp.db(H) == pytest.approx([-3.01, -15.44], abs=0.005)
    assert signal.buttord(4000, 6000, 3.0103, 15, fs=16000)[0] == 2


@pytest.mark.parametrize(("P", "cutoff"), [(1, 300), (3, 6500), (4, 1000), (7, 3000)])
def test_butterworth_is_scipys_and_has_its_gain(own, P, cutoff):
    b, a = own["butterworth"](P, cutoff, 16000)
    assert np.r_[b, a] == pytest.approx(np.ravel(signal.butter(P, cutoff, fs=16000)))
    omega, H = signal.freqz(b, a, 32)
    ratio = np.tan(omega / 2) / np.tan(np.pi * cutoff / 16000)
    assert abs(H) ** 2 == pytest.approx(1 / (1 + ratio ** (2 * P)))


@pytest.mark.parametrize(
    ("family", "P"), [("butter", 23), ("cheby1", 10), ("cheby2", 10), ("ellip", 7)]
)
def test_the_lowest_order_of_each_family(own, family, P):
    def meets(order):
        f, H = signal.freqz_sos(own["lowpass"](family, order), 1600, fs=16000)
        return abs(dsp.db(H[f <= 3000])).max() < 0.1 and abs(H[f >= 4000]).max() < 1e-3

    assert meets(P)
    assert not meets(P - 1)


def test_butterworth_needs_order_22_at_least():
    assert signal.buttord(3000, 4000, 0.1, 60, fs=16000)[0] == 22


def test_one_polynomial_fails_in_64_bits_too():
    assert abs(np.roots(signal.butter(10, 50, fs=16000)[1])).max() > 1


def test_forward_backward_is_the_squared_gain(own):
    sos, x = own["sections"], signal.unit_impulse(4096, 2048)
    _, H = signal.freqz_sos(sos, 4096, whole=True)
    y = np.fft.ifftshift(signal.sosfiltfilt(sos, x))
    assert np.fft.fft(y) == pytest.approx(abs(H) ** 2, abs=1e-9)


def test_the_size_of_the_real_hum(own):
    hz, density = signal.welch(own["ecg"], 360, nperseg=3600)
    away = abs(hz - 60)
    floor = np.median(density[(away > 0.5) & (away < 3)])
    assert 10 * np.log10(density[600] / floor) == pytest.approx(16, abs=0.5)
    power = 0.1 * (density[away < 0.25] - floor).sum()
    assert np.sqrt(2 * power) == pytest.approx(0.014, abs=5e-4)


def test_the_errors_against_the_truth(own):
    errors = {
        cutoff: own["beat_errors"](
            signal.sosfiltfilt(own["ecg_filter"](cutoff, 2), own["dirty"])
        )
        for cutoff in [0.1, 0.3, 0.5, 0.7, 1, 2, 3]
    }
    median = {cutoff: np.median(error) for cutoff, error in errors.items()}
    assert min(median, key=median.get) == 0.7
    assert median[0.1] / median[0.5] == pytest.approx(3, abs=0.2)
    assert errors[0.5].max() == pytest.approx(1.2, abs=0.05)
    assert errors[3].max() == pytest.approx(0.6, abs=0.05)
    assert 0.8 * (errors[0.5].argmax() + 5.5) == pytest.approx(42, abs=0.5)
    assert np.ptp(own["wander"][42 * 360 : 42 * 360 + 180]) == pytest.approx(3, abs=0.2)


def test_the_written_problem(own):
    assert signal.buttord(1000, 3000, 3.0103, 30, fs=8000)[0] == 2
    expected = [0.0976, 0.1953, 0.0976, 1, -0.9428, 0.3333]
    assert np.ravel(own["butterworth"](2, 1000, 8000)) == pytest.approx(
        expected, abs=5e-5
    )


def test_the_monitor_is_judged_on_the_lectures_heartbeat(own):
    assert checks.heartbeats == pytest.approx(own["heart"][:2880])


@pytest.mark.parametrize("top", [np.nan, 0, 1])
def test_the_monitor_refuses_nan_silence_and_a_plain_wire(top):
    assert not checks.monitor_exercise.check([[top, 0, 0, 1, 0, 0]])


def test_an_order_that_leaves_out_the_one_is_refused():
    def order(cutoff, stop, A, fs):
        ratio = np.tan(np.pi * stop / fs) / np.tan(np.pi * cutoff / fs)
        return np.ceil(np.log(10 ** (A / 10)) / (2 * np.log(ratio)))

    assert "Subtract the 1" in checks.order_exercise.check(order).message
