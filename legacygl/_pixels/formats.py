"""The formats and types of pixels in a program's memory."""

from typing import Any, NamedTuple

import numpy as np

from .._enums import GL
from .._errors import InvalidEnum, InvalidOperation, bad_enum, check_enum, enum_name
from .._memory import DTYPES, Array

# Each format's components in order. L is luminance, I an index, D a depth and S a stencil value.
COMPONENTS = {
    GL.RED: "R",
    GL.GREEN: "G",
    GL.BLUE: "B",
    GL.ALPHA: "A",
    GL.RG: "RG",
    GL.RGB: "RGB",
    GL.BGR: "BGR",
    GL.RGBA: "RGBA",
    GL.BGRA: "BGRA",
    GL.ABGR_EXT: "ABGR",
    GL.LUMINANCE: "L",
    GL.LUMINANCE_ALPHA: "LA",
    GL.COLOR_INDEX: "I",
    GL.STENCIL_INDEX: "S",
    GL.DEPTH_COMPONENT: "D",
    GL.DEPTH_STENCIL: "DS",
}


class Packing(NamedTuple):
    """Components that share one integer."""

    widths: tuple[int, ...]  # from the first component to the last
    from_lowest_bit: bool

    @property
    def shifts(self) -> list[int]:
        widths = self.widths
        return [sum(widths[:k] if self.from_lowest_bit else widths[k + 1 :]) for k in range(len(widths))]

    @property
    def maxima(self) -> list[int]:
        return [(1 << width) - 1 for width in self.widths]


def _packing(name: str) -> Packing:
    widths = tuple(int(part) for part in name.split("_") if part.isdigit())
    return Packing(widths[::-1], True) if name.endswith("REV") else Packing(widths, False)


PACKINGS: dict[int, Packing] = {
    getattr(GL, f"UNSIGNED_{name}"): _packing(name)
    for name in [
        *("BYTE_3_3_2", "BYTE_2_3_3_REV", "SHORT_5_6_5", "SHORT_5_6_5_REV", "SHORT_4_4_4_4", "SHORT_4_4_4_4_REV"),
        *("SHORT_5_5_5_1", "SHORT_1_5_5_5_REV", "INT_8_8_8_8", "INT_8_8_8_8_REV", "INT_10_10_10_2"),
        *("INT_2_10_10_10_REV", "INT_24_8"),
    ]
}
PIXEL_DTYPES: dict[int, np.dtype[Any]] = {
    **{type: dtype for type, dtype in DTYPES.items() if type != GL.DOUBLE},
    **{type: np.dtype(f"u{sum(packing.widths) // 8}") for type, packing in PACKINGS.items()},
    GL.BITMAP: np.dtype("u1"),
    GL.HALF_FLOAT_ARB: np.dtype("f2"),
    GL.FLOAT_32_UNSIGNED_INT_24_8_REV: np.dtype("u4"),  # a float's bits, then a word that ends in the stencil value
}
FLOAT_TYPES = (GL.FLOAT, GL.HALF_FLOAT_ARB)
_DEPTH_STENCIL_TYPES = (GL.UNSIGNED_INT_24_8, GL.FLOAT_32_UNSIGNED_INT_24_8_REV)
_PACKED_FORMATS = {
    **{
        type: (GL.RGB,) if len(packing.widths) == 3 else (GL.RGBA, GL.BGRA, GL.ABGR_EXT)
        for type, packing in PACKINGS.items()
    },
    **dict.fromkeys(_DEPTH_STENCIL_TYPES, (GL.DEPTH_STENCIL,)),
}


class Pixels(NamedTuple):
    """As the program gave them, in an array of shape (depth, height, width, elements)."""

    format: int
    type: int
    array: Array

    @property
    def nbytes(self) -> int:
        return self.array.nbytes


def check_format_and_type(format: int, type: int) -> None:
    check_enum("type", type, PIXEL_DTYPES)
    if type == GL.BITMAP and format not in (GL.COLOR_INDEX, GL.STENCIL_INDEX):
        raise InvalidEnum(f"the type GL_BITMAP holds only indices, not {enum_name(format)}")
    if type in _PACKED_FORMATS and format not in _PACKED_FORMATS[type]:
        raise InvalidOperation(f"the type {enum_name(type)} cannot hold the format {enum_name(format)}")
    check_enum("format", format, COMPONENTS)
    if format == GL.DEPTH_STENCIL and type not in _DEPTH_STENCIL_TYPES:
        raise bad_enum("the type of GL_DEPTH_STENCIL", type)


def elements_of(format: int, type: int) -> int:
    return 1 if type in PACKINGS else len(COMPONENTS[format])
