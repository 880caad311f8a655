# cython: annotation_typing=True, binding=True
"""Lights, materials and shading (section 2.14), and fog (section 3.10)."""

from typing import Any

from .. import _limits
from .._core import Core
from .._enums import GL
from .._errors import InvalidValue, bad_enum, check_enum, check_range, enum_name
from .._state import layout
from .._state.groups import Light
from .matrices import to_eye
from .table import command, enums
from .values import Output, Params

FACES = enums("FRONT BACK FRONT_AND_BACK")
_LIGHTS = range(GL.LIGHT0, GL.LIGHT0 + _limits.LIGHTS)
_LIGHT_FIELDS = {getattr(GL, field.upper()): field for field in Light.INITIAL if field != "enabled"}
_LIGHT_COLORS = enums("AMBIENT DIFFUSE SPECULAR")
_MATERIAL_COLUMNS = {GL.AMBIENT: 0, GL.DIFFUSE: 1, GL.SPECULAR: 2, GL.EMISSION: 3}
_MATERIAL_COLORS = frozenset({*_MATERIAL_COLUMNS, GL.AMBIENT_AND_DIFFUSE})
_COLOR_CONTROLS = enums("SINGLE_COLOR SEPARATE_SPECULAR_COLOR")
_FOG_MODES = enums("LINEAR EXP EXP2")
_FOG_SOURCES = enums("FOG_COORD FRAGMENT_DEPTH")
_FOG_NUMBERS = {GL.FOG_DENSITY: "density", GL.FOG_START: "start", GL.FOG_END: "end", GL.FOG_INDEX: "index"}


def _light_value(gl: Core, pname: int, params: Params) -> Any:
    if pname in _LIGHT_COLORS:
        return params.color
    if pname in (GL.POSITION, GL.SPOT_DIRECTION):
        return to_eye(gl, params.vector)
    value = params.number
    if pname == GL.SPOT_EXPONENT:
        check_range("GL_SPOT_EXPONENT", value, 0, 128)
    elif pname == GL.SPOT_CUTOFF and not (0 <= value <= 90 or value == 180):
        raise InvalidValue(f"GL_SPOT_CUTOFF must be from 0 to 90, or 180, not {value}")
    elif not value >= 0:
        raise InvalidValue(f"{enum_name(pname)} must be zero or more, not {value}")
    return value


@command("Light{f,i}{,v}", listed=True)
def light(gl: Core, light: int, pname: int, params: Params) -> None:
    check_enum("light", light, _LIGHTS)
    check_enum("pname", pname, _LIGHT_FIELDS)
    gl.state.set(gl.state.lights[light - GL.LIGHT0], _LIGHT_FIELDS[pname], _light_value(gl, pname, params))


@command("GetLight{f,i}v")
def get_light(gl: Core, light: int, pname: int, params: Output) -> Any:
    check_enum("light", light, _LIGHTS)
    check_enum("pname", pname, _LIGHT_FIELDS)
    return params.put(getattr(gl.state.lights[light - GL.LIGHT0], _LIGHT_FIELDS[pname]), pname in _LIGHT_COLORS)


@command("LightModel{f,i}{,v}", listed=True)
def light_model(gl: Core, pname: int, params: Params) -> None:
    lighting = gl.state.lighting
    if pname == GL.LIGHT_MODEL_AMBIENT:
        gl.state.set(lighting, "ambient", params.color)
    elif pname == GL.LIGHT_MODEL_LOCAL_VIEWER:
        gl.update(lighting, local_viewer=params.number != 0)
    elif pname == GL.LIGHT_MODEL_TWO_SIDE:
        gl.update(lighting, two_side=params.number != 0)
    elif pname == GL.LIGHT_MODEL_COLOR_CONTROL:
        gl.state.set(lighting, "color_control", params.enum(_COLOR_CONTROLS))
    else:
        raise bad_enum("pname", pname)


@command("Material{f,i}{,v}", listed=True, in_block=True)
def material(gl: Core, face: int, pname: int, params: Params) -> None:
    if face not in FACES:
        raise bad_enum("face", face)
    if pname in _MATERIAL_COLORS:
        red, green, blue, alpha = params.color
        gl.recorder.material(face, pname, red, green, blue, alpha)
    elif pname == GL.SHININESS:
        check_range("GL_SHININESS", params.number, 0, 128)
        gl.recorder.material(face, pname, params.number, 0.0, 0.0, 0.0)
    elif pname == GL.COLOR_INDEXES:
        lighting, indexes = gl.state.lighting, params.vector
        front, back = lighting.color_indexes  # only queries read them
        gl.update(
            lighting, color_indexes=(front if face == GL.BACK else indexes, back if face == GL.FRONT else indexes)
        )
    else:
        raise bad_enum("pname", pname)


def settle_color_material(gl: Core) -> None:
    """Shaders take the tracked colour from the vertex, so the material is only brought up to date when it is needed."""
    lighting = gl.state.lighting
    if lighting.color_material:
        red, green, blue, alpha = gl.recorder.current_array[layout.COLOR : layout.COLOR + 4].tolist()
        gl.recorder.material(lighting.color_material_face, lighting.color_material_mode, red, green, blue, alpha)


@command("GetMaterial{f,i}v")
def get_material(gl: Core, face: int, pname: int, params: Output) -> Any:
    check_enum("face", face, (GL.FRONT, GL.BACK))
    side, materials = int(face == GL.BACK), gl.transforms.material_array
    if pname == GL.COLOR_INDEXES:
        return params.put(gl.state.lighting.color_indexes[side])
    if pname == GL.SHININESS:
        return params.put(materials[layout.MATERIAL_SHININESS + side])
    check_enum("pname", pname, _MATERIAL_COLUMNS)
    settle_color_material(gl)
    start = side * layout.MATERIAL_FACE + 4 * _MATERIAL_COLUMNS[pname]
    return params.put(materials[start : start + 4], is_color=True)


@command(listed=True)
def color_material(gl: Core, face: int, mode: int) -> None:
    check_enum("face", face, FACES)
    check_enum("mode", mode, _MATERIAL_COLORS)
    settle_color_material(gl)
    gl.update(gl.state.lighting, color_material_face=face, color_material_mode=mode)


@command(listed=True)
def shade_model(gl: Core, mode: int) -> None:
    check_enum("mode", mode, (GL.FLAT, GL.SMOOTH))
    gl.state.set(gl.state.lighting, "shade_model", mode)


@command("Fog{f,i}{,v}", listed=True)
def fog(gl: Core, pname: int, params: Params) -> None:
    if pname == GL.FOG_MODE:
        gl.state.set(gl.state.fog, "mode", params.enum(_FOG_MODES))
    elif pname == GL.FOG_COORD_SRC:
        gl.state.set(gl.state.fog, "source", params.enum(_FOG_SOURCES))
    elif pname == GL.FOG_COLOR:
        gl.state.set(gl.state.fog, "color", params.clamped_color)
    else:
        check_enum("pname", pname, _FOG_NUMBERS)
        if pname == GL.FOG_DENSITY and params.number < 0:
            raise InvalidValue(f"GL_FOG_DENSITY must be zero or more, not {params.number}")
        gl.update(gl.state.fog, **{_FOG_NUMBERS[pname]: params.number})
