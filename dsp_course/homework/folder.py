"""Set up an instructor's nbgrader course."""

import logging
import os
import sys
import sysconfig
from importlib.util import find_spec
from pathlib import Path
from unittest.mock import patch

from traitlets.config.loader import PyFileConfigLoader

from ..copying import copy_course

COURSE = Path(__file__).resolve().parent / "course"
CONFIG = "nbgrader_config.py"
EXTRA = ("nbgrader", "latex2mathml")


def set_up(folder: Path) -> int:
    """Add what ``folder`` lacks, say what was done, and return an exit status."""
    if not all(map(find_spec, EXTRA)):
        return _refuse(
            "--homework needs the homework extra. In the course's clone or download, "
            'run\n  pip install ".[homework]"\n'
            "or add the same [homework] to the name of its wheel file."
        )
    from nbgrader.converters import NbGraderException

    try:
        report = copy_course(COURSE, folder)
        released = _release(folder)
    except OSError as error:
        return _refuse(
            f"cannot write the homework to {folder}: {error.strerror or error}.\n"
            "Name a folder that you can write to: dsp-course --homework ~/dsp-homework"
        )
    except NbGraderException as error:
        return _refuse(f"nbgrader could not make the students' versions. {error}")

    print(f"The nbgrader course is in {folder}. Files added: {len(report.written)}.")
    if released:
        print(f"Made the students' versions of {', '.join(released)}.")
    if report.different:
        print("These differ from the installed version and were left alone:")
        print("\n".join(f"  {name}" for name in report.different))
    print("Hand out the notebooks in release/. The answers are in source/.")
    return 0


def _release(folder: Path) -> list[str]:
    """Make the students' version of each of our sets that has none."""
    from nbgrader.converters import GenerateAssignment
    from nbgrader.coursedir import CourseDirectory

    config = PyFileConfigLoader(CONFIG, str(folder)).load_config()
    config.CourseDirectory.root = str(folder)
    log = logging.getLogger(__name__)  # prints warnings and errors; nbgrader's is mute
    # nbgrader calls alembic by name, and this environment may not be activated.
    path = os.pathsep.join([sysconfig.get_path("scripts"), *os.get_exec_path()])
    released = []
    for name in sorted(file.stem for file in COURSE.glob("source/*/*.ipynb")):
        course = CourseDirectory(config=config, assignment_id=name)
        if not Path(course.format_path(course.release_directory, ".", name)).exists():
            with patch.dict(os.environ, PATH=path):
                GenerateAssignment(coursedir=course, config=config, log=log).start()
            released.append(name)
    return released


def _refuse(message: str) -> int:
    print(f"dsp-course: {message}", file=sys.stderr)
    return 1
