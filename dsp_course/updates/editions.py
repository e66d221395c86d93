"""What each edition of the course held: without that, an edit looks like a correction.

A copy keeps a record of each edition that it has met. The first release kept none, so
its record, made by `record_of` from commit 99c65cc, is in first_edition.json.
"""

import json
from contextlib import suppress
from itertools import pairwise
from pathlib import Path

from ..copying import write_whole
from .cells import Notebook, digest, fingerprint

Digests = dict[str, str]  # of one notebook, by cell id, in order
Edition = dict[str, Digests]  # by the notebook's path in the course

FIRST = Path(__file__).with_name("first_edition.json")
RECORDS = ".dsp-course"  # in a copy
STAMP = "dsp_course_edition"  # in the metadata of a notebook that holds carried work


def record_of(notebooks: dict[str, Notebook]) -> Edition:
    """The record of the edition that is made of these notebooks."""
    return {
        name: {cell["id"]: digest(cell) for cell in notebook["cells"]}
        for name, notebook in notebooks.items()
    }


def stamp(digests: Digests) -> str:
    """Names one edition of one notebook."""
    return fingerprint(list(digests.items()))


def remember(edition: Edition, folder: Path) -> None:
    """Add an edition to the records of a copy."""
    record = json.dumps(edition)
    path = folder / RECORDS / f"{fingerprint(record)}.json"
    if edition and not (path.is_file() and path.read_bytes() == record.encode()):
        write_whole(path, record.encode())


def known_editions(folder: Path) -> list[Edition]:
    """The first edition, and those whose records in ``folder`` are whole."""
    editions = [json.loads(FIRST.read_bytes())]
    for path in sorted(folder.glob(f"{RECORDS}/*.json")):
        with suppress(OSError, ValueError):
            record = path.read_text(encoding="utf-8")
            if fingerprint(record) == path.stem:
                editions.append(json.loads(record))
    return editions


def origin(name: str, notebook: Notebook, editions: list[Edition]) -> Edition | None:
    """The edition that a student's notebook comes from; None if it is like none.

    The notebook itself decides, since an old one may be put back at any time. Of two
    that fit equally the earlier in the list wins, so that no correction is missed.
    """
    candidates = [edition for edition in editions if name in edition]
    for edition in candidates:
        if stamp(edition[name]) == notebook["metadata"].get(STAMP):
            return edition
    ids = [cell.get("id") for cell in notebook["cells"]]
    digests = set(map(digest, notebook["cells"]))

    def fit(edition: Edition) -> tuple[int, int, int]:
        cells = edition[name]
        shared = sum((key in ids) + (value in digests) for key, value in cells.items())
        return shared, -len(cells), len(set(pairwise(cells)) & set(pairwise(ids)))

    best = max(candidates, key=fit, default=None)
    return best if best and fit(best)[0] else None
