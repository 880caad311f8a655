"""Opening and destroying windows."""

import importlib.util
import warnings

from legacygl._windowing.canvas import Buffers
from legacygl._windowing.hosts import Size
from legacygl._windowing.session import SCREEN_SIZE, current_session
from legacygl.GLUT import _constants as c
from legacygl.GLUT._calling import notify
from legacygl.GLUT._desktop import Desktop
from legacygl.GLUT._state import state
from legacygl.GLUT._window import Window


def desktop() -> Desktop | None:
    """The connection to the display, made when first needed. Without one, windows are offscreen."""
    if state.desktop is None and not current_session().offscreen:
        if importlib.util.find_spec("glfw"):
            state.desktop = Desktop()
        else:
            warnings.warn("GLUT's windows stay offscreen without glfw: pip install 'legacygl[window]'", stacklevel=1)
    return state.desktop


def screen_size() -> Size:
    screen = desktop()
    return screen.screen_size() if screen else SCREEN_SIZE


def open_window(title: str, position: tuple[int, int], size: Size, parent: Window | None = None) -> Window:
    mode = state.options[c.GLUT_INIT_DISPLAY_MODE]
    if mode & c.GLUT_INDEX:
        warnings.warn("legacygl has no colour-index windows: this one is RGB", stacklevel=3)
    share = state.window if state.options[c.GLUT_RENDERING_CONTEXT] == c.GLUT_USE_CURRENT_CONTEXT else None
    buffers = Buffers(
        depth=bool(mode & c.GLUT_DEPTH),
        stencil=bool(mode & c.GLUT_STENCIL),
        alpha=bool(mode & c.GLUT_ALPHA),
        samples=state.options[c.GLUT_MULTISAMPLE] if mode & c.GLUT_MULTISAMPLE else 0,
        double=bool(mode & c.GLUT_DOUBLE),
    )
    screen = desktop()
    host = screen.open(title, position, size, mode, hidden=parent is not None) if screen else None
    window = Window(state.windows_made + 1, position, size, buffers, parent, host, state.is_main, share)
    state.add(window)
    if parent:
        parent.children.append(window)
    elif screen:
        screen.listen(window)
    state.select(window)
    return window


def destroy_window(window: Window) -> None:
    previous = state.window
    for child in list(window.children):
        destroy_window(child)
    on_close = window.callbacks.pop("close", None)  # which may itself destroy the window
    if on_close:
        window.callbacks = {"closing": on_close}
        notify(window, "closing")
    if window.number in state.windows:
        window.present_leftover()
        del state.windows[window.number]
        state.destroyed.append(window)
        if window.parent:
            window.parent.children.remove(window)
            window.rearranged()
    if state.game_window is window:
        state.game_window = None
    state.window = None
    if previous and previous.number in state.windows:
        state.select(previous)
    if not state.callbacks_running:  # the rest of a callback may still draw
        close_destroyed()


def close_destroyed() -> None:
    if not state.destroyed:
        return
    while state.destroyed:
        window = state.destroyed.pop()
        window.close()
        if state.desktop:
            state.desktop.close(window)
    if state.window:
        state.select(state.window)
