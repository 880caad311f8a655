import itertools

import numpy as np
import pytest
from support.stage import set_stage

import legacygl
from legacygl.GL import *
from legacygl.GLU import *

SHAPES = [
    ("gluSphere", 1, 7, 5),
    ("gluSphere", 1, 3, 1),
    ("gluCylinder", 0.9, 0.4, 1, 7, 3),
    ("gluCylinder", 0.9, 0, 1, 5, 1),
    ("gluDisk", 0, 1, 7, 3),
    ("gluDisk", 0.5, 0.5, 7, 1),
    ("gluDisk", 0, 1, 5, 1),
    ("gluPartialDisk", 0.3, 1, 7, 2, 30, -200),
    ("gluPartialDisk", 0.3, 1, 7, 2, 30, -400),
]


def quadric(style=GLU_FILL, normals=GLU_SMOOTH, orientation=GLU_OUTSIDE, textured=False):
    quad = gluNewQuadric()
    gluQuadricDrawStyle(quad, style)
    gluQuadricNormals(quad, normals)
    gluQuadricOrientation(quad, orientation)
    gluQuadricTexture(quad, textured)
    return quad


@pytest.mark.parametrize("shape", SHAPES, ids=str)
@pytest.mark.parametrize("style", [GLU_FILL, GLU_LINE, GLU_SILHOUETTE, GLU_POINT], ids=repr)
def test_every_setting_looks_as_on_mesa(like_mesa, shape, style):
    def draw():
        set_stage(textured=True)
        # GLU reads flat normals of points and silhouettes from memory that it never set.
        kinds = (GLU_SMOOTH, GLU_NONE, GLU_FLAT)[: 3 if style in (GLU_FILL, GLU_LINE) else 2]
        currents = []
        for n, settings in enumerate(itertools.product(kinds, (GLU_OUTSIDE, GLU_INSIDE), (False, True))):
            glViewport(n % 4 * 64, n // 4 * 64, 64, 64)
            glNormal3f(0.6, 0, 0.8)
            glTexCoord2f(0.3, 0.4)
            globals()[shape[0]](quadric(style, *settings), *shape[1:])
            currents.append([*glGetFloatv(GL_CURRENT_NORMAL), *glGetFloatv(GL_CURRENT_TEXTURE_COORDS)])
        return currents

    np.testing.assert_allclose(*like_mesa(draw, size=(256, 192), share=0.0005), atol=1e-5)


@pytest.mark.parametrize("mode", [GL_FILL, GL_LINE], ids=repr)
@pytest.mark.parametrize("normals", [GLU_SMOOTH, GLU_FLAT], ids=repr)
def test_flat_shading_and_outlines_show_the_same_primitives(like_mesa, mode, normals):
    def draw():
        set_stage()
        glShadeModel(GL_FLAT)
        glPolygonMode(GL_FRONT_AND_BACK, mode)
        glEnable(GL_CULL_FACE)
        gluSphere(quadric(normals=normals), 1, 24, 20)

    like_mesa(draw)


def test_slices_stop_at_239_as_in_glu(like_mesa):
    def draw():
        glPointSize(1)
        gluDisk(quadric(GLU_POINT), 0.9, 0.97, 10**6, 1)

    like_mesa(draw)


def test_errors_go_to_the_callback_and_draw_nothing():
    errors, quad = [], gluNewQuadric()
    with legacygl.Context((8, 8)) as gl:
        gluSphere(quad, -1, 8, 8)
        gluQuadricCallback(quad, GLU_ERROR, errors.append)
        gluSphere(quad, 1, 1, 8)
        gluCylinder(quad, 1, 1, 0, 8, 8)
        gluCylinder(quad, 1, 1, -1, 8, 8)
        gluDisk(quad, 2, 1, 8, 8)
        gluQuadricDrawStyle(quad, GL_FILL)
        gluQuadricNormals(quad, 1)
        gluQuadricOrientation(quad, 0)
        assert not gl.screenshot().any()
    assert errors == [GLU_INVALID_VALUE] * 4 + [GLU_INVALID_ENUM] * 3


def test_misuse_that_would_crash_or_hang_raises():
    quad = gluNewQuadric()
    with legacygl.Context((8, 8)):
        with pytest.raises(ValueError, match="slices and stacks"):
            gluCylinder(quad, 1, 1, 1, 100, 10**9)
        with pytest.raises(ValueError, match="slices and loops"):
            gluDisk(quad, 0, 1, 100, 10**9)
        with pytest.raises(ValueError, match="slices"):
            gluSphere(quad, 1, float("nan"), 4)
        with pytest.raises(TypeError, match="quad"):
            gluSphere(None, 1, 4, 4)
        gluDeleteQuadric(quad)
        with pytest.raises(ValueError, match="deleted"):
            gluSphere(quad, 1, 4, 4)
