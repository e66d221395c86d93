"""Lecture 17: its peak table on known tones, its claims, and files of other kinds."""

import matplotlib
import numpy as np
import pytest
import soundfile
from scipy import signal

import dsp_helpers as dsp
from dsp_course.exercises.lecture_17 import pulse_exercise, tone_exercise
from tools.audit import drive, instances
from tools.notebooks import ROOT, lab_namespace

pytestmark = pytest.mark.usefixtures("style")
WINDOWS = ["hann", "blackmanharris", "flattop", "boxcar"]
each_window = pytest.mark.parametrize("window", WINDOWS)


@pytest.fixture(scope="module")
def bell():
    with matplotlib.rc_context():
        return lab_namespace("")


def tones(pairs, L, rng):
    """Cosines of these (frequency in bins, amplitude), in random phases."""
    angles = 2 * np.pi * np.arange(L) / L
    return sum(A * np.cos(f * angles + rng.uniform(0, 7)) for f, A in pairs)


def assert_lists(bell, x, window, pairs, rel):
    found = bell["strongest_peaks"](x, len(x), window)
    assert len(found) == len(pairs), (found, pairs)
    frequencies, amplitudes = np.transpose(pairs)
    bins = 0.6 if window == "flattop" else 0.2
    assert [f for f, _ in found] == pytest.approx(frequencies, abs=bins)
    assert [A for _, A in found] == pytest.approx(amplitudes, rel=rel)


def has(peaks, frequency, within=2):
    return any(abs(f - frequency) < within for f, _ in peaks)


def test_every_window_offered_is_tested(bell):
    assert list(bell["WINDOWS"].values()) == WINDOWS


@each_window
@pytest.mark.parametrize("noise", [0, 1e-5])
def test_weak_tones_far_from_a_strong_one_are_kept(bell, window, noise):
    rng = np.random.default_rng(0)
    # The rectangle itself leaks -67 dB at this distance, and the flat-top -100 dB.
    weak = {"boxcar": 0.01, "flattop": 3e-4}.get(window, 1e-4)
    for shift in (0, 0.25, 0.5):
        pairs = [(200.3, weak), (900 + shift, 1), (1700.6, weak)]
        x = tones(pairs, 4096, rng) + rng.normal(0, noise, 4096)
        assert_lists(bell, x, window, pairs, rel=0.1)


@each_window
def test_no_sidelobe_is_listed(bell, window):
    rng = np.random.default_rng(1)
    for L in (64, 255, 1000):
        for f in [6, 6.5, L / 4, L / 2 - 6.5, *rng.uniform(6, L / 2 - 6, 6)]:
            x = tones([(f, 2)], L, rng) + rng.choice([0, 9.81])
            assert_lists(bell, x, window, [(f, 2)], rel=0.05)


@each_window
def test_the_sidelobes_of_several_tones_do_not_add_up_to_one(bell, window):
    rng = np.random.default_rng(2)
    for gap in (12.5, 20, 41.3):
        pairs = [(100.5 + gap * i, 1) for i in range(5)]
        assert_lists(bell, tones(pairs, 2048, rng), window, pairs, rel=0.1)


@each_window
def test_noise_and_constants_have_no_tones(bell, window):
    white = np.random.default_rng(3).normal(size=4096)
    for x in (white, signal.lfilter([1], [1, -0.8], white), np.full(100, 0.1)):
        assert bell["strongest_peaks"](x, 1, window) == []


@each_window
def test_the_bells_low_tone_is_kept(bell, window):
    peaks = bell["strongest_peaks"](bell["x"][:8192], 44100, window)
    assert has(peaks, 1309.5, within=3 if window == "flattop" else 0.5)


def test_what_the_text_says_of_the_bell(bell):
    x = bell["x"]
    for L in (4096, 8192, 16384):
        peaks = bell["strongest_peaks"](x[:L], 44100, "hann")
        assert all(has(peaks, f) for f in (1310, 3621, 6738, 10541))
    assert max(bell["peaks"], key=lambda p: p[1])[0] == pytest.approx(6738, abs=1)
    f, late = dsp.amplitude_spectrum(x[-44100:], 44100, window="hann")
    low, middle, high = (late[abs(f - at) < 20].max() for at in (1310, 3621, 6738))
    assert min(low, middle) > 10 * high


def test_leakage_forty_bins_away(bell):
    hann, box = (bell["leakage"](signal.get_window(w, 1000)) for w in WINDOWS[::3])
    assert dsp.db(hann[16]) == pytest.approx(-31.5, abs=0.1)
    assert dsp.db(hann[320]) < -100
    assert box[320] == pytest.approx(1 / (40.5 * np.pi), rel=0.01)
    listed = [len(bell["strongest_peaks"](bell["test_signal"], 1, w)) for w in WINDOWS]
    assert listed == [2, 2, 2, 1]


def test_short_spectra_are_scipys(bell):
    x, w = bell["x"][:1000], signal.get_window("hann", 64)
    *_, Z = signal.stft(x, window=w, nperseg=64, boundary=None, padded=False)
    assert bell["short_spectra"](x, w, 32) == pytest.approx(2 * abs(Z.T))


