"""Every lecture and solution reads properly before anything has been run."""

from functools import cache
from pathlib import Path
from urllib.parse import unquote, urlsplit

import nbformat
import pytest

from dsp_course.copying import installed_course

pytestmark = pytest.mark.xdist_group("reading")

HERE = Path(__file__).parent
READ = (HERE / "read_notebook.js").read_text(encoding="utf-8")
FORMULAS = (HERE / "formulas.js").read_text(encoding="utf-8")
COURSE = installed_course()
NOTEBOOKS = [
    path.relative_to(COURSE).as_posix()
    for pattern in ("*.ipynb", "solutions/*.ipynb")
    for path in sorted(COURSE.glob(pattern))
]


@pytest.fixture(scope="module")
def problems_in(browser, lab):
    @cache
    def read(name):
        seen = page.evaluate(READ, name)
        return seen | {"formulas": page.evaluate(FORMULAS, ".jp-RenderedMarkdown")}

    def leads_somewhere(href, name):
        url = urlsplit(href)
        if url.netloc and not href.startswith(lab.url):
            return url.scheme in ("http", "https")  # other sites are never contacted
        if url.path:
            name = unquote(url.path).removeprefix("/files/")
        target = (lab.folder / name).resolve()
        if not (href and target.is_relative_to(lab.folder.resolve())):
            return False
        if url.fragment and target.suffix == ".ipynb" and target.exists():
            return unquote(url.fragment) in read(name)["anchors"]
        return target.exists()

    def problems_in(name):
        seen = read(name)
        problems = [*seen["formulas"]]
        problems += [f"broken picture: {alt}" for alt in seen["brokenPictures"]]
        problems += ["explorer with no still picture"] * seen["explorersWithoutStill"]
        problems += ["widget with no kernel"] * seen["deadWidgets"]
        return problems + [
            f"broken link: {link['text']}"
            for link in seen["links"]
            if not leads_somewhere(link["href"], name)
        ]

    with lab.open(browser, lab.write("blank.ipynb", "")) as page:
        yield problems_in


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_formulas_links_and_stills(problems_in, name):
    problems = problems_in(name)
    assert not problems, "\n".join(problems)


def test_faults_are_noticed(problems_in, lab):
    text = r"""## A heading
$x^2$ $\nosuch$ $\frac{1}$ ![gone](gone.png)
[fine](#A-heading) [fine](blank.ipynb) [fine](faults.ipynb#A-heading)
[file](gone.ipynb) [heading](#Gone) [elsewhere](blank.ipynb#Gone) [up](../server.log)
"""
    cells = [nbformat.v4.new_markdown_cell(text)]
    nbformat.write(nbformat.v4.new_notebook(cells=cells), lab.folder / "faults.ipynb")
    assert problems_in("faults.ipynb") == [
        r"formula error: Missing argument for \frac",
        r"unknown command in a formula: \nosuch",
        "broken picture: gone",
        "broken link: file",
        "broken link: heading",
        "broken link: elsewhere",
        "broken link: up",
    ]
