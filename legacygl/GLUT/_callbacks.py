"""The functions that register callbacks. Each takes None to remove one."""

import bisect
from collections.abc import Callable

from legacygl.GLUT._arguments import whole
from legacygl.GLUT._state import Timer, state
from legacygl.GLUT._window import Callback

__all__ = [
    "glutButtonBoxFunc",
    "glutCloseFunc",
    "glutDialsFunc",
    "glutDisplayFunc",
    "glutEntryFunc",
    "glutForceJoystickFunc",
    "glutIdleFunc",
    "glutJoystickFunc",
    "glutKeyboardFunc",
    "glutKeyboardUpFunc",
    "glutMenuStateFunc",
    "glutMenuStatusFunc",
    "glutMotionFunc",
    "glutMouseFunc",
    "glutMouseWheelFunc",
    "glutOverlayDisplayFunc",
    "glutPassiveMotionFunc",
    "glutReshapeFunc",
    "glutSpaceballButtonFunc",
    "glutSpaceballMotionFunc",
    "glutSpaceballRotateFunc",
    "glutSpecialFunc",
    "glutSpecialUpFunc",
    "glutTabletButtonFunc",
    "glutTabletMotionFunc",
    "glutTimerFunc",
    "glutVisibilityFunc",
    "glutWMCloseFunc",
    "glutWindowStatusFunc",
]


def checked(function: Callback | None, caller: str) -> Callback | None:
    if callable(function):
        return function
    if function is None or function == 0:
        return None
    raise TypeError(f"{caller} needs a function or None, not {function!r}")


def _registrar(name: str, event: str) -> Callable[[Callback | None], None]:
    def register(function: Callback | None) -> None:
        function = checked(function, name)
        window = state.window
        if window is None:  # freeglut lets this pass too
            return
        if function is None:
            window.callbacks.pop(event, None)
        else:
            window.callbacks[event] = function
        window.needs_visibility |= event in ("visibility", "status")

    register.__name__ = register.__qualname__ = name
    register.__doc__ = f"Set the current window's {event} callback."
    return register


glutDisplayFunc = _registrar("glutDisplayFunc", "display")
glutReshapeFunc = _registrar("glutReshapeFunc", "reshape")
glutVisibilityFunc = _registrar("glutVisibilityFunc", "visibility")
glutWindowStatusFunc = _registrar("glutWindowStatusFunc", "status")
glutCloseFunc = _registrar("glutCloseFunc", "close")
glutWMCloseFunc = _registrar("glutWMCloseFunc", "close")
glutKeyboardFunc = _registrar("glutKeyboardFunc", "keyboard")
glutKeyboardUpFunc = _registrar("glutKeyboardUpFunc", "keyboard up")
glutSpecialFunc = _registrar("glutSpecialFunc", "special")
glutSpecialUpFunc = _registrar("glutSpecialUpFunc", "special up")
glutMouseFunc = _registrar("glutMouseFunc", "mouse")
glutMouseWheelFunc = _registrar("glutMouseWheelFunc", "wheel")
glutMotionFunc = _registrar("glutMotionFunc", "motion")
glutPassiveMotionFunc = _registrar("glutPassiveMotionFunc", "passive motion")
glutEntryFunc = _registrar("glutEntryFunc", "entry")

# glutDeviceGet and glutLayerGet report none of these, so, as on any machine without them, these never fire.
glutButtonBoxFunc = _registrar("glutButtonBoxFunc", "button box")
glutDialsFunc = _registrar("glutDialsFunc", "dials")
glutOverlayDisplayFunc = _registrar("glutOverlayDisplayFunc", "overlay display")
glutSpaceballButtonFunc = _registrar("glutSpaceballButtonFunc", "spaceball button")
glutSpaceballMotionFunc = _registrar("glutSpaceballMotionFunc", "spaceball motion")
glutSpaceballRotateFunc = _registrar("glutSpaceballRotateFunc", "spaceball rotation")
glutTabletButtonFunc = _registrar("glutTabletButtonFunc", "tablet button")
glutTabletMotionFunc = _registrar("glutTabletMotionFunc", "tablet motion")


def glutJoystickFunc(function: Callback | None, pollInterval: int = 0) -> None:
    """There is no joystick, so the function is never called."""
    checked(function, "glutJoystickFunc")


def glutForceJoystickFunc() -> None:
    """There is no joystick to poll."""


def glutIdleFunc(function: Callback | None) -> None:
    state.idle = checked(function, "glutIdleFunc")


def glutTimerFunc(milliseconds: int, function: Callback | None, value: object) -> None:
    due = state.timer_now() + max(whole(milliseconds, "milliseconds"), 0)
    if (callback := checked(function, "glutTimerFunc")) is not None:
        bisect.insort(state.timers, Timer(due, callback, value), key=lambda timer: timer.due)


def glutMenuStatusFunc(function: Callback | None) -> None:
    state.menu_status = checked(function, "glutMenuStatusFunc")


def glutMenuStateFunc(function: Callback | None) -> None:
    callback = checked(function, "glutMenuStateFunc")
    state.menu_status = None if callback is None else lambda status, x, y: callback(status)
