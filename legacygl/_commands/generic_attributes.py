"""The arrays and queries of generic vertex attributes (sections 2.8 and 6.1.14)."""

from typing import Any

from .. import _limits
from .._core import Core
from .._enums import GL
from .._errors import InvalidOperation, check_enum, check_range
from .._memory import DTYPES
from .._state import layout
from .._state.client import GENERIC_KEYS
from .arrays import check_size, put_pointer, set_pointer, switch_slot
from .table import command
from .values import Output

_TYPES = frozenset(DTYPES)


def _key(index: int) -> int:
    if index >= _limits.VERTEX_ATTRIBS:
        check_range("index", index, 0, _limits.VERTEX_ATTRIBS - 1)
    return GENERIC_KEYS[index]


@command(in_block=True)
def vertex_attrib_pointer(
    gl: Core, index: int, size: int, type: int, normalized: bool, stride: int, pointer: Any
) -> None:
    check_size(size, 1)
    set_pointer(gl, _key(index), size, type, _TYPES, stride, pointer, normalized)


@command(in_block=True)
def enable_vertex_attrib_array(gl: Core, index: int) -> None:
    switch_slot(gl, _key(index), True)


@command(in_block=True)
def disable_vertex_attrib_array(gl: Core, index: int) -> None:
    switch_slot(gl, _key(index), False)


@command("GetVertexAttrib{d,f,i}v")
def get_vertex_attrib(gl: Core, index: int, pname: int, params: Output) -> Any:
    arrays, key = gl.state.arrays, _key(index)
    pointer, slot = arrays.pointers[key], layout.GENERICS[index]
    answers = {
        GL.VERTEX_ATTRIB_ARRAY_ENABLED: key in arrays.enabled,
        GL.VERTEX_ATTRIB_ARRAY_SIZE: pointer.size,
        GL.VERTEX_ATTRIB_ARRAY_STRIDE: pointer.stride,
        GL.VERTEX_ATTRIB_ARRAY_TYPE: pointer.type,
        GL.VERTEX_ATTRIB_ARRAY_NORMALIZED: pointer.normalized,
        GL.VERTEX_ATTRIB_ARRAY_BUFFER_BINDING: pointer.buffer.name if pointer.buffer else 0,
    }
    if pname == GL.CURRENT_VERTEX_ATTRIB:
        if not index:
            raise InvalidOperation("attribute 0 is the position, which has no current value")
        return params.put(gl.recorder.current_array[slot : slot + 4])
    check_enum("pname", pname, answers)
    return params.put(answers[pname] if params.value is not None else (answers[pname], 0, 0, 0))  # as PyOpenGL's


@command()
def get_vertex_attrib_pointerv(gl: Core, index: int, pname: int, pointer: Output) -> Any:
    key = _key(index)
    check_enum("pname", pname, (GL.VERTEX_ATTRIB_ARRAY_POINTER,))
    return put_pointer(gl.state.arrays.pointers[key], pointer)
