"""`load_signal` and `preview_file`: check the arguments and call the right reader."""

import math
import os
import re
import warnings
from dataclasses import replace
from numbers import Real
from pathlib import Path
from typing import Any

from .audio.containers import AUDIO
from .audio.decode import read_audio
from .formats import identify
from .preview import Preview
from .request import Request
from .signal import Signal
from .tables.cells.words import seconds_in
from .tables.read import read_table
from .tables.step1_arrays import open_arrays
from .tables.step1_text import open_text
from .tables.step1_workbook import open_workbook
from .validate import sample_rate, whole

_OPENERS = {"text": open_text, "xlsx": open_workbook}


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
    first_row: int | None = None,
    separator: str | None = None,
) -> Signal:
    """Read one signal from audio, a text table, or an xlsx, npy, npz or mat file.

    The result has `samples` (1-D float64) and `fs` in Hz; print it to see what was
    chosen. Audio has full scale ±1; a table keeps its own unit. Any repair, such as
    filling a gap, gives a warning. A file that cannot be read with confidence gives
    a ValueError that says which of these arguments settles it.

    fs: the sample rate in Hz, where the file has none or a wrong one.
    channel: an index among the signal channels, or a name. By default audio is
        mixed to mono and a table gives its first signal column. Any column can
        be named by its position, as in "column 3".
    start, duration: the part to load, in seconds from the first sample.
    time_column: the name or index of the column of times, or False for none.
    time_unit: that column's unit: "ns", "us", "ms", "s", "min", "h" or "d".
    decimal: the decimal mark, "." or ",".
    sheet: the name or index of a workbook's sheet, or of an array.
    first_row: the number of the first row of data, counting the file's rows from 1.
    separator: the character between cells; " " stands for any run of spaces.

    One call loads up to 400 million audio samples or 20 million table rows.

    >>> scope = load_signal("scope.csv", channel="CH2")  # doctest: +SKIP
    >>> memo = load_signal("memo.m4a", start=60, duration=10)  # doctest: +SKIP
    """
    table = (time_column, time_unit, decimal, sheet, first_row, separator)
    request = Request(fs, channel, start, duration, *table)
    signal = _load(path, request)
    for warning in request.found.warnings:
        warnings.warn(warning, stacklevel=2)
    return signal


def preview_file(path: str | os.PathLike[str], **arguments: Any) -> Preview:
    """Show how `load_signal` reads a file with these arguments, or why it refuses.

    It neither warns nor raises ValueError. Of a long file it reads only the start:
    then `complete` is False, `fs` may be rough, and a later fault goes unseen.
    """
    request = Request(**arguments)
    request.brief = True
    try:
        _load(path, request)
    except ValueError as error:
        request.found.refusal = str(error)
    return request.found


def _load(path: object, request: Request) -> Signal:
    _check(request)
    file, found = _existing(path), request.found
    if request.start or request.duration < math.inf:
        span = f"{request.start:g} s to {request.start + request.duration:g} s"
        found.origin["part"] = span.replace("inf s", "end")
    try:
        kind = found.kind = identify(file, request.notes)
        if kind in AUDIO:
            signal = read_audio(file, kind, request)
        else:
            with _OPENERS.get(kind, open_arrays)(file, request) as source:
                signal = read_table(source, request)
    except OSError as error:
        raise ValueError(
            f"Cannot open {file.name} ({error.strerror or error}): close any "
            "program that is using it and check that you may read it."
        ) from None
    except ValueError as error:
        raise ValueError(f"Cannot load {file.name}: {error}") from None
    finally:
        found.origin = {what: text for what, text in found.origin.items() if text}
    if signal.samples.size == 1:
        request.notes.append("there is only one sample, too few to analyse.")
    elif found.complete and not signal.samples.any():
        request.notes.append("the signal is silent: every sample is zero.")
    found.warnings = [f"{file.name}: {note}" for note in dict.fromkeys(request.notes)]
    return replace(signal, name=signal.name or file.name, origin=found.origin)


def _check(request: Request) -> None:
    """Refuse arguments that make no sense, and put the others in one form."""
    unit, row, separator = request.time_unit, request.first_row, request.separator
    if request.decimal not in (None, ".", ","):
        raise ValueError(f'decimal must be "." or ",", not {request.decimal!r}.')
    if unit is not None and not seconds_in(str(unit)):
        raise ValueError(f"time_unit must be ns, us, ms, s, min, h or d, not {unit!r}.")
    if row is not None and whole(row, "first_row") < 1:
        raise ValueError(f"first_row must be 1 or more, not {row!r}.")
    if separator is not None and not re.fullmatch(r'[^\d"\r\n.+-]', str(separator)):
        raise ValueError(
            f'separator must be one character, such as ";" or "\\t", not {separator!r}.'
        )
    request.first_row = row and int(row)
    request.fs = None if request.fs is None else sample_rate(request.fs)
    request.start = _seconds(request.start, "start", 0.0)
    request.duration = _seconds(request.duration, "duration", math.inf)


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
