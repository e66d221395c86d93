"""Copy the installed course to a student's folder without overwriting their work."""

import re
from dataclasses import dataclass, field
from pathlib import Path

# A Markdown link into solutions/, as it stands in a notebook's JSON.
_SOLUTION_LINK = re.compile(rb"\[([^\[\]\n]*)\]\((?:\./)?solutions(?:/[^)\n]*)?\)")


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


def copy_course(course: Path, folder: Path, *, solutions: bool = True) -> Report:
    """Add the files of ``course`` that ``folder`` lacks, and list those that differ.

    Without ``solutions``, links to them become plain text. A later copy with
    ``solutions`` puts the links back in the lectures that are otherwise untouched.
    """
    report = Report()
    folder.mkdir(parents=True, exist_ok=True)
    for source in sorted(course.rglob("*")):
        name = source.relative_to(course)
        hidden = any(part.startswith((".", "__")) for part in name.parts)
        unwanted = name.parts[0] == "solutions" and not solutions
        if hidden or unwanted or not source.is_file():
            continue
        original = unlinked = source.read_bytes()
        if source.suffix == ".ipynb":
            unlinked = _SOLUTION_LINK.sub(rb"\1 (not included in this copy)", original)
        wanted = original if solutions else unlinked

        target = folder / name
        if target.exists() or target.is_symlink():
            present = target.read_bytes() if target.is_file() else None
            if present in (wanted, original):
                continue
            if present != unlinked:
                report.different.append(name.as_posix())
                continue
        _write_whole(target, wanted)
        report.written.append(name.as_posix())
    return report


def _write_whole(target: Path, content: bytes) -> None:
    """Write all or nothing: half a notebook would pass for a student's own changes."""
    target.parent.mkdir(parents=True, exist_ok=True)
    partial = target.with_name(f".{target.name}.partial")
    try:
        partial.write_bytes(content)
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)
