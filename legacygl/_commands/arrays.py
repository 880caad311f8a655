"""Vertex array pointers (section 2.8). They are client state: never listed, and harmless within a block."""

import ctypes
import re
import sys
from typing import Any

import numpy as np

from .. import _limits
from .._core import Core
from .._enums import GL
from .._errors import InvalidValue, bad_enum, check_enum, check_not_negative
from .._memory import DTYPES, NOTHING, Bytes, as_memory, converted, offset_in
from .._state.buffers import Buffer
from .._state.client import ARRAY_SLOTS, ArrayPointer
from .table import command, enums
from .values import Output

_SIGNED_TYPES = enums("SHORT INT FLOAT DOUBLE")
_COLOR_TYPES = frozenset(DTYPES)
_NORMAL_TYPES = _SIGNED_TYPES | {GL.BYTE}
_INDEX_TYPES = _SIGNED_TYPES | {GL.UNSIGNED_BYTE}
_FOG_TYPES = enums("FLOAT DOUBLE")
_INTERLEAVED = {
    getattr(GL, name): name
    for name in """V2F V3F C4UB_V2F C4UB_V3F C3F_V3F N3F_V3F C4F_N3F_V3F T2F_V3F T4F_V4F T2F_C4UB_V3F T2F_C3F_V3F
        T2F_N3F_V3F T2F_C4F_N3F_V3F T4F_C4F_N3F_V4F""".split()  # noqa: SIM905
}
_INTERLEAVED_ARRAYS = {"V": GL.VERTEX_ARRAY, "C": GL.COLOR_ARRAY, "N": GL.NORMAL_ARRAY, "T": GL.TEXTURE_COORD_ARRAY}
# How the constants of each array begin.
ARRAY_PREFIXES = ("VERTEX", "COLOR", "NORMAL", "SECONDARY_COLOR", "FOG_COORD", "EDGE_FLAG", "INDEX", "TEXTURE_COORD")
_POINTER_QUERIES = {getattr(GL, f"{name}_ARRAY_POINTER"): getattr(GL, f"{name}_ARRAY") for name in ARRAY_PREFIXES}


def buffer_offset(value: Any, argument: str) -> int:
    offset = offset_in(value)
    if offset is None:
        raise TypeError(f"{argument} must be an offset while a buffer object is bound, not a {type(value).__name__}")
    if offset < 0:
        raise ValueError(f"{argument} must not be a negative offset")
    return min(offset, sys.maxsize >> 1)


def _locate(gl: Core, pointer: Any) -> tuple[Bytes, Buffer | None, int]:
    """The memory or the bound buffer, and the offset into it."""
    buffer = gl.state.arrays.bindings[GL.ARRAY_BUFFER]
    if buffer or isinstance(pointer, int):
        return NOTHING, buffer, 0 if pointer is None else buffer_offset(pointer, "pointer")
    memory = as_memory(pointer, None, "pointer")
    return memory, None, 0 if len(memory) else offset_in(pointer) or 0


def _set_pointer(gl: Core, array: int, size: int, type: int, types: frozenset[int], stride: int, pointer: Any) -> Any:
    return set_pointer(gl, gl.state.arrays.slot_of(array), size, type, types, stride, pointer, False)


def set_pointer(
    gl: Core, key: int, size: int, type: int, types: frozenset[int], stride: int, pointer: Any, normalized: bool
) -> Any:
    if type not in types or stride < 0:
        check_enum("type", type, types)
        check_not_negative(stride=stride)
    arrays, pointer = gl.state.arrays, converted(pointer, DTYPES[type], "pointer")
    memory, buffer, offset = _locate(gl, pointer)
    gl.forget_arrays()
    arrays.pointers[key] = ArrayPointer(size, type, stride, memory, buffer, offset, pointer, normalized)
    return pointer


def check_size(size: int, least: int, most: int = 4) -> None:
    if not least <= size <= most:
        raise InvalidValue(f"size must be {least if least == most else f'from {least} to {most}'}, not {size}")


@command(in_block=True)
def vertex_pointer(gl: Core, size: int, type: int, stride: int, pointer: Any) -> Any:
    check_size(size, 2)
    return _set_pointer(gl, GL.VERTEX_ARRAY, size, type, _SIGNED_TYPES, stride, pointer)


@command(in_block=True)
def color_pointer(gl: Core, size: int, type: int, stride: int, pointer: Any) -> Any:
    check_size(size, 3)
    return _set_pointer(gl, GL.COLOR_ARRAY, size, type, _COLOR_TYPES, stride, pointer)


@command(in_block=True)
def secondary_color_pointer(gl: Core, size: int, type: int, stride: int, pointer: Any) -> Any:
    check_size(size, 3, 3)
    return _set_pointer(gl, GL.SECONDARY_COLOR_ARRAY, size, type, _COLOR_TYPES, stride, pointer)


@command(in_block=True)
def tex_coord_pointer(gl: Core, size: int, type: int, stride: int, pointer: Any) -> Any:
    check_size(size, 1)
    return _set_pointer(gl, GL.TEXTURE_COORD_ARRAY, size, type, _SIGNED_TYPES, stride, pointer)


@command(in_block=True)
def normal_pointer(gl: Core, type: int, stride: int, pointer: Any) -> Any:
    return _set_pointer(gl, GL.NORMAL_ARRAY, 3, type, _NORMAL_TYPES, stride, pointer)


@command(in_block=True)
def fog_coord_pointer(gl: Core, type: int, stride: int, pointer: Any) -> Any:
    return _set_pointer(gl, GL.FOG_COORD_ARRAY, 1, type, _FOG_TYPES, stride, pointer)


