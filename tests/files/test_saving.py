"""Saving loses nothing: neither samples, nor the rate, nor another file."""

import csv

import numpy as np
import pytest
from scipy.io import wavfile

from dsp_files import load_signal, save_signal

pytestmark = pytest.mark.filterwarnings("error")

X = np.random.default_rng(0).uniform(-1, 1, 50)
NAMES = [
    "=1+1", "+x", "-x", "@x", "'=x", "$a$", "<b>", 'a,"b"', "a;b", "a|b", "time", "t",
    "index", "V", "ms", "1", "speed (raw)", "x in m", "#3", "Größe", "a -> b",
    "fs", "$", "nan", "x=5", "12:30", "?", "a:",
]  # fmt: skip


@pytest.mark.parametrize("unit", ["", "µV", "m/(s s)"])
@pytest.mark.parametrize("name", NAMES)
def test_csv_keeps_names_as_text(tmp_path, name, unit):
    file = save_signal(tmp_path / "a.csv", X, 100, name=name, unit=unit)
    with file.open(encoding="utf-8-sig", newline="") as stream:
        headings, *rows = csv.reader(stream)
    assert len(headings) == 2 and headings[1][0] not in "=+-@"
    assert [float(row[1]) for row in rows] == list(X)
    signal = load_signal(file)
    assert (signal.name, signal.unit, signal.fs) == (name, unit, 100)
    np.testing.assert_array_equal(signal.samples, X)


@pytest.mark.parametrize(
    "fs", [1, 1 / 3, 44100, 2e9, 99.8371, np.pi * 1e3, 1e-5, 1 / 86400]
)
@pytest.mark.parametrize(
    "x",
    [X * 1e-9, X[:1], X[:2], np.arange(40.0), np.ones(9), [1.234, 100]]
    + [[*X, code, *X] for code in (-9999, 9.9e37)],
)
def test_csv_loads_back_exactly(tmp_path, recwarn, fs, x):
    signal = load_signal(save_signal(tmp_path / "a.csv", x, fs))
    assert signal.fs == fs
    assert len(recwarn) == (len(x) == 1)
    np.testing.assert_array_equal(signal.samples, x)


def test_wav_is_neither_scaled_nor_clipped(tmp_path):
    with pytest.warns(UserWarning, match="beyond full scale"):
        file = save_signal(tmp_path / "a.WAV", 5 * X, 8000.0)
    rate, data = wavfile.read(file)
    assert rate == 8000
    np.testing.assert_allclose(data, 5 * X, rtol=1e-7)
    np.testing.assert_array_equal(load_signal(file).samples, data)


def test_nothing_is_overwritten(tmp_path):
    (tmp_path / "a.csv").write_bytes(b"mine")
    (tmp_path / "a-2.csv").mkdir()
    assert save_signal(tmp_path / "a.csv", X, 10) == tmp_path / "a-3.csv"
    assert (tmp_path / "a.csv").read_bytes() == b"mine"


@pytest.mark.parametrize(
    ("name", "x", "fs", "message"),
    [
        ("a.wav", X, 99.5, "whole sample rates"),
        ("a.wav", X, 2e9, "save as .csv"),
        ("a.wav", X * 1e60, 10, "save as .csv"),
        ("a.mp3", X, 10, "must end in"),
        ("a.csv", [1, np.nan], 10, "NaN"),
        ("a.csv", X, 0, "fs must be"),
        ("absent/a.csv", X, 10, "folder that exists"),
    ],
)
def test_refusals_leave_no_file(tmp_path, name, x, fs, message):
    with pytest.raises(ValueError, match=message):
        save_signal(tmp_path / name, x, fs)
    assert not list(tmp_path.iterdir())
