"""Reads textures and buffers from the driver. No record may be waiting, but a block may be open."""

import numpy as np

from .._core import Core
from .._device import textures
from .._enums import GL
from .._memory import Array
from .._pixels.internal_formats import BYTE_STORAGES, DEPTH_BASES
from .._state.framebuffers import Framebuffer
from .._state.textures import Image, Texture
from .frames import DEPTH, STENCIL, Picture


def _room_for(image: Image) -> textures.Texels:
    shape = image.size[::-1]
    if image.base_format in DEPTH_BASES:
        dtype = np.uint32 if image.base_format == GL.DEPTH_STENCIL else np.float32
        return textures.Texels(image.base_format, np.zeros((*shape, 1), dtype))
    return textures.Texels(GL.RGBA, np.zeros((*shape, 4), np.uint8 if image.storage in BYTE_STORAGES else np.float32))


def read_texture(core: Core, texture: Texture, name: str, user: str) -> Picture:
    base = texture.base_image or next(iter(texture.images.values()))
    picture = Picture(texture.target, base.base_format, base.storage, {}, {}, name, user)
    picture.parameters = texture.parameters
    with core.device:
        for (face, level), image in sorted(texture.images.items()):
            if 0 not in image.size and image.storage == base.storage and not image.samples:
                texels = _room_for(image)
                textures.read(core.device, texture, face, level, texels)
                picture.sizes[face, level], picture.texels[face, level] = image.size, texels.array
    return picture


def as_picture(pixels: Array) -> Array:
    """A buffer's colours as bytes, or its depths as greys, with the top row first."""
    if pixels.dtype != np.uint8:
        pixels = np.rint(np.clip(np.nan_to_num(pixels), 0, 1) * 255).astype(np.uint8)
    return np.ascontiguousarray(np.broadcast_to(pixels[::-1, :, :3], (*pixels.shape[:2], 3)))


def read_buffer(core: Core, framebuffer: Framebuffer, buffer: int, source: int) -> Array | None:
    """All of it, with the bottom row first, or None if it cannot be read. `source` names it to glReadBuffer."""
    state = core.state
    if framebuffer.name and framebuffer.config.samples:
        return None
    format = {DEPTH: GL.DEPTH_COMPONENT, STENCIL: GL.STENCIL_INDEX}.get(buffer, GL.RGBA)
    saved = state.read_framebuffer, framebuffer.read_buffer
    state.read_framebuffer, framebuffer.read_buffer = framebuffer, source
    try:
        pixels: Array = core.target.read(0, 0, *framebuffer.size, format)[0][0]
        return pixels
    finally:
        state.read_framebuffer, framebuffer.read_buffer = saved
