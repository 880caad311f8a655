"""The thread that owns WGL's hidden windows. Windows destroys a window with its thread, and lets no other do so."""

import _thread
import ctypes
import functools
import sys
from collections import deque
from collections.abc import Callable
from concurrent.futures import Future
from ctypes import wintypes
from typing import TypeVar

assert sys.platform == "win32"

Result = TypeVar("Result")

_WM_NULL = 0
_user = ctypes.WinDLL("user32")
_jobs: deque[Callable[[], None]] = deque()


def call(function: Callable[[], Result]) -> Result:
    if _thread.get_native_id() == _started_thread():  # the collector runs finalisers there too
        return function()
    outcome: Future[Result] = Future()

    def job() -> None:
        try:
            outcome.set_result(function())
        except BaseException as error:
            outcome.set_exception(error)

    _jobs.append(job)
    _user.PostThreadMessageW(_started_thread(), _WM_NULL, None, None)
    return outcome.result()


@functools.cache
def _started_thread() -> int:
    ready: Future[int] = Future()
    _thread.start_new_thread(_serve, (ready,))  # unknown to `threading`, so the program's count of threads is its own
    return ready.result()


def _serve(ready: "Future[int]") -> None:
    """Messages must be answered, or whoever sends one to every window would wait for ever."""
    message = ctypes.byref(wintypes.MSG())
    _user.PeekMessageW(message, None, 0, 0, 0)  # makes the queue that `call` posts to
    ready.set_result(_thread.get_native_id())
    while True:
        _user.GetMessageW(message, None, 0, 0)
        _user.DispatchMessageW(message)
        while _jobs:
            _jobs.popleft()()
