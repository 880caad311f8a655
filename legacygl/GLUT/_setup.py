"""glutInit, and the settings for the next window."""

import re
from typing import Any

from legacygl.GLUT import _constants as c
from legacygl.GLUT._arguments import text, whole
from legacygl.GLUT._state import state

__all__ = [
    "glutInit",
    "glutInitContextFlags",
    "glutInitContextProfile",
    "glutInitContextVersion",
    "glutInitDisplayMode",
    "glutInitDisplayString",
    "glutInitWindowPosition",
    "glutInitWindowSize",
    "glutSetOption",
]

_SWITCHES = ("-direct", "-indirect", "-iconic", "-gldebug", "-sync")
_DISPLAY_WORDS = {
    "acc": c.GLUT_ACCUM,
    "acca": c.GLUT_ACCUM,
    "alpha": c.GLUT_ALPHA,
    "depth": c.GLUT_DEPTH,
    "double": c.GLUT_DOUBLE,
    "index": c.GLUT_INDEX,
    "samples": c.GLUT_MULTISAMPLE,
    "stencil": c.GLUT_STENCIL,
    "borderless": c.GLUT_BORDERLESS,
}


def glutInit(*args: Any) -> list[bytes]:
    """Take nothing, an argument list, or the arguments one by one. Return those that are not GLUT's own."""
    state.options[c.GLUT_INIT_STATE] = 1
    state.elapsed()
    if args and isinstance(args[0], int):  # C's argc
        args = args[1:]
    if args and not isinstance(args[0], str | bytes):
        args = tuple(args[0] or ())
    words = iter([word if isinstance(word, bytes) else str(word).encode(errors="surrogateescape") for word in args])
    others = []
    for word in words:
        if word == b"-geometry":
            _read_geometry(next(words, b"").decode("latin-1"))
        elif word == b"-display":
            next(words, None)
        elif word.decode("latin-1") not in _SWITCHES:
            others.append(word)
    return others


def _read_geometry(geometry: str) -> None:
    if size := re.match(r"=?(\d+)x(\d+)", geometry):
        glutInitWindowSize(int(size[1]), int(size[2]))
    if position := re.search(r"\+(\d+)\+(\d+)$", geometry):
        glutInitWindowPosition(int(position[1]), int(position[2]))


def glutInitDisplayMode(displayMode: int) -> None:
    state.options[c.GLUT_INIT_DISPLAY_MODE] = whole(displayMode, "the display mode")


def glutInitDisplayString(displayMode: str | bytes) -> None:
    """Like freeglut, this reads which capabilities are named and not the sizes asked for."""
    words = re.findall(r"[a-z]+", text(displayMode, "the display string"))
    glutInitDisplayMode(sum({_DISPLAY_WORDS.get(word, 0) for word in words}))


def glutInitWindowPosition(x: int, y: int) -> None:
    state.options.update({c.GLUT_INIT_WINDOW_X: whole(x, "x"), c.GLUT_INIT_WINDOW_Y: whole(y, "y")})


def glutInitWindowSize(width: int, height: int) -> None:
    state.options.update(
        {c.GLUT_INIT_WINDOW_WIDTH: whole(width, "width"), c.GLUT_INIT_WINDOW_HEIGHT: whole(height, "height")}
    )


def glutInitContextVersion(majorVersion: int, minorVersion: int) -> None:
    """Remembered for glutGet. Every window is OpenGL 2.1."""
    state.options[c.GLUT_INIT_MAJOR_VERSION] = whole(majorVersion, "the major version")
    state.options[c.GLUT_INIT_MINOR_VERSION] = whole(minorVersion, "the minor version")


def glutInitContextFlags(flags: int) -> None:
    state.options[c.GLUT_INIT_FLAGS] = whole(flags, "flags")


def glutInitContextProfile(profile: int) -> None:
    state.options[c.GLUT_INIT_PROFILE] = whole(profile, "profile")


def glutSetOption(option_flag: int, value: int) -> None:
    state.options[whole(option_flag, "the option")] = whole(value, "value")
