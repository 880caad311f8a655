"""Culling, modes, edge flags, stipple and offset."""

import pytest
from support.c_calls import written
from support.drawing import *

from legacygl.GL import *


def both_faces(setting):
    perspective_view()
    glDisable(GL_DEPTH_TEST)
    translucent()
    glPointSize(5)
    setting()
    glRotatef(33, 1, 0.4, 0.1)
    ball(5)


def modes(front, back):
    glPolygonMode(GL_FRONT, front)
    glPolygonMode(GL_BACK, back)


def stipple():
    glPolygonStipple(noise(128))
    glEnable(GL_POLYGON_STIPPLE)


def outlines():
    modes(GL_LINE, GL_LINE)


SETTINGS = {
    "cull front": lambda: [glEnable(GL_CULL_FACE), glCullFace(GL_FRONT)],
    "clockwise": (lambda: [glEnable(GL_CULL_FACE), glFrontFace(GL_CW)], lambda: glEnable(GL_CULL_FACE)),
    "lines": outlines,
    "points": lambda: modes(GL_POINT, GL_POINT),
    "lines and fill": (lambda: modes(GL_LINE, GL_FILL), outlines),
    "fill and points": (lambda: modes(GL_POINT, GL_FILL), lambda: modes(GL_FILL, GL_POINT)),
    "lines and points": (lambda: modes(GL_LINE, GL_POINT), outlines),
    "culled lines": (lambda: [outlines(), glEnable(GL_CULL_FACE)], outlines),
    "flat lines": (lambda: [outlines(), glShadeModel(GL_FLAT)], outlines),
    "two-sided lines": (
        lambda: [outlines(), enable(GL_LIGHTING, GL_LIGHT0), glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, 1)],
        lambda: [outlines(), enable(GL_LIGHTING, GL_LIGHT0)],
    ),
    "clipped lines": (
        lambda: [outlines(), glClipPlane(GL_CLIP_PLANE0, (1, 0.2, 0, 0.3)), glEnable(GL_CLIP_PLANE0)],
        outlines,
    ),
    "stipple": stipple,
    "stipple with the lowest bit first": (lambda: [glPixelStorei(GL_UNPACK_LSB_FIRST, 1), stipple()], stipple),
}


@pytest.mark.parametrize("setting", named(SETTINGS, second_driver=["cull front"]))
def test_settings(feature, setting):
    feature(both_faces, *setting if isinstance(setting, tuple) else [setting])


def test_culling_both_faces_leaves_nothing(gl):
    glEnable(GL_CULL_FACE)
    glCullFace(GL_FRONT_AND_BACK)
    ball(4)
    assert not gl.screenshot().any()


@pytest.mark.parametrize("polygon_mode", [GL_LINE, GL_POINT])
def test_edge_flags(feature, polygon_mode):
    def scene(flag):
        clear()
        glPolygonMode(GL_FRONT_AND_BACK, polygon_mode)
        glPointSize(5)
        points = [(-0.8, -0.7), (0.1, -0.83), (0.77, -0.2), (0.6, 0.7), (-0.1, 0.85), (-0.75, 0.4)]
        for mode, hidden in in_cells((mode, k) for mode in (GL_TRIANGLES, GL_QUADS, GL_POLYGON) for k in range(4)):
            with block(mode):
                for k, point in enumerate(points):
                    glEdgeFlag(flag if k % 4 == hidden else True)
                    glVertex2f(*point)

    feature(scene, False, off=True)


@pytest.mark.parametrize(
    ("mode", "capability"),
    [(GL_FILL, GL_POLYGON_OFFSET_FILL), (GL_LINE, GL_POLYGON_OFFSET_LINE), (GL_POINT, GL_POLYGON_OFFSET_POINT)],
)
@pytest.mark.parametrize("offset", [(-8, 0), (0, -600_000)], ids=["factor", "units"])
def test_offset_brings_a_hidden_polygon_forward(feature, mode, capability, offset):
    def scene(switch):
        clear()
        glEnable(GL_DEPTH_TEST)
        switch(capability)
        glPointSize(3)
        for _ in in_cells(range(16)):
            glPolygonOffset(0, 0)
            glPolygonMode(GL_FRONT_AND_BACK, GL_FILL)
            tile(colors=CORNER_COLORS, z=(-0.2, 0.2, 0.2, -0.2))
            glPolygonOffset(*offset)
            glPolygonMode(GL_FRONT_AND_BACK, mode)
            glColor3f(1, 1, 1)
            tile(reach=0.72, z=(-0.11, 0.19, 0.19, -0.11))

    feature(scene, glEnable, off=glDisable)


def test_the_offsets_of_other_modes_leave_a_filled_polygon_alone(gl):
    """Section 3.5.5. Mesa's software renderer applies them."""
    enable(GL_DEPTH_TEST, GL_POLYGON_OFFSET_LINE, GL_POLYGON_OFFSET_POINT)
    glPolygonOffset(0, 600_000)
    tile()
    assert depths(16)[8, 8] == pytest.approx(0.5)


def test_the_stipple_can_be_read_back(gl):
    glPolygonStipple(noise(128))
    assert written("glGetPolygonStipple", room=200).tobytes() == noise(128).tobytes()


@pytest.mark.parametrize(
    "setting",
    named({"edge flags": lambda: glEdgeFlag(False), "stipple": stipple}),
)
@pytest.mark.parametrize("mode", [GL_TRIANGLE_STRIP, GL_TRIANGLE_FAN, GL_QUAD_STRIP])
def test_what_the_outline_of_a_strip_or_fan_ignores(gl, mode, setting):
    """Sections 2.6.2 and 3.5.4. Mesa heeds both."""
    outlines()
    pictures = []
    for step in (nothing, setting):
        step()
        glClear(GL_COLOR_BUFFER_BIT)
        with block(mode):
            for point in WHOLE_VIEW * 0.8:
                glVertex2fv(point)
        pictures.append(gl.screenshot())
    assert pictures[0].any() and (pictures[0] == pictures[1]).all()


def test_a_clipped_front_face_is_filled_while_back_faces_are_outlined(gl):
    glOrtho(0, 16, 0, 16, -1, 1)
    glPolygonMode(GL_BACK, GL_LINE)
    glTranslatef(0.375, 0.375, 0)
    with block(GL_POLYGON):
        for x, y in CORNERS:
            glVertex2f(16 * x, 16 * y)
    assert gl.screenshot().all()
