"""Lecture 9's identities and the numbers in its prose, on its own functions."""

import numpy as np
import pytest
from scipy import signal

import dsp_helpers as dsp
from dsp_course.exercises import lecture_09 as checks
from tools.notebooks import lecture


@pytest.fixture(scope="module")
def own():
    return lecture("09")


def hann(L):
    return signal.get_window("hann", L)


def test_reversal_keeps_the_magnitudes(own):
    forwards, backwards = (abs(np.fft.rfft(own["sentence"][::i])) for i in (1, -1))
    np.testing.assert_allclose(forwards, backwards, atol=1e-9)


def test_the_smallest_spectrogram(own):
    X = own["stft"](np.array([1, 1, 1, 1, 1, -1, 1, -1]), np.ones(4), 4)
    np.testing.assert_allclose(X, [[4, 0], [0, 0], [0, 4]], atol=1e-12)


def test_stft_is_the_formula_and_scipys(own):
    np.testing.assert_allclose(own["ours"], own["scipys"], atol=1e-9)
    x = np.random.default_rng(9).normal(size=30)
    direct = dsp.dtft(x[6:13] * hann(7), 2 * np.pi * np.arange(9) / 16)
    assert own["stft"](x, hann(7), 3, 16)[:, 2] == pytest.approx(direct)


@pytest.mark.parametrize(("L", "ms", "hertz"), [(160, 5, 200), (640, 20, 50)])
def test_the_blurs_of_a_click_and_a_tone(own, L, ms, hertz):
    n = np.arange(2 * L)
    click = abs(own["stft"](1.0 * (n == L), hann(L), 1))[5]
    tone = abs(own["stft"](np.cos(np.pi * n / 8), hann(L), L, 16000))[:, 0]
    assert np.sum(click > 0.5) / 16 == pytest.approx(ms, abs=0.1)
    assert np.sum(tone > tone.max() / 2) == pytest.approx(hertz, abs=1)


@pytest.mark.parametrize(
    ("window", "R", "exact"),
    [
        ("hann", 60, True),
        ("hann", 40, True),
        ("hann", 30, True),
        ("hann", 48, False),
        ("hann", 90, False),
        ("hamming", 60, True),
        ("blackman", 60, False),
        ("blackman", 40, True),
        ("blackman", 30, True),
    ],
)
def test_which_hops_invert(own, window, R, exact):
    x, w = np.random.default_rng(R).normal(size=500), signal.get_window(window, 120)
    y = own["inverse_stft"](own["stft"](np.pad(x, 120), w, R), w, R)
    assert np.allclose(y[120:620], x) == exact


def test_the_mask_removes_the_whistle(own):
    def error(width):
        y = own["to_samples"](own["mask"](width) * own["S"])
        return dsp.db(np.linalg.norm(y - checks.clean) / np.linalg.norm(checks.clean))

    assert error(240) < min(error(40), error(1600), error(0) - 10)


def test_the_puffs_of_man_are_11_ms_apart(own):
    x = own["sentence"][40000:42000]
    lag = 100 + signal.correlate(x, x)[1999:][100:260].argmax()
    assert lag / 16 == pytest.approx(11, abs=0.7)


def test_the_paper_problem(own):
    x = np.cos(2 * np.pi * 3500 * np.arange(40000) / 20000)
    x[9800:10200] *= 2
    X = abs(own["stft"](x, hann(400), 100))
    assert X.shape == (201, 397)
    assert np.unravel_index(X.argmax(), X.shape) == (70, 98)
    assert checks.summed(hann(400), 100) == pytest.approx(2)
    assert checks.summed(hann(400), 300)[[200, 50]] == pytest.approx([1, 0.293], 1e-3)


def test_a_lost_last_segment_is_not_blamed_on_parity():
    def glide(x, fs, L):
        starts = range(0, len(x) - L, L // 2)
        spectra = [abs(np.fft.rfft(x[i : i + L] * hann(L))) for i in starts]
        return np.argmax(spectra, axis=1) * fs / L

    assert "last sample" in checks.ridge_exercise.check(glide).message


@pytest.mark.parametrize(
    ("scale", "hiss"), [(1, 0), (0.999, 0), (0.95, 0), (1.02, 0), (1, 0.001)]
)
def test_a_copy_of_the_clean_recording_is_not_a_mended_one(scale, hiss):
    noise = np.random.default_rng(0).normal(0, hiss, len(checks.voice))
    verdict = checks.beep_exercise.check(scale * checks.voice + noise)
    assert not verdict
    assert "clean sentence" in verdict.message


def erase_beep(L, hertz):
    beeped = checks.voice.copy()
    beeped[19200:24000] += 0.2 * np.hanning(4800) * np.sin(0.265 * np.arange(4800))
    transform = signal.ShortTimeFFT(hann(L), L // 4, 16000)
    moment = abs(transform.t(len(beeped)) - 1.35) < 0.25
    box = np.outer(abs(transform.f - 675) < hertz, moment)
    return transform.istft(transform.stft(beeped) * ~box, k1=len(beeped))


@pytest.mark.parametrize(("L", "hertz"), [(1024, 40), (2048, 24), (4096, 10)])
def test_any_small_box_mends_the_beep(L, hertz):
    assert checks.beep_exercise.check(erase_beep(L, hertz))


@pytest.mark.parametrize(("hertz", "lead"), [(15, "beep left"), (400, "lost speech")])
def test_a_wrong_box_is_told_which_way_to_go(hertz, lead):
    assert lead in checks.beep_exercise.check(erase_beep(512, hertz)).message


def test_silence_is_not_a_mended_sentence():
    assert not checks.beep_exercise.check(np.zeros(len(checks.voice)))
