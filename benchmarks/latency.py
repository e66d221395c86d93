"""Key presses and drags on lecture 8's page, in JupyterLab in Chromium.

Its first explorer and plain `interact` draw the same figure in the same page, and take
turns, so that a busy machine slows both.
"""

import sys
import time
from collections import defaultdict
from pathlib import Path
from statistics import median

import nbformat
from playwright.sync_api import Locator, expect

from tools.browser import ask_kernel, chromium, run_all, serve, wait_until_idle
from tools.notebooks import REACH_ROOT

LECTURE, NAME = "08_zero_padding.ipynb", "length_and_padding"
TIMES_FASTER, PICTURES_A_SECOND = 20, 30
ROUNDS, PRESSES, DRAG_SECONDS = 3, 6, 3
PROBES = (Path(__file__).parent / "probes.js").read_text(encoding="utf-8")

INTERACT = f"""
{REACH_ROOT}
import ipywidgets
import matplotlib.pyplot as plt
from tools.plain import draw_plain

# Ordinary figures: the course's text summaries would slow interact down.
with plt.rc_context():
    %matplotlib inline
get_ipython().display_formatter.formatters["text/plain"].pop(plt.Figure, None)
(first, control), *_ = {NAME}.controls.items()

@ipywidgets.interact(i=ipywidgets.IntSlider(0, 0, len(control.values) - 1))
def plain(i):
    draw_plain({NAME}, {{first: control.values[i]}})
    plt.show()
"""


def press(area: Locator, key: str = "ArrowRight") -> float:
    """Milliseconds from a key press on the slider until its picture is on screen."""
    area.evaluate("area => probes.stopwatch(area)")
    area.get_by_role("slider").first.press(key)
    elapsed = float(area.page.evaluate("probes.elapsed"))
    area.page.wait_for_timeout(100)
    return elapsed


def drag(area: Locator, positions: int, *, direct: bool = False) -> float:
    """Pictures a second, while the mouse sweeps to and fro at 60 positions a second.

    Around each move, Playwright's mouse runs scripts in the page, to detect drag and
    drop. A `direct` move goes to Chromium without them.
    """
    page, box = area.page, area.get_by_role("slider").first.bounding_box()
    assert box is not None
    left, width, y = box["x"] + 8, box["width"] - 16, box["y"] + box["height"] / 2
    session = page.context.new_cdp_session(page)
    page.mouse.move(left, y)
    page.mouse.down()
    area.evaluate("area => probes.count(area)")
    start = time.perf_counter()
    while (elapsed := time.perf_counter() - start) < DRAG_SECONDS:
        x = left + width * (1 - abs(1 - 60 * elapsed / positions % 2))
        if direct:
            move = {"type": "mouseMoved", "button": "left", "buttons": 1}
            session.send("Input.dispatchMouseEvent", {**move, "x": x, "y": y})
        else:
            page.mouse.move(x, y)
    rate = float(page.evaluate("probes.rate()"))
    page.mouse.up()
    session.detach()
    return rate


def both_drags(area: Locator, positions: int) -> list[float]:
    """The rates with Playwright's mouse and with direct moves."""
    return [drag(area, positions, direct=direct) for direct in (False, True)]


def forget(explorer: Locator, position: int) -> None:
    """Leave the explorer, and move it from code, which drops the frames it has."""
    explorer.page.mouse.move(0, 0)
    explorer.page.evaluate("document.activeElement.blur()")
    ask_kernel(explorer.page, f"{NAME}.set(**{{first: control.values[{position}]}})")
    expect(explorer).to_have_attribute("aria-busy", "false")
    explorer.page.wait_for_timeout(400)
    wait_until_idle(explorer.page)


def fetch_ahead(explorer: Locator) -> None:
    explorer.get_by_role("slider").first.focus()
    explorer.page.wait_for_timeout(400)
    expect(explorer).to_have_attribute("data-fetching", "false", timeout=120_000)


def measure() -> tuple[dict[str, list[float]], dict[str, list[float]], list[float]]:
    """Key presses' delays, cold and fetched drags' rates, and an idle slider's."""
    delays, rates = defaultdict[str, list[float]](list), {}
    with serve() as lab, chromium() as browser:
        notebook = nbformat.read(lab.folder / LECTURE, 4)
        notebook.cells.append(nbformat.v4.new_code_cell(INTERACT))
        nbformat.write(notebook, lab.folder / LECTURE)
        with lab.open(browser, LECTURE) as page:
            run_all(page)
            page.evaluate(PROBES)
            explorer = page.locator(f".dsp-explorer[data-name={NAME}]")
            plain = page.locator(".widget-interact")
            for _ in range(ROUNDS):
                plain.locator("img").scroll_into_view_if_needed()
                press(plain)  # warm up
                delays["interact"] += [press(plain) for _ in range(PRESSES)]
                explorer.scroll_into_view_if_needed()
                for position in range(PRESSES):
                    forget(explorer, position)
                    # Too far to have been fetched, and behind a request for one nearer.
                    delays["not fetched ahead"].append(press(explorer, "End"))
                forget(explorer, 0)
                fetch_ahead(explorer)
                for _ in range(PRESSES):
                    delays["fetched ahead"].append(press(explorer))
                    fetch_ahead(explorer)
            positions = ask_kernel(page, "len(control.values)")
            for number, link in enumerate(["this computer", "100 ms, 10 Mbit/s"], 1):
                if number == 2:
                    page.evaluate("probes.slowLink(100, 10e6)")
                forget(explorer, number)
                cold = drag(explorer, positions)
                fetch_ahead(explorer)
                rates[link] = [cold, *both_drags(explorer, positions)]
            explorer.evaluate("(area, n) => probes.idleSlider(area, n)", positions)
            idle = both_drags(page.locator("#idle"), positions)
    return delays, rates, idle


def main() -> int:
    """Print the figures, and fail if one misses its bound."""
    delays, rates, idle = measure()
    ms = {method: median(times) for method, times in delays.items()}
    print(f"Key press to picture on screen, median of {ROUNDS * PRESSES}")
    for method, delay in ms.items():
        print(f"{method:20}{delay:6.0f} ms{ms['interact'] / delay:7.1f} times as fast")
    print(f"{'Pictures a second':20}{'cold':>6}{'fetched ahead':>15}{'direct':>8}")
    for link, (cold, fetched, direct) in rates.items():
        print(f"{link:20}{cold:6.0f}{fetched:15.1f}{direct:8.1f}")
    print(f"{'a slider alone':26}{idle[0]:15.1f}{idle[1]:8.1f}")
    print(f"Bounds, fetched ahead: {TIMES_FASTER} times, {PICTURES_A_SECOND} a second.")
    quick = ms["interact"] / ms["fetched ahead"] >= TIMES_FASTER
    smooth = all(fetched >= PICTURES_A_SECOND for _, fetched, _ in rates.values())
    return 0 if quick and smooth else 1


if __name__ == "__main__":
    sys.exit(main())
