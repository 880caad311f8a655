"""Where each name that glEnable takes is stored."""

from typing import NamedTuple

from .. import _limits
from .._enums import GL
from . import groups
from .textures import TARGETS


class Capability(NamedTuple):
    group: int  # its number; that of the first texture unit stands for the active one
    field: str
    position: int | None = None  # within a field that holds several


CAPABILITIES = {
    GL.ALPHA_TEST: Capability(groups.AlphaTest.NUMBER, "enabled"),
    GL.AUTO_NORMAL: Capability(groups.Evaluators.NUMBER, "auto_normal"),
    GL.BLEND: Capability(groups.ColorBuffer.NUMBER, "blend"),
    GL.COLOR_LOGIC_OP: Capability(groups.ColorBuffer.NUMBER, "color_logic_op"),
    GL.COLOR_MATERIAL: Capability(groups.Lighting.NUMBER, "color_material"),
    GL.COLOR_SUM: Capability(groups.Fog.NUMBER, "color_sum"),
    GL.CULL_FACE: Capability(groups.Polygon.NUMBER, "cull"),
    GL.DEPTH_CLAMP: Capability(groups.Transform.NUMBER, "depth_clamp"),
    GL.DEPTH_TEST: Capability(groups.Depth.NUMBER, "test"),
    GL.DITHER: Capability(groups.ColorBuffer.NUMBER, "dither"),
    GL.FOG: Capability(groups.Fog.NUMBER, "enabled"),
    GL.INDEX_LOGIC_OP: Capability(groups.ColorBuffer.NUMBER, "index_logic_op"),
    GL.LIGHTING: Capability(groups.Lighting.NUMBER, "enabled"),
    GL.LINE_SMOOTH: Capability(groups.Line.NUMBER, "smooth"),
    GL.LINE_STIPPLE: Capability(groups.Line.NUMBER, "stipple"),
    GL.MULTISAMPLE: Capability(groups.Multisample.NUMBER, "enabled"),
    GL.NORMALIZE: Capability(groups.Transform.NUMBER, "normalize"),
    GL.POINT_SMOOTH: Capability(groups.Point.NUMBER, "smooth"),
    GL.POINT_SPRITE: Capability(groups.Point.NUMBER, "sprite"),
    GL.POLYGON_OFFSET_FILL: Capability(groups.Polygon.NUMBER, "offset_fill"),
    GL.POLYGON_OFFSET_LINE: Capability(groups.Polygon.NUMBER, "offset_line"),
    GL.POLYGON_OFFSET_POINT: Capability(groups.Polygon.NUMBER, "offset_point"),
    GL.POLYGON_SMOOTH: Capability(groups.Polygon.NUMBER, "smooth"),
    GL.POLYGON_STIPPLE: Capability(groups.Polygon.NUMBER, "stipple"),
    GL.RESCALE_NORMAL: Capability(groups.Transform.NUMBER, "rescale_normal"),
    GL.SAMPLE_ALPHA_TO_COVERAGE: Capability(groups.Multisample.NUMBER, "alpha_to_coverage"),
    GL.SAMPLE_ALPHA_TO_ONE: Capability(groups.Multisample.NUMBER, "alpha_to_one"),
    GL.SAMPLE_COVERAGE: Capability(groups.Multisample.NUMBER, "coverage"),
    GL.SAMPLE_MASK: Capability(groups.Multisample.NUMBER, "masked"),
    GL.SCISSOR_TEST: Capability(groups.Scissor.NUMBER, "test"),
    GL.STENCIL_TEST: Capability(groups.Stencil.NUMBER, "test"),
    GL.STENCIL_TEST_TWO_SIDE_EXT: Capability(groups.Stencil.NUMBER, "two_side"),
    GL.TEXTURE_CUBE_MAP_SEAMLESS: Capability(groups.Transform.NUMBER, "seamless_cube_maps"),
    GL.VERTEX_PROGRAM_POINT_SIZE: Capability(groups.Shading.NUMBER, "point_size"),
    GL.VERTEX_PROGRAM_TWO_SIDE: Capability(groups.Shading.NUMBER, "two_side"),
    **{GL.LIGHT0 + k: Capability(groups.Light.NUMBER + k, "enabled") for k in range(_limits.LIGHTS)},
    **{
        GL.CLIP_PLANE0 + k: Capability(groups.Transform.NUMBER, "planes_enabled", k) for k in range(_limits.CLIP_PLANES)
    },
    **{GL.MAP1_COLOR_4 + k: Capability(groups.Evaluators.NUMBER, "maps1_enabled", k) for k in range(9)},
    **{GL.MAP2_COLOR_4 + k: Capability(groups.Evaluators.NUMBER, "maps2_enabled", k) for k in range(9)},
    **{target: Capability(groups.TextureUnit.NUMBER, "enabled", k) for k, target in enumerate(TARGETS)},
    **{GL.TEXTURE_GEN_S + k: Capability(groups.TextureUnit.NUMBER, "gen_enabled", k) for k in range(4)},
}
