"""Memory primitives. Compiled modules use the inline C of native.pxd in their place, with the same results."""

import math
import struct
import threading
from array import array
from collections.abc import Callable
from types import FunctionType, MethodType
from typing import Any, TypeAlias

import numpy as np

from .._memory import DTYPES, Array

# A C pointer when compiled, and a memoryview when not.
Memory: TypeAlias = Any

_READERS = {kind: struct.Struct("=" + dtype.char).unpack_from for kind, dtype in DTYPES.items()}

thread_id = threading.get_ident
sin, cos, sqrt, isfinite = math.sin, math.cos, math.sqrt, math.isfinite
COMPILED = False


def floats_of(values: Array) -> Memory:
    """The caller keeps the flat, contiguous array alive for as long as it uses the result."""
    return values.data


ints_of = bytes_of = floats_of


def copy_floats(target: Memory, at: int, source: Memory, start: int, count: int) -> None:
    target[at : at + count] = source[start : start + count]


def put_vector(target: Memory, at: int, size: int, x: float, y: float, z: float) -> None:
    """Of three values, or of four with a last of 1."""
    target[at], target[at + 1], target[at + 2] = x, y, z
    if size == 4:
        target[at + 3] = 1.0


def put_vertex(target: Memory, at: int, current: Memory, width: int, x: float, y: float, z: float) -> None:
    target[at : at + width] = current[:width]
    target[at], target[at + 1], target[at + 2], target[at + 3] = x, y, z, 1.0


def read_number(data: Memory, offset: int, kind: int) -> float:
    return _READERS[kind](data, offset)[0]  # type: ignore[no-any-return]


def multiply(target: Memory, at: int, left: Memory, left_at: int, right: Memory, right_at: int) -> None:
    """Column-major 4x4 product, rounded to single precision at each step as drivers do. `target` may be either."""
    with np.errstate(all="ignore"):
        terms = np.asarray(right[right_at : right_at + 16]).reshape(4, 4, 1)
        terms = terms * np.asarray(left[left_at : left_at + 16]).reshape(1, 4, 4)
        target[at : at + 16] = (terms[:, 0] + terms[:, 1] + terms[:, 2] + terms[:, 3]).reshape(16).data


def single(value: float) -> float:
    """Rounded to single precision."""
    return array("f", (value,))[0]


def truncated(value: float) -> int:
    return int(value)


def is_small_int(value: object) -> bool:
    return isinstance(value, int) and -(1 << 31) < value < 1 << 31


def is_index(value: object) -> bool:
    return isinstance(value, int) and 0 <= value < 1 << 31


as_index = int


def renamed(method: Any, name: str, room: bytearray) -> Callable[..., Any]:
    """The same bound method under another name. The C twin keeps its definition in `room`, which must outlive it."""
    original = method.__func__
    function = FunctionType(original.__code__, original.__globals__, name, original.__defaults__)
    function.__qualname__ = name
    return MethodType(function, method.__self__)


def check_signals() -> None:
    """Lets Ctrl-C into a long compiled loop. The interpreter does so by itself."""


def bit(position: int) -> int:
    return 1 << position
