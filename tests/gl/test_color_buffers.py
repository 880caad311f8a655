"""Front and back buffers, the buffers that a context can be given, and multisampling."""

import numpy as np
import pytest
from support.drawing import *
from support.pictures import assert_alike, differing_share

import legacygl
from legacygl.GL import *


@pytest.mark.parametrize("buffer", [GL_FRONT, GL_FRONT_LEFT, GL_FRONT_AND_BACK, GL_LEFT, GL_NONE])
def test_draw_buffers(feature, mesa_on_x, buffer):
    def scene(chosen):
        glDrawBuffer(chosen)
        clear()
        tile(colors=CORNER_COLORS, reach=0.8)
        glWindowPos2i(3, 3)
        glDrawPixels(20, 20, GL_RGBA, GL_UNSIGNED_BYTE, noise(20, 20, 4))
        # Half of the front buffer goes where the picture shows it.
        glDrawBuffer(GL_BACK)
        glReadBuffer(GL_FRONT)
        glWindowPos2i(64, 0)
        glCopyPixels(0, 0, 64, 128, GL_COLOR)
        glReadBuffer(GL_BACK)
        return glGetIntegerv(GL_DOUBLEBUFFER)

    feature(scene, buffer, off=GL_BACK, oracle=mesa_on_x)


def test_swapping_copies_the_back_buffer_to_the_front(gl):
    glColor3f(1, 0, 0)
    tile()
    gl.swap_buffers()
    assert pixel() == (255, 0, 0, 255)
    glColor3f(0, 1, 0)
    tile()
    glReadBuffer(GL_FRONT)
    assert pixel() == (255, 0, 0, 255)


def test_a_single_buffered_context_has_no_back_buffer():
    with legacygl.Context((8, 8), double_buffer=False) as gl:
        assert glGetIntegerv(GL_DRAW_BUFFER) == glGetIntegerv(GL_READ_BUFFER) == GL_FRONT
        with gl_error(GL_INVALID_OPERATION):
            glDrawBuffer(GL_BACK)
        tile()
        assert gl.screenshot().all()


def uses_every_buffer():
    clear()
    enable(GL_DEPTH_TEST, GL_STENCIL_TEST)
    glStencilOp(GL_KEEP, GL_KEEP, GL_INCR)
    glStencilFunc(GL_GEQUAL, 1, 0xFF)
    for angle in (7, 40, 70):
        glRotatef(angle, 0, 0, 1)
        tile(colors=CORNER_COLORS, reach=0.7, z=(-0.5, 0.4, 0.4, -0.5))
        glEnable(GL_BLEND)
        glBlendFunc(GL_DST_ALPHA, GL_ONE_MINUS_DST_ALPHA)
    return [
        glGetIntegerv(pname) for pname in (GL_ALPHA_BITS, GL_DEPTH_BITS, GL_STENCIL_BITS, GL_SAMPLES, GL_SAMPLE_BUFFERS)
    ]


@pytest.mark.parametrize(
    "buffers", [{"alpha": 0}, {"stencil": 0}, {"depth": 16, "stencil": 0}, {"depth": 0, "stencil": 0}], ids=str
)
def test_context_options(matches, mesa, buffers):
    picture, _ = matches(uses_every_buffer, **buffers)
    assert differing_share(picture, mesa.run(uses_every_buffer)[0]) > 0.01


def fan(setting):
    clear()
    setting()
    for _ in range(5):
        glRotatef(17, 0, 0, 1)
        tile(colors=CORNER_COLORS, reach=0.7)


def coverage(invert):
    glEnable(GL_SAMPLE_COVERAGE)
    glSampleCoverage(0.25, invert)


MULTISAMPLING = {
    "off": lambda: glDisable(GL_MULTISAMPLE),
    "coverage": lambda: coverage(False),
    "inverted coverage": lambda: coverage(True),
    "alpha to coverage": lambda: glEnable(GL_SAMPLE_ALPHA_TO_COVERAGE),
    "alpha to one": lambda: glEnable(GL_SAMPLE_ALPHA_TO_ONE),
}


def resolved(setting):
    """Mesa reads only the first sample of a multisampled surface, so its side goes through a framebuffer object."""
    glBindFramebuffer(GL_FRAMEBUFFER, glGenFramebuffers(1))
    glBindRenderbuffer(GL_RENDERBUFFER, name := glGenRenderbuffers(1))
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, 4, GL_RGBA8, SIDE, SIDE)
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, name)
    fan(setting)
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0)
    glBlitFramebuffer(0, 0, SIDE, SIDE, 0, 0, SIDE, SIDE, GL_COLOR_BUFFER_BIT, GL_NEAREST)


@pytest.mark.parametrize("setting", named(MULTISAMPLING))
def test_multisampling(feature, setting):
    feature(resolved, setting)


@pytest.mark.parametrize("mode", [GL_POINTS, GL_LINES])
def test_multisampled_points_and_lines(feature, mode):
    def scene(width):
        def setting():
            glPointSize(width * 2)
            glLineWidth(width)
            with block(mode):
                for k in range(24):
                    glVertex2f(0.9 * np.cos(k * 2.4), 0.9 * np.sin(k * 2.4))
            glScalef(0.2, 0.2, 1)

        resolved(setting)

    feature(scene, 3.3, off=1)


def test_a_multisampled_point_fades_below_the_threshold():
    with legacygl.Context((16, 16), samples=4):
        glPointSize(4)
        glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, (4, 0, 0))
        glPointParameterf(GL_POINT_FADE_THRESHOLD_SIZE, 5)
        with block(GL_POINTS):
            glVertex2f(0, 0)
        assert pixel(9, 9) == (255, 255, 255, round(255 * (2 / 5) ** 2))


def test_a_multisampled_context(mesa, tmp_path):
    with legacygl.Context((SIDE, SIDE), samples=4) as gl:
        fan(nothing)
        picture = gl.screenshot()
        assert (glGetIntegerv(GL_SAMPLES), glGetIntegerv(GL_SAMPLE_BUFFERS)) == (4, 1)
        assert glReadPixels(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE) == picture[::-1].tobytes()
    assert_alike(picture, mesa.run(resolved, nothing)[0], tmp_path)
    assert differing_share(picture, mesa.run(fan, nothing)[0]) > 0.01


def test_coverage_needs_a_multisample_buffer(matches):
    matches(fan, lambda: [coverage(False), enable(GL_SAMPLE_ALPHA_TO_COVERAGE, GL_SAMPLE_ALPHA_TO_ONE)])
