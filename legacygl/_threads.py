"""The end of a thread, whether Python or C started it.

`threading.local` will not do for a thread that C started: Python forgets such a thread after each call from it.
"""

import atexit
import ctypes
import sys
import threading
from collections.abc import Callable

_waiting: dict[int, list[Callable[[], None]]] = {}
_python_threads = threading.local()
_first_c_thread = threading.Lock()
_watch_c_thread: Callable[[], object] | None = None


def at_thread_end(function: Callable[[], None]) -> None:
    """Call the function on this thread as it ends, before its id can go to another. Asking twice changes nothing."""
    thread = threading.get_ident()
    if thread not in _waiting:
        _waiting[thread] = []
        _watch(thread)
    if function not in _waiting[thread]:
        _waiting[thread].append(function)


def _watch(thread: int) -> None:
    global _watch_c_thread
    if any(each.ident == thread and not isinstance(each, threading._DummyThread) for each in threading.enumerate()):
        _python_threads.watcher = _PythonThreadWatcher()
        return
    with _first_c_thread:
        _watch_c_thread = _watch_c_thread or _ask_the_system()
    _watch_c_thread()


def _end(thread: int) -> None:
    try:
        # After fork(), the threads that were left behind are ended from another.
        while thread == threading.get_ident() and _waiting[thread]:
            _waiting[thread].pop(0)()
    finally:
        del _waiting[thread]


class _PythonThreadWatcher:
    """Is freed before `join` returns, whereas the system would tell us only afterwards."""

    def __init__(self) -> None:
        self._thread = threading.get_ident()

    def __del__(self, is_finalizing: Callable[[], bool] = sys.is_finalizing) -> None:
        if not is_finalizing():  # by then modules have lost their globals, and the driver may be gone
            _end(self._thread)


if sys.platform == "win32":

    def _ask_the_system() -> Callable[[], object]:
        kernel = ctypes.WinDLL("kernel32")
        callback = ctypes.WINFUNCTYPE(None, ctypes.c_void_p)(_end)
        slot = kernel.FlsAlloc(callback)
        atexit.register(lambda _kept_alive: kernel.FlsFree(slot), callback)  # nothing may call into a finished Python
        return lambda: kernel.FlsSetValue(slot, ctypes.c_void_p(threading.get_ident()))

else:

    def _ask_the_system() -> Callable[[], object]:
        libc, key = ctypes.CDLL(None), ctypes.c_ulong()

        def count_down(rounds: int) -> None:
            if rounds:
                libc.pthread_setspecific(key, ctypes.c_void_p(rounds))
            else:
                _end(threading.get_ident())

        destructor = ctypes.CFUNCTYPE(None, ctypes.c_void_p)(lambda rounds: count_down(rounds - 1))
        libc.pthread_key_create(ctypes.byref(key), destructor)
        atexit.register(lambda _kept_alive: libc.pthread_key_delete(key), destructor)  # as above
        return lambda: count_down(2)  # the program's own destructors may still draw in the first round
