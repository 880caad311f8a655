"""Threads that Python did not start, and that leave Python altogether between two calls."""

import ctypes
import functools
import subprocess
import sys
import tempfile

from legacygl._native.calls import FUNCTION_TYPE

_SOURCE = """
#include <pthread.h>
typedef void (*step)(void *);
static pthread_key_t key;
static step last;

static void *take_steps(void *steps) {
    for (step *next = steps; *next; next++) (*next)(0);
    pthread_key_create(&key, last);  /* the newest key, so that its destructor comes after any other */
    pthread_setspecific(key, steps);
    return 0;
}

void run(step *steps, step destructor) {
    pthread_t thread;
    last = destructor;
    pthread_create(&thread, 0, take_steps, steps);
    pthread_join(thread, 0);
}
"""
_STEP = FUNCTION_TYPE(None, ctypes.c_void_p)


@functools.cache
def _library():
    with tempfile.TemporaryDirectory() as folder:
        command = ["cc", "-shared", "-fPIC", "-pthread", "-x", "c", "-", "-o", f"{folder}/steps.so"]
        subprocess.run(command, input=_SOURCE, text=True, check=True)
        return ctypes.CDLL(f"{folder}/steps.so")


def _run_on_windows(steps):
    """A thread makes the calls that were queued for it before it starts its own function."""
    kernel, suspended, for_ever = ctypes.WinDLL("kernel32"), 4, -1
    kernel.CreateThread.restype = ctypes.c_void_p
    thread = ctypes.c_void_p(kernel.CreateThread(None, None, steps[-1], None, suspended, None))
    for step in steps[:-1]:
        kernel.QueueUserAPC(step, thread, None)
    kernel.ResumeThread(thread)
    kernel.WaitForSingleObject(thread, for_ever)
    kernel.CloseHandle(thread)


def in_c_thread(*functions):
    """Call each in turn and return the results. With pthreads, the last runs as a destructor of the ending thread."""
    results = []

    def step(function, _):
        try:
            results.append(function())
        except Exception as error:
            results.append(error)

    steps = [_STEP(functools.partial(step, function)) for function in functions]
    if sys.platform == "win32":
        _run_on_windows(steps)
    else:
        _library().run((_STEP * len(steps))(*steps[:-1]), steps[-1])
    return results
