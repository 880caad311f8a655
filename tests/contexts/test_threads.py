"""Contexts that outlive their thread, and threads that C started."""

import ctypes
import gc
from concurrent.futures import ThreadPoolExecutor

import pytest
from support.c_threads import in_c_thread
from support.jobs import SIZE, colour_of, in_thread, painted, shown_by

import legacygl
from legacygl import GL, Context, ContextError
from legacygl._native.calls import FUNCTION_TYPE

THREADS = {"Python": in_thread, "C": lambda function: in_c_thread(lambda: None, function)[-1]}
THREADS["C, well before its end"] = lambda function: in_c_thread(function, lambda: None)[0]


@pytest.mark.parametrize("thread", THREADS)
@pytest.mark.parametrize("released", [True, False], ids=["released", "left current"])
def test_a_context_outlives_the_thread_that_made_it(thread, released):
    def make():
        gl = painted(1)
        gl.make_current()
        gl.finish()
        if released:
            gl.release_current()
        return gl

    with THREADS[thread](make) as gl:
        assert [shown_by(gl), shown_by(painted(2, gl))] == [1, 2]


def test_a_c_thread_keeps_its_current_context_from_call_to_call():
    set_colour = FUNCTION_TYPE(None, *[ctypes.c_ubyte] * 4)(legacygl.get_proc_address("glColor4ub"))
    gl = Context(SIZE)
    gl.release_current()
    results = in_c_thread(
        gl.make_current,
        lambda: set_colour(*colour_of(7)),
        lambda: GL.glRectf(-1, 0, 1, 1),
        legacygl.current_context,
        lambda: shown_by(gl),
    )
    assert results == [None, None, None, gl, 7]
    with gl:
        assert shown_by(gl) == 7


def test_a_c_thread_keeps_others_out_between_its_calls():
    gl = Context(SIZE)
    gl.release_current()
    _, refusal, _ = in_c_thread(gl.make_current, lambda: in_thread(gl.make_current), gl.close)
    assert isinstance(refusal, ContextError) and "another thread" in str(refusal)
    assert gl.closed


def test_a_new_c_thread_does_not_inherit_the_context_of_one_that_ended():
    in_c_thread(lambda: Context(SIZE).make_current(), GL.glFinish)
    for _ in range(5):
        current, refusal = in_c_thread(legacygl.current_context, GL.glFinish)
        assert current is None and isinstance(refusal, ContextError)


def test_threads_make_drop_and_close_contexts_all_at_once(manual_collection):
    def work(number):
        gl = painted(number)
        gc.collect()
        shown = shown_by(gl)
        if number % 2:
            gl.close()
        return shown

    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(work, range(24))) == list(range(24))
