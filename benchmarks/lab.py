"""The lab's explorers on a ten-minute recording, beside the same on four seconds."""

import sys
import time
from contextlib import redirect_stdout
from io import StringIO
from pathlib import Path
from tempfile import TemporaryDirectory

import matplotlib
import numpy as np

import dsp_helpers as dsp
from tools.audit import instances
from tools.notebooks import lab_namespace

from .frames import cost

BOUND = 3  # for 150 times the samples


def slowest_frames(folder: Path, repeats: int) -> dict[str, float]:
    """Return each explorer's slowest frame time on the bell, repeated."""
    bell = dsp.recording("bell")
    path = dsp.save_signal(folder / "bell.wav", np.tile(bell.samples, repeats), bell.fs)
    start = time.perf_counter()
    with redirect_stdout(StringIO()):
        lab = lab_namespace(path)
    elapsed = time.perf_counter() - start
    print(f"{repeats * bell.duration:.0f} s of audio: the lab runs in {elapsed:.1f} s")
    return {
        explorer.name: cost(explorer)[0] for explorer in instances(lab, dsp.Explorer)
    }


def main() -> None:
    matplotlib.use("agg")
    with TemporaryDirectory() as folder:
        short, long = (slowest_frames(Path(folder), repeats) for repeats in (1, 150))
    for name in short:
        print(f"{name:12}{1e3 * long[name]:5.0f} ms, {long[name] / short[name]:.1f}×")
    if any(long[name] > BOUND * short[name] for name in short):
        sys.exit(f"A frame takes over {BOUND} times as long on the long recording.")


if __name__ == "__main__":
    main()
