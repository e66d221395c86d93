"""What a person does to an explorer, and what they see meanwhile."""

from playwright.sync_api import expect

from tools.browser import NOTEBOOK, ask_kernel, command, raise_cell_errors

SETUP = """
import time
import matplotlib.pyplot as plt
import numpy as np
import dsp_helpers as dsp
dsp.use_style()
"""

WATCH = """explorer => {
    const seen = (window.seen = {during: 0, after: 0, heights: new Set()});
    new MutationObserver(() => seen[seen.released ? "after" : "during"]++)
        .observe(explorer, {attributeFilter: ["data-shown"]});
    addEventListener("pointerup", () => (seen.released = true), {capture: true});
    (function sample() {
        seen.heights.add(explorer.offsetHeight);
        if (!seen.over) requestAnimationFrame(sample);
    })();
}"""


def named(page, name):
    return page.locator(f".dsp-explorer[data-name={name}]")


def run_cell(page, index):
    """Run one cell to its end."""
    page.evaluate(f"i => {{ ({NOTEBOOK}.content).activeCellIndex = i }}", index)
    command(page, "notebook:run-cell")
    raise_cell_errors(page)


def shown(explorer):
    """The positions on the canvas, once it has caught up with the controls."""
    expect(explorer).to_have_attribute("aria-busy", "false")
    return [int(i) for i in explorer.get_attribute("data-shown").split(",") if i]


def readouts(explorer):
    return explorer.locator(".dsp-readouts b")


def pixels(explorer):
    """A hash of the picture that belongs to the controls."""
    shown(explorer)
    return hash(painted(explorer))


def painted(explorer):
    """The canvas as a data URL, once it has a pixel for each of the screen's."""
    picture = explorer.locator(".dsp-picture").element_handle()
    picture.scroll_into_view_if_needed()  # out of sight, it is not painted
    sharp = "c => Math.abs(c.width - c.clientWidth * devicePixelRatio) < 3"
    explorer.page.wait_for_function(sharp, arg=picture)
    return picture.evaluate("canvas => canvas.toDataURL()")


def leave(page):
    """Take the pointer and the focus away, and let the kernel finish."""
    page.mouse.move(0, 0)
    page.evaluate("document.activeElement.blur()")
    ask_kernel(page, "0")


def centre(element):
    element.scroll_into_view_if_needed()
    box = element.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def drag(explorer, *, steps=20):
    """Drag the first slider from end to end, and return what was seen on the way."""
    page, slider = explorer.page, explorer.locator("input[type=range]").first
    shown(explorer)
    x, y = centre(slider)
    reach = slider.bounding_box()["width"] / 2
    page.mouse.move(x - 0.8 * reach, y)
    explorer.evaluate(WATCH)
    page.mouse.down()
    page.mouse.move(x + reach + 5, y, steps=steps)
    page.wait_for_function("seen.during > 0")
    page.mouse.up()
    shown(explorer)
    return page.evaluate("(seen.over = true, {...seen, heights: [...seen.heights]})")
