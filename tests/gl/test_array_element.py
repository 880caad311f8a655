"""What one element does, with values worked out from section 2.8 of the specification."""

import gc
import tracemalloc

import numpy as np
import pytest
from support.drawing import *

from legacygl.GL import *

RED, GREEN, BLUE = (255, 0, 0, 255), (0, 255, 0, 255), (0, 0, 255, 255)
EMPTY = (0, 0, 0, 0)
# A long block goes through an index buffer and a short one does not.
SHORT_AND_LONG = pytest.mark.parametrize("repeats", [1, 100])


def colored_view(color=RED):
    colors = np.array([color] * 4, "u1")
    glVertexPointer(2, GL_FLOAT, 0, WHOLE_VIEW)
    glColorPointer(4, GL_UNSIGNED_BYTE, 0, colors)
    glEnableClientState(GL_VERTEX_ARRAY)
    glEnableClientState(GL_COLOR_ARRAY)
    return colors


def fill_every_array():
    """All but the vertex array. Row 2 holds the values that `assert_row_2_is_current` expects."""
    rows = np.arange(12, dtype="f4").reshape(4, 3) / 16
    glNormalPointer(GL_FLOAT, 0, rows)
    glColorPointer(3, GL_FLOAT, 0, rows)
    glSecondaryColorPointer(3, GL_FLOAT, 0, rows)
    glFogCoordPointer(GL_FLOAT, 12, rows)
    glIndexPointer(GL_SHORT, 0, np.array([5, 6, 7, 8], "i2"))
    glEdgeFlagPointer(0, np.array([1, 1, 0, 1], "u1"))
    arrays = (GL_NORMAL_ARRAY, GL_COLOR_ARRAY, GL_SECONDARY_COLOR_ARRAY, GL_FOG_COORD_ARRAY, GL_INDEX_ARRAY)
    for array in (*arrays, GL_EDGE_FLAG_ARRAY):
        glEnableClientState(array)
    for unit in range(8):
        glClientActiveTexture(GL_TEXTURE0 + unit)
        glTexCoordPointer(2, GL_FLOAT, 12, rows + unit)
        glEnableClientState(GL_TEXTURE_COORD_ARRAY)


def assert_row_2_is_current():
    row = [6 / 16, 7 / 16, 8 / 16]
    assert current(GL_CURRENT_NORMAL) == row
    assert current(GL_CURRENT_COLOR) == current(GL_CURRENT_SECONDARY_COLOR) == [*row, 1]
    assert current(GL_CURRENT_FOG_COORD)[0] == row[0]
    assert current(GL_CURRENT_INDEX) == [7]
    assert current(GL_EDGE_FLAG) == [0]
    for unit in range(8):
        glActiveTexture(GL_TEXTURE0 + unit)
        assert current(GL_CURRENT_TEXTURE_COORDS) == [row[0] + unit, row[1] + unit, 0, 1]


def test_with_the_vertex_array_off_an_element_only_sets_current_values(gl):
    fill_every_array()
    glVertexPointer(2, GL_FLOAT, 0, WHOLE_VIEW)
    elements(GL_QUADS, [3, 0, 1, 2])
    assert_row_2_is_current()
    assert not gl.screenshot().any()


def test_an_element_outside_a_block_sets_current_values(gl):
    fill_every_array()
    glArrayElement(2)
    assert_row_2_is_current()


@SHORT_AND_LONG
@pytest.mark.parametrize("listed", [False, True])
def test_the_last_element_stays_current(gl, repeats, listed):
    glColor4f(0, 0, 0, 0)
    glTexCoord4f(9, 9, 9, 9)
    fill_every_array()
    glVertexPointer(2, GL_FLOAT, 0, WHOLE_VIEW)
    glEnableClientState(GL_VERTEX_ARRAY)
    if listed:
        with new_list(1):
            elements(GL_QUADS, [3, 0, 1, 2] * repeats)
        assert current(GL_CURRENT_COLOR) == [0, 0, 0, 0]
        glCallList(1)
    else:
        elements(GL_QUADS, [3, 0, 1, 2] * repeats)
    assert_row_2_is_current()


