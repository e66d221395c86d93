"""The picture that stands in for an explorer when there is no kernel."""

import textwrap
from base64 import b64encode
from io import BytesIO

from matplotlib.font_manager import findfont
from PIL import Image, ImageDraw, ImageFont

_LINE_PIXELS = 30


def still_png(picture: Image.Image, *paragraphs: str) -> str:
    """Return `picture` above a caption, as base64 PNG."""
    paragraphs = (*paragraphs, "Still picture: run this cell to get the controls.")
    lines = [line for text in paragraphs for line in textwrap.wrap(text, 118)]
    height = picture.height + _LINE_PIXELS * len(lines) + 16
    still = Image.new("RGB", (picture.width, height), "#f0f3f6")
    still.paste(picture.convert("RGB"))
    font = ImageFont.truetype(findfont("DejaVu Sans"), 20)
    pen = ImageDraw.Draw(still)
    for i, line in enumerate(lines):
        pen.text((16, picture.height + 10 + _LINE_PIXELS * i), line, "#333333", font)
    buffer = BytesIO()
    still.save(buffer, "png", compress_level=3)
    return b64encode(buffer.getvalue()).decode("ascii")
