"""The CSV of marks, which also names the submissions that need a person's eye."""

import csv
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import nbformat
from nbgrader.plugins import ExportPlugin
from nbgrader.utils import is_grade, is_solution

from .paper import WrongStudent

COLUMNS = [
    "assignment",
    "student_id",
    "last_name",
    "first_name",
    "score",
    "max_score",
    "parts_to_mark",
    "attention",
]


class MarksExport(ExportPlugin):
    """One row for each student and each set that anyone has handed in.

    The score of work that could not be marked is empty, never zero.
    """

    def export(self, gradebook: Any) -> None:
        students = {student.id: student for student in gradebook.students}
        rows = [
            row
            for assignment in sorted(gradebook.assignments, key=lambda a: a.name)
            if not self.assignment or assignment.name in map(str, self.assignment)
            for row in self._rows(assignment, students)
            if not self.student or row["student_id"] in map(str, self.student)
        ]
        target = self.to or "grades.csv"
        with open(target, "w", encoding="utf-8-sig", newline="") as file:
            writer = csv.DictWriter(file, COLUMNS)
            writer.writeheader()
            writer.writerows(rows)
        for row in rows:
            if row["attention"]:
                self.log.warning("%(assignment)s, %(student_id)s: %(attention)s", row)
        self.log.info("Wrote %d rows to %s", len(rows), target)

    def _rows(self, assignment: Any, students: dict[str, Any]) -> list[dict[str, Any]]:
        course = self.parent.coursedir
        pattern = f"*/{assignment.name}"
        submitted = Path(course.root, course.submitted_directory)
        autograded = Path(course.root, course.autograded_directory)
        handed_in = {folder.parent.name for folder in submitted.glob(pattern)}
        submissions = {work.student_id: work for work in assignment.submissions}
        if not handed_in and not submissions:
            return []

        rows, notes, authors = {}, defaultdict[str, list[str]](list), defaultdict(list)
        for name in sorted({*students, *handed_in}):
            rows[name] = row = {
                "assignment": assignment.name,
                "student_id": name,
                "last_name": getattr(students.get(name), "last_name", ""),
                "first_name": getattr(students.get(name), "first_name", ""),
                "max_score": assignment.max_score,
            }
            work = submissions.get(name)
            marked = sorted((autograded / name / assignment.name).glob("*.ipynb"))
            if work is None or not marked:
                notes[name].append(
                    "not marked: the file is damaged or misnamed, its kernel died, "
                    "or autograde has not run"
                    if name in handed_in
                    else "nothing handed in"
                )
                continue
            grades = [grade for part in work.notebooks for grade in part.grades]
            row["score"] = max(0.0, work.score - work.late_submission_penalty)
            row["parts_to_mark"] = sum(grade.needs_manual_grade for grade in grades)
            for path, source in _with_sources(marked, assignment):
                cells = nbformat.read(path, 4).cells
                notes[name] += _doubts(cells, source)
                original = submitted / path.relative_to(autograded)
                if (
                    original.exists()
                    and original.stat().st_mtime > path.stat().st_mtime
                ):
                    notes[name].append("the file has changed since it was marked")
                if work.score:
                    answers = tuple(cell.source for cell in cells if is_solution(cell))
                    authors[answers].append(name)

        for group in authors.values():
            for name in group if len(group) > 1 else []:
                others = " ".join(other for other in group if other != name)
                notes[name].append(f"the same answers as {others}")
        return [row | {"attention": "; ".join(notes[n])} for n, row in rows.items()]


def _with_sources(paths: list[Path], assignment: Any) -> Iterator[tuple[Path, Any]]:
    """Each marked notebook, with the gradebook's record of its source."""
    sources = {source.name: source for source in assignment.notebooks}
    return ((path, sources[path.stem]) for path in paths if path.stem in sources)


def _doubts(cells: list[Any], source: Any) -> list[str]:
    """Reasons why the mark of this executed notebook may not be the one it deserves."""
    doubts = []
    missing = {cell.name for cell in source.source_cells if cell.cell_type == "code"}
    for cell in cells:
        name = cell.metadata.get("nbgrader", {}).get("grade_id")
        missing.discard(name)
        for error in (out for out in cell.get("outputs", []) if "ename" in out):
            if error.ename == WrongStudent.__name__:
                doubts.append(error.evalue.rstrip("."))
            elif error.ename == "CellTimeoutError":
                doubts.append(f"{name or 'an added cell'} ran out of time")
            elif name and not is_grade(cell) and not is_solution(cell):
                doubts.append(f"the given cell {name} failed")
    if missing:
        doubts.append(f"deleted cells: {' '.join(sorted(missing))}")
    return list(dict.fromkeys(doubts))
