"""The pytest plugin: options and fixtures.

pytest loads this file in every project that has legacygl installed, so it imports the rest only when that is needed.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

import pytest

from legacygl._testing.records import UPDATE_OPTION

if TYPE_CHECKING:
    from legacygl import Context

_DEFAULT_SIZE = (256, 256)
_RUN = "legacygl-screenshots"


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("legacygl", "screenshot tests")
    group.addoption(UPDATE_OPTION, action="store_true", help="write the baselines that are missing or that fail")
    group.addoption(
        "--screenshot-report", metavar="DIR", help="where failures are shown (default: screenshot-report in rootdir)"
    )
    whole = "int" if getattr(pytest, "version_tuple", ()) >= (8, 4) else None
    for name, meaning, default in [
        ("max_channel_diff", "levels of 255 by which a channel may differ before its pixel counts", 2),
        ("max_diff_pixels", "pixels of a screenshot that may differ", 0),
    ]:
        parser.addini(name, f"{meaning} (default: {default})", whole, default)  # type: ignore[arg-type]
    parser.addini("ignore_edge_shifts", "let a screenshot's edges and lines lie one pixel off", "bool", False)


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line("markers", "gl(size=(256, 256), **options): the arguments of the gl fixture's Context")
    if hasattr(pytest, "StashKey"):  # an older pytest than 7 cannot take screenshots, but must still run
        from legacygl._testing.run import ScreenshotRun

        config.pluginmanager.register(ScreenshotRun(config), _RUN)


@pytest.fixture
def gl(request: pytest.FixtureRequest) -> Iterator[Context]:
    """A clean, current legacygl.Context. `@pytest.mark.gl(size=..., samples=...)` gives its arguments."""
    from legacygl._warm import borrow_context

    options = {"size": _DEFAULT_SIZE}
    for marker in reversed(list(request.node.iter_markers("gl"))):
        if len(marker.args) > 1:
            raise TypeError("pytest.mark.gl takes the size as one pair: gl(size=(width, height))")
        if marker.args:
            options["size"] = marker.args[0]
        options.update(marker.kwargs)
    with borrow_context(**options) as context:
        yield context


@pytest.fixture
def assert_screenshot(request: pytest.FixtureRequest) -> Callable[..., None]:
    """assert_screenshot(picture, name=None, *, max_channel_diff, max_diff_pixels, ignore_edge_shifts)

    Compares a Context, an array or a Pillow image with the test's baseline in __screenshots__.
    """
    run = request.config.pluginmanager.get_plugin(_RUN)
    if run is None:
        pytest.fail("assert_screenshot needs pytest 7 or later", pytrace=False)
    checker: Callable[..., None] = run.make_checker(request.node)
    return checker
