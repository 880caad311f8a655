"""What a pixel command's pointer refers to: the program's memory, or the pixel buffer that is bound."""

from typing import Any

from .._core import Core
from .._memory import Bytes, as_memory, writable_memory
from .._pixels.storage import Destination, Size, placement_of, span_in
from .buffers import before_change


def bytes_to_unpack(gl: Core, pointer: Any, length: int, unit: int, argument: str) -> Bytes:
    """`unit` is the size of one value."""
    buffer = gl.state.unpack.buffer
    if buffer is not None:
        return buffer.memory[span_in(buffer, pointer, length, unit, argument)]
    memory = as_memory(pointer, None, argument)
    if len(memory) < length:
        raise ValueError(f"{argument} holds {len(memory)} bytes, and {length} are needed")
    return memory[:length]


def bytes_to_pack(gl: Core, pointer: Any, length: int, unit: int, argument: str) -> Bytes:
    buffer = gl.state.pack.buffer
    if buffer is None:
        return writable_memory(pointer, length, argument)
    span = span_in(buffer, pointer, length, unit, argument)
    if length:
        before_change(gl, buffer, span.start, span.stop)
    return buffer.memory[span]


def destination_of(gl: Core, size: Size, format: int, type: int, pointer: Any, argument: str) -> Destination:
    placement = placement_of(gl.state.pack, size, format, type)
    return Destination(placement, bytes_to_pack(gl, pointer, placement.length, placement.dtype.itemsize, argument))
