"""Where PyOpenGL's arguments are not C's. Each form is a function of the raw commands and then those arguments."""

import functools
import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from .._commands.table import Definition, expand
from .._enums import GL
from .._memory import DTYPES, UNBOUNDED, Array, address_in, as_array, as_memory, read_values
from .raw import Function, Raw
from .reading import counted

FORMS: dict[str, Function] = {}
SYNONYMS = {
    **{f"gl{name}": f"gl{name}d" for name in ("Rotate", "Scale", "Translate")},
    "glLight": "glLightfv",
    **{f"glGet{name}": f"glGet{name}v" for name in ("Boolean", "Integer", "Float", "Double")},
}
SUFFIX_TYPES = {
    **{"b": GL.BYTE, "ub": GL.UNSIGNED_BYTE, "s": GL.SHORT, "us": GL.UNSIGNED_SHORT},
    **{"i": GL.INT, "ui": GL.UNSIGNED_INT, "f": GL.FLOAT, "d": GL.DOUBLE},
}
_COUNTED_NAMES = {
    "glDeleteTextures": ("size", "array"),
    "glDeleteQueries": ("n", "ids"),
    "glDeleteVertexArrays": ("n", "arrays"),
    "glDrawBuffers": ("n", "bufs"),
}


def form(names: str) -> Callable[[Definition], Definition]:
    """For a pattern of several names, the function is told which by a first parameter."""

    def register(function: Definition) -> Definition:
        for name in expand(f"gl{names}"):
            FORMS[name] = functools.partial(function, name) if "{" in names else function
        return function

    return register


def in_order(name: str, names: Sequence[str], arguments: tuple[Any, ...], keywords: dict[str, Any]) -> tuple[Any, ...]:
    """The arguments, followed by those that were given by name."""
    expected = names[len(arguments) : len(arguments) + len(keywords)]
    for keyword in keywords:
        if keyword not in names[len(arguments) :]:
            fault = "was given twice" if keyword in names else f"is not one of {', '.join(names)}"
            raise TypeError(f"{name}: the argument {keyword} {fault}")
    for each in expected:
        if each not in keywords:
            raise TypeError(f"{name}: {each} is missing")
    return (*arguments, *[keywords[each] for each in expected])


@functools.cache
def type_of(name: str) -> int:
    """The type that a name's suffix stands for."""
    return SUFFIX_TYPES.get(name[-2:]) or SUFFIX_TYPES[name[-1]]


@form("RasterPos")
def _raster_pos(raw: Raw, /, *values: Any) -> None:
    given = counted(values[0] if len(values) == 1 else values, (2, 3, 4), "glRasterPos")
    getattr(raw, f"glRasterPos{len(given)}d")(*given)


@form("Material")
def _material(raw: Raw, faces: int, constant: int, *params: Any) -> None:
    raw.glMaterialfv(faces, constant, params[0] if len(params) == 1 else params)


@form("TexParameter")
def _tex_parameter(raw: Raw, target: int, pname: int, parameter: Any) -> None:
    raw.glTexParameterfv(target, pname, parameter)


@form("GetPointerv")
def _get_pointerv(raw: Raw, constant: int, params: Any = None) -> Any:
    return raw.glGetPointerv(constant, params)


def _shaped(name: str, array: Any) -> tuple[Any, tuple[int, ...]]:
    """An array of the name's type with its shape. A VBO object is an offset that has a shape."""
    if address_in(array) is None:
        array = as_array(array, DTYPES[type_of(name)], f"{name}: array")
    if not getattr(array, "shape", None):
        raise TypeError(f"{name}: array must be a sequence of numbers")
    return array, array.shape


@form("{Vertex,TexCoord}Pointer{b,s,i,f,d}")
@form("ColorPointer{b,ub,s,us,i,ui,f,d}")
def _sized_pointer(name: str, raw: Raw, array: Any, /) -> Any:
    array, shape = _shaped(name, array)
    return getattr(raw, name.partition("Pointer")[0] + "Pointer")(shape[-1], type_of(name), 0, array)


@form("{Normal,Index}Pointer{b,s,i,f,d}")
@form("IndexPointer{ub}")
def _unsized_pointer(name: str, raw: Raw, array: Any, /) -> Any:
    return getattr(raw, name.partition("Pointer")[0] + "Pointer")(type_of(name), 0, _shaped(name, array)[0])


@form("EdgeFlagPointerb")
def _edge_flag_pointer(raw: Raw, array: Any, /) -> Any:
    return raw.glEdgeFlagPointer(0, array)


@form("DrawElements{ub,us,ui}")
def _draw_elements(name: str, raw: Raw, mode: int, indices: Any, /) -> Any:
    indices, shape = _shaped(name, indices)
    return raw.glDrawElements(mode, math.prod(shape), type_of(name), indices)


