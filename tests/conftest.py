import os

import pytest
from support.oracle import Oracle
from support.packages import installed
from support.pictures import SHARE, assert_alike
from support.programs import x_server

import legacygl


def pytest_configure(config):
    config.addinivalue_line("markers", "second_driver: the short set that also runs under GALLIUM_DRIVER=softpipe")


@pytest.fixture(scope="session")
def mesa():
    oracle = Oracle()
    yield oracle
    oracle.close()


@pytest.fixture(scope="session")
def display():
    with x_server() as name:
        yield name


@pytest.fixture
def qt6(monkeypatch):
    """Lets the programs that a test starts import PyQt6 and PySide6."""
    monkeypatch.setenv("PYTHONPATH", str(installed("qt6")), prepend=os.pathsep)


@pytest.fixture(scope="module")
def browser():
    from support.browser import chromium  # most runs need no Playwright

    with chromium() as browser:
        yield browser


@pytest.fixture
def like_mesa(mesa, tmp_path):
    """Draw a scene on both sides, compare the pictures, and return what it returned on each: (ours, Mesa's)."""

    def compare(draw, *args, size=(128, 128), share=SHARE, **buffers):
        on_mesa = mesa.submit(draw, *args, size=size, **buffers)
        with legacygl.Context(size, **buffers) as gl:
            ours = draw(*args)
            picture = gl.screenshot()
        expected, theirs = on_mesa.result()
        assert_alike(picture, expected, tmp_path, share)
        return ours, theirs

    return compare