@pytest.mark.parametrize("kind", ["lowpass", "highpass", "bandpass", "bandstop"])
def test_a_tone_at_the_cutoff_is_halved_and_not_delayed(bell, kind):
    x = np.cos(2 * np.pi * 110 * np.arange(4000) / 1000)
    y = bell["filtered"](x, 1000, kind, 100 if "band" in kind else 110)
    assert y[1500:2500] == pytest.approx(x[1500:2500] / 2, abs=1e-6)


def test_a_narrow_bandpass_makes_a_tone_of_noise(bell):
    assert bell["strongest_peaks"](bell["noise"][:8192], 44100, "hann") == []
    assert has(bell["strongest_peaks"](bell["narrow"][:8192], 44100, "hann"), 2000, 20)
    assert 20 * bell["narrow"].std() == pytest.approx(bell["noise"].std(), rel=0.3)


def test_the_result_comes_back_from_csv(bell, tmp_path):
    y = bell["y"][:500]
    back = dsp.load_signal(dsp.save_signal(tmp_path / "y.csv", y, 44100))
    assert (back.samples.tolist(), back.fs) == (y.tolist(), 44100)


def test_on_paper():
    def log(f, fs):
        return 0.3 * np.cos(2 * np.pi * f * np.arange(8 * fs) / fs)

    X = np.fft.rfft(log(20, 100) * signal.get_window("hann", 800))
    assert abs(X[160]) == pytest.approx(60)
    for f, fs, seen in [(60, 100, 40), (140, 100, 40), (40, 90, 40), (60, 90, 30)]:
        assert abs(np.fft.rfft(log(f, fs))).argmax() / 8 == seen


def measure(x, fs, padding=16):
    centred, N = x - x.mean(), padding * len(x)
    f, a = dsp.amplitude_spectrum(centred, fs, window="hann", n_fft=N)
    return f[a.argmax()], a.max()


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        (lambda x, fs: (measure(x, fs)[0], 0.5), "Your amplitude"),
        (lambda x, fs: measure(x, fs)[::-1], "wrong order"),
        (lambda x, fs: list(measure(x, fs)[::-1]), "return it first"),
        (lambda x, fs: measure(x, fs, 1), "between the bins"),
        (lambda x, fs: (0, x.mean()), "offset"),
        (lambda x, fs: measure(x, fs)[0], "two numbers"),
    ],
)
def test_wrong_tone_meters(answer, words):
    verdict = tone_exercise.check(answer)
    assert not verdict
    assert words in verdict.message


def test_right_tone_meters(bell):
    assert tone_exercise.check(lambda x, fs: np.array(measure(x, fs)))
    assert tone_exercise.check(lambda x, fs: bell["strongest_peaks"](x, fs, "hann")[0])


def test_the_heart_rate_agrees_with_a_count_of_beats():
    heart = dsp.recording("ecg").samples[10800:14400]
    beats, _ = signal.find_peaks(heart, prominence=0.7, distance=100)
    assert len(beats) == 18
    assert pulse_exercise.check(6 * len(beats))
    assert "in Hz" in pulse_exercise.check(1.84).message
    assert "in Hz" not in pulse_exercise.check(0.2).message


def assert_peak(lab, frequency, amplitude):
    assert lab["peaks"] == [pytest.approx((frequency, amplitude), rel=0.01)]


def test_a_phone_accelerometer(capsys):
    with pytest.warns(UserWarning, match="uneven"):
        lab = lab_namespace(ROOT / "tests/files/user_files/phone_uneven_times.tsv")
        lab["dialog"].set(channel=1)
        assert lab["dialog"].load().samples == pytest.approx(0.1)
        lab["dialog"].set(channel=None)
        assert lab["dialog"].load().name == lab["whole"].name
    assert "time base: the times of 'Time" in capsys.readouterr().out
    assert_peak(lab, 4, 1)
    for explorer in instances(lab, dsp.Explorer):
        drive(explorer)


def test_a_fast_scope_with_awkward_names(tmp_path):
    x = 0.002 * np.cos(2 * np.pi * 0.0731 * np.arange(999)) + 5
    path = dsp.save_signal(tmp_path / "$a_$.csv", x, 2e9, name="=<b>$x^$", unit="$^$")
    lab = lab_namespace(path)
    assert_peak(lab, 146.2e6, 0.002)
    assert (lab["TIME"], lab["FREQ"]) == ("ns", "MHz")
    drive(lab["filtering"])


@pytest.mark.parametrize("length", [176_400, 1_000_000])
def test_a_long_recording_keeps_its_one_click_in_place(tmp_path, length):
    x = np.zeros((length, 2))
    x[round(0.654 * length), 1] = 0.5
    soundfile.write(tmp_path / "long.wav", x, 44100)
    lab = lab_namespace(tmp_path / "long.wav", channel="right")
    for ax in lab["look"].frame().figure().axes:
        assert ax.patches[0].get_xy()[:, 1].max() == 0.5
    for picture in lab["spectrograms"].values():
        loudest = picture.max(axis=0).argmax() / picture.shape[1]
        assert loudest == pytest.approx(0.654, abs=0.02)


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_silent_and_tiny_files(tmp_path):
    silent = dsp.save_signal(tmp_path / "silent.wav", np.zeros(32), 8000)
    assert lab_namespace(silent)["peaks"] == []
    with pytest.raises(ValueError, match="too few"):
        lab_namespace(dsp.save_signal(tmp_path / "tiny.wav", [0.1, 0.2], 8000))
