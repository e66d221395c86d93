"""A small class, from a learning platform's download to marks and feedback."""

import re
import shutil
import zipfile

import nbformat
import pytest
from nbgrader.api import Gradebook

from tools.classroom import by_id, marks, nbgrader, read, solved

FULL = 42  # of 50: a person marks the project's figure and its written answer


def submissions(course):
    """Each student's file. Marking goes by the alphabet, so the bad ones are early."""

    def work(student, /, **changes):
        notebook = solved(course, "ps1", student)
        for name, source in changes.items():
            by_id(notebook)[name.replace("_", "-")].source = source
        return notebook

    wrong = {"answer_2b": "y_circular = [99, 0, 0, 0]"}  # 3 points
    edited = work("edited", **wrong, part_2b="pass", answer_3b="energy = 1e9")
    by_id(edited)["part-1a"].metadata.nbgrader.points = 30
    edited.cells.remove(by_id(edited)["part-3b"])  # wrong, for 3 points
    edited.cells.remove(by_id(edited)["part-2a"])  # right

    untidy = work("UNTIDY", part_5c=r"Costs $\frac{1$, $\text{<b>x</b>}$, `$a$`.")
    answer = by_id(untidy)["answer-4b"]
    answer.source = answer.source.replace("    return", "    np.log(0)\n    return")
    untidy.cells.insert(
        untidy.cells.index(answer), nbformat.from_dict(answer | {"id": "a"})
    )

    corrupt = work("corrupt")
    del by_id(corrupt)["answer-1a"].metadata.nbgrader["schema_version"]

    notebooks = {
        "blank": read("ps1", course / "release"),
        "copied": work("full"),
        "corrupt": corrupt,
        "edited": edited,
        "endless": work("endless", answer_1a="while True:\n    pass"),
        "full": work("full"),
        "partial": work(
            "partial",
            **wrong,
            answer_4b="def dtft_samples(x, N, n0):\n    return np.fft.fft(x, N)",
        ),
        "renamed": work("full", student="STUDENT_ID = 'renamed'"),
        "untidy": untidy,
    }
    texts = {student: nbformat.writes(nb) for student, nb in notebooks.items()}
    return texts | {"damaged": texts["full"][:5000]}


@pytest.fixture(scope="module")
def marked(course, tmp_path_factory):
    folder = shutil.copytree(course, tmp_path_factory.mktemp("class") / "my class")
    archive = folder / "downloaded" / "ps1" / "archive"
    archive.mkdir(parents=True)
    with zipfile.ZipFile(archive / "download.zip", "w") as download:
        for student, text in submissions(folder).items():
            download.writestr(f"{student}_8841_ps1 (1).ipynb", text)
        download.writestr("misnamed_ps2.ipynb", text)
    (folder / "class.csv").write_text("id,last_name\nabsent,\n", encoding="utf-8")

    def succeed(*arguments):
        done = nbgrader(folder, *arguments)
        assert done.returncode == 0, done.stderr

    succeed("db", "student", "import", "class.csv")
    succeed("zip_collect", "ps1")
    log = nbgrader(folder, "autograde", "ps1", "--Execute.timeout=15").stderr
    assert "for student 'damaged'" in log
    with Gradebook(f"sqlite:///{folder}/gradebook.db") as book:  # as Formgrader does
        for part in ("part-5b", "part-5c"):
            grade = book.find_grade(part, "ps1", "ps1", "full")
            grade.manual_score, grade.needs_manual_grade = 4, False
        book.db.commit()
    succeed("generate_feedback", "ps1")
    succeed("export")
    return folder


@pytest.mark.parametrize(
    ("student", "score", "parts_to_mark", "attention"),
    [
        ("full", 50, 0, "the same answers as renamed"),
        ("partial", FULL - 3 - 7, 2, ""),
        ("blank", 0, 0, ""),
        ("copied", 0, 2, ".* the id 'full', but was handed in by 'copied'"),
        ("renamed", 7 + 4, 2, "the same answers as full"),  # only general code holds
        ("edited", FULL - 3 - 3, 2, ""),
        ("endless", FULL - 3, 2, "answer-1a ran out of time"),
        ("untidy", FULL, 2, ""),
        ("damaged", None, None, "not marked.*"),
        ("corrupt", None, None, "not marked.*"),
        ("misnamed", None, None, "not marked.*"),
        ("absent", None, None, "nothing handed in"),
    ],
)
def test_each_gets_the_right_mark_or_is_named(
    marked, student, score, parts_to_mark, attention
):
    row = marks(marked)[student]
    assert re.fullmatch(attention, row["attention"])
    assert row["score"] == ("" if score is None else f"{score:.1f}")
    assert row["parts_to_mark"] == ("" if score is None else str(parts_to_mark))
    assert (marked / "feedback" / student / "ps1" / "ps1.html").exists() == (
        score is not None
    )


def feedback(course, student):
    return (course / "feedback" / student / "ps1" / "ps1.html").read_text("utf-8")


def test_feedback_explains_the_mark_and_needs_no_network(marked):
    page = feedback(marked, "partial")
    assert "Score: 32.0 / 50.0" in page
    assert ">part-2b</a> (Score: 0.0 / 3.0)" in page
    assert "but got [99, 0, 0, 0]" in page
    assert "<math" in page
    assert r"\omega" not in page
    assert not re.search(
        r"""<(script|link|img)[^>]*(src|href)=["'](https?:)?//""", page
    )


def test_a_students_odd_formulas_stay_text(marked):
    page = feedback(marked, "untidy")
    assert "<b>x</b>" not in page
    assert "<code>$a$</code>" in page


def test_a_file_replaced_after_marking_is_named(marked, tmp_path):
    folder = shutil.copytree(marked, tmp_path / "later")
    (folder / "submitted" / "blank" / "ps1" / "ps1.ipynb").touch()
    assert nbgrader(folder, "export").returncode == 0
    assert "changed since it was marked" in marks(folder)["blank"]["attention"]
