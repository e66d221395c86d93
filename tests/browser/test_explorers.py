"""Explorers in real JupyterLab, under a real mouse and keyboard."""

import json

import pytest
from gestures import drag, filming, pixels, settle
from playwright.sync_api import expect

from tools.browser import KERNEL, NOTEBOOK, command, run_all, wait_until_open

SETUP = """
import time
import numpy as np
import dsp_helpers as dsp
dsp.use_style()
"""
TONE = """
@dsp.explore(
    panels=[dsp.panel(xlim=(0, 1), ylim=(-1, 1))],
    f=dsp.slider("Frequency of the tone that is drawn and played (Hz)", 1, 60, value=5),
    shape=dsp.dropdown("Shape", ["sine", "square", "broken"]),
    flip=dsp.checkbox("Upside down"),
)
def tone(ax, f, shape, flip):
    if shape == "broken":
        raise ValueError("no <i>such</i> shape")
    t = np.arange(8000) / 8000
    x = np.sin(2 * np.pi * f * t)
    ax.plot(t, (np.sign(x) if shape == "square" else x) * (-0.9 if flip else 0.9))
    return {"Drawn": f"{f} Hz", "Tone": dsp.Signal(np.tile(x, 3) / 10, 8000)}
"""
SLOW = """
@dsp.explore(panels=[dsp.panel(xlim=(0, 1), ylim=(0, 99))], k=dsp.slider("k", 0, 99))
def slow(ax, k):
    time.sleep(0.4)
    ax.axhline(k)
    return {"Drawn": str(k)}
"""
PLAYER = "dsp.listen(np.zeros(8000), 8000)"


@pytest.fixture(scope="module")
def opened(browser, lab):
    name = lab.write("explorers.ipynb", SETUP, TONE, SLOW, PLAYER)
    with lab.open(browser, name) as page:
        yield page


@pytest.fixture
def page(opened):
    opened.set_viewport_size({"width": 1280, "height": 720})
    run_all(opened)
    expect(opened.locator(".dsp-picture")).to_have_count(2)
    return opened


@pytest.fixture
def tone(page):
    return page.locator(".dsp-explorer").first


def drawn(explorer):
    return explorer.locator(".dsp-readouts b")


def test_picture_follows_a_drag_without_flicker_or_change_of_height(tone):
    before = pixels(tone)
    tone.evaluate("explorer => explorer.scrollIntoView({block: 'center'})")
    x, y, width, height = tone.locator(".dsp-picture").bounding_box().values()
    with filming(tone.page) as frames:
        seen = drag(tone)
    middle = (x + width / 4, y + height / 4, x + width * 3 / 4, y + height * 3 / 4)
    darkest = [frame.crop(middle).convert("L").getextrema()[0] for frame in frames]
    assert len(frames) > 2
    assert max(darkest) < 160  # the curve is in every painted frame
    assert seen["during"] > 0
    assert len(seen["heights"]) == 1
    assert seen["after"] <= 2
    expect(drawn(tone)).to_have_text("60 Hz")
    assert pixels(tone) != before


def test_a_slow_explorer_skips_to_the_last_value(page):
    slow = page.locator(".dsp-explorer").last
    seen = drag(slow, steps=40, wait_for_a_frame=False)
    assert seen["after"] <= 2  # the frame being drawn at release, then the final one
    assert seen["during"] + seen["after"] < 30
    expect(drawn(slow)).to_have_text("99")


def test_every_control_works_by_keyboard_and_reset_restores_the_picture(page, tone):
    pictures = [pixels(tone)]
    tone.get_by_role("slider").focus()
    for keys in (["ArrowRight"], ["Tab", "ArrowDown"], ["Tab", "Space"]):
        for key in keys:
            page.keyboard.press(key)
        pictures.append(pixels(tone))
    assert len(set(pictures)) == 4
    expect(drawn(tone)).to_have_text("6 Hz")

    page.keyboard.press("Tab")
    expect(tone.get_by_role("button", name="Reset")).to_be_focused()
    page.keyboard.press("Enter")
    assert pixels(tone) == pictures[0]
    expect(tone.locator(".widget-readout")).to_have_text("5")
    expect(tone.get_by_role("checkbox")).not_to_be_checked()


def test_up_and_down_arrows_stay_with_the_slider(page, tone):
    tone.get_by_role("slider").click()
    for key in ("ArrowUp", "ArrowUp", "ArrowDown"):
        page.keyboard.press(key)
    expect(tone.get_by_role("slider")).to_be_focused()
    expect(drawn(tone)).to_have_text("6 Hz")


def test_fits_a_narrow_window_with_labels_in_full(page, tone):
    page.set_viewport_size({"width": 720, "height": 720})  # with the file browser open
    page.wait_for_function("document.querySelector('.dsp-explorer').offsetWidth < 420")
    spilled = tone.evaluate(
        """explorer => {
            const edge = explorer.closest(".jp-Cell").getBoundingClientRect().right;
            return [...explorer.querySelectorAll(
                "img, label, select, button, .widget-readout, .noUi-base"
            )].filter(node => node.getBoundingClientRect().right > edge + 1
                || node.matches("label") && node.scrollWidth > node.clientWidth + 1
            ).map(node => node.outerHTML);
        }"""
    )
    assert spilled == []
    assert tone.locator(".noUi-base").bounding_box()["width"] > 100


def test_sound_plays_only_when_asked(page, tone):
    assert page.evaluate("[...document.querySelectorAll('audio')].every(a => a.paused)")
    height = tone.bounding_box()["height"]
    tone.get_by_role("button", name="Tone").click()
    audio = tone.locator("audio").element_handle()
    page.wait_for_function("audio => audio.currentTime > 0", arg=audio)
    assert audio.evaluate("audio => audio.duration") == pytest.approx(3, abs=0.01)
    assert tone.bounding_box()["height"] == height


def test_an_error_shows_as_text_and_the_next_move_recovers(tone):
    before, height = pixels(tone), tone.bounding_box()["height"]
    tone.get_by_role("combobox").select_option(label="broken")
    expect(tone.get_by_role("alert")).to_contain_text("no <i>such</i> shape")
    assert tone.bounding_box()["height"] == height

    tone.get_by_role("combobox").select_option(label="square")
    expect(tone.get_by_role("alert")).to_have_count(0)
    assert pixels(tone) != before


def test_running_again_leaks_no_widgets(page, tone):
    def widgets():
        settle(page)
        reply = page.evaluate(f"{KERNEL}.requestCommInfo({{}})")
        return len(reply["content"]["comms"])

    before = widgets()
    tone.get_by_role("button", name="Tone").click()
    expect(tone.locator("audio")).to_have_count(1)
    run_all(page)
    assert widgets() == before > 0


def test_a_saved_notebook_reopens_as_still_pictures(page, lab):
    command(page, "docmanager:save")
    saved = json.loads((lab.folder / "explorers.ipynb").read_text(encoding="utf-8"))
    assert "widgets" not in saved["metadata"]
    assert "widget-view" not in json.dumps(saved)
    expect(page.locator(".dsp-explorer")).to_have_count(2)  # saving leaves them live

    page.evaluate(f"{NOTEBOOK}.sessionContext.shutdown()")
    page.reload()
    wait_until_open(page)
    expect(page.locator(".jp-RenderedImage img")).to_have_count(2)
    expect(page.locator(".jp-Notebook")).to_contain_text("Run this cell to listen")
    expect(page.locator(".jp-Notebook")).not_to_contain_text("model not found")
