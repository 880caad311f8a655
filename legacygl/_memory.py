"""Turns whatever a caller passes for a C pointer into bounded numpy memory."""

import ctypes
import mmap
import sys
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from ._enums import GL
from ._native import native

Array = NDArray[Any]
Bytes = NDArray[np.uint8]

DTYPES: dict[int, np.dtype[Any]] = {
    GL.BYTE: np.dtype("i1"),
    GL.UNSIGNED_BYTE: np.dtype("u1"),
    GL.SHORT: np.dtype("i2"),
    GL.UNSIGNED_SHORT: np.dtype("u2"),
    GL.INT: np.dtype("i4"),
    GL.UNSIGNED_INT: np.dtype("u4"),
    GL.FLOAT: np.dtype("f4"),
    GL.DOUBLE: np.dtype("f8"),
}
_ARRAY, _BYTE, _FROM_BUFFER = np.ndarray, DTYPES[GL.UNSIGNED_BYTE], np.frombuffer
NOTHING: Bytes = np.zeros(0, np.uint8)

UNBOUNDED = min(1 << 40, sys.maxsize >> 1)
_Unbounded = ctypes.c_ubyte * UNBOUNDED
# No system maps the lowest addresses: such a pointer is a buffer offset given while no buffer was bound.
_LOWEST_ADDRESS = 1 << 16
_POINTER_TYPES = (ctypes.c_void_p, ctypes.c_char_p, ctypes._Pointer, type(ctypes.byref(ctypes.c_int())))
_RAW_MEMORY = (bytes, bytearray, memoryview, mmap.mmap, ctypes.Array, ctypes.Structure, ctypes._SimpleCData)


class Pointer:
    """An address that came from C. Only its caller knows how much memory lies behind it."""

    __slots__ = ("address",)

    def __init__(self, address: int | None) -> None:
        self.address = address or 0


def address_in(value: Any) -> int | None:
    """The address or buffer offset that a pointer-like value holds; None if the value is data."""
    if value is None:
        return 0
    if type(value) is _ARRAY or type(value) is bytes:
        return None
    if isinstance(value, Pointer):
        return value.address
    value = getattr(value, "_as_parameter_", value)
    if isinstance(value, _POINTER_TYPES):
        return ctypes.cast(value, ctypes.c_void_p).value or 0
    return None


def address_of(array: Array) -> int:
    """Of a contiguous array."""
    return native.address_of(native.bytes_of(array), 0)


def offset_in(value: Any) -> int | None:
    """As `address_in`, where a plain integer counts as an offset too."""
    if value is None:
        return 0
    return int(value) if isinstance(value, (int, np.integer)) else address_in(value)


def _bytes_of(buffer: Any) -> Bytes:
    return _FROM_BUFFER(buffer, _BYTE)


def _memory_behind(pointer: Any, address: int) -> Bytes:
    if address < _LOWEST_ADDRESS:
        return NOTHING
    owner = getattr(pointer, "_obj", None)  # what ctypes.byref refers to
    if isinstance(owner, (ctypes.Array, ctypes.Structure)) or (owner is not None and owner._b_needsfree_):
        return _bytes_of(owner)[address - ctypes.addressof(owner) :]
    source = getattr(pointer, "_arr", None)  # what numpy's data_as refers to
    if isinstance(source, np.ndarray) and source.flags.c_contiguous:
        return source.reshape(-1).view(np.uint8)
    return _bytes_of(_Unbounded.from_address(address))


def as_array(value: Any, dtype: DTypeLike | None, argument: str) -> Array:
    """Numbers as a contiguous array, which is the caller's own if it needs no conversion."""
    if native.is_plain_array(value, dtype):
        return value  # type: ignore[no-any-return]
    try:
        array = np.asarray(value)
        if array.dtype.kind == "O":
            array = np.array([getattr(item, "value", item) + 0 for item in array.flat], float).reshape(array.shape)
    except (TypeError, ValueError, OverflowError):
        raise TypeError(f"{argument} must be numbers in rows of one length, not this {type(value).__name__}") from None
    if array.dtype.kind == "V" and array.dtype.itemsize and not array.dtype.hasobject:
        return np.ascontiguousarray(array)
    if array.dtype.kind not in "biuf":
        raise TypeError(f"{argument} must hold numbers, not {array.dtype.name} values")
    if dtype is None:
        dtype = array.dtype if hasattr(value, "__array__") or hasattr(value, "typecode") else _list_type(array)
    if array.dtype == dtype:
        return np.ascontiguousarray(array)
    with np.errstate(all="ignore"):
        return np.ascontiguousarray(array, dtype)


