"""What pygame and PySDL2 have in common, in SDL's own numbers."""

import contextlib
import ctypes
import os
from collections.abc import Iterator
from typing import Any

from legacygl._device.current import vacate
from legacygl._windowing.canvas import Buffers
from legacygl._windowing.input import MODIFIERS
from legacygl._windowing.session import current_session

WINDOWLESS_DRIVERS = ("dummy", "offscreen")
BUTTONS = {"left": 1, "middle": 2, "right": 3, "back": 4, "forward": 5}

# SDL_GLattr
_RED, _GREEN, _BLUE, _ALPHA, _BUFFER, _DOUBLE, _DEPTH, _STENCIL = range(8)
_SAMPLE_BUFFERS, _SAMPLES, _MAJOR, _MINOR, _FLAGS, _PROFILE = 13, 14, 17, 18, 20, 21
SHARE_WITH_CURRENT = 22
_CORE, _FORWARD_COMPATIBLE = 1, 2
_HOST = {
    **{_MAJOR: 3, _MINOR: 3, _PROFILE: _CORE, _FLAGS: _FORWARD_COMPATIBLE, SHARE_WITH_CURRENT: 0},
    **{_SAMPLE_BUFFERS: 0, _SAMPLES: 0, _DOUBLE: 1},  # it only receives finished pictures
}
_DEFAULTS = {_MAJOR: 2, _MINOR: 1, _DEPTH: 16, _DOUBLE: 1}

_KEY_NAMES = {"enter": "return", "num_lock": "numlock", "caps_lock": "capslock"}
_MODIFIER_BITS = {"shift": 0x1, "ctrl": 0x40, "alt": 0x100, "super": 0x400}


def choose_drivers() -> None:
    if current_session().offscreen:
        os.environ["SDL_VIDEODRIVER"] = "dummy"
    if current_session().repeatable:
        os.environ["SDL_AUDIODRIVER"] = "dummy"


class Attributes(dict[int, int]):
    """Those that the program has set for its next OpenGL window."""

    def __missing__(self, attribute: int) -> int:
        return _DEFAULTS.get(attribute, 0)

    @property
    def asks_for_core(self) -> bool:
        return self[_PROFILE] == _CORE

    def buffers(self, double: bool | None = None) -> Buffers:
        return Buffers(
            depth=self[_DEPTH] > 0,
            stencil=self[_STENCIL] > 0,
            alpha=self[_ALPHA] > 0,
            samples=self[_SAMPLES] or self[_SAMPLE_BUFFERS],
            double=bool(self[_DOUBLE]) if double is None else double,
        )

    def answer(self, attribute: int, buffers: Buffers) -> int:
        options = buffers.context_options()
        answers: dict[int, int] = {
            **dict.fromkeys((_RED, _GREEN, _BLUE), 8),
            **{_ALPHA: options["alpha"], _BUFFER: 24 + options["alpha"], _DOUBLE: int(buffers.double)},
            **{_DEPTH: options["depth"], _STENCIL: options["stencil"]},
            **{_SAMPLE_BUFFERS: int(buffers.samples > 0), _SAMPLES: options["samples"]},
        }
        return answers.get(attribute, self[attribute])


@contextlib.contextmanager
def opening_host(sdl: Any, attributes: Attributes) -> Iterator[None]:
    """Windows and contexts that are made meanwhile have a core profile."""
    vacate()
    for attribute, value in _HOST.items():
        sdl.SDL_GL_SetAttribute(attribute, value)
    try:
        yield
    finally:
        for attribute in _HOST:
            sdl.SDL_GL_SetAttribute(attribute, attributes[attribute])


def load(file: str) -> Any:
    """A handle of our own, so that the types set here are nobody else's concern."""
    sdl = ctypes.CDLL(file)
    for name in ("GL_GetProcAddress", "GL_GetCurrentWindow", "GL_GetCurrentContext"):
        getattr(sdl, f"SDL_{name}").restype = ctypes.c_void_p
    sdl.SDL_GetKeyboardState.restype = ctypes.POINTER(ctypes.c_uint8)
    return sdl


def key_code(sdl: Any, name: str) -> int:
    if name.removeprefix("right_") in MODIFIERS:
        spelling = (name if "_" in name else f"left_{name}").replace("_", " ").replace("super", "gui")
    else:
        spelling = _KEY_NAMES.get(name, name.replace("page_", "page"))
    return int(sdl.SDL_GetKeyFromName(spelling.encode()))


def press(sdl: Any, name: str, down: bool, modifiers: frozenset[str]) -> tuple[int, int, int]:
    """Change SDL's own record of the keyboard, and return the key's code, its scan code, and the modifiers."""
    code = key_code(sdl, name)
    scan_code, bits = sdl.SDL_GetScancodeFromKey(code), sum(_MODIFIER_BITS[each] for each in modifiers)
    sdl.SDL_GetKeyboardState(None)[scan_code] = down and scan_code > 0
    sdl.SDL_SetModState(bits)
    return code, scan_code, bits
