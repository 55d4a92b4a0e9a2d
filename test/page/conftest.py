"""Fixtures for the page's tests, which .ci/check-page runs."""
import pathlib
import sys

import pytest

sys.path.append(str(pathlib.Path(__file__).resolve().parents[1]))

from browser import Page, chromium  # noqa: E402
from e2e.conftest import chromedriver, dvemu  # noqa: E402, F401


@pytest.fixture(scope="session")
def driver(chromedriver):  # noqa: F811
    with chromium(chromedriver) as driver:
        yield driver


@pytest.fixture
def page(driver, tmp_path):
    """Any error in the console fails the test. A request would be one, by the page's policy."""
    yield Page(driver, tmp_path / "downloads").visit()
    assert driver.get_log("browser") == []
