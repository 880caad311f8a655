"""Steps in wherever pyglet 1 chooses a module for its platform. pyglet 2 has a core profile, and is left alone."""

import functools
import importlib
import sys
from collections.abc import Callable
from typing import Any

from legacygl._dropin.import_hooks import after_import, instead_of
from legacygl._dropin.pyglet import binding, listening, loop
from legacygl._windowing.session import current_session

_PLATFORMS = ("xlib", "win32", "cocoa", "headless")
_PREFIXES = ("Xlib", "Win32", "Cocoa", "Headless")


def patch(pyglet: Any) -> None:
    if not (hasattr(pyglet, "options") and str(getattr(pyglet, "version", "")).startswith("1.")):
        return
    if "pyglet.gl" in sys.modules:
        current_session().warn("pyglet.gl was imported before legacygl.install(), so its calls go to the driver")
        return

    def is_offscreen() -> bool:
        return current_session().offscreen or bool(pyglet.options.get("headless"))

    for name in ("lib_glx", "lib_wgl", "lib_agl"):
        instead_of(f"pyglet.gl.{name}", binding.stand_in_for_driver, is_offscreen)
    after_import("pyglet.gl.lib", binding.patch)
    for platform in _PLATFORMS:
        for package, ours in (("gl", "contexts"), ("canvas", "screen"), ("window", "window")):
            instead_of(f"pyglet.{package}.{platform}", functools.partial(_offer, ours), is_offscreen)
        after_import(f"pyglet.gl.{platform}", lambda module: _ours("contexts").draw_in_real_windows(module))
    after_import("pyglet.window", loop.patch_windows)
    if current_session().records_input:
        after_import("pyglet.window", listening.patch)
    after_import("pyglet.app", loop.patch_loop)
    if current_session().repeatable:
        pyglet.options["audio"] = ("silent",)
        after_import("pyglet.clock", loop.patch_clock)


def _ours(name: str) -> Any:
    return importlib.import_module(f"legacygl._dropin.pyglet.{name}")


def _offer(ours: str, module: Any) -> None:
    """XlibWindow, CocoaWindow and the rest are all our OffscreenWindow."""

    def find(name: str) -> Callable[..., Any]:
        kind = next((name.removeprefix(prefix) for prefix in _PREFIXES if name.startswith(prefix)), None)
        if kind is None or not hasattr(_ours(ours), f"Offscreen{kind}"):
            raise AttributeError(f"{module.__name__} has no {name} while legacygl runs it offscreen")
        found: Callable[..., Any] = getattr(_ours(ours), f"Offscreen{kind}")
        return found

    module.__getattr__ = find
