"""Every array format and source, and the commands that draw many elements at once."""

import array
import contextlib
import ctypes
import itertools

import numpy as np
import pytest
from support.c_calls import c, written
from support.drawing import *

from legacygl.GL import *

WIDE_TYPES = (GL_SHORT, GL_INT, GL_FLOAT, GL_DOUBLE)
FRACTIONS = np.array(CORNER_COLORS)
ROUTES = {
    "short block": lambda: elements(GL_QUADS, range(4)),
    "long block": lambda: elements(GL_QUADS, [0, 1, 2, 3] * 16),
    "arrays": lambda: glDrawArrays(GL_QUADS, 0, 4),
}


def laid_out(rows, padding):
    """The stride and the memory of rows with `padding` spare items after each."""
    memory = np.hstack([rows, np.full((len(rows), padding), 99, rows.dtype)])
    return memory.strides[0] if padding else 0, held(memory)


def positions(size, kind, padding):
    glLoadIdentity()
    glScalef(0.11, 0.11, 0.11)
    rows = np.array([[-8, -7, 3, 1], [14, -16, -5, 2], [8, 6, 0, 1], [-21, 24, 9, 3]], DTYPES[kind])
    glVertexPointer(size, kind, *laid_out(rows[:, :size], padding))


def colors(size, kind, padding):
    glColorPointer(size, kind, *laid_out(scaled_to(kind, FRACTIONS[:, :size]), padding))


def secondary_colors(size, kind, padding):
    glColor3f(0.2, 0.1, 0)
    glEnable(GL_COLOR_SUM)
    glSecondaryColorPointer(size, kind, *laid_out(scaled_to(kind, FRACTIONS[:, :size]), padding))


def normals(size, kind, padding):
    enable(GL_LIGHTING, GL_LIGHT0)
    glLightfv(GL_LIGHT0, GL_POSITION, (-1, 0.5, 1, 0))
    glNormalPointer(kind, *laid_out(scaled_to(kind, FRACTIONS[:, :size] - (0.9, 0.5, 0)), padding))


def fog_coords(size, kind, padding):
    glEnable(GL_FOG)
    glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD)
    glFogCoordPointer(kind, *laid_out((FRACTIONS[:, :size] * 2).astype(DTYPES[kind]), padding))


def tex_coords(size, kind, padding):
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA8, 2, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, noise(2, 2, 2, 4))
    filters(GL_TEXTURE_3D, GL_LINEAR)
    glEnable(GL_TEXTURE_3D)
    rows = np.array([[0, 0, -1, 1], [1, 0, 0, 2], [2, 1, 1, 1], [-1, 1, 1, 3]], DTYPES[kind])
    glTexCoordPointer(size, kind, *laid_out(rows[:, :size], padding))


def edge_flags(size, kind, padding):
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE)
    # PyOpenGL would widen the flags to two bytes.
    c.glEdgeFlagPointer(*laid_out(np.array([[1], [0], [1], [0]], "u1"), padding))


FORMATS = {
    "vertex": (GL_VERTEX_ARRAY, positions, (2, 3, 4), WIDE_TYPES),
    "color": (GL_COLOR_ARRAY, colors, (3, 4), tuple(DTYPES)),
    "secondary color": (GL_SECONDARY_COLOR_ARRAY, secondary_colors, (3,), tuple(DTYPES)),
    "normal": (GL_NORMAL_ARRAY, normals, (3,), (GL_BYTE, *WIDE_TYPES)),
    "fog coordinate": (GL_FOG_COORD_ARRAY, fog_coords, (1,), (GL_FLOAT, GL_DOUBLE)),
    "texture coordinate": (GL_TEXTURE_COORD_ARRAY, tex_coords, (1, 2, 3, 4), WIDE_TYPES),
    "edge flag": (GL_EDGE_FLAG_ARRAY, edge_flags, (1,), (GL_UNSIGNED_BYTE,)),
}


@pytest.mark.parametrize("formats", named(FORMATS, second_driver=["color"]))
def test_every_size_type_and_stride_by_every_route(feature, formats):
    which, point, sizes, kinds = formats

    def scene(switch):
        clear()
        glVertexPointer(2, GL_FLOAT, 0, WHOLE_VIEW * np.float32(0.88))
        glEnableClientState(GL_VERTEX_ARRAY)
        for size, kind, padding, route in in_cells(itertools.product(sizes, kinds, (0, 3), ROUTES.values())):
            point(size, kind, padding)
            switch(which)
            route()

    feature(scene, glEnableClientState, off=glDisableClientState)


