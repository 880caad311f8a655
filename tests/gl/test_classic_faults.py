"""Scenes that emulators of the fixed function are known to get wrong."""

import numpy as np
import pytest
from support.drawing import *

from legacygl.GL import *

BOX = np.array([[-0.75, -0.875], [0.875, -0.875], [0.875, 0.75], [-0.75, 0.75]], "f4")
HUES = np.array([[1, 0.3, 0], [0, 0.9, 0.4], [0.2, 0.3, 1], [1, 0, 0.8], [0.9, 0.9, 0], [0, 0.8, 1]], "f4")


def vertices(mode, points):
    with block(mode):
        for point in points:
            glVertex2f(*point)


def elements_mixed_with_immediate_calls():
    cells = in_cells(range(4))
    glVertexPointer(2, GL_FLOAT, 0, BOX)
    glColorPointer(3, GL_FLOAT, 0, HUES)
    next(cells)
    glEnableClientState(GL_COLOR_ARRAY)
    with block(GL_POLYGON):  # colours by element, with no vertex array
        for k, point in enumerate(BOX):
            glArrayElement(5 - k)
            glVertex2fv(point)
    glDisableClientState(GL_COLOR_ARRAY)
    glEnableClientState(GL_VERTEX_ARRAY)
    next(cells)
    with block(GL_TRIANGLES):
        for k, index in enumerate((1, 2, 3, 3, 0, 1)):
            if k % 3 == 0:
                glColor3fv(HUES[k])
            glArrayElement(index)
    next(cells)
    with block(GL_QUADS):
        glArrayElement(0)
        glVertex2f(0.5, -0.4)
        glArrayElement(2)
        glArrayElement(3)
    next(cells)
    glColor3f(1, 1, 1)
    for unit, coords in enumerate([BOX, held(BOX[::-1].copy())]):
        glActiveTexture(GL_TEXTURE0 + unit)
        glClientActiveTexture(GL_TEXTURE0 + unit)
        texture(seed=unit, side=2, filtering=GL_LINEAR)
        glTexCoordPointer(2, GL_FLOAT, 0, coords)
        glEnableClientState(GL_TEXTURE_COORD_ARRAY)
    elements(GL_TRIANGLE_FAN, range(4))


def spare_vertices_stay_in_their_block():
    glColorPointer(3, GL_FLOAT, 0, HUES)
    glEnableClientState(GL_COLOR_ARRAY)  # glVertex takes no notice of it
    glColor3f(0.5, 0.8, 1)
    for mode, spare in in_cells(
        (mode, spare) for mode in (GL_TRIANGLES, GL_QUADS, GL_QUAD_STRIP) for spare in (0, 1, 2)
    ):
        vertices(mode, [(0.9, -0.2), (0.1, 0.95)][:spare])
        vertices(mode, [*BOX * 0.5 - 0.4, (0.9, 0.9)])
        vertices(mode, BOX * 0.4 + 0.4)
    return glGetError()


def clamp_blends_with_the_border():
    upload(np.full((4, 2, 4), (40, 255, 120, 255), "u1"))
    glEnable(GL_TEXTURE_2D)
    glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, (1, 0, 0.5, 1))
    wraps = (GL_CLAMP, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER)
    for wrap, filtering in in_cells((wrap, filtering) for wrap in wraps for filtering in (GL_LINEAR, GL_NEAREST)):
        filters(GL_TEXTURE_2D, filtering)
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, wrap)
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, wrap)
        tile(-0.6, 1.4)


