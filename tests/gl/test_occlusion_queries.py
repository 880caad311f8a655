import pytest
from support.c_calls import written
from support.drawing import *
from support.images import codes

from legacygl.GL import *


def horizontal_line():
    glLineWidth(3)
    with block(GL_LINES):
        glVertex2f(10.5, 20.5)
        glVertex2f(50.5, 20.5)


COUNTED = {
    "two rectangles": lambda: [glRectf(0, 0, 10, 10), glRectf(20, 0, 30, 5)],
    "partly hidden": lambda: glRectf(90, 90, 110, 110),
    "alpha test": lambda: [
        glEnable(GL_ALPHA_TEST),
        glAlphaFunc(GL_LESS, 1),
        glRectf(0, 0, 9, 9),
        glColor4f(1, 1, 1, 0),
        glRectf(0, 0, 4, 4),
    ],
    "masked": lambda: [glColorMask(0, 0, 0, 0), glDepthMask(0), glRectf(0, 0, 7, 7)],
    "wide line": horizontal_line,
    "bitmap": lambda: [glRasterPos2i(3, 3), glBitmap(8, 2, 0, 0, 0, 0, bytes([0xF1] * 8))],
    "pixels": lambda: [glRasterPos2i(3, 3), glDrawPixels(3, 5, GL_RGBA, GL_UNSIGNED_BYTE, noise(60))],
    "clearing is not counted": lambda: [glRectf(0, 0, 3, 3), clear(), glRectf(0, 0, 3, 3)],
}


@pytest.mark.parametrize("draw", named(COUNTED))
def test_samples_passed(feature, draw):
    def scene(draw):
        pixel_view()
        glEnable(GL_DEPTH_TEST)
        glRectf(100, 100, 128, 128)
        glBeginQuery(GL_SAMPLES_PASSED, 5)
        active = written("glGetQueryiv", GL_SAMPLES_PASSED, GL_CURRENT_QUERY)
        draw()
        glEndQuery(GL_SAMPLES_PASSED)
        glRectf(60, 0, 70, 10)
        count = written("glGetQueryObjectuiv", 5, GL_QUERY_RESULT)
        return active, count, written("glGetQueryObjectiv", 5, GL_QUERY_RESULT_AVAILABLE)

    feature(scene, draw)


def test_a_query_starts_again_from_zero(gl):
    name = glGenQueries(2)[1]
    assert not glIsQuery(name)
    for side, expected in ((1, 256), (0, 64)):
        glBeginQuery(GL_SAMPLES_PASSED, name)
        glRectf(-1, -1, side, side)
        glEndQuery(GL_SAMPLES_PASSED)
        assert glGetQueryObjectuiv(name, GL_QUERY_RESULT) == expected
    assert glIsQuery(name)
    glDeleteQueries(1, [name])
    assert not glIsQuery(name)


def test_whether_any_samples_passed(matches):
    def scene():
        (hit, missed), any_passed = glGenQueries(2), GL_ANY_SAMPLES_PASSED
        glBeginQuery(any_passed, hit)
        glRectf(-1, -1, 0, 0)
        seen = [written("glGetQueryiv", target, GL_CURRENT_QUERY) == hit for target in (any_passed, GL_SAMPLES_PASSED)]
        seen.append(codes(("glBeginQuery", GL_SAMPLES_PASSED, missed), ("glEndQuery", GL_SAMPLES_PASSED)))
        glEndQuery(any_passed)
        glBeginQuery(any_passed, missed)
        glRectf(2, 2, 3, 3)
        glEndQuery(any_passed)
        seen += [written("glGetQueryObjectuiv", each, GL_QUERY_RESULT) for each in (hit, missed)]
        return seen, codes(("glBeginQuery", GL_SAMPLES_PASSED, hit))

    matches(scene)
