"""glutGet and its relatives."""

import sys
import warnings
from collections.abc import Callable

import legacygl
from legacygl import GL
from legacygl._windowing.session import FRAME_RATE
from legacygl.GLUT import _constants as c
from legacygl.GLUT._arguments import text, whole
from legacygl.GLUT._lifetime import screen_size
from legacygl.GLUT._state import state
from legacygl.GLUT._window import Window

__all__ = [
    "glutDeviceGet",
    "glutExtensionSupported",
    "glutGameModeGet",
    "glutGet",
    "glutGetModifiers",
    "glutGetProcAddress",
    "glutLayerGet",
    "glutReportErrors",
]

_FREEGLUT_VERSION = 30400  # the release whose behaviour this follows
_MILLIMETRES_PER_PIXEL = 0.254


def _screen_position(window: Window) -> tuple[int, int]:
    root = window.root
    left, top = state.desktop.glfw.get_window_pos(root.handle) if state.desktop else root.position
    x, y = window.origin()
    return max(left, 0) + x, max(top, 0) + y


def _bits(window: Window, buffer: str) -> int:
    return int(window.buffers.context_options()[buffer])


def _from_gl(name: int) -> Callable[[Window], int]:
    return lambda window: int(GL.glGetIntegerv(name))


_GENERAL: dict[int, Callable[[], int]] = {
    c.GLUT_ELAPSED_TIME: state.elapsed,
    c.GLUT_SCREEN_WIDTH: lambda: screen_size()[0],
    c.GLUT_SCREEN_HEIGHT: lambda: screen_size()[1],
    c.GLUT_SCREEN_WIDTH_MM: lambda: round(screen_size()[0] * _MILLIMETRES_PER_PIXEL),
    c.GLUT_SCREEN_HEIGHT_MM: lambda: round(screen_size()[1] * _MILLIMETRES_PER_PIXEL),
    c.GLUT_MENU_NUM_ITEMS: lambda: len(state.menu.items) if state.menu else 0,
    c.GLUT_DISPLAY_MODE_POSSIBLE: lambda: not state.options[c.GLUT_INIT_DISPLAY_MODE] & (c.GLUT_INDEX | c.GLUT_STEREO),
    c.GLUT_VERSION: lambda: _FREEGLUT_VERSION,
}
_OF_WINDOW: dict[int, Callable[[Window], int]] = {
    c.GLUT_WINDOW_X: lambda window: _screen_position(window)[0],
    c.GLUT_WINDOW_Y: lambda window: _screen_position(window)[1],
    c.GLUT_WINDOW_WIDTH: lambda window: window.size[0],
    c.GLUT_WINDOW_HEIGHT: lambda window: window.size[1],
    c.GLUT_WINDOW_PARENT: lambda window: window.parent.number if window.parent else 0,
    c.GLUT_WINDOW_NUM_CHILDREN: lambda window: len(window.children),
    c.GLUT_WINDOW_CURSOR: lambda window: window.cursor,
    c.GLUT_FULL_SCREEN: lambda window: window.before_full_screen is not None,
    c.GLUT_WINDOW_DOUBLEBUFFER: lambda window: window.buffers.double,
    c.GLUT_WINDOW_BUFFER_SIZE: lambda window: 24 + _bits(window, "alpha"),
    c.GLUT_WINDOW_ALPHA_SIZE: lambda window: _bits(window, "alpha"),
    c.GLUT_WINDOW_DEPTH_SIZE: lambda window: _bits(window, "depth"),
    c.GLUT_WINDOW_STENCIL_SIZE: lambda window: _bits(window, "stencil"),
    c.GLUT_WINDOW_NUM_SAMPLES: lambda window: _bits(window, "samples"),
    c.GLUT_WINDOW_ACCUM_RED_SIZE: _from_gl(GL.GL_ACCUM_RED_BITS),
    c.GLUT_WINDOW_ACCUM_GREEN_SIZE: _from_gl(GL.GL_ACCUM_GREEN_BITS),
    c.GLUT_WINDOW_ACCUM_BLUE_SIZE: _from_gl(GL.GL_ACCUM_BLUE_BITS),
    c.GLUT_WINDOW_ACCUM_ALPHA_SIZE: _from_gl(GL.GL_ACCUM_ALPHA_BITS),
    **dict.fromkeys((c.GLUT_WINDOW_RED_SIZE, c.GLUT_WINDOW_GREEN_SIZE, c.GLUT_WINDOW_BLUE_SIZE), lambda window: 8),
    **dict.fromkeys((c.GLUT_WINDOW_RGBA, c.GLUT_WINDOW_FORMAT_ID), lambda window: 1),
    **dict.fromkeys((c.GLUT_WINDOW_STEREO, c.GLUT_WINDOW_COLORMAP_SIZE, c.GLUT_WINDOW_SRGB), lambda window: 0),
    **dict.fromkeys((c.GLUT_WINDOW_BORDER_WIDTH, c.GLUT_WINDOW_HEADER_HEIGHT), lambda window: 0),
}


