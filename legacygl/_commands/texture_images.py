"""Specifying and copying texture images (sections 3.8.1 and 3.8.2)."""

import functools
from typing import Any

import numpy as np

from .._core import Core
from .._device import textures
from .._device.textures import Texels
from .._enums import GL
from .._errors import GLError, InvalidEnum, InvalidOperation, bad_enum, check_not_negative, enum_name
from .._memory import address_in
from .._pixels import transfer
from .._pixels.formats import FLOAT_TYPES, Pixels, check_format_and_type
from .._pixels.internal_formats import (
    COMPONENT_COUNTS,
    DEPTH_BASES,
    FLOAT_STORAGES,
    S3TC_FORMATS,
    TEXTURE_FORMATS,
)
from .._pixels.storage import unpack
from .._state.textures import DIMENSIONS, WITHOUT_MIPMAPS, Image
from . import texture_levels as levels
from .pixel_rectangles import incoming, outgoing
from .table import Action, command
from .texture_levels import Level, find_level
from .texture_objects import bound_texture

_DRIVER_FORMATS = (GL.RGBA, GL.RGB, GL.BGRA, GL.BGR, GL.RED, GL.RG)


def _check_format(format: int, type: int) -> None:
    check_format_and_type(format, type)
    if format == GL.STENCIL_INDEX:
        raise InvalidOperation("no texture holds stencil values alone")


def _clamps(image: Image) -> bool:
    return image.storage not in FLOAT_STORAGES


def _texels(gl: Core, image: Image, pixels: Pixels) -> Texels:
    as_given = pixels.type == GL.UNSIGNED_BYTE or (pixels.type in FLOAT_TYPES and not _clamps(image))
    if as_given and pixels.format in _DRIVER_FORMATS and not image.border and not transfer.changes_colors(gl.state):
        return Texels(pixels.format, pixels.array)
    return levels.as_texels(image, incoming(gl, pixels, _clamps(image)))


@functools.lru_cache(maxsize=1024)
def _checked_image(
    level: Level, internal: int, size: tuple[int, ...], border: int, format: int, type: int, largest: int
) -> tuple[Image, str | None]:
    image = levels.describe_image(level, internal, size, border)
    _check_format(format, type)
    levels.check_suits(image, format)
    return image, levels.size_fault(level, image, largest)


def _define(gl: Core, level: Level, image: Image, pixels: Pixels | None) -> None:
    levels.define(gl, level, image, _texels(gl, image, pixels) if pixels else None)


def _tex_image(
    gl: Core,
    target: int,
    number: int,
    internal: int,
    size: tuple[int, ...],
    border: int,
    format: int,
    type: int,
    data: Any,
) -> Action | None:
    level = find_level(gl, target, number, len(size), proxies=True)
    image, fault = _checked_image(level, internal, size, border, format, type, gl.device.largest_side(level.target))
    if not levels.admit(gl, level, image, fault):
        return None
    given = address_in(data) != 0 or gl.state.unpack.buffer is not None
    pixels = unpack(gl.state.unpack, size, format, type, data, "pixels", gl.compiling) if given else None
    return _define, level, image, pixels


@command(staged=True)
def tex_image_1d(
    gl: Core, target: int, level: int, internalformat: int, width: int, border: int, format: int, type: int, pixels: Any
) -> Action | None:
    return _tex_image(gl, target, level, internalformat, (width,), border, format, type, pixels)


@command(staged=True)
def tex_image_2d(
    gl: Core, target: int, level: int, internalformat: int, width: int, height: int,
    border: int, format: int, type: int, pixels: Any,
) -> Action | None:  # fmt: skip
    return _tex_image(gl, target, level, internalformat, (width, height), border, format, type, pixels)


@command("TexImage3D{,EXT}", staged=True)
def tex_image_3d(
    gl: Core, target: int, level: int, internalformat: int, width: int, height: int, depth: int,
    border: int, format: int, type: int, pixels: Any,
) -> Action | None:  # fmt: skip
    return _tex_image(gl, target, level, internalformat, (width, height, depth), border, format, type, pixels)


def _tex_sub_image(
    gl: Core,
    target: int,
    number: int,
    offset: tuple[int, ...],
    size: tuple[int, ...],
    format: int,
    type: int,
    data: Any,
) -> Action:
    level = find_level(gl, target, number, len(size))
    _check_format(format, type)
    try:
        return _write, level, offset, size, unpack(gl.state.unpack, size, format, type, data, "pixels", gl.compiling)
    except (GLError, TypeError, ValueError):
        if not gl.compiling:  # a region that does not fit explains more than the length of its data does
            levels.check_region(level.existing_image(gl), offset, size)
        raise


def _write(gl: Core, level: Level, offset: tuple[int, ...], size: tuple[int, ...], pixels: Pixels) -> None:
    image = level.existing_image(gl)
    levels.check_region(image, offset, size)
    levels.check_suits(image, pixels.format)
    levels.store(gl, level, (*offset, 0, 0)[:3], _texels(gl, image, pixels))


@command(staged=True)
def tex_sub_image_1d(
    gl: Core, target: int, level: int, xoffset: int, width: int, format: int, type: int, pixels: Any
) -> Action:
    return _tex_sub_image(gl, target, level, (xoffset,), (width,), format, type, pixels)


@command(staged=True)
def tex_sub_image_2d(
    gl: Core, target: int, level: int, xoffset: int, yoffset: int, width: int, height: int,
    format: int, type: int, pixels: Any,
) -> Action:  # fmt: skip
    return _tex_sub_image(gl, target, level, (xoffset, yoffset), (width, height), format, type, pixels)


