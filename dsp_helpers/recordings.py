"""The real signals that ship with the course; data/CREDITS.md has the details."""

from pathlib import Path

import numpy as np
import soundfile
from PIL import Image

from dsp_files.signal import Signal
from dsp_files.validate import Floats

_DATA = Path(__file__).parent / "data"
_DAY = 86400.0

_CREDITS = {
    "speech": "LibriVox (public domain), as cut for CMU PocketSphinx (BSD-2)",
    "guitar": "BStateham, freesound 141524, CC0",
    "slide": "Suva, freesound 2410, CC0",
    "piano": "Rutger Muller, freesound 51245, CC0",
    "bell": "AlaskaRobotics, freesound 221515, CC0",
    "crow": "davidworksonline, freesound 54973, CC0",
    "ecg": "MIT-BIH Arrhythmia Database, record 208 (Moody and Mark 2001), "
    "from PhysioNet (Goldberger et al. 2000)",
    "sunspots": "NOAA NGDC, public domain",
    "co2": "Keeling and Whorf 2004, public domain",
}


def recording(name: str) -> Signal:
    """Return a shipped signal, with its `credit`.

    Sounds: "speech", "guitar", "slide", "piano", "bell", "crow". Measurements:
    "ecg" (mV), "sunspots" (yearly from 1700) and "co2" (ppm, weekly from 29 March
    1958, gaps filled by straight lines). `fs` is in Hz for all of them.

    >>> recording("speech")
    <Signal 'speech': 47840 samples at 16000 Hz>
    """
    if not isinstance(name, str) or name not in _CREDITS:
        raise ValueError(
            f"There is no recording called {name!r}: choose from "
            f"{', '.join(_CREDITS)}, or open a file with load_signal."
        )
    unit = ""
    if name == "ecg":
        with np.load(_DATA / "ecg.npz") as archive:
            samples, fs, unit = (archive["ecg"] - 1024.0) / 200, 360.0, "mV"
    elif name == "sunspots":
        samples, fs = _second_column("sunspots.csv"), 1 / (365.25 * _DAY)
    elif name == "co2":
        samples, fs, unit = _second_column("co2.csv"), 1 / (7 * _DAY), "ppm"
    else:
        samples, fs = soundfile.read(_DATA / f"{name}.flac")
    return Signal(samples, float(fs), name, unit, credit=_CREDITS[name])


def photograph() -> Floats:
    """Return a 512 × 512 grey photograph, 0 (black) to 255, by Lav Varshney (CC0)."""
    with Image.open(_DATA / "camera.png") as image:
        return np.asarray(image, dtype=np.float64)


def _second_column(file: str) -> Floats:
    values = np.genfromtxt(_DATA / file, delimiter=",", skip_header=1)[:, 1]
    known = np.flatnonzero(np.isfinite(values))
    return np.asarray(np.interp(np.arange(len(values)), known, values[known]))
