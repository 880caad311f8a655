"""PyOpenGL's forms of the commands that take or return an image."""

import ctypes
from typing import Any

import numpy as np

from .._commands.table import COMMANDS
from .._enums import GL
from .._errors import GLError
from .._memory import DTYPES, Pointer, as_array, as_memory
from .._pixels.formats import PIXEL_DTYPES, elements_of
from .._pixels.storage import Placement
from .._state.pixel_store import PixelStore
from .dispatch import parameters_of
from .forms import byte_count, form, in_order, type_of
from .raw import Raw
from .reading import rounded

_SUFFIXES = "{b,ub,s,us,i,ui,f}"


def _parameter_names(command: str) -> list[str]:
    return [parameter.name for parameter in parameters_of(COMMANDS[command])]


@form("Tex{,Sub}Image{1,2,3}D")
@form("{DrawPixels}")
def _with_rounded_sizes(name: str, raw: Raw, /, *arguments: Any, **keywords: Any) -> None:
    if keywords:
        arguments = in_order(name, _parameter_names(name), arguments, keywords)
    getattr(raw, name)(*rounded(arguments))


@form("Tex{,Sub}Image{1,2,3}D" + _SUFFIXES)
@form("DrawPixels" + _SUFFIXES)
def _sized_by_array(name: str, raw: Raw, /, *arguments: Any, **keywords: Any) -> None:
    """These leave out the size and the type. The array's first axis is the width, however its memory is laid out."""
    command = name[: name.rindex("D") + 1] if "Tex" in name else "glDrawPixels"
    type, dimensions = type_of(name[len(command) :]), int(command[-2]) if "Tex" in name else 2
    if keywords:
        names = [each for each in _parameter_names(command) if each not in ("width", "height", "depth", "type")]
        arguments = in_order(name, names, arguments, keywords)
    after_size = 2 if command.startswith("glTexImage") else 1
    if len(arguments) <= after_size:
        raise TypeError(f"{name}: the arguments format and pixels are missing")
    *leading, pixels = rounded(arguments)
    pixels = as_array(pixels, DTYPES[type], f"{name}: pixels")
    if pixels.ndim < dimensions:
        raise ValueError(f"{name}: pixels must have at least {dimensions} axes, not {pixels.ndim}")
    getattr(raw, command)(*leading[:-after_size], *pixels.shape[:dimensions], *leading[-after_size:], type, pixels)


@form("CompressedTex{,Sub}Image{1,2,3}D")
def _compressed(name: str, raw: Raw, /, *arguments: Any, **keywords: Any) -> None:
    if keywords:
        names = _parameter_names(name)
        sized = "imageSize" in keywords or len(arguments) + len(keywords) == len(names)
        arguments = in_order(name, [each for each in names if sized or each != "imageSize"], arguments, keywords)
    if len(arguments) == int(name[-2]) * (2 if "Sub" in name else 1) + (4 if "Sub" in name else 5):
        arguments = (*arguments[:-1], byte_count(name, arguments[-1]), arguments[-1])
    getattr(raw, name)(*rounded(arguments))


def _read(raw: Raw, name: str, leading: list[Any], size: list[Any], format: Any, type: Any, as_bytes: bool) -> Any:
    """Into a new, tightly packed array. Like PyOpenGL, this leaves the pack alignment at 1."""
    state = raw.core.state
    store = state.pack = state.pack._replace(alignment=1, swap_bytes=False, lsb_first=False)
    try:
        size = [int(side) for side in size]
        length = Placement(PixelStore(alignment=1), tuple(size), int(format), int(type)).length
    except (GLError, TypeError, ValueError, OverflowError):
        return getattr(raw, name)(*leading, format, type, None)  # which says what is wrong
    memory = np.zeros(length, np.uint8)
    state.pack = PixelStore(alignment=1, buffer=store.buffer)  # with a buffer, an array is an error
    try:
        getattr(raw, name)(*leading, format, type, memory)
    finally:
        state.pack = store
    if type == GL.BITMAP or (type == GL.UNSIGNED_BYTE and as_bytes):
        return memory.tobytes() if as_bytes else memory
    elements = elements_of(format, type)
    return memory.view(PIXEL_DTYPES[type]).reshape(*size, *[elements] * (elements > 1))