@pytest.mark.parametrize("kind", [GL_BYTE, GL_UNSIGNED_BYTE, GL_SHORT, GL_UNSIGNED_SHORT, GL_INT, GL_UNSIGNED_INT])
def test_integers_are_normalised_by_table_2_9(gl, kind):
    limits = np.iinfo(DTYPES[kind])
    glColorPointer(4, kind, 0, np.array([limits.min, limits.max, 0, 64], DTYPES[kind]))
    glEnableClientState(GL_COLOR_ARRAY)
    glArrayElement(0)
    steps = 2**limits.bits - 1
    expected = [-1, 1, 1 / steps, 129 / steps] if limits.min else [0, 1, 0, 64 / steps]
    assert current(GL_CURRENT_COLOR) == pytest.approx(expected, abs=1e-6)


@SHORT_AND_LONG
def test_an_edit_after_end_changes_nothing_that_was_drawn(gl, repeats):
    colors = colored_view()
    glTranslatef(-1, 0, 0)
    elements(GL_QUADS, [0, 1, 2, 3] * repeats)
    colors[:] = GREEN
    glTranslatef(2, 0, 0)
    elements(GL_QUADS, [0, 1, 2, 3] * repeats)
    colors[:] = BLUE
    assert (pixel(2, 8), pixel(12, 8)) == (RED, GREEN)


def test_an_array_stays_alive_after_its_pointer_call(gl):
    colored_view(GREEN)
    gc.collect()
    litter = [np.full((4, 4), 99, "u1") for _ in range(100)]
    elements(GL_QUADS, range(4))
    assert pixel() == GREEN and litter


def test_a_pointer_call_inside_a_block_corrupts_nothing(gl):
    colored_view()
    with block(GL_QUADS):
        for index in (0, 1, 2, 3):
            glArrayElement(index)
        glVertexPointer(2, GL_SHORT, 0, np.zeros((1, 2), "i2"))
        glColorPointer(3, GL_FLOAT, 0, np.zeros((1, 3), "f4"))
    assert pixel() == RED
    colored_view(GREEN)
    elements(GL_QUADS, range(4))
    assert pixel() == GREEN


@pytest.mark.parametrize("index_type", [int, np.uint8, np.int32, np.int64, np.uint64])
def test_any_integer_is_an_index(gl, index_type):
    colored_view()
    elements(GL_QUADS, map(index_type, range(4)))
    assert pixel() == RED


@pytest.mark.parametrize(
    ("index", "code", "message"),
    [
        (-1, GL_INVALID_VALUE, "glArrayElement.*-1"),
        (4, GL_INVALID_OPERATION, "glArrayElement.*index 4 .*(vertex|color) array.* 4 elements"),
        (2**31 - 1, GL_INVALID_OPERATION, "index 2147483647 "),
    ],
)
def test_a_bad_index_raises_from_its_call_and_the_block_goes_on(gl, index, code, message):
    colored_view()
    with block(GL_QUADS):
        glArrayElement(0)
        glArrayElement(1)
        with gl_error(code, message):
            glArrayElement(index)
        glArrayElement(2)
        glArrayElement(3)
    assert pixel(1, 1) == pixel(14, 14) == RED


@pytest.mark.parametrize(
    "draw",
    named(
        {
            "element": lambda: glArrayElement(3),
            "arrays": lambda: glDrawArrays(GL_QUADS, 0, 4),
            "elements": lambda: glDrawElements(GL_QUADS, 4, GL_UNSIGNED_BYTE, bytes([0, 3, 2, 1])),
            "range": lambda: glDrawRangeElements(GL_QUADS, 0, 2, 4, GL_UNSIGNED_BYTE, bytes([0, 3, 2, 1])),
            "multi": lambda: glMultiDrawArrays(GL_TRIANGLES, [0, 1], [3, 3], 2),
        }
    ),
)
def test_the_shortest_array_is_named(gl, draw):
    colored_view()
    glNormalPointer(GL_FLOAT, 0, np.zeros((3, 3), "f4"))
    glEnableClientState(GL_NORMAL_ARRAY)
    with gl_error(GL_INVALID_OPERATION, "index 3 .*normal array.* 3 elements"):
        draw()
    assert not gl.screenshot().any()


def test_an_enabled_array_with_no_pointer_is_an_error(gl):
    glEnableClientState(GL_VERTEX_ARRAY)
    with block(GL_POINTS), gl_error(GL_INVALID_OPERATION, "vertex array"):
        glArrayElement(0)


