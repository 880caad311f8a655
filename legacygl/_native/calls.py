"""Calls of the driver's functions by their addresses. Compiled modules use the inline C of calls.pxd instead."""

import ctypes
import functools
from typing import Any

from .native import Memory, address_of

FUNCTION_TYPE = getattr(ctypes, "WINFUNCTYPE", ctypes.CFUNCTYPE)  # OpenGL's calling convention
_TYPES: dict[str, Any] = {
    "i": ctypes.c_int,
    "l": ctypes.c_uint64,
    "f": ctypes.c_float,
    "d": ctypes.c_double,
    "p": ctypes.c_void_p,
    "s": ctypes.c_char_p,
}
# The parameters that `call` knows. A shape is a position in this list.
SHAPES = ("", "i", "ii", "iii", "iiii", "f", "ff", "ffff", "d", "dd", "fi")


@functools.cache
def function_at(address: int, signature: str) -> Any:
    """The signature is a letter for each parameter, and then perhaps a colon and one for the result."""
    parameters, _, result = signature.partition(":")
    return FUNCTION_TYPE(_TYPES.get(result), *(_TYPES[code] for code in parameters))(address)


def call(address: int, shape: int, a: float, b: float, c: float, d: float) -> None:
    values = zip(SHAPES[shape], (a, b, c, d), strict=False)
    function_at(address, SHAPES[shape])(*(int(value) if code == "i" else value for code, value in values))


def set_uniform(address: int, is_matrix: bool, location: int, count: int, values: Memory, at: int) -> None:
    leading = (location, count, False) if is_matrix else (location, count)
    function_at(address, "iiip" if is_matrix else "iip")(*leading, address_of(values, 4 * at))


def point_attribute(address: int, location: int, size: int, type: int, scaled: int, stride: int, offset: int) -> None:
    function_at(address, "iiiiip")(location, size, type, scaled, stride, offset)


def set_attribute(address: int, location: int, x: float, y: float, z: float, w: float) -> None:
    function_at(address, "iffff")(location, x, y, z, w)


def allocate_buffer(address: int, target: int, size: int, usage: int) -> None:
    function_at(address, "ippi")(target, size, None, usage)


def transfer_buffer(address: int, target: int, offset: int, size: int, data: int) -> None:
    function_at(address, "ippp")(target, offset, size, data)


def draw_arrays(address: int, mode: int, first: int, count: int) -> None:
    function_at(address, "iii")(mode, first, count)


def draw_elements(address: int, mode: int, count: int, type: int, offset: int) -> None:
    function_at(address, "iiip")(mode, count, type, offset)