def _unknown(caller: str, query: int) -> int:
    warnings.warn(f"{caller} does not know the query {query!r}", stacklevel=3)
    return -1


def glutGet(query: int) -> int:
    query = whole(query, "query")
    if query in _GENERAL:
        return int(_GENERAL[query]())
    if query in _OF_WINDOW:
        return int(_OF_WINDOW[query](state.window)) if state.window else 0
    return state.options[query] if query in state.options else _unknown("glutGet", query)


def glutDeviceGet(query: int) -> int:
    answers: dict[int, int] = {
        **dict.fromkeys(range(c.GLUT_HAS_KEYBOARD, c.GLUT_JOYSTICK_POLL_RATE + 1), 0),
        c.GLUT_HAS_KEYBOARD: 1,
        c.GLUT_HAS_MOUSE: 1,
        c.GLUT_NUM_MOUSE_BUTTONS: 3,
        c.GLUT_DEVICE_KEY_REPEAT: state.key_repeat,
        c.GLUT_DEVICE_IGNORE_KEY_REPEAT: state.window is not None and state.window.ignores_key_repeat,
    }
    return int(answers[query]) if query in answers else _unknown("glutDeviceGet", query)


def glutLayerGet(query: int) -> int:
    answers: dict[int, int] = {
        **dict.fromkeys((c.GLUT_OVERLAY_POSSIBLE, c.GLUT_LAYER_IN_USE, c.GLUT_HAS_OVERLAY, c.GLUT_NORMAL_DAMAGED), 0),
        **dict.fromkeys((c.GLUT_TRANSPARENT_INDEX, c.GLUT_OVERLAY_DAMAGED), -1),
    }
    return answers[query] if query in answers else _unknown("glutLayerGet", query)


def glutGameModeGet(query: int) -> int:
    width, height = state.game_window.size if state.game_window else state.game_size or screen_size()
    answers: dict[int, int] = {
        c.GLUT_GAME_MODE_ACTIVE: state.game_window is not None,
        c.GLUT_GAME_MODE_POSSIBLE: 1,
        c.GLUT_GAME_MODE_WIDTH: width,
        c.GLUT_GAME_MODE_HEIGHT: height,
        c.GLUT_GAME_MODE_PIXEL_DEPTH: 24,
        c.GLUT_GAME_MODE_REFRESH_RATE: FRAME_RATE,
        c.GLUT_GAME_MODE_DISPLAY_CHANGED: 0,
    }
    return int(answers[query]) if query in answers else _unknown("glutGameModeGet", query)


def glutGetModifiers() -> int:
    return state.modifiers


def glutExtensionSupported(extension: str | bytes) -> int:
    return int(text(extension, "extension").encode() in GL.glGetString(GL.GL_EXTENSIONS).split())


def glutReportErrors() -> None:
    while error := GL.glGetError():
        print(f"GL error: {error:#06x}", file=sys.stderr)


def glutGetProcAddress(procName: str | bytes) -> int | None:
    return legacygl.get_proc_address(text(procName, "the name")) or None
