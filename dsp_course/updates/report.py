"""Run ``--update``, and say what it does as it goes."""

import sys
from pathlib import Path

from .folder import Change, Copy

KEPT = {
    "answer": "{} answer{s}",
    "added": "{} added cell{s}",
    "changed": "{} changed cell{s}",
    "beside": "{} changed cell{s} below the corrected one{s}",
    "end": "{} cell{s} in a section at the end",
}
RELOAD = (
    "If one of these is open in JupyterLab, the tab still shows the old edition:\n"
    "choose File > Reload Notebook from Disk. If it has unsaved work, save it instead\n"
    "(choose Overwrite), close it and update again."
)


def update(course: Path, folder: Path, *, solutions: bool) -> int:
    """Bring the copy in ``folder`` up to date, and return an exit status."""
    if folder.exists() and folder.samefile(course):
        return _stop(
            f"{folder} is the installed course itself. Update a clone with git pull; "
            "if you have worked in it, see docs/troubleshooting.md first."
        )
    try:
        copy = Copy(course, folder)
        if not copy.found:
            return _stop(
                f"there is no copy of the course in {folder}. Name the folder that "
                "holds your lectures, or leave out --update to make a copy."
            )
        changes = copy.changes(solutions=solutions and not copy.lacks_solutions())
        copy.remember()
        backup = copy.back_up(changes)
        if backup:
            print(f"The old files are kept whole in {backup}")
        for change in changes:
            copy.apply(change)
            print(f"  {change.name}: {_describe(change)}", flush=True)
    except (OSError, KeyboardInterrupt) as error:
        return _stop(
            f"the update of {folder} stopped: {str(error) or 'interrupted'}.\n"
            "Nothing is lost. Run the same command again to finish it."
        )

    if backup:
        print(RELOAD)
    if copy.left_alone:
        print("These were left alone:")
        for name, reason in copy.left_alone.items():
            print(f"  {name}: {reason}")
        print("For a fresh copy of one, rename it and run this command again.")
    print(f"{'The rest' if copy.left_alone else folder} is up to date.")
    return 0


def _describe(change: Change) -> str:
    parts = ["updated" if change.before else "added"]
    kept = [
        _counted(KEPT[kind], change.kept[kind]) for kind in KEPT if change.kept[kind]
    ]
    if kept:
        parts.append(f"kept {', '.join(kept)}")
    for home, number in change.moved.items():
        parts.append(_counted("moved {} cell{s} of yours to ", number) + home)
    return "; ".join(parts)


def _counted(phrase: str, number: int) -> str:
    return phrase.format(number, s="" if number == 1 else "s")


def _stop(message: str) -> int:
    print(f"dsp-course: {message}", file=sys.stderr)
    return 1
