"""ARB_vertex_array_object, and the locks of EXT_compiled_vertex_array."""

from typing import Any

from .._core import Core
from .._enums import GL
from .._errors import InvalidOperation, InvalidValue
from .._state.client import VertexArrays
from .objects import generate_names, removed_objects
from .table import command
from .values import Input, Output


@command()
def gen_vertex_arrays(gl: Core, n: int, arrays: Output) -> Any:
    return generate_names(gl.state.vertex_arrays, n, arrays)


@command()
def bind_vertex_array(gl: Core, array: int) -> None:
    state, names = gl.state, gl.state.vertex_arrays
    if array and array not in names.objects:
        if array not in names.reserved:
            gl.met_unknown("vertex array", array)
            raise InvalidOperation(f"{array} is not a name that glGenVertexArrays gave")
        names.objects[array] = VertexArrays(array)
    chosen, before = names.objects.get(array, state.default_arrays), state.arrays
    if chosen is not before:
        gl.forget_arrays()
        chosen.active_unit, chosen.bindings[GL.ARRAY_BUFFER] = before.active_unit, before.bindings[GL.ARRAY_BUFFER]
        state.arrays = chosen


@command()
def delete_vertex_arrays(gl: Core, n: int, arrays: Input) -> None:
    for removed in removed_objects(gl.state.vertex_arrays, n, arrays):
        if removed is gl.state.arrays:
            bind_vertex_array(gl, 0)


@command()
def is_vertex_array(gl: Core, array: int) -> int:
    return int(array in gl.state.vertex_arrays.objects)


@command()
def lock_arrays_ext(gl: Core, first: int, count: int) -> None:
    """The program promises not to change the arrays, which allows a driver to keep their vertices but asks nothing."""
    if first < 0 or count <= 0:
        raise InvalidValue(f"first must not be negative and count must be positive, and they are {first} and {count}")
    if gl.state.locked_arrays[1]:
        raise InvalidOperation("the arrays are locked already")
    gl.state.locked_arrays = first, count


@command()
def unlock_arrays_ext(gl: Core) -> None:
    if not gl.state.locked_arrays[1]:
        raise InvalidOperation("the arrays are not locked")
    gl.state.locked_arrays = 0, 0
