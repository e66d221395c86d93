"""Mark 100 right submissions of one problem set, as an instructor would."""

import os
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

import nbformat

from dsp_course.homework.folder import set_up
from tools.classroom import marks, nbgrader, solved

SET = "ps1"
STUDENTS = 100
AUTOMATIC_POINTS = 42
STEPS = [
    ("zip_collect", SET),
    ("autograde", SET),
    ("generate_feedback", SET),
    ("export",),
]


def children_seconds() -> float:
    """Processor time of the finished commands, their kernels included."""
    times = os.times()
    return times.children_user + times.children_system


def main() -> None:
    with TemporaryDirectory() as scratch:
        course = Path(scratch)
        if set_up(course):
            sys.exit(1)
        archive = course / "downloaded" / SET / "archive"
        archive.mkdir(parents=True)
        for student in (f"s{number:03}" for number in range(STUDENTS)):
            notebook = solved(course, SET, student)
            nbformat.write(notebook, archive / f"{student}_{SET}.ipynb")
        for step in STEPS:
            wall, processor = time.perf_counter(), children_seconds()
            done = nbgrader(course, *step)
            wall, processor = time.perf_counter() - wall, children_seconds() - processor
            print(
                f"{step[0]:18}{wall:6.1f} s wall{processor:7.1f} s processor",
                flush=True,
            )
            if done.returncode:
                sys.exit(done.stderr)
        scores = [float(row["score"]) for row in marks(course).values()]
    right = scores.count(AUTOMATIC_POINTS)
    print(f"{right} of {STUDENTS} earned all {AUTOMATIC_POINTS} automatic points.")
    if right != STUDENTS:
        sys.exit(1)


if __name__ == "__main__":
    main()
