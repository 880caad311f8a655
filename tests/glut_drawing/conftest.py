import contextlib
import ctypes
import os

import pytest
from support.oracle import Oracle
from support.pictures import SHARE, assert_alike
from support.programs import x_server

import legacygl


def start_freeglut(display):
    """freeglut draws nothing before glutInit, which needs an X server. It needs no window."""
    from OpenGL import platform

    os.environ["DISPLAY"] = display
    platform.PLATFORM.GLUT.glutInit(ctypes.byref(ctypes.c_int(0)), None)


def with_freeglut(draw, *args):
    from OpenGL import GLUT

    return draw(GLUT, *args)


@pytest.fixture(scope="session")
def freeglut():
    with x_server() as display, contextlib.closing(Oracle()) as oracle:
        oracle.run(start_freeglut, display)
        yield oracle


@pytest.fixture
def like_freeglut(freeglut, tmp_path):
    """As `like_mesa`, for a function whose first argument is the GLUT module."""

    def compare(draw, *args, size=(128, 128), share=SHARE):
        from legacygl import GLUT

        expected, theirs = freeglut.run(with_freeglut, draw, *args, size=size)
        with legacygl.Context(size) as gl:
            ours = draw(GLUT, *args)
            assert_alike(gl.screenshot(), expected, tmp_path, share)
        return ours, theirs

    return compare
