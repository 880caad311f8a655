"""PyOpenGL's forms of the commands that take or return an image."""

from typing import Any

import numpy as np

from .._enums import GL
from .._errors import GLError
from .._memory import DTYPES, as_array, as_memory
from .._pixels.formats import PIXEL_DTYPES, elements_of
from .._pixels.storage import Placement
from .._state.pixel_store import PixelStore
from .forms import form, type_of
from .raw import Raw
from .reading import rounded

_SUFFIXES = "{b,ub,s,us,i,ui,f}"


@form("Tex{,Sub}Image{1,2,3}D")
@form("{DrawPixels}")
def _with_rounded_sizes(name: str, raw: Raw, /, *arguments: Any) -> None:
    getattr(raw, name)(*rounded(arguments))


@form("Tex{,Sub}Image{1,2,3}D" + _SUFFIXES)
@form("DrawPixels" + _SUFFIXES)
def _sized_by_array(name: str, raw: Raw, /, *arguments: Any) -> None:
    """These leave out the size and the type. The array's first axis is the width, however its memory is laid out."""
    command = name[: name.rindex("D") + 1] if "Tex" in name else "glDrawPixels"
    type, dimensions = type_of(name[len(command) :]), int(command[-2]) if "Tex" in name else 2
    after_size = 2 if command.startswith("glTexImage") else 1
    if len(arguments) <= after_size:
        raise TypeError(f"{name}: the arguments format and pixels are missing")
    *leading, pixels = rounded(arguments)
    pixels = as_array(pixels, DTYPES[type], f"{name}: pixels")
    if pixels.ndim < dimensions:
        raise ValueError(f"{name}: pixels must have at least {dimensions} axes, not {pixels.ndim}")
    getattr(raw, command)(*leading[:-after_size], *pixels.shape[:dimensions], *leading[-after_size:], type, pixels)


@form("CompressedTex{,Sub}Image{1,2,3}D")
def _compressed(name: str, raw: Raw, /, *arguments: Any) -> None:
    if len(arguments) == int(name[-2]) * (2 if "Sub" in name else 1) + (4 if "Sub" in name else 5):
        arguments = (*arguments[:-1], len(as_memory(arguments[-1], None, f"{name}: data")), arguments[-1])
    getattr(raw, name)(*arguments)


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
    state.pack = PixelStore(alignment=1)
    try:
        getattr(raw, name)(*leading, format, type, memory)
    finally:
        state.pack = store
    if type == GL.BITMAP or (type == GL.UNSIGNED_BYTE and as_bytes):
        return memory.tobytes() if as_bytes else memory
    elements = elements_of(format, type)
    return memory.view(PIXEL_DTYPES[type]).reshape(*size, *[elements] * (elements > 1))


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
    raw.glReadPixels(*box, format, type, array)
    return array


@form("GetTexImage{,b,ub,s,us,i,ui,f,d}")
def _get_tex_image(
    name: str, raw: Raw, /, target: Any, level: Any, format: Any,
    type: Any = None, array: Any = None, outputType: Any = bytes,
) -> Any:  # fmt: skip
    type = _type_for(name, "glGetTexImage", type)
    if array is not None:
        raw.glGetTexImage(target, level, format, type, array)
        return array
    sides = (GL.TEXTURE_WIDTH, GL.TEXTURE_HEIGHT, GL.TEXTURE_DEPTH)[
        : {GL.TEXTURE_1D: 1, GL.TEXTURE_2D: 2}.get(int(target), 3)
    ]
    size = [raw.glGetTexLevelParameteriv(target, level, side) for side in sides]
    return _read(raw, "glGetTexImage", [target, level], size, format, type, outputType is bytes)


@form("GetPolygonStipple{,ub}")
def _get_polygon_stipple(name: str, raw: Raw, mask: Any = None, /) -> Any:
    if mask is None:
        mask = np.zeros(Placement(raw.core.state.pack, (32, 32), GL.COLOR_INDEX, GL.BITMAP).length, np.uint8)
    raw.glGetPolygonStipple(mask)
    return mask
