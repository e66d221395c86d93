"""A student's first minutes with a real lecture."""

from gestures import drag, named, pixels
from playwright.sync_api import expect

from tools.browser import run_all


def test_run_a_lecture_and_drag_a_slider(browser, lab):
    with lab.open(browser, "08_zero_padding.ipynb") as page:
        run_all(page)
        explorer = named(page, "length_and_padding")
        explorer.scroll_into_view_if_needed()
        before = pixels(explorer)
        seen = drag(explorer)
        assert pixels(explorer) != before
        assert len(seen["heights"]) == 1
        expect(page.locator(".dsp-error [role=alert]")).to_have_count(0)
        expect(page.locator(".Toastify__toast, .jp-Dialog")).to_have_count(0)
