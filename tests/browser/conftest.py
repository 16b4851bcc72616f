import pytest

from tests.browser.visitor import Visitor
from tests.needs import missing, program

FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


@pytest.fixture(scope="module")
def chromium():
    """One for each module, since Playwright holds the thread's event loop for as long as it runs."""
    path = program("chromium", "chromium-browser", "google-chrome")
    try:
        from playwright.sync_api import sync_playwright
    except ImportError:
        missing("playwright is not installed")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=FLAGS)
        yield browser
        browser.close()


@pytest.fixture
def user(chromium, server):
    """Every test also shows that the page logs no error and asks nothing of another host."""
    context = chromium.new_context(
        viewport={"width": 1280, "height": 900}, permissions=["clipboard-read", "clipboard-write"]
    )
    visitor = Visitor(context.new_page(), server.url)
    yield visitor
    context.close()
    assert visitor.errors == []
    assert visitor.origins == {visitor.url}
