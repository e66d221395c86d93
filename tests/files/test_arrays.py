"""NumPy and MATLAB files."""

from pathlib import Path

import numpy as np
import pytest
from scipy.io import savemat

from dsp_files import preview_file
from dsp_files.tables import step1_text, step6_part

X = np.random.default_rng(0).normal(size=80)
T = np.arange(80) / 250


@pytest.fixture(params=["npz", "compressed npz", "mat", "compressed mat", "mat 4"])
def save(request, tmp_path):
    def save(**arrays):
        packed = "compressed" in request.param
        if "npz" in request.param:
            (np.savez_compressed if packed else np.savez)(tmp_path / "a.npz", **arrays)
            return tmp_path / "a.npz"
        version = "4" if "4" in request.param else "5"
        savemat(tmp_path / "a.mat", arrays, format=version, do_compression=packed)
        return tmp_path / "a.mat"

    return save


@pytest.fixture
def npy(tmp_path):
    return lambda array: np.save(tmp_path / "a.npy", array) or tmp_path / "a.npy"


@pytest.mark.parametrize(
    "beside",
    [
        {"fs": 250},
        {"Fs": 250.0},
        {"sr": 250},
        {"sfreq": 250},
        {"Tinterval": 0.004},
        {"Ts": 0.004},
        {"t": T},
    ],
)
def test_the_rate_comes_from_another_variable(read, save, beside):
    signal, said = read(save(ecg=X, **beside))
    assert (signal.name, signal.fs, said) == ("ecg", 250, "")
    np.testing.assert_array_equal(signal.samples, X)


def test_arrays_are_chosen_by_name_and_the_rest_reported(read, save):
    file = save(t=T, a=X, b=-X, taps=X[:9])
    signal, said = read(file)
    assert signal.channels == ("a", "b") and "'taps': not read" in said
    for choice in ({"channel": "b"}, {"sheet": "b"}):
        np.testing.assert_array_equal(read(file, **choice)[0].samples, -X)
    np.testing.assert_array_equal(read(file, channel="taps", fs=1)[0].samples, X[:9])
    assert preview_file(file).sheets == ("t", "a", "b", "taps")


@pytest.mark.parametrize(
    "array", [X, X[None], X[:, None], X.astype(">f4"), (99 * X).astype(np.int16), X > 0]
)
def test_a_vector_needs_a_rate(read, npy, array):
    with pytest.raises(ValueError, match="pass fs"):
        read(npy(array))
    signal, said = read(npy(array), fs=5)
    assert (signal.samples.dtype, said) == (np.float64, "")
    np.testing.assert_array_equal(signal.samples, array.ravel())


@pytest.mark.parametrize("turn", [np.array, np.transpose])
def test_time_runs_along_the_longer_axis(read, npy, save, turn):
    for file in (npy(turn([T, X, -X])), save(data=turn([T, X, -X]))):
        signal, _ = read(file, channel=1, time_unit="s")
        assert signal.fs == 250
        np.testing.assert_array_equal(signal.samples, -X)


def test_records_structures_and_dates(read, npy, tmp_path):
    when = np.datetime64("2024-03-14") + np.arange(80) * np.timedelta64(4, "ms")
    savemat(tmp_path / "s.mat", {"run": {"time": T, "U": X, "note": "first"}})
    for file in (npy(np.rec.fromarrays([when, X], names="at,U")), tmp_path / "s.mat"):
        signal, said = read(file)
        assert (signal.fs, signal.name[-1], said) == (250, "U", "")
        np.testing.assert_array_equal(signal.samples, X)


class Marker:
    """Unpickling it creates a file."""

    def __init__(self, path):
        self.path = path

    def __reduce__(self):
        return Path.touch, (self.path,)


def test_nothing_is_unpickled(read, npy, tmp_path):
    objects = np.array([Marker(tmp_path / "ran")] * 2)
    with pytest.raises(ValueError, match="Python objects"):
        read(npy(objects), fs=1)
    np.savez(tmp_path / "a.npz", x=X, extra=objects)
    assert "'extra': not read" in read(tmp_path / "a.npz", fs=1)[1]
    assert not (tmp_path / "ran").exists()


@pytest.mark.parametrize("array", [X * 1j, np.ones((4, 4, 4)), np.ones(0), ["a", "b"]])
def test_arrays_that_are_no_signal(read, npy, array):
    with pytest.raises(ValueError, match="no signal.*real numbers"):
        read(npy(array), fs=1)


def test_damaged_and_oversize_files(read, save, monkeypatch):
    file = save(x=np.zeros(5000))
    with pytest.raises(ValueError, match="damaged"):
        read(file.read_bytes()[:-9], f"cut{file.suffix}", fs=1)
    monkeypatch.setattr(step1_text, "MAX_UNPACKED_BYTES", 30_000)
    with pytest.raises(ValueError, match="too large"):
        read(file, fs=1)


def test_a_long_array_loads_in_parts(read, npy, monkeypatch):
    monkeypatch.setattr(step6_part, "MAX_ROWS", 5000)
    file = npy(values := np.tile(X, 2000))
    with pytest.raises(ValueError, match="too large.*duration"):
        read(file, fs=100)
    part, _ = read(file, fs=100, start=1300.1, duration=20)
    np.testing.assert_array_equal(part.samples, values[130_010:132_010])
