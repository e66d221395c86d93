"""What the caller asked for, and the warnings gathered while answering."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from numbers import Integral


@dataclass
class Request:
    """The arguments of `load_signal`; `notes` become its warnings."""

    fs: float | None
    channel: int | str | None
    start: float
    duration: float
    time_column: int | str | None
    time_unit: str | None
    decimal: str | None
    sheet: int | str | None
    notes: list[str] = field(default_factory=list)

    def span(self, fs: float, offset: float = 0.0) -> tuple[int, int]:
        """First and one-past-last sample wanted, if sample 0 is at `offset` s."""
        first, last = (
            round(min(max((seconds - offset) * fs, 0), 2**62))
            for seconds in (self.start, self.start + self.duration)
        )
        return first, last

    def nothing_there(self) -> ValueError:
        """The error for a span that holds no samples."""
        if self.start == 0 and self.duration == math.inf:
            return ValueError("it holds no samples: record or export it again.")
        return ValueError(
            f"no samples lie between {self.start:g} s and "
            f"{self.start + self.duration:g} s: pass an earlier start or a longer "
            "duration, in seconds from the first sample."
        )


def too_large(size: str, limit: str, seconds: float) -> ValueError:
    """The error for input over a limit, of which `seconds` would fit."""
    part = float(f"{seconds / 10:.1g}")
    return ValueError(
        f"it is too large to load at once ({size}; the limit is {limit}): load a "
        f"part, for example start=0, duration={part:g} (in seconds)."
    )


def pick(choice: object, argument: str, *spellings: Sequence[str]) -> int:
    """Find `choice`, an index or a name, in parallel lists of names."""
    names = spellings[0]
    if isinstance(choice, str):
        for fold in (str, lambda text: "".join(text.casefold().split())):
            for spelling in spellings:
                found = [i for i, s in enumerate(spelling) if fold(s) == fold(choice)]
                if len(found) == 1:
                    return found[0]
    elif isinstance(choice, Integral) and -len(names) <= int(choice) < len(names):
        return int(choice) % len(names)
    listing = ", ".join(f"{i} or {name!r}" for i, name in enumerate(names[:20]))
    raise ValueError(f"{argument}={choice!r} is not among the choices: {listing}.")


def count(number: int, noun: str) -> str:
    """'1 row was' or '2 rows were'."""
    return f"1 {noun} was" if number == 1 else f"{number:,} {noun}s were"
