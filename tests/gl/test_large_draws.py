"""Large draws reach the driver as they are, and give the picture of the same vertices one by one."""

import ctypes

import numpy as np
import pytest
from support.drawing import *

import legacygl
from legacygl.GL import *

COUNT = 1203
INTERLEAVED = np.dtype([("color", "u1", 4), ("normal", "i1", 4), ("position", "f4", 3), ("place", "f8", 2)])


def mesh(count=COUNT):
    random, rows = np.random.default_rng(1), np.zeros(count, INTERLEAVED)
    turns = np.linspace(0, 6, count)
    rows["position"] = np.stack([np.cos(turns), np.sin(turns), turns / 9], 1) * 0.8
    rows["position"] += random.uniform(-0.04, 0.04, (count, 3))
    rows["color"], rows["normal"] = random.integers(0, 256, (count, 4)), random.integers(0, 100, (count, 4))
    rows["place"] = random.random((count, 2))
    return rows


def point_at(rows, buffered):
    if buffered:
        glBindBuffer(GL_ARRAY_BUFFER, 1)
        glBufferData(GL_ARRAY_BUFFER, rows.view("u1"), GL_STATIC_DRAW)

    def start(field):
        offset = INTERLEAVED.fields[field][1]
        return ctypes.c_void_p(offset) if buffered else memoryview(rows.view("u1"))[offset:]

    glColorPointer(4, GL_UNSIGNED_BYTE, rows.itemsize, start("color"))
    glNormalPointer(GL_BYTE, rows.itemsize, start("normal"))
    glVertexPointer(3, GL_FLOAT, rows.itemsize, start("position"))
    glTexCoordPointer(2, GL_DOUBLE, rows.itemsize, start("place"))
    for array in (GL_COLOR_ARRAY, GL_NORMAL_ARRAY, GL_VERTEX_ARRAY, GL_TEXTURE_COORD_ARRAY):
        glEnableClientState(array)


def one_by_one(mode, indices):
    with block(mode):
        for index in indices.tolist():
            glArrayElement(index)
            glFogCoordf(0)  # which makes the element a vertex at once


def from_a_buffer(mode, indices):
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 2)
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, np.r_[0, indices].astype("u2"), GL_STATIC_DRAW)
    glDrawElements(mode, len(indices), GL_UNSIGNED_SHORT, ctypes.c_void_p(2))


ROUTES = {
    "arrays": lambda mode, indices: glDrawArrays(mode, int(indices[0]), len(indices)),
    "elements": lambda mode, indices: glDrawElements(mode, len(indices), GL_UNSIGNED_INT, indices),
    "a block": lambda mode, indices: elements(mode, indices.tolist()),
    "indices in a buffer": from_a_buffer,
}
LOOKS = {
    "lit": lambda: [enable(GL_LIGHTING, GL_LIGHT0, GL_COLOR_MATERIAL, GL_DEPTH_TEST), texture(filtering=GL_LINEAR)],
    "outlined": lambda: glPolygonMode(GL_FRONT_AND_BACK, GL_LINE),
    "assembled": lambda: [glPolygonMode(GL_BACK, GL_LINE), glLineStipple(1, 0x33FF), glEnable(GL_LINE_STIPPLE)],
}


def drawn(route, mode, look, buffered, count=COUNT):
    rows = mesh(count)
    with legacygl.Context((64, 64)) as gl:
        look()
        point_at(rows, buffered)
        route(mode, np.arange(5, count, dtype="u4"))
        return gl.screenshot().astype(int), depths(64)


def assert_same(ours, expected):
    assert expected[0].any()
    assert abs(ours[0] - expected[0]).max() <= 1  # the driver scales bytes by itself
    assert np.array_equal(ours[1], expected[1])


@pytest.mark.parametrize("look", named(LOOKS))
@pytest.mark.parametrize("mode", PRIMITIVES, ids=repr)
def test_every_primitive(mode, look):
    assert_same(drawn(ROUTES["arrays"], mode, look, False), drawn(one_by_one, mode, look, False))


@pytest.mark.parametrize("buffered", [False, True])
@pytest.mark.parametrize("route", named(ROUTES))
@pytest.mark.parametrize("mode", [GL_TRIANGLES, GL_QUADS], ids=repr)
def test_every_route(mode, route, buffered):
    assert_same(drawn(route, mode, LOOKS["lit"], buffered), drawn(one_by_one, mode, LOOKS["lit"], False))


@pytest.mark.parametrize("mode", [GL_LINE_LOOP, GL_TRIANGLE_STRIP], ids=repr)
def test_a_draw_whose_indices_are_made_in_parts(mode):
    look = LOOKS["assembled" if mode == GL_LINE_LOOP else "lit"]
    assert_same(drawn(ROUTES["elements"], mode, look, False, 9000), drawn(one_by_one, mode, look, False, 9000))