def test_color_index_formats(matches):
    def scene():
        glEnableClientState(GL_INDEX_ARRAY)
        seen = []
        for k, (kind, padding) in enumerate(itertools.product((GL_UNSIGNED_BYTE, *WIDE_TYPES), (0, 3))):
            glIndexPointer(kind, *laid_out(np.array([[3], [200 + k]], DTYPES[kind]), padding))
            elements(GL_POINTS, [1])
            seen += current(GL_CURRENT_INDEX)
        return seen

    assert matches(scene)[1] == list(range(200, 210))


def from_buffer(offset):
    glBindBuffer(GL_ARRAY_BUFFER, 1)
    glBufferData(GL_ARRAY_BUFFER, bytes(offset) + WHOLE_VIEW.tobytes(), GL_STATIC_DRAW)
    return ctypes.c_void_p(offset)


SOURCES = {
    "nested lists": lambda: WHOLE_VIEW.tolist(),
    "flat tuple": lambda: tuple(WHOLE_VIEW.astype(int).ravel().tolist()),
    "bytes": lambda: WHOLE_VIEW.tobytes(),
    "bytearray": lambda: bytearray(WHOLE_VIEW.tobytes()),
    "unaligned memoryview": lambda: memoryview(b"x" + WHOLE_VIEW.tobytes())[1:],
    "array module": lambda: array.array("f", WHOLE_VIEW.flat),
    "ctypes": lambda: (ctypes.c_float * 8)(*WHOLE_VIEW.flat),
    "ctypes pointer": lambda: WHOLE_VIEW.ctypes.data_as(ctypes.c_void_p),
    "float64": lambda: WHOLE_VIEW.astype("f8"),
    "big-endian": lambda: WHOLE_VIEW.astype(">f4"),
    "fortran order": lambda: np.asfortranarray(WHOLE_VIEW),
    "buffer": lambda: from_buffer(0),
    "buffer with an offset": lambda: from_buffer(22),
}


@pytest.mark.parametrize("source", named(SOURCES))
def test_sources(gl, source):
    glVertexPointer(2, GL_FLOAT, 0, source())
    glEnableClientState(GL_VERTEX_ARRAY)
    glScalef(0.5, 0.5, 1)
    expected = np.pad(np.full((8, 8), 255), 4)
    for route in ROUTES.values():
        glClear(GL_COLOR_BUFFER_BIT)
        route()
        assert (gl.screenshot()[..., 0] == expected).all()


def index_buffer(indices):
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 2)
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, indices, GL_STATIC_DRAW)


def multi_elements(*parts):
    c.glMultiDrawElements(
        GL_QUADS, [len(p) for p in parts], GL_UNSIGNED_INT, [p.ctypes.data for p in parts], len(parts)
    )