@form("Delete{Textures,VertexArrays,Buffers,Queries,Framebuffers,Renderbuffers}")
@form("{DrawBuffers}")
def _of_counted_array(name: str, raw: Raw, /, *arguments: Any, **keywords: Any) -> None:
    """The count may be left out."""
    count_name, array_name = names = _COUNTED_NAMES.get(name) or ("n", name.removeprefix("glDelete").lower())
    if keywords:
        arguments = in_order(name, names if arguments or count_name in keywords else names[1:], arguments, keywords)
    if not 1 <= len(arguments) <= 2:
        raise TypeError(f"{name} takes {array_name}, with {count_name} before them if need be")
    n, array = (*arguments, None)[:2]
    if array is None or n is None:
        given = n if array is None else array
        array = read_values(given, np.uint32, None, f"{name}: {array_name}") if given is not None else ()
        n = len(array)
    getattr(raw, name)(n, array)


@form("GenQueries")
def _gen_queries(raw: Raw, /, n: Any, ids: Any = None) -> Any:
    """Unlike its kin, PyOpenGL's returns an array even for one name."""
    names = raw.glGenQueries(n, ids)
    return np.atleast_1d(names) if isinstance(names, np.generic) else names


@form("AreTexturesResident")
def _are_textures_resident(raw: Raw, /, *arguments: Any) -> Any:
    if not 1 <= len(arguments) <= 3:
        raise TypeError("glAreTexturesResident takes textures, with n before them and residences after them if need be")
    if len(arguments) == 1 or not np.isscalar(arguments[0]):
        arguments = (len(read_values(arguments[0], np.uint32, None, "glAreTexturesResident: textures")), *arguments)
    raw.glAreTexturesResident(*arguments)
    return np.ones(max(int(arguments[0]), 0), np.uint8)


def byte_count(name: str, data: Any) -> int:
    count = len(as_memory(data, None, f"{name}: data"))
    if count >= UNBOUNDED:
        raise TypeError(f"{name}: data is a bare pointer, so size must be given")
    return count


@form("BufferData")
def _buffer_data(raw: Raw, target: int, size: Any, data: Any = None, usage: Any = None) -> None:
    if usage is None:
        size, data, usage = None, size, data
    raw.glBufferData(target, byte_count("glBufferData", data) if size is None else size, data, usage)


@form("BufferSubData")
def _buffer_sub_data(raw: Raw, target: int, offset: int, size: Any = None, data: Any = None) -> None:
    if data is None and not isinstance(size, (int, np.integer)):
        size, data = None, size
    raw.glBufferSubData(target, offset, byte_count("glBufferSubData", data) if size is None else size, data)


@form("GetBufferPointerv")
def _get_buffer_pointerv(raw: Raw, /, target: int, pname: int, params: Any = None) -> Any:
    return raw.glGetBufferPointerv(target, pname, params)


@form("GetBufferSubData")
def _get_buffer_sub_data(raw: Raw, /, target: int, offset: int, size: int, data: Any = None) -> Any:
    return raw.glGetBufferSubData(target, offset, size, data)


@form("CallLists")
def _call_lists(raw: Raw, /, *arguments: Any, **keywords: Any) -> None:
    if keywords:
        arguments = in_order("glCallLists", ("lists",), arguments, keywords)
    if len(arguments) == 1:
        type = GL.UNSIGNED_BYTE if isinstance(arguments[0], (bytes, bytearray, str)) else GL.UNSIGNED_INT
        names = read_values(arguments[0], DTYPES[type], None, "glCallLists: lists")
        arguments = (len(names), type, names)
    raw.glCallLists(*arguments)


def _control_points(name: str, points: Any, axes: int) -> Array:
    array = as_array(points, DTYPES[GL.FLOAT if name[-1] == "f" else GL.DOUBLE], name + ": points")
    if array.ndim != axes:
        raise ValueError(f"{name}: points must have {axes} axes, not {array.ndim}")
    return array


@form("Map1{f,d}")
def _map1(name: str, raw: Raw, /, *arguments: Any, **keywords: Any) -> None:
    arguments = in_order(name, ("target", "u1", "u2", "points"), arguments, keywords)
    if len(arguments) == 4:
        target, u1, u2, points = arguments
        points = _control_points(name, points, 2)
        arguments = (target, u1, u2, points.shape[1], len(points), points)
    getattr(raw, name)(*arguments)


@form("Map2{f,d}")
def _map2(name: str, raw: Raw, /, *arguments: Any, **keywords: Any) -> None:
    arguments = in_order(name, ("target", "u1", "u2", "v1", "v2", "points"), arguments, keywords)
    if len(arguments) == 6:
        target, u1, u2, v1, v2, points = arguments
        points = _control_points(name, points, 3)
        uorder, vorder, size = points.shape
        arguments = (target, u1, u2, vorder * size, uorder, v1, v2, size, vorder, points)
    getattr(raw, name)(*arguments)
