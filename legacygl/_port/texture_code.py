"""A port's textures: their files, and the code that loads them."""

import hashlib
import io
import struct
from typing import Any

import numpy as np
from PIL import Image

from .._device import driver as core
from .._device.textures import driver_parameters
from .._enums import GL
from .._memory import Array
from .._pixels.internal_formats import (
    BYTE_STORAGES,
    DEPTH_BASES,
    FLOAT_STORAGES,
    S3TC_FORMATS,
    SRGB_STORAGES,
    blank_unused_channels,
)
from .._state.textures import CUBE_FACES, DIMENSIONS, Parameters
from . import code
from .code import Node, call, constant, text
from .frames import Binding, Picture
from .meshes import npz
from .names import Fresh

_CTX = text("ctx")
_SWIZZLES = range(core.TEXTURE_SWIZZLE_R, core.TEXTURE_SWIZZLE_R + 4)
_WRAPS = (GL.TEXTURE_WRAP_S, GL.TEXTURE_WRAP_T, GL.TEXTURE_WRAP_R)
_FILTERS = (GL.TEXTURE_MIN_FILTER, GL.TEXTURE_MAG_FILTER)
_BORDER = GL.TEXTURE_BORDER_COLOR
_SIDES = dict(zip(CUBE_FACES, ("_right", "_left", "_top", "_bottom", "_front", "_back"), strict=True))
_FLOAT_TYPES = {GL.RGB16F_ARB: "f2", GL.RGBA16F_ARB: "f2", GL.RGB32F_ARB: "f4", GL.RGBA32F_ARB: "f4"}
_LOADED_AS = {"filter": (constant(GL.LINEAR),) * 2, "repeat": (True, True), "mipmaps": False, "dtype": "f1"}
_ROUNDING = 3  # levels by which a mipmap may differ from the one that a driver would make


def png(pixels: Array) -> bytes:
    """From RGB or RGBA with the top row first, in the smallest mode that loses nothing."""
    if (pixels[..., :1] == pixels[..., 1:3]).all():
        pixels = pixels[..., 0] if pixels.shape[2] == 3 else pixels[..., 2:]
    Image.fromarray(np.ascontiguousarray(pixels)).save(data := io.BytesIO(), "PNG", compress_level=3)
    return data.getvalue()


def _settings(picture: Picture, parameters: Parameters, base_format: int) -> dict[int, Any]:
    calls = driver_parameters(picture.target, True, parameters, base_format)
    return {name: struct.unpack("4f", value) if isinstance(value, bytes) else value for _, name, value in calls}


def _swizzled(texels: Array, swizzle: list[int]) -> Array:
    full = np.full_like(texels[..., 0], 255 if texels.dtype == np.uint8 else 1)
    channels = {GL.ZERO: 0 * full, GL.ONE: full} | {GL.RED + k: texels[..., k] for k in range(4)}
    return np.stack([channels[each] for each in swizzle], axis=-1)


def _is_halved(larger: Array, smaller: Array) -> bool:
    size = smaller.shape[2:0:-1]
    for channel in range(4):
        made = Image.fromarray(np.ascontiguousarray(larger[0, ..., channel])).resize(size, Image.Resampling.BOX)
        if np.abs(np.asarray(made, int) - smaller[0, ..., channel]).max() > _ROUNDING:
            return False
    return True


