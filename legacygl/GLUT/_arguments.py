"""Reading GLUT's scalar arguments."""

from typing import Any


def whole(value: Any, name: str) -> int:
    """Take any kind of number, ctypes' too. Python 2 programs compute sizes and delays with `/`."""
    number = getattr(value, "value", value)
    try:
        if not isinstance(number, str | bytes):
            return int(number)
    except (ValueError, OverflowError):
        raise ValueError(f"{name} must be finite, not {value!r}") from None
    except TypeError:
        pass
    raise TypeError(f"{name} must be a number, not {value!r}")


def text(value: Any, name: str) -> str:
    value = getattr(value, "value", value)
    if isinstance(value, str):
        return value
    if not isinstance(value, bytes | bytearray):
        raise TypeError(f"{name} must be str or bytes, not {value!r}")
    try:
        return value.decode()
    except UnicodeDecodeError:
        return value.decode("latin-1")
