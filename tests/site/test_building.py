"""Converting text, the cache, the command's refusals, and leaving the solutions out."""

import shutil

import nbformat
import pytest

from dsp_course.site import build, prose
from dsp_course.site.__main__ import main
from dsp_course.site.recording import Recording
from tools.notebooks import LECTURES, ROOT


def test_formulas_are_found_outside_code_only():
    assert prose.with_maths("`$a$` and $|b|$") == (
        '`$a$` and <span class="dsp-maths">&#124;b&#124;</span>'
    )


def test_links_follow_pages_and_brackets_in_code_stay():
    one, two = LECTURES[:2]
    text = f"[a]({two.name}#Top) [b](../LICENSE) `f[0](x)`"
    pages = {one: "in/one", two: "two"}
    assert prose.with_links(text, one, pages) == "[a](../two.md#top) b `f[0](x)`"


def test_only_a_change_of_code_calls_for_a_new_recording(tmp_path):
    notebook = nbformat.read(LECTURES[0], 4)

    def folder():
        return Recording(notebook, tmp_path, detail=1, front=False).folder

    before = folder()
    notebook.cells[0].source += " More words."
    assert folder() == before
    next(c for c in notebook.cells if c.cell_type == "code").source += "\nx = 1"
    assert folder() != before


@pytest.mark.parametrize(
    ("arguments", "advice"),
    [
        (["99"], "such as 08"),
        (["--address", "x"], "https://"),
        (["--detail=0"], "1 is"),
    ],
)
def test_bad_arguments(arguments, advice, capsys):
    with pytest.raises(SystemExit):
        main(arguments)
    assert advice in capsys.readouterr().err


def test_solutions_leave_no_trace_in_a_site_that_had_them(tmp_path, monkeypatch):
    course, first = tmp_path / "course", LECTURES[0].name
    kept = [f"notebooks/{first}", f"notebooks/solutions/{first}"]
    for name in [*kept, "CONTRIBUTING.md", "dsp_helpers/data/CREDITS.md"]:
        (course / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / name, course / name)
    monkeypatch.setattr(build, "ROOT", course)
    monkeypatch.setattr(build.downloads, "wheel", lambda _: ("a.whl", b""))
    for solutions in (True, False):
        build.build(build.Options(tmp_path, record=(), solutions=solutions))
        files = [path for path in (tmp_path / "site").rglob("*") if path.is_file()]
        assert any("solutions" in path.parts for path in files) == solutions
        for name in ("00_start_here.html", "searchindex.js", f"notebooks/{first}"):
            text = (tmp_path / "site" / name).read_bytes()
            assert (b"solutions/00" in text) == solutions
