"""Drawing whole arrays (section 2.8). Their data is captured before the call returns, for a display list too."""

import ctypes
from typing import Any

import numpy as np

from .._core import Core
from .._enums import GL
from .._errors import InvalidOperation, InvalidValue, check_enum, check_not_negative
from .._memory import DTYPES, Array, Pointer, address_in, converted, read_exactly
from .._record.buffered import Draw, Reading, readings_of
from .._record.geometry import RESIDENT_VERTICES
from .arrays import buffer_offset
from .table import command, enums
from .values import Input

_MODES = range(GL.POLYGON + 1)
_INDEX_TYPES = enums("UNSIGNED_BYTE UNSIGNED_SHORT UNSIGNED_INT")
# Where the indices lie, if there are any. None if the program could change them unseen.
_Origin = tuple[Reading, ...] | None


def _draw(gl: Core, mode: int, indices: Array | None, first: int, count: int, origin: _Origin) -> None:
    draw = None
    if (
        count >= RESIDENT_VERTICES
        and origin is not None
        and not gl.compiling
        and (readings := readings_of(gl.state.arrays))
    ):
        draw = Draw(mode, first, count, readings + origin)
        if geometry := gl.buffered_draws.find(draw):
            gl.recorder.play(geometry)
            return
    arrays = gl.collector.checked_arrays(-1)
    if not count or not arrays.has_position:
        if gl.compiling:  # nothing is drawn, but calling the list within a block is still an error
            gl.collector.begin(mode)
            gl.collector.end()
        return
    gl.collector.checked_arrays(first + count - 1 if indices is None else int(indices.max()))
    if indices is not None:
        indices = (
            indices.view(np.int32) if indices.itemsize == 4 and indices.flags.aligned else indices.astype(np.int32)
        )
    if draw and (geometry := gl.buffered_draws.keep(draw, arrays, indices)):
        gl.recorder.play(geometry)
    else:
        gl.collector.draw(mode, arrays, indices, first, count)


def _read_indices(gl: Core, count: int, type: int, indices: Any) -> tuple[Array, _Origin]:
    buffer, dtype = gl.state.arrays.bindings[GL.ELEMENT_ARRAY_BUFFER], DTYPES[type]
    if buffer is None:
        return read_exactly(indices, dtype, count, "indices"), None
    if buffer.mapped:
        raise InvalidOperation(f"the indices lie in buffer {buffer.name}, which is mapped")
    offset = buffer_offset(indices, "indices")
    memory = buffer.memory[offset : offset + count * dtype.itemsize]
    if len(memory) < count * dtype.itemsize:
        raise InvalidOperation(f"{count} indices from offset {offset} go past the end of buffer {buffer.name}")
    return memory.view(dtype), ((buffer.contents, offset, type),)


@command(collected=True)
def draw_arrays(gl: Core, mode: int, first: int, count: int) -> None:
    check_enum("mode", mode, _MODES)
    check_not_negative(first=first, count=count)
    _draw(gl, mode, None, first, count, ())


@command(collected=True)
def draw_elements(gl: Core, mode: int, count: int, type: int, indices: Any) -> Any:
    check_enum("mode", mode, _MODES)
    check_not_negative(count=count)
    check_enum("type", type, _INDEX_TYPES)
    indices = converted(indices, DTYPES[type], "indices")
    elements, origin = _read_indices(gl, count, type, indices)
    _draw(gl, mode, elements, 0, count, origin)
    return indices


@command(collected=True)
def draw_range_elements(gl: Core, mode: int, start: int, end: int, count: int, type: int, indices: Any) -> None:
    if end < start:
        raise InvalidValue(f"end is {end}, which is less than start, {start}")
    draw_elements(gl, mode, count, type, indices)


def _draw_all(gl: Core, mode: int, draws: list[tuple[Array | None, int, int, _Origin]]) -> None:
    """A fault in any of them must leave all undrawn."""
    if gl.collector.checked_arrays(-1).has_position:
        for indices, first, count, _ in draws:
            if count:
                gl.collector.checked_arrays(first + count - 1 if indices is None else int(indices.max()))
    for draw in draws:
        _draw(gl, mode, *draw)


@command(collected=True)
def multi_draw_arrays(gl: Core, mode: int, first: Input, count: Input, drawcount: int) -> None:
    check_enum("mode", mode, _MODES)
    firsts, counts = first.read(drawcount, "drawcount").tolist(), count.read(drawcount).tolist()
    check_not_negative(first=min(firsts, default=0), count=min(counts, default=0))
    _draw_all(gl, mode, [(None, start, length, ()) for start, length in zip(firsts, counts, strict=True)])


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
    draws: list[tuple[Array | None, int, int, _Origin]] = []
    for length, given in zip(counts, _index_arrays(indices, drawcount), strict=True):
        elements, origin = _read_indices(gl, length, type, given)
        draws.append((elements, 0, length, origin))
    _draw_all(gl, mode, draws)
