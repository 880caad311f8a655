"""Buffer objects (section 2.9 and ARB_map_buffer_range)."""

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
_FLAGS_OF_ACCESS = {
    GL.READ_ONLY: GL.MAP_READ_BIT,
    GL.WRITE_ONLY: GL.MAP_WRITE_BIT,
    GL.READ_WRITE: GL.MAP_READ_BIT | GL.MAP_WRITE_BIT,
}
_ACCESS_OF_FLAGS = {flags: access for access, flags in _FLAGS_OF_ACCESS.items()}
_WRITING_FLAGS = GL.MAP_INVALIDATE_RANGE_BIT | GL.MAP_INVALIDATE_BUFFER_BIT | GL.MAP_UNSYNCHRONIZED_BIT
_ALL_FLAGS = GL.MAP_READ_BIT | GL.MAP_WRITE_BIT | GL.MAP_FLUSH_EXPLICIT_BIT | _WRITING_FLAGS
_ACCESS_FLAGS, _MAP_LENGTH, _MAP_OFFSET = range(0x911F, 0x9122)  # OpenGL 3.0's queries of a mapped range
_PIXEL_STORES = {GL.PIXEL_PACK_BUFFER: "pack", GL.PIXEL_UNPACK_BUFFER: "unpack"}


def _bound(gl: Core, target: int) -> Buffer:
    bindings = gl.state.arrays.bindings
    if target in bindings:
        buffer = bindings[target]
    else:
        check_enum("target", target, _PIXEL_STORES)
        buffer = getattr(gl.state, _PIXEL_STORES[target]).buffer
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


def before_change(gl: Core, buffer: Buffer, start: int, stop: int) -> None:
    gl.forget_arrays()
    unsent = buffer.unsent
    buffer.unsent = range(min(start, unsent.start), max(stop, unsent.stop)) if unsent else range(start, stop)
    buffer.index_ranges.clear()
    buffer.boxes.clear()


@command()
def gen_buffers(gl: Core, n: int, buffers: Output) -> Any:
    return generate_names(gl.objects.buffers, n, buffers)


@command()
def bind_buffer(gl: Core, target: int, buffer: int) -> None:
    bindings, objects = gl.state.arrays.bindings, gl.objects.buffers.objects
    if target not in bindings:
        check_enum("target", target, _PIXEL_STORES)
    if buffer and buffer not in objects:
        objects[buffer] = Buffer(buffer)
        gl.met_unknown("buffer", buffer, objects[buffer])
    if target in bindings:
        bindings[target] = objects.get(buffer)
    else:
        direction = _PIXEL_STORES[target]
        setattr(gl.state, direction, getattr(gl.state, direction)._replace(buffer=objects.get(buffer)))


@command()
def delete_buffers(gl: Core, n: int, buffers: Input) -> None:
    state = gl.state
    for buffer in removed_objects(gl.objects.buffers, n, buffers):
        gl.forget_arrays()
        buffer.unmap()
        state.arrays.detach(buffer)
        for target, direction in _PIXEL_STORES.items():
            if getattr(state, direction).buffer is buffer:
                bind_buffer(gl, target, 0)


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
    before_change(gl, buffer, 0, size)
    buffer.memory, buffer.usage, buffer.access = memory, usage, GL.READ_WRITE
    if buffer.mapped:
        buffer.unmap()


@command()
def buffer_sub_data(gl: Core, target: int, offset: int, size: int, data: Any) -> None:
    buffer = _bound(gl, target)
    part, source = _part(buffer, offset, size), _source(data, size)
    before_change(gl, buffer, offset, offset + size)
    part[:] = source


@command()
def get_buffer_sub_data(gl: Core, target: int, offset: int, size: int, data: Output) -> Any:
    part = _part(_bound(gl, target), offset, size)
    if data.value is None:
        return part.copy()
    writable_memory(data.value, size, "data")[:] = part
    return data.value


