"""`save_signal`: write a WAV or CSV file without replacing any other."""

import itertools
import os
import re
import warnings
from pathlib import Path
from typing import BinaryIO

import numpy as np
import scipy
from numpy.typing import ArrayLike

from .repair import NO_CODES, find_codes
from .tables.cells.words import split_unit
from .validate import Floats, sample_rate, vector

_MAX_WAV_RATE = 2**30 - 1  # the header holds bytes per second in 32 bits


def save_signal(
    path: str | os.PathLike[str],
    samples: ArrayLike,
    fs: float,
    *,
    name: str = "signal",
    unit: str = "",
) -> Path:
    """Write `samples` as WAV or CSV, by the ending of `path`; return the path used.

    Nothing is overwritten: if out.csv exists, the file is out-2.csv, and so on.
    WAV holds 32-bit floats, neither scaled nor clipped. CSV holds times in seconds
    and the exact samples under `name` and `unit`; `load_signal` reads both back.

    >>> save_signal("filtered.csv", y, fs, name="CH1", unit="V")  # doctest: +SKIP
    """
    values, fs = vector(samples, "samples"), sample_rate(fs)
    target = Path(os.path.expanduser(path))
    suffix = target.suffix.lower()
    if suffix not in (".wav", ".csv"):
        raise ValueError(
            f"path must end in .wav or .csv, and {target.name!r} does not."
        )
    if suffix == ".wav":
        _check_wav(values, fs)
    try:
        file, stream = create_new(target)
        try:
            with stream:
                if suffix == ".wav":
                    scipy.io.wavfile.write(stream, round(fs), values.astype(np.float32))
                else:
                    _write_csv(stream, values, fs, _heading(name, unit))
        except BaseException:
            file.unlink()
            raise
    except OSError as error:
        raise ValueError(
            f"Cannot write {target} ({error.strerror}): pass a path in a folder "
            "that exists and that you may write to."
        ) from None
    return file


def _check_wav(values: Floats, fs: float) -> None:
    if abs(fs - round(fs)) > 1e-12 * fs or fs > _MAX_WAV_RATE:
        raise ValueError(
            f"WAV holds only whole sample rates up to about 1 GHz, not {fs:.12g} Hz: "
            "save as .csv, or pass such a rate as fs."
        )
    peak = abs(values).max()
    if peak > np.finfo(np.float32).max:
        raise ValueError(f"WAV cannot hold a sample of {peak:.3g}: save as .csv.")
    if peak > 1:
        warnings.warn(
            f"The samples reach {peak:.3g}, beyond full scale (±1). The file keeps "
            "them, but a player will clip: divide by the peak to listen.",
            stacklevel=3,
        )


def create_new(target: Path) -> tuple[Path, BinaryIO]:
    """Open `target`, or the first free name like it, for writing."""
    file, numbers = target, itertools.count(2)
    while True:
        try:
            return file, file.open("xb")
        except OSError:
            if not os.path.lexists(file):
                raise
            file = target.with_stem(f"{target.stem}-{next(numbers)}")


def _heading(name: str, unit: str) -> str:
    name, unit = " ".join(name.split()) or "signal", " ".join(unit.split())
    if unit or split_unit(name)[1]:  # "()" keeps a name's own brackets in the name
        name += f" [{unit}]" if re.search("[()]", unit) else f" ({unit})"
    # The apostrophe stops a spreadsheet from running the heading as a formula.
    return "'" + name if name[0] in "=+-@'" else name


def _write_csv(stream: BinaryIO, values: Floats, fs: float, heading: str) -> None:
    top = f"{NO_CODES}\n" if find_codes(values).size else ""
    if values.size < 2 or float(f"{fs:.8g}") != fs:  # the times alone would not give it
        top += f"# Sample rate: {fs!r} Hz\n"
    # Quoting also keeps the heading in one cell where ";" is the separator.
    if re.search('[,;"|]', heading):
        heading = '"' + heading.replace('"', '""') + '"'
    top += f"time (s),{heading}\n"
    # Excel needs the byte-order mark to read anything but ASCII.
    stream.write(top.encode("ascii" if top.isascii() else "utf-8-sig", "replace"))
    for first in range(0, values.size, 1 << 16):
        block = values[first : first + (1 << 16)].tolist()
        rows = (f"{i / fs!r},{value!r}\n" for i, value in enumerate(block, first))
        stream.write("".join(rows).encode("ascii"))