@command(in_block=True)
def index_pointer(gl: Core, type: int, stride: int, pointer: Any) -> Any:
    return _set_pointer(gl, GL.INDEX_ARRAY, 1, type, _INDEX_TYPES, stride, pointer)


@command(in_block=True)
def edge_flag_pointer(gl: Core, stride: int, pointer: Any) -> Any:
    if isinstance(pointer, np.ndarray) and pointer.dtype == bool:
        pointer = pointer.view(np.uint8)  # which keeps it live
    return _set_pointer(gl, GL.EDGE_FLAG_ARRAY, 1, GL.UNSIGNED_BYTE, _COLOR_TYPES, stride, pointer)


# The extension's commands also take a count of elements, which is only a hint.
@command(in_block=True)
def vertex_pointer_ext(gl: Core, size: int, type: int, stride: int, count: int, pointer: Any) -> Any:
    check_not_negative(count=count)
    return vertex_pointer(gl, size, type, stride, pointer)


@command(in_block=True)
def color_pointer_ext(gl: Core, size: int, type: int, stride: int, count: int, pointer: Any) -> Any:
    check_not_negative(count=count)
    return color_pointer(gl, size, type, stride, pointer)


@command(in_block=True)
def tex_coord_pointer_ext(gl: Core, size: int, type: int, stride: int, count: int, pointer: Any) -> Any:
    check_not_negative(count=count)
    return tex_coord_pointer(gl, size, type, stride, pointer)


@command(in_block=True)
def normal_pointer_ext(gl: Core, type: int, stride: int, count: int, pointer: Any) -> Any:
    check_not_negative(count=count)
    return normal_pointer(gl, type, stride, pointer)


@command(in_block=True)
def index_pointer_ext(gl: Core, type: int, stride: int, count: int, pointer: Any) -> Any:
    check_not_negative(count=count)
    return index_pointer(gl, type, stride, pointer)


@command(in_block=True)
def edge_flag_pointer_ext(gl: Core, stride: int, count: int, pointer: Any) -> Any:
    check_not_negative(count=count)
    return edge_flag_pointer(gl, stride, pointer)


def switch_array(gl: Core, array: int, on: bool) -> None:
    if array not in ARRAY_SLOTS:
        raise bad_enum("array", array)
    switch_slot(gl, gl.state.arrays.slot_of(array), on)


def switch_slot(gl: Core, slot: int, on: bool) -> None:
    arrays = gl.state.arrays
    if (slot in arrays.enabled) != on:
        gl.forget_arrays()
        arrays.enabled ^= {slot}


@command(in_block=True)
def enable_client_state(gl: Core, array: int) -> None:
    switch_array(gl, array, True)


@command(in_block=True)
def disable_client_state(gl: Core, array: int) -> None:
    switch_array(gl, array, False)


@command(in_block=True)
def client_active_texture(gl: Core, texture: int) -> None:
    check_enum("texture", texture, range(GL.TEXTURE0, GL.TEXTURE0 + _limits.TEXTURE_UNITS))
    gl.state.arrays.active_unit = texture - GL.TEXTURE0


@command(in_block=True)
def interleaved_arrays(gl: Core, format: int, stride: int, pointer: Any) -> Any:
    check_not_negative(stride=stride)
    check_enum("format", format, _INTERLEAVED)
    # Floats of any precision become single; anything else is taken to be laid out already.
    is_raw = isinstance(pointer, np.ndarray) and pointer.dtype.kind != "f"
    pointer = converted(pointer, None if is_raw else np.float32, "pointer")
    memory, buffer, start = _locate(gl, pointer)
    parts = [
        (_INTERLEAVED_ARRAYS[letter], int(size), kind)
        for letter, size, kind in re.findall(r"(\w)(\d)(F|UB)", _INTERLEAVED[format])
    ]
    lengths = [size * (4 if kind == "F" else 1) for _, size, kind in parts]
    for array in ARRAY_SLOTS:
        switch_array(gl, array, any(array == part[0] for part in parts))
    gl.forget_arrays()
    for position, (array, size, kind) in enumerate(parts):
        offset, type = sum(lengths[:position]), GL.FLOAT if kind == "F" else GL.UNSIGNED_BYTE
        place = (stride or sum(lengths), memory, buffer, start + offset, None if offset else pointer)
        gl.state.arrays.pointers[gl.state.arrays.slot_of(array)] = ArrayPointer(size, type, *place)
    return pointer


def put_pointer(pointer: ArrayPointer, output: Output) -> Any:
    """Returns the array itself where the pointer came from one, as PyOpenGL does."""
    address = pointer.offset + (pointer.memory.ctypes.data if len(pointer.memory) else 0)
    output.put_address(address)
    return pointer.given if offset_in(pointer.given) is None else ctypes.c_void_p(address)


@command()
def get_pointerv(gl: Core, pname: int, params: Output) -> Any:
    state = gl.state
    if pname in _POINTER_QUERIES:
        return put_pointer(state.arrays.pointers[state.arrays.slot_of(_POINTER_QUERIES[pname])], params)
    check_enum("pname", pname, (GL.SELECTION_BUFFER_POINTER, GL.FEEDBACK_BUFFER_POINTER))
    values = (state.selection if pname == GL.SELECTION_BUFFER_POINTER else state.feedback).values
    params.put_address(0 if values is None else values.ctypes.data)
    return ctypes.c_void_p() if values is None else values
