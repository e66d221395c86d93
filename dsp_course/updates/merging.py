"""Put a student's work into a notebook of the new edition."""

import re
from collections import Counter, defaultdict

from .cells import Cell, Notebook, digest, exercises, fingerprint, text
from .editions import STAMP, Digests, stamp
from .work import END_ID, Piece

# A cell magic: the code below it stays as typed, and does not run.
NOT_RUN = "%%script echo Not run. Delete this line to run your version.\n"
END = (
    "## Your work from an earlier edition\n\n"
    "The update found no place in this lecture for the cells below. Their code may "
    "need variables that the lecture no longer has. Your old notebook is whole, in the "
    "`backup` folder."
)


def merge(
    name: str, notebook: Notebook, fresh: Digests, pieces: list[Piece]
) -> tuple[Notebook, Counter[str]]:
    """Return ``notebook`` with the pieces in it, and a count of what became of them.

    ``fresh`` is its record in the new edition. It may hold work already, which stays.
    """
    cells: list[Cell] = list(notebook["cells"])
    position = {cell.get("id"): index for index, cell in enumerate(cells)}
    present = set(map(digest, cells))
    after: dict[int, list[Cell]] = defaultdict(list)
    end: list[Cell] = []
    done: Counter[str] = Counter()
    section = ""

    for piece in pieces:
        cell = piece.cell
        if piece.source != name and present & {digest(cell), digest(_not_run(cell))}:
            continue  # it came in a run that was interrupted
        if piece.anchor is None or piece.anchor not in position:
            if piece.section and piece.section != section:
                end.append(_note(f"*This was under “{piece.section}”.*"))
            section = piece.section
            end.append(_not_run(cell) if piece.given else _may_fail(cell))
            done["end"] += 1
            continue

        index = position[piece.anchor]
        there = cells[index]
        untouched = digest(there) == fresh[piece.anchor]
        checks = exercises(there if untouched else cell)
        answer = bool(checks) and not name.startswith("solutions/")
        if not piece.given:
            after[index].append(_may_fail(cell))
            done["added"] += 1
        elif untouched and (answer or piece.given == fresh[piece.anchor]):
            cells[index] = cell | {"id": piece.anchor}
            if piece.given != fresh[piece.anchor]:
                said = "This exercise has changed. Check your answer above against"
                code = f"```python\n{text(there)}\n```"
                after[index].append(_note(f"*{said} its new outline:*\n\n{code}"))
            done["answer" if answer else "changed"] += 1
        elif answer:
            after[index] += [_note("*Your answer from an earlier edition:*"), cell]
            done["answer"] += 1
        else:
            said = "*The cell above has changed. Your version of the earlier one:*"
            after[index] += [_note(said), _not_run(cell)]
            done["beside"] += 1

    if end and END_ID not in position:
        title = _note(END) | {"id": END_ID}
        title["metadata"][END_ID] = digest(title)  # an edited title counts as work
        end.insert(0, title)
    after[len(cells) - 1] += end
    kept: set[str] = set()
    cells = [_with_free_id(cell, kept) for cell in cells]
    taken = kept | set(fresh)
    merged = []
    for index, cell in enumerate(cells):
        merged += [cell, *(_with_free_id(extra, taken) for extra in after[index])]
    return notebook | {
        "cells": merged,
        "metadata": notebook["metadata"] | {STAMP: stamp(fresh)},
        "nbformat_minor": 5,  # the first with cell ids
    }, done


def _note(markdown: str) -> Cell:
    return {
        "cell_type": "markdown",
        "metadata": {"slideshow": {"slide_type": "skip"}},
        "source": markdown.splitlines(keepends=True),
    }


def _not_run(cell: Cell) -> Cell:
    """An old version of the lecture's code would undo the correction if it ran."""
    if cell["cell_type"] != "code":
        return cell
    return cell | {"source": (NOT_RUN + text(cell)).splitlines(keepends=True)}


def _may_fail(cell: Cell) -> Cell:
    """Added code may use a variable that has gone; with this tag, Run All goes on."""
    tags = cell["metadata"].get("tags", [])
    if cell["cell_type"] != "code" or "raises-exception" in tags:
        return cell
    return cell | {"metadata": cell["metadata"] | {"tags": [*tags, "raises-exception"]}}


def _with_free_id(cell: Cell, taken: set[str]) -> Cell:
    """The cell with a valid id that is not in ``taken``, to which it is added."""
    key = cell.get("id", "")
    while key in taken or not re.fullmatch(r"[A-Za-z0-9_-]{1,64}", key):
        key = fingerprint([key, text(cell)])
    taken.add(key)
    return cell | {"id": key}
