"""Buffer objects (section 2.9)."""

from typing import Any

import numpy as np

from .. import _limits
from .._core import Core
from .._enums import GL
from .._errors import InvalidOperation, InvalidValue, OutOfMemory, check_enum, check_not_negative
from .._memory import Bytes, address_in, as_memory, writable_memory
from .._state.buffers import Buffer
from .objects import generate_names, removed_objects
from .table import command, enums
from .values import Input, Output

_USAGES = enums("{STREAM,STATIC,DYNAMIC}_{DRAW,READ,COPY}")
_ACCESSES = enums("READ_ONLY WRITE_ONLY READ_WRITE")


def _bound(gl: Core, target: int) -> Buffer:
    bindings = gl.state.arrays.bindings
    check_enum("target", target, bindings)
    buffer = bindings[target]
    if buffer is None:
        raise InvalidOperation("no buffer object is bound to the target")
    return buffer


def _part(buffer: Buffer, offset: int, size: int) -> Bytes:
    check_not_negative(offset=offset, size=size)
    if offset + size > len(buffer.memory):
        raise InvalidValue(f"{size} bytes from offset {offset} go past the end of the buffer's {len(buffer.memory)}")
    if buffer.mapped:
        raise InvalidOperation(f"buffer {buffer.name} is mapped")
    return buffer.memory[offset : offset + size]


def _source(data: Any, size: int) -> Bytes:
    memory = as_memory(data, None, "data")
    if len(memory) < size:
        raise ValueError(f"data holds {len(memory)} bytes, and size is {size}")
    return memory[:size]


def _before_change(gl: Core, buffer: Buffer, start: int, stop: int) -> None:
    gl.forget_arrays()
    unsent = buffer.unsent
    buffer.unsent = range(min(start, unsent.start), max(stop, unsent.stop)) if unsent else range(start, stop)
    buffer.index_ranges.clear()


@command()
def gen_buffers(gl: Core, n: int, buffers: Output) -> Any:
    return generate_names(gl.objects.buffers, n, buffers)


@command()
def bind_buffer(gl: Core, target: int, buffer: int) -> None:
    bindings, objects = gl.state.arrays.bindings, gl.objects.buffers.objects
    check_enum("target", target, bindings)
    if buffer and buffer not in objects:
        objects[buffer] = Buffer(buffer)
    bindings[target] = objects.get(buffer)


@command()
def delete_buffers(gl: Core, n: int, buffers: Input) -> None:
    arrays = gl.state.arrays
    for buffer in removed_objects(gl.objects.buffers, n, buffers):
        gl.forget_arrays()
        buffer.mapped = False
        arrays.detach(buffer)


@command()
def is_buffer(gl: Core, buffer: int) -> int:
    return int(buffer in gl.objects.buffers.objects)


@command()
def buffer_data(gl: Core, target: int, size: int, data: Any, usage: int) -> None:
    buffer = _bound(gl, target)
    check_not_negative(size=size)
    check_enum("usage", usage, _USAGES)
    if size > _limits.BUFFER_BYTES:
        raise OutOfMemory(f"size is {size}, and a buffer holds at most {_limits.BUFFER_BYTES} bytes")
    memory = np.zeros(size, np.uint8) if address_in(data) == 0 else _source(data, size).copy()
    buffer.unsent = range(0)
    _before_change(gl, buffer, 0, size)
    buffer.memory, buffer.usage, buffer.access, buffer.mapped = memory, usage, GL.READ_WRITE, False


@command()
def buffer_sub_data(gl: Core, target: int, offset: int, size: int, data: Any) -> None:
    buffer = _bound(gl, target)
    part, source = _part(buffer, offset, size), _source(data, size)
    _before_change(gl, buffer, offset, offset + size)
    part[:] = source


@command()
def get_buffer_sub_data(gl: Core, target: int, offset: int, size: int, data: Output) -> Any:
    part = _part(_bound(gl, target), offset, size)
    if data.value is None:
        return part.copy()
    writable_memory(data.value, size, "data")[:] = part
    return data.value


@command()
def map_buffer(gl: Core, target: int, access: int) -> int:
    check_enum("access", access, _ACCESSES)
    buffer = _bound(gl, target)
    if buffer.mapped:
        raise InvalidOperation(f"buffer {buffer.name} is mapped already")
    _before_change(gl, buffer, 0, len(buffer.memory))
    buffer.mapped, buffer.access = True, access
    return buffer.memory.ctypes.data


@command()
def unmap_buffer(gl: Core, target: int) -> int:
    buffer = _bound(gl, target)
    if not buffer.mapped:
        raise InvalidOperation(f"buffer {buffer.name} is not mapped")
    buffer.mapped = False
    return GL.TRUE


@command()
def get_buffer_parameteriv(gl: Core, target: int, pname: int, params: Output) -> Any:
    buffer = _bound(gl, target)
    answers = {
        GL.BUFFER_SIZE: len(buffer.memory),
        GL.BUFFER_USAGE: buffer.usage,
        GL.BUFFER_ACCESS: buffer.access,
        GL.BUFFER_MAPPED: buffer.mapped,
    }
    check_enum("pname", pname, answers)
    return params.put(answers[pname])


@command()
def get_buffer_pointerv(gl: Core, target: int, pname: int, params: Output) -> int | None:
    check_enum("pname", pname, (GL.BUFFER_MAP_POINTER,))
    buffer = _bound(gl, target)
    return params.put_address(buffer.memory.ctypes.data if buffer.mapped else 0)
