"""Calling the program back."""

from legacygl._windowing.session import current_session
from legacygl.GLUT._state import state
from legacygl.GLUT._window import Callback, Window


def call(function: Callback, *args: object) -> None:
    """Run a callback. A single-buffered window presents after its display function, and after any that flushed."""
    for each in state.windows.values():
        each.flushed = False
    completed = False
    state.callbacks_running += 1
    try:
        function(*args)
        completed = True
    except BaseException as error:
        current_session().callback_failed(error)
    finally:
        state.callbacks_running -= 1
    window = state.window
    if window is None or window.buffers.double:
        return
    if window.flushed or (completed and function == window.callbacks.get("display")):
        window.present()


def notify(window: Window, event: str, *args: object) -> bool:
    """Run the window's callback for an event, and say whether it has one."""
    function = window.callbacks.get(event)
    if function is None or window.number not in state.windows:
        return False
    state.select(window)
    call(function, *args)
    return True
