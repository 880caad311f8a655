"""S3TC and anisotropic filtering, which exist only where the driver has them."""

import os
import subprocess
import sys

import numpy as np
import pytest
from support.c_calls import c, written
from support.drawing import *
from support.images import *

from legacygl.GL import *

DXT1, DXT5 = ENUM.COMPRESSED_RGB_S3TC_DXT1_EXT, ENUM.COMPRESSED_RGBA_S3TC_DXT5_EXT
S3TC = [name for name in vars(ENUM) if "S3TC" in name]
T2, ANISOTROPY = GL_TEXTURE_2D, ENUM.TEXTURE_MAX_ANISOTROPY_EXT


def blocks_back(length, level=0):
    blocks = np.zeros(length, "u1")
    c.glGetCompressedTexImage(T2, level, blocks)
    return blocks


def test_blocks_are_drawn_changed_and_read_back(matches):
    def scene():
        seen = {}
        clear()
        translucent()
        glEnable(T2)
        filters(T2, GL_NEAREST)
        for name in in_cells(S3TC):
            internal, size = getattr(ENUM, name), 8 if "DXT1" in name else 16
            c.glCompressedTexImage2D(T2, 0, internal, 8, 6, 0, 4 * size, noise(4 * size))
            tile(0.01, 0.97)
            c.glCompressedTexSubImage2D(T2, 0, 4, 4, 4, 2, internal, size, noise(size, seed=1))
            tile(0.01, 0.97, reach=0.5)
            length = level_facts(names="COMPRESSED_IMAGE_SIZE")
            seen[name] = blocks_back(4 * size), texels_as(192), level_facts(), length
        return seen

    matches(scene)


def test_the_driver_compresses_plain_images_and_their_mipmaps(matches):
    def scene():
        clear()
        tile(colors=CORNER_COLORS)
        glTexParameteri(T2, GL_GENERATE_MIPMAP, GL_TRUE)
        upload(noise(8, 8, 4), DXT5)
        glCopyTexSubImage2D(T2, 0, 4, 0, 50, 50, 4, 4)
        return blocks_back(64), blocks_back(16, 1)

    matches(scene)


def test_a_copy_from_partly_outside_the_framebuffer_is_compressed(gl):
    glClearColor(1, 0, 0, 1)
    glClear(GL_COLOR_BUFFER_BIT)
    glCopyTexImage2D(T2, 0, DXT1, -1, -1, 8, 8, 0)
    assert (texels_as(256).reshape(8, 8, 4)[1:, 1:] == (1, 0, 0, 1)).all()


def test_compressed_images_in_a_list_and_in_pyopengls_forms(gl):
    blocks = noise(16)
    with new_list(1):
        glCompressedTexImage2D(T2, 0, DXT1, 8, 4, 0, blocks)
        glCompressedTexSubImage2D(T2, 0, 0, 0, 4, 4, format=DXT1, data=bytes(8))
    expected, blocks[:] = [0] * 8 + blocks[8:].tolist(), 0
    glCallList(1)
    assert glGetCompressedTexImage(T2, 0).tolist() == expected
    with pytest.raises(ValueError, match="data holds 8 bytes, and 16 are needed"):
        glCompressedTexImage2D(T2, 0, DXT1, 8, 4, 0, 16, bytes(8))


def test_errors_of_compression(matches):
    def scene():
        data = noise(256)
        return codes(
            ("glCompressedTexImage2D", T2, 0, DXT1, 8, 8, 0, 31, data),
            ("glCompressedTexImage2D", T2, 0, DXT1, 8, 8, 1, 32, data),
            ("glCompressedTexImage2D", T2, 0, GL_COMPRESSED_RGB, 8, 8, 0, 32, data),
            ("glCompressedTexImage1D", GL_TEXTURE_1D, 0, DXT1, 8, 0, 16, data),
            ("glCompressedTexImage2D", T2, 0, DXT1, 8, 8, 0, 32, data),
            ("glCompressedTexSubImage2D", T2, 0, 2, 0, 4, 4, DXT1, 8, data),
            ("glCompressedTexSubImage2D", T2, 0, 0, 0, 4, 4, DXT5, 16, data),
            ("glCompressedTexSubImage2D", T2, 0, 8, 0, 4, 4, DXT1, 8, data),
            ("glTexSubImage2D", T2, 0, 0, 0, 3, 4, GL_RGBA, GL_UNSIGNED_BYTE, data),
            ("glRenderbufferStorage", GL_TEXTURE_2D, DXT1, 4, 4),
        )

    matches(scene)


def test_anisotropy_sharpens_a_floor(feature):
    def scene(setting):
        perspective_view()
        glTexParameteri(T2, GL_GENERATE_MIPMAP, GL_TRUE)
        upload(noise(64, 64, 4))
        filters(T2, GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR)
        glEnable(T2)
        setting()
        glRotatef(-70, 1, 0, 0)
        tile(0, 2)
        return written("glGetTexParameterfv", T2, ANISOTROPY), codes(("glTexParameterf", T2, ANISOTROPY, 0.5))

    feature(scene, lambda: glTexParameterf(T2, ANISOTROPY, 1000))


def test_a_driver_without_them():
    script = """
import legacygl
from legacygl.GL import *
with legacygl.Context((8, 8)):
    print(b"s3tc" in glGetString(GL_EXTENSIONS), b"anisotropic" in glGetString(GL_EXTENSIONS))
    print(glGetIntegerv(GL_NUM_COMPRESSED_TEXTURE_FORMATS))
    for call in (
        lambda: glTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 4, 4, 0, GL_RGB, GL_FLOAT, None),
        lambda: glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 4, 4, 0, bytes(8)),
        lambda: glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, 2),
        lambda: glGetFloatv(GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT),
    ):
        try:
            call()
        except legacygl.GLError as error:
            print(error.err == GL_INVALID_ENUM and "does not have" in str(error))
"""
    hidden = {"MESA_EXTENSION_OVERRIDE": "-GL_EXT_texture_compression_s3tc -GL_EXT_texture_filter_anisotropic"}
    done = subprocess.run([sys.executable, "-c", script], env=os.environ | hidden, capture_output=True, text=True)
    assert done.stdout.split() == ["False", "False", "0", "True", "True", "True", "True"], done.stderr
