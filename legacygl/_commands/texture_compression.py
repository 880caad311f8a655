"""Images that are given or read back compressed (section 3.8.3 and EXT_texture_compression_s3tc)."""

from typing import Any, NoReturn

import numpy as np

from .. import _extensions
from .._core import Core
from .._device import textures
from .._errors import InvalidEnum, InvalidOperation, InvalidValue, enum_name
from .._memory import Bytes, address_in
from .._pixels.internal_formats import S3TC_FORMATS, compressed_length
from .._pixels.storage import check_sides
from .._state.textures import Image
from . import texture_levels as levels
from .pixel_buffers import bytes_to_pack, bytes_to_unpack
from .table import Action, command
from .texture_levels import Level, find_level
from .values import Output


def _compressible_level(gl: Core, target: int, number: int, format: int, proxies: bool) -> Level:
    if format not in S3TC_FORMATS:
        raise InvalidEnum(f"{enum_name(format)} is not an S3TC format, and legacygl has no other compressed ones")
    gl.device.require(_extensions.S3TC)
    level = find_level(gl, target, number, 2, proxies)
    if level.target not in levels.COMPRESSIBLE:
        raise InvalidEnum(f"a texture of {enum_name(target)} cannot be compressed")
    return level


def _check_length(format: int, size: tuple[int, int], given: int) -> None:
    if given != (length := compressed_length(format, size)):
        raise InvalidValue(f"imageSize is {given}, and {size[0]} x {size[1]} texels of this format take {length} bytes")


def _blocks(gl: Core, data: Any, length: int) -> Bytes:
    blocks = bytes_to_unpack(gl, data, length, 1, "data")
    return blocks.copy() if gl.compiling else blocks


def _store(gl: Core, level: Level, box: tuple[int, ...], blocks: Bytes) -> None:
    texture = level.texture(gl)
    if len(blocks):
        gl.before_changing(texture)
        with gl.device:
            textures.write_blocks(gl.device, texture, level.face, level.number, box, blocks)
        gl.painter.uploaded_bytes += len(blocks)
        levels.after_change(gl, texture, level)


@command(staged=True)
def compressed_tex_image_2d(
    gl: Core, target: int, level: int, internalformat: int, width: int, height: int, border: int,
    imageSize: int, data: Any,
) -> Action | None:  # fmt: skip
    place = _compressible_level(gl, target, level, internalformat, proxies=True)
    image = levels.describe_image(place, internalformat, (width, height), border)
    _check_length(internalformat, (width, height), imageSize)
    if not levels.admit(gl, place, image, levels.size_fault(place, image, gl.device.largest_side(place.target))):
        return None
    given = address_in(data) != 0 or gl.state.unpack.buffer is not None
    return _define, place, image, _blocks(gl, data, imageSize) if given else None


def _define(gl: Core, level: Level, image: Image, blocks: Bytes | None) -> None:
    levels.define(gl, level, image, None)
    if blocks is not None:
        _store(gl, level, (0, 0, *image.size[:2]), blocks)


@command(staged=True)
def compressed_tex_sub_image_2d(
    gl: Core, target: int, level: int, xoffset: int, yoffset: int, width: int, height: int,
    format: int, imageSize: int, data: Any,
) -> Action:  # fmt: skip
    place = _compressible_level(gl, target, level, format, proxies=False)
    check_sides((width, height))
    _check_length(format, (width, height), imageSize)
    return _write, place, (xoffset, yoffset, width, height), format, _blocks(gl, data, imageSize)


def _write(gl: Core, level: Level, box: tuple[int, ...], format: int, blocks: Bytes) -> None:
    image = level.existing_image(gl)
    if format != image.internal_format:
        raise InvalidOperation(f"the image's format is {enum_name(image.internal_format)}, not {enum_name(format)}")
    levels.check_region(image, box[:2], box[2:])
    _store(gl, level, box, blocks)


@command("CompressedTex{,Sub}Image{1,3}D", staged=True)
def compressed_line_or_volume(gl: Core, *arguments: Any) -> NoReturn:
    raise InvalidEnum("legacygl's only compressed formats are S3TC's, and they have two dimensions")


@command()
def get_compressed_tex_image(gl: Core, target: int, level: int, img: Output) -> Any:
    place = find_level(gl, target, level, None)
    image = place.image(gl)
    if image is None or image.storage not in S3TC_FORMATS:
        raise InvalidOperation("the image is not compressed")
    length = compressed_length(image.storage, image.size)
    result = np.zeros(length, np.uint8) if img.value is None and gl.state.pack.buffer is None else img.value
    memory = bytes_to_pack(gl, result, length, 1, "img")
    if length:
        with gl.device:
            textures.read_blocks(gl.device, place.texture(gl), place.face, place.number, memory)
    return result
