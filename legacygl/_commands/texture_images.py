"""Specifying, copying and reading back texture images (sections 3.8.1 to 3.8.3 and 6.1.4)."""

import functools
from typing import Any, NoReturn

import numpy as np

from .._core import Core
from .._device import textures
from .._device.textures import Texels
from .._enums import GL
from .._errors import GLError, InvalidEnum, InvalidOperation, InvalidValue, bad_enum, check_not_negative, enum_name
from .._memory import address_in
from .._pixels import conversion, transfer
from .._pixels.formats import Pixels, check_format_and_type
from .._pixels.internal_formats import COMPONENT_COUNTS, DEPTH_BASES, TEXTURE_FORMATS, blank_unused_channels
from .._pixels.storage import Destination, unpack
from .._state.textures import DIMENSIONS, Image
from . import texture_levels as levels
from .pixel_rectangles import incoming, outgoing
from .table import Action, command
from .texture_levels import PROXIES, Level, find_level
from .texture_objects import bound_texture
from .values import Output

_SIZE_QUERIES = {
    getattr(GL, f"TEXTURE_{name}_SIZE"): name
    for name in ("RED", "GREEN", "BLUE", "ALPHA", "LUMINANCE", "INTENSITY", "DEPTH", "STENCIL")
}
_DRIVER_FORMATS = (GL.RGB, GL.BGR, GL.RGBA, GL.BGRA)


def _check_format(format: int, type: int) -> None:
    check_format_and_type(format, type)
    if format == GL.STENCIL_INDEX:
        raise InvalidOperation("no texture holds stencil values alone")


def _check_suits(image: Image, format: int) -> None:
    if (format in DEPTH_BASES) != (image.base_format in DEPTH_BASES):
        raise InvalidOperation(
            f"the format {enum_name(format)} does not suit a texture of {enum_name(image.base_format)}"
        )


def _texels(gl: Core, image: Image, pixels: Pixels) -> Texels:
    is_plain = pixels.type == GL.UNSIGNED_BYTE and not image.border and not transfer.changes_colors(gl.state)
    if is_plain and pixels.format in _DRIVER_FORMATS:
        return Texels(pixels.format, pixels.array)
    return levels.as_texels(incoming(gl, pixels))


@functools.lru_cache(maxsize=1024)
def _checked_image(
    level: Level, internal: int, size: tuple[int, ...], border: int, format: int, type: int, largest: int
) -> tuple[Image, str | None]:
    image = levels.describe_image(level, internal, size, border)
    _check_format(format, type)
    _check_suits(image, format)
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
    if target in PROXIES:  # never listed
        gl.state.proxies[target, number] = image
        if fault:
            del gl.state.proxies[target, number]
        return None
    if fault:
        raise InvalidValue(fault)
    given = address_in(data) != 0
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


def _check_region(image: Image, offset: tuple[int, ...], size: tuple[int, ...]) -> None:
    for axis, start in enumerate(offset):
        if start < -image.border or start + size[axis] > image.size[axis] + image.border:
            place = f"{'xyz'[axis]}offset {start}"
            raise InvalidValue(f"{size[axis]} texels from {place} do not fit in an image of {image.size[axis]}")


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
            _check_region(level.existing_image(gl), offset, size)
        raise


def _write(gl: Core, level: Level, offset: tuple[int, ...], size: tuple[int, ...], pixels: Pixels) -> None:
    image = level.existing_image(gl)
    _check_region(image, offset, size)
    _check_suits(image, pixels.format)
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


def _copy(gl: Core, level: Level, offset: tuple[int, ...], x: int, y: int, width: int, height: int) -> None:
    state, image = gl.state, level.existing_image(gl)
    source = state.read_framebuffer
    inside = min(x, y) >= 0 and x + width <= source.size[0] and y + height <= source.size[1]
    plain = _source_format(image) == GL.RGBA and not image.border and not transfer.changes_colors(state)
    if inside and plain and DIMENSIONS[level.target] == 2 and not source.name and not source.config.samples:
        gl.submit()
        with gl.device:
            gl.target.bind_for_reading()
            place = (level.face, level.number, *offset[:2])
            textures.copy_from_framebuffer(gl.device, level.texture(gl), *place, x, y, width, height)
        levels.after_change(gl, level.texture(gl), level)
        return
    arrays, right, up = outgoing(gl, x, y, width, height, _source_format(image))
    if arrays[0].size:
        levels.store(gl, level, (offset[0] + right, offset[1] + up, offset[2]), levels.as_texels(arrays))


