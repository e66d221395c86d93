"""What a person does to an explorer, and what they see meanwhile."""

from base64 import b64decode
from contextlib import contextmanager
from io import BytesIO

from PIL import Image

from tools.browser import wait_until_idle

WATCH = """explorer => {
    const picture = explorer.querySelector(".dsp-picture");
    const seen = (window.seen = {during: 0, after: 0, heights: new Set()});
    new MutationObserver(() => seen[seen.released ? "after" : "during"]++)
        .observe(picture, {attributeFilter: ["src"]});
    addEventListener("pointerup", () => (seen.released = true), {capture: true});
    (function sample() {
        seen.heights.add(explorer.offsetHeight);
        requestAnimationFrame(sample);
    })();
}"""

PIXELS = """async picture => {
    await picture.decode();
    const canvas = document.createElement("canvas");
    [canvas.width, canvas.height] = [picture.naturalWidth, picture.naturalHeight];
    canvas.getContext("2d").drawImage(picture, 0, 0);
    return canvas.toDataURL();
}"""


def pixels(explorer):
    """A hash of the picture on show, once the kernel has nothing left to draw."""
    settle(explorer.page)
    return hash(explorer.locator(".dsp-picture").evaluate(PIXELS))


def settle(page):
    # The browser holds back the newest value until the one before it is drawn.
    for _ in range(3):
        wait_until_idle(page)


def drag(explorer, *, steps=20, wait_for_a_frame=True):
    """Drag the first slider to its far end, and return what was seen on the way."""
    page = explorer.page
    handle = explorer.get_by_role("slider").first
    handle.hover()
    grip = handle.bounding_box()
    track = explorer.locator(".noUi-base").first.bounding_box()
    start, y = grip["x"] + grip["width"] / 2, grip["y"] + grip["height"] / 2
    left, right = track["x"], track["x"] + track["width"]
    end = right + 5 if start - left < right - start else left - 5

    explorer.evaluate(WATCH)
    page.mouse.down()
    page.mouse.move(end, y, steps=steps)
    if wait_for_a_frame:
        page.wait_for_function("seen.during > 0")
    page.mouse.up()
    settle(page)
    return page.evaluate("({...seen, heights: [...seen.heights]})")


@contextmanager
def filming(page):
    """Collect the frames that the browser paints, as images."""
    frames = []
    camera = page.context.new_cdp_session(page)

    def keep(frame):
        frames.append(Image.open(BytesIO(b64decode(frame["data"]))))
        camera.send("Page.screencastFrameAck", {"sessionId": frame["sessionId"]})

    camera.on("Page.screencastFrame", keep)
    camera.send("Page.startScreencast", {"format": "jpeg", "quality": 60})
    yield frames
    camera.remove_listener("Page.screencastFrame", keep)
    camera.send("Page.stopScreencast")
