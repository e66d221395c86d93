"""One site, served under a sub-path, and one browser.

BUILT names a finished site to test. Otherwise a small one is built.
"""

import os
from pathlib import Path

import pytest
from playwright.sync_api import expect

from dsp_course.site.__main__ import main
from tools.browser import chromium
from tools.hosting import hosted
from tools.notebooks import ROOT

expect.set_options(timeout=20_000)


@pytest.fixture(scope="session")
def site():
    if built := os.environ.get("BUILT"):
        return Path(built).resolve()
    folder = ROOT / "build" / "tested"
    main(["00", "12", "16", "--detail", "0.1", "--folder", str(folder)])
    return folder / "site"


@pytest.fixture(scope="session")
def address(site):
    with hosted(site) as address:
        yield address


@pytest.fixture(scope="session")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture
def visit(browser, address):
    """Opens a page. An error, or a request that fails or strays, fails the test."""
    faults, pages = [], []

    def screen(route):
        faults.append(route.request.url)
        route.abort()

    def open_page(name, width=1280, **options):
        page = browser.new_page(viewport={"width": width, "height": 800}, **options)
        pages.append(page)
        page.route(lambda url: not url.startswith(address), screen)
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("response", lambda r: r.status >= 400 and faults.append(r.url))
        page.goto(address + name)
        return page

    yield open_page
    for page in pages:
        page.close()
    assert not faults
