# cython: annotation_typing=True, binding=True
"""The stencil test (section 4.1.5), for each face, and as EXT_stencil_two_side has it."""

from typing import Any

from .._core import Core
from .._enums import GL
from .._errors import check_enum
from .._state.groups import StencilFace
from .fragments import COMPARISONS
from .table import command, enums

_OPERATIONS = enums("KEEP ZERO REPLACE INCR DECR INVERT INCR_WRAP DECR_WRAP")
_SIDES = {GL.FRONT: (0,), GL.BACK: (1,), GL.FRONT_AND_BACK: (0, 1)}
_ACTIVE_SIDES = {GL.FRONT: (0, 1), GL.BACK: (2,)}
_FUNC, _OPS, _MASK = slice(0, 3), slice(3, 6), slice(6, 7)  # of a face's fields
_NEW_TUPLE: Any = tuple.__new__


def _set(gl: Core, sides: tuple[int, ...], part: Any, values: tuple[int, ...]) -> None:
    faces = list(gl.state.stencil.faces)
    for side in sides:
        fields = list(faces[side])
        fields[part] = values
        faces[side] = _NEW_TUPLE(StencilFace, fields)
    gl.state.set(gl.state.stencil, "faces", tuple(faces))


def _active_sides(gl: Core) -> tuple[int, ...]:
    return _ACTIVE_SIDES[gl.state.stencil.active_face]


def _sides(face: int) -> tuple[int, ...]:
    check_enum("face", face, _SIDES)
    return _SIDES[face]


def _operations(fail: int, zfail: int, zpass: int) -> tuple[int, ...]:
    check_enum("fail", fail, _OPERATIONS)
    check_enum("zfail", zfail, _OPERATIONS)
    check_enum("zpass", zpass, _OPERATIONS)
    return fail, zfail, zpass


@command(listed=True)
def stencil_func(gl: Core, func: int, ref: int, mask: int) -> None:
    check_enum("func", func, COMPARISONS)
    _set(gl, _active_sides(gl), _FUNC, (func, ref, mask))


@command(listed=True)
def stencil_func_separate(gl: Core, face: int, func: int, ref: int, mask: int) -> None:
    check_enum("func", func, COMPARISONS)
    _set(gl, _sides(face), _FUNC, (func, ref, mask))


@command(listed=True)
def stencil_op(gl: Core, fail: int, zfail: int, zpass: int) -> None:
    _set(gl, _active_sides(gl), _OPS, _operations(fail, zfail, zpass))


@command(listed=True)
def stencil_op_separate(gl: Core, face: int, sfail: int, dpfail: int, dppass: int) -> None:
    _set(gl, _sides(face), _OPS, _operations(sfail, dpfail, dppass))


@command(listed=True)
def stencil_mask(gl: Core, mask: int) -> None:
    _set(gl, _active_sides(gl), _MASK, (mask,))


@command(listed=True)
def stencil_mask_separate(gl: Core, face: int, mask: int) -> None:
    _set(gl, _sides(face), _MASK, (mask,))


@command(listed=True)
def active_stencil_face_ext(gl: Core, face: int) -> None:
    check_enum("face", face, (GL.FRONT, GL.BACK))
    gl.state.set(gl.state.stencil, "active_face", face)
