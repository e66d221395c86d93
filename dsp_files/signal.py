"""Samples together with their rate."""

from dataclasses import dataclass

import numpy as np

from .validate import Floats


@dataclass(frozen=True, eq=False, repr=False)
class Signal:
    """Evenly spaced `samples` taken `fs` times a second.

    `name` and `unit` describe the samples, `channels` names all that the source
    file offers, and `credit` says who made a shipped recording.
    """

    samples: Floats
    fs: float
    name: str = ""
    unit: str = ""
    channels: tuple[str, ...] = ()
    credit: str = ""

    @property
    def t(self) -> Floats:
        """The time of each sample in seconds, counted from the first."""
        return np.arange(len(self.samples), dtype=np.float64) / self.fs

    @property
    def duration(self) -> float:
        """The length in seconds."""
        return len(self.samples) / self.fs

    def __repr__(self) -> str:
        name = f" {self.name!r}" if self.name else ""
        return f"<Signal{name}: {len(self.samples)} samples at {self.fs:g} Hz>"
