"""OpenGL.arrays: questions about array-like values, and conversions of them."""

import ctypes
import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from legacygl import GL

__all__ = [
    *("ADT", "ArrayDatatype", "GLbooleanArray", "GLbyteArray", "GLcharArray", "GLclampdArray", "GLclampfArray"),
    *("GLdoubleArray", "GLenumArray", "GLfloatArray", "GLintArray", "GLshortArray", "GLsizeiArray", "GLubyteArray"),
    *("GLuintArray", "GLushortArray", "GL_CONSTANT_TO_ARRAY_TYPE"),
    *("ARRAY_TO_GL_TYPE_MAPPING", "BYTE_SIZES", "GLcharARBArray", "GLfixedArray", "GLfloat16Array"),
]

_DTYPES: dict[int, str] = {
    GL.GL_BYTE: "b",
    GL.GL_UNSIGNED_BYTE: "B",
    GL.GL_SHORT: "h",
    GL.GL_UNSIGNED_SHORT: "H",
    GL.GL_INT: "i",
    GL.GL_UNSIGNED_INT: "I",
    GL.GL_HALF_FLOAT_ARB: "e",
    GL.GL_FLOAT: "f",
    GL.GL_DOUBLE: "d",
}
BYTE_SIZES = {constant: np.dtype(code).itemsize for constant, code in _DTYPES.items()}
ARRAY_TO_GL_TYPE_MAPPING = {code: constant for constant, code in _DTYPES.items()}


def _view(value: Any, dtype: str | None = None) -> NDArray[Any]:
    if isinstance(value, ctypes.c_void_p) and hasattr(value, "data"):  # a VBO answers for its data
        value = value.data
    return np.frombuffer(value, np.uint8) if isinstance(value, bytes) else np.asarray(value, dtype)


class ArrayDatatype:
    typeConstant: int | None = None

    @classmethod
    def _dtype(cls, typeCode: int | None = None) -> str | None:
        return _DTYPES.get(typeCode or cls.typeConstant or 0)

    @classmethod
    def asArray(cls, value: Any, typeCode: int | None = None) -> Any:
        if value is None or isinstance(value, bytes | ctypes.Array | ctypes.c_void_p):
            return value
        return np.ascontiguousarray(value, cls._dtype(typeCode))

    @classmethod
    def zeros(cls, dims: Any, typeCode: int | None = None) -> NDArray[Any]:
        return np.zeros(dims, cls._dtype(typeCode))

    @classmethod
    def dataPointer(cls, value: Any) -> int:
        if value is None or isinstance(value, ctypes.c_void_p):
            return getattr(value, "value", None) or 0
        if isinstance(value, list | tuple):
            raise TypeError("a list has no address: convert it with asArray first, and keep the result")
        return int(_view(value).ctypes.data)

    @classmethod
    def voidDataPointer(cls, value: Any) -> Any:
        """An array goes through as it is: every function takes one, and can then check its length."""
        return cls.asArray(value)

    @classmethod
    def arrayToGLType(cls, value: Any) -> int:
        dtype = _view(value).dtype
        for constant, code in _DTYPES.items():
            if dtype == code:
                return constant
        raise TypeError(f"OpenGL has no type for an array of {dtype}")

    @classmethod
    def dimensions(cls, value: Any) -> tuple[int, ...]:
        return _view(value).shape

    @classmethod
    def arraySize(cls, value: Any, typeCode: int | None = None) -> int:
        return math.prod(cls.dimensions(value))

    @classmethod
    def unitSize(cls, value: Any, typeCode: int | None = None) -> int:
        return cls.dimensions(value)[-1]

    @classmethod
    def arrayByteCount(cls, value: Any) -> int:
        return 0 if value is None else _view(value, cls._dtype() if isinstance(value, list | tuple) else None).nbytes


def _typed(name: str, constant: int) -> type[ArrayDatatype]:
    return type(name, (ArrayDatatype,), {"typeConstant": constant})


ADT = ArrayDatatype
GLbyteArray = GLcharArray = GLcharARBArray = _typed("GLbyteArray", GL.GL_BYTE)
GLubyteArray = GLbooleanArray = _typed("GLubyteArray", GL.GL_UNSIGNED_BYTE)
GLshortArray = _typed("GLshortArray", GL.GL_SHORT)
GLushortArray = _typed("GLushortArray", GL.GL_UNSIGNED_SHORT)
GLintArray = GLsizeiArray = GLfixedArray = _typed("GLintArray", GL.GL_INT)
GLuintArray = GLenumArray = _typed("GLuintArray", GL.GL_UNSIGNED_INT)
GLfloat16Array = _typed("GLfloat16Array", GL.GL_HALF_FLOAT_ARB)
GLfloatArray = GLclampfArray = _typed("GLfloatArray", GL.GL_FLOAT)
GLdoubleArray = GLclampdArray = _typed("GLdoubleArray", GL.GL_DOUBLE)
GL_CONSTANT_TO_ARRAY_TYPE = {kind.typeConstant: kind for kind in ArrayDatatype.__subclasses__()}
