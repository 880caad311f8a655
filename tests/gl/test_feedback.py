import numpy as np
import pytest
from support.c_calls import c
from support.drawing import *

from legacygl.GL import *

POINTS = ((-0.5, -0.4, 0.2), (0.6, -0.3, -0.5), (0.1, 0.7, 0.4), (-0.6, 0.5, 0))


def shape(mode, count):
    with block(mode):
        for point, color in zip(POINTS[:count], CORNER_COLORS, strict=False):
            glColor4f(*color)
            glNormal3f(*color[:3])
            glTexCoord3f(*point)
            glVertex3f(*point)


def fed_back(setting, kind=GL_4D_COLOR_TEXTURE, room=600):
    perspective_view()
    texture()
    values = np.zeros(600, "f4")
    c.glFeedbackBuffer(room, kind, values)
    c.glRenderMode(GL_FEEDBACK)
    setting()
    for mode, count in ((GL_POINTS, 2), (GL_LINES, 4), (GL_LINE_STRIP, 3), (GL_TRIANGLES, 3)):
        glPassThrough(mode + 0.5)
        shape(mode, count)
    count = c.glRenderMode(GL_RENDER)
    return count, np.where(values == GL_LINE_RESET_TOKEN, GL_LINE_TOKEN, values)  # Mesa gives no resets


@pytest.mark.parametrize("kind", [GL_2D, GL_3D, GL_3D_COLOR, GL_3D_COLOR_TEXTURE, GL_4D_COLOR_TEXTURE])
def test_vertex_types(feature, kind):
    feature(lambda chosen: fed_back(nothing, chosen), kind, off=GL_3D if kind == GL_2D else GL_2D)


def rectangles():
    glRasterPos3f(0.1, 0.2, 0.3)
    glBitmap(8, 1, 0, 0, 5, 0, bytes(4))
    glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, bytes(4))
    glCopyPixels(0, 0, 1, 1, GL_COLOR)


SETTINGS = {
    "lighting": lambda: enable(GL_LIGHTING, GL_LIGHT0),
    "culling": lambda: [glEnable(GL_CULL_FACE), glFrontFace(GL_CW)],
    "texture matrix": lambda: [glMatrixMode(GL_TEXTURE), glTranslatef(1, 2, 3)],
    "viewport": lambda: [glViewport(5, 9, 50, 70), glDepthRange(0.5, 0.75)],
    "clipped lines": lambda: [
        glPushMatrix(),
        glTranslatef(1, 0, 0),
        shape(GL_LINES, 4),
        shape(GL_POINTS, 2),
        glPopMatrix(),
    ],
    "rectangles": rectangles,
}


@pytest.mark.parametrize("setting", named(SETTINGS))
def test_settings(feature, setting):
    feature(fed_back, setting)


def test_overflow(matches):
    assert matches(fed_back, nothing, GL_3D, 10)[1][0] == -1


def tokens(draw):
    values = np.zeros(100, "f4")
    c.glFeedbackBuffer(100, GL_2D, values)
    c.glRenderMode(GL_FEEDBACK)
    draw()
    return values[: c.glRenderMode(GL_RENDER)].tolist()


def test_a_clipped_polygon_keeps_its_area(gl):
    """How it is split is up to the implementation."""
    values, area = tokens(lambda: glRectf(0, -0.5, 3, 0.5)), 0
    while values:
        token, count, *values = values
        (x, y), values = np.reshape(values[: 2 * int(count)], (-1, 2)).T, values[2 * int(count) :]
        assert token == GL_POLYGON_TOKEN
        area += (x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2
    assert area == pytest.approx(8 * 8)


def test_polygon_mode_applies_before_feedback(gl):
    glPolygonMode(GL_FRONT_AND_BACK, GL_POINT)
    found = np.reshape(tokens(lambda: glRectf(0, 0, 0.5, 0.5)), (-1, 3)).tolist()
    assert sorted(found) == [[GL_POINT_TOKEN, x, y] for x in (8, 12) for y in (8, 12)]


@pytest.mark.parametrize(("mode", "resets"), [(GL_LINES, [True, True]), (GL_LINE_LOOP, [True, False, False, False])])
def test_a_line_that_restarts_the_stipple_has_a_token_of_its_own(gl, mode, resets):
    assert [token == GL_LINE_RESET_TOKEN for token in tokens(lambda: shape(mode, 4))[::5]] == resets
