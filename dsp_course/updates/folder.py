"""Update a folder, in an order that loses nothing wherever it is interrupted."""

import time
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path

from ..copying import NOT_INCLUDED, course_files, without_solution_links, write_whole
from .cells import Notebook, parse, serialise
from .editions import Edition, known_editions, origin, record_of, remember, stamp
from .merging import merge
from .work import Piece, find_work


@dataclass
class Change:
    """One file's new content, and the work that it holds or has passed on."""

    name: str
    before: bytes | None
    after: bytes
    kept: Counter[str] = field(default_factory=Counter)
    moved: Counter[str] = field(default_factory=Counter)  # by where it went


class Copy:
    """A student's folder, compared with the installed course."""

    def __init__(self, course: Path, folder: Path) -> None:
        self.folder = folder
        self.files = dict(course_files(course))
        self.course: dict[str, Notebook] = {}
        for name, content in self.files.items():
            with suppress(ValueError):  # other files are only ever added
                notebook = parse(content)
                if notebook["cells"] and all("id" in c for c in notebook["cells"]):
                    self.course[name] = notebook
        self.edition = record_of(self.course)
        self.found: dict[str, bytes] = {}
        self.notebooks: dict[str, Notebook] = {}
        self.outdated: dict[str, Edition] = {}  # with the edition that each is from
        self.left_alone: dict[str, str] = {}  # with the reason
        known = known_editions(folder)
        for name, digests in self.edition.items():
            others = [e for e in known if stamp(e.get(name, {})) != stamp(digests)]
            self._look_at(name, [*others, self.edition])

    def _look_at(self, name: str, editions: list[Edition]) -> None:
        path = self.folder / name
        if path.is_symlink():
            self.left_alone[name] = "it is a link"
            return
        try:
            self.found[name] = path.read_bytes()
            notebook = parse(self.found[name])
        except FileNotFoundError:
            return
        except OSError as error:
            self.left_alone[name] = f"it cannot be read ({error.strerror})"
            return
        except ValueError:
            self.left_alone[name] = "it is damaged"
            return
        base = origin(name, notebook, editions)
        if base is None:
            self.left_alone[name] = "it holds none of the course's cells"
            return
        self.notebooks[name] = notebook
        if base is not self.edition:
            self.outdated[name] = base

    def remember(self) -> None:
        """Record the installed edition. Do so before handing out any of its files."""
        remember(self.edition, self.folder)

    def lacks_solutions(self) -> bool:
        """Whether it was made with ``--no-solutions``."""
        unlinked = any(NOT_INCLUDED in content for content in self.found.values())
        return unlinked and not (self.folder / "solutions").exists()

    def changes(self, *, solutions: bool) -> list[Change]:
        """What an update would write, in the order in which it must be written."""
        wanted = {
            name: content
            if solutions or name not in self.course
            else without_solution_links(content)
            for name, content in self.files.items()
            if (solutions or not name.startswith("solutions/"))
            and name not in self.left_alone
            and (name in self.course or not (self.folder / name).exists())
        }
        work = {
            name: find_work(name, self.notebooks[name], base, self.course)
            for name, base in self.outdated.items()
            if name in wanted
        }
        order = list(_receivers_first(list(wanted), work))
        for name, pieces in work.items():
            for piece in pieces:
                # Work leaves a notebook only for one that is safely written by then.
                if piece.home not in order[: order.index(name) + 1]:
                    piece.home, piece.anchor = name, None

        changes = []
        for name in order:
            own = work.get(name, [])
            others = [p for source in work if source != name for p in work[source]]
            change = self._change(name, wanted[name], own + others)
            if change:
                change.moved.update(p.home for p in own if p.home != name)
                changes.append(change)
        return changes

    def _change(self, name: str, fresh: bytes, work: list[Piece]) -> Change | None:
        change = Change(name, self.found.get(name), fresh)
        mine = self.notebooks.get(name)
        current = mine if name not in self.outdated else None
        if pieces := [piece for piece in work if piece.home == name]:
            start = current or parse(fresh)
            merged, change.kept = merge(name, start, self.edition[name], pieces)
            if mine:
                merged["metadata"] = mine["metadata"] | merged["metadata"]
            change.after = serialise(merged)
        return None if current and not change.kept else change

    def back_up(self, changes: list[Change]) -> Path | None:
        """Copy each file that will be replaced to a new folder, and return that."""
        old = {change.name: change.before for change in changes if change.before}
        if not old:
            return None
        (self.folder / "backup").mkdir(exist_ok=True)
        now = time.strftime("%Y-%m-%d_%H%M%S")
        for attempt in count(1):
            backup = self.folder / "backup" / (f"{now}_{attempt}".removesuffix("_1"))
            with suppress(FileExistsError):
                backup.mkdir()
                break
        for name, content in old.items():
            write_whole(backup / name, content)
        return backup

    def apply(self, change: Change) -> None:
        """Write one change, unless its file has been saved since it was read."""
        path = self.folder / change.name
        if (path.read_bytes() if path.exists() else None) != change.before:
            raise OSError(f"{change.name} was saved meanwhile; close it in JupyterLab")
        write_whole(path, change.after)


def _receivers_first(names: list[str], work: dict[str, list[Piece]]) -> Iterator[str]:
    """Each notebook after those that its work moves to, unless they form a ring."""
    waiting = {n: {piece.home for piece in work.get(n, [])} - {n} for n in names}
    while waiting:
        ready = (name for name, homes in waiting.items() if not homes & waiting.keys())
        name = next(ready, next(iter(waiting)))
        del waiting[name]
        yield name
