"""Copy the installed course to a student's folder without overwriting their work."""

import os
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

# A Markdown link into solutions/, as it stands in a notebook's JSON.
_SOLUTION_LINK = re.compile(rb"\[([^\[\]\n]*)\]\((?:\./)?solutions(?:/[^)\n]*)?\)")
NOT_INCLUDED = b" (not included in this copy)"


@dataclass
class Report:
    """What a copy did, as paths relative to the folder."""

    written: list[str] = field(default_factory=list)
    different: list[str] = field(default_factory=list)


def installed_course() -> Path:
    """The folder of notebooks: inside the package in a wheel, beside it in a clone."""
    package = Path(__file__).resolve().parent
    shipped = package / "notebooks"
    return shipped if shipped.is_dir() else package.parent / "notebooks"


def course_files(course: Path) -> Iterator[tuple[str, bytes]]:
    """The path within ``course``, and the content, of each file to hand out."""
    for source in sorted(course.rglob("*")):
        name = source.relative_to(course)
        hidden = any(part.startswith((".", "__")) for part in name.parts)
        if source.is_file() and not hidden:
            yield name.as_posix(), source.read_bytes()


def without_solution_links(notebook: bytes) -> bytes:
    """Turn the links into solutions/ to plain text."""
    return _SOLUTION_LINK.sub(rb"\1" + NOT_INCLUDED, notebook)


def copy_course(course: Path, folder: Path, *, solutions: bool = True) -> Report:
    """Add the files of ``course`` that ``folder`` lacks, and list those that differ.

    Without ``solutions``, links to them become plain text. A later copy with
    ``solutions`` puts the links back in the lectures that are otherwise untouched.
    """
    report = Report()
    folder.mkdir(parents=True, exist_ok=True)
    for name, original in course_files(course):
        if name.startswith("solutions/") and not solutions:
            continue
        is_notebook = name.endswith(".ipynb")
        unlinked = without_solution_links(original) if is_notebook else original
        wanted = original if solutions else unlinked

        target = folder / name
        if target.exists() or target.is_symlink():
            present = target.read_bytes() if target.is_file() else None
            if present in (wanted, original):
                continue
            if present != unlinked:
                report.different.append(name)
                continue
        write_whole(target, wanted)
        report.written.append(name)
    return report


def write_whole(target: Path, content: bytes) -> None:
    """Write all or nothing: half a notebook would pass for a student's own changes."""
    target.parent.mkdir(parents=True, exist_ok=True)
    partial = target.with_name(f".{target.name}.{os.getpid()}.partial")
    try:
        partial.write_bytes(content)
        with partial.open("r+b") as file:
            os.fsync(file.fileno())  # or a power cut could leave an empty file
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)
