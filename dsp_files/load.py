"""`load_signal`: check the arguments, tell audio from tables, issue the warnings."""

import math
import os
import warnings
from dataclasses import replace
from numbers import Real
from pathlib import Path

from .audio.decode import AUDIO_SUFFIXES, audio_format, read_audio
from .request import Request
from .signal import Signal
from .tables.cells.words import seconds_in
from .tables.read import read_table
from .tables.step1_text import open_text
from .tables.step1_workbook import open_workbook
from .validate import sample_rate


class NoSuchFile(FileNotFoundError, ValueError):
    """Caught both as a missing file and as any other refusal to load."""


def load_signal(
    path: str | os.PathLike[str],
    *,
    fs: float | None = None,
    channel: int | str | None = None,
    start: float | None = None,
    duration: float | None = None,
    time_column: int | str | None = None,
    time_unit: str | None = None,
    decimal: str | None = None,
    sheet: int | str | None = None,
) -> Signal:
    """Read one signal from an audio file, a text table or an xlsx workbook.

    The result has `samples` (1-D float64) and `fs` in Hz. Audio has full scale ±1;
    a table keeps its own unit. Any repair, such as filling a gap, gives a warning.
    A file that cannot be read with confidence gives a ValueError that says which
    of these arguments settles it.

    fs: the sample rate in Hz, where the file has none or a wrong one.
    channel: an index among the signal channels, or a name. By default audio is
        mixed to mono and a table gives its first signal column.
    start, duration: the part to load, in seconds from the first sample.
    time_column: the name or index of the column of times, or False for none.
    time_unit: that column's unit: "ns", "us", "ms", "s", "min", "h" or "d".
    decimal: the decimal mark, "." or ",".
    sheet: the name or index of a workbook's sheet.

    One call loads up to 400 million audio samples or 20 million table rows.

    >>> scope = load_signal("scope.csv", channel="CH2")  # doctest: +SKIP
    >>> memo = load_signal("memo.m4a", start=60, duration=10)  # doctest: +SKIP
    """
    if decimal not in (None, ".", ","):
        raise ValueError(f'decimal must be "." or ",", not {decimal!r}.')
    if time_unit is not None and not seconds_in(str(time_unit)):
        raise ValueError(
            f"time_unit must be ns, us, ms, s, min, h or d, not {time_unit!r}."
        )
    request = Request(
        fs=None if fs is None else sample_rate(fs),
        channel=channel,
        start=_seconds(start, "start", 0.0),
        duration=_seconds(duration, "duration", math.inf),
        time_column=time_column,
        time_unit=time_unit,
        decimal=decimal,
        sheet=sheet,
    )
    file = _existing(path)
    try:
        signal = _read(file, request)
    except OSError as error:
        raise ValueError(
            f"Cannot open {file.name} ({error.strerror or error}): close any "
            "program that is using it and check that you may read it."
        ) from None
    except ValueError as error:
        raise ValueError(f"Cannot load {file.name}: {error}") from None
    if signal.samples.size == 1:
        request.notes.append("there is only one sample, too few to analyse.")
    elif not signal.samples.any():
        request.notes.append("the signal is silent: every sample is zero.")
    for note in dict.fromkeys(request.notes):
        warnings.warn(f"{file.name}: {note}", stacklevel=2)
    return replace(signal, name=signal.name or file.name)


def _seconds(value: object, name: str, default: float) -> float:
    if value is None:
        return default
    if not isinstance(value, Real) or not 0 <= float(value) < math.inf:
        raise ValueError(f"{name} must be zero or more seconds, not {value!r}.")
    return float(value)


def _existing(path: object) -> Path:
    if not isinstance(path, str | os.PathLike):
        raise ValueError(
            f"path must be a file name such as 'scope.csv', not {type(path).__name__}."
        )
    # "Copy as path" in a file manager adds quotes.
    for spelling in (os.fspath(path), os.fspath(path).strip().strip("\"'")):
        file = Path(os.path.expanduser(spelling))
        if os.path.isfile(file):
            return file
    if os.path.isdir(file):
        raise ValueError(f"{file} is a folder: pass the path of a file in it.")
    raise NoSuchFile(
        f"There is no file {file}: check the spelling, or pass its full path."
    )


def _read(file: Path, request: Request) -> Signal:
    with file.open("rb") as stream:
        magic = stream.read(16)
    if not magic:
        raise ValueError("the file is empty: record, export or copy it again.")
    suffix = file.suffix.lower()
    if kind := audio_format(magic):
        content, suffixes = "audio", AUDIO_SUFFIXES[kind]
        signal = read_audio(file, kind, request)
    else:
        zipped = magic.startswith(b"PK\x03\x04")
        content, suffixes = ("workbook", ".xlsx") if zipped else ("text", ".csv .tsv")
        kind = "xlsx" if zipped else "plain"
        with open_workbook(file, request) if zipped else open_text(file) as source:
            signal = read_table(source, request)
    known = " ".join([*AUDIO_SUFFIXES.values(), ".xlsx .xls .csv .tsv"]).split()
    if suffix in known and suffix not in suffixes.split():
        request.notes.append(
            f"despite the ending {suffix}, it holds {kind} {content} and was read "
            "as that."
        )
    return signal
