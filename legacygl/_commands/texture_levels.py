"""Finding, checking and storing one image of a texture: what the image commands share."""

import functools
import math
from typing import NamedTuple

import numpy as np

from .. import _extensions, _limits
from .._core import Core
from .._device import textures
from .._device.textures import Texels
from .._enums import GL
from .._errors import InvalidEnum, InvalidOperation, InvalidValue, bad_enum, check_range, enum_name
from .._memory import Array
from .._pixels import conversion
from .._pixels.internal_formats import (
    BLOCK_SIDE,
    DEPTH_BASES,
    FLOAT_STORAGES,
    GENERIC_COMPRESSED,
    S3TC_FORMATS,
    TEXTURE_FORMATS,
)
from .._pixels.storage import check_sides
from .._state import groups
from .._state.textures import CUBE_FACES, DIMENSIONS, WITHOUT_MIPMAPS, Image, Texture, last_level
from .framebuffer_objects import rejudge_framebuffers

PROXIES = {
    GL.PROXY_TEXTURE_1D: GL.TEXTURE_1D,
    GL.PROXY_TEXTURE_2D: GL.TEXTURE_2D,
    GL.PROXY_TEXTURE_3D: GL.TEXTURE_3D,
    GL.PROXY_TEXTURE_CUBE_MAP: GL.TEXTURE_CUBE_MAP,
    GL.PROXY_TEXTURE_RECTANGLE_ARB: GL.TEXTURE_RECTANGLE_ARB,
    GL.PROXY_TEXTURE_2D_MULTISAMPLE: GL.TEXTURE_2D_MULTISAMPLE,
}
COMPRESSIBLE = (GL.TEXTURE_2D, GL.TEXTURE_CUBE_MAP)
_OWNERS = {target: target for target in (GL.TEXTURE_1D, GL.TEXTURE_2D, GL.TEXTURE_3D, *WITHOUT_MIPMAPS)}
_OWNERS |= dict.fromkeys(CUBE_FACES, GL.TEXTURE_CUBE_MAP)


class Level(NamedTuple):
    """An image's place in whichever texture is bound when it is used."""

    target: int
    face: int  # the target that the command named
    number: int

    def texture(self, gl: Core) -> Texture:
        return gl.state.bound_textures[gl.state.active_unit][self.target]

    def image(self, gl: Core) -> Image | None:
        images = gl.state.proxies if self.face in PROXIES else self.texture(gl).images
        return images.get((self.face, self.number))

    def existing_image(self, gl: Core) -> Image:
        image = self.image(gl)
        if image is None:
            raise InvalidOperation(f"level {self.number} of the bound texture has no image")
        return image


def find_level(gl: Core, face: int, level: int, dimensions: int | None, proxies: bool = False) -> Level:
    return _find_level(
        face, level, dimensions, proxies, gl.device.largest_side(_OWNERS.get(face) or PROXIES.get(face, 0))
    )


@functools.lru_cache(maxsize=256)
def _find_level(face: int, level: int, dimensions: int | None, proxies: bool, largest_side: int) -> Level:
    target = _OWNERS.get(face) or (PROXIES.get(face) if proxies else None)
    if target is None or dimensions not in (None, DIMENSIONS[target]):
        raise bad_enum("target", face)
    if target == GL.TEXTURE_2D_MULTISAMPLE and (dimensions or not proxies):  # only its description can be asked for
        raise InvalidEnum("the samples of a multisample texture are reached only through a framebuffer object")
    check_range("level", level, 0, last_level(target, largest_side))
    return Level(target, face, level)


