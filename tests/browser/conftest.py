"""One browser and one JupyterLab, on a copy of the course, for all browser tests."""

import pytest
from playwright.sync_api import expect

from tools import browser as harness

expect.set_options(timeout=90_000)


@pytest.fixture(scope="session")
def browser():
    with harness.chromium() as browser:
        yield browser


@pytest.fixture(scope="session")
def lab():
    with harness.serve() as lab:
        yield lab
