"""The event loop: input, reshapes, due timers, displays and the idle function, round after round."""

import time

from legacygl import GL
from legacygl._errors import ContextError
from legacygl._windowing.session import MOST_FAILURES, current_session
from legacygl.GLUT import _constants as c
from legacygl.GLUT._calling import call, notify
from legacygl.GLUT._input import Dispatcher
from legacygl.GLUT._lifetime import close_destroyed, destroy_window
from legacygl.GLUT._state import state
from legacygl.GLUT._window import Window

__all__ = ["glutExit", "glutLeaveMainLoop", "glutMainLoop", "glutMainLoopEvent"]

# A repeatable run ends after this many rounds without a frame.
STALL_ROUNDS = 2000
_LONGEST_WAIT = 0.1  # seconds; Ctrl-C is not noticed while glfw waits

_dispatcher = Dispatcher()


def glutMainLoop() -> None:
    """Run until glutLeaveMainLoop or a window's closing, and then end the program as freeglut does.

    It returns instead if GLUT_ACTION_ON_WINDOW_CLOSE says so, or if there is no display and nothing is left to do.
    """
    if not state.windows:
        raise ContextError("glutMainLoop needs a window: call glutCreateWindow first")
    state.leaving = False
    if current_session().repeatable:
        _run_repeatably()
    else:
        _run_in_real_time()
    if not _is_running():
        exits = state.options[c.GLUT_ACTION_ON_WINDOW_CLOSE] == c.GLUT_ACTION_EXIT
        glutExit()
        if exits:
            raise SystemExit(0)


def glutMainLoopEvent() -> None:
    """Run one round of the loop, without the idle function."""
    if state.window and not state.callbacks_running:
        state.window.polled()
    current_session().polled()
    _handle_pending()


def glutLeaveMainLoop() -> None:
    state.leaving = True
    current_session().stop_recording()


def glutExit() -> None:
    """Destroy every window, and forget all that GLUT has been told."""
    while state.windows:
        destroy_window(next(iter(state.windows.values())))
    close_destroyed()
    state.reset()
    _dispatcher.reset()


def _is_running() -> bool:
    return bool(state.windows) and not state.leaving


def _has_work() -> bool:
    return any(window.awaits_display or window.input.waiting for window in state.windows.values())


def _run_in_real_time() -> None:
    while _is_running():
        _round()
        if state.idle or _has_work() or not _is_running():
            continue
        delay = min((state.timers[0].due - state.elapsed()) / 1000, _LONGEST_WAIT) if state.timers else _LONGEST_WAIT
        if state.desktop:
            if delay > 0:
                state.desktop.wait(delay)
        elif state.timers:
            time.sleep(max(delay, 0))
        else:
            return


def _run_repeatably() -> None:
    session = current_session()
    stalled = 0
    while _is_running():
        before = session.frames
        _round()
        stalled = stalled + 1 if session.frames == before else 0
        if not session.frames:
            session.polled()  # lets time pass for a program that draws nothing until it has
        finished = session.failed_callbacks >= MOST_FAILURES or (stalled >= STALL_ROUNDS and session.frames)
        if stalled and not _has_work():
            if state.timers:
                session.skip_timers_to(state.timers[0].due)
            elif not state.idle:
                finished = True
        if finished and _is_running():
            session.waits_for_ever()
            if not session.has_input:
                return
            stalled = 0


def _round() -> None:
    _handle_pending()
    if current_session().records_input:
        _dispatcher.dispatch()  # where played input would come
    _take_played_input()
    if state.idle and _is_running():
        if state.window is None:
            state.select(next(iter(state.windows.values())))
        call(state.idle)
        _end_round()


def _handle_pending() -> None:
    _dispatcher.dispatch()
    now = state.timer_now()
    due = [timer for timer in state.timers if timer.due <= now]
    del state.timers[: len(due)]
    _report_all_changes()
    for timer in due:
        call(timer.function, timer.value)
        _take_played_input()
    for window in list(state.windows.values()):
        if window.number in state.windows:
            state.select(window)
            if window.awaits_display:
                window.needs_display = False
                notify(window, "display")
    _end_round()


def _take_played_input() -> None:
    """It comes with a frame, and must be in the next, whichever callback draws that."""
    while _is_running() and any(window.input.waiting for window in state.windows.values()):
        _dispatcher.dispatch()
        _report_all_changes()


def _report_all_changes() -> None:
    for window in list(state.windows.values()):
        if window.number in state.windows:
            state.select(window)
            _report_changes(window)


def _report_changes(window: Window) -> None:
    if window.needs_reshape:
        window.needs_reshape = False
        if not notify(window, "reshape", *window.size):
            GL.glViewport(0, 0, *window.size)
    if window.needs_visibility:
        window.needs_visibility = False
        notify(window, "visibility", int(c.GLUT_VISIBLE if window.visible else c.GLUT_NOT_VISIBLE))
        notify(window, "status", int(c.GLUT_FULLY_RETAINED if window.visible else c.GLUT_HIDDEN))


def _end_round() -> None:
    for window in list(state.windows.values()):
        if window.needs_composing:
            window.compose()
    if not state.callbacks_running:
        close_destroyed()