def arrays_as_numpy_makes_them():
    whole = (BOX * 8).astype(int)
    locked = whole.astype("f4")
    locked.flags.writeable = False
    mixed = np.hstack([HUES[:4], locked]).ravel()
    pointers = [
        (GL_DOUBLE, 0, whole.astype(float)),
        (GL_FLOAT, 0, whole.astype(float)),
        (GL_FLOAT, 0, locked[::-1]),
        (GL_FLOAT, 0, np.asfortranarray(locked)),
        (GL_FLOAT, 0, locked),
        (GL_SHORT, 0, whole.astype("i2")),
        (GL_FLOAT, 20, mixed[3:]),
    ]
    glScalef(1 / 8, 1 / 8, 1)
    glEnableClientState(GL_VERTEX_ARRAY)
    glEnableClientState(GL_COLOR_ARRAY)
    for kind, stride, data in in_cells(pointers):
        glVertexPointer(2, kind, stride, data)
        glColorPointer(3, *((GL_FLOAT, 20, mixed) if stride else (GL_UNSIGNED_BYTE, 0, noise(4, 3))))
        glDrawArrays(GL_TRIANGLE_FAN, 0, 4)


def flat_shading_takes_the_provoking_vertex():
    glShadeModel(GL_FLAT)
    zigzag = [(x, y) for x in (-0.9, 0, 0.9) for y in (0.8, -0.8)]
    ring = [(0.9 * np.cos(k), 0.9 * np.sin(k)) for k in range(6)]
    for mode in in_cells(PRIMITIVES[4:]):
        with block(mode):
            for hue, point in zip(HUES, zigzag if mode in (GL_TRIANGLE_STRIP, GL_QUAD_STRIP) else ring, strict=True):
                glColor3fv(hue)
                glVertex2f(*point)


def a_list_copies_its_arrays():
    points, hues, order = BOX.copy(), HUES.copy(), np.array([3, 0, 1, 2], "u1")
    glVertexPointer(2, GL_FLOAT, 0, points)
    glColorPointer(3, GL_FLOAT, 0, hues)
    glEnableClientState(GL_VERTEX_ARRAY)
    draws = [
        lambda: elements(GL_POLYGON, range(4)),
        lambda: glDrawElements(GL_TRIANGLE_FAN, 4, GL_UNSIGNED_BYTE, order),
        lambda: glDrawArrays(GL_TRIANGLES, 1, 3),
        lambda: glMultiDrawArrays(GL_TRIANGLE_FAN, np.int32([1, 0]), np.int32([3, 3]), 2),
    ]
    for name, draw in enumerate(draws, start=1):
        hues[:] = np.roll(hues, 1, axis=0)
        with new_list(name):
            glEnableClientState(GL_COLOR_ARRAY)
            draw()
            glDisableClientState(GL_COLOR_ARRAY)
    for data in (points, hues, order):
        data[:] = 0
    glEnableClientState(GL_COLOR_ARRAY)
    for name in in_cells(range(1, 5)):
        glCallList(name)
    return glIsEnabled(GL_COLOR_ARRAY)


def a_list_takes_what_it_does_not_set_from_its_caller():
    with new_list(1), block(GL_QUADS):
        for point in BOX:
            glVertex2fv(point)
        glColor3f(1, 1, 1)
        for point in BOX / 2:
            glVertex2fv(point)
    for k in in_cells(range(9)):
        if k == 4:
            enable(GL_LIGHTING, GL_LIGHT0)
        if k != 3:
            glColor3fv(HUES[k % 6])
        glNormal3f(np.sin(k / 6), 0, np.cos(k / 6))
        glCallList(1)


def frame(x, y, width, height):
    return [(x + 0.5 + u * width, y + 0.5 + v * height) for u, v in CORNERS]


