"""Film a drag on the site's front page, for the README. Run `make site NB=00` first.

Usage: python -m tools.animation [SITE]
"""

import sys
from io import BytesIO
from pathlib import Path

import numpy as np
from PIL import Image
from playwright.sync_api import Page, expect

from tools.browser import chromium
from tools.hosting import hosted
from tools.notebooks import ROOT

FILM = ROOT / "docs" / "explorer.gif"
STOPS = (0, 0.85, -0.62, 0)  # where the pointer rests, in units of REACH from the start
REACH = 0.19  # of the explorer's width
STEPS, STEP_MS, REST_MS = 14, 80, 700
# A screenshot has no pointer, so the page draws one where the real one is.
POINTER = """() => {
    const arrow = document.body.appendChild(document.createElement("div"));
    arrow.style.cssText = `position: fixed; z-index: 99; width: 14px; height: 21px;
        pointer-events: none; background: #111; clip-path:
        polygon(0 0, 100% 62%, 58% 64%, 80% 94%, 60% 100%, 40% 70%, 0 88%)`;
    addEventListener("pointermove", ({clientX: x, clientY: y}) =>
        Object.assign(arrow.style, {left: `${x}px`, top: `${y}px`}));
}"""


def film(page: Page) -> list[Image.Image]:
    """Drag the handle with the mouse, and take a picture at each step."""
    explorer = page.locator(".dsp-explorer[data-shown]")
    whole, handle = explorer.bounding_box(), page.locator(".dsp-handle").bounding_box()
    if not (whole and handle):
        sys.exit("The front page has no live explorer: run `make site NB=00`.")
    x, y = handle["x"] + handle["width"] / 2, handle["y"] + 8
    page.evaluate(POINTER)
    page.mouse.move(x, y)
    page.mouse.down()
    pictures = []
    for leg in np.arange(STEPS * (len(STOPS) - 1)) / STEPS:
        offset = float(np.interp(leg, range(len(STOPS)), STOPS))
        page.mouse.move(x + offset * REACH * whole["width"], y)
        expect(explorer).to_have_attribute("aria-busy", "false")
        pictures.append(Image.open(BytesIO(page.screenshot(clip=whole))).convert("RGB"))
    return pictures


def main(site: Path) -> None:
    with hosted(site) as address, chromium() as browser:
        page = browser.new_page(viewport={"width": 1366, "height": 800})
        page.goto(address)
        pictures = film(page)
    palette = pictures[0].quantize(64, Image.Quantize.FASTOCTREE)
    first, *rest = (
        picture.quantize(palette=palette, dither=Image.Dither.NONE)
        for picture in pictures
    )
    times = [STEP_MS if i % STEPS else REST_MS for i in range(len(pictures))]
    first.save(FILM, save_all=True, append_images=rest, duration=times, loop=0)
    print(f"{FILM}: {FILM.stat().st_size / 1000:.0f} kB")


if __name__ == "__main__":
    main(Path(sys.argv[1]) if sys.argv[1:] else ROOT / "build" / "site")
