# cython: annotation_typing=True
"""The values that each group gives the shaders, and where among them each uniform lies."""

import math
from array import array
from collections.abc import Callable
from typing import Any

from .. import _limits
from .._native import native
from .._state import groups, layout
from .._state.groups import Group
from .._state.values import Vector

_RADIANS_PER_DEGREE = math.pi / 180
ROW = -1  # in place of a group's number: the uniform is part of a row, for a record that has only one
# For each uniform, the number of its group and its first word there.
PLACES = {
    "u_mvp": (ROW, layout.ROW_MVP),
    "u_modelview": (ROW, layout.ROW_MODELVIEW),
    "u_normal_matrix": (ROW, layout.ROW_NORMAL_MATRIX),
    "gl_ModelViewProjectionMatrix": (ROW, layout.ROW_MVP),
    "gl_ModelViewMatrix": (ROW, layout.ROW_MODELVIEW),
    "gl_NormalColumns": (ROW, layout.ROW_NORMAL_MATRIX),
    "gl_ProjectionMatrix": (ROW, layout.ROW_PROJECTION),
}
for _name, _side in {"u_material": 0, "u_back_material": 1, "gl_FrontMaterial": 0, "gl_BackMaterial": 1}.items():
    PLACES[f"{_name}.shininess"] = (ROW, layout.ROW_MATERIALS + layout.MATERIAL_SHININESS + _side)
    for _column, _part in enumerate(("ambient", "diffuse", "specular", "emission")):
        PLACES[f"{_name}.{_part}"] = (ROW, layout.ROW_MATERIALS + _side * layout.MATERIAL_FACE + 4 * _column)
Values = Callable[[Any], Vector | bytes]  # floats, or else words as they are
VALUES: dict[type, Values] = {}


def _uniforms(group: type[Group], names: str, count: int = 1) -> Callable[[Values], Values]:
    """Each name is followed by the number of words up to the next, if there are any. # stands for the light or unit."""

    def register(function: Values) -> Values:
        VALUES[group], start = function, 0
        for name, _, words in (entry.partition(":") for entry in names.split()):
            PLACES.update({name.replace("#", str(k)): (group.NUMBER + k, start) for k in range(count)})
            start += int(words or 0)
        return function

    return register


def _length(x: float, y: float, z: float) -> float:
    return native.sqrt(x * x + y * y + z * z) or 1.0


@_uniforms(
    groups.Light,
    """u_light#.ambient @ambient:4 u_light#.diffuse @diffuse:4 u_light#.specular @specular:4
    u_light#.position u_light#.direction:3 u_light#.halfway @halfVector:4 u_light#.spot_direction:3
    u_light#.spot_cosine @spotCosCutoff:1 u_light#.spot_exponent @spotExponent:1
    u_light#.attenuation @constantAttenuation:1 @linearAttenuation:1 @quadraticAttenuation:1 @spotCutoff:1 @position:4
    @spotDirection:3""".replace("@", "gl_LightSource[#]."),
    _limits.LIGHTS,
)
def _light(light: groups.Light) -> Vector:
    x: float = light.position[0]
    y: float = light.position[1]
    z: float = light.position[2]
    length = _length(x, y, z)
    divisor: float = light.position[3] or length
    across, up, out = x / length, y / length, z / length + 1
    half, (i, j, k) = _length(across, up, out), light.spot_direction
    aim, cutoff = _length(i, j, k), native.cos(native.as_double(light.spot_cutoff) * _RADIANS_PER_DEGREE)
    derived = (
        x / divisor, y / divisor, z / divisor, across / half, up / half, out / half, 1.0, i / aim, j / aim, k / aim,
        cutoff, light.spot_exponent, light.constant_attenuation, light.linear_attenuation, light.quadratic_attenuation,
        light.spot_cutoff,
    )  # fmt: skip
    return light.ambient + light.diffuse + light.specular + derived + light.position + light.spot_direction


@_uniforms(
    groups.TextureUnit,
    """u_env_color# gl_TextureEnvColor[#]:4 u_lod_bias#:1
    u_object_planes# gl_ObjectPlaneS[#]:4 gl_ObjectPlaneT[#]:4 gl_ObjectPlaneR[#]:4 gl_ObjectPlaneQ[#]:4
    u_eye_planes# gl_EyePlaneS[#]:4 gl_EyePlaneT[#]:4 gl_EyePlaneR[#]:4 gl_EyePlaneQ[#]:4""",
    _limits.TEXTURE_UNITS,
)
def _unit(unit: groups.TextureUnit) -> Vector:
    bias = min(max(unit.lod_bias, -_limits.LOD_BIAS), _limits.LOD_BIAS)
    return sum((*unit.object_planes, *unit.eye_planes), (*unit.env_color, bias))


@_uniforms(
    groups.Fog,
    """u_fog.color gl_Fog.color:4 u_fog.density gl_Fog.density:1 u_fog.end gl_Fog.end:1 u_fog.scale gl_Fog.scale:1
    gl_Fog.start""",
)
def _fog(fog: groups.Fog) -> Vector:
    return *fog.color, fog.density, fog.end, 1 / (fog.end - fog.start) if fog.end != fog.start else 1.0, fog.start


@_uniforms(
    groups.Point,
    """u_point.size @size:1 u_point.least @sizeMin:1 u_point.greatest @sizeMax:1 u_point.fade @fadeThresholdSize:1
    u_point.attenuation @distanceConstantAttenuation:1
    @distanceLinearAttenuation:1 @distanceQuadraticAttenuation:1""".replace("@", "gl_Point."),
)
def _point(point: groups.Point) -> Vector:
    largest = min(point.size_max, _limits.POINT_SIZE)
    return point.size, point.size_min, largest, point.fade_threshold, *point.attenuation


_uniforms(groups.Lighting, "u_scene_ambient gl_LightModel.ambient:4")(lambda lighting: lighting.ambient)
_uniforms(groups.AlphaTest, "u_alpha_ref:1 u_exact_alpha_ref")(lambda test: (round(test.ref * 255), test.ref))
_uniforms(groups.Viewport, "u_viewport:2")(lambda viewport: (viewport.box[2] or 1, viewport.box[3] or 1))
_uniforms(groups.PolygonStipple, "u_stipple:32")(lambda stipple: array("I", stipple.rows).tobytes())
_uniforms(groups.TextureMatrix, "u_texture_matrix# gl_TextureMatrix[#]:16", _limits.TEXTURE_UNITS)(
    lambda texture: texture.matrix
)
_uniforms(groups.Transform, " ".join(f"u_clip_plane{k} gl_ClipPlane[{k}]:4" for k in range(_limits.CLIP_PLANES)))(
    lambda transform: sum(transform.clip_planes, ())
)
