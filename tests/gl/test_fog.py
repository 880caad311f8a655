"""Fog and the colour sum."""

import math

import pytest
from support.drawing import *

from legacygl.GL import *


def floor(setting):
    perspective_view()
    glFogfv(GL_FOG_COLOR, (0.9, 0.5, 0.1, 0.2))
    glFogf(GL_FOG_DENSITY, 0.3)
    glFogf(GL_FOG_START, 2)
    glFogi(GL_FOG_END, 6)
    setting()
    with block(GL_TRIANGLE_FAN):
        for (u, v), color in zip(CORNERS, CORNER_COLORS, strict=True):
            glColor3f(0.1, 0.3, 0.5)
            glSecondaryColor3f(*(part / 2 for part in color[:3]))  # Mesa does not clamp the sum before fog
            glFogCoordf(7 * u)
            glTexCoord2f(u, v)
            glVertex3f(4 * u - 2, 3 * v - 0.7, 1.5 - 7 * v)


def fog(mode, source):
    glEnable(GL_FOG)
    glFogi(GL_FOG_MODE, mode)
    glFogi(GL_FOG_COORD_SRC, source)


@pytest.mark.parametrize("source", [GL_FRAGMENT_DEPTH, GL_FOG_COORD])
@pytest.mark.parametrize("mode", [GL_LINEAR, GL_EXP, pytest.param(GL_EXP2, marks=pytest.mark.second_driver)])
def test_modes_and_sources(feature, mode, source):
    feature(floor, lambda: fog(mode, source))


@pytest.mark.parametrize(
    ("mode", "clearness"), [(GL_LINEAR, 0.25), (GL_EXP, math.exp(-1.5)), (GL_EXP2, math.exp(-2.25))]
)
def test_the_fog_equations(gl, mode, clearness):
    fog(mode, GL_FOG_COORD)
    glFogf(GL_FOG_DENSITY, 0.5)
    glFogf(GL_FOG_END, 4)
    glFogfv(GL_FOG_COLOR, (0, 1, 0, 0))
    glFogCoordf(3)
    glColor3f(1, 0, 0)
    glRectf(-1, -1, 1, 1)
    assert pixel() == pytest.approx((255 * clearness, 255 * (1 - clearness), 0, 255), abs=1)


def test_the_color_sum_comes_after_texturing_and_before_fog(feature):
    def rest():
        texture()
        fog(GL_EXP, GL_FRAGMENT_DEPTH)

    feature(floor, lambda: [rest(), glEnable(GL_COLOR_SUM)], off=rest)


def test_lighting_replaces_the_secondary_color(matches):
    matches(floor, lambda: enable(GL_COLOR_SUM, GL_LIGHTING, GL_LIGHT0))


def test_the_color_sum_is_clamped_before_fog(gl):
    fog(GL_LINEAR, GL_FOG_COORD)
    glEnable(GL_COLOR_SUM)
    glSecondaryColor3f(1, 0, 0)
    glFogCoordf(0.6)
    tile()
    assert pixel() == (102, 102, 102, 255)
