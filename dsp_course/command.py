"""Arguments and messages of the ``dsp-course`` command."""

import argparse
import re
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from . import lab
from .copying import Report, copy_course, installed_course
from .updates.folder import Copy
from .updates.report import update

FIRST_LECTURE = "00_start_here.ipynb"


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command and return its exit status."""
    parser = _parser()
    args = parser.parse_args(argv)
    folder = args.folder or (
        Path("dsp-homework") if args.homework else _default_folder()
    )
    try:
        folder = folder.expanduser().absolute()
    except RuntimeError:
        parser.error(f"cannot tell whose home folder {folder} is in; give a full path")
    if args.homework:
        if args.present is not None or args.no_solutions or args.update:
            parser.error("--homework takes a folder and no other options")
        from .homework.folder import set_up

        return set_up(folder)
    if args.update and args.present is not None:
        parser.error("--update opens nothing; update first, then use --present")
    course = installed_course()

    lecture = FIRST_LECTURE
    if args.present is not None:
        try:
            lecture = find_lecture(args.present, [course, folder])
        except ValueError as error:
            parser.error(str(error))

    if args.update:
        return update(course, folder, solutions=not args.no_solutions)
    try:
        if not (folder.exists() and folder.samefile(course)):
            copy = Copy(course, folder)
            with suppress(OSError):  # a read-only copy can still be opened
                copy.remember()
            report = copy_course(course, folder, solutions=not args.no_solutions)
            print(_describe(report, folder, set(copy.outdated)), flush=True)
    except OSError as error:
        print(
            f"dsp-course: cannot write the course to {folder}: "
            f"{error.strerror or error}.\n"
            "Name a folder that you can write to, such as: dsp-course ~/dsp-course",
            file=sys.stderr,
        )
        return 1

    if not args.no_launch:
        lab.launch(folder, lecture, slides=args.present is not None)
    return 0


def numbered_prefix(text: str) -> str | None:
    """How a lecture's file name starts, if `text` is its number: ``8`` is ``08_``."""
    number = re.fullmatch(r"(\d+)([a-z]?)", text)
    return f"{number[1].zfill(2)}{number[2]}_" if number else None


def find_lecture(wanted: str, folders: Sequence[Path]) -> str:
    """The file name of the notebook with this number (``8``, ``11b``) or name.

    Earlier folders win, so a student's ``08_zero_padding-Copy1`` never hides lecture 8.
    """
    stem = Path(wanted).name.removesuffix(".ipynb")
    prefix = numbered_prefix(stem.lower())
    known: set[str] = set()
    for folder in folders:
        names = sorted(path.stem for path in folder.glob("*.ipynb"))
        for name in names:
            if name == stem or (prefix and name.startswith(prefix)):
                return f"{name}.ipynb"
        known.update(names)
    listing = "".join(f"\n  {name}" for name in sorted(known))
    raise ValueError(
        f"there is no lecture {wanted!r}. Give the number or name of one of:{listing}"
    )


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="dsp-course",
        description="Copy the course to a folder and open it in JupyterLab. Running "
        "it again adds what is missing and never overwrites a file you have changed.",
    )
    parser.add_argument(
        "folder",
        nargs="?",
        type=Path,
        metavar="FOLDER",
        help="where the notebooks go (default: ./dsp-course, or the current folder "
        "if it already holds the course)",
    )
    parser.add_argument(
        "--no-solutions", action="store_true", help="leave out the worked answers"
    )
    parser.add_argument(
        "--update",
        action="store_true",
        help="bring the copy in FOLDER up to date, keeping your work and a backup of "
        "each old file; does not open JupyterLab",
    )
    parser.add_argument(
        "--homework",
        action="store_true",
        help="for instructors: set up problem sets for nbgrader in FOLDER (default: "
        "./dsp-homework), in place of the lectures",
    )
    then = parser.add_mutually_exclusive_group()
    then.add_argument("--no-launch", action="store_true", help="only copy")
    then.add_argument(
        "--present",
        metavar="LECTURE",
        help="run this lecture (a number or a name) and show it as slides",
    )
    return parser


def _default_folder() -> Path:
    return Path() if Path(FIRST_LECTURE).exists() else Path("dsp-course")


def _describe(report: Report, folder: Path, outdated: set[str]) -> str:
    count = len(report.written)
    if count:
        lines = [f"Copied {count} file{'s' if count > 1 else ''} to {folder}"]
    else:
        lines = [f"Nothing is missing from {folder}"]
    if different := [name for name in report.different if name not in outdated]:
        lines.append("These differ from the installed version and were left alone:")
        lines += [f"  {name}" for name in different]
        lines.append("For a fresh copy of one, rename it and run this command again.")
    if outdated:
        lines += [
            f"Updates exist for {len(outdated)} of your notebooks. "
            "To get them and keep your work, run:",
            f'  dsp-course "{folder}" --update',
        ]
    return "\n".join(lines)
