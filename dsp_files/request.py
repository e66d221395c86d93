"""What the caller asked for, and what was found while answering."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from numbers import Integral
from typing import Any

from .preview import Preview

BRIEF_ROWS = 2000  # of a longer table, a preview reads only the start


@dataclass
class Request:
    """The arguments of `load_signal`; `notes` become its warnings."""

    fs: float | None = None
    channel: int | str | None = None
    start: Any = None
    duration: Any = None
    time_column: int | str | None = None
    time_unit: str | None = None
    decimal: str | None = None
    sheet: int | str | None = None
    first_row: int | None = None
    separator: str | None = None
    brief: bool = field(default=False, init=False)  # for a preview
    notes: list[str] = field(default_factory=list, init=False)
    found: Preview = field(default_factory=Preview, init=False)

    def pick_sheet(self, names: list[str], default: str) -> str:
        """The sheet or array that was asked for, or else `default`."""
        self.found.sheets = tuple(names)
        if self.sheet is not None:
            default = names[pick(self.sheet, "sheet", names)]
        self.found.sheet = default
        label = "sheet" if self.found.kind == "xlsx" else "array"
        self.found.origin[label] = default and repr(default)
        return default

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
    known = ", ".join(f"{i} or {name!r}" for i, name in enumerate(names[:20]))
    raise ValueError(f"{argument}={choice!r} is not among the choices: {known}.")


def listing(names: Iterable[str], but: str | None = None) -> str:
    """The names in quotes, except one; a long list is cut short."""
    shown = [repr(name) for name in names if name != but]
    return ", ".join(shown[:20]) + f" and {len(shown) - 20} more" * (len(shown) > 20)


def count(number: int, noun: str) -> str:
    """'1 row was' or '2 rows were'."""
    return f"1 {noun} was" if number == 1 else f"{number:,} {noun}s were"
