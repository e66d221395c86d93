"""What a check says, as text and in a notebook."""

from base64 import b64encode
from dataclasses import dataclass, field
from html import escape
from io import BytesIO
from typing import Any, Literal

import numpy as np
from matplotlib.figure import Figure

Status = Literal["correct", "not yet", "not attempted"]
_LOOKS = {
    "correct": ("✓", "#009E73"),
    "not yet": ("✗", "#D55E00"),
    "not attempted": ("○", "#777777"),
}


@dataclass(frozen=True, repr=False)
class Verdict:
    """The result of a check; true if the answer is correct."""

    title: str
    status: Status
    message: str
    _departure: tuple[Any, Any, Any] | None = field(default=None, compare=False)

    def __bool__(self) -> bool:
        return self.status == "correct"

    def __repr__(self) -> str:
        return f"{_LOOKS[self.status][0]} {self.title}: {self.status}. {self.message}"

    def _repr_html_(self) -> str:
        style = f"border-left: 4px solid {_LOOKS[self.status][1]}; padding: 0.4em 0.8em"
        picture = _picture(*self._departure) if self._departure else ""
        return f'<div style="{style}">{escape(repr(self))}{picture}</div>'


def _picture(got: Any, want: Any, wrong: Any) -> str:
    """Plot `got` with its `wrong` entries marked, and `want` unless it is None."""
    parts = {"Real part": np.real, "Imaginary part": np.imag}
    parts = parts if any(map(np.iscomplexobj, (got, want))) else {"Value": np.real}
    figure, at = Figure((6.4, 2), layout="constrained"), np.flatnonzero(wrong)
    dot = "." if got.size <= 64 else ""
    for i, (label, part) in enumerate(parts.items(), 1):
        ax = figure.add_subplot(1, len(parts), i, xlabel="Index", ylabel=label)
        if want is not None:
            ax.plot(part(want).ravel(), f"{dot}--", color="0.5", label="right")
        ax.plot(part(got).ravel(), f"C0{dot}-", label="yours")
        ax.plot(at, part(got).flat[at], "C1x", ms=7 if dot else 2, label="not right")
        ax.locator_params(axis="x", integer=True)
    figure.legend(handles=ax.lines, loc="outside upper right", ncols=3)
    figure.savefig(png := BytesIO(), format="png", dpi=120)
    alt = f"Plot of yours: {len(at)} of {got.size} values differ, from index {at[0]}."
    source = f"data:image/png;base64,{b64encode(png.getvalue()).decode()}"
    return f'<br><img alt="{alt}" width="560" src="{source}">'
