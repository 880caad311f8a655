"""Where each name that glEnable takes is stored."""

from typing import NamedTuple

from .. import _limits
from .._enums import GL
from .textures import TARGETS


class Capability(NamedTuple):
    group: str  # an attribute of State; "unit" is the active texture unit
    field: str
    position: int | None = None  # within a field that holds several


CAPABILITIES = {
    GL.ALPHA_TEST: Capability("color", "alpha_test"),
    GL.AUTO_NORMAL: Capability("evaluators", "auto_normal"),
    GL.BLEND: Capability("color", "blend"),
    GL.COLOR_LOGIC_OP: Capability("color", "color_logic_op"),
    GL.COLOR_MATERIAL: Capability("lighting", "color_material"),
    GL.COLOR_SUM: Capability("fog", "color_sum"),
    GL.CULL_FACE: Capability("polygon", "cull"),
    GL.DEPTH_TEST: Capability("depth", "test"),
    GL.DITHER: Capability("color", "dither"),
    GL.FOG: Capability("fog", "enabled"),
    GL.INDEX_LOGIC_OP: Capability("color", "index_logic_op"),
    GL.LIGHTING: Capability("lighting", "enabled"),
    GL.LINE_SMOOTH: Capability("line", "smooth"),
    GL.LINE_STIPPLE: Capability("line", "stipple"),
    GL.MULTISAMPLE: Capability("multisample", "enabled"),
    GL.NORMALIZE: Capability("transform", "normalize"),
    GL.POINT_SMOOTH: Capability("point", "smooth"),
    GL.POINT_SPRITE: Capability("point", "sprite"),
    GL.POLYGON_OFFSET_FILL: Capability("polygon", "offset_fill"),
    GL.POLYGON_OFFSET_LINE: Capability("polygon", "offset_line"),
    GL.POLYGON_OFFSET_POINT: Capability("polygon", "offset_point"),
    GL.POLYGON_SMOOTH: Capability("polygon", "smooth"),
    GL.POLYGON_STIPPLE: Capability("polygon", "stipple"),
    GL.RESCALE_NORMAL: Capability("transform", "rescale_normal"),
    GL.SAMPLE_ALPHA_TO_COVERAGE: Capability("multisample", "alpha_to_coverage"),
    GL.SAMPLE_ALPHA_TO_ONE: Capability("multisample", "alpha_to_one"),
    GL.SAMPLE_COVERAGE: Capability("multisample", "coverage"),
    GL.SCISSOR_TEST: Capability("scissor", "test"),
    GL.STENCIL_TEST: Capability("stencil", "test"),
    **{GL.LIGHT0 + k: Capability("lighting", "lights_enabled", k) for k in range(_limits.LIGHTS)},
    **{GL.CLIP_PLANE0 + k: Capability("transform", "planes_enabled", k) for k in range(_limits.CLIP_PLANES)},
    **{GL.MAP1_COLOR_4 + k: Capability("evaluators", "maps1_enabled", k) for k in range(9)},
    **{GL.MAP2_COLOR_4 + k: Capability("evaluators", "maps2_enabled", k) for k in range(9)},
    **{target: Capability("unit", "enabled", k) for k, target in enumerate(TARGETS)},
    **{GL.TEXTURE_GEN_S + k: Capability("unit", "gen_enabled", k) for k in range(4)},
}