def describe_image(level: Level, internal_format: int, size: tuple[int, ...], border: int) -> Image:
    """`size` is as the command gave it: with the border, and with as many values as the image has dimensions."""
    check_range("border", border, 0, 0 if level.target in WITHOUT_MIPMAPS else 1)
    check_sides(size)
    if internal_format not in TEXTURE_FORMATS:
        raise InvalidValue(f"internalformat cannot be {enum_name(internal_format)}")
    base, storage = TEXTURE_FORMATS[internal_format]
    if internal_format in GENERIC_COMPRESSED:  # it is stored plain, and then the base format names it
        internal_format = base
    if storage in S3TC_FORMATS and level.target not in COMPRESSIBLE:
        raise InvalidEnum(f"{enum_name(storage)} is only for two-dimensional textures and cube maps")
    if storage in S3TC_FORMATS and border:
        raise InvalidOperation("a compressed image cannot have a border")
    if base in DEPTH_BASES and level.target == GL.TEXTURE_3D:
        raise InvalidOperation("a three-dimensional texture cannot hold depths")
    return Image((*(side - 2 * border for side in size), 1, 1)[:3], internal_format, base, storage, border)


def size_fault(level: Level, image: Image, largest_side: int) -> str | None:
    largest = largest_side >> level.number
    if min(image.size) < 0:
        return "the image is smaller than its border"
    if max(image.size) > largest:
        return f"a side of {max(image.size)} is past the limit of {largest} for level {level.number}"
    if level.target == GL.TEXTURE_CUBE_MAP and image.size[0] != image.size[1]:
        return "the faces of a cube map must be square"
    if math.prod(image.size) > _limits.PIXELS:
        return f"the image is past the limit of {_limits.PIXELS} texels"
    return None


def admit(gl: Core, level: Level, image: Image, fault: str | None) -> bool:
    """Whether the image is to be stored. A proxy only notes whether it could be, and is never listed."""
    if image.storage in S3TC_FORMATS:
        gl.device.require(_extensions.S3TC)
    if level.face in PROXIES:
        gl.state.proxies[level[1:]] = image
        if fault:
            del gl.state.proxies[level[1:]]
        return False
    if fault:
        raise InvalidValue(fault)
    return True


def check_region(image: Image, offset: tuple[int, ...], size: tuple[int, ...]) -> None:
    for axis, start in enumerate(offset):
        if start < -image.border or start + size[axis] > image.size[axis] + image.border:
            place = f"{'xyz'[axis]}offset {start}"
            raise InvalidValue(f"{size[axis]} texels from {place} do not fit in an image of {image.size[axis]}")
    if image.storage in S3TC_FORMATS:
        for start, length, side in zip(offset, size, image.size, strict=False):
            if start % BLOCK_SIDE or (length % BLOCK_SIDE and start + length != side):
                raise InvalidOperation(f"a compressed image changes in whole blocks of {BLOCK_SIDE} x {BLOCK_SIDE}")


def check_suits(image: Image, format: int) -> None:
    if (format in DEPTH_BASES) != (image.base_format in DEPTH_BASES):
        raise InvalidOperation(
            f"the format {enum_name(format)} does not suit a texture of {enum_name(image.base_format)}"
        )


def borders_of(level: Level, image: Image) -> list[int]:
    return [image.border * (axis < DIMENSIONS[level.target]) for axis in range(3)]


def full_size(level: Level, image: Image) -> tuple[int, ...]:
    return tuple(side + 2 * border for side, border in zip(image.size, borders_of(level, image), strict=True))


def region(offset: list[int] | tuple[int, ...], size: tuple[int, ...]) -> tuple[slice, ...]:
    """From x, y and z to the axes of an array."""
    return tuple(slice(start, start + length) for start, length in zip(offset, size, strict=True))[::-1]


def as_texels(image: Image, arrays: list[Array]) -> Texels:
    """From colours, depths, or depths and stencil values."""
    if arrays[0].shape[-1] == 4:
        return Texels(GL.RGBA, arrays[0] if arrays[0].dtype == np.uint8 else arrays[0].astype(np.float32, copy=False))
    floats = image.storage in FLOAT_STORAGES
    if len(arrays) == 2:
        format, type = GL.DEPTH_STENCIL, GL.FLOAT_32_UNSIGNED_INT_24_8_REV if floats else GL.UNSIGNED_INT_24_8
    else:
        format, type = GL.DEPTH_COMPONENT, GL.FLOAT if floats else GL.UNSIGNED_INT
    return Texels(format, conversion.to_format(arrays, format, type))


