"""The internal formats of textures and renderbuffers, and the core-profile storage that holds each."""

from typing import NamedTuple

import numpy as np

from .._enums import GL
from .._memory import Array


class InternalFormat(NamedTuple):
    base: int
    storage: int


def _stored_as(storage: int, base: int, names: str) -> dict[int, InternalFormat]:
    return {getattr(GL, name): InternalFormat(base, storage) for name in names.split()}


def _color_formats(base: str, up_to_8_bits: str, deeper: str, storage: str) -> dict[int, InternalFormat]:
    kept, suffix = getattr(GL, base), "_ARB" * storage.startswith("RGB")
    stem = "R" if base == "RED" else base
    return {
        **_stored_as(getattr(GL, f"{storage}8"), kept, f"{base} {up_to_8_bits}"),
        **_stored_as(getattr(GL, f"{storage}16"), kept, deeper),
        **_stored_as(getattr(GL, f"{storage}16F{suffix}"), kept, f"{stem}16F{suffix}"),
        **_stored_as(getattr(GL, f"{storage}32F{suffix}"), kept, f"{stem}32F{suffix}"),
    }


_DEPTH_FORMATS = {
    GL.DEPTH_COMPONENT: InternalFormat(GL.DEPTH_COMPONENT, GL.DEPTH_COMPONENT24),
    GL.DEPTH_COMPONENT16: InternalFormat(GL.DEPTH_COMPONENT, GL.DEPTH_COMPONENT16),
    GL.DEPTH_COMPONENT24: InternalFormat(GL.DEPTH_COMPONENT, GL.DEPTH_COMPONENT24),
    GL.DEPTH_COMPONENT32: InternalFormat(GL.DEPTH_COMPONENT, GL.DEPTH_COMPONENT32),
    GL.DEPTH_COMPONENT32F: InternalFormat(GL.DEPTH_COMPONENT, GL.DEPTH_COMPONENT32F),
    GL.DEPTH32F_STENCIL8: InternalFormat(GL.DEPTH_STENCIL, GL.DEPTH32F_STENCIL8),
    GL.DEPTH_STENCIL: InternalFormat(GL.DEPTH_STENCIL, GL.DEPTH24_STENCIL8),
    GL.DEPTH24_STENCIL8: InternalFormat(GL.DEPTH_STENCIL, GL.DEPTH24_STENCIL8),
}
_COLOR_FORMATS = {
    **_color_formats("ALPHA", "ALPHA4 ALPHA8", "ALPHA12 ALPHA16", "RGBA"),
    **_color_formats("LUMINANCE", "LUMINANCE4 LUMINANCE8", "LUMINANCE12 LUMINANCE16", "RGB"),
    **_color_formats(
        "LUMINANCE_ALPHA",
        "LUMINANCE4_ALPHA4 LUMINANCE6_ALPHA2 LUMINANCE8_ALPHA8",
        "LUMINANCE12_ALPHA4 LUMINANCE12_ALPHA12 LUMINANCE16_ALPHA16",
        "RGBA",
    ),
    **_color_formats("INTENSITY", "INTENSITY4 INTENSITY8", "INTENSITY12 INTENSITY16", "RGBA"),
    **_color_formats("RED", "R8", "R16", "R"),
    **_color_formats("RG", "RG8", "RG16", "RG"),
    **_color_formats("RGB", "R3_G3_B2 RGB4 RGB5 RGB8", "RGB10 RGB12 RGB16", "RGB"),
    **_color_formats("RGBA", "RGBA2 RGBA4 RGB5_A1 RGBA8", "RGB10_A2 RGBA12 RGBA16", "RGBA"),
    **_stored_as(GL.SRGB8, GL.RGB, "SRGB SRGB8"),
    **_stored_as(GL.SRGB8_ALPHA8, GL.RGBA, "SRGB_ALPHA SRGB8_ALPHA8"),
}
S3TC_FORMATS = {
    name: InternalFormat(base, name)
    for base, names in (
        (GL.RGB, "RGB_S3TC_DXT1 SRGB_S3TC_DXT1"),
        (GL.RGBA, " ".join(f"{space}_S3TC_DXT{kind}" for space in ("RGBA", "SRGB_ALPHA") for kind in "135")),
    )
    for name in (getattr(GL, f"COMPRESSED_{each}_EXT") for each in names.split())
}
# Those that suit any image, which are all that GL_COMPRESSED_TEXTURE_FORMATS may list.
GENERAL_S3TC = (GL.COMPRESSED_RGB_S3TC_DXT1_EXT, GL.COMPRESSED_RGBA_S3TC_DXT3_EXT, GL.COMPRESSED_RGBA_S3TC_DXT5_EXT)
_DXT1 = {getattr(GL, f"COMPRESSED_{space}_S3TC_DXT1_EXT") for space in ("RGB", "RGBA", "SRGB", "SRGB_ALPHA")}
BLOCK_SIDE = 4
COMPONENT_COUNTS = {1: GL.LUMINANCE, 2: GL.LUMINANCE_ALPHA, 3: GL.RGB, 4: GL.RGBA}
_COMPRESSED_RED, _COMPRESSED_RG = 0x8225, 0x8226  # of ARB_texture_rg, though the registry leaves them out
# Each leaves the choice to the implementation, and this is the plain format that stands in for it.
GENERIC_COMPRESSED = {
    **{
        getattr(GL, f"COMPRESSED_{name}"): getattr(GL, name)
        for colors in ("LUMINANCE", "SLUMINANCE", "SRGB")
        for name in (colors, f"{colors}_ALPHA")
    },
    GL.COMPRESSED_ALPHA: GL.ALPHA,
    GL.COMPRESSED_INTENSITY: GL.INTENSITY,
    GL.COMPRESSED_RGB: GL.RGB,
    GL.COMPRESSED_RGBA: GL.RGBA,
    _COMPRESSED_RED: GL.RED,
    _COMPRESSED_RG: GL.RG,
}