def test_the_last_row_needs_no_padding(gl):
    padded = np.hstack([WHOLE_VIEW, np.zeros((4, 3), "f4")]).ravel()[:-3].copy()
    colored_view()
    glVertexPointer(2, GL_FLOAT, 20, padded)
    elements(GL_QUADS, range(4))
    assert pixel() == RED


def test_an_array_in_a_mapped_buffer_is_an_error(gl):
    colored_view()
    glBindBuffer(GL_ARRAY_BUFFER, 1)
    glBufferData(GL_ARRAY_BUFFER, WHOLE_VIEW, GL_STATIC_DRAW)
    glVertexPointer(2, GL_FLOAT, 0, None)
    glArrayElement(0)
    glMapBuffer(GL_ARRAY_BUFFER, GL_READ_ONLY)
    with block(GL_QUADS), gl_error(GL_INVALID_OPERATION, "mapped"):
        glArrayElement(0)
    with gl_error(GL_INVALID_OPERATION, "mapped"):
        glDrawArrays(GL_QUADS, 0, 4)
    assert pixel() == EMPTY
    glUnmapBuffer(GL_ARRAY_BUFFER)
    elements(GL_QUADS, range(4))
    assert pixel() == RED


@pytest.mark.parametrize("repeats", [1, 30])
def test_a_block_costs_what_its_elements_cost(gl, repeats):
    positions = np.zeros((5_000_000, 2), "f4")
    far_apart = [0, 1_000_000, 3_000_000, 4_999_999]
    positions[far_apart] = WHOLE_VIEW
    glRectf(0, 0, 0.1, 0.1)
    glFinish()
    uploaded = gl.stats.uploaded_bytes
    tracemalloc.start()
    try:
        glVertexPointer(2, GL_FLOAT, 0, positions)
        glEnableClientState(GL_VERTEX_ARRAY)
        elements(GL_QUADS, far_apart * repeats)
        assert pixel() == (255, 255, 255, 255)
        allocated = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert gl.stats.uploaded_bytes - uploaded < 20_000
    assert allocated < positions.nbytes / 20


def faceted_ball(for_each_face):
    perspective_view()
    enable(GL_LIGHTING, GL_LIGHT0)
    points, indices = ball_mesh(6)
    glVertexPointer(3, GL_FLOAT, 0, points)
    glEnableClientState(GL_VERTEX_ARRAY)
    with block(GL_QUADS):
        for face in indices.reshape(-1, 4):
            for_each_face(points[face].mean(axis=0))
            for index in face:
                glArrayElement(index)


BETWEEN_ELEMENTS = {
    "normal": lambda centre: glNormal3f(*centre),
    "material": lambda centre: glMaterialfv(GL_FRONT, GL_DIFFUSE, [*abs(centre), 1]),
    "vertices": lambda centre: [glVertex3f(centre[0] + u / 4, centre[1] + v / 4, 1.0) for u, v in CORNERS],
}


@pytest.mark.parametrize("call", named(BETWEEN_ELEMENTS, second_driver=["normal"]))
def test_immediate_calls_between_elements(feature, call):
    feature(faceted_ball, call, off=lambda centre: None)


def test_eight_units_take_their_own_arrays(feature):
    def scene(choose_unit):
        clear()
        for unit in range(8):
            glActiveTexture(GL_TEXTURE0 + unit)
            texture(seed=unit)
            upload(noise(4, 4, 4, seed=unit) // 8)
            glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD if unit else GL_REPLACE)
            choose_unit(GL_TEXTURE0 + unit)
            glTexCoordPointer(2, GL_FLOAT, 0, held(np.roll(WHOLE_VIEW, unit, axis=0) * (0.31 + unit / 10)))
            glEnableClientState(GL_TEXTURE_COORD_ARRAY)
        glVertexPointer(2, GL_FLOAT, 0, WHOLE_VIEW)
        glEnableClientState(GL_VERTEX_ARRAY)
        elements(GL_QUADS, range(4))

    feature(scene, glClientActiveTexture, off=lambda unit: None)


def test_the_arb_name_chooses_the_unit_too(gl):
    gl.client_active_texture_arb(gl.TEXTURE5)
    assert glGetIntegerv(GL_CLIENT_ACTIVE_TEXTURE) == GL_TEXTURE5
    assert glGetIntegerv(GL_ACTIVE_TEXTURE) == GL_TEXTURE0
