"""Images in the program's memory: their layout under glPixelStore, and their components as arrays."""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from legacygl import GL, _limits
from legacygl._memory import as_memory, writable_memory
from legacygl.GLU import _constants as c

Image = NDArray[Any]  # (depth, height, width, components)

_COMPONENTS: dict[int, int] = {
    **dict.fromkeys((GL.GL_COLOR_INDEX, GL.GL_STENCIL_INDEX, GL.GL_DEPTH_COMPONENT, GL.GL_LUMINANCE), 1),
    **dict.fromkeys((GL.GL_RED, GL.GL_GREEN, GL.GL_BLUE, GL.GL_ALPHA), 1),
    GL.GL_LUMINANCE_ALPHA: 2,
    **dict.fromkeys((GL.GL_RGB, GL.GL_BGR), 3),
    **dict.fromkeys((GL.GL_RGBA, GL.GL_BGRA), 4),
}
INDEX_FORMATS = (GL.GL_COLOR_INDEX, GL.GL_STENCIL_INDEX)


class _Type(NamedTuple):
    dtype: str
    bits: tuple[int, ...] = ()  # of each component of a packed pixel
    reverse: bool = False  # the first component is in the lowest bits

    def fields(self) -> list[tuple[int, int]]:
        """The shift and the largest value of each packed component."""
        below = [sum(self.bits[:n] if self.reverse else self.bits[n + 1 :]) for n in range(len(self.bits))]
        return [(shift, (1 << bits) - 1) for shift, bits in zip(below, self.bits, strict=True)]


_TYPES: dict[int, _Type] = {
    GL.GL_BITMAP: _Type("u1"),
    GL.GL_UNSIGNED_BYTE: _Type("u1"),
    GL.GL_BYTE: _Type("i1"),
    GL.GL_UNSIGNED_SHORT: _Type("u2"),
    GL.GL_SHORT: _Type("i2"),
    GL.GL_UNSIGNED_INT: _Type("u4"),
    GL.GL_INT: _Type("i4"),
    GL.GL_FLOAT: _Type("f4"),
    GL.GL_UNSIGNED_BYTE_3_3_2: _Type("u1", (3, 3, 2)),
    GL.GL_UNSIGNED_BYTE_2_3_3_REV: _Type("u1", (3, 3, 2), True),
    GL.GL_UNSIGNED_SHORT_5_6_5: _Type("u2", (5, 6, 5)),
    GL.GL_UNSIGNED_SHORT_5_6_5_REV: _Type("u2", (5, 6, 5), True),
    GL.GL_UNSIGNED_SHORT_4_4_4_4: _Type("u2", (4, 4, 4, 4)),
    GL.GL_UNSIGNED_SHORT_4_4_4_4_REV: _Type("u2", (4, 4, 4, 4), True),
    GL.GL_UNSIGNED_SHORT_5_5_5_1: _Type("u2", (5, 5, 5, 1)),
    GL.GL_UNSIGNED_SHORT_1_5_5_5_REV: _Type("u2", (5, 5, 5, 1), True),
    GL.GL_UNSIGNED_INT_8_8_8_8: _Type("u4", (8, 8, 8, 8)),
    GL.GL_UNSIGNED_INT_8_8_8_8_REV: _Type("u4", (8, 8, 8, 8), True),
    GL.GL_UNSIGNED_INT_10_10_10_2: _Type("u4", (10, 10, 10, 2)),
    GL.GL_UNSIGNED_INT_2_10_10_10_REV: _Type("u4", (10, 10, 10, 2), True),
}


def format_error(format: int, type: int) -> int:
    """GLU's error code for a pixel format and type, or 0."""
    if format not in _COMPONENTS or type not in _TYPES or (type == GL.GL_BITMAP and format not in INDEX_FORMATS):
        return int(c.GLU_INVALID_ENUM)
    packed = len(_TYPES[type].bits)
    if packed and (packed != _COMPONENTS[format] or format == GL.GL_BGR):
        return int(c.GLU_INVALID_OPERATION)
    return 0


def check_pixels(shape: tuple[int, ...], arguments: str) -> None:
    if math.prod(shape) > _limits.PIXELS:
        raise ValueError(f"{arguments}: an image may have {_limits.PIXELS:,} pixels at most")