class _Loader:
    """Of one texture."""

    def __init__(self, picture: Picture, parameters: Parameters, name: str, textures: "Textures") -> None:
        self.picture, self.name, self.textures = picture, name, textures
        self.is_depth = picture.base_format in DEPTH_BASES
        self.settings = _settings(picture, parameters, picture.base_format)
        self.defaults = _settings(picture, Parameters(), GL.RGBA)
        has_mipmaps = parameters.min_filter not in (GL.NEAREST, GL.LINEAR)
        last = parameters.max_level if has_mipmaps else parameters.base_level
        self.levels = [each for each in picture.sizes if picture.is_written or parameters.base_level <= each[1] <= last]
        self.texels = {each: picture.texels[each] for each in self.levels if each in picture.texels}
        if picture.is_written:
            channels = 3 if picture.base_format == GL.RGB else 4
            self.texels = {each: texels for each, texels in self.texels.items() if texels[..., :channels].any()}
        elif not self.is_depth:
            swizzle = [self.settings.pop(name) for name in _SWIZZLES]
            self.texels = {each: _swizzled(texels, swizzle) for each, texels in self.texels.items()}
            border = np.array(self.settings[_BORDER])
            blank_unused_channels(border, picture.base_format)
            self.settings[_BORDER] = tuple(_swizzled(border, swizzle))
        if GL.CLAMP_TO_BORDER not in (self.settings[name] for name in _WRAPS[: DIMENSIONS[picture.target]]):
            del self.settings[_BORDER]
        is_opaque = all((texels[..., -1] == 255).all() for texels in self.texels.values())
        is_opaque &= self.settings.get(_BORDER, (1,))[-1] >= 1
        self.components = 3 if (picture.base_format == GL.RGB if picture.is_written else is_opaque) else 4
        is_plain = not (self.is_depth or parameters.base_level or _is_srgb(picture.storage)) and bool(self.levels)
        self.is_plain = is_plain and (not picture.is_written or picture.base_format in (GL.RGB, GL.RGBA))
        self.is_moderngls = False

    def file(self, face: int, level: int, top_first: bool = False) -> str:
        texels, stem = self.texels[face, level], f"{self.name}{_SIDES.get(face, '')}{f'_level{level}' * bool(level)}"
        if texels.dtype == np.uint8 and len(texels) == 1:
            return self.textures.store(f"{stem}.png", png(texels[0, :: 1 if top_first else -1, :, : self.components]))
        numbers = texels.astype("f4") / 255 if texels.dtype == np.uint8 else texels
        return self.textures.store(f"{stem}.npz", npz({"texels": numbers}))

    def has_made_mipmaps(self) -> bool:
        smaller = [(face, level) for face, level in self.levels if level]
        return all(_is_halved(self.texels[face, level - 1], self.texels[face, level]) for face, level in smaller)

    def sampling(self, **more: Any) -> dict[str, Any]:
        """What moderngl has attributes for is taken out of the settings."""
        self.is_moderngls = True
        repeat = tuple(self.settings[name] == GL.REPEAT for name in _WRAPS[:2])
        self.defaults |= dict(zip(_WRAPS, (GL.REPEAT if each else GL.CLAMP_TO_EDGE for each in repeat), strict=False))
        filter = tuple(constant(self.settings.pop(name)) for name in _FILTERS)
        return code.unless_default(_LOADED_AS, **more, filter=filter, repeat=repeat)

    def creation(self) -> Node:
        picture, target, has_levels = self.picture, self.picture.target, any(level for _, level in self.levels)
        is_whole = self.is_plain and picture.storage in BYTE_STORAGES and len(self.texels) == len(self.levels)
        if target == GL.TEXTURE_2D and is_whole:
            made = self.has_made_mipmaps()
            files = [self.file(*each) for each in self.levels[: 1 if made else None]]
            return call("load_texture", _CTX, *files, **self.sampling(mipmaps=made and has_levels))
        dtype = "f1" if picture.storage in (GL.RGB8, GL.RGBA8) else _FLOAT_TYPES.get(picture.storage)
        if target == GL.TEXTURE_2D and self.is_plain and dtype and not (self.texels or has_levels):
            size = picture.sizes[target, 0][:2]
            return call("blank_texture", _CTX, size, self.components, **self.sampling(dtype=dtype))
        if target == GL.TEXTURE_CUBE_MAP and is_whole and not picture.is_written and self.has_made_mipmaps():
            files = [self.file(face, 0, top_first=True) for face in CUBE_FACES]
            return call("load_cube_map", _CTX, *files, **({"mipmaps": True} if has_levels else {}))
        images = {
            (constant(face), level): self.file(face, level)
            if (face, level) in self.texels
            else picture.sizes[face, level]
            for face, level in self.levels
        }
        return call("RawTexture", _CTX, constant(target), constant(self.format()), images)

    def format(self) -> int:
        picture = self.picture
        if self.is_depth:
            plain = GL.DEPTH_COMPONENT32F if picture.storage in FLOAT_STORAGES else GL.DEPTH_COMPONENT24
            return GL.DEPTH24_STENCIL8 if picture.base_format == GL.DEPTH_STENCIL else plain
        if picture.storage in S3TC_FORMATS:
            return GL.SRGB8_ALPHA8 if _is_srgb(picture.storage) else GL.RGBA8
        return picture.storage

    def code(self) -> Node:
        created, settings, target = self.creation(), self.settings, self.picture.target
        for name in _WRAPS[DIMENSIONS[target] :]:
            settings.pop(name, None)
        always = (*_FILTERS, *(_WRAPS if target == GL.TEXTURE_RECTANGLE_ARB else ()))
        rest = {name: value for name, value in settings.items() if name in always or value != self.defaults[name]}
        return _with_parameters(created, target, rest) if rest and self.levels else created


