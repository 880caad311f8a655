import ctypes

import numpy as np
import pytest

import legacygl
from legacygl.GL import *
from legacygl.GLU import *


def noise(shape, dtype="u1"):
    rng = np.random.default_rng(3)
    return rng.random(shape, "f4") if dtype == "f4" else rng.integers(0, np.iinfo(dtype).max, shape, dtype, True)


def levels_of(target):
    """Each level's size and its texels, as RGBA bytes."""
    glPixelStorei(GL_PACK_ALIGNMENT, 1)
    levels = {}
    for level in range(10):
        sides = (GL_TEXTURE_DEPTH, GL_TEXTURE_HEIGHT, GL_TEXTURE_WIDTH)
        shape = [int(glGetTexLevelParameteriv(target, level, side)) for side in sides]
        if shape[-1]:
            texels = np.frombuffer(glGetTexImage(target, level, GL_RGBA, GL_UNSIGNED_BYTE), np.uint8)
            levels[level] = texels.reshape(*shape, 4).astype(int)
    return levels


def assert_same_levels(ours, theirs, levels=1):
    assert {n: each.shape for n, each in ours.items()} == {n: each.shape for n, each in theirs.items()}
    assert max(np.abs(ours[n] - theirs[n]).max() for n in theirs) <= levels


@pytest.mark.parametrize(
    ("width", "height", "format", "type", "dtype", "components", "levels"),
    [
        (16, 16, GL_RGBA, GL_UNSIGNED_BYTE, "u1", 4, 0),
        (32, 4, GL_RGB, GL_UNSIGNED_BYTE, "u1", 3, 0),
        (16, 8, GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE, "u1", 2, 0),
        (2, 16, GL_RGBA, GL_UNSIGNED_BYTE, "u1", 4, 0),
        (20, 11, GL_RGB, GL_UNSIGNED_BYTE, "u1", 3, 1),
        (24, 13, GL_BGRA, GL_UNSIGNED_BYTE, "u1", 4, 1),
        (28, 9, GL_LUMINANCE, GL_UNSIGNED_BYTE, "u1", 1, 1),
        (1, 1, GL_RGBA, GL_UNSIGNED_BYTE, "u1", 4, 0),
        (8, 8, GL_RGB, GL_FLOAT, "f4", 3, 1),
        (13, 6, GL_RGBA, GL_FLOAT, "f4", 4, 1),
        (8, 8, GL_RGBA, GL_UNSIGNED_SHORT, "u2", 4, 1),
        (8, 8, GL_RGBA, GL_UNSIGNED_INT, "u4", 4, 1),
        (8, 8, GL_RGBA, GL_SHORT, "i2", 4, 1),
        (8, 8, GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV, "u4", 1, 2),
        (8, 8, GL_RGB, GL_UNSIGNED_SHORT_5_6_5, "u2", 1, 9),  # one step of five bits
    ],
)
def test_2d_levels_are_mesas(like_mesa, width, height, format, type, dtype, components, levels):
    def build():
        data = noise((height, width, components), dtype).tobytes()
        gluBuild2DMipmaps(GL_TEXTURE_2D, GL_RGBA8, width, height, format, type, data)
        return levels_of(GL_TEXTURE_2D)

    assert_same_levels(*like_mesa(build, size=(8, 8)), levels)


@pytest.mark.parametrize("width", [16, 13, 20])
def test_1d_levels_are_mesas(like_mesa, width):
    def build():
        gluBuild1DMipmaps(GL_TEXTURE_1D, 4, width, GL_RGBA, GL_UNSIGNED_BYTE, noise((width, 4)))
        return levels_of(GL_TEXTURE_1D)

    assert_same_levels(*like_mesa(build, size=(8, 8)), levels=2)  # GLU keeps 16 bits from level to level here


@pytest.mark.parametrize("size", [(8, 8, 8), (7, 5, 3)])
def test_3d_levels_are_mesas(like_mesa, size):
    def build():
        gluBuild3DMipmaps(GL_TEXTURE_3D, 4, *size, GL_RGBA, GL_UNSIGNED_BYTE, noise((*size[::-1], 4)))
        return levels_of(GL_TEXTURE_3D)

    assert_same_levels(*like_mesa(build, size=(8, 8)), levels=2)


def test_some_levels_from_a_padded_image(like_mesa):
    def build():
        settings = {GL_UNPACK_ROW_LENGTH: 21, GL_UNPACK_SKIP_ROWS: 2, GL_UNPACK_SKIP_PIXELS: 3, GL_UNPACK_ALIGNMENT: 8}
        for name, value in settings.items():
            glPixelStorei(name, value)
        gluBuild2DMipmapLevels(GL_TEXTURE_2D, 3, 16, 8, GL_RGB, GL_UNSIGNED_BYTE, 1, 2, 4, noise((10, 64)))
        return levels_of(GL_TEXTURE_2D), {name: glGetIntegerv(name) for name in settings} == settings

    (ours, settings_kept), (theirs, _) = like_mesa(build, size=(8, 8))
    assert settings_kept
    assert list(ours) == [2, 3, 4]
    assert_same_levels(ours, theirs, levels=0)


def test_an_even_colour_stays_even_in_every_row():
    with legacygl.Context((8, 8)):
        gluBuild2DMipmaps(GL_TEXTURE_2D, 4, 23, 16, GL_RGBA, GL_UNSIGNED_BYTE, [[255, 7, 100, 254]] * 23 * 16)
        assert all((level == (255, 7, 100, 254)).all() for level in levels_of(GL_TEXTURE_2D).values())


