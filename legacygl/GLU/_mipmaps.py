"""Scaling images, and building a texture's levels from one."""

from typing import Any

import numpy as np

from legacygl import GL
from legacygl.GLU import _constants as c
from legacygl.GLU._arguments import whole
from legacygl.GLU._drawing import tight_pixels
from legacygl.GLU._images import INDEX_FORMATS, Layout, check_pixels, format_error, pack
from legacygl.GLU._resampling import halved, resized

__all__ = [
    "gluBuild1DMipmapLevels",
    "gluBuild1DMipmaps",
    "gluBuild2DMipmapLevels",
    "gluBuild2DMipmaps",
    "gluBuild3DMipmapLevels",
    "gluBuild3DMipmaps",
    "gluScaleImage",
]

_SIDES = ("width", "height", "depth")


def gluScaleImage(
    format: int, wIn: int, hIn: int, typeIn: int, dataIn: Any, wOut: int, hOut: int, typeOut: int, dataOut: Any
) -> int:
    format, typeIn, typeOut = whole(format, "format"), whole(typeIn, "typeIn"), whole(typeOut, "typeOut")
    old, new = (1, whole(hIn, "hIn"), whole(wIn, "wIn")), (1, whole(hOut, "hOut"), whole(wOut, "wOut"))
    if 0 in old + new:
        return 0
    if min(old + new) < 0:
        return int(c.GLU_INVALID_VALUE)
    if error := format_error(format, typeIn) or format_error(format, typeOut):
        return error
    check_pixels(old, "wIn and hIn")
    check_pixels(new, "wOut and hOut")
    source, target = Layout("UNPACK", old, format, typeIn), Layout("PACK", new, format, typeOut)
    memory = target.destination(dataOut, "dataOut")
    gain = 1 if format in INDEX_FORMATS else _full_scale(target.plain_dtype) / _full_scale(source.plain_dtype)
    target.write(resized(source.read(dataIn, "dataIn"), new, target.plain_dtype, blend=True, gain=gain), memory)
    return 0


def _full_scale(dtype: np.dtype[Any]) -> float:
    return 1.0 if dtype.kind == "f" else float(np.iinfo(dtype).max)


def gluBuild1DMipmaps(target: int, internalFormat: int, width: int, format: int, type: int, data: Any) -> int:
    return _build(target, internalFormat, (width,), format, type, None, data)


def gluBuild2DMipmaps(
    target: int, internalFormat: int, width: int, height: int, format: int, type: int, data: Any
) -> int:
    return _build(target, internalFormat, (width, height), format, type, None, data)


def gluBuild3DMipmaps(
    target: int, internalFormat: int, width: int, height: int, depth: int, format: int, type: int, data: Any
) -> int:
    return _build(target, internalFormat, (width, height, depth), format, type, None, data)


def gluBuild1DMipmapLevels(
    target: int, internalFormat: int, width: int, format: int, type: int, level: int, base: int, max: int, data: Any
) -> int:
    return _build(target, internalFormat, (width,), format, type, (level, base, max), data)


def gluBuild2DMipmapLevels(
    target: int, internalFormat: int, width: int, height: int,
    format: int, type: int, level: int, base: int, max: int, data: Any,
) -> int:  # fmt: skip
    return _build(target, internalFormat, (width, height), format, type, (level, base, max), data)


def gluBuild3DMipmapLevels(
    target: int, internalFormat: int, width: int, height: int, depth: int,
    format: int, type: int, level: int, base: int, max: int, data: Any,
) -> int:  # fmt: skip
    return _build(target, internalFormat, (width, height, depth), format, type, (level, base, max), data)


def _build(
    target: int,
    internal_format: int,
    size: tuple[int, ...],
    format: int,
    type: int,
    levels: tuple[int, int, int] | None,
    data: Any,
) -> int:
    """`levels` has the level of the image given, and the first and last to load. None means all, from level 0."""
    target, format, type = whole(target, "target"), whole(format, "format"), whole(type, "type")
    size = tuple(whole(side, name) for side, name in zip(size, _SIDES, strict=False))
    if error := int(c.GLU_INVALID_ENUM) if format == GL.GL_STENCIL_INDEX else format_error(format, type):
        return error
    if min(size) < 1:
        return int(c.GLU_INVALID_VALUE)
    check_pixels(size, " and ".join(_SIDES[: len(size)]))
    if levels is None:
        largest = _largest_side(target, len(size))
        fitted = tuple(_nearest_power_of_two(side) for side in size)
        while max(fitted) > largest:
            fitted = tuple(max(side // 2, 1) for side in fitted)
        level, first, last = 0, 0, max(fitted).bit_length() - 1
    else:
        fitted = size
        level, first, last = whole(levels[0], "level"), whole(levels[1], "base"), whole(levels[2], "max")
        smallest = level + max(size).bit_length() - 1
        if any(side & (side - 1) for side in size) or first < 0 or not level <= first <= last <= smallest:
            return int(c.GLU_INVALID_VALUE)

    image = Layout("UNPACK", _shape(size), format, type, volume=len(size) == 3).read(data, "data")
    if fitted != size:
        image = resized(image, _shape(fitted), image.dtype, blend=len(size) != 2)
    load: Any = (GL.glTexImage1D, GL.glTexImage2D, GL.glTexImage3D)[len(size) - 1]
    with tight_pixels():
        for number in range(level, last + 1):
            if number > level:
                image = halved(image)
            if number >= first:
                elements, element_type = pack(image, type)
                sides = image.shape[2::-1][: len(size)]
                load(target, number, internal_format, *sides, 0, format, element_type, elements)
    return 0


def _shape(size: tuple[int, ...]) -> tuple[int, int, int]:
    width, height, depth = (*size, 1, 1)[:3]
    return depth, height, width


def _nearest_power_of_two(side: int) -> int:
    below = 1 << (side.bit_length() - 1)
    return below * 2 if 2 * side >= 3 * below else below


def _largest_side(target: int, dimensions: int) -> int:
    if GL.GL_TEXTURE_CUBE_MAP_POSITIVE_X <= target <= GL.GL_TEXTURE_CUBE_MAP_NEGATIVE_Z:
        return int(GL.glGetIntegerv(GL.GL_MAX_CUBE_MAP_TEXTURE_SIZE))
    return int(GL.glGetIntegerv(GL.GL_MAX_3D_TEXTURE_SIZE if dimensions == 3 else GL.GL_MAX_TEXTURE_SIZE))
