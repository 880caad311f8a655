"""Texture environments (section 3.8.13) and coordinate generation (section 2.11.4)."""

from typing import Any

from .. import _limits
from .._core import Core
from .._enums import GL
from .._errors import InvalidValue, bad_enum, check_enum
from .._state.values import replaced
from .matrices import plane_to_eye
from .table import command, enums
from .values import Output, Params

_UNITS = range(GL.TEXTURE0, GL.TEXTURE0 + _limits.TEXTURE_UNITS)
_IMAGE_UNITS = range(GL.TEXTURE0, GL.TEXTURE0 + _limits.IMAGE_UNITS)
_MODES = enums("REPLACE MODULATE DECAL BLEND ADD COMBINE")
_ALPHA_FUNCTIONS = enums("REPLACE MODULATE ADD ADD_SIGNED INTERPOLATE SUBTRACT")
_ALPHA_OPERANDS = enums("{,ONE_MINUS_}SRC_ALPHA")
_SOURCES = enums("TEXTURE CONSTANT PRIMARY_COLOR PREVIOUS") | {*_UNITS}
# pname -> the combiner, its field, the position within that, and the values allowed.
_COMBINER_FIELDS: dict[int, tuple[str, str, int | None, frozenset[int] | None]] = {
    GL.COMBINE_RGB: ("rgb", "function", None, _ALPHA_FUNCTIONS | enums("DOT3_{RGB,RGBA}{,_EXT}")),
    GL.COMBINE_ALPHA: ("alpha", "function", None, _ALPHA_FUNCTIONS),
    GL.RGB_SCALE: ("rgb", "scale", None, None),
    GL.ALPHA_SCALE: ("alpha", "scale", None, None),
    **{GL.SRC0_RGB + k: ("rgb", "sources", k, _SOURCES) for k in range(3)},
    **{GL.SRC0_ALPHA + k: ("alpha", "sources", k, _SOURCES) for k in range(3)},
    **{GL.OPERAND0_RGB + k: ("rgb", "operands", k, enums("{,ONE_MINUS_}SRC_{COLOR,ALPHA}")) for k in range(3)},
    **{GL.OPERAND0_ALPHA + k: ("alpha", "operands", k, _ALPHA_OPERANDS) for k in range(3)},
}
_ENV_NAMES = {
    GL.TEXTURE_ENV: {GL.TEXTURE_ENV_MODE, GL.TEXTURE_ENV_COLOR, *_COMBINER_FIELDS},
    GL.TEXTURE_FILTER_CONTROL: {GL.TEXTURE_LOD_BIAS},
    GL.POINT_SPRITE: {GL.COORD_REPLACE},
}
_LINEAR_MODES = enums("OBJECT_LINEAR EYE_LINEAR")
_VECTOR_MODES = _LINEAR_MODES | enums("NORMAL_MAP REFLECTION_MAP")
_GENERATION_MODES = {GL.S: _VECTOR_MODES | {GL.SPHERE_MAP}, GL.T: _VECTOR_MODES | {GL.SPHERE_MAP}}
_GENERATION_MODES |= {GL.R: _VECTOR_MODES, GL.Q: _LINEAR_MODES}
_GENERATION_FIELDS = {GL.TEXTURE_GEN_MODE: "gen_modes", GL.OBJECT_PLANE: "object_planes", GL.EYE_PLANE: "eye_planes"}


@command(listed=True)
def active_texture(gl: Core, texture: int) -> None:
    check_enum("texture", texture, _IMAGE_UNITS)
    gl.state.select_unit(texture - GL.TEXTURE0)


def _set_combiner(gl: Core, pname: int, params: Params) -> None:
    which, field, position, allowed = _COMBINER_FIELDS[pname]
    if allowed is None and params.number not in (1, 2, 4):
        raise InvalidValue(f"the scale must be 1, 2 or 4, not {params.number}")
    combiner, value = getattr(gl.state.unit, which), params.enum(allowed) if allowed else float(params.number)
    fields = {field: value if position is None else replaced(getattr(combiner, field), position, value)}
    gl.state.set(gl.state.unit, which, combiner._replace(**fields))


@command("TexEnv{f,i}{,v}", listed=True)
def tex_env(gl: Core, target: int, pname: int, params: Params) -> None:
    check_enum("target", target, _ENV_NAMES)
    check_enum("pname", pname, _ENV_NAMES[target])
    if pname == GL.TEXTURE_ENV_MODE:
        gl.update(gl.state.unit, env_mode=params.enum(_MODES))
    elif pname == GL.TEXTURE_ENV_COLOR:
        gl.update(gl.state.unit, env_color=params.clamped_color)
    elif pname == GL.TEXTURE_LOD_BIAS:
        gl.update(gl.state.unit, lod_bias=params.number)
    elif pname == GL.COORD_REPLACE:
        if params.number not in (0, 1):
            raise InvalidValue(f"GL_COORD_REPLACE must be true or false, not {params.number}")
        gl.state.set(gl.state.point, "coord_replace", params.number == 1, gl.state.coordinate_unit())
    else:
        _set_combiner(gl, pname, params)


@command("GetTexEnv{f,i}v")
def get_tex_env(gl: Core, target: int, pname: int, params: Output) -> Any:
    check_enum("target", target, _ENV_NAMES)
    check_enum("pname", pname, _ENV_NAMES[target])
    unit = gl.state.unit
    if pname in _COMBINER_FIELDS:
        which, field, position, _ = _COMBINER_FIELDS[pname]
        value = getattr(getattr(unit, which), field)
        return params.put(value if position is None else value[position])
    if pname == GL.TEXTURE_ENV_COLOR:
        return params.put(unit.env_color, is_color=True)
    if pname == GL.COORD_REPLACE:
        return params.put(gl.state.point.coord_replace[gl.state.coordinate_unit()])
    return params.put(unit.env_mode if pname == GL.TEXTURE_ENV_MODE else unit.lod_bias)


def _generation_field(coord: int, pname: int) -> str:
    check_enum("coord", coord, _GENERATION_MODES)
    if pname not in _GENERATION_FIELDS:
        raise bad_enum("pname", pname)
    return _GENERATION_FIELDS[pname]


@command("TexGen{i,f,d}{,v}", listed=True)
def tex_gen(gl: Core, coord: int, pname: int, params: Params) -> None:
    field = _generation_field(coord, pname)
    value: Any = params.enum(_GENERATION_MODES[coord]) if pname == GL.TEXTURE_GEN_MODE else params.vector
    if pname == GL.EYE_PLANE:
        value = plane_to_eye(gl, value)
    gl.state.set(gl.state.units[gl.state.coordinate_unit()], field, value, coord - GL.S)


@command("GetTexGen{i,f,d}v")
def get_tex_gen(gl: Core, coord: int, pname: int, params: Output) -> Any:
    unit = gl.state.units[gl.state.coordinate_unit()]
    return params.put(getattr(unit, _generation_field(coord, pname))[coord - GL.S])
