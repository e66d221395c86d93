"""One browser and one JupyterLab, on a copy of the course, for all browser tests."""

import pytest

from tools import browser as harness


@pytest.fixture(scope="session")
def browser():
    with harness.chromium() as browser:
        yield browser


@pytest.fixture(scope="session")
def lab():
    with harness.serve() as lab:
        yield lab
