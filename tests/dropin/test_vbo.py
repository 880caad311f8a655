"""What vbo.VBO does beyond the forms that are compared with PyOpenGL's."""

import numpy as np
import pytest

import legacygl
from legacygl._dropin.pyopengl.framebufferobjects import checkFramebufferStatus
from legacygl._dropin.pyopengl.vbo import VBO, mapVBO
from legacygl.GL import *


@pytest.fixture(autouse=True)
def context():
    with legacygl.Context((4, 4)):
        yield


def stored(buffer):
    with buffer:
        return np.frombuffer(glGetBufferSubData(GL_ARRAY_BUFFER, 0, buffer.size), "f").tolist()


def test_every_kind_of_index_reaches_the_buffer():
    buffer = VBO(np.zeros(6, "f"))
    buffer.bind()
    buffer[-1] = 5
    buffer[2::-2] = [3, 1]
    assert stored(buffer) == [1, 0, 3, 0, 0, 5]


def test_a_strided_array_is_packed():
    assert stored(VBO(np.arange(6, dtype="f")[::2])) == [0, 2, 4]


def test_a_dropped_buffer_is_deleted_when_the_next_is_made():
    names = [int(VBO(np.zeros(1, "f")).__enter__()) for _ in range(20)]
    assert sum(glIsBuffer(name) for name in set(names)) == 1


def test_a_mapped_buffer_is_written_through_and_unmapped_when_dropped():
    buffer = VBO(np.zeros(2, "f"))
    with buffer:
        mapVBO(buffer).view("f")[:] = [7, 8]
    assert stored(buffer) == [7, 8]


def test_an_incomplete_framebuffer_is_named():
    glBindFramebuffer(GL_FRAMEBUFFER, glGenFramebuffers(1))
    with pytest.raises(legacygl.GLError, match="MISSING_ATTACHMENT"):
        checkFramebufferStatus()
