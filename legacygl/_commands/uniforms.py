# cython: binding=True
"""Using a program, and setting its uniforms (section 2.15.3)."""

from .. import _limits
from .._core import Core
from .._errors import InvalidOperation, InvalidValue
from .._native import native
from .._objects.shaders import ProgramObject
from .._objects.values import Place, Values
from .._state import groups
from .shader_objects import linked
from .table import Action, command
from .values import Input

_TEXTURES, _IMAGE_UNITS = groups.TEXTURES, _limits.IMAGE_UNITS


@command(listed=True)
def use_program(gl: Core, program: int) -> None:
    state, found = gl.state, gl.objects.shaders.objects.get(program)
    executable = found.executable if isinstance(found, ProgramObject) else None
    if program and executable is None:
        linked(gl, program)  # which says what is wrong
    shading = state.shading
    before = shading.program
    if executable is not shading.executable:
        state.mark(_TEXTURES)
    state.set(shading, "program", found)
    state.set(shading, "executable", executable)
    if before is not None and before.deleted:
        gl.objects.release_shaders()


def _values_in_use(gl: Core) -> Values:
    executable = gl.state.shading.executable
    if executable is None:
        raise InvalidOperation("no program is in use: glUseProgram must come first")
    return executable.values  # type: ignore[no-any-return]


def _place_of(values: Values, location: int, letter: str, rows: int, columns: int) -> Place:
    if not 0 <= location < len(values.places):
        raise InvalidOperation(f"the program in use has no uniform at location {location}")
    place = values.places[location]
    if place.rows != rows or place.columns != columns or (place.letter != letter and place.letter != "b"):
        raise InvalidOperation(f"this command does not suit the uniform {place.label}")
    return place


def _store(gl: Core, values: Values, place: Place, count: int, are_floats: bool) -> None:
    """So many words, from the context's scratch."""
    scratch = gl.scratch
    for k in range(count if place.letter == "b" else 0):
        scratch.ints[k] = scratch.floats[k] != 0 if are_floats else scratch.ints[k] != 0
    for k in range(count if place.is_sampler else 0):
        if not 0 <= scratch.ints[k] < _IMAGE_UNITS:
            raise InvalidValue(f"a sampler takes a texture unit from 0 to {_IMAGE_UNITS - 1}, not {scratch.ints[k]}")
    if place.is_sampler:
        gl.state.mark(_TEXTURES)
    values.put(place.start, scratch.floats, count)


def _set_numbers(gl: Core, location: int, letter: str, size: int, a: float, b: float, c: float, d: float) -> None:
    values, scratch = _values_in_use(gl), gl.scratch
    if location == -1:
        return
    place = _place_of(values, location, letter, size, 1)
    if letter == "f":
        native.put_vector(scratch.floats, 0, 4, a, b, c, d)
    else:
        for k in range(size):
            whole = a if k == 0 else b if k == 1 else c if k == 2 else d
            scratch.ints[k] = native.truncated(whole - 4294967296.0 if whole > 2147483647.0 else whole)
    _store(gl, values, place, size, letter == "f")


def _set_array(gl: Core, location: int, shape: tuple[str, int, int], count: int, words: bytes) -> None:
    values = _values_in_use(gl)
    if location == -1:
        return
    place = _place_of(values, location, shape[0], shape[1], shape[2])
    if count > 1 and not place.is_array:
        raise InvalidOperation(f"count is {count}, and the uniform {place.label}, is not an array")
    size = min(count, place.following) * place.rows * place.columns
    gl.scratch.reserve(size)
    native.copy_bytes(gl.scratch.floats, 0, native.bytes_of(words), 0, 4 * size)
    _store(gl, values, place, size, shape[0] == "f")


def _define_vectors(letter: str) -> None:
    @command(f"Uniform1{letter}", listed=True)
    def of_one(gl: Core, location: int, v0: float) -> None:
        _set_numbers(gl, location, letter, 1, v0, 0, 0, 0)

    @command(f"Uniform2{letter}", listed=True)
    def of_two(gl: Core, location: int, v0: float, v1: float) -> None:
        _set_numbers(gl, location, letter, 2, v0, v1, 0, 0)

    @command(f"Uniform3{letter}", listed=True)
    def of_three(gl: Core, location: int, v0: float, v1: float, v2: float) -> None:
        _set_numbers(gl, location, letter, 3, v0, v1, v2, 0)

    @command(f"Uniform4{letter}", listed=True)
    def of_four(gl: Core, location: int, v0: float, v1: float, v2: float, v3: float) -> None:
        _set_numbers(gl, location, letter, 4, v0, v1, v2, v3)


def _define_arrays(letter: str, size: int) -> None:
    shape = (letter, size, 1)

    @command(f"Uniform{size}{letter}v", staged=True)
    def of_array(gl: Core, location: int, count: int, value: Input) -> Action:
        return _set_array, location, shape, count, value.read(count * size, "count").tobytes()


def _define_matrices(columns: int, rows: int) -> None:
    shape = ("f", rows, columns)

    @command(f"UniformMatrix{columns}{f'x{rows}' * (rows != columns)}fv", staged=True)
    def of_matrices(gl: Core, location: int, count: int, transpose: bool, value: Input) -> Action:
        given = value.read(count * rows * columns, "count")
        given = given.reshape(count, rows, columns).swapaxes(1, 2) if transpose else given
        return _set_array, location, shape, count, given.tobytes()


for _letter in ("f", "i", "ui"):
    _define_vectors(_letter)
    for _size in (1, 2, 3, 4):
        _define_arrays(_letter, _size)
for _columns in (2, 3, 4):
    for _size in (2, 3, 4):
        _define_matrices(_columns, _size)
