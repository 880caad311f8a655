"""The pytest plugin: options and fixtures.

pytest loads this file in every project that has legacygl installed, so it imports the rest only when that is needed.
"""

from __future__ import annotations

import contextlib
import os
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any

import pytest

import legacygl
from legacygl._testing.records import INSTALL_SETTING, PRUNE_OPTION, SCOPE_SETTING, UPDATE_OPTION

if TYPE_CHECKING:
    from legacygl._testing.guard import Guard

_CONTEXTS = "legacygl-contexts"
_RUN = "legacygl-screenshots"


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("legacygl", "screenshot tests")
    group.addoption(UPDATE_OPTION, action="store_true", help="write the baselines that are missing or that fail")
    group.addoption(PRUNE_OPTION, action="store_true", help="delete the baselines that are certainly unused")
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
    share = "float" if whole else None
    parser.addini("max_diff_ratio", "share of a screenshot's pixels that may differ", share, 0.0)  # type: ignore[arg-type]
    parser.addini(INSTALL_SETTING, "put legacygl in PyOpenGL's place before anything is imported", "bool", False)
    parser.addini(SCOPE_SETTING, "how long gl keeps objects: function, class, module or session", default="function")


@pytest.hookimpl(tryfirst=True)
def pytest_load_initial_conftests(early_config: pytest.Config) -> None:
    """Before a conftest.py can import the application."""
    try:
        is_wanted = early_config.getini(INSTALL_SETTING)
    except (TypeError, ValueError) as error:
        raise pytest.UsageError(f"bad {INSTALL_SETTING} in {early_config.inipath}: {error}") from None
    if is_wanted:
        legacygl.install()


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line(
        "markers", 'gl(size=(256, 256), scope="function", **options): the arguments of the gl fixture\'s Context'
    )
    if hasattr(pytest, "StashKey"):  # an older pytest than 7 cannot take screenshots, but must still run
        from legacygl._testing.contexts import Contexts
        from legacygl._testing.run import ScreenshotRun

        config.pluginmanager.register(Contexts(), _CONTEXTS)
        config.pluginmanager.register(ScreenshotRun(config), _RUN)


def _part(request: pytest.FixtureRequest, name: str) -> Any:
    part = request.config.pluginmanager.get_plugin(name)
    if part is None:
        pytest.fail("legacygl's fixtures need pytest 7 or later", pytrace=False)
    return part


@pytest.fixture
def _legacygl_guard(request: pytest.FixtureRequest) -> Iterator[Guard]:
    with _part(request, _CONTEXTS).guarding(request.node) as guard:
        yield guard


@pytest.fixture
def gl(request: pytest.FixtureRequest, _legacygl_guard: Guard) -> Iterator[legacygl.Context]:
    """A clean, current legacygl.Context. `@pytest.mark.gl(size=..., samples=...)` gives its arguments.

    With `scope="module"` or `"session"` in the marker, it has the textures and lists that earlier tests made.
    """
    with _part(request, _CONTEXTS).lend(request.node) as context:
        yield context


@pytest.fixture
def assert_screenshot(request: pytest.FixtureRequest, _legacygl_guard: Guard) -> Callable[..., None]:
    """assert_screenshot(picture, name=None, *, mask, crop, max_diff_pixels, max_diff_ratio, max_channel_diff, ...)

    Compares a Context, an App, an array or a Pillow image with the test's baseline in __screenshots__.
    """
    checker: Callable[..., None] = _part(request, _RUN).make_checker(request.node, _legacygl_guard)
    return checker


@pytest.fixture
def run_app(request: pytest.FixtureRequest) -> Iterator[Callable[..., legacygl.App]]:
    """run_app(*argv, seed=0, cwd=None, env=None, timeout=30)

    Starts a legacygl.App that ends with the test. A script that is not in the working folder is looked for beside the
    test file and then in the rootdir, and runs there.
    """
    with contextlib.ExitStack() as apps:

        def start(*argv: Any, **options: Any) -> legacygl.App:
            __tracebackhide__ = True
            if argv and isinstance(argv[0], str | os.PathLike) and options.get("cwd") is None:
                folders = os.curdir, request.path.parent, request.config.rootpath
                options["cwd"] = next((each for each in folders if os.path.exists(os.path.join(each, argv[0]))), None)
            return apps.enter_context(legacygl.App(*argv, **options))

        yield start
