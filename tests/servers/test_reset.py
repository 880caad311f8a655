"""A context that is lent again is like a new one, whatever the last borrower left behind."""

import gc
import weakref

import numpy as np
import pytest

import legacygl
from legacygl import GL
from legacygl._warm import borrow_context
from legacygl.GL import *

SIZE = (24, 16)
CONSTANTS = sorted(
    {int(value) for name, value in vars(GL).items() if name.startswith("GL_") and isinstance(value, int)}
)


def fill_every_buffer():
    glClearColor(1, 0.5, 0.25, 1)
    glClearDepth(0.1)
    glClearStencil(9)
    glClearAccum(1, 1, 1, 1)
    glDrawBuffer(GL_FRONT_AND_BACK)
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT | GL_ACCUM_BUFFER_BIT)


def enable_everything():
    for constant in CONSTANTS:
        try:
            glEnable(constant)
        except legacygl.GLError:
            continue


def restrict_drawing():
    glEnable(GL_SCISSOR_TEST)
    glScissor(1, 1, 2, 2)
    glViewport(3, 3, 4, 4)
    glDepthRange(1, 1)
    glColorMask(False, True, False, False)
    glDepthMask(False)
    glStencilMask(0)
    glEnable(GL_CULL_FACE)
    glCullFace(GL_FRONT_AND_BACK)
    glEnable(GL_COLOR_LOGIC_OP)
    glLogicOp(GL_CLEAR)
    glPolygonMode(GL_FRONT_AND_BACK, GL_POINT)


def change_textures_and_pixel_modes():
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, b"\x10\x20\x30\x40")
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST)
    glEnable(GL_TEXTURE_2D)
    glActiveTexture(GL_TEXTURE3)
    glPixelStorei(GL_PACK_SKIP_ROWS, 2)
    glPixelTransferf(GL_RED_SCALE, 0)
    glPixelZoom(3, 3)
    glRasterPos2f(0.5, 0.5)


def push_every_stack():
    for mode in GL_MODELVIEW, GL_PROJECTION, GL_TEXTURE:
        glMatrixMode(mode)
        glTranslatef(0.3, 0, 0)
        glPushMatrix()
    glPushAttrib(GL_ALL_ATTRIB_BITS)
    glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS)


def change_lights_and_attributes():
    glEnable(GL_LIGHTING)
    glEnable(GL_LIGHT0)
    glLightfv(GL_LIGHT0, GL_DIFFUSE, (0, 1, 0, 1))
    glMaterialfv(GL_FRONT, GL_EMISSION, (1, 0, 0, 1))
    glNormal3f(1, 0, 0)
    glColor3f(0, 0, 1)


def bind_a_buffer():
    glBindBuffer(GL_ARRAY_BUFFER, 1)
    glBufferData(GL_ARRAY_BUFFER, np.ones(9, np.float32), GL_STATIC_DRAW)
    glEnableClientState(GL_VERTEX_ARRAY)
    glVertexPointer(3, GL_FLOAT, 0, None)
    glDrawArrays(GL_TRIANGLES, 0, 3)


def bind_a_framebuffer():
    glBindFramebuffer(GL_FRAMEBUFFER, glGenFramebuffers(1))
    renderbuffer = glGenRenderbuffers(1)
    glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer)
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 4, 4)
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, renderbuffer)


def start_a_query():
    glBeginQuery(GL_SAMPLES_PASSED, 1)


def start_selecting():
    glSelectBuffer(16)
    glRenderMode(GL_SELECT)
    glPushName(1)


def start_feedback():
    glFeedbackBuffer(64, GL_3D)
    glRenderMode(GL_FEEDBACK)


def start_a_list():
    glNewList(1, GL_COMPILE_AND_EXECUTE)


MESSES = [
    fill_every_buffer,
    enable_everything,
    restrict_drawing,
    change_textures_and_pixel_modes,
    push_every_stack,
    change_lights_and_attributes,
    bind_a_buffer,
    bind_a_framebuffer,
    start_a_query,
    start_selecting,
    start_feedback,
    start_a_list,
]


def observe(gl):
    """Every answer of glGet, every buffer, and a drawing that shows the default texture, light and material."""
    seen = {}
    for constant in CONSTANTS:
        try:
            seen[constant] = np.asarray(glGetDoublev(constant)).tolist()
        except legacygl.GLError:
            continue
    for format in GL_DEPTH_COMPONENT, GL_STENCIL_INDEX:
        seen[f"pixels {format}"] = np.asarray(glReadPixels(0, 0, *SIZE, format, GL_FLOAT)).tobytes()
    seen["back"] = gl.screenshot().tobytes()
    glReadBuffer(GL_FRONT)
    seen["front"] = bytes(glReadPixels(0, 0, *SIZE, GL_RGBA, GL_UNSIGNED_BYTE))
    glAccum(GL_RETURN, 1)
    for capability in GL_TEXTURE_2D, GL_LIGHTING, GL_LIGHT0, GL_DEPTH_TEST:
        glEnable(capability)
    glBeginQuery(GL_SAMPLES_PASSED, 1)
    glRectf(-1, -1, 0, 0)
    glEndQuery(GL_SAMPLES_PASSED)
    seen["samples"] = int(glGetQueryObjectiv(1, GL_QUERY_RESULT))
    seen["drawing"] = gl.screenshot().tobytes()
    return seen


@pytest.fixture(scope="module")
def new():
    with legacygl.Context(SIZE) as gl:
        seen = observe(gl)
    assert len(seen) > 250 and seen["samples"] == 12 * 8
    return seen


@pytest.mark.parametrize("size", [SIZE, (9, 9)])
@pytest.mark.parametrize("mess", MESSES)
def test_nothing_is_left_over(new, mess, size):
    with borrow_context(size) as first:
        mess()
        glRectf(-1, -1, 1, 1)
        glFlush()
        glBegin(GL_POINTS)
        glVertex2f(0, 0)
    with borrow_context(SIZE) as second:
        assert second is first
        assert observe(second) == new


def test_the_shaders_stay_compiled():
    for _ in range(2):
        with borrow_context(SIZE) as gl:
            observe(gl)
            compiled = gl.stats.shaders
    assert compiled == 0


def test_an_idle_context_lets_go_of_the_borrowers_arrays():
    positions = np.zeros((3, 3), np.float32)
    watched = weakref.ref(positions)
    with borrow_context(SIZE):
        glEnableClientState(GL_VERTEX_ARRAY)
        glVertexPointer(3, GL_FLOAT, 0, positions)
        glDrawArrays(GL_TRIANGLES, 0, 3)
    del positions
    gc.collect()
    assert watched() is None
