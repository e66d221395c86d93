"""A student's first minutes with a real lecture."""

import numpy as np
from gestures import drag, named, pixels
from playwright.sync_api import expect

import dsp_helpers as dsp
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


def test_upload_a_large_file_to_the_lab(browser, lab, tmp_path):
    tone = 0.25 * np.cos(2 * np.pi * 440 * np.arange(3_000_000) / 48000)
    path = dsp.save_signal(tmp_path / "$a$ & b.wav", tone, 48000)
    with lab.open(browser, "17_lab_your_signal.ipynb") as page:
        run_all(page)
        with page.expect_file_chooser() as chooser:
            page.locator("button.widget-upload").click()
        chooser.value.set_files(path)
        expect(page.get_by_text("Stored as uploads/$a$ & b.wav")).to_be_visible()
        run_all(page)
        outputs = page.locator(".jp-OutputArea-output")
        expect(outputs.filter(has_text="3000000 samples at 48000 Hz")).to_have_count(1)
        expect(outputs.filter(has_text="below tallest")).to_contain_text("440 0.0 0.25")
