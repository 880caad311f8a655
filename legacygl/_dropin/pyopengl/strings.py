"""OpenGL._bytes, PyOpenGL's bridge between Python 2 and 3."""

from builtins import bytes  # noqa: UP029 (programs import it from here)
from sys import maxsize

__all__ = [
    "STR_IS_BYTES",
    "STR_IS_UNICODE",
    "_NULL_8_BYTE",
    "as_8_bit",
    "as_str",
    "as_unicode",
    "bytes",
    "integer_types",
    "long",
    "maxsize",
    "unicode",
]

STR_IS_BYTES, STR_IS_UNICODE = False, True
_NULL_8_BYTE = b"\0"
integer_types = (int,)
long = int
unicode = str


def as_8_bit(x: object, encoding: str = "utf-8") -> bytes:
    return x if isinstance(x, bytes) else str(x).encode(encoding)


def as_str(x: object, encoding: str = "utf-8") -> str:
    return x.decode(encoding) if isinstance(x, bytes) else str(x)


def as_unicode(x: object, encoding: str = "utf-8") -> str:
    try:
        return as_str(x, encoding)
    except UnicodeDecodeError:
        return as_str(x, "latin-1")
