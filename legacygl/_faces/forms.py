"""Where PyOpenGL's arguments are not C's. Each form is a function of the raw commands and then those arguments."""

import functools
import math
from collections.abc import Callable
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
    **{f"gl{name}": f"gl{name}fv" for name in ("Light", "TexParameter")},
    **{f"glGet{name}": f"glGet{name}v" for name in ("Boolean", "Integer", "Float", "Double")},
}
SUFFIX_TYPES = {
    **{"b": GL.BYTE, "ub": GL.UNSIGNED_BYTE, "s": GL.SHORT, "us": GL.UNSIGNED_SHORT},
    **{"i": GL.INT, "ui": GL.UNSIGNED_INT, "f": GL.FLOAT, "d": GL.DOUBLE},
}


def form(names: str) -> Callable[[Definition], Definition]:
    """For a pattern of several names, the function is told which by a first parameter."""

    def register(function: Definition) -> Definition:
        for name in expand(f"gl{names}"):
            FORMS[name] = functools.partial(function, name) if "{" in names else function
        return function

    return register


@functools.cache
def type_of(name: str) -> int:
    """The type that a name's suffix stands for."""
    return SUFFIX_TYPES.get(name[-2:]) or SUFFIX_TYPES[name[-1]]


@form("RasterPos")
def _raster_pos(raw: Raw, /, *values: Any) -> None:
    given = counted(values[0] if len(values) == 1 else values, (2, 3, 4), "glRasterPos")
    getattr(raw, f"glRasterPos{len(given)}d")(*given)


@form("Material")
def _material(raw: Raw, face: int, pname: int, /, *params: Any) -> None:
    raw.glMaterialfv(face, pname, params[0] if len(params) == 1 else params)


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


@form("Delete{Textures,Buffers,Queries,Framebuffers,Renderbuffers}")
def _delete(name: str, raw: Raw, n: Any, names: Any = None, /) -> None:
    if names is None:
        names = read_values(n, np.uint32, None, f"{name}: names") if n is not None else ()
        n = len(names)
    getattr(raw, name)(n, names)


@form("GenQueries")
def _gen_queries(raw: Raw, n: Any, ids: Any = None, /) -> Any:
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


def _byte_count(name: str, data: Any) -> int:
    count = len(as_memory(data, None, f"{name}: data"))
    if count >= UNBOUNDED:
        raise TypeError(f"{name}: data is a bare pointer, so size must be given")
    return count


@form("BufferData")
def _buffer_data(raw: Raw, target: int, size: Any, data: Any = None, usage: Any = None) -> None:
    if usage is None:
        size, data, usage = None, size, data
    raw.glBufferData(target, _byte_count("glBufferData", data) if size is None else size, data, usage)


@form("BufferSubData")
def _buffer_sub_data(raw: Raw, target: int, offset: int, size: Any = None, data: Any = None) -> None:
    if data is None and not isinstance(size, (int, np.integer)):
        size, data = None, size
    raw.glBufferSubData(target, offset, _byte_count("glBufferSubData", data) if size is None else size, data)


@form("CallLists")
def _call_lists(raw: Raw, /, *arguments: Any) -> None:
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
def _map1(name: str, raw: Raw, /, *arguments: Any) -> None:
    if len(arguments) == 4:
        target, u1, u2, points = arguments
        points = _control_points(name, points, 2)
        arguments = (target, u1, u2, points.shape[1], len(points), points)
    getattr(raw, name)(*arguments)


@form("Map2{f,d}")
def _map2(name: str, raw: Raw, /, *arguments: Any) -> None:
    if len(arguments) == 6:
        target, u1, u2, v1, v2, points = arguments
        points = _control_points(name, points, 3)
        uorder, vorder, size = points.shape
        arguments = (target, u1, u2, vorder * size, uorder, v1, v2, size, vorder, points)
    getattr(raw, name)(*arguments)
