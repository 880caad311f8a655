"""The internal formats of textures and renderbuffers, and the core-profile storage that holds each."""

from typing import NamedTuple

import numpy as np

from .._enums import GL
from .._memory import Array


class InternalFormat(NamedTuple):
    base: int
    storage: int


def _color_formats(base: str, up_to_8_bits: str, deeper: str, storage: str) -> dict[int, InternalFormat]:
    names = dict.fromkeys([base, f"COMPRESSED_{base}", *up_to_8_bits.split()], 8) | dict.fromkeys(deeper.split(), 16)
    return {
        getattr(GL, name): InternalFormat(getattr(GL, base), getattr(GL, f"{storage}{bits}"))
        for name, bits in names.items()
    }


_DEPTH_FORMATS = {
    GL.DEPTH_COMPONENT: InternalFormat(GL.DEPTH_COMPONENT, GL.DEPTH_COMPONENT24),
    GL.DEPTH_COMPONENT16: InternalFormat(GL.DEPTH_COMPONENT, GL.DEPTH_COMPONENT16),
    GL.DEPTH_COMPONENT24: InternalFormat(GL.DEPTH_COMPONENT, GL.DEPTH_COMPONENT24),
    GL.DEPTH_COMPONENT32: InternalFormat(GL.DEPTH_COMPONENT, GL.DEPTH_COMPONENT32),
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
    **_color_formats("RGB", "R3_G3_B2 RGB4 RGB5 RGB8", "RGB10 RGB12 RGB16", "RGB"),
    **_color_formats("RGBA", "RGBA2 RGBA4 RGB5_A1 RGBA8", "RGB10_A2 RGBA12 RGBA16", "RGBA"),
}
COMPONENT_COUNTS = {1: GL.LUMINANCE, 2: GL.LUMINANCE_ALPHA, 3: GL.RGB, 4: GL.RGBA}
GENERIC_COMPRESSED = range(GL.COMPRESSED_ALPHA, GL.COMPRESSED_RGBA + 1)

TEXTURE_FORMATS = {
    **_COLOR_FORMATS,
    **_DEPTH_FORMATS,
    **{count: _COLOR_FORMATS[base] for count, base in COMPONENT_COUNTS.items()},
}
RENDERBUFFER_FORMATS = {
    **{name: format for name, format in _COLOR_FORMATS.items() if name not in GENERIC_COMPRESSED},
    **_DEPTH_FORMATS,
    **dict.fromkeys(
        (GL.STENCIL_INDEX, GL.STENCIL_INDEX1, GL.STENCIL_INDEX4, GL.STENCIL_INDEX8, GL.STENCIL_INDEX16),
        InternalFormat(GL.STENCIL_INDEX, GL.STENCIL_INDEX8),
    ),
}

# The components that each base format has, and the channel of the storage that holds them.
CHANNELS = {
    GL.ALPHA: {"ALPHA": GL.ALPHA},
    GL.LUMINANCE: {"LUMINANCE": GL.RED},
    GL.LUMINANCE_ALPHA: {"LUMINANCE": GL.RED, "ALPHA": GL.ALPHA},
    GL.INTENSITY: {"INTENSITY": GL.RED},
    GL.RGB: {"RED": GL.RED, "GREEN": GL.GREEN, "BLUE": GL.BLUE},
    GL.RGBA: {"RED": GL.RED, "GREEN": GL.GREEN, "BLUE": GL.BLUE, "ALPHA": GL.ALPHA},
    GL.DEPTH_COMPONENT: {"DEPTH": GL.DEPTH},
    GL.DEPTH_STENCIL: {"DEPTH": GL.DEPTH, "STENCIL": GL.STENCIL},
    GL.STENCIL_INDEX: {"STENCIL": GL.STENCIL},
}
DEPTH_BASES = (GL.DEPTH_COMPONENT, GL.DEPTH_STENCIL)


def blank_unused_channels(colors: Array, base: int) -> None:
    """Make stored colours what reading back gives (table 6.1)."""
    used = CHANNELS[base].values()
    for position, channel in enumerate((GL.RED, GL.GREEN, GL.BLUE, GL.ALPHA)):
        if channel not in used:
            colors[..., position] = 0 if position < 3 else 255 if colors.dtype == np.uint8 else 1
