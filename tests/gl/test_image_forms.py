"""PyOpenGL's keywords and output arrays in the commands of images and buffers."""

import numpy as np
import pytest
from support.drawing import *
from support.images import *

from legacygl.GL import *


def test_an_output_array_of_another_type_is_left_alone_and_a_copy_is_filled(matches):
    def scene():
        clear()
        texture()
        given = np.full((4, 4, 4), 7.0), np.full((4, 4, 8), 7, "f4")[..., ::2], np.full(64, 7, "u1")
        read = [glReadPixels(0, 0, 4, 4, GL_RGBA, GL_FLOAT, array=each) for each in given]
        read += [glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_FLOAT, array=each) for each in given]
        as_bytes = glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, np.zeros(64, "u1"))
        return given, read, [each.dtype.name for each in read], as_bytes

    matches(scene)


def test_an_output_array_that_is_too_short_once_converted_is_an_error(gl):
    with pytest.raises(ValueError, match="has room for 16 bytes, and 64 are needed"):
        glReadPixels(0, 0, 4, 4, GL_RGBA, GL_UNSIGNED_BYTE, np.zeros((4, 4), "u4"))


def test_keywords(gl):
    texels, (first, second) = noise(2, 2, 4), glGenTextures(2)
    glBindTexture(GL_TEXTURE_2D, first)
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, height=2, width=2, border=0, format=GL_RGBA, type=GL_BYTE, pixels=None)
    glTexSubImage2Dub(GL_TEXTURE_2D, level=0, xoffset=0, yoffset=0, format=GL_RGBA, pixels=texels)
    assert glGetTexImage(target=GL_TEXTURE_2D, level=0, format=GL_RGBA, type=GL_UNSIGNED_BYTE) == texels.tobytes()
    glDeleteTextures(size=2, array=[first, second])
    assert not glIsTexture(first)
    glBindBuffer(GL_ARRAY_BUFFER, 1)
    glBufferData(target=GL_ARRAY_BUFFER, size=4, data=b"abcd", usage=GL_STATIC_DRAW)
    assert glGetBufferSubData(GL_ARRAY_BUFFER, offset=1, size=2).tobytes() == b"bc"
    glDeleteBuffers(buffers=[1])
    assert not glIsBuffer(1)


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"width": 1}, "width was given twice"),
        ({"data": b""}, "data is not one of"),
        ({"pixels": b""}, "type is missing"),
    ],
)
def test_a_wrong_keyword_is_named(gl, keywords, message):
    with pytest.raises(TypeError, match=message):
        glDrawPixels(1, 1, GL_RGBA, **keywords)


def test_an_output_array_of_another_type_gives_pyopengls_result(like_mesa):
    def ask():
        glClearColor(0.25, 0.5, 0.75, 1)
        glClear(GL_COLOR_BUFFER_BIT)
        results = (
            glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, np.zeros((1, 1, 4))),
            glGetFloatv(GL_COLOR_CLEAR_VALUE, np.zeros(4, "i8")),
            glGetIntegerv(GL_VIEWPORT, np.zeros(4)),
        )
        return [(each.dtype.name, each.tolist()) for each in results]

    ours, theirs = like_mesa(ask)
    assert ours == theirs
