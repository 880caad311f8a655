"""Sized, attenuated and smooth points, and point sprites."""

import numpy as np
import pytest
from support.drawing import *

from legacygl.GL import *


def scattered(setting):
    perspective_view()
    translucent()
    glPointSize(9)
    setting()
    with block(GL_POINTS):
        for k, jitter in enumerate(np.random.default_rng(2).uniform(-0.02, 0.02, (49, 2))):
            distance = 1.5 + k % 5
            glColor4f(*CORNER_COLORS[k % 4])
            glTexCoord2f(k / 49, 0.3)
            glVertex3f(*(np.array([k % 7 - 3, k // 7 - 3]) / 10 + jitter) * distance, 3 - distance)


def attenuate(*terms):
    glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, terms or (0, 0, 0.11))


def opaque():
    """Shows the shape of a smooth point without its coverage, which Mesa makes greater than 1."""
    glDisable(GL_BLEND)
    glColorMask(True, True, True, False)


def sprites(replace):
    texture(internal=GL_RGB8, filtering=GL_LINEAR)
    glEnable(GL_POINT_SPRITE)
    glTexEnvi(GL_POINT_SPRITE, GL_COORD_REPLACE, replace)


SETTINGS = {
    "size 3": lambda: glPointSize(3),
    "even size": lambda: glPointSize(4),
    "fractional size": lambda: glPointSize(6.7),
    "attenuation": lambda: attenuate(0.3, 0.2, 0.05),
    "least size": (lambda: [attenuate(), glPointParameterf(GL_POINT_SIZE_MIN, 10)], attenuate),
    "greatest size": (lambda: [attenuate(), glPointParameteri(GL_POINT_SIZE_MAX, 7)], attenuate),
    "smooth": (lambda: [opaque(), glEnable(GL_POINT_SMOOTH)], opaque),
    "attenuated and smooth": (
        lambda: [opaque(), attenuate(), glEnable(GL_POINT_SMOOTH)],
        lambda: [opaque(), attenuate()],
    ),
    "textured": texture,
    "lit": lambda: enable(GL_LIGHTING, GL_LIGHT0),
    "sprites": (lambda: sprites(GL_TRUE), lambda: sprites(GL_FALSE)),
    "sprites on one unit of two": (lambda: [sprites(GL_TRUE), glActiveTexture(GL_TEXTURE1), texture(1)], texture),
}


@pytest.mark.parametrize("setting", named(SETTINGS))
def test_settings(feature, setting):
    feature(scattered, *setting if isinstance(setting, tuple) else [setting])


def test_a_point_is_clipped_by_its_centre(gl):
    glPointSize(7)
    with block(GL_POINTS):
        glVertex2f(-1.05, 0)
        glVertex2f(1 - 1 / 16, 1 / 16)
    assert np.argwhere(gl.screenshot()[..., 0]).tolist() == [[y, x] for y in range(4, 11) for x in range(12, 16)]


@pytest.mark.parametrize("size", [1, 1.5, 2, 3, 7])
def test_a_smooth_point_never_falls_between_the_pixels(gl, size):
    glEnable(GL_POINT_SMOOTH)
    glPointSize(size)
    for place in ((0, 0), (1 / 16, 1 / 16), (0.03, 0.1)):
        glClear(GL_COLOR_BUFFER_BIT)
        with block(GL_POINTS):
            glVertex2f(*place)
        coverage = gl.screenshot()[..., 3] / 255
        assert 0.5 < coverage.sum() / (np.pi * size**2 / 4) < 1.6
