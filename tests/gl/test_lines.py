"""Wide, stippled and smooth lines."""

import contextlib
import tracemalloc

import numpy as np
import pytest
from support.drawing import *

import legacygl
from legacygl.GL import *


def spokes(setting):
    pixel_view()
    translucent()
    setting()
    with block(GL_LINES):
        for k in range(14):
            for radius, color in zip((17, 58), CORNER_COLORS[::3], strict=True):
                glColor4f(*color)
                glTexCoord2f(radius / 60, 0.4)
                glVertex2f(64.2 + radius * np.cos(k * 0.449 + 0.1), 63.7 + radius * np.sin(k * 0.449 + 0.1))


def stipple(factor=2, pattern=0x3C47):
    glEnable(GL_LINE_STIPPLE)
    glLineStipple(factor, pattern)


def wide(width=4):
    glLineWidth(width)


SETTINGS = {
    "width 2": lambda: wide(2),
    "width 7": lambda: wide(7),
    "width 3.4": lambda: wide(3.4),
    "stipple": lambda: stipple(1),
    "wide stipple": (lambda: [wide(3), stipple(3)], lambda: wide(3)),
    "smooth": lambda: glEnable(GL_LINE_SMOOTH),
    "wide and smooth": (lambda: [wide(3.5), glEnable(GL_LINE_SMOOTH)], lambda: wide(3.5)),
    "wide and flat": (lambda: [wide(), glShadeModel(GL_FLAT)], wide),
    "wide and textured": (lambda: [wide(), texture(internal=GL_RGB8, filtering=GL_LINEAR)], wide),
    "wide and never culled": lambda: [wide(), glEnable(GL_CULL_FACE), glCullFace(GL_FRONT_AND_BACK)],
    "wide and free of polygon state": lambda: [
        wide(),
        glPolygonMode(GL_FRONT_AND_BACK, GL_POINT),
        glPolygonStipple(bytes(128)),
        glEnable(GL_POLYGON_STIPPLE),
    ],
    "wide and cut by a plane": (
        lambda: [wide(), glClipPlane(GL_CLIP_PLANE0, (1, 1, 0, -90)), glEnable(GL_CLIP_PLANE0)],
        wide,
    ),
    "wide and cut by the view": lambda: [wide(), glTranslatef(30, -25, 0)],
}


@pytest.mark.parametrize("setting", named(SETTINGS))
def test_settings(feature, setting):
    feature(spokes, *setting if isinstance(setting, tuple) else [setting])


@pytest.mark.parametrize("in_window", [True, False])
@pytest.mark.parametrize("width", [1, 2])
def test_smooth_lines_in_perspective(feature, width, in_window):
    def floor(setting):
        with contextlib.nullcontext() if in_window else through_framebuffer_object():
            perspective_view()
            translucent()
            glRotatef(-65, 1, 0.2, 0.5)
            glLineWidth(width)
            enable(GL_ALPHA_TEST)  # so that legacygl builds the lines on any driver
            setting()
            floor_grid()

    feature(floor, lambda: glEnable(GL_LINE_SMOOTH))


@pytest.mark.parametrize("mode", [GL_LINES, GL_LINE_STRIP, GL_LINE_LOOP, GL_QUADS, GL_POLYGON])
def test_where_the_stipple_pattern_restarts(feature, mode):
    def scene(setting):
        pixel_view()
        setting()
        glPolygonMode(GL_FRONT_AND_BACK, GL_LINE)
        for inset in range(4, 60, 7):
            with block(mode):
                for u, v in CORNERS:
                    glVertex2f(0.5 + (127 - inset if u else inset), 0.5 + (125 - inset if v else inset))

    feature(scene, stipple)


def test_stipple_bits_are_used_from_the_lowest(gl):
    stipple(2, 0b1011_0001)
    with block(GL_LINES):
        glVertex2f(-1 + 1 / 16, 1 / 16)
        glVertex2f(1, 1 / 16)
    assert (gl.screenshot()[7, :15, 0] // 255).tolist() == [1, 1, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 0, 0, 1]


def test_wide_lines_in_perspective_and_through_the_near_plane(feature):
    def scene(width):
        perspective_view()
        glEnable(GL_FOG)
        glFogf(GL_FOG_DENSITY, 0.2)
        glLineWidth(width)
        with block(GL_LINES):
            for x in np.linspace(-0.3, 0.33, 6):
                glVertex3f(x / 2, -0.9, 4)
                glVertex3f(5 * x, 2.5, -5)

    feature(scene, 3, off=1)


def test_the_dashes_of_long_lines_are_made_a_few_at_a_time():
    """All of them at once would take 6 MiB."""
    with legacygl.Context((4096, 1)) as gl:
        glEnable(GL_LINE_STIPPLE)
        glLineStipple(1, 0x0F0F)
        for count in (1, 64):  # the first compiles the shaders
            tracemalloc.start()
            try:
                with block(GL_LINES):
                    for x in (-1, 1) * (2 * count):
                        glVertex2f(x, 0)
                assert gl.screenshot()[0, :16, 0].tolist() == ([255] * 4 + [0] * 4) * 2
                peak = tracemalloc.get_traced_memory()[1]
            finally:
                tracemalloc.stop()
    assert peak < 2 << 20


@pytest.mark.parametrize("direction", [(1, 0), (-1, 0), (0, 1), (0, -1)])
def test_a_stipple_between_pixel_centers_is_exact(direction):
    pixels = 70 + np.arange(61)[:, None] * direction
    with legacygl.Context((160, 160)) as gl:
        glOrtho(0, 160, 0, 160, -1, 1)
        glEnable(GL_LINE_STIPPLE)
        glLineStipple(1, 0x8CEF)
        with block(GL_LINES):
            for end in pixels[[0, -1]] + 0.5:
                glVertex2fv(end)
        drawn = gl.screenshot()[::-1, :, 0][pixels[:-1, 1], pixels[:-1, 0]]
    assert (drawn > 0).tolist() == [bool(0x8CEF >> k % 16 & 1) for k in range(60)]