def _with_parameters(texture: Node, target: int, settings: dict[int, Any]) -> Node:
    enums = (*_FILTERS, *_WRAPS, *_SWIZZLES, GL.TEXTURE_COMPARE_MODE, GL.TEXTURE_COMPARE_FUNC)
    given = {constant(name): constant(value) if name in enums else value for name, value in sorted(settings.items())}
    return call("with_parameters", texture, constant(target), given)


def _is_srgb(storage: int) -> bool:
    return (
        storage in SRGB_STORAGES
        or GL.COMPRESSED_SRGB_S3TC_DXT1_EXT <= storage <= GL.COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT
    )


class Textures:
    """One that the frame writes to is one texture. Any other is one for each set of texels and parameters."""

    def __init__(self) -> None:
        self.files: dict[str, bytes] = {}
        self.loading: dict[str, Node] = {}
        self.attachable: set[Node] = set()  # by moderngl
        self._stored: dict[bytes, str] = {}
        self._nodes: dict[object, Node] = {}
        self._digests: dict[Picture, object] = {}
        self._fresh = Fresh()

    def store(self, name: str, data: bytes) -> str:
        name = self._stored.setdefault(data, name)
        self.files[f"textures/{name}"] = data
        return name

    def _digest(self, picture: Picture) -> object:
        if picture not in self._digests:
            texels = hashlib.sha256(b"".join(each.tobytes() for each in picture.texels.values())).digest()
            self._digests[picture] = (
                picture.target,
                picture.base_format,
                picture.storage,
                *picture.sizes.items(),
                texels,
            )
        return self._digests[picture]

    def of(self, binding: Binding, subject: str = "") -> Node:
        picture, parameters = binding
        parameters = picture.parameters if picture.is_written else parameters
        key = picture if picture.is_written else (self._digest(picture), parameters)
        if key not in self._nodes:
            name = self._fresh(picture.name or subject or "texture")
            loader = _Loader(picture, parameters, name, self)
            self.loading[name], self._nodes[key] = loader.code(), code.item("self.textures", name, "texture")
            if loader.is_moderngls:
                self.attachable.add(self._nodes[key])
        return self._nodes[key]

    def written(self, picture: Picture) -> Node:
        return self.of(Binding(picture, picture.parameters), "rendered")

    def preparation(self, binding: Binding) -> Node | None:
        """What a draw needs first, if the frame writes to its texture and reads that in several ways."""
        picture, parameters = binding
        if not picture.is_written or len(picture.samplings) < 2:
            return None
        wanted, *all_ways = (_settings(picture, each, picture.base_format) for each in (parameters, *picture.samplings))
        differing = {name: value for name, value in wanted.items() if any(way[name] != value for way in all_ways)}
        return _with_parameters(self.written(picture), picture.target, differing) if differing else None
