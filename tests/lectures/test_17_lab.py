"""Lecture 17 on files other than its own recording."""

import numpy as np
import pytest
import soundfile

import dsp_helpers as dsp
from tools.audit import drive, instances
from tools.notebooks import ROOT, lab_namespace

pytestmark = pytest.mark.usefixtures("style")


def assert_peak(lab, frequency, amplitude):
    assert lab["peaks"] == [pytest.approx((frequency, amplitude), rel=0.01)]


def test_a_phone_accelerometer():
    with pytest.warns(UserWarning, match="uneven"):
        lab = lab_namespace(ROOT / "tests/files/user_files/phone_uneven_times.tsv")
        assert lab["load"](1).samples == pytest.approx(0.1)
        assert lab["load"](0).name == lab["whole"].name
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
    lab = lab_namespace(tmp_path / "long.wav")
    lab["look"].set(channel=1)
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
