"""Texture storage. Legacy formats are held as RGBA, and a swizzle gives them their meaning."""

import functools
import struct
from typing import Any, NamedTuple

from .._enums import GL
from .._memory import Array, Bytes, address_of
from .._state.textures import DIMENSIONS, Image, Parameters, Store, Texture
from . import driver as core
from .device import Device
from .settings import SCRATCH_UNIT

_SWIZZLES = {
    GL.ALPHA: (GL.ZERO, GL.ZERO, GL.ZERO, GL.ALPHA),
    GL.LUMINANCE: (GL.RED, GL.RED, GL.RED, GL.ONE),
    GL.LUMINANCE_ALPHA: (GL.RED, GL.RED, GL.RED, GL.ALPHA),
    GL.INTENSITY: (GL.RED, GL.RED, GL.RED, GL.RED),
    GL.RGB: (GL.RED, GL.GREEN, GL.BLUE, GL.ONE),
}
_DEPTH_SWIZZLES = {
    **_SWIZZLES,
    GL.ALPHA: (GL.ZERO, GL.ZERO, GL.ZERO, GL.RED),
    GL.RED: (GL.RED, GL.ZERO, GL.ZERO, GL.ONE),
}
_WRITERS = {dimensions: f"TexSubImage{dimensions}D" for dimensions in (1, 2, 3)}
_UNSWIZZLED = (GL.RED, GL.GREEN, GL.BLUE, GL.ALPHA)
_TYPES = {"B": GL.UNSIGNED_BYTE, "H": GL.UNSIGNED_SHORT, "I": GL.UNSIGNED_INT, "L": GL.UNSIGNED_INT, "f": GL.FLOAT}
_TYPES["e"] = GL.HALF_FLOAT_ARB
_SIZE_QUERIES = {
    GL.RED: GL.TEXTURE_RED_SIZE,
    GL.GREEN: GL.TEXTURE_GREEN_SIZE,
    GL.BLUE: GL.TEXTURE_BLUE_SIZE,
    GL.ALPHA: GL.TEXTURE_ALPHA_SIZE,
    GL.DEPTH: GL.TEXTURE_DEPTH_SIZE,
    GL.STENCIL: GL.TEXTURE_STENCIL_SIZE,
}


class Texels(NamedTuple):
    """A contiguous array of shape (depth, height, width, components), in a format that core profile reads."""

    format: int
    array: Array

    @property
    def type(self) -> int:
        return transfer_type(self.format, self.array)


def transfer_type(format: int, array: Array) -> int:
    if format == GL.DEPTH_STENCIL:
        return GL.UNSIGNED_INT_24_8 if array.shape[-1] == 1 else GL.FLOAT_32_UNSIGNED_INT_24_8_REV
    return _TYPES[array.dtype.char]


def _format_of(base_format: int) -> tuple[int, int]:
    if base_format == GL.DEPTH_STENCIL:
        return GL.DEPTH_STENCIL, GL.UNSIGNED_INT_24_8
    return (GL.DEPTH_COMPONENT if base_format == GL.DEPTH_COMPONENT else GL.RGBA), GL.UNSIGNED_BYTE


def _edit(device: Device, texture: Texture) -> None:
    store = texture.store
    store.handle = store.handle or device.driver.create("Texture")
    device.bind_texture(SCRATCH_UNIT, store.target, store.handle)


def define(device: Device, texture: Texture, face: int, level: int, image: Image) -> None:
    _edit(device, texture)
    dimensions = DIMENSIONS[texture.target]
    source = (*_format_of(image.base_format), None)
    getattr(device.driver, f"TexImage{dimensions}D")(face, level, image.storage, *image.size[:dimensions], 0, *source)
    device.check_allocation("the texture image")


def define_samples(device: Device, texture: Texture, image: Image) -> int:
    """Return the number of samples that the driver gave."""
    _edit(device, texture)
    driver, target = device.driver, texture.target
    driver.TexImage2DMultisample(target, image.samples, image.storage, *image.size[:2], image.fixed_sample_locations)
    device.check_allocation("the texture image")
    return driver.integer("GetTexLevelParameteriv", target, 0, GL.TEXTURE_SAMPLES)


def write(device: Device, texture: Texture, face: int, level: int, offset: tuple[int, ...], texels: Texels) -> None:
    _edit(device, texture)
    dimensions = DIMENSIONS[texture.target]
    box = offset[:dimensions] + texels.array.shape[2::-1][:dimensions]
    source = (texels.format, texels.type, address_of(texels.array))
    getattr(device.driver, _WRITERS[dimensions])(face, level, *box, *source)


def write_blocks(device: Device, texture: Texture, face: int, level: int, box: tuple[int, ...], blocks: Bytes) -> None:
    _edit(device, texture)
    storage = texture.images[face, level].storage
    device.driver.CompressedTexSubImage2D(face, level, *box, storage, len(blocks), address_of(blocks))


def read_blocks(device: Device, texture: Texture, face: int, level: int, into: Bytes) -> None:
    _edit(device, texture)
    device.driver.GetCompressedTexImage(face, level, address_of(into))


