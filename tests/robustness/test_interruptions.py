"""Ctrl-C and exceptions, wherever they strike, leave a context that works."""

import contextlib
import itertools
import os
import subprocess
import sys

import numpy as np
import pytest

import legacygl
from legacygl._faces.dispatch import COMPILED
from legacygl.GL import *

PACKAGE = os.path.dirname(legacygl.__file__)


def frame():
    """Sets all the state that it depends on, and takes most of the ways to the driver."""
    glPolygonMode(GL_FRONT_AND_BACK, GL_FILL)
    glDisable(GL_BLEND)
    glLoadIdentity()
    glClear(GL_COLOR_BUFFER_BIT)
    glNewList(1, GL_COMPILE)
    glColor3f(1, 0, 0)
    glRectf(-1, -1, 0, 0)
    glEndList()
    glCallList(1)
    glTranslatef(1, 0, 0)
    glCallList(1)
    glEnable(GL_BLEND)
    glBlendFunc(GL_ONE, GL_ONE)
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE)
    glBegin(GL_TRIANGLES)
    glColor3f(0, 1, 0)
    for corner in [(-1.9, -0.9), (-0.1, -0.9), (-1, 0.9)]:
        glVertex2fv(corner)
    glEnd()
    glWindowPos2i(2, 12)
    glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, b"abcd")
    glBitmap(8, 1, 0, 2, 0, 0, b"\xaa")
    glFinish()


def interrupted_at(line):
    """Whether the frame was long enough to be interrupted before so many of legacygl's lines had run."""
    lines = itertools.count()

    def trace(stack_frame, event, argument):
        if not stack_frame.f_code.co_filename.startswith(PACKAGE):
            return None
        if event == "line" and next(lines) == line:
            raise KeyboardInterrupt
        return trace

    previous = sys.gettrace()
    sys.settrace(trace)
    try:
        frame()
    except KeyboardInterrupt:
        return True
    finally:
        sys.settrace(previous)
    return False


def test_ctrl_c_anywhere_in_a_frame():
    with legacygl.Context((16, 16)) as gl:
        frame()
        expected = gl.screenshot()
        step = int(os.environ.get("LEGACYGL_STEP", 1 if COMPILED else 23))
        for line in itertools.takewhile(interrupted_at, itertools.count(0, step)):
            for finish in (glEnd, glEndList):
                with contextlib.suppress(legacygl.GLError):
                    finish()
            frame()
            assert np.array_equal(gl.screenshot(), expected), f"after an interruption at line {line}"
        assert line > (100 if COMPILED else 500)  # compiled code has no lines to strike between


@pytest.mark.parametrize("opening", [lambda: glBegin(GL_QUADS), lambda: glNewList(1, GL_COMPILE_AND_EXECUTE)])
def test_an_exception_leaves_with_and_the_outer_context_goes_on(opening):
    with legacygl.Context((4, 4)) as outer:
        with pytest.raises(ZeroDivisionError), legacygl.Context((4, 4)) as inner:
            opening()
            glVertex2f(0, 1 / 0)
        assert inner.closed
        glRectf(-1, -1, 1, 1)
        assert (outer.screenshot() == 255).all()


def test_a_save_that_fails_leaves_the_old_file_and_nothing_else(tmp_path, monkeypatch):
    path = tmp_path / "picture.png"
    path.write_bytes(b"old")

    def interrupt(*paths):
        raise KeyboardInterrupt

    with legacygl.Context((4, 4)) as gl:
        with pytest.raises(FileNotFoundError, match="missing"):
            gl.save(tmp_path / "missing" / "picture.png")
        with pytest.raises(ValueError, match=r"\.txt"):
            gl.save(tmp_path / "picture.txt")
        monkeypatch.setattr(os, "replace", interrupt)
        with pytest.raises(KeyboardInterrupt):
            gl.save(path)
    assert [(each.name, each.read_bytes()) for each in tmp_path.iterdir()] == [("picture.png", b"old")]


def test_exit_is_clean_with_contexts_open():
    script = """
import threading, time, legacygl
def draw(forever):
    gl = legacygl.Context((64, 64))
    gl.make_current()
    gl.new_list(1, gl.COMPILE)
    for _ in range(200):
        gl.rectf(0, 0, 1, 1)
    gl.end_list()
    gl.call_list(1)
    gl.begin(gl.POINTS)
    drawn.release()
    time.sleep(1000 * forever)
    return gl
drawn = threading.Semaphore(0)
kept = draw(False), draw(False)
threading.Thread(target=draw, args=[False]).start()
threading.Thread(target=draw, args=[True], daemon=True).start()
for _ in range(4):
    drawn.acquire()
"""
    done = subprocess.run([sys.executable, "-X", "dev", "-c", script], capture_output=True, text=True, timeout=120)
    assert (done.returncode, done.stderr) == (0, "")
