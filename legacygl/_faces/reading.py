"""Reads a caller's numbers. Unlike PyOpenGL, it accepts what is harmless, such as a whole float for an int."""

from __future__ import annotations

import ctypes
import operator
from math import ldexp
from typing import Any

import numpy as np

from .._memory import address_in, read_exactly, read_values
from .._native import native

MISSING = object()  # the default of an argument that must be given, so that the error can name it
_ARRAY, _NUMPY_FLOAT, _NUMPY_INTEGER = np.ndarray, np.floating, np.integer
_SIMPLE_C_DATA = ctypes._SimpleCData
_C_ARRAY_TYPE: Any = type(ctypes.Array)
_C_FLOATS = ctypes.c_float, ctypes.c_double
_FURTHEST = 2**62


def _plain(value: Any) -> Any:
    if isinstance(value, _SIMPLE_C_DATA):
        return value.value
    return value.item() if isinstance(value, _ARRAY) and value.size == 1 else value


def number(value: Any, argument: str) -> float:
    if type(value) is float:
        return value
    if native.is_index(value) or native.is_a(value, _NUMPY_FLOAT) or native.is_a(value, _NUMPY_INTEGER):
        return native.as_double(value)
    return other_number(value, argument)


def _check_given(value: Any, argument: str) -> None:
    if value is MISSING:
        raise TypeError(f"{argument} is missing") from None


def other_number(value: Any, argument: str) -> float:
    try:
        # Unlike float(), this takes no text.
        return value + 0.0 if type(value) is int else ldexp(_plain(value), 0)
    except TypeError:
        _check_given(value, argument)
        raise TypeError(f"{argument} must be a number, not {type(value).__name__}") from None
    except (OverflowError, ValueError):
        raise ValueError(f"{argument} is too large") from None


def integer(value: Any, argument: str) -> int:
    """Within 64 bits, which is past every limit."""
    if native.is_a(value, _NUMPY_INTEGER):
        value = native.plain_int(value)
    if native.is_index(value):
        return native.as_index(value)
    try:
        whole = operator.index(value)
    except TypeError:
        whole = _whole(_plain(value), argument)
    return whole if -_FURTHEST <= whole <= _FURTHEST else _FURTHEST if whole > 0 else -_FURTHEST


def _whole(value: Any, argument: str) -> Any:
    if isinstance(value, (int, np.bool_)) or (isinstance(value, (float, np.floating)) and float(value).is_integer()):
        return int(value)
    _check_given(value, argument)
    raise TypeError(f"{argument} must be a whole number, not {value!r:.40}") from None


def wrapped(value: int, bits: int, is_signed: bool) -> int:
    """As C converts, except that a size or count too large for 32 bits stays too large."""
    span = 1
    span <<= bits
    if is_signed and bits == 32 and not -span // 2 <= value < span:
        return span // 2 - 1 if value > 0 else -span // 2
    value &= span - 1
    return value - span if is_signed and value >= span // 2 else value


def vector(value: Any, count: int, dtype: Any, argument: str, exact: bool) -> Any:
    """A list or tuple of the numbers behind a pointer argument. Unless `exact`, there may be more or fewer."""
    if type(value) is _ARRAY and value.dtype.kind in "fiu":
        value = value.ravel().tolist()
    elif type(type(value)) is _C_ARRAY_TYPE and value._type_ in _C_FLOATS and dtype.kind == "f":
        value = value[:]
    elif (type(value) is not tuple and type(value) is not list) or (
        len(value) and type(value[0]) is not float and type(value[0]) is not int and hasattr(value[0], "__len__")
    ):
        if address_in(value) is not None:
            return read_exactly(value, dtype, count, argument).tolist()
        value = read_values(value, dtype, None, argument).tolist()
    if exact and len(value) != count:
        raise ValueError(f"{argument} must hold {count} values, not {len(value)}")
    return value


def counted(value: Any, counts: tuple[int, ...], name: str) -> Any:
    """The values of a short form such as glColor, in a list or tuple."""
    if type(value) is not tuple and type(value) is not list:
        value = read_values(value, np.float64, None, f"{name}: v").tolist()
    if len(value) not in counts:
        raise TypeError(f"{name} takes {' or '.join([str(count) for count in counts])} values, not {len(value)}")
    return value


def rounded(arguments: tuple[Any, ...]) -> list[Any]:
    """PyOpenGL rounds the floats that image commands are given."""
    values = list(arguments)
    for position in range(len(values)):
        value = values[position]
        if (isinstance(value, float) or native.is_a(value, _NUMPY_FLOAT)) and native.isfinite(value):
            values[position] = round(value)
    return values


def check_surplus(surplus: Any, name: str) -> None:
    """PyOpenGL lets extra integers through, and programs rely on that: glColor3f(1, 0, 0, 1)."""
    if not isinstance(surplus, (int, np.integer)):
        raise TypeError(f"{name} was given too many arguments")
