"""Pixel commands whose pointers are offsets into a buffer object, and mapped ranges."""

import ctypes

import numpy as np
from support.c_calls import c, written
from support.drawing import *
from support.images import *

from legacygl.GL import *
from legacygl.GLU import gluBuild2DMipmaps

PACK, UNPACK, T2 = GL_PIXEL_PACK_BUFFER, GL_PIXEL_UNPACK_BUFFER, GL_TEXTURE_2D
BYTES, DXT1 = (GL_RGBA, GL_UNSIGNED_BYTE), ENUM.COMPRESSED_RGB_S3TC_DXT1_EXT


def filled(target, data):
    name = glGenBuffers(1)
    glBindBuffer(target, name)
    glBufferData(target, data, GL_STREAM_DRAW)
    return name


def contents(target):
    data = np.zeros(int(written("glGetBufferParameteriv", target, GL_BUFFER_SIZE)[0]), "u1")
    c.glGetBufferSubData(target, 0, len(data), data)
    return data


def unpacking():
    glWindowPos2i(2, 2)
    c.glDrawPixels(24, 24, *BYTES, 8)
    glWindowPos2i(30, 2)
    c.glBitmap(32, 24, 0, 0, 0, 0, None)
    c.glPolygonStipple(12)
    c.glPixelMapusv(GL_PIXEL_MAP_R_TO_R, 4, 6)
    c.glTexImage2D(T2, 0, GL_RGBA8, 4, 4, 0, *BYTES, None)
    c.glTexSubImage2D(T2, 0, 1, 1, 2, 2, *BYTES, 400)
    enable(T2, GL_POLYGON_STIPPLE)
    filters(T2, GL_NEAREST)
    tile(0.01, 0.97, reach=0.5)
    c.glCompressedTexImage2D(T2, 0, DXT1, 4, 4, 0, 8, 40)
    tile(0.01, 0.97, reach=0.2)


def test_every_command_that_unpacks(matches):
    def scene():
        filled(UNPACK, noise(4096))
        unpacking()
        return written("glGetPixelMapfv", GL_PIXEL_MAP_R_TO_R), written("glGetIntegerv", GL_PIXEL_UNPACK_BUFFER_BINDING)

    matches(scene)


def test_a_list_keeps_what_the_buffer_held(gl):
    def picture(listed):
        glDisable(T2)
        gl.clear(GL_COLOR_BUFFER_BIT)
        filled(UNPACK, noise(4096))
        if listed:
            with new_list(1):
                unpacking()
            glBufferSubData(UNPACK, 0, bytes(4096))
        glCallList(1) if listed else unpacking()
        return gl.screenshot()

    direct = picture(listed=False)
    assert direct.any()
    assert (picture(listed=True) == direct).all()


def test_every_command_that_packs(matches):
    def scene():
        clear()
        texture()
        c.glPolygonStipple(noise(128))
        c.glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 2, [0.25, 0.5])
        filled(PACK, noise(512))
        glPixelStorei(GL_PACK_ROW_LENGTH, 5)
        c.glReadPixels(0, 0, 2, 2, *BYTES, 4)
        c.glGetTexImage(T2, 0, *BYTES, 64)
        glPixelStorei(GL_PACK_ROW_LENGTH, 0)
        c.glGetPolygonStipple(200)
        c.glGetPixelMapfv(GL_PIXEL_MAP_R_TO_R, 400)
        c.glCompressedTexImage2D(T2, 0, DXT1, 4, 4, 0, 8, noise(8))
        c.glGetCompressedTexImage(T2, 0, 500)
        seen = contents(PACK)
        glBindBuffer(PACK, 0)
        return seen

    matches(scene)


def test_errors(matches):
    def scene():
        filled(PACK, noise(64))
        filled(UNPACK, noise(64))
        seen = codes(
            ("glReadPixels", 0, 0, 4, 4, *BYTES, 4),
            ("glReadPixels", 0, 0, 1, 1, GL_RGBA, GL_FLOAT, 2),
            ("glReadPixels", 0, 0, 1, 1, *BYTES, np.zeros(4, "u1")),
            ("glGetPolygonStipple", None),
            ("glTexImage2D", T2, 0, GL_RGBA8, 4, 4, 0, *BYTES, 4),
            ("glCompressedTexImage2D", T2, 0, DXT1, 4, 4, 0, 8, 60),
            ("glDrawPixels", 5, 4, *BYTES, None),
            ("glBitmap", 32, 32, 0, 0, 0, 0, None),
            ("glPixelMapfv", GL_PIXEL_MAP_R_TO_R, 32, None),
            ("glMapBuffer", UNPACK, GL_READ_ONLY),
            ("glDrawPixels", 1, 1, *BYTES, None),
        )
        glBindBuffer(PACK, 0)
        return seen

    matches(scene)


