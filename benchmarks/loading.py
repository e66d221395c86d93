"""How `load_signal` scales: run as `python -m benchmarks.loading`."""

import struct
import sys
import tempfile
import time
import tracemalloc
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import soundfile

from dsp_files import load_signal, preview_file

ROWS = 1_000_000
Job = Callable[[], object]


def ratio(job: Job, reference: Job) -> float:
    """Best processor time of `job` over that of `reference`, taking turns."""
    times = np.empty((5, 2))
    for turn, which in np.ndindex(5, 2):
        start = time.process_time()
        (job, reference)[which]()
        times[turn, which] = time.process_time() - start
    return float(times[:, 0].min() / times[:, 1].min())


def peak_memory(job: Job) -> int:
    """The most bytes that `job` holds at once."""
    tracemalloc.start()
    job()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def refusal_seconds(file: Path) -> float:
    """How long it takes to be told that `file` is too large."""
    start = time.perf_counter()
    try:
        load_signal(file)
    except ValueError as error:
        if "too large" in str(error):
            return time.perf_counter() - start
        raise
    return float("inf")


def write_table(file: Path, rows: int) -> Path:
    """Noise at 44.1 kHz, with times rounded to the microsecond."""
    values = np.random.default_rng(0).normal(size=rows).tolist()
    lines = (f"{i / 44100:.6f},{value:.6f}\n" for i, value in enumerate(values))
    file.write_text("time (s),level (V)\n" + "".join(lines), encoding="ascii")
    return file


def write_sound(file: Path, seconds: int) -> Path:
    """CD-quality stereo noise."""
    noise = np.random.default_rng(0).integers(-999, 999, (44100 * seconds, 2), np.int16)
    soundfile.write(file, noise, 44100)
    return file


def write_oversize(folder: Path) -> tuple[Path, Path]:
    """Thirty million rows, and two hours of CD stereo as a sparse file."""
    table, sound = folder / "huge.csv", folder / "huge.wav"
    table.write_bytes(b"Sample rate: 1000 Hz\n" + b"1\n2\n3\n" * 10_000_000)
    size = 7200 * 44100 * 4
    form = struct.pack("<IHHIIHH", 16, 1, 2, 44100, 44100 * 4, 4, 16)
    with sound.open("wb") as stream:
        stream.write(b"RIFF" + struct.pack("<I", size + 36) + b"WAVEfmt " + form)
        stream.write(b"data" + struct.pack("<I", size))
        stream.truncate(size + 44)
    return table, sound


def main() -> int:
    """Print each figure beside its bound; return 1 if any is over."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        table = write_table(folder / "million.csv", ROWS)
        large = partial(load_signal, table)
        small = partial(load_signal, write_table(folder / "quarter.csv", ROWS // 4))
        long = partial(load_signal, write_sound(folder / "long.wav", 240))
        short = partial(load_signal, write_sound(folder / "short.wav", 60))
        loadtxt = partial(np.loadtxt, table, delimiter=",", skiprows=1)
        np.save(array := folder / "million.npy", loadtxt()[:, 1])
        from_array = partial(load_signal, array, fs=44100)
        preview = partial(preview_file, table)
        huge_table, huge_sound = write_oversize(folder)
        figures = [
            ("million-row CSV, time over numpy.loadtxt", ratio(large, loadtxt), 3),
            ("million-row npy, time over the CSV", ratio(from_array, large), 1),
            ("million-row CSV, preview over load", ratio(preview, large), 0.25),
            ("4 times the rows, time ratio", ratio(large, small), 6),
            (
                "4 times the rows, memory ratio",
                peak_memory(large) / peak_memory(small),
                5,
            ),
            ("4 times the audio, time ratio", ratio(long, short), 6),
            (
                "4 times the audio, memory ratio",
                peak_memory(long) / peak_memory(short),
                5,
            ),
            ("refusing 30 million rows, seconds", refusal_seconds(huge_table), 1),
            ("refusing two hours of audio, seconds", refusal_seconds(huge_sound), 1),
        ]
    for label, value, bound in figures:
        print(f"{label:42}{value:7.3f}  (at most {bound}){' MISSED' * (value > bound)}")
    return int(any(value > bound for _, value, bound in figures))


if __name__ == "__main__":
    sys.exit(main())