def pack(image: Image, type: int) -> tuple[Image, int]:
    """The elements to hand to GL for components that `Layout.read` gave, and their type."""
    kind = _TYPES[type]
    if not kind.bits:
        return np.ascontiguousarray(image), GL.GL_UNSIGNED_BYTE if type == GL.GL_BITMAP else type
    packed = np.zeros(image.shape[:-1], kind.dtype)
    for n, (shift, largest) in enumerate(kind.fields()):
        packed |= np.rint(image[..., n] * largest).astype(kind.dtype) << shift
    return packed[..., None], type


class Layout:
    """Where the current pack or unpack settings put an image's pixels (OpenGL 1.5, section 3.6.4)."""

    def __init__(self, direction: str, shape: tuple[int, int, int], format: int, type: int, volume: bool = False):
        def setting(name: str) -> int:
            return int(GL.glGetIntegerv(getattr(GL, f"GL_{direction}_{name}")))

        self._type, self._kind, self._shape = type, _TYPES[type], shape
        self._elements = 1 if self._kind.bits else _COMPONENTS[format]
        self._dtype = np.dtype(self._kind.dtype).newbyteorder("S" if setting("SWAP_BYTES") else "=")
        self._lowest_bit_first = bool(setting("LSB_FIRST"))
        # Bitmaps are spread to a byte for each bit, and then laid out like any other image.
        self._spread = 8 if type == GL.GL_BITMAP else 1
        _, height, width = shape
        pixel, alignment = self._elements * self._dtype.itemsize, setting("ALIGNMENT") * self._spread
        row = -(-(setting("ROW_LENGTH") or width) * pixel // alignment) * alignment
        plane = row * ((volume and setting("IMAGE_HEIGHT")) or height)
        self._strides = plane, row, pixel, self._dtype.itemsize
        self._offset = setting("SKIP_PIXELS") * pixel + setting("SKIP_ROWS") * row
        self._offset += setting("SKIP_IMAGES") * plane if volume else 0
        end = self._offset + pixel + sum((n - 1) * step for n, step in zip(shape, self._strides, strict=False))
        self._size = -(-end // self._spread)

    @property
    def plain_dtype(self) -> np.dtype[Any]:
        """What components are held in: the type's own numbers, or floats from 0 to 1 for a packed type."""
        return np.dtype("f4" if self._kind.bits else self._kind.dtype)

    def read(self, data: Any, name: str) -> Image:
        elements = self._view(self._bits(self._source(data, name)))
        if not self._kind.bits:
            return elements.astype(self.plain_dtype, copy=False)
        fields = [(elements >> shift & largest).astype("f4") / largest for shift, largest in self._kind.fields()]
        return np.concatenate(fields, axis=-1)

    def destination(self, data: Any, name: str) -> NDArray[np.uint8]:
        return writable_memory(data, self._size, name)

    def write(self, image: Image, memory: NDArray[np.uint8]) -> None:
        spread = self._bits(memory)
        self._view(spread)[...] = pack(image, self._type)[0]
        if self._spread > 1:
            memory[:] = np.packbits(spread, bitorder="little" if self._lowest_bit_first else "big")

    def _source(self, data: Any, name: str) -> NDArray[np.uint8]:
        """PyOpenGL hands GLU an array's raw memory. One with a number for each element is converted instead."""
        if data is None or isinstance(data, int):
            raise TypeError(f"{name} must be bytes, an array or a list of numbers, not {data!r}")
        raw = isinstance(data, np.ndarray) and (data.itemsize == 1 or data.size * self._dtype.itemsize < self._size)
        memory = as_memory(data, None if raw else self._kind.dtype, name)
        if len(memory) < self._size:
            raise ValueError(
                f"{name} has {len(memory):,} bytes, and the image takes {self._size:,}: "
                "check its size and format, and glPixelStore's alignment"
            )
        return memory[: self._size]

    def _bits(self, memory: NDArray[np.uint8]) -> NDArray[np.uint8]:
        if self._spread == 1:
            return memory
        return np.unpackbits(memory, bitorder="little" if self._lowest_bit_first else "big")

    def _view(self, memory: NDArray[np.uint8]) -> Image:
        return np.ndarray((*self._shape, self._elements), self._dtype, memory, self._offset, self._strides)