def test_data_comes_in_many_forms():
    image = noise((4, 4, 4))
    forms = [
        image.tolist(),
        image.astype(np.int64),
        image.view(np.uint32),
        np.asfortranarray(image),
        bytearray(image),
        (ctypes.c_ubyte * 64)(*image.flat),
        image.ctypes.data_as(ctypes.c_void_p),
    ]
    with legacygl.Context((8, 8)):
        for data in forms:
            gluBuild2DMipmaps(GL_TEXTURE_2D, 4, 4.0, 4, GL_RGBA, GL_UNSIGNED_BYTE, data)
            assert (levels_of(GL_TEXTURE_2D)[0] == image).all()


@pytest.mark.parametrize("size", [(3, 2), (6, 4), (17, 11), (12, 8), (1, 1)])
@pytest.mark.parametrize(
    ("type_in", "dtype_in", "type_out", "dtype_out", "step"),
    [
        (GL_UNSIGNED_BYTE, "u1", GL_UNSIGNED_BYTE, "u1", 1),
        (GL_UNSIGNED_BYTE, "u1", GL_FLOAT, "f4", 1e-4),
        (GL_FLOAT, "f4", GL_UNSIGNED_SHORT, "u2", 2),
    ],
)
def test_scaled_images_are_mesas(like_mesa, size, type_in, dtype_in, type_out, dtype_out, step):
    def scale():
        out = np.zeros((size[1], size[0] * 3 + 3), dtype_out)  # with room for the padding of rows
        gluScaleImage(GL_RGB, 12, 8, type_in, noise((8, 12, 3), dtype_in), *size, type_out, out)
        return out.astype(float)

    np.testing.assert_allclose(*like_mesa(scale, size=(8, 8)), rtol=0, atol=step)


def test_error_codes_are_glus(like_mesa):
    def codes():
        data, out = bytes(1024), np.zeros(1024, np.uint8)
        return [
            gluBuild2DMipmaps(GL_TEXTURE_2D, 4, 4, 4, GL_RGBA, GL_UNSIGNED_BYTE, data),
            gluScaleImage(GL_RGB, 4, 4, GL_UNSIGNED_BYTE, data, 2, 2, GL_UNSIGNED_BYTE, out),
            gluBuild2DMipmaps(GL_TEXTURE_2D, 4, 0, 4, GL_RGBA, GL_UNSIGNED_BYTE, data),
            gluBuild2DMipmaps(GL_TEXTURE_2D, 4, 4, 4, GL_TRIANGLES, GL_UNSIGNED_BYTE, data),
            gluBuild2DMipmaps(GL_TEXTURE_2D, 4, 4, 4, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, data),
            gluBuild2DMipmaps(GL_TEXTURE_2D, 4, 4, 4, GL_RGBA, GL_UNSIGNED_SHORT_5_6_5, data),
            gluBuild2DMipmapLevels(GL_TEXTURE_2D, 4, 4, 4, GL_RGBA, GL_UNSIGNED_BYTE, 0, 0, 3, data),
            gluBuild1DMipmapLevels(GL_TEXTURE_1D, 4, 4, GL_RGBA, GL_UNSIGNED_BYTE, 1, 0, 2, data),
            gluBuild3DMipmapLevels(GL_TEXTURE_3D, 4, 4, 4, 4, GL_RGBA, GL_UNSIGNED_BYTE, 0, 1, 2, data),
            gluScaleImage(GL_RGB, -1, 4, GL_UNSIGNED_BYTE, data, 2, 2, GL_UNSIGNED_BYTE, out),
            gluScaleImage(GL_RGB, 0, 4, GL_UNSIGNED_BYTE, data, 2, 2, GL_UNSIGNED_BYTE, out),
            gluScaleImage(GL_RGB, 4, 4, GL_DOUBLE, data, 2, 2, GL_UNSIGNED_BYTE, out),
        ]

    ours, theirs = like_mesa(codes, size=(8, 8))
    assert ours == theirs


def test_memory_that_is_short_missing_or_huge_is_refused():
    with legacygl.Context((8, 8)):
        with pytest.raises(ValueError, match="data has 63 bytes"):
            gluBuild2DMipmaps(GL_TEXTURE_2D, 4, 4, 4, GL_RGBA, GL_UNSIGNED_BYTE, bytes(63))
        with pytest.raises(TypeError, match="data"):
            gluBuild2DMipmaps(GL_TEXTURE_2D, 4, 4, 4, GL_RGBA, GL_UNSIGNED_BYTE, None)
        with pytest.raises(ValueError, match="width and height"):
            gluBuild2DMipmaps(GL_TEXTURE_2D, 4, 10**6, 10**6, GL_RGBA, GL_UNSIGNED_BYTE, b"")
        with pytest.raises(ValueError, match="dataOut"):
            gluScaleImage(GL_RGBA, 1, 1, GL_UNSIGNED_BYTE, bytes(4), 2, 2, GL_UNSIGNED_BYTE, bytes(16))
        with pytest.raises(ValueError, match="dataOut"):
            gluScaleImage(GL_RGBA, 1, 1, GL_UNSIGNED_BYTE, bytes(4), 2, 2, GL_UNSIGNED_BYTE, bytearray(15))
