"""In each front end, explorers work, and a saved notebook reopens as still pictures."""

import json

import pytest
from gestures import SETUP, named, readouts, shown
from playwright.sync_api import expect

from tools.browser import (
    NOTEBOOK,
    command,
    run_all,
    serve,
    wait_until_idle,
    wait_until_open,
)

pytestmark = pytest.mark.xdist_group("saving")

LEVEL = """
@dsp.explore(panels=dsp.panel(), k=dsp.slider("k", 0, 9), c=dsp.dropdown("c", "rgb"))
def level(ax, k, c):
    ax.plot([0, k], c)
    return {"Drawn": f"{k} {c}"}
"""
PLAYER = "dsp.listen(np.zeros(8000), 8000)"


@pytest.fixture(scope="module")
def plain():
    with serve(plain=True) as lab:
        yield lab


@pytest.mark.parametrize(
    ("server", "address"),
    [("lab", "/lab/tree"), ("plain", "/lab/tree"), ("plain", "/notebooks")],
    ids=["dsp-course", "JupyterLab", "Notebook"],
)
def test_use_save_and_reopen(request, browser, server, address):
    lab = request.getfixturevalue(server)
    name = lab.write("saved.ipynb", SETUP, LEVEL, PLAYER)
    with lab.open(browser, f"{address}/{name}") as page:
        run_all(page)
        level = named(page, "level")
        shown(level)
        level.get_by_role("slider").focus()
        for key in ("ArrowRight", "ArrowUp", "Tab", "ArrowDown"):
            page.keyboard.press(key)
        expect(readouts(level)).to_have_text("2 g")

        command(page, "docmanager:save")
        saved = json.loads((lab.folder / name).read_text(encoding="utf-8"))
        assert "widgets" not in saved["metadata"]
        assert "widget-view" not in json.dumps(saved)
        level.get_by_role("slider").press("End")  # saving leaves it live
        expect(readouts(level)).to_have_text("9 g")

        page.evaluate(f"{NOTEBOOK}.sessionContext.shutdown()")
        expect(level.get_by_role("alert")).to_contain_text("kernel has stopped")
        page.reload()
        wait_until_open(page)
        expect(page.locator(".jp-RenderedImage img")).to_have_count(1)
        expect(page.locator(".jp-Notebook")).to_contain_text("Run this cell to listen")
        expect(page.locator(".jp-Notebook")).not_to_contain_text("model not found")


def test_saving_a_lecture_that_was_only_opened_changes_no_byte(browser, lab):
    path = lab.folder / "08_zero_padding.ipynb"
    before, written = path.read_bytes(), path.stat().st_mtime_ns
    with lab.open(browser, path.name) as page:
        wait_until_idle(page)
        page.wait_for_function(f"{NOTEBOOK}.model.getMetadata('language_info').version")
        command(page, "docmanager:save")
    assert path.stat().st_mtime_ns > written
    assert path.read_bytes() == before