RELATIVES = {
    "arrays": lambda order: glDrawArrays(GL_TRIANGLE_FAN, 30, 25),
    "bytes": lambda order: glDrawElements(GL_QUADS, len(order), GL_UNSIGNED_BYTE, order.astype("u1")),
    "shorts": lambda order: glDrawElements(GL_QUADS, len(order) // 2, GL_UNSIGNED_SHORT, order.astype("u2")),
    "range": lambda order: glDrawRangeElements(GL_QUADS, 0, 90, len(order), GL_UNSIGNED_INT, order),
    "index buffer": lambda order: [
        index_buffer(order),
        glDrawElements(GL_QUADS, 150, GL_UNSIGNED_INT, ctypes.c_void_p(4 * 96)),
    ],
    "multi arrays": lambda order: glMultiDrawArrays(GL_POLYGON, np.int32([13, 0, 52]), np.int32([12, 0, 9]), 3),
    "multi elements": lambda order: multi_elements(order[48:102], order[144:192]),
    "multi elements in a buffer": lambda order: [
        index_buffer(order),
        c.glMultiDrawElements(GL_QUADS, [48, 50], GL_UNSIGNED_INT, [4 * 48, 4 * 144], 2),
    ],
}


@pytest.mark.parametrize("draw", named(RELATIVES))
def test_drawing_many_elements_at_once(matches, draw):
    def scene():
        perspective_view()
        glRotatef(50, 1, 0.2, 0)
        points, order = ball_mesh(6)
        glVertexPointer(3, GL_FLOAT, 0, points)
        glColorPointer(3, GL_FLOAT, 0, abs(points))
        glEnableClientState(GL_VERTEX_ARRAY)
        glEnableClientState(GL_COLOR_ARRAY)
        draw(order)

    matches(scene)


INTERLEAVED = {
    name: globals()[f"GL_{name}"]
    for name in (
        *("V2F", "V3F", "C4UB_V2F", "C4UB_V3F", "C3F_V3F", "N3F_V3F", "C4F_N3F_V3F", "T2F_V3F", "T4F_V4F"),
        *("T2F_C4UB_V3F", "T2F_C3F_V3F", "T2F_N3F_V3F", "T2F_C4F_N3F_V3F", "T4F_C4F_N3F_V4F"),
    )
}
ARRAY_QUERIES = [
    globals()[f"GL_{array}_ARRAY{field}"]
    for array in ("VERTEX", "COLOR", "TEXTURE_COORD")
    for field in ("", "_SIZE", "_TYPE", "_STRIDE")
] + [GL_NORMAL_ARRAY, GL_NORMAL_ARRAY_STRIDE, GL_EDGE_FLAG_ARRAY, GL_INDEX_ARRAY]


def interleave(name, padding):
    values = {"V": np.hstack([WHOLE_VIEW * 0.9, [[0.3, 1.2]] * 4]), "C": FRACTIONS, "N": FRACTIONS, "T": FRACTIONS}
    columns = [
        scaled_to(GL_UNSIGNED_BYTE if part.endswith("UB") else GL_FLOAT, values[part[0]][:, : int(part[1])]).view("u1")
        for part in name.split("_")
    ]
    return laid_out(np.hstack(columns), padding)


def test_the_fourteen_interleaved_formats(matches):
    def scene():
        clear()
        texture(filtering=GL_LINEAR)
        enable(GL_LIGHTING, GL_LIGHT0, GL_COLOR_MATERIAL)
        state = {}
        for name, padding in in_cells(itertools.product(INTERLEAVED, (0, 8))):
            glColor3f(1, 1, 1)
            glNormal3f(0, 0, 1)
            glTexCoord2f(0.4, 0.4)
            glEnableClientState(GL_EDGE_FLAG_ARRAY)
            glEnableClientState(GL_INDEX_ARRAY)
            stride, memory = interleave(name, padding)
            glInterleavedArrays(INTERLEAVED[name], stride, memory)
            elements(GL_QUADS, range(4))
            state[name, padding] = [written("glGetIntegerv", pname) for pname in ARRAY_QUERIES]
        return state

    matches(scene)


def test_interleaving_turns_off_the_arrays_that_it_lacks(gl):
    for which in (GL_SECONDARY_COLOR_ARRAY, GL_FOG_COORD_ARRAY):
        glEnableClientState(which)
        glInterleavedArrays(GL_V2F, 0, WHOLE_VIEW)
        assert not glIsEnabled(which)


def test_pointers_can_be_read_back(gl):
    memory = np.zeros(64, "f4")
    glInterleavedArrays(GL_T2F_C4F_N3F_V3F, 0, memory)
    pnames = (GL_TEXTURE_COORD_ARRAY_POINTER, GL_COLOR_ARRAY_POINTER, GL_NORMAL_ARRAY_POINTER, GL_VERTEX_ARRAY_POINTER)
    assert [int(written("glGetPointerv", pname)[0]) - memory.ctypes.data for pname in pnames] == [0, 8, 24, 36]
    glFogCoordPointer(GL_FLOAT, 0, from_buffer(12))
    assert written("glGetPointerv", GL_FOG_COORD_ARRAY_POINTER) == 12
    assert written("glGetPointerv", GL_INDEX_ARRAY_POINTER) == 0


@pytest.mark.parametrize("count", [4, 400])
@pytest.mark.parametrize("listed", [False, True])
def test_array_draws_leave_the_current_values_alone(matches, count, listed):
    """The specification leaves them undefined, and programs rely on what drivers do."""

    def scene():
        glVertexPointer(2, GL_FLOAT, 0, np.zeros((count, 2), "f4"))
        glColorPointer(3, GL_FLOAT, 0, np.zeros((count, 3), "f4"))
        glEnableClientState(GL_VERTEX_ARRAY)
        glEnableClientState(GL_COLOR_ARRAY)
        glColor4f(1, 0.5, 0.25, 0.5)
        with new_list(1) if listed else contextlib.nullcontext():
            glDrawArrays(GL_QUADS, 0, count)
            glDrawElements(GL_QUADS, count, GL_UNSIGNED_INT, np.arange(count, dtype="u4"))
        glCallList(1)
        return current(GL_CURRENT_COLOR)

    matches(scene)
