# cython: annotation_typing=True, binding=True
"""Coordinate transformations and clip planes (sections 2.11 and 2.12)."""

from typing import Any

from .. import _limits
from .._core import Core
from .._enums import GL
from .._errors import InvalidValue, check_enum, check_not_negative
from .._state import groups
from .._state.transforms import MatrixStack
from .._state.values import Vector
from .table import command, enums
from .values import Output, Params, clamped

_MODES = enums("MODELVIEW PROJECTION TEXTURE")
_PLANES = range(GL.CLIP_PLANE0, GL.CLIP_PLANE0 + _limits.CLIP_PLANES)
# Drivers promise this much room for the viewport's corner.
_VIEWPORT_BOUND = 32767


def _stack(gl: Core) -> MatrixStack:
    """The one that a command is about to change."""
    stack = gl.transforms.current
    if stack is None or stack.unit >= 0:  # draws look at the flags of the other two stacks themselves
        gl.state.mark(groups.TEXTURE_MATRICES)
        return stack if stack is not None else gl.transforms.textures[gl.state.coordinate_unit()]
    return stack


def to_eye(gl: Core, vector: Vector) -> Vector:
    """A point, or with three values a direction."""
    w = vector[3] if len(vector) == 4 else 0.0
    return gl.transforms.modelview.transform(vector[0], vector[1], vector[2], w)[: len(vector)]


def plane_to_eye(gl: Core, plane: Vector) -> Vector:
    return gl.transforms.modelview.solve(plane)


@command(listed=True)
def matrix_mode(gl: Core, mode: int) -> None:
    check_enum("mode", mode, _MODES)
    gl.transforms.select(mode, gl.state.active_unit)


@command(listed=True)
def push_matrix(gl: Core) -> None:
    _stack(gl).push()


@command(listed=True)
def pop_matrix(gl: Core) -> None:
    _stack(gl).pop()


@command(listed=True)
def load_identity(gl: Core) -> None:
    _stack(gl).load_identity()


@command("LoadMatrix{f,d}", listed=True, length=16)
def load_matrix(gl: Core, m: Params) -> None:
    _stack(gl).load(m.values)


@command("MultMatrix{f,d}", listed=True, length=16)
def mult_matrix(gl: Core, m: Params) -> None:
    _stack(gl).multiply(m.values)


def _transposed(values: Vector) -> Vector:
    return values[0::4] + values[1::4] + values[2::4] + values[3::4]


@command("LoadTransposeMatrix{f,d}", listed=True, length=16)
def load_transpose_matrix(gl: Core, m: Params) -> None:
    _stack(gl).load(_transposed(m.values))


@command("MultTransposeMatrix{f,d}", listed=True, length=16)
def mult_transpose_matrix(gl: Core, m: Params) -> None:
    _stack(gl).multiply(_transposed(m.values))


@command("Translate{f,d}", listed=True)
def translate(gl: Core, x: float, y: float, z: float) -> None:
    _stack(gl).translate(x, y, z)


@command("Scale{f,d}", listed=True)
def scale(gl: Core, x: float, y: float, z: float) -> None:
    _stack(gl).scale(x, y, z)


@command("Rotate{f,d}", listed=True)
def rotate(gl: Core, angle: float, x: float, y: float, z: float) -> None:
    _stack(gl).rotate(angle, x, y, z)


def _extents(*bounds: float) -> Vector:
    extents = tuple(high - low for low, high in zip(bounds[::2], bounds[1::2], strict=True))
    for extent, pair in zip(extents, ("left and right", "bottom and top", "zNear and zFar"), strict=True):
        if extent == 0:
            raise InvalidValue(f"{pair} must differ")
    return extents


@command(listed=True)
def ortho(gl: Core, left: float, right: float, bottom: float, top: float, zNear: float, zFar: float) -> None:
    width, height, depth = _extents(left, right, bottom, top, zNear, zFar)
    shift = (-(right + left) / width, -(top + bottom) / height, -(zFar + zNear) / depth, 1)
    _stack(gl).multiply((2 / width, 0, 0, 0, 0, 2 / height, 0, 0, 0, 0, -2 / depth, 0, *shift))


@command(listed=True)
def frustum(gl: Core, left: float, right: float, bottom: float, top: float, zNear: float, zFar: float) -> None:
    if zNear <= 0 or zFar <= 0:
        raise InvalidValue(f"zNear and zFar must be positive, not {zNear} and {zFar}")
    width, height, depth = _extents(left, right, bottom, top, zNear, zFar)
    skew = ((right + left) / width, (top + bottom) / height, -(zFar + zNear) / depth, -1)
    scales = (2 * zNear / width, 0, 0, 0, 0, 2 * zNear / height, 0, 0)
    _stack(gl).multiply((*scales, *skew, 0, 0, -2 * zFar * zNear / depth, 0))


@command(listed=True)
def viewport(gl: Core, x: int, y: int, width: int, height: int) -> None:
    check_not_negative(width=width, height=height)
    x, y = max(-_VIEWPORT_BOUND - 1, min(x, _VIEWPORT_BOUND)), max(-_VIEWPORT_BOUND - 1, min(y, _VIEWPORT_BOUND))
    gl.update(gl.state.viewport, box=(x, y, min(width, gl.device.max_side), min(height, gl.device.max_side)))


@command(listed=True)
def depth_range(gl: Core, n: float, f: float) -> None:
    gl.update(gl.state.viewport, depth_range=(clamped(n), clamped(f)))


@command(listed=True, length=4)
def clip_plane(gl: Core, plane: int, equation: Params) -> None:
    check_enum("plane", plane, _PLANES)
    gl.state.set(gl.state.transform, "clip_planes", plane_to_eye(gl, equation.values), plane - _PLANES[0])


@command()
def get_clip_plane(gl: Core, plane: int, equation: Output) -> Any:
    check_enum("plane", plane, _PLANES)
    return equation.put(gl.state.transform.clip_planes[plane - _PLANES[0]])
