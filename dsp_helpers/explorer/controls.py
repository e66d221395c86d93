"""Sliders, dropdowns and checkboxes: each is a label and a list of positions."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from numbers import Integral, Real
from typing import Any, Literal

import numpy as np

_MOST_POSITIONS = 20_000


@dataclass(frozen=True)
class Control:
    """The values one argument can take, the text for each, and where it starts."""

    kind: Literal["slider", "dropdown", "checkbox"]
    label: str
    values: list[Any]
    texts: list[str]
    start: int
    play: float = 0.0

    def index(self, value: Any) -> int:
        """Return the position that gives `value`."""
        return _index(self.label, self.values, self.texts, value)


def slider(
    label: str,
    low: float | Iterable[Any],
    high: float | None = None,
    *,
    step: float | None = None,
    value: Any = None,
    play: float = 0.0,
) -> Control:
    """A slider from `low` to `high`, or over a list given in place of `low`.

    Whole-number ends give integers in steps of 1; others default to 100 steps.
    `play` adds a button that runs it from end to end in that many seconds.
    Put the unit in the label: `slider("Cutoff (Hz)", 100, 4000, step=50, value=800)`.
    """
    if not 0 <= play < math.inf:
        raise ValueError(f"Slider {label!r} needs play to be seconds, such as play=4.")
    if isinstance(low, Iterable):
        return replace(_control("slider", label, low, value), play=play)
    if high is None or not -math.inf < low < high < math.inf:
        raise ValueError(f"Slider {label!r} needs low < high, or a list of values.")
    whole_ends = isinstance(low, Integral) and isinstance(high, Integral)
    if step is None:
        step = 1 if whole_ends else (high - low) / 100
    if not (high - low) / _MOST_POSITIONS <= step <= high - low:
        raise ValueError(
            f"Slider {label!r} cannot move in steps of {step}: choose a step that "
            f"gives between 2 and {_MOST_POSITIONS} positions."
        )
    values = [low + i * step for i in range(int((high - low) / step + 1e-9) + 1)]
    if not all(isinstance(v, Integral) for v in values):
        digits = 9 - math.floor(math.log10(step))
        values = [round(float(v), digits) + 0.0 for v in values]
    return replace(_control("slider", label, values, value), play=play)


def dropdown(label: str, options: Iterable[Any], *, value: Any = None) -> Control:
    """A menu of `options`. With a dict it shows the keys and passes on the values."""
    return _control("dropdown", label, options, value)


def checkbox(label: str, *, value: bool = False) -> Control:
    """A box to tick."""
    return Control("checkbox", label, [False, True], ["off", "on"], int(bool(value)))


def _control(
    kind: Literal["slider", "dropdown"], label: str, options: Iterable[Any], value: Any
) -> Control:
    if isinstance(options, Mapping):
        values, texts = list(options.values()), [str(key) for key in options]
    else:
        values = [v.item() if isinstance(v, np.generic) else v for v in options]
        texts = _texts(values)
    if not values or len(set(texts)) < len(texts):
        raise ValueError(f"Control {label!r} needs one or more options, all different.")
    start = 0 if value is None else _index(label, values, texts, value)
    return Control(kind, label, values, texts, start)


def _texts(values: list[Any]) -> list[str]:
    """Write floats with a common number of decimals where a few are enough."""
    if not all(isinstance(v, float) for v in values):
        return [str(v) for v in values]
    for decimals in range(7):
        if all(math.isclose(round(v, decimals), v) and abs(v) < 1e7 for v in values):
            return [f"{v:.{decimals}f}" for v in values]
    spellings = ([f"{v:.{digits}g}" for v in values] for digits in range(4, 18))
    return next(s for s in spellings if len(set(s)) == len(set(values)))


def _index(label: str, values: list[Any], texts: list[str], value: Any) -> int:
    for i, candidate in enumerate(values):
        if isinstance(value, Real) and isinstance(candidate, Real):
            if math.isclose(candidate, value):
                return i
        elif candidate is value or (
            isinstance(value, str | tuple)
            and type(candidate) is type(value)
            and candidate == value
        ):
            return i
    if isinstance(value, str) and value in texts:
        return texts.index(value)
    offered = texts if len(texts) <= 8 else [*texts[:3], "…", texts[-1]]
    raise ValueError(
        f"Control {label!r} has no position {value!r}: "
        f"choose from {', '.join(offered)}."
    )