def _list_type(array: Array) -> DTypeLike:
    return np.float32 if array.dtype.kind == "f" else np.int32


def as_memory(value: Any, dtype: DTypeLike | None, argument: str) -> Bytes:
    """The bytes behind a value. Arrays and sequences are converted to `dtype`; bytes and ctypes data are raw."""
    if type(value) is bytes or native.is_plain_array(value, dtype):
        return _bytes_of(value)
    if not isinstance(value, np.ndarray):
        address = address_in(value)
        if address is not None:
            return _memory_behind(value, address)
        if isinstance(value, str):
            try:
                value = value.encode("latin-1")
            except UnicodeError:
                raise ValueError(f"{argument} is text with characters that are not single bytes") from None
        if isinstance(value, memoryview) and not value.c_contiguous:
            value = value.tobytes()
        if isinstance(value, _RAW_MEMORY):
            return _bytes_of(value)
    return as_array(value, dtype, argument).reshape(-1).view(np.uint8)


def converted(value: Any, dtype: DTypeLike | None, argument: str) -> Any:
    """Arrays and sequences as an array of `dtype`; pointers, offsets and raw memory as they are."""
    if value is None or native.is_plain_array(value, dtype):
        return value
    if not isinstance(value, np.ndarray) and (isinstance(value, (str, *_RAW_MEMORY)) or offset_in(value) is not None):
        return value
    return as_array(value, dtype, argument)


def read_values(value: Any, dtype: DTypeLike, count: int | None, argument: str) -> Array:
    """Up to `count` values, or all that there are."""
    if native.is_plain_array(value, dtype):
        flat: Array = value.ravel()
        return flat if count is None or count >= len(flat) else flat[:count]
    dtype = np.dtype(dtype)
    if isinstance(value, (ctypes.Array, ctypes._SimpleCData)) and address_in(value) is None:
        typed = np.asarray(value)
        value = value if typed.dtype.kind == "S" else typed
    memory = as_memory(value, dtype, argument)
    if count is None and len(memory) >= UNBOUNDED:
        raise TypeError(f"{argument} is a bare pointer, so its length must be given")
    available = len(memory) // dtype.itemsize
    return memory[: (available if count is None else min(count, available)) * dtype.itemsize].view(dtype)


def read_exactly(value: Any, dtype: DTypeLike, count: int, argument: str) -> Array:
    values = read_values(value, dtype, count, argument)
    if len(values) < count:
        raise ValueError(f"{argument} holds {len(values)} values, and {count} are needed")
    return values


def writable_memory(value: Any, size: int, argument: str) -> Bytes:
    """The first `size` bytes of memory that the caller wants filled."""
    if isinstance(value, np.ndarray) and not value.flags.c_contiguous:
        raise ValueError(f"{argument} must be contiguous to be written to")
    if isinstance(value, (list, tuple, str, int, float)):
        raise TypeError(f"{argument} must be an array that can be written to, not a {type(value).__name__}")
    memory = as_memory(value, None, argument)
    if not memory.flags.writeable:
        raise ValueError(f"{argument} is read-only")
    if len(memory) < size:
        raise ValueError(f"{argument} has room for {len(memory)} bytes, and {size} are needed")
    return memory[:size]


def normalization(dtype: np.dtype[Any]) -> tuple[float, float]:
    """The scale and bias that map a type's range to [0, 1] or [-1, 1] (table 2.9)."""
    if dtype.kind == "f":
        return 1.0, 0.0
    step = 1 / (2 ** (8 * dtype.itemsize) - 1)
    return (2 * step, step) if dtype.kind == "i" else (step, 0.0)
