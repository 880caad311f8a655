"""Where an image lies in a program's memory, as glPixelStore describes it."""

import functools
import math
from typing import Any, NoReturn

import numpy as np

from .. import _limits
from .._enums import GL
from .._errors import InvalidOperation, OutOfMemory, check_not_negative
from .._memory import Array, Bytes, as_memory, offset_in
from .._state.buffers import Buffer
from .._state.pixel_store import PixelStore
from .formats import PIXEL_DTYPES, Pixels, check_format_and_type, elements_of

Size = tuple[int, ...]  # width and height, and a depth only for a three-dimensional image
_BITS_AT_ONCE = 1 << 20  # are spread out to a byte each


def check_sides(size: Size) -> None:
    if min(size) < 0:
        check_not_negative(**dict(zip(("width", "height", "depth"), size, strict=False)))


def check_size(size: Size) -> None:
    check_sides(size)
    if math.prod(size) > _limits.PIXELS:
        raise OutOfMemory(f"an image of {' x '.join(map(str, size))} is past the limit of {_limits.PIXELS} pixels")


class Placement:
    def __init__(self, store: PixelStore, size: Size, format: int, type: int) -> None:
        check_format_and_type(format, type)
        check_size(size)
        self.width, height, depth = (*size, 1, 1)[:3]
        self.is_bitmap = type == GL.BITMAP
        self._bit_order: Any = "little" if store.lsb_first else "big"
        dtype = PIXEL_DTYPES[type]
        self.dtype = dtype.newbyteorder() if store.swap_bytes else dtype
        elements = elements_of(format, type)
        group = elements * dtype.itemsize
        row_length = store.row_length or self.width
        if type == GL.BITMAP:
            skipped, self._first_bit = divmod(store.skip_pixels, 8)
            row_length, columns = -(-row_length // 8), -(-(self._first_bit + self.width) // 8)
        else:
            skipped, columns = store.skip_pixels, self.width
        row = -(-row_length * group // store.alignment) * store.alignment
        image = row * (store.image_height or height) if len(size) == 3 else 0
        self._offset = skipped * group + store.skip_rows * row + store.skip_images * image
        self._shape = (depth, height, columns, elements)
        self.stride = row
        self.is_plain = not (self._offset or (type == GL.BITMAP and (store.lsb_first or self._first_bit)))
        self._strides = (image, row, group, dtype.itemsize)
        last_row = self._offset + (depth - 1) * image + (height - 1) * row
        self.length = last_row + columns * group if min(size) else 0

    def within(self, memory: Bytes) -> Array:
        if not self.length:
            return np.zeros(self._shape, self.dtype)
        return np.ndarray(self._shape, self.dtype, memory, self._offset, self._strides)

    def read_bits(self, rows: Array) -> Array:
        return np.unpackbits(rows, 2, bitorder=self._bit_order)[:, :, self._first_bit : self._first_bit + self.width]

    def write_bits(self, rows: Array, values: Array, where: tuple[slice, ...]) -> None:
        bits = np.unpackbits(rows, 2, bitorder=self._bit_order)
        bits[:, :, self._first_bit : self._first_bit + self.width][where] = values
        rows[:] = np.packbits(bits, 2, bitorder=self._bit_order)


_placement = functools.lru_cache(maxsize=1024)(Placement)


def placement_of(store: PixelStore, size: Size, format: int, type: int) -> Placement:
    """The cache must not keep a buffer alive."""
    return _placement(store if store.buffer is None else store._replace(buffer=None), size, format, type)


def span_in(buffer: Buffer, pointer: Any, length: int, unit: int, argument: str) -> slice:
    """The bytes of a pixel buffer that a command refers to. `unit` is the size of one of its values."""
    offset = offset_in(pointer)
    if offset is None:
        raise InvalidOperation(f"pixel buffer {buffer.name} is bound, so {argument} must be an offset into it")
    if buffer.mapped:
        raise InvalidOperation(f"pixel buffer {buffer.name} is mapped")
    if offset % unit:
        raise InvalidOperation(f"the offset {offset} is not a multiple of {unit}, the size of the type")
    if length and not 0 <= offset <= len(buffer.memory) - length:
        room = f"the {len(buffer.memory)} of pixel buffer {buffer.name}"
        raise InvalidOperation(f"{length} bytes from offset {offset} do not lie within {room}")
    return slice(offset, offset + length)


def _from_buffer(buffer: Buffer, placement: Placement, pointer: Any, argument: str) -> Bytes:
    return buffer.memory[span_in(buffer, pointer, placement.length, placement.dtype.itemsize, argument)]


def _refuse(length: int, store: PixelStore, size: Size, format: int, type: int, argument: str) -> NoReturn:
    needed = _placement(store, size, format, type).length
    tight = _placement(store._replace(alignment=1), size, format, type).length <= length
    advice = f": rows are padded to {store.alignment} bytes unless GL_UNPACK_ALIGNMENT is set to 1" * tight
    raise ValueError(f"{argument} holds {length} bytes, and the image needs {needed}{advice}")


def unpack(store: PixelStore, size: Size, format: int, type: int, data: Any, argument: str, copy: bool) -> Pixels:
    if store.buffer is None:
        placement, memory = _placement(store, size, format, type), as_memory(data, PIXEL_DTYPES[type], argument)
    else:
        placement = placement_of(store, size, format, type)
        memory = _from_buffer(store.buffer, placement, data, argument)
    if len(memory) < placement.length:
        _refuse(len(memory), store, size, format, type, argument)
    array = placement.within(memory)
    if type == GL.BITMAP:
        return Pixels(format, type, placement.read_bits(array))
    return Pixels(format, type, array.astype(PIXEL_DTYPES[type]) if copy or store.swap_bytes else array)


def unpack_bits(store: PixelStore, width: int, height: int, data: Any, argument: str, copy: bool) -> tuple[Any, int]:
    """A bitmap's bytes, with each one's first pixel in its highest bit, and the number from one row to the next."""
    placement = placement_of(store, (width, height), GL.COLOR_INDEX, GL.BITMAP)
    if store.buffer is not None:
        data = _from_buffer(store.buffer, placement, data, argument)
    is_fixed = isinstance(data, bytes)
    memory = memoryview(data) if is_fixed else as_memory(data, np.uint8, argument)
    if len(memory) < placement.length:
        _refuse(len(memory), store, (width, height), GL.COLOR_INDEX, GL.BITMAP, argument)
    if placement.is_plain and (is_fixed or not copy):
        return memory, placement.stride
    rows, stride = placement.within(np.asarray(memory)), (width + 7) // 8
    packed, band = np.empty((height, stride), np.uint8), max(_BITS_AT_ONCE // width, 1)
    for start in range(0, height, band):
        packed[start : start + band] = np.packbits(placement.read_bits(rows[:, start : start + band])[0, ..., 0], 1)
    return packed.reshape(-1), stride


class Destination:
    """Memory that an image will be written to. It is checked before anything is read."""

    def __init__(self, placement: Placement, memory: Bytes) -> None:
        self._placement = placement
        self.array = placement.within(memory)

    def write(self, values: Array, x: int = 0, y: int = 0) -> None:
        where = (slice(None), slice(y, y + values.shape[1]), slice(x, x + values.shape[2]))
        if self._placement.is_bitmap:
            self._placement.write_bits(self.array, values, where)
        else:
            self.array[where] = values
