"""Open NumPy and MATLAB files as a table whose columns are arrays of one length."""

import io
import struct
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import numpy as np
import scipy

from ..request import Request, listing
from .step1_text import Source, check_unpacked, unpacked_size, unreadable

_MAX_COLUMNS = 1000
# Usual only as names of variables.
_SETTINGS = {"sr": "fs", "fsamp": "fs", "sfreq": "fs", "ts": "dt", "tinterval": "dt"}
_ADVICE = "save real numbers, in one or two dimensions, with numpy.save or as CSV."


@contextmanager
def open_arrays(file: Path, request: Request) -> Iterator[Source]:
    """Give the first rows as text, for the steps that guess, and the arrays too."""
    kind = request.found.kind
    damaged = f"it is damaged, or holds Python objects, which are not read: {_ADVICE}"
    with unreadable(damaged):
        size = {"npz": unpacked_size, "mat": _mat_size}.get(kind, lambda _: 0)(file)
    check_unpacked(size)
    with unreadable(damaged):
        everything = dict(_leaves("", _variables(file, kind)))
    numeric = {k: a for k, a in everything.items() if a.dtype.kind in "biuf"}
    single = {k: a.item() for k, a in numeric.items() if a.size == 1 and k}
    tables = {
        name: min(a, a.T, key=len).reshape(-1, max(a.shape))  # time on the longer axis
        for name, a in numeric.items()
        if a.size > 1 and a.ndim < 3 and a.size <= _MAX_COLUMNS * max(a.shape)
    }
    if not tables:
        held = [f"{k} {a.dtype} {a.shape}".strip() for k, a in everything.items()]
        raise ValueError(f"it holds no signal, only {listing(held)}: {_ADVICE}")
    longest = max(tables, key=lambda name: tables[name].shape[1])
    default = str(request.channel) if request.channel in tables else longest
    length = tables[request.pick_sheet([*tables], default)].shape[1]
    columns = {
        f"{name}_{i}" if name and len(table) > 1 else name or i: column
        for name, table in tables.items()
        for i, column in enumerate(table, 1)
        if len(column) == length
    }
    if request.sheet is not None and request.channel is None:
        chosen = str(request.found.sheet)  # it leads, so that it is the signal
        columns = {k: c for k, c in columns.items() if str(k) == chosen} | columns
    used = [*single, *(k for k, table in tables.items() if table.shape[1] == length)]
    unread = [k for k in everything if k not in used]
    request.found.origin["other arrays"] = listing(unread)
    if request.sheet is None and any(everything[k].dtype.kind != "U" for k in unread):
        request.notes.append(f"{listing(unread)}: not read; sheet picks an array.")
    leaves = {name.split(".")[-1]: value for name, value in single.items()}
    top = [f"# {_SETTINGS.get(k.lower(), k)} = {v!r}" for k, v in leaves.items()]
    top.append("\t".join(k if isinstance(k, str) else "" for k in columns))
    head = np.array([c[: min(1000, 50_000 // len(columns))] for c in columns.values()])
    rows = ["\t".join(map(repr, row)) for row in head.T.astype(float).tolist()]
    request.separator, request.decimal = "\t", "."
    request.first_row = max(request.first_row or 0, len(top) + 1)
    text = io.StringIO("\n".join([*top, *rows, ""]))
    yield Source(text, length, [*columns.values()], len(top))


def _variables(file: Path, kind: str) -> Any:
    if kind == "npy":
        return np.load(file, mmap_mode="r", allow_pickle=False)
    with file.open("rb") as stream:
        if kind == "mat":
            return scipy.io.loadmat(stream, simplify_cells=True)
        archive = np.load(stream, allow_pickle=False)
        arrays = dict.fromkeys(archive)
        for name in archive:
            with suppress(ValueError):  # pickled objects stay None
                arrays[name] = archive[name]
        return arrays


def _leaves(name: str, value: Any) -> Iterator[tuple[str, Any]]:
    """Every array, also those inside structures, under a dotted name."""
    fields = getattr(getattr(value, "dtype", None), "names", None)
    if isinstance(value, dict) or fields:
        for key in fields or value:
            if not key.startswith("__"):
                yield from _leaves(f"{name}.{key}".lstrip("."), value[key])
        return
    array = np.squeeze(np.array(None) if isinstance(value, list) else value)
    if array.ndim == 1 and array.dtype.kind in "mM":
        yield f"{name} time (s)".strip(), (array - array[0]) / np.timedelta64(1, "s")
    else:
        yield " ".join(name.split()), array


def _mat_size(file: Path) -> int:
    """The bytes in a MATLAB file once its variables are unpacked."""
    size = file.stat().st_size
    with file.open("rb") as stream:
        form = {b"IM": "<II", b"MI": ">II"}.get(stream.read(128)[126:])
        while form and len(start := stream.read(1024)) > 8:
            kind, length = struct.unpack_from(form, start)
            stream.seek(8 + length - len(start), io.SEEK_CUR)
            if kind == 15:  # compressed: its first eight bytes give its real length
                tag = zlib.decompressobj().decompress(start[8:], 8)
                size += struct.unpack(form, tag)[1] - length
    return size