def _of_type(array: Any, type: Any, name: str) -> Any:
    """PyOpenGL fills and returns a converted copy of an array that has another type or has gaps."""
    dtype = PIXEL_DTYPES.get(int(type)) if isinstance(type, (int, np.integer)) else None
    if dtype is None or not isinstance(array, (np.ndarray, list, tuple)):
        return array
    if isinstance(array, np.ndarray) and array.dtype == dtype and array.flags.c_contiguous:
        return array
    return as_array(array, dtype, f"{name}: array")


def _type_for(name: str, command: str, type: Any) -> Any:
    if type is None and name == command:
        raise TypeError(f"{name}: the argument type is missing")
    return type_of(name[len(command) :]) if type is None else type


@form("ReadPixels{,b,ub,s,us,i,ui,f,d}")
def _read_pixels(
    name: str, raw: Raw, /, x: Any, y: Any, width: Any, height: Any, format: Any,
    type: Any = None, array: Any = None, outputType: Any = bytes,
) -> Any:  # fmt: skip
    box, type = rounded((x, y, width, height)), _type_for(name, "glReadPixels", type)
    if array is None:
        return _read(raw, "glReadPixels", box, box[2:], format, type, outputType is bytes)
    array = _of_type(array, type, name)
    raw.glReadPixels(*box, format, type, array)
    return array


@form("GetTexImage{,b,ub,s,us,i,ui,f,d}")
def _get_tex_image(
    name: str, raw: Raw, /, target: Any, level: Any, format: Any,
    type: Any = None, array: Any = None, outputType: Any = bytes,
) -> Any:  # fmt: skip
    type = _type_for(name, "glGetTexImage", type)
    if array is not None:
        array = _of_type(array, type, name)
        raw.glGetTexImage(target, level, format, type, array)
        as_bytes = name == "glGetTexImage" and type == GL.UNSIGNED_BYTE and outputType is bytes
        as_bytes = as_bytes and isinstance(array, (np.ndarray, ctypes.Array))
        return as_memory(array, None, "array").tobytes() if as_bytes else array
    sides = (GL.TEXTURE_WIDTH, GL.TEXTURE_HEIGHT, GL.TEXTURE_DEPTH)[
        : {GL.TEXTURE_1D: 1, GL.TEXTURE_2D: 2}.get(int(target), 3)
    ]
    size = [raw.glGetTexLevelParameteriv(target, level, side) for side in sides]
    return _read(raw, "glGetTexImage", [target, level], size, format, type, outputType is bytes)


def _as_pointer(raw: Raw, value: Any) -> Any:
    """A query takes a plain number for no array at all, but an offset into a pixel buffer must get through."""
    is_offset = isinstance(value, (int, np.integer)) and raw.core.state.pack.buffer is not None
    return Pointer(int(value)) if is_offset else value


@form("GetCompressedTexImage")
def _get_compressed_tex_image(raw: Raw, /, target: Any, level: Any, img: Any = None) -> Any:
    result = raw.glGetCompressedTexImage(target, level, _as_pointer(raw, img))
    return img if isinstance(result, Pointer) else result


@form("GetPixelMap{f,ui,us}v")
def _get_pixel_map(name: str, raw: Raw, /, map: Any, values: Any = None) -> Any:
    return getattr(raw, name)(map, _as_pointer(raw, values))


@form("GetPolygonStipple{,ub}")
def _get_polygon_stipple(name: str, raw: Raw, /, mask: Any = None) -> Any:
    if mask is None:
        mask = np.zeros(Placement(raw.core.state.pack, (32, 32), GL.COLOR_INDEX, GL.BITMAP).length, np.uint8)
    raw.glGetPolygonStipple(mask)
    return mask
