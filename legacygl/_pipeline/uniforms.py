"""Each uniform's value, and the state group that it comes from."""

import math
from array import array
from collections.abc import Callable, Iterable
from functools import partial

from .. import _limits
from .._state import State, groups, layout
from .._state.groups import Group, Light, Vector

Getter = Callable[[State], Iterable[float]]

# Slices of a table row, for a batch that has only one.
ROW_UNIFORMS = {
    "u_mvp": (layout.ROW_MVP, 16),
    "u_modelview": (layout.ROW_MODELVIEW, 16),
    "u_normal_matrix": (layout.ROW_NORMAL_MATRIX, 12),
    "u_front_material": (layout.ROW_MATERIALS, 16),
    "u_back_material": (layout.ROW_MATERIALS + layout.MATERIAL_FACE, 16),
    "u_shininess": (layout.ROW_MATERIALS + layout.MATERIAL_SHININESS, 2),
}


def _unit_length(vector: Vector) -> Vector:
    length = math.hypot(*vector) or 1.0
    return tuple(part / length for part in vector)


def _position(light: Light) -> Vector:
    *xyz, w = light.position
    return tuple(part / w for part in xyz) if w else _unit_length(tuple(xyz))


def _halfway(light: Light) -> Vector:
    x, y, z = _position(light)
    return _unit_length((x, y, z + 1))


def _fog_terms(state: State) -> Vector:
    fog = state.fog
    return fog.density, fog.end, 1 / (fog.end - fog.start) if fog.end != fog.start else 1.0


def _point_terms(state: State) -> Vector:
    point = state.point
    return point.size, point.size_min, min(point.size_max, _limits.POINT_SIZE), point.fade_threshold


_LIGHT_FIELDS: dict[str, Callable[[Light], Iterable[float]]] = {
    "ambient": lambda light: light.ambient[:3],
    "diffuse": lambda light: light.diffuse[:3],
    "specular": lambda light: light.specular[:3],
    "position": _position,
    "halfway": _halfway,
    "spot_direction": lambda light: _unit_length(light.spot_direction),
    "spot": lambda light: (math.cos(math.radians(light.spot_cutoff)), light.spot_exponent),
    "attenuation": lambda light: (light.constant_attenuation, light.linear_attenuation, light.quadratic_attenuation),
}
_UNIT_FIELDS: dict[str, Callable[[groups.TextureUnit], Iterable[float]]] = {
    "u_env_color": lambda unit: unit.env_color,
    "u_lod_bias": lambda unit: (min(max(unit.lod_bias, -_limits.LOD_BIAS), _limits.LOD_BIAS),),
    "u_object_planes": lambda unit: sum(unit.object_planes, ()),
    "u_eye_planes": lambda unit: sum(unit.eye_planes, ()),
}


def _of_light(number: int, field: str, state: State) -> Iterable[float]:
    return _LIGHT_FIELDS[field](state.lighting.lights[number])


def _of_unit(number: int, field: str, state: State) -> Iterable[float]:
    return _UNIT_FIELDS[field](state.texturing.units[number])


def _clip_plane(number: int, state: State) -> Vector:
    return state.transform.clip_planes[number]


STATE_UNIFORMS: dict[str, tuple[type[Group], Getter]] = {
    "u_scene_ambient": (groups.Lighting, lambda state: state.lighting.ambient[:3]),
    "u_fog_color": (groups.Fog, lambda state: state.fog.color[:3]),
    "u_fog": (groups.Fog, _fog_terms),
    "u_alpha_ref": (groups.ColorBuffer, lambda state: (round(state.color.alpha_ref * 255),)),
    "u_point": (groups.Point, _point_terms),
    "u_point_attenuation": (groups.Point, lambda state: state.point.attenuation),
    "u_viewport": (groups.Viewport, lambda state: [max(side, 1) for side in state.viewport.box[2:]]),
    "u_stipple": (groups.PolygonStipple, lambda state: state.polygon_stipple.rows),
    **{f"u_clip_plane{k}": (groups.Transform, partial(_clip_plane, k)) for k in range(_limits.CLIP_PLANES)},
    **{
        f"u_light{k}.{field}": (groups.Lighting, partial(_of_light, k, field))
        for k in range(_limits.LIGHTS)
        for field in _LIGHT_FIELDS
    },
    **{
        f"{field}{k}": (groups.Texturing, partial(_of_unit, k, field))
        for k in range(_limits.TEXTURE_UNITS)
        for field in _UNIT_FIELDS
    },
}


def packed(name: str, values: Iterable[float]) -> bytes:
    return array("I" if name == "u_stipple" else "f", values).tobytes()