def _map(gl: Core, buffer: Buffer, offset: int, length: int, flags: int) -> int:
    _part(buffer, offset, length)
    before_change(gl, buffer, offset, offset + length)
    buffer.mapped, buffer.mapped_bytes, buffer.map_flags = True, range(offset, offset + length), flags
    buffer.access = _ACCESS_OF_FLAGS[flags & _FLAGS_OF_ACCESS[GL.READ_WRITE]]
    return buffer.memory.ctypes.data + offset


@command()
def map_buffer(gl: Core, target: int, access: int) -> int:
    check_enum("access", access, _FLAGS_OF_ACCESS)
    buffer = _bound(gl, target)
    return _map(gl, buffer, 0, len(buffer.memory), _FLAGS_OF_ACCESS[access])


@command()
def map_buffer_range(gl: Core, target: int, offset: int, length: int, access: int) -> int:
    buffer = _bound(gl, target)
    check_not_negative(offset=offset, length=length)
    if access & ~_ALL_FLAGS:
        raise InvalidValue(f"access has bits that mean nothing: {access & ~_ALL_FLAGS:#x}")
    if not length:
        raise InvalidOperation("length must not be 0")
    if not access & _FLAGS_OF_ACCESS[GL.READ_WRITE]:
        raise InvalidOperation("access must have GL_MAP_READ_BIT or GL_MAP_WRITE_BIT")
    if access & GL.MAP_READ_BIT and access & _WRITING_FLAGS:
        raise InvalidOperation("a range that is read can be neither invalidated nor unsynchronized")
    if access & GL.MAP_FLUSH_EXPLICIT_BIT and not access & GL.MAP_WRITE_BIT:
        raise InvalidOperation("GL_MAP_FLUSH_EXPLICIT_BIT needs GL_MAP_WRITE_BIT")
    return _map(gl, buffer, offset, length, access)


@command()
def flush_mapped_buffer_range(gl: Core, target: int, offset: int, length: int) -> None:
    """The program writes to the buffer's own memory, so there is nothing to copy."""
    buffer = _bound(gl, target)
    check_not_negative(offset=offset, length=length)
    if not buffer.map_flags & GL.MAP_FLUSH_EXPLICIT_BIT:
        raise InvalidOperation(f"buffer {buffer.name} is not mapped with GL_MAP_FLUSH_EXPLICIT_BIT")
    if offset + length > len(buffer.mapped_bytes):
        raise InvalidValue(
            f"{length} bytes from offset {offset} go past the {len(buffer.mapped_bytes)} that are mapped"
        )


@command()
def unmap_buffer(gl: Core, target: int) -> int:
    buffer = _bound(gl, target)
    if not buffer.mapped:
        raise InvalidOperation(f"buffer {buffer.name} is not mapped")
    buffer.unmap()
    return GL.TRUE


@command()
def get_buffer_parameteriv(gl: Core, target: int, pname: int, params: Output) -> Any:
    buffer = _bound(gl, target)
    answers = {
        GL.BUFFER_SIZE: len(buffer.memory),
        GL.BUFFER_USAGE: buffer.usage,
        GL.BUFFER_ACCESS: buffer.access,
        GL.BUFFER_MAPPED: buffer.mapped,
        _ACCESS_FLAGS: buffer.map_flags,
        _MAP_OFFSET: buffer.mapped_bytes.start,
        _MAP_LENGTH: len(buffer.mapped_bytes),
    }
    check_enum("pname", pname, answers)
    return params.put(answers[pname])


@command()
def get_buffer_pointerv(gl: Core, target: int, pname: int, params: Output) -> int | None:
    check_enum("pname", pname, (GL.BUFFER_MAP_POINTER,))
    buffer = _bound(gl, target)
    return params.put_address(buffer.memory.ctypes.data + buffer.mapped_bytes.start if buffer.mapped else 0)
