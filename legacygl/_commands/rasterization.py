# cython: annotation_typing=True, binding=True
"""How points, lines and polygons become fragments (sections 3.2 to 3.5), and hints."""

from typing import Any

import numpy as np

from .._core import Core
from .._enums import GL
from .._errors import InvalidValue, check_enum, check_not_negative, enum_name
from .._pixels.storage import unpack
from .._state.groups import Hints
from .lighting import FACES
from .pixel_buffers import destination_of
from .table import Action, command, enums
from .values import Params

_POLYGON_MODES = enums("POINT LINE FILL")
_POINT_LIMITS = {
    GL.POINT_SIZE_MIN: "size_min",
    GL.POINT_SIZE_MAX: "size_max",
    GL.POINT_FADE_THRESHOLD_SIZE: "fade_threshold",
}
_HINT_MODES = enums("FASTEST NICEST DONT_CARE")
_STIPPLE_IMAGE = ((32, 32), GL.COLOR_INDEX, GL.BITMAP)
HINT_FIELDS = {getattr(GL, f"{field.upper()}_HINT"): field for field in Hints.INITIAL}


@command(listed=True)
def point_size(gl: Core, size: float) -> None:
    if not size > 0:
        raise InvalidValue(f"size must be positive, not {size}")
    gl.state.set(gl.state.point, "size", size)


@command("PointParameter{f,i}{,v}", listed=True)
def point_parameter(gl: Core, pname: int, params: Params) -> None:
    if pname == GL.POINT_DISTANCE_ATTENUATION:
        gl.state.set(gl.state.point, "attenuation", params.vector)
        return
    if pname == GL.POINT_SPRITE_COORD_ORIGIN:
        if params.number not in (GL.LOWER_LEFT, GL.UPPER_LEFT):
            raise InvalidValue(f"the origin must be GL_LOWER_LEFT or GL_UPPER_LEFT, not {params.number}")
        gl.state.set(gl.state.point, "origin", int(params.number))
        return
    check_enum("pname", pname, _POINT_LIMITS)
    check_not_negative(**{enum_name(pname): params.number})
    gl.update(gl.state.point, **{_POINT_LIMITS[pname]: params.number})


@command(listed=True)
def line_width(gl: Core, width: float) -> None:
    if not width > 0:
        raise InvalidValue(f"width must be positive, not {width}")
    gl.state.set(gl.state.line, "width", width)


@command(listed=True)
def line_stipple(gl: Core, factor: int, pattern: int) -> None:
    gl.update(gl.state.line, repeat=min(max(factor, 1), 256), pattern=pattern)


@command(listed=True)
def cull_face(gl: Core, mode: int) -> None:
    check_enum("mode", mode, FACES)
    gl.state.set(gl.state.polygon, "cull_face", mode)


@command(listed=True)
def front_face(gl: Core, mode: int) -> None:
    check_enum("mode", mode, (GL.CW, GL.CCW))
    gl.state.set(gl.state.polygon, "front_face", mode)


@command(listed=True)
def polygon_mode(gl: Core, face: int, mode: int) -> None:
    check_enum("face", face, FACES)
    check_enum("mode", mode, _POLYGON_MODES)
    polygon = gl.state.polygon
    front, back = polygon.front_mode if face == GL.BACK else mode, polygon.back_mode if face == GL.FRONT else mode
    gl.update(polygon, front_mode=front, back_mode=back)


@command(listed=True)
def polygon_offset(gl: Core, factor: float, units: float) -> None:
    gl.update(gl.state.polygon, offset_factor=factor, offset_units=units)


@command(listed=True)
def polygon_offset_ext(gl: Core, factor: float, bias: float) -> None:
    """The bias is a share of the whole depth range."""
    polygon_offset(gl, factor, bias * (2**gl.state.draw_framebuffer.config.depth - 1))


@command(staged=True)
def polygon_stipple(gl: Core, mask: Any) -> Action:
    bits = unpack(gl.state.unpack, *_STIPPLE_IMAGE, mask, "mask", copy=False).array
    rows = tuple(np.packbits(bits, bitorder="little").view("<u4").tolist())
    return _set_stipple, rows


def _set_stipple(gl: Core, rows: tuple[int, ...]) -> None:
    gl.state.set(gl.state.polygon_stipple, "rows", rows)


@command()
def get_polygon_stipple(gl: Core, mask: Any) -> None:
    bits = np.unpackbits(np.array(gl.state.polygon_stipple.rows, "<u4").view(np.uint8), bitorder="little")
    destination_of(gl, *_STIPPLE_IMAGE, mask, "mask").write(bits.reshape(1, 32, 32, 1))


@command(listed=True)
def hint(gl: Core, target: int, mode: int) -> None:
    check_enum("target", target, HINT_FIELDS)
    check_enum("mode", mode, _HINT_MODES)
    gl.update(gl.state.hints, **{HINT_FIELDS[target]: mode})
