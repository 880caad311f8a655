"""Memory and number primitives. Compiled modules use the inline C of native.pxd in their place."""

import math
import operator
import struct
import threading
from array import array
from collections.abc import Callable
from types import FunctionType, MethodType
from typing import Any, TypeAlias

import numpy as np

# A C pointer when compiled, and a memoryview when not.
Memory: TypeAlias = Any

# By the number that OpenGL gives each type.
_READERS = {0x1400 + k: struct.Struct("=" + code).unpack_from for k, code in enumerate("bBhHiIfxxxd")}

thread_id = threading.get_ident
sin, cos, sqrt, isfinite = math.sin, math.cos, math.sqrt, math.isfinite
is_a, as_index, as_double, truncated = isinstance, int, float, int
plain_int = operator.index
COMPILED = False


def floats_of(values: Any) -> Memory:
    """The caller keeps the flat, contiguous array alive for as long as it uses the result."""
    return memoryview(values)


ints_of = doubles_of = floats_of


def bytes_of(values: Any) -> Memory:
    return np.frombuffer(values, np.uint8).data


def address_of(memory: Memory, at: int) -> int:
    """Of a byte."""
    return np.frombuffer(memory, np.uint8).ctypes.data + at


def copy_floats(target: Memory, at: int, source: Memory, start: int, count: int) -> None:
    target[at : at + count] = source[start : start + count]


def copy_bytes(target: Memory, at: int, source: Memory, offset: int, size: int) -> None:
    """To floats or integers from `at` on."""
    target[at:].cast("B")[:size] = source[offset : offset + size]


def same_floats(first: Memory, at: int, second: Memory, start: int, count: int) -> bool:
    """Bit for bit."""
    return bool(first[at : at + count].tobytes() == second[start : start + count].tobytes())


def put_vector(target: Memory, at: int, size: int, x: float, y: float, z: float, w: float) -> None:
    target[at : at + size] = array("f", (x, y, z, w)[:size])


def put_vertex(target: Memory, at: int, current: Memory, width: int, x: float, y: float, z: float, w: float) -> None:
    target[at : at + width] = current[:width]
    target[at], target[at + 1], target[at + 2], target[at + 3] = x, y, z, w


def read_number(data: Memory, offset: int, kind: int) -> float:
    return _READERS[kind](data, offset)[0]  # type: ignore[no-any-return]


def read_index(data: Memory, position: int, size: int) -> int:
    """From unsigned integers of `size` bytes."""
    return struct.unpack_from("=" + " BH I"[size], data, position * size)[0]  # type: ignore[no-any-return]


def is_plain_array(value: Any, dtype: object) -> bool:
    """Whether it is a contiguous numpy array of numbers, which has the very dtype given unless that is None."""
    if type(value) is not np.ndarray or not value.ndim or not value.flags.c_contiguous:
        return False
    return value.dtype.kind in "iuf" and (dtype is None or value.dtype is dtype)


def read_row(value: Any, into: Memory, room: int) -> int:
    """Copy a short numpy row of floats or doubles, and return its length. For anything else return -1."""
    if type(value) is not np.ndarray or value.ndim != 1 or len(value) > room or value.dtype not in ("f", "d"):
        return -1
    into[: len(value)] = array("d", value.tolist())
    return len(value)


def multiply(target: Memory, at: int, left: Memory, left_at: int, right: Memory, right_at: int) -> None:
    """Column-major 4x4 product, rounded to single precision at each step as drivers do. `target` may be either."""
    with np.errstate(all="ignore"):
        terms = np.asarray(right[right_at : right_at + 16]).reshape(4, 4, 1)
        terms = terms * np.asarray(left[left_at : left_at + 16]).reshape(1, 4, 4)
        target[at : at + 16] = (terms[:, 0] + terms[:, 1] + terms[:, 2] + terms[:, 3]).reshape(16).data


def mix(floats: Memory, at: int, start: int, end: int, share: float, count: int) -> None:
    """The values that lie a share of the way from some to others, in single precision."""
    with np.errstate(all="ignore"):
        first, last = np.asarray(floats[start : start + count]), np.asarray(floats[end : end + count])
        floats[at : at + count] = (first + np.float32(share) * (last - first)).data


def single(value: float) -> float:
    """Rounded to single precision."""
    return array("f", (value,))[0]


def divided(dividend: float, divisor: float) -> float:
    """As C divides, by zero too."""
    return dividend / divisor if divisor else dividend * math.copysign(math.inf, divisor)


def floor(value: float) -> float:
    return float(math.floor(value)) if math.isfinite(value) else value


def is_index(value: object) -> bool:
    return isinstance(value, int) and 0 <= value < 1 << 31


def call_with(function: Callable[..., Any], arguments: list[Any]) -> Any:
    return function(*arguments)


def renamed(method: Any, name: str, doc: str, room: bytearray) -> Callable[..., Any]:
    """The same bound method under another name. The C twin keeps its definition in `room`, which must outlive it."""
    original = method.__func__
    function = FunctionType(original.__code__, original.__globals__, name, original.__defaults__)
    function.__qualname__, function.__doc__ = name, doc
    return MethodType(function, method.__self__)


def check_signals() -> None:
    """Lets Ctrl-C into a long compiled loop. The interpreter does so by itself."""


def bit(position: int) -> int:
    return 1 << position


def blend(first: int, second: int) -> int:
    """One hash from two."""
    return hash((first, second))


def bytes_from(doubles: Memory, count: int) -> bytes:
    return bytes(doubles[:count])


def call_with_few(function: Callable[..., Any], count: int, first: Any, a: Any, b: Any, c: Any, d: Any) -> Any:
    """With `first` and `count` of the others."""
    return function(first, *(a, b, c, d)[:count])


def digest_of(value: object) -> int:
    """A hash, which may tell 1 from 1.0."""
    return hash(value)
