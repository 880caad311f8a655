"""The five classic environments, and the combiners."""

import itertools

import pytest
from support.drawing import *

from legacygl.GL import *

BASE_FORMATS = (GL_ALPHA, GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_INTENSITY, GL_RGB, GL_RGBA)


def environment(**settings):
    for pname, value in settings.items():
        glTexEnvi(GL_TEXTURE_ENV, globals()[f"GL_{pname.upper()}"], value)


@pytest.mark.parametrize(
    "mode", [GL_REPLACE, GL_MODULATE, GL_DECAL, GL_ADD, pytest.param(GL_BLEND, marks=pytest.mark.second_driver)]
)
def test_classic_environments_with_every_base_format(feature, mode):
    def scene(chosen):
        environment(texture_env_mode=chosen)
        glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, (0.1, 0.9, 0.5, 0.3))
        # Decal is defined for RGB and RGBA only.
        for internal in in_cells(BASE_FORMATS[4:] if mode == GL_DECAL else BASE_FORMATS):
            texture(internal=internal)
            tile(colors=CORNER_COLORS)

    feature(scene, mode, off=GL_REPLACE if mode == GL_MODULATE else GL_MODULATE)


def two_units(setting):
    for unit in range(2):
        glActiveTexture(GL_TEXTURE0 + unit)
        texture(seed=unit, side=4 >> unit, filtering=GL_LINEAR)
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, (0.2, 0.9, 0.6, 0.3))
    environment(texture_env_mode=GL_COMBINE, **setting)
    tile(colors=CORNER_COLORS, units=2)


FUNCTIONS = (GL_REPLACE, GL_ADD, GL_ADD_SIGNED, GL_INTERPOLATE, GL_SUBTRACT)
COMBINERS = {
    **{
        f"{rgb!r} and {alpha!r}": {"combine_rgb": rgb, "combine_alpha": alpha}
        for rgb, alpha in itertools.pairwise(FUNCTIONS + FUNCTIONS[:1])
    },
    "dot3 rgb": {"combine_rgb": GL_DOT3_RGB, "src1_rgb": GL_PRIMARY_COLOR},
    "dot3 rgba": {"combine_rgb": GL_DOT3_RGBA, "src1_rgb": GL_CONSTANT, "rgb_scale": 2},
    "dot3 as in the extension, which ignores scales": {"combine_rgb": 0x8741, "src1_rgb": GL_CONSTANT, "rgb_scale": 2},
    "scales": {"rgb_scale": 4, "alpha_scale": 2},
    "sources": {"src0_rgb": GL_CONSTANT, "src1_rgb": GL_PRIMARY_COLOR, "src0_alpha": GL_PRIMARY_COLOR},
    "crossbar": {"src0_rgb": GL_TEXTURE0, "src1_rgb": GL_TEXTURE1, "src1_alpha": GL_TEXTURE0},
    "operands": {
        "combine_rgb": GL_INTERPOLATE,
        "operand0_rgb": GL_ONE_MINUS_SRC_COLOR,
        "operand1_rgb": GL_ONE_MINUS_SRC_ALPHA,
        "operand2_rgb": GL_SRC_COLOR,
        "operand0_alpha": GL_ONE_MINUS_SRC_ALPHA,
    },
}


@pytest.mark.parametrize("setting", named(COMBINERS))
def test_combiners(feature, setting):
    feature(two_units, setting, off={})


def test_combiners_read_each_base_format_by_table_3_21(matches):
    def scene():
        environment(texture_env_mode=GL_COMBINE, combine_rgb=GL_REPLACE, combine_alpha=GL_REPLACE)
        for internal in in_cells(BASE_FORMATS):
            texture(internal=internal)
            tile(colors=CORNER_COLORS)

    matches(scene)


def test_units_may_have_gaps(feature):
    def scene(last):
        for unit in (2, last):
            glActiveTexture(GL_TEXTURE0 + unit)
            texture(seed=unit)
        tile(colors=CORNER_COLORS, units=8)

    feature(scene, 7, off=2)


def test_each_stage_is_clamped(gl):
    for unit, (function, constant) in enumerate([(GL_ADD, 1), (GL_MODULATE, 0.5)]):
        glActiveTexture(GL_TEXTURE0 + unit)
        texture(seed=unit)
        glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, [constant] * 4)
        environment(texture_env_mode=GL_COMBINE, combine_rgb=function, src0_rgb=GL_CONSTANT)
    tile()
    assert pixel()[:3] == pytest.approx([127.5] * 3, abs=1)