def _copy_image(
    gl: Core, target: int, number: int, internal: int, x: int, y: int, size: tuple[int, ...], border: int
) -> None:
    level = find_level(gl, target, number, len(size))
    if internal in COMPONENT_COUNTS or internal not in TEXTURE_FORMATS:
        raise bad_enum("internalformat", internal)
    image = levels.describe_image(level, internal, size, border)
    if fault := levels.size_fault(level, image, gl.device.largest_side(level.target)):
        raise InvalidValue(fault)
    gl.target.check_readable(_source_format(image))
    corner, (width, height) = tuple(-each for each in levels.borders_of(level, image)), (*size, 1)[:2]
    if not gl.state.read_framebuffer.name:
        levels.define(gl, level, image, None)
        _copy(gl, level, corner, x, y, width, height)
        return
    # The source may be the very image that is being replaced.
    arrays, right, up = outgoing(gl, x, y, width, height, _source_format(image))
    levels.define(gl, level, image, None)
    if arrays[0].size:
        levels.store(gl, level, (corner[0] + right, corner[1] + up, 0), levels.as_texels(arrays))


def _copy_sub_image(
    gl: Core, target: int, number: int, offset: tuple[int, ...], x: int, y: int, width: int, height: int
) -> None:
    level = find_level(gl, target, number, len(offset))
    gl.target.complete(gl.state.read_framebuffer)
    image = level.existing_image(gl)
    check_not_negative(width=width, height=height)
    _check_region(image, offset, (width, height, 1))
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


@command("CompressedTex{,Sub}Image{1,2,3}D", staged=True)
def compressed_tex_image(gl: Core, *arguments: Any) -> NoReturn:
    raise InvalidEnum("the format is not one of GL_COMPRESSED_TEXTURE_FORMATS, of which legacygl has none")


@command()
def get_compressed_tex_image(gl: Core, target: int, level: int, img: Output) -> NoReturn:
    find_level(gl, target, level, None)
    raise InvalidOperation("the image is not compressed: legacygl stores no image compressed")


@command()
def generate_mipmap(gl: Core, target: int) -> None:
    texture = bound_texture(gl, target)
    if texture.base_image and texture.base_image.base_format == GL.DEPTH_STENCIL:
        raise InvalidOperation("stencil values cannot be filtered")
    if not levels.generate_mipmaps(gl, texture) and target == GL.TEXTURE_CUBE_MAP:
        raise InvalidOperation("the six faces of the cube map are not alike")


def _read_back(gl: Core, level: Level, image: Image, format: int) -> Pixels:
    if format in DEPTH_BASES:
        texels = Texels(format, np.zeros((*image.size[::-1], 1), np.uint32))
    else:
        in_bytes = image.storage in (GL.RGB8, GL.RGBA8)
        texels = Texels(GL.RGBA, np.zeros((*image.size[::-1], 4), np.uint8 if in_bytes else np.float32))
    gl.submit()
    if texels.array.size:
        with gl.device:
            textures.read(gl.device, level.texture(gl), level.face, level.number, texels)
    array, borders = texels.array, levels.borders_of(level, image)
    if image.framed is not None:
        array = image.framed.copy()
        array[levels.region(borders, image.size)] = conversion.as_floats(texels.array)
    elif image.border and array.size:
        array = np.pad(array, [(border, border) for border in borders[::-1]] + [(0, 0)], "edge")
    return Pixels(texels.format, texels.type, array)


@command()
def get_tex_image(gl: Core, target: int, level: int, format: int, type: int, pixels: Any) -> None:
    place = find_level(gl, target, level, None)
    check_format_and_type(format, type)
    if format in (GL.COLOR_INDEX, GL.STENCIL_INDEX):
        raise bad_enum("format", format)
    image = place.image(gl)
    if image is None:
        return  # an image of no size
    _check_suits(image, format)
    if format == GL.DEPTH_STENCIL and image.base_format != format:
        raise InvalidOperation("the texture holds no stencil values")
    size = levels.full_size(place, image)[: max(2, DIMENSIONS[place.target])]
    destination = Destination(gl.state.pack, size, format, type, pixels, "pixels")
    stored = _read_back(gl, place, image, format)
    if stored.format == GL.RGBA:
        blank_unused_channels(stored.array, image.base_format)
    same = format == GL.DEPTH_STENCIL
    destination.write(stored.array if same else conversion.to_format([stored.array], format, type))


@command("GetTexLevelParameter{f,i}v")
def get_tex_level_parameter(gl: Core, target: int, level: int, pname: int, params: Output) -> Any:
    place = find_level(gl, target, level, None, proxies=True)
    image = place.image(gl)
    if pname in _SIZE_QUERIES:
        return params.put(gl.target.bits(image).get(_SIZE_QUERIES[pname], 0))
    if pname == GL.TEXTURE_COMPRESSED_IMAGE_SIZE:
        raise InvalidOperation("the image is not compressed")
    size = levels.full_size(place, image) if image else (0, 0, 0)
    answers = dict(zip((GL.TEXTURE_WIDTH, GL.TEXTURE_HEIGHT, GL.TEXTURE_DEPTH), size, strict=True))
    answers |= {GL.TEXTURE_BORDER: image.border if image else 0, GL.TEXTURE_COMPRESSED: GL.FALSE}
    answers[GL.TEXTURE_INTERNAL_FORMAT] = image.internal_format if image else 1
    if pname not in answers:
        raise bad_enum("pname", pname)
    return params.put(answers[pname])