def test_pyopengls_forms_take_numbers_for_offsets(gl):
    clear()
    color = list(pixel())
    glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 1, [0.5])
    name = filled(PACK, bytes(16))
    assert glReadPixels(0, 0, 1, 1, *BYTES, 4) == 4
    glGetPixelMapfv(GL_PIXEL_MAP_R_TO_R, 8)
    glBindBuffer(UNPACK, name)
    glTexImage2D(T2, 0, GL_RGBA8, 1, 1, 0, *BYTES, ctypes.c_void_p(4))
    glGetTexImage(T2, 0, *BYTES, 12)
    assert contents(PACK).tolist() == [0, 0, 0, 0, *color, *np.float32([0.5]).view("u1"), *color]
    with gl_error(GL_INVALID_OPERATION, "must be an offset"):
        glReadPixels(0, 0, 1, 1, *BYTES)


def test_pixels_that_are_read_can_be_drawn_as_vertices(gl):
    name = filled(GL_ARRAY_BUFFER, np.full(4, 255, "u1"))
    glColorPointer(4, GL_UNSIGNED_BYTE, 0, None)
    glBindBuffer(GL_ARRAY_BUFFER, 0)
    glVertexPointer(2, GL_FLOAT, 0, held(np.zeros(2, "f4")))
    enable(GL_COLOR_ARRAY, GL_VERTEX_ARRAY)
    glPointSize(4)
    clear()
    background = pixel(0, 0)
    glDrawArrays(GL_POINTS, 0, 1)
    glBindBuffer(PACK, name)
    glReadPixels(0, 0, 1, 1, *BYTES, 0)
    glBindBuffer(PACK, 0)
    assert pixel(8, 8) == (255,) * 4
    glDrawArrays(GL_POINTS, 0, 1)
    assert pixel(8, 8) == background


def test_the_client_stack_restores_bindings_that_still_exist(gl):
    kept, deleted = filled(PACK, bytes(4)), filled(UNPACK, bytes(4))
    glPushClientAttrib(GL_CLIENT_PIXEL_STORE_BIT)
    glBindBuffer(PACK, 0)
    glDeleteBuffers([deleted])
    assert glGetIntegerv(GL_PIXEL_UNPACK_BUFFER_BINDING) == 0
    glPopClientAttrib()
    assert (glGetIntegerv(GL_PIXEL_PACK_BUFFER_BINDING), glGetIntegerv(GL_PIXEL_UNPACK_BUFFER_BINDING)) == (kept, 0)


def test_glu_reads_the_programs_memory_while_a_buffer_is_bound(gl):
    name, texels = filled(UNPACK, bytes(4)), noise(4, 4, 4)
    gluBuild2DMipmaps(T2, GL_RGBA8, 4, 4, *BYTES, texels)
    assert glGetTexImage(T2, 0, *BYTES) == texels.tobytes()
    assert glGetIntegerv(GL_PIXEL_UNPACK_BUFFER_BINDING) == name


def test_mapped_ranges(matches):
    def scene():
        target, write, explicit = GL_ARRAY_BUFFER, GL_MAP_WRITE_BIT, GL_MAP_FLUSH_EXPLICIT_BIT
        filled(target, noise(32))
        ranges = [(-1, 4, write), (0, 0, write), (30, 4, write), (0, 4, 0), (0, 4, write | 1 << 12)]
        ranges += [(0, 4, GL_MAP_READ_BIT | each) for each in (explicit, GL_MAP_INVALIDATE_RANGE_BIT)]
        seen = [
            codes(*[("glMapBufferRange", target, *each) for each in ranges], ("glFlushMappedBufferRange", target, 0, 1))
        ]
        address = glMapBufferRange(target, 8, 4, write | explicit)
        ctypes.memset(address, 7, 4)
        seen += [written("glGetBufferParameteriv", target, each) for each in (GL_BUFFER_ACCESS, *range(0x911F, 0x9122))]
        flushes = [("glFlushMappedBufferRange", target, 0, length) for length in (4, 5)]
        seen.append(codes(*flushes, ("glMapBufferRange", target, 0, 4, write), ("glUnmapBuffer", target)))
        return seen, contents(target)

    matches(scene)
