import ctypes
import tracemalloc

import numpy as np
import pytest
from support.c_calls import c, written
from support.drawing import *

from legacygl.GL import *


def through_a_mapping(data):
    ctypes.memmove(c.glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY), data.ctypes.data, data.nbytes)
    glUnmapBuffer(GL_ARRAY_BUFFER)


WRITES = {
    "data": lambda data: glBufferData(GL_ARRAY_BUFFER, data, GL_DYNAMIC_DRAW),
    "sub-data": lambda data: glBufferSubData(GL_ARRAY_BUFFER, 120, data[10:]),
    "mapping": through_a_mapping,
}


@pytest.mark.parametrize("rings", [3, 24])
@pytest.mark.parametrize("write", named(WRITES))
def test_a_write_reaches_later_draws_only(feature, write, rings):
    def scene(write):
        points, quads = ball_mesh(rings)
        indices = quads.reshape(-1, 4)[:, [0, 1, 2, 0, 2, 3]].ravel()
        for target, name, data in ((GL_ARRAY_BUFFER, 1, points), (GL_ELEMENT_ARRAY_BUFFER, 2, indices)):
            glBindBuffer(target, name)
            glBufferData(target, data, GL_STATIC_DRAW)
        glVertexPointer(3, GL_FLOAT, 0, None)
        glColorPointer(3, GL_FLOAT, 0, None)
        glEnableClientState(GL_VERTEX_ARRAY)
        glEnableClientState(GL_COLOR_ARRAY)
        clear()
        for scale in in_cells([0.9, 0.7, 0.5, 0.3]):
            glDrawElements(GL_TRIANGLES, len(indices), GL_UNSIGNED_INT, None)
            write(points * np.float32(scale))
        glBufferSubData(GL_ELEMENT_ARRAY_BUFFER, 0, indices // 2)
        glScalef(0.5, 0.5, 0.5)
        glDrawElements(GL_TRIANGLES, len(indices), GL_UNSIGNED_INT, None)

    feature(scene, write, off=lambda data: None)


def test_each_array_remembers_its_own_buffer(matches):
    def scene():
        for name, data in ((1, WHOLE_VIEW / 2), (2, np.array(CORNER_COLORS, "f4"))):
            glBindBuffer(GL_ARRAY_BUFFER, name)
            glBufferData(GL_ARRAY_BUFFER, data, GL_STATIC_DRAW)
            glVertexPointer(2, GL_FLOAT, 0, None) if name == 1 else glColorPointer(4, GL_FLOAT, 0, None)
        glBindBuffer(GL_ARRAY_BUFFER, 0)
        glTexCoordPointer(2, GL_FLOAT, 0, WHOLE_VIEW)
        texture(filtering=GL_LINEAR)
        for array in (GL_VERTEX_ARRAY, GL_COLOR_ARRAY, GL_TEXTURE_COORD_ARRAY):
            glEnableClientState(array)
        elements(GL_QUADS, range(4))
        glDeleteBuffers(1, [2])
        return [glGetIntegerv(pname) for pname in (GL_VERTEX_ARRAY_BUFFER_BINDING, GL_COLOR_ARRAY_BUFFER_BINDING)]

    matches(scene)


def test_parameters_and_contents(matches):
    def parameters():
        pnames = (GL_BUFFER_SIZE, GL_BUFFER_USAGE, GL_BUFFER_ACCESS, GL_BUFFER_MAPPED)
        return [written("glGetBufferParameteriv", GL_ARRAY_BUFFER, pname) for pname in pnames]

    def scene():
        name = glGenBuffers(1)
        seen = [glIsBuffer(name)]
        glBindBuffer(GL_ARRAY_BUFFER, name)
        seen += [glIsBuffer(name), parameters()]
        glBufferData(GL_ARRAY_BUFFER, noise(16), GL_STREAM_COPY)
        address = c.glMapBuffer(GL_ARRAY_BUFFER, GL_READ_ONLY)
        seen += [parameters(), ctypes.string_at(address, 16)]
        seen += [written("glGetBufferPointerv", GL_ARRAY_BUFFER, GL_BUFFER_MAP_POINTER) == address]
        seen += [glUnmapBuffer(GL_ARRAY_BUFFER), written("glGetBufferPointerv", GL_ARRAY_BUFFER, GL_BUFFER_MAP_POINTER)]
        seen += [written("glGetBufferSubData", GL_ARRAY_BUFFER, 3, 7)]
        glDeleteBuffers(1, [name])
        return [*seen, glIsBuffer(name), glGetIntegerv(GL_ARRAY_BUFFER_BINDING)]

    matches(scene)


def test_nothing_is_read_past_the_end_of_a_buffer(gl):
    glBindBuffer(GL_ARRAY_BUFFER, 1)
    glBufferData(GL_ARRAY_BUFFER, WHOLE_VIEW, GL_STATIC_DRAW)
    glVertexPointer(2, GL_FLOAT, 0, None)
    glEnableClientState(GL_VERTEX_ARRAY)
    glDrawArrays(GL_QUADS, 0, 4)
    glBufferData(GL_ARRAY_BUFFER, WHOLE_VIEW[:3], GL_STATIC_DRAW)
    with gl_error(GL_INVALID_OPERATION, "index 3 .*vertex array"):
        glDrawArrays(GL_QUADS, 0, 4)
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 2)
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, bytes([0, 1, 2]), GL_STATIC_DRAW)
    with gl_error(GL_INVALID_OPERATION):
        glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, ctypes.c_void_p(1))
    glDeleteBuffers(1, [1])
    with gl_error(GL_INVALID_OPERATION, "vertex array"):
        glDrawArrays(GL_TRIANGLES, 0, 3)


@pytest.mark.parametrize("deleted", [False, True])
@pytest.mark.parametrize("target", [GL_ARRAY_BUFFER, GL_ELEMENT_ARRAY_BUFFER], ids=repr)
def test_a_buffer_that_is_drawn_twice_in_each_frame_leaves_nothing_behind(gl, target, deleted):
    data = {GL_ARRAY_BUFFER: np.zeros((3000, 2), "f4"), GL_ELEMENT_ARRAY_BUFFER: np.arange(3000, dtype="u4")}
    glEnableClientState(GL_VERTEX_ARRAY)

    def frame(targets):
        for each in targets:
            glDeleteBuffers(int(deleted), [each])
            glBindBuffer(each, each)
            glBufferData(each, data[each], GL_STREAM_DRAW)
        glVertexPointer(2, GL_FLOAT, 0, None)
        for _ in range(2):
            glDrawElements(GL_TRIANGLES, 3000, GL_UNSIGNED_INT, None)

    frame(data)
    tracemalloc.start()
    try:
        for _ in range(40):
            frame([target])
        kept = tracemalloc.get_traced_memory()[0]
    finally:
        tracemalloc.stop()
    assert kept < 10 * 3000 * 48