@command(staged=True)
def tex_sub_image_3d(
    gl: Core, target: int, level: int, xoffset: int, yoffset: int, zoffset: int, width: int, height: int, depth: int,
    format: int, type: int, pixels: Any,
) -> Action:  # fmt: skip
    return _tex_sub_image(gl, target, level, (xoffset, yoffset, zoffset), (width, height, depth), format, type, pixels)


def _source_format(image: Image) -> int:
    return image.base_format if image.base_format in DEPTH_BASES else GL.RGBA


def _read_source(gl: Core, image: Image, x: int, y: int, width: int, height: int) -> tuple[Texels, int, int]:
    """The part of a rectangle that lies in the framebuffer, and its offset in the rectangle."""
    arrays, right, up = outgoing(gl, x, y, width, height, _source_format(image), _clamps(image))
    if image.storage not in S3TC_FORMATS or not arrays[0].size:
        return levels.as_texels(image, arrays), right, up
    # Only whole blocks can be stored. What lies outside the framebuffer is undefined, so it may be anything.
    _, rows, columns, _ = arrays[0].shape
    margins = ((0, 0), (up, height - up - rows), (right, width - right - columns), (0, 0))
    return levels.as_texels(image, [np.pad(arrays[0], margins, "edge")]), 0, 0


def _copy(gl: Core, level: Level, offset: tuple[int, ...], x: int, y: int, width: int, height: int) -> None:
    state, image = gl.state, level.existing_image(gl)
    source = state.read_framebuffer
    inside = min(x, y) >= 0 and x + width <= source.size[0] and y + height <= source.size[1]
    plain = _source_format(image) == GL.RGBA and not image.border and not transfer.changes_colors(state)
    flat = DIMENSIONS[level.target] == 2 and image.storage not in S3TC_FORMATS
    if inside and plain and flat and not source.name and not source.config.samples:
        gl.submit()
        with gl.device:
            gl.target.bind_for_reading()
            place = (level.face, level.number, *offset[:2])
            textures.copy_from_framebuffer(gl.device, level.texture(gl), *place, x, y, width, height)
        levels.after_change(gl, level.texture(gl), level)
        return
    texels, right, up = _read_source(gl, image, x, y, width, height)
    if texels.array.size:
        levels.store(gl, level, (offset[0] + right, offset[1] + up, offset[2]), texels)


def _copy_image(
    gl: Core, target: int, number: int, internal: int, x: int, y: int, size: tuple[int, ...], border: int
) -> None:
    level = find_level(gl, target, number, len(size))
    if internal in COMPONENT_COUNTS or internal not in TEXTURE_FORMATS:
        raise bad_enum("internalformat", internal)
    image = levels.describe_image(level, internal, size, border)
    levels.admit(gl, level, image, levels.size_fault(level, image, gl.device.largest_side(level.target)))
    gl.target.check_readable(_source_format(image))
    corner, (width, height) = tuple(-each for each in levels.borders_of(level, image)), (*size, 1)[:2]
    if not gl.state.read_framebuffer.name:
        levels.define(gl, level, image, None)
        _copy(gl, level, corner, x, y, width, height)
        return
    # The source may be the very image that is being replaced.
    texels, right, up = _read_source(gl, image, x, y, width, height)
    levels.define(gl, level, image, None)
    if texels.array.size:
        levels.store(gl, level, (corner[0] + right, corner[1] + up, 0), texels)


def _copy_sub_image(
    gl: Core, target: int, number: int, offset: tuple[int, ...], x: int, y: int, width: int, height: int
) -> None:
    level = find_level(gl, target, number, len(offset))
    gl.target.complete(gl.state.read_framebuffer)
    image = level.existing_image(gl)
    check_not_negative(width=width, height=height)
    levels.check_region(image, offset, (width, height, 1))
    gl.target.check_readable(_source_format(image))
    _copy(gl, level, (*offset, 0, 0)[:3], x, y, width, height)


@command(listed=True)
def copy_tex_image_1d(
    gl: Core, target: int, level: int, internalformat: int, x: int, y: int, width: int, border: int
) -> None:
    _copy_image(gl, target, level, internalformat, x, y, (width,), border)


@command(listed=True)
def copy_tex_image_2d(
    gl: Core, target: int, level: int, internalformat: int, x: int, y: int, width: int, height: int, border: int
) -> None:
    _copy_image(gl, target, level, internalformat, x, y, (width, height), border)


@command(listed=True)
def copy_tex_sub_image_1d(gl: Core, target: int, level: int, xoffset: int, x: int, y: int, width: int) -> None:
    _copy_sub_image(gl, target, level, (xoffset,), x, y, width, 1)


@command(listed=True)
def copy_tex_sub_image_2d(
    gl: Core, target: int, level: int, xoffset: int, yoffset: int, x: int, y: int, width: int, height: int
) -> None:
    _copy_sub_image(gl, target, level, (xoffset, yoffset), x, y, width, height)


@command(listed=True)
def copy_tex_sub_image_3d(
    gl: Core, target: int, level: int, xoffset: int, yoffset: int, zoffset: int, x: int, y: int, width: int, height: int
) -> None:
    _copy_sub_image(gl, target, level, (xoffset, yoffset, zoffset), x, y, width, height)


@command()
def generate_mipmap(gl: Core, target: int) -> None:
    texture = bound_texture(gl, target)
    if target in WITHOUT_MIPMAPS:
        raise InvalidEnum(f"a texture of {enum_name(target)} has no mipmaps")
    if texture.base_image and texture.base_image.base_format == GL.DEPTH_STENCIL:
        raise InvalidOperation("stencil values cannot be filtered")
    if not levels.generate_mipmaps(gl, texture) and target == GL.TEXTURE_CUBE_MAP:
        raise InvalidOperation("the six faces of the cube map are not alike")