def copy_from_framebuffer(device: Device, texture: Texture, face: int, level: int, *place_and_box: int) -> None:
    _edit(device, texture)
    device.driver.CopyTexSubImage2D(face, level, *place_and_box)


def read(device: Device, texture: Texture, face: int, level: int, into: Texels) -> None:
    _edit(device, texture)
    device.driver.GetTexImage(face, level, into.format, into.type, into.array.ctypes.data)


def generate_mipmaps(device: Device, texture: Texture) -> None:
    _edit(device, texture)
    apply_parameters(device, texture.store)
    device.driver.GenerateMipmap(texture.target)


def prepare_attachment(device: Device, texture: Texture) -> None:
    """The driver judges an attachment by the texture's level range too."""
    _edit(device, texture)
    apply_parameters(device, texture.store)


def _swizzle(parameters: Parameters, base_format: int) -> tuple[int, ...]:
    if base_format not in (GL.DEPTH_COMPONENT, GL.DEPTH_STENCIL):
        return _SWIZZLES.get(base_format, _UNSWIZZLED)
    # A comparison gives a shader one number, which the shader spreads out itself.
    return _DEPTH_SWIZZLES[parameters.depth_mode] if parameters.compare_mode == GL.NONE else _UNSWIZZLED


@functools.lru_cache(maxsize=256)
def driver_parameters(
    target: int, has_anisotropy: bool, parameters: Parameters, base_format: int
) -> frozenset[tuple[str, int, Any]]:
    swizzle = enumerate(_swizzle(parameters, base_format), core.TEXTURE_SWIZZLE_R)
    calls: set[tuple[str, int, Any]] = {("TexParameteri", pname, value) for pname, value in swizzle}
    if target == GL.TEXTURE_2D_MULTISAMPLE:
        return frozenset(calls)
    if target != GL.TEXTURE_RECTANGLE_ARB:
        calls.add(("TexParameteri", GL.TEXTURE_BASE_LEVEL, min(parameters.base_level, 1000)))
        calls.add(("TexParameteri", GL.TEXTURE_MAX_LEVEL, min(parameters.max_level, 1000)))
    if has_anisotropy:
        calls.add(("TexParameterf", GL.TEXTURE_MAX_ANISOTROPY_EXT, parameters.max_anisotropy))
    # With the border wrap mode, the shader clamps the coordinate to complete GL_CLAMP.
    clamp = GL.CLAMP_TO_BORDER if parameters.filters_linearly else GL.CLAMP_TO_EDGE
    integers = (
        (GL.TEXTURE_MIN_FILTER, parameters.min_filter),
        (GL.TEXTURE_MAG_FILTER, parameters.mag_filter),
        (GL.TEXTURE_WRAP_S, clamp if parameters.wrap_s == GL.CLAMP else parameters.wrap_s),
        (GL.TEXTURE_WRAP_T, clamp if parameters.wrap_t == GL.CLAMP else parameters.wrap_t),
        (GL.TEXTURE_WRAP_R, clamp if parameters.wrap_r == GL.CLAMP else parameters.wrap_r),
        (GL.TEXTURE_COMPARE_MODE, parameters.compare_mode),
        (GL.TEXTURE_COMPARE_FUNC, parameters.compare_func),
    )
    return frozenset(("TexParameteri", pname, value) for pname, value in integers) | {
        *calls,
        ("TexParameterf", GL.TEXTURE_MIN_LOD, parameters.min_lod),
        ("TexParameterf", GL.TEXTURE_MAX_LOD, parameters.max_lod),
        ("TexParameterf", GL.TEXTURE_LOD_BIAS, parameters.lod_bias),
        ("TexParameterfv", GL.TEXTURE_BORDER_COLOR, struct.pack("4f", *parameters.border_color)),
    }


def apply_parameters(device: Device, store: Store) -> None:
    """The store is bound to the active unit."""
    applied, wanted, store.applied = store.applied, store.wanted, None
    if applied != wanted:
        kind = (store.target, device.has_anisotropy)
        calls = driver_parameters(*kind, *wanted)
        for function, pname, value in calls - driver_parameters(*kind, *applied) if applied else calls:
            getattr(device.driver, function)(store.target, pname, value)
    store.applied = wanted


def channel_bits(device: Device, image: Image) -> dict[int, int]:
    """How many bits the driver gives each channel of an image's storage."""
    if image.base_format == GL.STENCIL_INDEX:
        return {GL.STENCIL: 8}
    if image.storage not in device.format_bits:
        with device as driver:
            driver.TexImage2D(GL.PROXY_TEXTURE_2D, 0, image.storage, 1, 1, 0, *_format_of(image.base_format), None)
            device.format_bits[image.storage] = {
                channel: driver.integer("GetTexLevelParameteriv", GL.PROXY_TEXTURE_2D, 0, pname)
                for channel, pname in _SIZE_QUERIES.items()
            }
    return device.format_bits[image.storage]
