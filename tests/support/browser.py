"""Pages in a real Chromium."""

import contextlib
import io
import shutil

import numpy as np
from PIL import Image
from playwright.sync_api import sync_playwright


@contextlib.contextmanager
def chromium():
    program = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)
    assert program, "these tests need Chromium on PATH"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=["--disable-gpu", "--disable-quic"])


@contextlib.contextmanager
def opened(browser, path, size=(1000, 800)):
    """The page must raise no error, open no dialog, log nothing, and ask for no other file."""
    page = browser.new_page(viewport={"width": size[0], "height": size[1]})
    surprises = []
    for event in "pageerror", "dialog", "console":
        page.on(event, lambda surprise: surprises.append(surprise))
    page.on("request", lambda request: request.url.startswith(("data:", path.as_uri())) or surprises.append(request))
    page.goto(path.as_uri())
    yield page
    page.close()
    assert not surprises


def on_screen(locator):
    return np.asarray(Image.open(io.BytesIO(locator.screenshot())).convert("RGB"))
