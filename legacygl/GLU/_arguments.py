"""Reading arguments, in every form that PyOpenGL takes."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.intp]
Callback = Callable[..., Any]


def real(value: Any, name: str) -> float:
    if type(value) is float:
        return value
    number = getattr(value, "value", value)  # ctypes
    try:
        if not isinstance(number, str | bytes):
            return float(number)
    except OverflowError:
        raise ValueError(f"{name} is too large") from None
    except (TypeError, ValueError):
        pass
    raise TypeError(f"{name} must be a number, not {type(value).__name__}")


def whole(value: Any, name: str) -> int:
    """Floats are cut short, because Python 2 programs compute sizes and counts with `/`."""
    if type(value) is int:
        return value
    number = real(value, name)
    try:
        return int(number)
    except (ValueError, OverflowError):
        raise ValueError(f"{name} must be finite, not {number}") from None


def numbers(values: Any, name: str, count: int | None = None) -> Floats:
    """A copy of the values: flat if a count is asked for, and otherwise in the shape that they came in."""
    try:
        if values is None or isinstance(values, str | bytes):
            raise TypeError
        array = np.array(values, dtype=np.float64)
    except (TypeError, ValueError, OverflowError):
        raise TypeError(f"{name} must be a regular array of numbers") from None
    if count is None:
        return array
    if array.size != count:
        raise ValueError(f"{name} must have {count} numbers, not {array.size}")
    return array.ravel()


def optional_callback(function: Any) -> Callback | None:
    if function is None or callable(function):
        return cast(Callback | None, function)
    raise TypeError(f"the callback must be a function or None, not {type(function).__name__}")


def answer(value: float, out: Any) -> float | None:
    """Return a property's value, or store it in the array or ctypes number that the caller gave."""
    if out is None:
        return value
    out = getattr(out, "_obj", out)  # ctypes.byref
    try:
        if hasattr(out, "value"):
            out.value = value
        else:
            out[0] = value
    except (TypeError, ValueError, IndexError, AttributeError):
        raise TypeError("data must be a writable array or a ctypes float") from None
    return None


class Handle:
    """An object that gluNew* makes and gluDelete* ends."""

    _deleted = False


_H = TypeVar("_H", bound=Handle)


def live(handle: Any, kind: type[_H], name: str) -> _H:
    if not isinstance(handle, kind):
        raise TypeError(f"{name} must be a {kind.__name__}, not {type(handle).__name__}")
    if handle._deleted:
        raise ValueError(f"{name} has been deleted")
    return handle
