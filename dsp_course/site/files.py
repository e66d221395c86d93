"""Files named after their content, so that what repeats is stored once."""

import json
from hashlib import blake2s
from io import BytesIO
from pathlib import Path
from typing import Any

import soundfile

_PACK_BYTES = 100_000


def digest(data: bytes) -> str:
    return blake2s(data, digest_size=8).hexdigest()


class Files:
    """Writes into one folder. Each method returns the name that it chose."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        folder.mkdir(parents=True, exist_ok=True)

    def add(self, data: bytes, suffix: str) -> str:
        name = digest(data) + suffix
        (self._folder / name).write_bytes(data)
        return name

    def add_json(self, content: Any) -> str:
        return self.add(json.dumps(content, separators=(",", ":")).encode(), ".json")

    def add_sound(self, wav: bytes) -> str:
        """Store FLAC: a lossy format would change what some lectures listen for."""
        path = self._folder / f"{digest(wav)}.flac"
        if not path.exists():
            soundfile.write(path, *soundfile.read(BytesIO(wav), dtype="int16"))
        return path.name

    def size(self, name: str) -> int:
        return (self._folder / name).stat().st_size


class Packs:
    """Joins small pieces into files, of which a drag needs only a few."""

    def __init__(self, files: Files) -> None:
        self.names: list[str] = []
        self._files, self._open = files, bytearray()
        self._places: dict[bytes, tuple[int, int, int]] = {}

    def add(self, piece: bytes) -> tuple[int, int, int]:
        """Return the number of the piece's pack, and its start and end there."""
        if piece not in self._places:
            if len(self._open) + len(piece) > _PACK_BYTES:
                self.close()
            start = len(self._open)
            self._open += piece
            self._places[piece] = len(self.names), start, len(self._open)
        return self._places[piece]

    def close(self) -> None:
        """Write the pack that is open."""
        if self._open:
            self.names.append(self._files.add(bytes(self._open), ".bin"))
            self._open = bytearray()
