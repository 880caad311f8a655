import numpy as np
import pytest

from legacygl.GL import *
from legacygl.GLU import *

IDENTITY, VIEW = np.eye(4), (0, 0, 100, 100)


@pytest.mark.parametrize(
    ("name", "args"),
    [
        ("gluOrtho2D", (-1, 3, 2.5, 7)),
        ("gluPerspective", (45, 1.5, 0.1, 50)),
        ("gluPerspective", (np.float32(60), GLfloat(2).value, 0, 10)),
        ("gluPerspective", (45, 0, 1, 2)),
        ("gluPerspective", (0, 1, 1, 2)),
        ("gluPerspective", (45, 1, 2, 2)),
        ("gluLookAt", (1, 2, 3, 0.5, -1, 0, 0.1, 2, 0)),
        ("gluLookAt", (0, 5, 0, 0, 0, 0, 0, 1, 0)),
        ("gluLookAt", (1, 1, 1, 1, 1, 1, 0, 1, 0)),
        ("gluPickMatrix", (30, 40, 5, 3, (2, 4, 100, 80))),
        ("gluPickMatrix", (30, 40, 0, 3, (2, 4, 100, 80))),
    ],
)
def test_matrix(like_mesa, name, args):
    def multiply():
        glTranslatef(1, 2, 3)
        globals()[name](*args)
        return glGetDoublev(GL_MODELVIEW_MATRIX)

    np.testing.assert_allclose(*like_mesa(multiply, size=(8, 8)), rtol=1e-5, atol=1e-6)


def test_projection_with_and_without_matrices(like_mesa):
    def project():
        glViewport(3, 5, 100, 60)
        glMatrixMode(GL_PROJECTION)
        gluPerspective(50, 1.3, 1, 20)
        glMatrixMode(GL_MODELVIEW)
        gluLookAt(1, 2, 6, 0, 0, 0, 0, 1, 0)
        model, proj = glGetDoublev(GL_MODELVIEW_MATRIX), glGetDoublev(GL_PROJECTION_MATRIX)
        return [
            gluProject(0.3, -0.2, 1),
            gluUnProject(20, 30, 0.7),
            gluProject(0.3, -0.2, 1, model.ravel().tolist(), proj, [0, 0, 640, 480]),
            gluUnProject(20, 30, 0.7, model=np.eye(4), view=glGetIntegerv(GL_VIEWPORT)),
        ]

    ours, theirs = like_mesa(project, size=(8, 8))
    np.testing.assert_allclose(ours, theirs, rtol=1e-4)
    assert {(type(point), *map(type, point)) for point in ours} == {(tuple, float, float, float)}


def test_unproject4_honours_the_depth_range_and_keeps_w():
    assert gluUnProject4(75, 25, 3, 2, IDENTITY, IDENTITY, VIEW, near=2, far=6) == (0.5, -0.5, -0.5, 2)


def test_a_projection_that_fails_raises():
    for function in (gluProject, gluUnProject):
        with pytest.raises(ValueError, match="Projection failed"):
            function(1, 2, 3, np.zeros(16), IDENTITY, VIEW)


def test_bad_arguments_are_named():
    with pytest.raises(ValueError, match="proj must have 16"):
        gluProject(0, 0, 0, IDENTITY, [1, 2], VIEW)
    with pytest.raises(TypeError, match="aspect"):
        gluPerspective(45, "1", 1, 2)
    with pytest.raises(TypeError, match="upZ"):
        gluLookAt(0, 0, 1, 0, 0, 0, 0, 1, None)