TEXTURE_FORMATS = {
    **_COLOR_FORMATS,
    **_DEPTH_FORMATS,
    **_stored_as(GL.SRGB8, GL.LUMINANCE, "SLUMINANCE SLUMINANCE8"),
    **_stored_as(GL.SRGB8_ALPHA8, GL.LUMINANCE_ALPHA, "SLUMINANCE_ALPHA SLUMINANCE8_ALPHA8"),
    **S3TC_FORMATS,
}
TEXTURE_FORMATS |= {name: TEXTURE_FORMATS[plain] for name, plain in (COMPONENT_COUNTS | GENERIC_COMPRESSED).items()}
RENDERBUFFER_FORMATS = {
    **_COLOR_FORMATS,
    **_DEPTH_FORMATS,
    **dict.fromkeys(
        (GL.STENCIL_INDEX, GL.STENCIL_INDEX1, GL.STENCIL_INDEX4, GL.STENCIL_INDEX8, GL.STENCIL_INDEX16),
        InternalFormat(GL.STENCIL_INDEX, GL.STENCIL_INDEX8),
    ),
}

FLOAT_STORAGES = frozenset(
    (
        *(GL.R16F, GL.R32F, GL.RG16F, GL.RG32F, GL.RGB16F_ARB, GL.RGB32F_ARB, GL.RGBA16F_ARB, GL.RGBA32F_ARB),
        *(GL.DEPTH_COMPONENT32F, GL.DEPTH32F_STENCIL8),
    )
)
SRGB_STORAGES = (GL.SRGB8, GL.SRGB8_ALPHA8)
BYTE_STORAGES = frozenset((GL.R8, GL.RG8, GL.RGB8, GL.RGBA8, *SRGB_STORAGES, *S3TC_FORMATS))

# The components that each base format has, and the channel of the storage that holds them.
CHANNELS = {
    GL.ALPHA: {"ALPHA": GL.ALPHA},
    GL.LUMINANCE: {"LUMINANCE": GL.RED},
    GL.LUMINANCE_ALPHA: {"LUMINANCE": GL.RED, "ALPHA": GL.ALPHA},
    GL.INTENSITY: {"INTENSITY": GL.RED},
    GL.RED: {"RED": GL.RED},
    GL.RG: {"RED": GL.RED, "GREEN": GL.GREEN},
    GL.RGB: {"RED": GL.RED, "GREEN": GL.GREEN, "BLUE": GL.BLUE},
    GL.RGBA: {"RED": GL.RED, "GREEN": GL.GREEN, "BLUE": GL.BLUE, "ALPHA": GL.ALPHA},
    GL.DEPTH_COMPONENT: {"DEPTH": GL.DEPTH},
    GL.DEPTH_STENCIL: {"DEPTH": GL.DEPTH, "STENCIL": GL.STENCIL},
    GL.STENCIL_INDEX: {"STENCIL": GL.STENCIL},
}
DEPTH_BASES = (GL.DEPTH_COMPONENT, GL.DEPTH_STENCIL)


def component_type(storage: int) -> int:
    return GL.FLOAT if storage in FLOAT_STORAGES else GL.UNSIGNED_NORMALIZED


def compressed_length(format: int, size: tuple[int, ...]) -> int:
    return -(-size[0] // BLOCK_SIDE) * -(-size[1] // BLOCK_SIDE) * (8 if format in _DXT1 else 16)


def blank_unused_channels(colors: Array, base: int) -> None:
    """Make stored colours what reading back gives (table 6.1)."""
    used = CHANNELS[base].values()
    for position, channel in enumerate((GL.RED, GL.GREEN, GL.BLUE, GL.ALPHA)):
        if channel not in used:
            colors[..., position] = 0 if position < 3 else 255 if colors.dtype == np.uint8 else 1