def test_arrays_are_not_widened(gl):
    points = np.zeros((30_000, 2), "f4")
    glVertexPointer(2, GL_FLOAT, 0, points)
    glEnableClientState(GL_VERTEX_ARRAY)
    glDrawArrays(GL_TRIANGLES, 0, len(points))
    assert gl.stats.uploaded_bytes < 1.01 * points.nbytes


def test_a_buffer_is_sent_once_and_then_only_what_changes(gl):
    points = np.zeros((3000, 2), "f4")
    glBindBuffer(GL_ARRAY_BUFFER, 1)
    glBufferData(GL_ARRAY_BUFFER, points, GL_DYNAMIC_DRAW)
    glVertexPointer(2, GL_FLOAT, 0, None)
    glEnableClientState(GL_VERTEX_ARRAY)
    glDrawArrays(GL_TRIANGLES, 0, len(points))
    sent = gl.stats.uploaded_bytes
    glBufferSubData(GL_ARRAY_BUFFER, 24 * 500, np.float32([-1, -1, 3, -1, -1, 3]))
    glDrawArrays(GL_TRIANGLES, 0, len(points))
    assert gl.screenshot().all() and gl.stats.uploaded_bytes - sent < 200

    glClear(GL_COLOR_BUFFER_BIT)
    ctypes.memset(glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY), 0, points.nbytes)
    glUnmapBuffer(GL_ARRAY_BUFFER)
    glDrawArrays(GL_TRIANGLES, 0, len(points))
    assert not gl.screenshot().any()


def test_indices_that_change_in_their_buffer_are_checked_again(gl):
    glVertexPointer(2, GL_FLOAT, 0, np.zeros((10, 2), "f4"))
    glEnableClientState(GL_VERTEX_ARRAY)
    from_a_buffer(GL_POINTS, np.zeros(2000))
    glBufferSubData(GL_ELEMENT_ARRAY_BUFFER, 100, np.uint16([10]))
    with gl_error(GL_INVALID_OPERATION, "index 10 is past the end"):
        glDrawElements(GL_POINTS, 2000, GL_UNSIGNED_SHORT, ctypes.c_void_p(2))


def test_a_buffered_mesh_outside_the_view_is_not_drawn_until_it_is_moved_or_rewritten():
    rows = mesh()
    with legacygl.Context((32, 32)) as gl:

        def drawn():
            before = gl.stats.draws
            glDrawArrays(GL_TRIANGLES, 0, COUNT)
            return gl.stats.draws > before

        point_at(rows, buffered=True)
        glTranslatef(3, 0, 0)
        assert [drawn() for _ in range(3)] == [True, False, False]
        rows["position"][:3] -= (3, 0, 0)
        glBufferSubData(GL_ARRAY_BUFFER, 0, rows[:3].view("u1"))
        assert [drawn() for _ in range(3)] == [True] * 3


def test_leaving_out_what_is_outside_the_view_changes_no_picture():
    random, rows, left_out = np.random.default_rng(2), mesh(), 0
    rows["position"] = random.uniform(-1, 1, (COUNT, 3))
    with legacygl.Context((32, 32)) as gl:
        glFrustum(-1, 1, -1, 1, 1, 20)
        for _ in range(60):
            pictures = []
            glPushMatrix()
            glTranslatef(*random.uniform((-6, -6, -5), (6, 6, 1)))
            glRotatef(*random.uniform(-180, 180, 4))
            for buffered in (False, True):
                glBindBuffer(GL_ARRAY_BUFFER, 0)
                point_at(rows, buffered)
                for _ in range(2):
                    glClear(GL_COLOR_BUFFER_BIT)
                    before = gl.stats.draws
                    glDrawArrays(GL_TRIANGLES, 0, COUNT)
                left_out += gl.stats.draws == before
                pictures.append(gl.screenshot())
            glPopMatrix()
            assert (pictures[0] == pictures[1]).all()
    assert 10 < left_out < 50


@pytest.mark.parametrize("shading", [GL_SMOOTH, GL_FLAT])
def test_corners_of_a_large_list_that_share_only_their_place_stay_apart(matches, shading):
    def scene():
        glShadeModel(shading)
        glNewList(1, GL_COMPILE)
        with block(GL_TRIANGLES):
            for row, column in np.ndindex(16, 16):
                glColor3f(row % 3 / 2, column // 2 % 2, 1)
                for x, y in (0, 0), (1, 0), (1, 1), (0, 0), (1, 1), (0, 1):
                    glVertex2f((column + x) / 8 - 1, (row + y) / 8 - 1)
        glEndList()
        glCallList(1)

    picture, _ = matches(scene, share=0)
    assert len(np.unique(picture.reshape(-1, 4), axis=0)) == 6
