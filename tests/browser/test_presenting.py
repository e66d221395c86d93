"""Slide mode: which cells show, and what the keys and the mouse do."""

import nbformat
import pytest
from gestures import drag, pixels
from playwright.sync_api import expect
from test_slides import walk

from tools.browser import NOTEBOOK, wait_for_slides

pytestmark = pytest.mark.xdist_group("presenting")

EXPLORER = """
@dsp.explore(panels=dsp.panel(), k=dsp.slider("Level", 0, 9, value=2, play=999))
def level(ax, k):
    ax.plot([k, 9])
    return {"Drawn": str(k), "Hum": dsp.Signal([0.1] * 800, 8000)}
"""
TALK = [
    ("code", "skip", "import dsp_helpers as dsp  # housekeeping"),
    ("markdown", "slide", "# First"),
    ("markdown", "notes", "Reading prose"),
    ("code", "-", "print(6 * 7)"),
    ("markdown", "slide", "## Second"),
    ("code", "-", EXPLORER),
    ("markdown", "slide", "## Third"),
    ("markdown", "notes", "More prose"),
]


def write(lab, name, cells):
    notebook = nbformat.read(lab.folder / lab.write(name), 4)
    for kind, slide_type, source in cells:
        make = getattr(nbformat.v4, f"new_{kind}_cell")
        metadata = {"slideshow": {"slide_type": slide_type}}
        notebook.cells.append(make(source, metadata=metadata))
    nbformat.write(notebook, lab.folder / name)
    return name


def on_show(page):
    return page.locator(".jp-Cell:visible")


def heading(page):
    return page.locator(".jp-Cell :is(h1, h2):visible")


class TestTalk:
    @pytest.fixture(scope="class")
    @staticmethod
    def opened(browser, lab):
        with lab.open(browser, write(lab, "talk.ipynb", TALK), slides=True) as page:
            assert wait_for_slides(page) == 3
            yield page

    @pytest.fixture
    def page(self, opened):
        opened.evaluate("document.activeElement.blur()")
        opened.keyboard.press("Home")
        return opened

    def test_a_slide_shows_its_cells_but_no_notes_or_housekeeping(self, page):
        expect(on_show(page)).to_contain_text(["First", "print(6 * 7)"])
        expect(on_show(page)).to_have_count(2)
        expect(on_show(page).last).to_contain_text("42")

    def test_one_key_press_turns_one_slide(self, page):
        for key, title in [
            ("ArrowLeft", "First"),
            ("ArrowRight", "Second"),
            ("Space", "Third"),
            ("PageDown", "Third"),
            ("Shift+Space", "Second"),
            ("PageUp", "First"),
            ("End", "Third"),
        ]:
            page.keyboard.press(key)
            expect(heading(page)).to_contain_text([title])

    def test_a_slider_keeps_the_arrow_keys_until_it_is_released(self, page):
        page.keyboard.press("ArrowRight")
        explorer = page.locator(".dsp-explorer")
        before = pixels(explorer)
        assert len(drag(explorer)["heights"]) == 1
        assert pixels(explorer) != before

        page.keyboard.press("ArrowLeft")
        expect(explorer.locator(".dsp-readouts b")).to_have_text("8")
        expect(heading(page)).to_contain_text(["Second"])
        page.keyboard.press("Escape")
        page.keyboard.press("ArrowLeft")
        expect(heading(page)).to_contain_text(["First"])

    def test_a_clicker_or_the_mouse_turns_the_slide_from_a_slider(self, page):
        page.keyboard.press("ArrowRight")
        page.locator(".dsp-explorer").get_by_role("slider").click()
        page.keyboard.press("PageDown")
        expect(heading(page)).to_contain_text(["Third"])
        page.locator(".jp-deck-mod-direction-back").click()
        page.locator(".dsp-explorer").get_by_role("slider").click()
        page.locator(".jp-deck-mod-direction-forward").click()
        expect(heading(page)).to_contain_text(["Third"])

    def test_turning_the_slide_ends_sound_and_play(self, page):
        page.keyboard.press("ArrowRight")
        page.get_by_role("button", name="Reset").click()
        page.get_by_role("button", name="Hum").click()
        page.get_by_role("button", name="Play Level").click()
        expect(page.locator(".dsp-play[aria-pressed=true]")).to_have_count(2)
        page.keyboard.press("PageDown")
        expect(page.locator(".dsp-play[aria-pressed=true]")).to_have_count(0)

    def test_an_explorers_code_is_hidden_until_asked_for(self, page):
        page.keyboard.press("ArrowRight")
        code = page.locator(".dsp-on-slide.jp-CodeCell .cm-editor")
        expect(code).to_be_hidden()
        page.keyboard.press("c")
        expect(code).to_be_visible()
        page.keyboard.press("c")

    def test_collapsed_code_leaves_only_its_output(self, page):
        collapse = f"hide => {{ ({NOTEBOOK}.content.widgets[3]).inputHidden = hide }}"
        page.evaluate(collapse, True)
        expect(on_show(page).last).to_have_text("42", use_inner_text=True)
        page.evaluate(collapse, False)

    def test_full_screen(self, page):
        page.keyboard.press("f")
        page.wait_for_function("document.fullscreenElement")
        page.keyboard.press("f")
        page.wait_for_function("!document.fullscreenElement")
        expect(heading(page)).to_contain_text(["First"])

    def test_stray_keys_change_nothing(self, page):
        heading(page).click()
        page.keyboard.type("bxddb.")
        cells = page.evaluate(f"{NOTEBOOK}.model.toJSON().cells")
        assert [cell["source"] for cell in cells] == [source for *_, source in TALK]

    def test_escape_leaves_and_the_toolbar_button_returns(self, page):
        page.keyboard.press("End")
        page.keyboard.press("Escape")
        expect(on_show(page)).to_have_count(len(TALK))
        page.locator("[data-command='deck:toggle']").click()
        expect(on_show(page)).to_have_text(["Third"], use_inner_text=True)


def test_a_lecture_that_fails_stays_a_notebook(browser, lab):
    name = write(lab, "fails.ipynb", [("code", "skip", "1 / 0"), *TALK])
    with lab.open(browser, name, slides=True) as page:
        with pytest.raises(RuntimeError, match="ZeroDivisionError"):
            wait_for_slides(page)
        expect(page.locator(".jp-OutputArea").first).to_be_visible()
        expect(on_show(page)).to_have_count(len(TALK) + 1)


def test_the_slide_walker_reports_every_fault(browser, lab):
    cells = [
        ("markdown", "slide", "## Fine\n$x^2$"),
        ("markdown", "slide", "## Tall\n" + "- line\n" * 20),
        ("markdown", "slide", "## Wide\n$$" + "x + " * 50 + "1$$"),
        ("code", "slide", "# " + "long " * 20),
        ("markdown", "slide", "## Odd\n$x"),
    ]
    with lab.open(browser, write(lab, "faulty.ipynb", cells), slides=True) as page:
        tall, wide, code, formula = walk(page)
    assert tall.startswith("slide 2 (Tall)") and tall.endswith("too tall")
    assert wide.startswith("slide 3 (Wide)") and wide.endswith("too wide")
    assert code.startswith("slide 4") and code.endswith("too wide")
    assert formula == "slide 5 (Odd): formula left as text: $x"
