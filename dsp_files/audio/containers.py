"""Find the audio in a file: behind tags, past a stale length, in chained streams."""

import io
import mmap
import re
from itertools import pairwise
from typing import Any, BinaryIO

# FFmpeg's name for the container, how the file begins, and its usual endings.
AUDIO = {
    "wav": (rb"(RIF[FX]|RF64|BW64)....WAVE", ".wav"),
    "w64": (rb"riff\x2e\x91", ".w64 .wav"),
    "flac": (rb"fLaC", ".flac"),
    "ogg": (rb"OggS\0", ".ogg .oga .opus"),
    "aiff": (rb"FORM....AIF", ".aif .aiff .aifc"),
    "au": (rb"\.snd\0", ".au"),
    "caf": (rb"caff\0", ".caf"),
    "mp4": (rb"....ftyp", ".m4a .mp4 .mov .3gp .aac"),
    "webm": (rb"\x1a\x45\xdf\xa3", ".webm .mka .mkv"),
    "aac": (rb"\xff[\xf0\xf1\xf8\xf9]", ".aac"),
    "mp3": (rb"\xff[\xe2\xe3\xf2-\xf5\xfa-\xfd]", ".mp3"),
}
# What may follow a WAV file's samples: padding, a tag, or a chunk under 16 MB.
_TRAILER = re.compile(
    rb"(?s)(\0{,4096}|.{,7})\Z|\0?(TAG|ID3|APETAG|[A-Za-z_][\w ]{3}...\0)"
)


class _Draft(mmap.mmap):
    """A file in memory, with changes that are never written back."""

    def seek(self, offset: int, whence: int = 0) -> int:  # type: ignore[override]
        """Stop at the ends: decoders seek beyond them, which mmap refuses."""
        target = offset + (0, self.tell(), len(self))[whence]
        super().seek(min(max(target, 0), len(self)))
        return self.tell()


def tag_length(stream: BinaryIO) -> int:
    """The bytes that ID3 tags, with any footer and padding, take at the start."""
    end = 0
    while tag := re.match(rb"(?s)(\0*)ID3[\2-\4].(.)(....)", head := stream.read(4096)):
        size = sum(byte << 7 * i for i, byte in enumerate(reversed(tag[3])))
        end = stream.seek(end + tag.end() + size + 10 * bool(tag[2][0] & 16))
    padding = len(head) - len(head.lstrip(b"\0"))
    return end + padding if end and b"ftyp" not in head[:8] else end


def recordings(stream: BinaryIO, kind: str, notes: list[str]) -> list[Any]:
    """A stream for each recording in the file; none if it can be read as it is."""
    start = 0 if kind == "mp3" else tag_length(stream)
    if kind != "ogg" and not start:
        return _with_true_length(stream, notes)
    data, starts = _Draft(stream.fileno(), 0, access=mmap.ACCESS_COPY), [start]
    if kind == "ogg":  # streams that begin on consecutive pages play together
        firsts = (page.start() for page in re.finditer(b"OggS\0\2", data))
        starts += [p for p in firsts if p > start and _follows_audio(data, p)]
    spans = pairwise([*starts, len(data)]) if any(starts) else []
    return [io.BytesIO(data[a:b]) for a, b in spans]


def _follows_audio(data: mmap.mmap, page: int) -> bool:
    return data[data.rfind(b"OggS\0", 0, page) + 5] != 2


def _with_true_length(stream: BinaryIO, notes: list[str]) -> list[_Draft]:
    """Count in the samples that a recorder wrote after it last updated a WAV header."""
    size, start, end = stream.seek(0, io.SEEK_END), 0, 12
    stream.seek(0)
    chunk = stream.read(4)
    while chunk[:4] != b"data" and end < size and (start or chunk == b"RIFF"):
        start = stream.seek(end + end % 2) + 8
        chunk = stream.read(8)
        end = start + int.from_bytes(chunk[4:], "little")
    stream.seek(end)
    after, extra = stream.read(8192), f"{size - end:,} bytes"
    if chunk[:4] != b"data" or (b"WAVEfmt" not in after and _TRAILER.match(after)):
        return []
    if b"WAVEfmt" in after or size >= 2**32:
        notes.append(f"{extra} after its stated end were not read: export it again.")
        return []
    notes.append(f"its header understates its length; {extra} more were read as audio.")
    data = _Draft(stream.fileno(), 0, access=mmap.ACCESS_COPY)
    data[4:8] = (size - 8).to_bytes(4, "little")
    data[start - 4 : start] = (size - start).to_bytes(4, "little")
    return [data]
