"""Lighting and generated coordinates for a raster position: what the vertex shader does, for one vertex.

A round trip to the driver would cost more than the text that follows it.
"""

import math

from .._enums import GL
from .._native import native
from .._state.groups import Light, TextureUnit
from .._state.layout import COLOR, MATERIAL_SHININESS, NORMAL, SECONDARY_COLOR
from .._state.state import State
from .._state.transforms import Transforms
from .._state.values import Vector

Triple = tuple[float, float, float]
# The columns of a material, each of four values.
_TRACKED = {GL.AMBIENT: 1, GL.DIFFUSE: 2, GL.AMBIENT_AND_DIFFUSE: 3, GL.SPECULAR: 4, GL.EMISSION: 8}


def _dot(a: Triple, b: Triple) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def _unit(a: Triple) -> Triple:
    length = native.sqrt(_dot(a, a)) or 1.0
    return a[0] / length, a[1] / length, a[2] / length


def _plus(a: Triple, factor: float, b: Triple) -> Triple:
    return a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]


def _power(base: float, exponent: float) -> float:
    return math.exp(min(exponent * math.log(max(base, 1e-30)), 69.0))


def eye_normal(state: State, transforms: Transforms, vertex: native.Memory, room: native.Memory) -> Triple:
    """`room` has twelve floats to work in."""
    normalize = state.transform.normalize
    transforms.write_normal_matrix(room, 0, state.transform.rescale_normal and not normalize)
    normal: Triple = (0.0, 0.0, 0.0)
    for k in range(3):
        normal = _plus(normal, vertex[NORMAL + k], (room[4 * k], room[4 * k + 1], room[4 * k + 2]))
    return _unit(normal) if normalize else normal


def _strength(light: Light, eye: Triple) -> tuple[float, Triple]:
    """How much of the light arrives, and the direction that it comes from."""
    x, y, z, w = light.position
    strength, to_light = 1.0, (x, y, z)
    if w:
        to_light = _plus((x / w, y / w, z / w), -1.0, eye)
        square = _dot(to_light, to_light)
        weakening = light.constant_attenuation + light.linear_attenuation * native.sqrt(square)
        strength = native.divided(1, weakening + light.quadratic_attenuation * square)
    to_light = _unit(to_light)
    if light.spot_cutoff != 180:
        aim = -_dot(to_light, _unit(light.spot_direction))  # type: ignore[arg-type]
        strength *= _power(aim, light.spot_exponent) if aim >= math.cos(math.radians(light.spot_cutoff)) else 0.0
    return strength, to_light


def light_vertex(state: State, transforms: Transforms, eye: Triple, normal: Triple, vertex: native.Memory) -> None:
    """Replace its two colours, which are left unclamped."""
    lighting, materials = state.lighting, transforms.materials
    ambient: Triple = lighting.ambient[:3]  # type: ignore[assignment]
    diffuse: Triple = (0.0, 0.0, 0.0)
    specular: Triple = (0.0, 0.0, 0.0)
    for light in state.lights:
        if light.enabled:
            strength, to_light = _strength(light, eye)
            facing = _dot(normal, to_light)
            ambient = _plus(ambient, strength, light.ambient[:3])  # type: ignore[arg-type]
            if facing > 0:
                halfway = _unit(_plus(to_light, -1.0, _unit(eye) if lighting.local_viewer else (0.0, 0.0, -1.0)))
                highlight = _power(_dot(normal, halfway), materials[MATERIAL_SHININESS])
                diffuse = _plus(diffuse, strength * facing, light.diffuse[:3])  # type: ignore[arg-type]
                specular = _plus(specular, strength * highlight, light.specular[:3])  # type: ignore[arg-type]
    tracks = lighting.color_material and lighting.color_material_face != GL.BACK
    tracked = _TRACKED[lighting.color_material_mode] if tracks else 0
    separate = lighting.color_control == GL.SEPARATE_SPECULAR_COLOR
    for k in range(3):
        given = vertex[COLOR + k]
        shine = specular[k] * (given if tracked & 4 else materials[8 + k])
        color = (given if tracked & 8 else materials[12 + k]) + ambient[k] * (given if tracked & 1 else materials[k])
        color += diffuse[k] * (given if tracked & 2 else materials[4 + k])
        vertex[COLOR + k], vertex[SECONDARY_COLOR + k] = (
            color if separate else color + shine,
            shine if separate else 0.0,
        )
    if not tracked & 2:
        vertex[COLOR + 3] = materials[7]


def generate_coordinates(
    unit: TextureUnit, position: Vector, eye: Vector, normal: Triple, vertex: native.Memory, slot: int
) -> None:
    incoming = _unit((eye[0], eye[1], eye[2]))
    reflection = _plus(incoming, -2 * _dot(normal, incoming), normal)
    for axis in range(4):
        mode = unit.gen_modes[axis] if unit.gen_enabled[axis] else 0
        if mode == GL.SPHERE_MAP:
            shifted = _plus(reflection, 1.0, (0.0, 0.0, 1.0))
            vertex[slot + axis] = native.divided(reflection[axis], 2 * native.sqrt(_dot(shifted, shifted))) + 0.5
        elif mode in (GL.NORMAL_MAP, GL.REFLECTION_MAP):
            vertex[slot + axis] = normal[axis] if mode == GL.NORMAL_MAP else reflection[axis]
        elif mode:
            plane, point = (unit.eye_planes, eye) if mode == GL.EYE_LINEAR else (unit.object_planes, position)
            vertex[slot + axis] = sum([plane[axis][k] * point[k] for k in range(4)])
