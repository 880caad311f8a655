"""Textures. A picture's bottom row is where the coordinate t is 0."""

import ctypes
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import moderngl
import numpy as np
from numpy.typing import NDArray
from PIL import Image

from ..._enums import GL
from .raw import call

TEXTURES = Path(__file__).parent / "textures"


def read_picture(file: str) -> NDArray[np.uint8]:
    with Image.open(TEXTURES / file) as image:
        has_alpha = "A" in image.getbands() or "transparency" in image.info
        return np.asarray(image.convert("RGBA" if has_alpha else "RGB"))[::-1]


def sampled(texture: Any, filter: tuple[int, int], repeat: tuple[bool, bool]) -> Any:
    """`filter` is for where it shrinks and where it grows. Along an axis that does not repeat, its edge goes on."""
    texture.filter = filter
    texture.repeat_x, texture.repeat_y = repeat
    return texture


def load_texture(
    ctx: moderngl.Context,
    file: str,
    *smaller_levels: str,
    mipmaps: bool = False,
    filter: tuple[int, int] = (moderngl.LINEAR, moderngl.LINEAR),
    repeat: tuple[bool, bool] = (True, True),
) -> Any:
    pixels = read_picture(file)
    height, width, components = pixels.shape
    texture = ctx.texture((width, height), components, pixels.tobytes())
    if mipmaps or smaller_levels:
        texture.build_mipmaps(0, len(smaller_levels) or 1000)
    for level, smaller in enumerate(smaller_levels, 1):
        texture.write(read_picture(smaller).tobytes(), level=level)
    return sampled(texture, filter, repeat)


def blank_texture(
    ctx: moderngl.Context,
    size: tuple[int, int],
    components: int = 4,
    *,
    dtype: str = "f1",
    filter: tuple[int, int] = (moderngl.LINEAR, moderngl.LINEAR),
    repeat: tuple[bool, bool] = (True, True),
) -> Any:
    zeros = bytes(size[0] * size[1] * components * int(dtype[1]))
    return sampled(ctx.texture(size, components, zeros, dtype=dtype), filter, repeat)


def load_cube_map(ctx: moderngl.Context, *files: str, mipmaps: bool = False) -> Any:
    """The faces are in the order +x, -x, +y, -y, +z, -z. As is usual for cube maps, t is 0 in their top rows."""
    faces = np.stack([read_picture(file)[::-1] for file in files])
    texture: Any = ctx.texture_cube(faces.shape[1:3], faces.shape[3], faces.tobytes())
    if mipmaps:
        texture.build_mipmaps()
    return texture


class RawTexture:
    """One of a kind or a format that moderngl lacks. Each image is a file, or a size if it starts blank."""

    def __init__(
        self, ctx: moderngl.Context, target: int, format: int, images: Mapping[tuple[int, int], str | tuple[int, ...]]
    ) -> None:
        name = (ctypes.c_uint * 1)()
        call(ctx, "glGenTextures", 1, name)
        self.ctx, self.target, self.glo = ctx, target, name[0]
        self.use(0)
        dimensions = {GL.TEXTURE_1D: 1, GL.TEXTURE_3D: 3}.get(target, 2)
        for (face, level), image in images.items():
            texels = self.read(image) if isinstance(image, str) else None
            size = image if texels is None else texels.shape[2::-1]
            layout = (GL.RGBA, GL.FLOAT)
            if format in (GL.DEPTH_COMPONENT24, GL.DEPTH_COMPONENT32F):
                layout = (GL.DEPTH_COMPONENT, GL.FLOAT)
            elif format == GL.DEPTH24_STENCIL8:
                layout = (GL.DEPTH_STENCIL, GL.UNSIGNED_INT_24_8)
            data = ctypes.c_char_p(None if texels is None else texels.tobytes())
            call(ctx, f"glTexImage{dimensions}D", face, level, format, *size[:dimensions], 0, *layout, data)

    @staticmethod
    def read(file: str) -> Any:
        """An array of layers, rows, columns and components."""
        if file.endswith(".npz"):
            return np.load(TEXTURES / file)["texels"]
        with Image.open(TEXTURES / file) as image:
            return np.asarray(image.convert("RGBA"), "f4")[np.newaxis, ::-1] / 255

    def use(self, location: int) -> None:
        call(self.ctx, "glActiveTexture", GL.TEXTURE0 + location)
        call(self.ctx, "glBindTexture", self.target, self.glo)


def with_parameters(texture: Any, target: int, parameters: Mapping[int, Any]) -> Any:
    """Set what moderngl has no attribute for."""
    texture.use(0)
    for name, value in parameters.items():
        values = np.ravel(value).tolist()
        call(texture.ctx, "glTexParameterfv", target, name, (ctypes.c_float * len(values))(*values))
    return texture


def update_mipmaps(texture: Any, target: int = GL.TEXTURE_2D) -> None:
    """Unlike moderngl's build_mipmaps(), it leaves the filters as they are."""
    texture.use(0)
    call(texture.ctx, "glGenerateMipmap", target)
