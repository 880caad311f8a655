"""The smallest case of each fault that piglit has found."""

import numpy as np
import pytest

import legacygl
from legacygl.GL import *


@pytest.fixture
def gl():
    with legacygl.Context((160, 160), errors="record") as context:
        glOrtho(0, 160, 0, 160, -1, 1)
        yield context


def block(mode, corners):
    glBegin(mode)
    for corner in corners:
        glVertex2fv(corner)
    glEnd()


@pytest.mark.parametrize("direction", [(1, 0), (-1, 0), (0, 1), (0, -1)])
def test_a_stipple_between_pixel_centers_is_exact(gl, direction):
    glEnable(GL_LINE_STIPPLE)
    glLineStipple(1, 0x8CEF)
    pixels = 70 + np.arange(61)[:, None] * direction
    block(GL_LINES, pixels[[0, -1]] + 0.5)
    drawn = gl.screenshot()[::-1, :, 0][pixels[:-1, 1], pixels[:-1, 0]]
    assert (drawn > 0).tolist() == [bool(0x8CEF >> k % 16 & 1) for k in range(60)]


def test_a_level_can_be_redefined_at_its_old_size_under_a_new_base(gl):
    glEnable(GL_TEXTURE_2D)
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_NEAREST)
    for shade, (width, height) in [(50, (32, 16)), (150, (16, 32)), (250, (32, 32))]:
        for level in range(6):
            size = max(width >> level, 1), max(height >> level, 1)
            glTexImage2D(GL_TEXTURE_2D, level, GL_RGBA, *size, 0, GL_RGBA, GL_UNSIGNED_BYTE, bytes([shade] * 4096))
        glBegin(GL_TRIANGLES)
        for corner in [(0, 0), (400, 0), (0, 400)]:
            glTexCoord2fv(corner)
            glVertex2fv(corner)
        glEnd()
        assert (gl.screenshot() == shade).all()


def test_a_clipped_front_face_is_filled_while_back_faces_are_outlined(gl):
    glPolygonMode(GL_BACK, GL_LINE)
    glTranslatef(0.375, 0.375, 0)
    block(GL_POLYGON, [(0, 0), (160, 0), (160, 160), (0, 160)])
    assert gl.screenshot().all()


def test_a_listed_draw_with_no_arrays_is_still_an_error_within_a_block(gl):
    glNewList(1, GL_COMPILE)
    glDrawArrays(GL_QUADS, 0, 4)
    glEndList()
    glBegin(GL_QUADS)
    glCallList(1)
    glEnd()
    assert glGetError() == GL_INVALID_OPERATION


def test_a_generic_compressed_format_reads_back_as_its_base(gl):
    glTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB, 4, 4, 0, GL_RGB, GL_UNSIGNED_BYTE, None)
    assert glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_INTERNAL_FORMAT) == GL_RGB


def test_formats_that_suit_nothing_are_invalid_operations(gl):
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, 1, 1, 0, GL_STENCIL_INDEX, GL_INT, None)
    assert glGetError() == GL_INVALID_OPERATION
    glDrawPixels(1, 1, 0x8227, GL_UNSIGNED_SHORT_5_6_5, b"ab")
    assert glGetError() == GL_INVALID_OPERATION


def test_an_intensity_texture_cannot_be_drawn_into(gl):
    glBindTexture(GL_TEXTURE_2D, 1)
    glTexImage2D(GL_TEXTURE_2D, 0, GL_INTENSITY, 4, 4, 0, GL_RGB, GL_UNSIGNED_BYTE, None)
    glBindFramebuffer(GL_FRAMEBUFFER, 1)
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0)
    assert glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_UNSUPPORTED


def test_stencil_pixels_reach_every_sample():
    with legacygl.Context((4, 4), samples=4) as gl:
        glWindowPos2i(0, 0)
        glDrawPixels(4, 4, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, bytes([5] * 16))
        glEnable(GL_STENCIL_TEST)
        glStencilFunc(GL_EQUAL, 5, 0xFF)
        glRectf(-1, -1, 1, 1)
        assert (gl.screenshot() == 255).all()
