"""Find a student's work in an old notebook, and where each piece of it belongs."""

from dataclasses import dataclass
from pathlib import PurePosixPath

from .cells import Cell, Notebook, digest, exercises, heading, text
from .editions import Digests, Edition

END_ID = "kept-from-earlier-edition"  # the heading over work that has no place


@dataclass
class Piece:
    """A cell that a student added or changed."""

    cell: Cell
    source: str  # the notebook that it was in
    section: str  # the heading that it was under
    given: str | None  # the digest of the course's cell, if this is a change to one
    home: str  # the notebook that it goes to
    anchor: str | None  # the id of the cell there that it changes or follows


def find_work(
    name: str, notebook: Notebook, base: Edition, course: dict[str, Notebook]
) -> list[Piece]:
    """The work in a notebook of the edition ``base``, placed in ``course``."""
    given = base[name]
    places = _places(name, base, course)
    family = [name, *sorted({home for home, _ in places.values()} - {name})]
    answers: dict[str, tuple[str, str]] = {}
    for home in family:
        for cell in course[home]["cells"]:
            for exercise in exercises(cell):
                answers.setdefault(exercise, (home, cell["id"]))

    cells = [cell for cell in notebook["cells"] if text(cell).strip()]
    ids = _course_ids(cells, given)
    pieces = []
    nowhere = (name, None)
    place: tuple[str, str | None] = (name, course[name]["cells"][0]["id"])
    section = ""
    for index, (cell, key) in enumerate(zip(cells, ids, strict=True)):
        if key is not None:
            section = heading(cell) or section
            if key in places:
                place = places[key][0], key
            elif heading(cell):  # what follows was about a section that has gone
                place = nowhere
            corrected = places[key][1] if key in places else None
            if digest(cell) not in (given[key], corrected and digest(corrected)):
                where = place if corrected else nowhere
                pieces.append(Piece(cell, name, section, given[key], *where))
        elif cell.get("id") == END_ID and cell["metadata"].get(END_ID) == digest(cell):
            place, section = nowhere, ""
        else:
            where = place
            # Code that checks an exercise, or leads up to an answer, goes with it.
            following = next(filter(None, ids[index:]), "")
            if following in places and exercises(places[following][1]):
                home, stub = places[following]
                if home != where[0] or where[1] is None:
                    there = course[home]["cells"]
                    where = home, there[there.index(stub) - 1]["id"]
            for exercise in exercises(cell)[:1]:
                answer = answers.get(exercise, where)
                if answer[0] != where[0] or where[1] is None:
                    where = answer
            pieces.append(Piece(cell, name, section, None, *where))
    return pieces


def _course_ids(cells: list[Cell], given: Digests) -> list[str | None]:
    """Each cell's id in its edition, or None for a cell of the student's own.

    Cutting and pasting, and some editors, renew ids; then the text tells.
    """
    missing = dict(given)
    ids = [c["id"] if missing.pop(c.get("id", ""), None) else None for c in cells]
    for index, cell in enumerate(cells):
        if ids[index] is None:
            wanted = digest(cell)
            ids[index] = key = next((k for k in missing if missing[k] == wanted), None)
            missing.pop(key or "", None)
    return ids


def _places(
    name: str, base: Edition, course: dict[str, Notebook]
) -> dict[str, tuple[str, Cell]]:
    """For each cell of the old notebook that survives: its notebook, and the cell.

    An id is unique only in one notebook. A cell that has left its own is taken to be
    in the neighbour that gained it, and if several did, in the one that gained most.
    """
    gains = {
        other: {
            cell["id"]: (other, cell)
            for cell in notebook["cells"]
            if cell["id"] in base[name]
            and (other == name or cell["id"] not in base.get(other, {}))
        }
        for other, notebook in course.items()
        if PurePosixPath(other).parent == PurePosixPath(name).parent
    }
    places: dict[str, tuple[str, Cell]] = {}
    for other in sorted(gains, key=lambda other: (other == name, len(gains[other]))):
        places |= gains[other]
    return places
