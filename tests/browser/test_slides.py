"""Every slide of every lecture fits a 1280 x 720 screen, and its explorers draw true.

With SCREENSHOTS=folder, each slide is saved there, and contact sheets of six.
"""

import os
from pathlib import Path

import pytest
from gestures import named
from likeness import MOST_WRONG, wrong_pixels
from PIL import Image, ImageOps

from dsp_course.copying import installed_course
from tools.browser import command, present, wait_for_slides

HERE = Path(__file__).parent
MEASURE = (HERE / "measure_slide.js").read_text(encoding="utf-8")
FORMULAS = (HERE / "formulas.js").read_text(encoding="utf-8")
LECTURES = sorted(path.stem for path in installed_course().glob("[0-9]*.ipynb"))


def walk(page, screenshots=None):
    """Turn through the slides with the arrow key and list what is wrong with them."""
    problems = []
    for number in range(1, wait_for_slides(page) + 1):
        slide = page.evaluate(MEASURE)
        assert slide["number"] == number
        found = page.evaluate(FORMULAS, ".dsp-on-slide .jp-RenderedMarkdown")
        found += [f"explorer error: {error}" for error in slide["errors"]]
        found += [f"cut off: {text}" for text in slide["cutOff"]]
        if slide["empty"]:
            found.append("empty")
        if slide["tooTall"] > 1:
            found.append(f"{slide['tooTall']} px too tall")
        if slide["tooWide"] > 1:
            found.append(f"{slide['tooWide']} px too wide")
        if screenshots:
            page.screenshot(path=screenshots / f"slide_{number:02}.png")
        if slide["explorers"]:
            for explorer in page.locator(".dsp-on-slide .dsp-explorer").all():
                found += unlike_matplotlib(explorer)
        problems += [f"slide {number} ({slide['heading']}): {text}" for text in found]
        page.keyboard.press("ArrowRight")
    return problems + off_the_slides(page)


def off_the_slides(page):
    """Compare the explorers that no slide showed, in the notebook."""
    names = page.locator(".dsp-explorer:not([data-compared])").evaluate_all(
        "explorers => explorers.map(explorer => explorer.dataset.name)"
    )
    problems = []
    for name in names:
        command(page, "deck:stop")
        named(page, name).scroll_into_view_if_needed()
        problems += [f"{name}: {text}" for text in unlike_matplotlib(named(page, name))]
    return problems


def unlike_matplotlib(explorer):
    """Compare the start, which comes with the cell, and a setting that is fetched."""
    explorer.evaluate("explorer => explorer.toggleAttribute('data-compared')")
    wrong = {"the start": wrong_pixels(explorer)}
    for preset in explorer.locator(".dsp-preset[aria-pressed=false]").all()[-1:]:
        label = preset.text_content()
        preset.dispatch_event("click")  # a real one would set it fetching ahead
        wrong[label] = wrong_pixels(explorer)
    return [
        f"{count} pixels unlike Matplotlib's at {setting}"
        for setting, count in wrong.items()
        if count > MOST_WRONG
    ]


def make_contact_sheets(folder):
    slides = sorted(folder.glob("slide_*.png"))
    for start in range(0, len(slides), 6):
        sheet = Image.new("RGB", (2 * 804, 3 * 454), "grey")
        for place, path in enumerate(slides[start : start + 6]):
            with Image.open(path) as slide:
                small = ImageOps.expand(slide.resize((800, 450)), 2, "grey")
            sheet.paste(small, (place % 2 * 804, place // 2 * 454))
        sheet.save(folder / f"sheet_{start // 6 + 1}.png")


def screenshot_folder(lecture):
    if not os.environ.get("SCREENSHOTS"):
        return None
    folder = Path(os.environ["SCREENSHOTS"], lecture)
    folder.mkdir(parents=True, exist_ok=True)
    for stale in [*folder.glob("slide_*.png"), *folder.glob("sheet_*.png")]:
        stale.unlink()
    return folder


@pytest.fixture(scope="module")
def page(browser, lab):
    with lab.open(browser, lab.write("blank.ipynb", "")) as page:
        yield page


@pytest.mark.parametrize("lecture", LECTURES)
def test_slides_fit(page, lecture):
    screenshots = screenshot_folder(lecture)
    present(page, f"{lecture}.ipynb")
    problems = walk(page, screenshots)
    if screenshots:
        make_contact_sheets(screenshots)
    if problems:
        pytest.fail("\n".join([f"{lecture}:", *problems]), pytrace=False)
