# cython: annotation_typing=True, binding=True
"""Drawing whole arrays (section 2.8). Their data is captured before the call returns, for a display list too."""

import ctypes
from collections.abc import Sequence
from typing import Any

import numpy as np

from .._core import Core
from .._enums import GL
from .._errors import InvalidOperation, InvalidValue, check_enum, check_not_negative
from .._memory import DTYPES, Pointer, address_in, converted, read_exactly
from .._state.layout import FIXED_SLOTS
from .._vertices.arrays import ArraySet, Elements
from .arrays import buffer_offset
from .table import command, enums
from .values import Input

_MODES = range(GL.POLYGON + 1)
_INDEX_TYPES = enums("UNSIGNED_BYTE UNSIGNED_SHORT UNSIGNED_INT")
_MEASURED_RANGES = 1024  # that a buffer remembers


def _check_reach(gl: Core, elements: Elements | None, first: int, count: int) -> ArraySet | None:
    """Return the arrays, if there is anything to draw. A user's vertex shader needs no position array."""
    executable = None if gl.compiling else gl.state.shading.executable
    arrays = gl.collector.arrays_to_draw(
        -1 if gl.compiling else FIXED_SLOTS if executable is None else executable.slots
    )
    if count and (arrays.has_position or (executable is not None and executable.program.vertex is not None)):
        arrays.check(first + count - 1 if elements is None else elements.high)
        return arrays
    return None


def _draw(gl: Core, mode: int, elements: Elements | None, first: int, count: int) -> None:
    collector, arrays = gl.collector, _check_reach(gl, elements, first, count)
    if arrays is not None:
        collector.draw(mode, arrays, elements, first, count)
    elif gl.compiling:  # nothing is drawn, but calling the list within a block is still an error
        collector.begin(mode)
        collector.end()


def _read_indices(gl: Core, count: int, type: int, indices: Any) -> Elements:
    buffer, dtype = gl.state.arrays.bindings[GL.ELEMENT_ARRAY_BUFFER], DTYPES[type]
    if buffer is None:
        elements = Elements(read_exactly(indices, dtype, count, "indices"))
        elements.measure(count)
        return elements
    if buffer.mapped:
        raise InvalidOperation(f"the indices lie in buffer {buffer.name}, which is mapped")
    offset = buffer_offset(indices, "indices")
    memory = buffer.memory[offset : offset + count * dtype.itemsize]
    if len(memory) < count * dtype.itemsize:
        raise InvalidOperation(f"{count} indices from offset {offset} go past the end of buffer {buffer.name}")
    elements, ranges = Elements(memory.view(dtype), buffer, offset), buffer.index_ranges
    if (offset, count, type) in ranges:
        elements.low, elements.high = ranges[offset, count, type]
    else:
        elements.measure(count)
        if len(ranges) < _MEASURED_RANGES:
            ranges[offset, count, type] = elements.low, elements.high
    return elements


@command(collected=True)
def draw_arrays(gl: Core, mode: int, first: int, count: int) -> None:
    check_enum("mode", mode, _MODES)
    if first < 0 or count < 0:
        check_not_negative(first=first, count=count)
    _draw(gl, mode, None, first, count)


@command(collected=True)
def draw_elements(gl: Core, mode: int, count: int, type: int, indices: Any) -> Any:
    check_enum("mode", mode, _MODES)
    if count < 0:
        check_not_negative(count=count)
    check_enum("type", type, _INDEX_TYPES)
    indices = converted(indices, DTYPES[type], "indices")
    _draw(gl, mode, _read_indices(gl, count, type, indices), 0, count)
    return indices


@command(collected=True)
def draw_range_elements(gl: Core, mode: int, start: int, end: int, count: int, type: int, indices: Any) -> None:
    if end < start:
        raise InvalidValue(f"end is {end}, which is less than start, {start}")
    draw_elements(gl, mode, count, type, indices)


def _draw_all(gl: Core, mode: int, draws: Sequence[tuple[Elements | None, int, int]]) -> None:
    """A fault in any of them must leave all undrawn."""
    for draw in draws:
        _check_reach(gl, *draw)
    for draw in draws:
        _draw(gl, mode, *draw)


@command(collected=True)
def multi_draw_arrays(gl: Core, mode: int, first: Input, count: Input, drawcount: int) -> None:
    check_enum("mode", mode, _MODES)
    firsts, counts = first.read(drawcount, "drawcount").tolist(), count.read(drawcount).tolist()
    check_not_negative(first=min(firsts, default=0), count=min(counts, default=0))
    _draw_all(gl, mode, [(None, start, length) for start, length in zip(firsts, counts, strict=True)])


def _index_arrays(indices: Any, drawcount: int) -> list[Any]:
    is_table = isinstance(indices, ctypes.Array) and ctypes.sizeof(indices._type_) == ctypes.sizeof(ctypes.c_void_p)
    if is_table or address_in(indices) is not None:
        table = memoryview(indices).cast("B") if is_table else indices
        return [Pointer(address) for address in read_exactly(table, np.uintp, drawcount, "indices").tolist()]
    if not hasattr(indices, "__len__") or np.isscalar(indices) or getattr(indices, "ndim", 1) == 0:
        raise TypeError(f"indices must be a sequence of arrays or offsets, not a {type(indices).__name__}")
    if len(indices) < drawcount:
        raise ValueError(f"indices holds {len(indices)} arrays, and {drawcount} are needed")
    return list(indices)[:drawcount]


@command(collected=True)
def multi_draw_elements(gl: Core, mode: int, count: Input, type: int, indices: Any, drawcount: int) -> None:
    check_enum("mode", mode, _MODES)
    check_enum("type", type, _INDEX_TYPES)
    counts = count.read(drawcount, "drawcount").tolist()
    check_not_negative(count=min(counts, default=0))
    pairs = zip(counts, _index_arrays(indices, drawcount), strict=True)
    _draw_all(gl, mode, [(_read_indices(gl, length, type, given), 0, length) for length, given in pairs])
