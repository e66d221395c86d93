"""Simulated students for the homework, and nbgrader as their instructor runs it."""

import csv
import re
import subprocess
import sys
from contextlib import redirect_stdout
from io import StringIO
from pathlib import Path
from typing import Any

import nbformat
import numpy as np
from nbformat import NotebookNode

from dsp_course.homework.folder import COURSE

SETS = sorted(path.stem for path in COURSE.glob("source/*/*.ipynb"))


def read(name: str, folder: Path = COURSE / "source") -> Any:
    """The notebook of one set, by default with its worked answers."""
    return nbformat.read(folder / name / f"{name}.ipynb", 4)


def by_id(notebook: NotebookNode) -> dict[str, Any]:
    return {cell.id: cell for cell in notebook.cells}


def typed_answers(source: NotebookNode, student: str) -> dict[str, str]:
    """Each answer cell as this student would fill it in by hand.

    Numbers are typed in, rounded as the sets allow. Functions are the worked ones.
    """
    namespace: dict[str, Any] = {"STUDENT_ID": student}
    answers = {}
    for cell in source.cells:
        if cell.id.startswith(("setup", "numbers", "answer")):
            with redirect_stdout(StringIO()):
                exec(cell.source, namespace)
        if cell.id.startswith("answer"):
            names = re.match(r"# Set (.*)", cell.source)
            answers[cell.id] = (
                "\n".join(
                    f"{n} = {_typed(n, namespace[n])}" for n in names[1].split(", ")
                )
                if names
                else cell.source
            )
    return answers


def _typed(name: str, value: Any) -> str:
    value = np.asarray(value)
    if name == "sos":  # designed by code, and far too delicate to round
        return f"np.array({value.tolist()})"
    if value.ndim:
        return f"[{', '.join(_typed(name, item) for item in value)}]"
    return str(value) if value.dtype.kind == "i" else f"{value.item():.4g}"


def solved(course: Path, name: str, student: str) -> Any:
    """The released notebook with everything answered rightly for this student."""
    source, notebook = read(name, course / "source"), read(name, course / "release")
    answers = typed_answers(source, student)
    for cell, worked in zip(notebook.cells, source.cells, strict=True):
        kind = cell.metadata.get("nbgrader", {})
        if cell.id == "student":
            cell.source = f"STUDENT_ID = {student!r}"
        elif cell.id.startswith("answer-5"):  # the project's figure uses its working
            cell.source = worked.source
        elif kind.get("solution"):
            cell.source = answers.get(cell.id, worked.source)
    return notebook


def nbgrader(course: Path, *arguments: str) -> subprocess.CompletedProcess[str]:
    """Run one nbgrader command in the course's folder; its log is in `stderr`."""
    command = [sys.executable, "-m", "nbgrader", *arguments]
    return subprocess.run(command, cwd=course, capture_output=True, text=True)


def marks(course: Path) -> dict[str, dict[str, str]]:
    """The rows of grades.csv, by student."""
    with (course / "grades.csv").open(encoding="utf-8-sig", newline="") as file:
        return {row["student_id"]: row for row in csv.DictReader(file)}
