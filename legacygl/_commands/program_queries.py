"""What can be asked about shaders and programs (section 6.1.14). The answers hold nothing that legacygl added."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from .._core import Core
from .._enums import GL
from .._errors import InvalidOperation, InvalidValue, check_enum, check_not_negative
from .._objects.executable import Described
from .._objects.shaders import ProgramObject, Shader
from .shader_objects import any_object, linked, named
from .strings import put_optional, put_text, read_name
from .table import command
from .values import Output


def _room_for(text: str | bytes | None) -> int:
    return len(text.encode() if isinstance(text, str) else text) + 1 if text else 0


def _answers(found: Shader | ProgramObject) -> dict[int, int]:
    answers = {GL.DELETE_STATUS: found.deleted, GL.INFO_LOG_LENGTH: _room_for(found.log)}
    if isinstance(found, Shader):
        return answers | {
            GL.SHADER_TYPE: found.stage,
            GL.COMPILE_STATUS: found.compiled is not None,
            GL.SHADER_SOURCE_LENGTH: _room_for(found.source),
        }
    executable = found.executable
    attributes, uniforms = (executable.attributes, executable.uniforms) if executable else ([], [])
    return answers | {
        GL.LINK_STATUS: executable is not None,
        GL.VALIDATE_STATUS: found.validated,
        GL.ATTACHED_SHADERS: len(found.shaders),
        GL.ACTIVE_ATTRIBUTES: len(attributes),
        GL.ACTIVE_ATTRIBUTE_MAX_LENGTH: max([_room_for(each.name) for each in attributes], default=0),
        GL.ACTIVE_UNIFORMS: len(uniforms),
        GL.ACTIVE_UNIFORM_MAX_LENGTH: max([_room_for(each.name) for each in uniforms], default=0),
    }


def _answer(answers: dict[int, int], pname: int, params: Output) -> Any:
    check_enum("pname", pname, answers)
    return params.put(answers[pname])


@command()
def get_shaderiv(gl: Core, shader: int, pname: int, params: Output) -> Any:
    return _answer(_answers(named(gl, shader, Shader)), pname, params)


@command()
def get_programiv(gl: Core, program: int, pname: int, params: Output) -> Any:
    return _answer(_answers(named(gl, program, ProgramObject)), pname, params)


@command("GetObjectParameter{f,i}vARB")
def get_object_parameter(gl: Core, obj: int, pname: int, params: Output) -> Any:
    found = any_object(gl, obj)
    kind = GL.SHADER_OBJECT_ARB if isinstance(found, Shader) else GL.PROGRAM_OBJECT_ARB
    return _answer(_answers(found) | {GL.OBJECT_TYPE_ARB: kind}, pname, params)


@command()
def get_handle_arb(gl: Core, pname: int) -> int:
    check_enum("pname", pname, (GL.PROGRAM_OBJECT_ARB,))
    program = gl.state.shading.program
    return int(program.name) if program else 0


@command()
def get_shader_info_log(gl: Core, shader: int, bufSize: int, length: Output, infoLog: Output) -> bytes:
    return put_text(named(gl, shader, Shader).log.encode(), bufSize, length, infoLog)


@command()
def get_program_info_log(gl: Core, program: int, bufSize: int, length: Output, infoLog: Output) -> bytes:
    return put_text(named(gl, program, ProgramObject).log.encode(), bufSize, length, infoLog)


@command()
def get_info_log_arb(gl: Core, obj: int, maxLength: int, length: Output, infoLog: Output) -> bytes:
    return put_text(any_object(gl, obj).log.encode(), maxLength, length, infoLog)


@command()
def get_shader_source(gl: Core, shader: int, bufSize: int, length: Output, source: Output) -> bytes:
    return put_text(named(gl, shader, Shader).source or b"", bufSize, length, source)


@command()
def get_attached_shaders(gl: Core, program: int, maxCount: int, count: Output, shaders: Output) -> Any:
    attached = named(gl, program, ProgramObject).shaders
    check_not_negative(maxCount=maxCount)
    names = np.array([shader.name for shader in attached[:maxCount]], np.uint32)
    if len(names):
        put_optional(shaders, names)
    put_optional(count, len(names))
    return names


def _describe(variables: Sequence[Described], index: int, room: int, *outputs: Output) -> tuple[Any, ...]:
    if index >= len(variables):
        raise InvalidValue(f"index is {index}, and the program has {len(variables)} active ones")
    (name, size, type), (length, size_output, type_output, name_output) = variables[index], outputs
    text = put_text(name.encode(), room, length, name_output)
    put_optional(size_output, size)
    put_optional(type_output, type)
    return text, np.int32(size), np.uint32(type)


@command()
def get_active_attrib(
    gl: Core, program: int, index: int, bufSize: int, length: Output, size: Output, type: Output, name: Output
) -> Any:
    executable = named(gl, program, ProgramObject).executable
    return _describe(executable.attributes if executable else (), index, bufSize, length, size, type, name)


@command()
def get_active_uniform(
    gl: Core, program: int, index: int, bufSize: int, length: Output, size: Output, type: Output, name: Output
) -> Any:
    executable = named(gl, program, ProgramObject).executable
    return _describe(executable.uniforms if executable else (), index, bufSize, length, size, type, name)


@command()
def get_attrib_location(gl: Core, program: int, name: Any) -> int:
    return linked(gl, program).attribute_locations.get(read_name(name).removesuffix("[0]"), -1)


@command()
def get_frag_data_location(gl: Core, program: int, name: Any) -> int:
    return linked(gl, program).output_locations.get(read_name(name).removesuffix("[0]"), -1)


@command()
def get_uniform_location(gl: Core, program: int, name: Any) -> int:
    return linked(gl, program).uniform_locations.get(read_name(name), -1)


@command("GetUniform{f,i,ui}v")
def get_uniform(gl: Core, program: int, location: int, params: Output) -> Any:
    values = linked(gl, program).values
    if not 0 <= location < len(values.places):
        raise InvalidOperation(f"program {program} has no uniform at location {location}")
    place = values.places[location]
    words = values.array[place.start : place.start + place.rows * place.columns]
    return params.put(words.view({"f": np.float32, "ui": np.uint32}.get(place.letter, np.int32)))
