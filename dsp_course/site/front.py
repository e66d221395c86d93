"""The front page: a live explorer, and the contents by part."""

from collections.abc import Iterable

TITLE = "Fourier analysis and digital filters"
# Each part runs from this lecture up to the next part.
PARTS = {
    "00": "Introduction",
    "01": "I · The DFT",
    "05": "II · The FFT",
    "07": "III · Windowing",
    "10": "IV · Filters",
    "14": "V · Continuous time",
    "17": "Lab",
}
_OPENING = """\
Which notes are in a bell? Press **Inside the band** to listen, and drag the green band
from peak to peak.

{explorer}

This is a course for second-year engineering students. Every lecture has pictures to
drag, and questions that explain each answer. There is nothing to install:
[start here](00_start_here.md).

Each lecture links to its notebook, where the code exercises check your answers. To run
one, [install the course](docs/installing.md) or [use Colab](docs/site.md#colab), for
which the course's package is here as <a href="{wheel}" download>a wheel</a>.

## Contents
"""


def front_page(explorer: str, wheel: str, pages: Iterable[str]) -> str:
    """Return the page's Markdown, given the explorer's HTML and what to list."""
    groups: dict[str, list[str]] = {
        caption: [] for caption in [*PARTS.values(), "Reference", "Solutions", "Manual"]
    }
    for page in pages:
        groups[_group(page)].append(page)
    trees = (
        f"```{{toctree}}\n:caption: {caption}\n:maxdepth: 1\n\n"
        + "\n".join(members)
        + "\n```"
        for caption, members in groups.items()
        if members
    )
    opening = _OPENING.format(explorer=explorer, wheel=wheel)
    return "\n\n".join([f"# {TITLE}", opening, *trees])


def solutions_page() -> str:
    return (
        "# Worked solutions\n\nTry each exercise before you read its answer.\n\n"
        "```{toctree}\n:maxdepth: 1\n:glob:\n\n*\n```\n"
    )


def _group(page: str) -> str:
    if page[0].isdigit():
        return PARTS[max(first for first in PARTS if first <= page)]
    folder = page.partition("/")[0]
    return {"solutions": "Solutions", "docs": "Manual"}.get(folder, "Reference")
