"""Lecture 10's identities and the numbers in its prose, on its own functions."""

import numpy as np
import pytest
from numpy.fft import fft, ifft
from pytest import approx
from scipy import signal

import dsp_helpers as dsp
from dsp_course.exercises import lecture_10 as checks
from tools.notebooks import lecture

PI = np.pi


@pytest.fixture(scope="module")
def own():
    return lecture("10")


def test_measuring_with_tones_gives_the_frequency_response(own):
    omega = np.linspace(0, PI, 9)
    for h in (own["hump"], own["pair"], own["test_filter"]):
        H = signal.freqz(h, worN=omega)[1]
        assert [own["measure"](h, w) for w in omega] == approx(H)
    assert own["measure"]([0.5, 0.5], PI / 2) == approx(0.5 - 0.5j)
    assert dsp.db(dsp.dtft(own["pair"], [0, PI])) == approx([-20, 5.6], abs=0.05)
    assert abs(dsp.dtft(own["hump"], np.linspace(600 / 8000, 1) * PI)).max() < 0.18


def test_eigen_signals_and_cosines(own):
    h, z, n = own["test_filter"], 1.05 * np.exp(0.5j), np.arange(60)
    assert np.convolve(z**n, h)[39:60] == approx(h @ z ** -n[:40] * z ** n[39:])
    H = own["measure"](h, 0.7)
    steady = abs(H) * np.cos(0.7 * n + np.angle(H))
    assert np.convolve(np.cos(0.7 * n), h)[39:60] == approx(steady[39:])


def test_the_transient_is_the_unused_weights(own):
    h, tone = own["test_filter"], np.exp(0.5j * np.arange(40))
    unused = np.array([h[n + 1 :] @ tone[n + 1 :].conj() for n in range(40)])
    assert np.convolve(tone, h)[:40] == approx((dsp.dtft(h, 0.5) - unused) * tone)


def test_a_periodic_input_is_filtered_harmonic_by_harmonic(own):
    H = dsp.dtft([0.5, 0.5], PI / 2 * np.arange(4))
    assert ifft(H * fft([4, 0, 0, 0])) == approx([2, 2, 0, 0])
    square, h = np.repeat([1, -1], 15), own["test_filter"]
    Y = fft(np.convolve(np.tile(square, 3), h)[60:90])
    assert approx(dsp.dtft(h, 2 * PI * np.arange(30) / 30) * fft(square)) == Y
    assert Y[::2] == approx(0)
    assert abs(Y[:16]).argmax() == 3


@pytest.mark.parametrize(
    ("name", "kind", "cutoff", "share"),
    [
        ("speech", "lowpass", 400, 0.63),
        ("speech", "highpass", 800, 0.18),
        ("bell", "lowpass", 5080, 0.25),
    ],
)
def test_energy_kept(own, name, kind, cutoff, share):
    sound = dsp.recording(name)
    x = sound.samples - sound.samples.mean()
    y = own["keep_bins"](x, sound.fs, kind, cutoff, round(5 * sound.fs))
    assert y @ y / (x @ x) == approx(share, abs=0.01)


def test_only_the_high_guitar_note_is_plucked_again(own):
    x = dsp.recording("guitar").samples
    low, high = (
        own["keep_bins"](x, 44100, kind, cutoff, 176400)
        for kind, cutoff in [("lowpass", 566), ("bandpass", 713)]
    )
    assert low[55000:61000].std() < low[47000:53000].std()
    assert high[55000:61000].std() > 4 * high[47000:53000].std()


def test_the_ideal_weights_are_inverse_dtfts(own):
    lowpass, n = own["lowpass"], np.arange(-6, 7)
    values = [0.5, 0.318310, 0, -0.106103]
    assert lowpass(PI / 2, np.arange(4)) == approx(values, abs=1e-6)
    omega = (np.arange(4000) - 1999.5) * PI / 2000
    h1, h2, delta = lowpass(PI / 4, n), lowpass(PI / 2, n), n == 0
    kinds = ["lowpass", "highpass", "bandpass", "bandstop"]
    for kind, h in zip(kinds, [h1, delta - h1, h2 - h1, delta - h2 + h1], strict=True):
        H = own["ideal_gain"](kind, abs(omega), PI / 4)
        assert np.cos(np.outer(n, omega)) @ H / 4000 == approx(h, abs=1e-5)


def test_the_ideal_lowpass_is_unstable_and_rings(own):
    h = own["lowpass"](PI / 2, np.arange(-10000, 10001))
    assert abs(h).sum() - abs(h[9000:-9000]).sum() == approx(0.73, abs=0.005)
    step = np.cumsum(h)[9999:10004]
    assert step == approx([0.25, 0.75, 1.068, 1.068, 0.962], abs=5e-4)


def test_the_bands_add_up_to_the_input(own):
    bands, voice = own["bands"].values(), own["voice"]
    assert np.allclose(own["equalise"](bands, [0, 0, 0]), voice)
    assert own["h2"] == approx(
        signal.firwin(401, 2000, window="hann", scale=False, fs=16000)
    )
    no_bass, no_treble = (
        dsp.db(own["equalise"](bands, levels).std() / voice.std())
        for levels in ([-24, 0, 0], [0, 0, -24])
    )
    assert -5 < no_bass < -4
    assert no_treble == approx(-0.5, abs=0.05)


def test_subtracting_a_late_lowpass_doubles_some_bass(own):
    H = 1 - dsp.dtft(own["h2"], 2 * PI * np.array([80, 120]) / 16000)
    assert abs(H) == approx([0, 2], abs=0.005)


def test_the_problem_on_paper(own):
    n, h = np.arange(20), [1, 0, -1]
    tone = np.cos(PI * n / 2)
    y = np.convolve(5 + 4 * np.cos(PI * n / 6) + tone, h)[2:20]
    assert y == approx((4 * np.cos(PI * n / 6 + PI / 3) + 2 * tone)[2:])
    assert np.convolve(tone, h)[:5] == approx([1, 0, -2, 0, 2])
    band = own["lowpass"](3 * PI / 4, n[:3]) - own["lowpass"](PI / 4, n[:3])
    assert band == approx([0.5, 0, -1 / PI])


def test_the_bell_may_come_from_a_complex_inverse_fft():
    f = np.fft.fftfreq(176400, 1 / 44100)
    X = fft(checks.BELL)
    assert checks.bell_exercise.check(ifft(X * (abs(abs(f) - 3600) > 500)))
    assert not checks.bell_exercise.check(ifft(X * (abs(f - 3600) > 500)))
    assert not checks.bell_exercise.check(np.zeros(176400))


def test_the_ban_on_convolving_holds():
    def by_convolving(x, h):
        return np.convolve(np.tile(x, 9), h)[7 * len(x) : 8 * len(x)]

    assert "numpy.convolve" in checks.periodic_exercise.check(by_convolving).message
