"""Matrices, the viewport, the depth range and clip planes."""

import numpy as np
import pytest
from support.drawing import *

from legacygl.GL import *

SKEW = np.array([[1, 0.2, 0, 0.05], [-0.3, 0.8, 0.1, 0], [0, 0.2, 0.9, 0], [0.1, -0.2, 0.3, 1]])
OPERATIONS = {
    "translate": lambda: [glTranslatef(0.3, -0.2, 0.5), glTranslated(0.1, 0.1, -0.2)],
    "rotate": lambda: [glRotatef(70, 1, 2, -3), glRotated(-400, 0, 0, 5)],
    "scale": lambda: [glScalef(0.5, -1.1, 1), glScaled(1.2, 1, 0.5)],
    "multiply": lambda: [glMultMatrixf(SKEW), glMultMatrixd(SKEW.T)],
    "multiply transposed": lambda: [glMultTransposeMatrixf(SKEW), glMultTransposeMatrixd(SKEW)],
    "load": lambda: [glLoadMatrixd(SKEW), glTranslatef(0, 0, -3)],
    "load transposed": lambda: [glLoadTransposeMatrixf(SKEW), glTranslatef(0, 0, -3)],
    "ortho": lambda: glOrtho(-1, 2, -1.5, 1, 2, -2),
    "frustum": lambda: glFrustum(-1, 2, -1.5, 1, 0.5, 20),
}
MATRICES = {GL_MODELVIEW: GL_MODELVIEW_MATRIX, GL_PROJECTION: GL_PROJECTION_MATRIX, GL_TEXTURE: GL_TEXTURE_MATRIX}


def test_every_operation_on_every_stack(matches):
    def scene():
        seen = {}
        for mode, pname in MATRICES.items():
            glMatrixMode(mode)
            glMultMatrixf(SKEW)
            for name, operation in OPERATIONS.items():
                glPushMatrix()
                operation()
                seen[int(mode), name] = glGetDoublev(pname)
                glPopMatrix()
            seen[int(mode)] = glGetDoublev(pname)
        return seen

    matches(scene)


def cut_ball(setting):
    perspective_view()
    setting()
    ball()
    return np.median(depths()[56:72, 56:72])


def plane(number, equation):
    glClipPlane(GL_CLIP_PLANE0 + number, equation)
    glEnable(GL_CLIP_PLANE0 + number)


SETTINGS = {
    **{name: OPERATIONS[name] for name in ("translate", "rotate", "scale", "multiply")},
    "viewport": lambda: glViewport(-20, 30, 170, 70),
    "depth range": lambda: glDepthRange(0.25, 0.5),
    "reversed depth range": lambda: glDepthRange(0.9, -3),
    "near plane": lambda: glTranslatef(0, 0, 1.1),
    "far plane": lambda: [glTranslatef(0, 0, -6.7), glScalef(2, 2, 1)],
    "last clip plane": lambda: plane(5, (1, 1, -1, 0.2)),
    "six clip planes": lambda: [plane(k, (np.cos(k * 1.05), np.sin(k * 1.05), 0, 0.6)) for k in range(6)],
    "clip plane in eye space": lambda: [glRotatef(40, 0, 1, 1), plane(0, (1, 0, 0, 0.1)), glRotatef(90, 0, 0, 1)],
}


@pytest.mark.parametrize("setting", named(SETTINGS, second_driver=["six clip planes"]))
def test_settings(feature, setting):
    feature(cut_ball, setting)


@pytest.mark.parametrize("mode", [GL_POINTS, GL_LINES])
def test_clip_planes_cut_points_and_lines(feature, mode):
    def scene(setting):
        clear()
        setting()
        glPointSize(3)
        with block(mode):
            for x, y in np.random.default_rng(1).uniform(-0.95, 0.95, (120, 2)):
                glVertex2f(x, y)

    feature(scene, lambda: plane(2, (1, 0.3, 0, 0.1)))


def test_a_clip_plane_is_stored_in_eye_space(gl):
    glTranslatef(2, 0, 0)
    glScalef(4, 1, 1)
    glClipPlane(GL_CLIP_PLANE1, (1, 0, 0, 0))
    assert list(glGetClipPlane(GL_CLIP_PLANE1)) == [0.25, 0, 0, -0.5]


@pytest.mark.parametrize(
    ("mode", "limit", "least"),
    [
        (GL_MODELVIEW, GL_MAX_MODELVIEW_STACK_DEPTH, 32),
        (GL_PROJECTION, GL_MAX_PROJECTION_STACK_DEPTH, 2),
        (GL_TEXTURE, GL_MAX_TEXTURE_STACK_DEPTH, 2),
    ],
)
def test_a_stack_is_as_deep_as_it_says(gl, mode, limit, least):
    glMatrixMode(mode)
    depth = glGetIntegerv(limit)
    assert depth >= least
    for _ in range(depth - 1):
        glPushMatrix()
        glTranslatef(1, 0, 0)
    with gl_error(GL_STACK_OVERFLOW):
        glPushMatrix()
    for level in reversed(range(depth - 1)):
        glPopMatrix()
        assert glGetFloatv(MATRICES[mode])[3][0] == level
    with gl_error(GL_STACK_UNDERFLOW):
        glPopMatrix()


def test_each_unit_has_its_own_texture_stack(gl):
    glMatrixMode(GL_TEXTURE)
    glActiveTexture(GL_TEXTURE3)
    glPushMatrix()
    glScalef(2, 2, 2)
    assert (current(GL_TEXTURE_MATRIX)[0], glGetIntegerv(GL_TEXTURE_STACK_DEPTH)) == (2, 2)
    glActiveTexture(GL_TEXTURE0)
    assert (current(GL_TEXTURE_MATRIX)[0], glGetIntegerv(GL_TEXTURE_STACK_DEPTH)) == (1, 1)
