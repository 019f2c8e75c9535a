"""The fixtures with which tests open the page of `report` in a real browser."""

from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright
from support import cli, needs


@pytest.fixture(scope="module")
def browser():
    path = needs("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture
def report(browser):
    """Give a function that runs `report` with some arguments, and opens the page in the browser.

    The test fails if a page raises an error, writes to the console, or tries to load anything.
    """
    problems, pages = [], []

    def opened(*arguments, **device):
        assert cli("report", *arguments, "-o", "page.html").returncode == 0
        page, address = browser.new_page(**device), Path("page.html").absolute().as_uri()
        pages.append(page)
        page.on("pageerror", lambda error: problems.append(error))
        page.on("console", lambda message: problems.append(message.text))
        page.on("request", lambda request: request.url == address or problems.append(request.url))
        page.goto(address)
        return page

    yield opened
    for page in pages:
        page.close()
    assert not problems
