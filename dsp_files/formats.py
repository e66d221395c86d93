"""Tell a file's format from its content, and name the formats that are not read."""

import re
from pathlib import Path

from .audio.containers import AUDIO, tag_length

# A format's name, how its files begin, and their usual endings.
_READ = {
    **AUDIO,
    "npy": (rb"\x93NUMPY", ".npy"),
    "npz": (rb"PK\x03\x04.{26}[^\0-\x1f]*\.npy", ".npz"),
    "xlsx": (rb"PK\x03\x04", ".xlsx"),
    "mat": (rb"MATLAB \d\.\d MAT", ".mat"),
    "text": (rb"", ".csv .tsv"),
}
_ENDINGS = " ".join([".xls", *(endings for _, endings in _READ.values())]).split()
_NOT_READ = {
    rb"\xd0\xcf\x11\xe0": "an old xls or a locked workbook: save it as xlsx or CSV",
    rb"PK\x03\x04.{26}mimetype": "an OpenDocument file: save the table as xlsx or CSV",
    rb"MATLAB 7\.3": "a MATLAB 7.3 file: save it again with the option -v7, or as CSV",
    rb"\x89HDF|CDF[\1\2\5]": "binary HDF5 or NetCDF: export the signal as CSV or npy",
    rb"TDSm": "binary TDMS: export the channel as CSV or xlsx",
    rb"0 {7}.{160}(\d\d\.\d\d\.\d\d){2}": "binary EDF: export the channel as CSV",
    rb"PAR1\x15|SQLite format": "a binary database: export the table as CSV",
    rb"\x80[\2\3][\](}c]|\x80[\4\5]\x95": "a Python pickle: export it with numpy.save",
    rb"\x1f\x8b\x08|7z\xbc\xaf|Rar!|BZh\d1|\xfd7zXZ": "a binary archive: unpack it",
    rb"%PDF-|\x89PNG|\xff\xd8\xff": "a PDF or a picture: export the numbers as CSV",
}


def identify(file: Path, notes: list[str]) -> str:
    """The name of the file's format, with a note if its ending suggests another."""
    with file.open("rb") as stream:
        stream.seek(tagged := tag_length(stream))
        magic = stream.read(256)
    if not (magic or tagged):
        raise ValueError("the file is empty: record, export or copy it again.")
    for start, advice in _NOT_READ.items():
        if re.match(start, magic, re.S):
            raise ValueError(f"it is {advice}.")
    kind = next(k for k, (start, _) in _READ.items() if re.match(start, magic, re.S))
    suffix = file.suffix.lower()
    if tagged and kind not in AUDIO:
        kind = "mp3"  # its first frame may start anywhere
    elif suffix == ".mat" and b"\0" in magic[:4]:
        kind = "mat"  # version 4 has no signature
    if suffix in _ENDINGS and suffix not in _READ[kind][1].split():
        notes.append(f"despite the ending {suffix}, it holds {kind}, and was read so.")
    return kind
