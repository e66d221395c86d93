"""Read the part of a notebook that holds its exercises."""

from pathlib import Path

import nbformat

from .notebooks import EXERCISES_TAG


def exercise_cells(path: Path) -> list[str]:
    """Return the source of the cell that imports the checks, and of the code after."""
    code = [c for c in nbformat.read(path, 4).cells if c.cell_type == "code"]
    tagged = [EXERCISES_TAG in cell.metadata.get("tags", []) for cell in code]
    return [cell.source for cell in code[tagged.index(True) :]] if any(tagged) else []