def outlines_have_no_diagonals():
    pixel_view()
    glPolygonMode(GL_BACK, GL_LINE)
    vertices(GL_QUADS, [point for k in range(16) for point in frame(3 + k % 2 * 62, 3 + k // 2 * 9, 58, 6)[::-1]])
    glColor3f(1, 0.4, 0.7)
    for k in range(8):
        with block(GL_POLYGON):
            for corner, point in enumerate(frame(3, 76 + 5 * k, 120, 3)[::-1]):
                glEdgeFlag(corner != k % 4)
                glVertex2f(*point)
    vertices(GL_QUADS, np.array(frame(3, 117, 120, 8)) - 0.5)


def selection_counts_what_is_hidden_and_draws_nothing():
    tile(colors=CORNER_COLORS, reach=0.5, z=[-0.9] * 4)
    enable(GL_DEPTH_TEST, GL_CULL_FACE)
    glSelectBuffer(100)
    glRenderMode(GL_SELECT)
    glPushName(9)
    shapes = {"near": BOX, "far": BOX, "aside": BOX + 3, "back": BOX[::-1], "around": BOX * 5}
    for name, points in enumerate(shapes.values()):
        glPushName(name)
        vertices(GL_QUADS, points)
        glTranslatef(0, 0, 0.2)
        glPopName()
    return [(float(hit.near), float(hit.far), [int(name) for name in hit.names]) for hit in glRenderMode(GL_RENDER)]


def environments_respect_the_base_format():
    translucent()
    glColor4f(0.4, 0.9, 0.7, 0.75)
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, (1, 0.3, 0.1, 0.2))
    formats = (GL_RGBA8, GL_RGB8, GL_INTENSITY8, GL_LUMINANCE8_ALPHA8, GL_LUMINANCE8, GL_ALPHA8)
    for mode, internal in in_cells(
        (mode, each) for mode in (GL_ADD, GL_BLEND, GL_MODULATE, GL_REPLACE) for each in formats
    ):
        texture(side=2, internal=internal)
        glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, mode)
        tile(0.01, 0.97)


def rows_follow_the_unpack_settings():
    texture()
    steps = [
        (GL_RGB, GL_UNPACK_ALIGNMENT, 4),
        (GL_LUMINANCE, GL_UNPACK_ALIGNMENT, 4),
        (GL_RGB, GL_UNPACK_ALIGNMENT, 8),
        (GL_RGB, GL_UNPACK_ALIGNMENT, 2),
        (GL_LUMINANCE, GL_UNPACK_ALIGNMENT, 1),
        (GL_RGB, GL_UNPACK_ROW_LENGTH, 7),
        (GL_RGB, GL_UNPACK_SKIP_PIXELS, 3),
        (GL_RGB, GL_UNPACK_SKIP_ROWS, 2),
    ]
    for layout, pname, value in in_cells(steps):
        glPixelStorei(pname, value)
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, 3, 3, 0, layout, GL_UNSIGNED_BYTE, noise(160).tobytes())
        tile(0.01, 0.97)


def lines_are_as_wide_as_asked():
    pixel_view()
    for width in (1, 2, 3, 5, 8):
        glLineWidth(width)
        vertices(GL_LINES, [(12 * width + 0.5, 70.5), (12 * width + 0.5, 122.5)])
    glLineWidth(5)
    glColor3f(1, 0.8, 0)
    vertices(GL_LINE_LOOP, frame(9, 9, 44, 50))
    glPolygonMode(GL_FRONT, GL_LINE)
    vertices(GL_POLYGON, frame(70, 9, 47, 50))
    return glGetFloatv(GL_LINE_WIDTH), glGetError()


def on_a_background(scene):
    clear()
    return scene()


@pytest.mark.parametrize(
    "scene",
    [
        pytest.param(elements_mixed_with_immediate_calls, marks=pytest.mark.second_driver),
        spare_vertices_stay_in_their_block,
        clamp_blends_with_the_border,
        arrays_as_numpy_makes_them,
        pytest.param(flat_shading_takes_the_provoking_vertex, marks=pytest.mark.second_driver),
        a_list_copies_its_arrays,
        a_list_takes_what_it_does_not_set_from_its_caller,
        selection_counts_what_is_hidden_and_draws_nothing,
        environments_respect_the_base_format,
        rows_follow_the_unpack_settings,
    ],
)
def test_scenes(matches, scene):
    matches(on_a_background, scene)


@pytest.mark.parametrize("scene", [outlines_have_no_diagonals, lines_are_as_wide_as_asked])
def test_line_scenes(matches, scene):
    matches(scene, share=0.02)
