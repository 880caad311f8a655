# cython: annotation_typing=True, binding=True
"""Texture objects and their parameters (sections 3.8.4 and 3.8.12)."""

from typing import Any

from .. import _extensions
from .._core import Core
from .._enums import GL
from .._errors import InvalidEnum, InvalidOperation, InvalidValue, bad_enum, check_enum, enum_name
from .._memory import Array
from .._state import groups
from .._state.textures import ALL_TARGETS, WITHOUT_MIPMAPS, Parameters, Texture
from .fragments import COMPARISONS, color_as_used, unclamped_color
from .framebuffer_objects import forget_deleted, rejudge_framebuffers
from .objects import generate_names, removed_objects
from .table import Action, command, enums
from .values import Input, Output, Params, clamped, whole

_WRAPS = enums("CLAMP CLAMP_TO_EDGE CLAMP_TO_BORDER REPEAT MIRRORED_REPEAT")
_ENUM_PARAMETERS = {
    "min_filter": enums("{NEAREST,LINEAR}{,_MIPMAP_NEAREST,_MIPMAP_LINEAR}"),
    "mag_filter": enums("NEAREST LINEAR"),
    **dict.fromkeys(("wrap_s", "wrap_t", "wrap_r"), _WRAPS),
    "depth_mode": enums("LUMINANCE INTENSITY ALPHA RED"),
    "compare_mode": enums("NONE COMPARE_R_TO_TEXTURE"),
    "compare_func": COMPARISONS,
}
_IRREGULAR_NAMES = {"depth_mode": "DEPTH_TEXTURE_MODE", "generate_mipmap": "GENERATE_MIPMAP"}
_IRREGULAR_NAMES["max_anisotropy"] = "TEXTURE_MAX_ANISOTROPY_EXT"
_NOT_FOR_RECTANGLES = enums("REPEAT MIRRORED_REPEAT {NEAREST,LINEAR}_MIPMAP_{NEAREST,LINEAR}")
_FIELDS = {getattr(GL, _IRREGULAR_NAMES.get(field, f"TEXTURE_{field.upper()}")): field for field in Parameters._fields}


def bound_texture(gl: Core, target: int) -> Texture:
    if target not in ALL_TARGETS:
        raise bad_enum("target", target)
    return gl.state.bound_texture(target)


@command()
def gen_textures(gl: Core, n: int, textures: Output) -> Any:
    return generate_names(gl.objects.textures, n, textures)


def bind_to_unit(gl: Core, unit: int, texture: Texture) -> None:
    bound = gl.state.bound_textures[unit]
    if bound[texture.target] is not texture:
        gl.state.mark(groups.TEXTURES)
        if bound is gl.state.default_textures:
            bound = gl.state.bound_textures[unit] = dict(bound)
        bound[texture.target] = texture


@command(listed=True)
def bind_texture(gl: Core, target: int, texture: int) -> None:
    state = gl.state
    found = gl.objects.textures.objects.get(texture)
    if found is None or found.target != target:
        check_enum("target", target, ALL_TARGETS)
        if found:
            raise InvalidOperation(f"texture {texture} was first bound to {enum_name(found.target)}")
        found = gl.objects.textures.objects.setdefault(texture, Texture(texture, target)) if texture else None
        if found:
            gl.met_unknown("texture", texture, found)
    bind_to_unit(gl, state.active_unit, found or state.default_textures[target])


@command()
def delete_textures(gl: Core, n: int, textures: Input) -> None:
    state = gl.state
    for texture in removed_objects(gl.objects.textures, n, textures):
        gl.before_changing(texture)
        for bound in state.bound_textures:
            if bound[texture.target] is texture:
                bound[texture.target] = state.default_textures[texture.target]
        forget_deleted(gl, texture)


@command()
def is_texture(gl: Core, texture: int) -> int:
    return int(texture in gl.objects.textures.objects)


@command()
def are_textures_resident(gl: Core, n: int, textures: Input, residences: Output) -> int:
    """All always are, and in that case the specification leaves `residences` as it is."""
    for name in textures.read(n).tolist():
        if name not in gl.objects.textures.objects and name not in gl.objects.textures.reserved:
            raise InvalidValue(f"{name} is not the name of a texture")
    return GL.TRUE


@command(staged=True)
def prioritize_textures(gl: Core, n: int, textures: Input, priorities: Input) -> Action:
    return _prioritize, textures.read(n).copy(), priorities.read(n).copy()


def _prioritize(gl: Core, names: Array, priorities: Array) -> None:
    for name, priority in zip(names.tolist(), priorities.tolist(), strict=True):
        if texture := gl.objects.textures.objects.get(name):
            texture.parameters = texture.parameters._replace(priority=clamped(priority))


def _parameter_value(gl: Core, field: str, params: Params) -> Any:
    if field in _ENUM_PARAMETERS:
        return params.enum(_ENUM_PARAMETERS[field])
    if field == "border_color":
        return unclamped_color(*params.color)
    if field == "max_anisotropy":
        gl.device.require(_extensions.ANISOTROPY)
        if not params.number >= 1:
            raise InvalidValue(f"the anisotropy must be 1 or more, not {params.number}")
        return min(params.number, gl.device.max_anisotropy)
    if field in ("base_level", "max_level"):
        if whole(params.number) < 0:
            raise InvalidValue(f"{enum_name(params.pname)} must be zero or more, not {params.number}")
        return whole(params.number)
    if field == "generate_mipmap":
        return params.number != 0
    return clamped(params.number) if field == "priority" else params.number


def _check_for_target(target: int, field: str, value: Any) -> None:
    if target == GL.TEXTURE_2D_MULTISAMPLE:
        raise InvalidEnum("a multisample texture has no parameters")
    if field in _ENUM_PARAMETERS and value in _NOT_FOR_RECTANGLES:
        raise InvalidEnum(f"a rectangle texture neither repeats nor has mipmaps, so it cannot use {enum_name(value)}")
    if field == "base_level" and value:
        raise InvalidOperation(f"a rectangle texture has no level {value}")


def set_parameters(gl: Core, texture: Texture, parameters: Parameters) -> None:
    before = texture.parameters
    if parameters != before:
        gl.before_changing(texture)
        texture.parameters = parameters
        texture.changed()
        if (parameters.base_level, parameters.max_level) != (before.base_level, before.max_level):
            rejudge_framebuffers(gl, texture)


@command("TexParameter{f,i}{,v}", listed=True)
def tex_parameter(gl: Core, target: int, pname: int, params: Params) -> None:
    texture = bound_texture(gl, target)
    check_enum("pname", pname, _FIELDS)
    field = _FIELDS[pname]
    value = _parameter_value(gl, field, params)
    if target in WITHOUT_MIPMAPS:
        _check_for_target(target, field, value)
    if getattr(texture.parameters, field) != value:
        set_parameters(gl, texture, texture.parameters._replace(**{field: value}))


@command("GetTexParameter{f,i}v")
def get_tex_parameter(gl: Core, target: int, pname: int, params: Output) -> Any:
    texture = bound_texture(gl, target)
    if pname == GL.TEXTURE_RESIDENT:
        return params.put(GL.TRUE)
    check_enum("pname", pname, _FIELDS)
    if pname == GL.TEXTURE_BORDER_COLOR:
        return params.put(color_as_used(gl, texture.parameters.border_color), is_color=True)
    if pname == GL.TEXTURE_MAX_ANISOTROPY_EXT:
        gl.device.require(_extensions.ANISOTROPY)
    return params.put(getattr(texture.parameters, _FIELDS[pname]), is_color=pname == GL.TEXTURE_PRIORITY)
