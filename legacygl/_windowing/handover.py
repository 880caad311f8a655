"""Lets an offscreen window's context pass from thread to thread, as programs expect of a driver's.

Only the thread that has a context can let go of it. So it does whenever another might want it, and takes it up again
with its own next call.
"""

import functools
import threading
from time import monotonic, sleep

from legacygl import _session as sessions
from legacygl._context import Context

_PATIENCE = 2.0  # seconds


def allow(context: Context) -> None:
    sessions.roaming.add(context._core)
    _let_go_before_threads_start()


def let_go() -> None:
    for core in list(sessions.roaming):
        if core.home == threading.get_ident():
            core.leave_thread()


def is_free(context: Context) -> bool:
    """Whether no other thread has it, or one that shares with it."""
    core = context._core
    return {each.home for each in (core, *core.sharers.others(core))} <= {0, threading.get_ident()}


def wait_for(context: Context) -> None:
    """If the wait is in vain, using the context raises the error."""
    core = context._core
    if core.home != threading.get_ident() and core in sessions.roaming and not is_free(context):
        let_go()
        deadline = monotonic() + _PATIENCE
        while not is_free(context) and monotonic() < deadline:
            sleep(0.001)


@functools.cache
def _let_go_before_threads_start() -> None:
    start = threading.Thread.start

    @functools.wraps(start)
    def let_go_and_start(thread: threading.Thread) -> None:
        let_go()
        start(thread)

    threading.Thread.start = let_go_and_start  # type: ignore[assignment,method-assign]
