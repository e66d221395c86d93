"""The site as a book: links, formulas, search, phones, paper and accessibility."""

import re
from html import unescape
from urllib.parse import unquote, urlsplit

import pytest
from playwright.sync_api import expect

from tools.notebooks import LECTURES, REFERENCE, ROOT, SOLUTIONS

AXE = ROOT / "node_modules" / "axe-core" / "axe.min.js"
LECTURE = "12_poles_and_zeros.html"


def texts(site):
    return {path: path.read_text(encoding="utf-8") for path in site.rglob("*.html")}


def test_every_notebook_has_its_page_and_its_download(site):
    for path in [*LECTURES, *SOLUTIONS, REFERENCE]:
        name = path.relative_to(ROOT / "notebooks")
        page = (site / name).with_suffix(".html").read_text(encoding="utf-8")
        assert f'notebooks/{name.as_posix()}" download' in page


def test_links_lead_somewhere_and_nothing_is_loaded_from_elsewhere(site):
    pages = texts(site)
    for path, html in pages.items():
        links = re.findall(r'<(\w+)\s[^<>]*?(?:href|src)="([^"]*)"', html)
        for tag, link in set(links):
            url = urlsplit(unescape(link))
            if url.scheme or url.netloc:
                assert tag == "a", (path.name, link)
                continue
            target = (path.parent / unquote(url.path)).resolve() if url.path else path
            assert target.is_file() and target.is_relative_to(site), (path.name, link)
            if url.fragment:
                assert f'id="{url.fragment}"' in pages[target], (path.name, link)
    for path in site.rglob("*.css"):
        assert not re.search(r"""url\(["']?(https?:|/)""", path.read_text("utf-8"))


def test_every_formula_is_marked_and_can_be_typeset(site, visit):
    formulas = set()
    for path, html in texts(site).items():
        formulas |= set(re.findall(r'class="dsp-maths( dsp-display)?">([^<]*)<', html))
        prose = re.sub(r"<(pre|code|script)\b.*?</\1>", "", html, flags=re.DOTALL)
        assert "$" not in prose, path.name
    assert len(formulas) > 1000
    failing = """formulas => formulas.filter(([display, tex]) => {
        try { katex.renderToString(tex, {displayMode: !!display, strict: false}); }
        catch { return true; }
    })"""
    page = visit(LECTURE)
    assert page.evaluate(failing, [[d, unescape(tex)] for d, tex in formulas]) == []
    expect(page.locator(".dsp-maths:not(:has(.katex))")).to_have_count(0)
    expect(page.locator("summary .katex").first).to_be_visible()


@pytest.mark.parametrize("name", ["index.html", LECTURE, "reference.html"])
def test_a_phone_needs_no_sideways_scrolling_and_under_2_mb(visit, name):
    page = visit(name, width=390)
    page.wait_for_load_state("networkidle")
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    entries = "performance.getEntries().map(entry => entry.decodedBodySize ?? 0)"
    assert 1e5 < sum(page.evaluate(entries)) < 2e6


def test_search_and_the_next_page(visit):
    page = visit("search.html?q=butterfly")
    page.locator("#search-results a[href^='05_fft']").first.click()
    page.locator("a.next-page").click()
    expect(page.locator("h1")).to_contain_text("The FFT at work")


def test_answers_and_code_open_by_keyboard_and_stay_off_paper(visit):
    page = visit("00_start_here.html")
    hidden = [page.locator(f".dsp-{part}").first for part in ("choice > p", "code pre")]
    for fold, inside in zip((".dsp-choice", ".dsp-code"), hidden, strict=True):
        expect(inside).to_be_hidden()
        page.locator(f"{fold} > summary").first.press("Enter")
        expect(inside).to_be_visible()
    page.emulate_media(media="print")
    for part in [*hidden, page.locator(".sidebar-drawer")]:
        expect(part).to_be_hidden()
    for part in (".dsp-choice > summary", ".dsp-still img"):
        expect(page.locator(part).first).to_be_visible()


def test_the_labs_dialog_and_the_exercises_link_to_the_notebook(visit):
    page = visit("17_lab_your_signal.html")
    for words in ("microphone", "exercises"):
        link = page.locator(".dsp-aside", has_text=words).get_by_role("link")
        expect(link).to_have_attribute("href", "notebooks/17_lab_your_signal.ipynb")


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_axe_finds_no_breach_of_wcag_aa(visit, theme):
    page = visit("00_start_here.html", color_scheme=theme)
    page.keyboard.press("Tab")
    expect(page.locator(".dsp-live:not(:has([data-shown]))")).to_have_count(0)
    page.locator(".dsp-choice > summary").evaluate_all("all => all[0]?.click()")
    page.evaluate(AXE.read_text(encoding="utf-8"))
    found = page.evaluate(
        "axe.run({runOnly: ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa'],"
        " resultTypes: ['violations']})"
    )
    breaches = [
        (rule["id"], node["html"][:120], node["failureSummary"])
        for rule in found["violations"]
        for node in rule["nodes"][:3]
    ]
    assert not breaches, str(breaches)
