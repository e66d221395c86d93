"""The manual's examples run, and it agrees with the package."""

import doctest
import inspect
import re

import numpy as np
import pytest

import dsp_helpers as dsp
from tools.audit import drive
from tools.notebooks import LECTURES, ROOT

PAGES = [*sorted(ROOT.glob("*.md")), *sorted(ROOT.glob("docs/*.md"))]


def read(name):
    return (ROOT / name).read_text(encoding="utf-8")


@pytest.mark.usefixtures("style")
def test_the_examples_for_writers():
    namespace = {}
    for block in re.findall(r"```python\n(.*?)```", read("docs/writing.md"), re.S):
        exec(block, namespace)
    assert namespace["tone_control"].frame().readouts == {"Gain at 2 kHz": "-3 dB"}
    drive(namespace["tone_control"])


@pytest.mark.parametrize("name", dsp.__all__)
def test_docstring_examples(name):
    names = {**vars(dsp), "np": np}
    (test, *_) = doctest.DocTestFinder().find(getattr(dsp, name), globs=names)
    assert test.docstring
    assert doctest.DocTestRunner().run(test).failed == 0


@pytest.mark.parametrize("name", dsp.__all__)
def test_the_reference_has_every_helper_with_its_real_arguments(name):
    (call, *_) = re.findall(rf"`{name}(\(.*?\))?`", read("docs/helpers.md"))
    written = re.findall(r"[(, *](\w+)(?=[=,)])", call)
    real = list(inspect.signature(getattr(dsp, name)).parameters)
    assert written == real[: len(written)]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for target, anchor in re.findall(r"\]\(([^)#:]*)(?:#([^)]*))?\)", read(page)):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", read(linked).lower(), re.M)
            assert anchor in [heading.replace(" ", "-") for heading in headings]


def test_the_readme_lists_every_lecture():
    for path in LECTURES:
        assert f"notebooks/{path.name}" in read("README.md")


@pytest.mark.parametrize("path", LECTURES, ids=lambda path: path.stem)
def test_the_teaching_notes_name_buttons_that_exist(path):
    notes = read("docs/teaching.md").split(path.name)[1].split("###")[0]
    for label in re.findall(r"\*\*([^*]+)\*\*", notes.split("demonstration:**")[1]):
        assert label in read(path)
