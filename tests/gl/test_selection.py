import numpy as np
import pytest
from support.c_calls import c
from support.drawing import *

from legacygl.GL import *


def shape(mode, *points):
    with block(mode):
        for point in points:
            glVertex3f(*point)


def picked(setting, room=200):
    perspective_view()
    glDepthRange(0.1, 1)  # so that no depth is as small as a name
    records = np.zeros(200, "u4")
    c.glSelectBuffer(room, records)
    c.glRenderMode(GL_SELECT)
    glInitNames()
    setting()
    glPushName(0)
    with new_list(1):
        glPushName(70)
        ball(8)
        glPopName()
    pieces = [
        lambda: shape(GL_POINTS, (0.2, 0.1, 1), (9, 0, 0)),
        lambda: shape(GL_LINES, (-4, 0, 1), (4, 0.1, -3)),
        lambda: shape(GL_TRIANGLES, (-0.5, 0, 0), (0, 0.5, 4), (0.5, 0, -1)),
        lambda: shape(GL_QUADS, (-9, -9, -1), (9, -9, -2), (9, 9, -2), (-9, 9, -1)),
        lambda: shape(GL_TRIANGLES, (-4, 0, 0), (0, 4, 0), (-4, 4, 0)),
        lambda: glCallList(1),
        lambda: glRasterPos3f(-0.1, 0, 0.3),
    ]
    for name, piece in enumerate(pieces):
        glLoadName(name)
        piece()
    hits = c.glRenderMode(GL_RENDER)
    return hits, np.where(records > 1000, records / 2**32, records)


SETTINGS = {
    "culling": lambda: glEnable(GL_CULL_FACE),
    "clip plane": lambda: [glClipPlane(GL_CLIP_PLANE0, (-1, 0, 0, -0.05)), glEnable(GL_CLIP_PLANE0)],
    "depth range": lambda: glDepthRange(0.25, 0.5),
    "nested names": lambda: [glPushName(40), glPushName(41)],
    "a hit with no names": lambda: glRectf(0, 0, 1, 1),
    "narrow view": lambda: [glMatrixMode(GL_PROJECTION), glScalef(30, 30, 1), glMatrixMode(GL_MODELVIEW)],
}


@pytest.mark.parametrize("setting", named(SETTINGS))
def test_hit_records(feature, setting):
    feature(picked, setting)


def test_overflow(matches):
    assert matches(picked, nothing, 6)[1][0] == -1


def test_the_name_stack_has_limits_and_works_only_while_selecting(gl):
    glPopName()
    glSelectBuffer(16)
    glRenderMode(GL_SELECT)
    with gl_error(GL_STACK_UNDERFLOW):
        glPopName()
    with gl_error(GL_INVALID_OPERATION):
        glLoadName(1)
    for name in range(glGetIntegerv(GL_MAX_NAME_STACK_DEPTH)):
        glPushName(name)
    with gl_error(GL_STACK_OVERFLOW):
        glPushName(0)
    assert glGetIntegerv(GL_NAME_STACK_DEPTH) >= 64
