"""Time from a key press on a slider to the new picture, in JupyterLab in Chromium.

An explorer and plain `interact` draw the same two-panel figure in the same page, and
take turns, so that a busy machine slows both.
"""

import statistics
import sys
from typing import NamedTuple

from playwright.sync_api import Locator

from tools.browser import chromium, run_all, serve, wait_until_idle

REQUIRED = 6
ROUNDS, PRESSES = 4, 8

SETUP = """
%matplotlib inline
import ipywidgets
import matplotlib.pyplot as plt
import numpy as np

import dsp_helpers as dsp
from dsp_helpers.explorer.plain import draw_plain
from dsp_helpers.style import STYLE

plt.style.use(STYLE)  # not use_style: its figure summaries would slow interact down
"""
EXPLORER = """
@dsp.explore(
    panels=[
        dsp.panel(xlabel="n", ylabel="w[n]", xlim=(0, 256), ylim=(0, 1.1)),
        dsp.panel(xlabel="ω (rad/sample)", ylabel="dB", xlim=(0, 1), ylim=(-100, 5)),
    ],
    L=dsp.slider("Window length (samples)", 8, 256, value=64),
)
def window(ax1, ax2, L):
    w = np.hanning(L)
    ax1.plot(w)
    gain = np.abs(np.fft.rfft(w, 2048)) / w.sum()
    ax2.plot(np.linspace(0, np.pi, 1025), 20 * np.log10(gain + 1e-9))
"""
INTERACT = """
@ipywidgets.interact(L=ipywidgets.IntSlider(64, 8, 256))
def plain(L):
    draw_plain(window, {"L": L})
    plt.show()
"""

# Leaves a promise of the milliseconds from the next key press until a new picture has
# loaded and until it is on the screen, as the browser's Element Timing reports it.
STOPWATCH = """area => {
    const mark = () => area.querySelector("img")?.setAttribute("elementtiming", "new");
    const changes = new MutationObserver(mark);
    changes.observe(area, {subtree: true, childList: true});
    mark();
    let pressed = Infinity;
    const start = event => (pressed = event.timeStamp);
    addEventListener("keydown", start, {capture: true, once: true});
    window.elapsed = new Promise((resolve, reject) => {
        setTimeout(() => reject(new Error("The picture never changed.")), 60000);
        new PerformanceObserver((entries, paints) => {
            const paint = entries.getEntries().find(entry => entry.loadTime > pressed);
            if (!paint) return;
            paints.disconnect();
            changes.disconnect();
            resolve([paint.loadTime - pressed, paint.renderTime - pressed]);
        }).observe({type: "element"});
    });
}"""


class Delay(NamedTuple):
    """Milliseconds from a key press to each stage of the new picture."""

    loaded: float
    on_screen: float


def press(area: Locator) -> Delay:
    """Move the slider in ``area`` one step, and time the new picture."""
    area.evaluate(STOPWATCH)
    area.page.keyboard.press("ArrowRight")
    elapsed = Delay(*area.page.evaluate("window.elapsed"))
    wait_until_idle(area.page)
    area.page.wait_for_timeout(100)
    return elapsed


def measure() -> dict[str, list[Delay]]:
    """The delay of every key press, for each way of drawing."""
    with serve() as lab, chromium() as browser:
        name = lab.write("latency.ipynb", SETUP, EXPLORER, INTERACT)
        with lab.open(browser, name) as page:
            run_all(page)
            areas = {
                "explorer": page.locator(".dsp-explorer"),
                "interact": page.locator(".widget-interact"),
            }
            delays: dict[str, list[Delay]] = {method: [] for method in areas}
            for _ in range(ROUNDS):
                for method, area in areas.items():
                    area.locator("img").scroll_into_view_if_needed()
                    area.get_by_role("slider").focus()
                    press(area)  # warm up
                    delays[method] += [press(area) for _ in range(PRESSES)]
    return delays


def main() -> int:
    """Print the delays, and fail if the explorer is not enough faster."""
    delays = measure()
    ours, plain = (
        Delay(*map(statistics.median, zip(*delays[method], strict=True)))
        for method in ("explorer", "interact")
    )
    print(f"Key press to new picture, median of {ROUNDS * PRESSES}")
    print(f"{'':10}{'explorer':>10}{'interact':>11}{'ratio':>8}")
    for stage, fast, slow in zip(("loaded", "on screen"), ours, plain, strict=True):
        print(f"{stage:10}{fast:7.0f} ms{slow:8.0f} ms{slow / fast:8.1f}")
    print(f"Required: {REQUIRED} times as fast on screen.")
    return 0 if plain.on_screen / ours.on_screen >= REQUIRED else 1


if __name__ == "__main__":
    sys.exit(main())
