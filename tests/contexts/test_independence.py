"""What a server asks of contexts: independence, and an error for every misuse."""

import os
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from support.jobs import SIZE, colour_of, in_thread, numbers_in, paint

import legacygl
from legacygl import GL, Context, ContextError

USES = {
    "screenshot": lambda gl: gl.screenshot(),
    "clear": lambda gl: gl.clear(gl.COLOR_BUFFER_BIT),
    "begin": lambda gl: gl.begin(gl.POINTS),
    "color": lambda gl: gl.color3f(1, 0, 0),
    "vertex": lambda gl: gl.vertex2f(0, 0),
    "array_element": lambda gl: gl.array_element(0),
    "translate": lambda gl: gl.translatef(1, 0, 0),
    "enable": lambda gl: gl.enable(gl.FOG),
    "query": lambda gl: gl.get_floatv(gl.CURRENT_COLOR),
    "read_pixels": lambda gl: gl.read_pixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE),
    "swap_buffers": lambda gl: gl.swap_buffers(),
    "resize": lambda gl: gl.resize((4, 4)),
    "reset": lambda gl: gl.reset(),
    "make_current": lambda gl: gl.make_current(),
}


def define_objects(number):
    """Every context uses the same names for its own texture and list."""
    GL.glBindTexture(GL.GL_TEXTURE_2D, 1)
    GL.glTexImage2D(GL.GL_TEXTURE_2D, 0, GL.GL_RGBA, 1, 1, 0, GL.GL_RGBA, GL.GL_UNSIGNED_BYTE, bytes(colour_of(number)))
    GL.glNewList(1, GL.GL_COMPILE)
    GL.glEnable(GL.GL_TEXTURE_2D)
    GL.glRectf(-1, 0, 1, 1)
    GL.glEndList()


def test_contexts_in_one_thread_keep_their_own_objects_and_pixels():
    contexts = [Context(SIZE) for _ in range(3)]
    for number, gl in enumerate(contexts):
        gl.make_current()
        assert not GL.glIsList(1) and not GL.glIsTexture(1)
        define_objects(number)
    for gl in contexts:
        gl.make_current()
        GL.glCallList(1)
    for number, gl in enumerate(contexts):
        gl.make_current()
        assert numbers_in([gl.screenshot()]) == [number]
        gl.close()


def test_methods_act_on_their_own_context_even_with_blocks_interleaved():
    with Context(SIZE) as first, Context(SIZE) as second:
        for number, gl in enumerate([first, second]):
            gl.color4ub(*colour_of(number))
            gl.begin(gl.QUADS)
        for corner in (-1, 0), (1, 0), (1, 1), (-1, 1):
            first.vertex2f(*corner)
            second.vertex2f(*corner)
        first.end()
        second.end()
        assert numbers_in([first.screenshot(), second.screenshot(), first.screenshot()]) == [0, 1, 0]
        assert legacygl.current_context() is second


def test_making_and_closing_another_context_disturbs_nothing():
    with Context(SIZE) as gl:
        define_objects(5)
        with Context((8, 8)):
            define_objects(6)
            GL.glCallList(1)
        Context((8, 8)).close()
        GL.glCallList(1)
        assert numbers_in([gl.screenshot()]) == [5]


def test_a_context_in_each_of_many_threads():
    together = threading.Barrier(6, timeout=60)

    def work(first):
        pictures = []
        with Context(SIZE) as gl:
            for number in range(first, first + 15):
                together.wait()
                define_objects(number)
                GL.glCallList(1)
                pictures.append(gl.screenshot())
        return pictures

    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(6) as threads:
            assert numbers_in(sum(threads.map(work, range(0, 90, 15)), [])) == list(range(90))  # noqa: RUF017
    finally:
        sys.setswitchinterval(interval)


@pytest.mark.parametrize("use", [*USES, "close", "release_current"])
def test_the_wrong_thread_is_refused_and_changes_nothing(use):
    with Context(SIZE) as gl:
        paint(gl, 3)
        with pytest.raises(ContextError, match="thread"):
            in_thread(USES.get(use, getattr(Context, use, None)), gl)
        assert numbers_in([gl.screenshot()]) == [3]


def test_another_thread_has_no_current_context():
    with Context(SIZE):
        assert in_thread(legacygl.current_context) is None
        with pytest.raises(ContextError, match="current"):
            in_thread(GL.glColor3f, 1, 0, 0)


def test_a_released_context_moves_to_another_thread_with_its_work():
    def take_over(gl):
        with gl:
            return gl.screenshot()

    gl = Context(SIZE)
    gl.make_current()
    paint(gl, 4)
    gl.release_current()
    assert numbers_in([in_thread(take_over, gl)]) == [4]


def test_a_new_thread_does_not_inherit_the_context_of_one_that_ended():
    """The system hands out a dead thread's id again."""
    in_thread(lambda: Context(SIZE).make_current())
    for _ in range(5):
        with pytest.raises(ContextError):
            in_thread(GL.glClear, GL.GL_COLOR_BUFFER_BIT)


def test_a_closed_context_is_refused():
    with Context(SIZE) as gl:
        paint(gl, 1)
    gl.close()
    with Context(SIZE) as other:
        for use in USES.values():
            with pytest.raises(ContextError, match="closed"):
                use(gl)
        assert not other.screenshot().any()


FORK = """
import os, signal, sys, legacygl
from legacygl import GL

gl = legacygl.Context((8, 8))
gl.make_current()
gl.rectf(-1, -1, 1, 1)
gl.screenshot()
if os.fork() == 0:
    signal.alarm(30)
    for use in (
        gl.screenshot, gl.make_current, gl.finish, lambda: gl.vertex2f(0, 0), lambda: GL.glClear(0x4000),
        lambda: GL.glColor3f(1, 0, 0), lambda: legacygl.Context((8, 8)),
    ):
        try:
            print("allowed", use())
        except legacygl.ContextError as error:
            print(error)
    sys.exit()
print("child", os.wait()[1], "parent", gl.screenshot().min())
"""


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork()")
def test_after_a_fork_the_child_gets_errors_and_exits_and_the_parent_goes_on():
    *errors, last = subprocess.check_output([sys.executable, "-c", FORK], text=True, timeout=60).splitlines()
    assert len(errors) == 7
    assert all("fork" in error for error in errors), errors
    assert last == "child 0 parent 255"


@pytest.mark.parametrize("wait", ["screenshot", "finish", "read_pixels"])
def test_other_threads_run_while_one_waits_for_the_picture(wait):
    """With forced switches off, the other thread counts only while this one has let go of the interpreter."""
    ticks, done = [], threading.Event()

    def tick():
        while not done.wait(0.0005):
            ticks.append(None)

    interval, other = sys.getswitchinterval(), threading.Thread(target=tick)
    with Context((512, 512)) as gl:
        gl.enable(gl.BLEND)
        gl.blend_func(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA)
        gl.color4f(1, 1, 1, 0.1)
        gl.rectf(-1, -1, 1, 1)
        gl.finish()
        for _ in range(600):
            gl.rectf(-1, -1, 1, 1)
        sys.setswitchinterval(100)
        other.start()
        try:
            USES.get(wait, Context.finish)(gl)
        finally:
            done.set()
            sys.setswitchinterval(interval)
            other.join()
    assert len(ticks) > 10
