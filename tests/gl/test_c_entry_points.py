import ctypes
import subprocess
import sys

import numpy as np
import pytest
from support.c_calls import c, written
from support.drawing import *

import legacygl
from legacygl.GL import *


@pytest.mark.parametrize("name", ["glNoSuchCommand", "glProgramStringARB", "gluLookAt", "", "vertex3f"])
def test_an_unknown_name_has_address_zero(name):
    assert legacygl.get_proc_address(name) == 0


def test_an_address_is_the_same_for_every_context_and_acts_on_the_current_one():
    address = legacygl.get_proc_address("glLineWidth")
    line_width = ctypes.CFUNCTYPE(None, ctypes.c_float)(address)
    with legacygl.Context((4, 4)) as outer:
        line_width(2)
        with legacygl.Context((4, 4)) as inner:
            line_width(3)
            assert legacygl.get_proc_address("glLineWidth") == address
            assert (outer.get_floatv(GL_LINE_WIDTH), inner.get_floatv(GL_LINE_WIDTH)) == (2, 3)


@pytest.mark.second_driver
def test_a_scene_through_c_alone(matches):
    def scene():
        points, indices = ball_mesh()
        names = np.zeros(1, "u4")
        c.glGenTextures(1, names)
        c.glBindTexture(GL_TEXTURE_2D, int(names[0]))
        c.glTexImage2D(GL_TEXTURE_2D, 0, 3, 3, 3, 0, GL_RGB, GL_UNSIGNED_BYTE, noise(36))
        c.glTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, [GL_LINEAR])
        c.glLightfv(GL_LIGHT0, GL_POSITION, [1, 1, 1, 0])
        for capability in (GL_LIGHTING, GL_LIGHT0, GL_CULL_FACE, GL_TEXTURE_2D):
            c.glEnable(capability)
        c.glRotated(30, 1, 0, 0)
        c.glInterleavedArrays(GL_T2F_N3F_V3F, 0, held(np.hstack([points[:, :2], points, points])))
        c.glDrawElements(GL_QUADS, 400, GL_UNSIGNED_INT, indices)
        c.glBegin(GL_QUADS)
        for index in indices[400:].tolist():
            c.glArrayElement(index)
        c.glEnd()
        return c.glGetError()

    matches(scene)


def test_a_pointer_is_raw_memory_that_stays_live(gl):
    memory = np.zeros((4, 2), "f4")
    c.glVertexPointer(2, GL_FLOAT, 0, memory)
    c.glEnableClientState(GL_VERTEX_ARRAY)
    memory[:] = WHOLE_VIEW
    glDrawArrays(GL_QUADS, 0, 4)
    assert gl.screenshot().all()


def test_errors_go_to_the_flag_even_where_python_calls_raise(gl, capfd):
    c.glPopMatrix()
    c.glLineWidth(-1)
    assert [c.glGetError(), c.glGetError()] == [GL_STACK_UNDERFLOW, GL_NO_ERROR]
    with gl_error(GL_INVALID_VALUE):
        glLineWidth(-1)
    assert capfd.readouterr().err == ""


@pytest.mark.parametrize(
    "call",
    [("glVertex3fv", None), ("glLoadMatrixf", None), ("glGetFloatv", GL_VIEWPORT, None), ("glGenTextures", 1, None)],
    ids=lambda call: call[0],
)
def test_a_null_pointer_is_an_error_and_not_a_crash(gl, call):
    getattr(c, call[0])(*call[1:])
    assert c.glGetError() in (GL_INVALID_VALUE, GL_INVALID_OPERATION)


def test_results(gl):
    version = c.glGetString(GL_VERSION)
    c.glGetString(GL_VENDOR)
    assert ctypes.string_at(version) == glGetString(GL_VERSION)
    assert (c.glIsEnabled(GL_DITHER), c.glIsEnabled(GL_FOG), c.glGenLists(2) > 0) == (1, 0, True)
    assert written("glGetIntegerv", GL_VIEWPORT).tolist() == [0, 0, 16, 16]
    assert (c.glGetString(0), c.glGetError()) == (None, GL_INVALID_ENUM)


def test_with_no_context_a_call_does_nothing():
    program = """if True:
        import ctypes, legacygl
        ctypes.CFUNCTYPE(None, ctypes.c_uint)(legacygl.get_proc_address("glBegin"))(0)
        print(ctypes.CFUNCTYPE(ctypes.c_uint, ctypes.c_int)(legacygl.get_proc_address("glGenLists"))(1))
    """
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True)
    assert done.stdout == "0\n" and "Traceback" not in done.stderr
