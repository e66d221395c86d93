"""Samples together with their rate."""

from dataclasses import dataclass, field

import numpy as np

from .validate import Floats


@dataclass(frozen=True, eq=False, repr=False)
class Signal:
    """Evenly spaced `samples` taken `fs` times a second.

    `name` and `unit` describe the samples, `channels` names all that the source
    file offers, and `credit` says who made a shipped recording. `origin` says what
    `load_signal` chose and what it left, and is printed with the signal.
    """

    samples: Floats
    fs: float
    name: str = ""
    unit: str = ""
    channels: tuple[str, ...] = ()
    credit: str = ""
    origin: dict[str, str] = field(default_factory=dict, kw_only=True)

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
        origin = "".join(f"\n  {what}: {text}" for what, text in self.origin.items())
        return f"<Signal{name}: {len(self.samples)} samples at {self.fs:g} Hz{origin}>"