def define(gl: Core, level: Level, image: Image, texels: Texels | None) -> None:
    """The texels include the border."""
    texture = level.texture(gl)
    before = texture.images.get(level[1:])
    if texels and len(texture.images) == 1 and before and not (image.border or before.border) and before == image:
        store(gl, level, (0, 0, 0), texels)
        return
    gl.before_changing(texture)
    if image.border and image.base_format not in DEPTH_BASES:
        image = image._replace(framed=np.zeros((*full_size(level, image)[::-1], 4), np.float32))
    reused = before is not None and before[:-1] == image[:-1]
    with gl.device:
        textures.define(gl.device, texture, level.face, level.number, image)
        texture.images[level.face, level.number] = image
        texture.changed()
        if not reused:
            rejudge_framebuffers(gl, texture)
        if texels:
            store(gl, level, tuple(-border for border in borders_of(level, image)), texels)
        else:
            after_change(gl, texture, level)


def _without_border(
    level: Level, image: Image, offset: tuple[int, ...], texels: Array
) -> tuple[tuple[int, ...], Array]:
    if image.framed is not None:
        corner = [start + border for start, border in zip(offset, borders_of(level, image), strict=True)]
        image.framed[region(corner, texels.shape[2::-1])] = conversion.as_floats(texels)
    inner = tuple(max(start, 0) for start in offset)
    skipped = [first - start for first, start in zip(inner, offset, strict=True)]
    room = tuple(max(side - first, 0) for side, first in zip(image.size, inner, strict=True))
    return inner, texels[region(skipped, room)]


def _take_fresh_store(gl: Core, texture: Texture, level: Level, image: Image) -> None:
    """A texture that is filled anew need not wait for the records that use what it held."""
    gl.state.mark(groups.TEXTURES)
    if not gl.objects.exchange_store(texture, image, gl.queue.batch.stores):
        gl.submit()
        gl.objects.release_spares()
    elif not texture.store.handle:
        textures.define(gl.device, texture, level.face, level.number, image)


def store(gl: Core, level: Level, offset: tuple[int, ...], texels: Texels) -> None:
    texture, part = level.texture(gl), texels.array
    image = texture.images[level[1:]]
    if image.border:
        offset, part = _without_border(level, image, offset, part)
    flags = part.flags
    if not (flags.c_contiguous and flags.aligned):
        part = part.copy()
    with gl.device:
        if texture.attached or texture.store in gl.queue.batch.stores:
            whole = part.shape[2::-1] == image.size and level[1:] == (GL.TEXTURE_2D, 0) and len(texture.images) == 1
            if whole and not (texture.attached or image.border):
                _take_fresh_store(gl, texture, level, image)
            else:
                gl.submit()
        if part.size:
            textures.write(gl.device, texture, level.face, level.number, offset, Texels(texels.format, part))
            gl.painter.uploaded_bytes += part.nbytes
        after_change(gl, texture, level)


def after_change(gl: Core, texture: Texture, level: Level) -> None:
    parameters = texture.parameters
    if parameters.generate_mipmap and level.number == parameters.base_level and level.target not in WITHOUT_MIPMAPS:
        generate_mipmaps(gl, texture)


def generate_mipmaps(gl: Core, texture: Texture) -> bool:
    """False if the base level is not whole."""
    base, first = texture.base_image, texture.parameters.base_level
    if base is None or 0 in base.size or not texture.has_levels(base, {first: base.size}):
        return False
    gl.before_changing(texture)
    levels = gl.device.largest_side(texture.target).bit_length()
    with gl.device:
        for number, size in texture.mipmap_chain(base).items():
            for face in texture.faces if first < number < levels else ():
                image, before = base._replace(size=size, framed=None), texture.images.get((face, number))
                if before is None or before[:-1] != image[:-1]:
                    textures.define(gl.device, texture, face, number, image)
                texture.images[face, number] = image
        texture.changed()
        if base.base_format != GL.DEPTH_STENCIL:
            textures.generate_mipmaps(gl.device, texture)
    rejudge_framebuffers(gl, texture)
    return True
