"""The functions that make, arrange and present windows."""

import re

from legacygl import GL
from legacygl._windowing.session import current_session
from legacygl.GLUT import _constants as c
from legacygl.GLUT._arguments import text, whole
from legacygl.GLUT._lifetime import destroy_window, open_window, screen_size
from legacygl.GLUT._state import state
from legacygl.GLUT._window import Window

__all__ = [
    "glutCreateSubWindow",
    "glutCreateWindow",
    "glutDestroyWindow",
    "glutEnterGameMode",
    "glutFullScreen",
    "glutFullScreenToggle",
    "glutGameModeString",
    "glutGetWindow",
    "glutGetWindowData",
    "glutHideWindow",
    "glutIconifyWindow",
    "glutIgnoreKeyRepeat",
    "glutLeaveFullScreen",
    "glutLeaveGameMode",
    "glutPopWindow",
    "glutPositionWindow",
    "glutPostRedisplay",
    "glutPostWindowRedisplay",
    "glutPushWindow",
    "glutReshapeWindow",
    "glutSetCursor",
    "glutSetIconTitle",
    "glutSetKeyRepeat",
    "glutSetWindow",
    "glutSetWindowData",
    "glutSetWindowTitle",
    "glutShowWindow",
    "glutSwapBuffers",
    "glutWarpPointer",
]


def _tell_glfw(window: Window, function: str, *args: object) -> None:
    if state.desktop and window.handle:
        getattr(state.desktop.glfw, function)(window.handle, *args)


def _size(width: int, height: int) -> tuple[int, int]:
    return max(whole(width, "width"), 1), max(whole(height, "height"), 1)


def glutCreateWindow(title: str | bytes) -> int:
    options = state.options
    size = options[c.GLUT_INIT_WINDOW_WIDTH], options[c.GLUT_INIT_WINDOW_HEIGHT]
    position = options[c.GLUT_INIT_WINDOW_X], options[c.GLUT_INIT_WINDOW_Y]
    return open_window(text(title, "title"), position, size if min(size) > 0 else (300, 300)).number


def glutCreateSubWindow(window: int, x: int, y: int, width: int, height: int) -> int:
    parent = state.numbered_window(window, "glutCreateSubWindow")
    return open_window("", (whole(x, "x"), whole(y, "y")), _size(width, height), parent).number


def glutDestroyWindow(window: int) -> None:
    if window in state.windows:
        destroy_window(state.windows[window])


def glutGetWindow() -> int:
    return state.window.number if state.window else 0


def glutSetWindow(window: int) -> None:
    state.select(state.numbered_window(window, "glutSetWindow"))


def glutPostRedisplay() -> None:
    if state.window or not state.destroyed:  # a key handler often posts after it has destroyed its window
        state.current_window("glutPostRedisplay").needs_display = True


def glutPostWindowRedisplay(window: int) -> None:
    state.numbered_window(window, "glutPostWindowRedisplay").needs_display = True


def glutSwapBuffers() -> None:
    if state.window or not state.destroyed:
        window = state.current_window("glutSwapBuffers")
        if window.buffers.double:
            window.present()
        else:
            GL.glFlush()


def glutSetWindowTitle(title: str | bytes) -> None:
    _tell_glfw(state.current_window("glutSetWindowTitle"), "set_window_title", text(title, "title"))


def glutSetIconTitle(title: str | bytes) -> None:
    """glfw gives an icon its window's title, so this only checks its argument."""
    state.current_window("glutSetIconTitle")
    text(title, "title")


def glutReshapeWindow(width: int, height: int) -> None:
    window, size = state.current_window("glutReshapeWindow"), _size(width, height)
    glutLeaveFullScreen()
    window.set_size(size)
    _tell_glfw(window, "set_window_size", *size)


def glutPositionWindow(x: int, y: int) -> None:
    window = state.current_window("glutPositionWindow")
    glutLeaveFullScreen()
    window.position = (whole(x, "x"), whole(y, "y"))
    window.rearranged()
    _tell_glfw(window, "set_window_pos", *window.position)


def glutFullScreen() -> None:
    """Does nothing without a display, so that a picture's size is the program's own choice."""
    window = state.current_window("glutFullScreen")
    if state.desktop and window.handle:
        state.desktop.enter_full_screen(window)


def glutLeaveFullScreen() -> None:
    window = state.current_window("glutLeaveFullScreen")
    if state.desktop:
        state.desktop.leave_full_screen(window)


def glutFullScreenToggle() -> None:
    if state.current_window("glutFullScreenToggle").before_full_screen:
        glutLeaveFullScreen()
    else:
        glutFullScreen()


def glutShowWindow() -> None:
    window = state.current_window("glutShowWindow")
    window.set_visible(True)
    _tell_glfw(window, "restore_window")
    _tell_glfw(window, "show_window")


def glutHideWindow() -> None:
    window = state.current_window("glutHideWindow")
    if window.parent or not current_session().repeatable:
        window.set_visible(False)
    _tell_glfw(window, "hide_window")


def glutIconifyWindow() -> None:
    _tell_glfw(state.current_window("glutIconifyWindow"), "iconify_window")


def _restack(window: Window, place: int) -> None:
    if window.parent:
        window.parent.children.remove(window)
        window.parent.children.insert(place, window)
        window.rearranged()


def glutPopWindow() -> None:
    window = state.current_window("glutPopWindow")
    _restack(window, len(state.windows))
    _tell_glfw(window, "focus_window")


def glutPushWindow() -> None:
    """Lowers a sub-window. glfw cannot lower a top-level one."""
    _restack(state.current_window("glutPushWindow"), 0)


def glutSetCursor(cursor: int) -> None:
    window = state.current_window("glutSetCursor")
    window.cursor = whole(cursor, "cursor")
    if state.desktop:
        state.desktop.set_cursor(window)


def glutWarpPointer(x: int, y: int) -> None:
    window = state.current_window("glutWarpPointer")
    left, top = window.origin()
    _tell_glfw(window.root, "set_cursor_pos", left + whole(x, "x"), top + whole(y, "y"))


def glutIgnoreKeyRepeat(ignore: int) -> None:
    state.current_window("glutIgnoreKeyRepeat").ignores_key_repeat = bool(ignore)


def glutSetKeyRepeat(repeatMode: int) -> None:
    state.key_repeat = repeatMode != c.GLUT_KEY_REPEAT_OFF


def glutGetWindowData() -> object:
    return state.current_window("glutGetWindowData").data


def glutSetWindowData(data: object) -> None:
    state.current_window("glutSetWindowData").data = data


def glutGameModeString(string: str | bytes) -> None:
    size = re.match(r"(\d+)x(\d+)", text(string, "the game mode"))
    state.game_size = _size(int(size[1]), int(size[2])) if size else None


def glutEnterGameMode() -> int:
    """Open a window that fills the screen. The screen keeps its resolution."""
    glutLeaveGameMode()
    state.game_window = open_window("", (0, 0), state.game_size or screen_size())
    glutFullScreen()
    return state.game_window.number


def glutLeaveGameMode() -> None:
    if state.game_window:
        destroy_window(state.game_window)
