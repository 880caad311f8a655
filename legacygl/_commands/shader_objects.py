"""Making, compiling, linking and using shaders and programs (section 2.15)."""

from typing import Any, TypeVar

from .. import _limits
from .._core import Core
from .._draws.samplers import conflict_in
from .._enums import GL
from .._errors import InvalidOperation, InvalidValue, check_enum, check_range
from .._glsl.user.names import restored
from .._glsl.user.tokens import ShaderError
from .._objects.executable import Executable, compile_shader
from .._objects.shaders import ProgramObject, Shader
from .._state import groups
from .strings import read_name, read_sources
from .table import command

T = TypeVar("T", Shader, ProgramObject)
_KINDS: dict[type, str] = {Shader: "shader", ProgramObject: "program"}


def any_object(gl: Core, name: int) -> Shader | ProgramObject:
    found = gl.objects.shaders.objects.get(name)
    if found is None:
        gl.met_unknown("shader or program", name)
        raise InvalidValue(f"{name} is not the name of a shader or a program")
    return found


def named(gl: Core, name: int, kind: type[T]) -> T:
    found = any_object(gl, name)
    if not isinstance(found, kind):
        raise InvalidOperation(f"{name} is a {_KINDS[type(found)]}, and a {_KINDS[kind]} is needed")
    return found


def linked(gl: Core, name: int) -> Executable:
    executable = named(gl, name, ProgramObject).executable
    if executable is None:
        raise InvalidOperation(f"program {name} has not been linked successfully")
    return executable


@command()
def create_shader(gl: Core, type: int) -> int:
    check_enum("type", type, (GL.VERTEX_SHADER, GL.FRAGMENT_SHADER))
    (name,) = gl.objects.shaders.generate(1)
    gl.objects.shaders.objects[name] = Shader(name, type)
    return name


@command()
def create_program(gl: Core) -> int:
    (name,) = gl.objects.shaders.generate(1)
    gl.objects.shaders.objects[name] = ProgramObject(name)
    return name


@command()
def is_shader(gl: Core, shader: int) -> int:
    return int(isinstance(gl.objects.shaders.objects.get(shader), Shader))


@command()
def is_program(gl: Core, program: int) -> int:
    return int(isinstance(gl.objects.shaders.objects.get(program), ProgramObject))


@command()
def delete_shader(gl: Core, shader: int) -> None:
    if shader:
        gl.objects.delete_when_unused(named(gl, shader, Shader))


@command()
def delete_program(gl: Core, program: int) -> None:
    if program:
        gl.objects.delete_when_unused(named(gl, program, ProgramObject))


@command()
def delete_object_arb(gl: Core, obj: int) -> None:
    if obj:
        gl.objects.delete_when_unused(any_object(gl, obj))


@command()
def shader_source(gl: Core, shader: int, count: int, string: Any, length: Any) -> None:
    found = named(gl, shader, Shader)
    found.source = read_sources(count, string, length)


@command("CompileShader")
def compile_object(gl: Core, shader: int) -> None:
    found = named(gl, shader, Shader)
    try:
        if found.source is None:
            raise ShaderError("error: the shader has no source\n")
        found.compiled, log = compile_shader(gl.device, found.stage, found.source.decode(errors="replace"))
    except ShaderError as error:
        found.compiled, log = None, str(error)
    found.log = restored(log)


@command()
def attach_shader(gl: Core, program: int, shader: int) -> None:
    shaders, found = named(gl, program, ProgramObject).shaders, named(gl, shader, Shader)
    if found in shaders:
        raise InvalidOperation(f"shader {shader} is attached to program {program} already")
    shaders.append(found)


@command()
def detach_shader(gl: Core, program: int, shader: int) -> None:
    shaders, found = named(gl, program, ProgramObject).shaders, named(gl, shader, Shader)
    if found not in shaders:
        raise InvalidOperation(f"shader {shader} is not attached to program {program}")
    shaders.remove(found)
    gl.objects.release_shaders()


def _bind(bindings: dict[str, int], location: int, name: Any) -> None:
    text = read_name(name)
    if text.startswith("gl_"):
        raise InvalidOperation(f"{text} is built in, and cannot be given a location")
    bindings[text] = location


@command()
def bind_attrib_location(gl: Core, program: int, index: int, name: Any) -> None:
    bindings = named(gl, program, ProgramObject).attribute_bindings
    check_range("index", index, 0, _limits.VERTEX_ATTRIBS - 1)
    _bind(bindings, index, name)


@command()
def bind_frag_data_location(gl: Core, program: int, color: int, name: Any) -> None:
    bindings = named(gl, program, ProgramObject).output_bindings
    check_range("color", color, 0, _limits.DRAW_BUFFERS - 1)
    _bind(bindings, color, name)


@command()
def link_program(gl: Core, program: int) -> None:
    """If it fails, whoever uses the program goes on with what an earlier link made."""
    found = named(gl, program, ProgramObject)
    sources = [shader.compiled for shader in found.shaders if shader.compiled]
    try:
        if len(sources) < len(found.shaders):
            failed = next(shader.name for shader in found.shaders if not shader.compiled)
            raise ShaderError(f"error: shader {failed} has not been compiled successfully\n")
        found.executable, found.log = (
            Executable(gl.device, sources, found.attribute_bindings, found.output_bindings),
            "",
        )
    except ShaderError as error:
        found.executable, found.log = None, restored(str(error))
        return
    finally:
        found.validated = False
    for state in gl.objects.users:
        if state.shading.program is found:
            state.set(state.shading, "executable", found.executable)
            state.mark(groups.TEXTURES)


@command()
def validate_program(gl: Core, program: int) -> None:
    found = named(gl, program, ProgramObject)
    fault = (
        "the program has not been linked successfully" if found.executable is None else conflict_in(found.executable)
    )
    found.validated = not fault
    if fault and found.executable:
        found.log = f"error: {fault}\n"
