"""Targets, wrap modes, filters, levels of detail, completeness and depth comparison."""

import numpy as np
import pytest
from support.drawing import *

from legacygl.GL import *

WRAPS = (GL_CLAMP, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER, GL_MIRRORED_REPEAT)


def image_for(target):
    if target == GL_TEXTURE_1D:
        glTexImage1D(target, 0, GL_RGBA8, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, noise(4, 4, seed=1))
    elif target == GL_TEXTURE_2D:
        upload(noise(3, 5, 4, seed=2))
    elif target == GL_TEXTURE_3D:
        glTexImage3D(target, 0, GL_RGBA8, 4, 2, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, noise(4, 2, 4, 4, seed=3))
    else:
        cube_map()
    filters(target, GL_NEAREST)
    glEnable(target)


@pytest.mark.parametrize("target", [GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_3D])
@pytest.mark.parametrize("wrap", WRAPS)
def test_wrap_modes(feature, target, wrap):
    def scene(chosen):
        image_for(target)
        glTexParameterfv(target, GL_TEXTURE_BORDER_COLOR, (0.9, 0.1, 0.6, 0.5))
        for pname in (GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R):
            glTexParameteri(target, pname, chosen)
        for filtering in in_cells([GL_NEAREST, GL_LINEAR]):
            filters(target, filtering)
            tile(-0.713, 1.671)

    feature(scene, wrap, off=GL_REPEAT)


def test_the_border_color_goes_through_the_base_format(matches):
    def scene():
        for internal in in_cells([GL_ALPHA, GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_INTENSITY, GL_RGB]):
            texture(internal=internal, filtering=GL_LINEAR)
            glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_BORDER)
            glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, (0.8, 0.1, 0.6, 0.4))
            tile(-1, 2)

    matches(scene)


def test_the_highest_enabled_target_wins(matches):
    def scene():
        for target in in_cells([GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_3D, GL_TEXTURE_CUBE_MAP]):
            image_for(target)
            tile(-0.913, 0.871)

    matches(scene)


def parameter(pname, value):
    glTexParameterf(GL_TEXTURE_2D, pname, value)


def shrinking_tiles(setting):
    for level in range(7):
        upload(noise(64 >> level, 64 >> level, 4, seed=level) // 4 + noise(4, seed=level + 9) // 2, level=level)
    glEnable(GL_TEXTURE_2D)
    setting()
    for repeats in in_cells([0.21, 0.8, 1.1, 1.9, 3.1, 6.3, 13, 23, 90]):
        tile(0.003, repeats)


LEVELS = {
    **{
        repr(mode): lambda mode=mode: parameter(GL_TEXTURE_MIN_FILTER, mode)
        for mode in (
            GL_NEAREST,
            GL_LINEAR,
            GL_NEAREST_MIPMAP_NEAREST,
            GL_LINEAR_MIPMAP_NEAREST,
            GL_LINEAR_MIPMAP_LINEAR,
        )
    },
    "magnify nearest": lambda: parameter(GL_TEXTURE_MAG_FILTER, GL_NEAREST),
    "base level": lambda: parameter(GL_TEXTURE_BASE_LEVEL, 2),
    "max level": lambda: parameter(GL_TEXTURE_MAX_LEVEL, 2),
    "min lod": lambda: parameter(GL_TEXTURE_MIN_LOD, 2.5),
    "max lod": lambda: parameter(GL_TEXTURE_MAX_LOD, 1.5),
    "texture bias": lambda: parameter(GL_TEXTURE_LOD_BIAS, 1.5),
    "unit bias": lambda: glTexEnvf(GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS, -1.25),
    "clamped mipmaps": lambda: [
        parameter(GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR),
        parameter(GL_TEXTURE_WRAP_S, GL_CLAMP),
    ],
    "generated on upload": lambda: [parameter(GL_GENERATE_MIPMAP, 1), upload(noise(64, 64, 4))],
    "generated on a sub-image": lambda: [
        parameter(GL_GENERATE_MIPMAP, 1),
        glTexSubImage2D(GL_TEXTURE_2D, 0, 8, 8, 32, 32, GL_RGBA, GL_UNSIGNED_BYTE, noise(32, 32, 4)),
    ],
    "generated on request": lambda: glGenerateMipmap(GL_TEXTURE_2D),
    "a level of the wrong size": lambda: upload(noise(4, 8, 4), level=3),
    "a level in another format": lambda: upload(noise(8, 8, 4), GL_LUMINANCE8, level=3),
    "a bad level past the max": lambda: [upload(noise(1, 2, 4), level=4), parameter(GL_TEXTURE_MAX_LEVEL, 3)],
    "a base past the last level": lambda: parameter(GL_TEXTURE_BASE_LEVEL, 8),
    "an empty base": lambda: upload(noise(0, 0, 4)),
    "levels given from the smallest": lambda: [
        glBindTexture(GL_TEXTURE_2D, 1),
        [upload(noise(max(1, 5 >> k), 12 >> k, 4, seed=k), level=k) for k in (3, 2, 1, 0)],
    ],
}


@pytest.mark.parametrize("setting", named(LEVELS))
def test_levels_and_completeness(feature, setting):
    feature(shrinking_tiles, setting)


def test_an_incomplete_texture_turns_its_unit_off(gl):
    """Section 3.8.10. Mesa falls back to the next enabled target."""
    texture()
    for face in range(5):
        upload(noise(2, 2, 4), target=GL_TEXTURE_CUBE_MAP_POSITIVE_X + face)
    filters(GL_TEXTURE_CUBE_MAP, GL_NEAREST)
    glEnable(GL_TEXTURE_CUBE_MAP)
    glColor3f(1, 0, 1)
    tile()
    assert pixel() == (255, 0, 255, 255)


def depth_texture(mode=GL_LUMINANCE):
    values = np.random.default_rng(0).random((4, 4), "f4")
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT24, 4, 4, 0, GL_DEPTH_COMPONENT, GL_FLOAT, values)
    filters(GL_TEXTURE_2D, GL_NEAREST)
    parameter(GL_DEPTH_TEXTURE_MODE, mode)
    glEnable(GL_TEXTURE_2D)


@pytest.mark.parametrize("mode", [GL_LUMINANCE, GL_INTENSITY, GL_ALPHA])
def test_depth_texture_modes(feature, mode):
    feature(lambda setting: [setting(), tile(colors=CORNER_COLORS)][1], lambda: depth_texture(mode))


@pytest.mark.parametrize("filtering", [GL_NEAREST, GL_LINEAR])
def test_depth_comparison(feature, filtering):
    def scene(mode):
        depth_texture()
        filters(GL_TEXTURE_2D, filtering)
        parameter(GL_TEXTURE_COMPARE_MODE, mode)
        for function in in_cells(COMPARISONS):
            parameter(GL_TEXTURE_COMPARE_FUNC, function)
            tile(-0.2, 1.2, colors=CORNER_COLORS)

    feature(scene, GL_COMPARE_R_TO_TEXTURE, off=GL_NONE)
