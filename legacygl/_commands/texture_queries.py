"""Reading back texture images and their descriptions (sections 6.1.3 and 6.1.4)."""

from typing import Any

import numpy as np

from .._core import Core
from .._device import textures
from .._device.textures import Texels
from .._enums import GL
from .._errors import InvalidOperation, bad_enum, check_enum
from .._memory import Array
from .._pixels import conversion
from .._pixels.formats import Pixels, check_format_and_type
from .._pixels.internal_formats import (
    BYTE_STORAGES,
    DEPTH_BASES,
    FLOAT_STORAGES,
    S3TC_FORMATS,
    blank_unused_channels,
    component_type,
    compressed_length,
)
from .._state.textures import DIMENSIONS, Image
from . import texture_levels as levels
from .pixel_buffers import destination_of
from .table import command
from .texture_levels import PROXIES, Level, find_level
from .values import Output

_COMPONENTS = ("RED", "GREEN", "BLUE", "ALPHA", "LUMINANCE", "INTENSITY", "DEPTH")
_SIZE_QUERIES = {getattr(GL, f"TEXTURE_{name}_SIZE"): name for name in (*_COMPONENTS, "STENCIL")}
_TYPE_QUERIES = {getattr(GL, f"TEXTURE_{name}_TYPE_ARB"): name for name in _COMPONENTS}
_NO_IMAGE = Image((0, 0, 0), 1, GL.NONE, GL.NONE)


def _room_for(image: Image, format: int) -> Texels:
    """In a type that loses nothing."""
    shape, floats = image.size[::-1], image.storage in FLOAT_STORAGES
    if format == GL.DEPTH_STENCIL:
        return Texels(format, np.zeros((*shape, 2 if floats else 1), np.uint32))
    if format == GL.DEPTH_COMPONENT:
        return Texels(format, np.zeros((*shape, 1), np.float32 if floats else np.uint32))
    return Texels(GL.RGBA, np.zeros((*shape, 4), np.uint8 if image.storage in BYTE_STORAGES else np.float32))


def _read_back(gl: Core, level: Level, image: Image, format: int) -> Pixels:
    texels = _room_for(image, format)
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


def _converted(stored: Pixels, image: Image, format: int, type: int) -> Array:
    values = stored.array
    if format == GL.DEPTH_STENCIL and type == stored.type:
        return values
    if format == GL.DEPTH_STENCIL:
        depths = conversion.within_range(conversion.depths_of(stored), type)
        return conversion.to_format([depths, conversion.indices_of(stored)], format, type)
    if format not in DEPTH_BASES:
        blank_unused_channels(values, image.base_format)
    if image.storage in FLOAT_STORAGES:
        values = conversion.within_range(values, type)
    return conversion.to_format([values], format, type)


@command()
def get_tex_image(gl: Core, target: int, level: int, format: int, type: int, pixels: Any) -> None:
    place = find_level(gl, target, level, None)
    check_format_and_type(format, type)
    if format in (GL.COLOR_INDEX, GL.STENCIL_INDEX):
        raise bad_enum("format", format)
    image = place.image(gl)
    if image is None:
        return  # an image of no size
    levels.check_suits(image, format)
    if format == GL.DEPTH_STENCIL and image.base_format != format:
        raise InvalidOperation("the texture holds no stencil values")
    size = levels.full_size(place, image)[: max(2, DIMENSIONS[place.target])]
    destination = destination_of(gl, size, format, type, pixels, "pixels")
    destination.write(_converted(_read_back(gl, place, image, format), image, format, type))


@command("GetTexLevelParameter{f,i}v")
def get_tex_level_parameter(gl: Core, target: int, level: int, pname: int, params: Output) -> Any:
    place = find_level(gl, target, level, None, proxies=True)
    found = place.image(gl)
    image = found or _NO_IMAGE
    if pname in _SIZE_QUERIES:
        return params.put(gl.target.bits(found).get(_SIZE_QUERIES[pname], 0))
    if pname in _TYPE_QUERIES:
        return params.put(component_type(image.storage) if _TYPE_QUERIES[pname] in gl.target.bits(found) else GL.NONE)
    if pname == GL.TEXTURE_COMPRESSED_IMAGE_SIZE:
        if image.storage not in S3TC_FORMATS or target in PROXIES:
            raise InvalidOperation("there is no compressed image")
        return params.put(compressed_length(image.storage, image.size))
    answers = {
        **dict(
            zip((GL.TEXTURE_WIDTH, GL.TEXTURE_HEIGHT, GL.TEXTURE_DEPTH), levels.full_size(place, image), strict=True)
        ),
        GL.TEXTURE_BORDER: image.border,
        GL.TEXTURE_INTERNAL_FORMAT: image.internal_format,
        GL.TEXTURE_COMPRESSED: image.storage in S3TC_FORMATS,
        GL.TEXTURE_SAMPLES: image.samples,
        GL.TEXTURE_FIXED_SAMPLE_LOCATIONS: image.fixed_sample_locations,
    }
    check_enum("pname", pname, answers)
    return params.put(answers[pname])
