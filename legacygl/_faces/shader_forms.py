"""PyOpenGL's forms of the commands for shaders."""

from typing import Any

from .._enums import GL
from . import reading
from .forms import form
from .raw import Raw

_ENOUGH = 2**31 - 1  # room for any answer


@form("ShaderSource")
def _shader_source(raw: Raw, shaderObj: int, string: Any, *rest: Any) -> None:
    if rest:  # C's arguments
        raw.glShaderSource(shaderObj, string, *rest, *[None] * (2 - len(rest)))
    else:
        strings = [string] if isinstance(string, (str, bytes, bytearray)) else string
        if not hasattr(strings, "__iter__"):
            raise TypeError(f"glShaderSource: string must be text or a list of texts, not a {type(string).__name__}")
        strings = list(strings)
        raw.glShaderSource(shaderObj, len(strings), strings, None)


@form("Get{ShaderInfoLog,ProgramInfoLog,InfoLog,ShaderSource}")
def _get_text(name: str, raw: Raw, obj: int, *rest: Any) -> Any:
    """Like PyOpenGL's, it gives bytes, but an empty str if there are none."""
    function = getattr(raw, name + "ARB" * (name == "glGetInfoLog"))
    return function(obj, *(rest or (_ENOUGH,))) or ""


@form("GetAttached{Shaders,Objects}")
def _get_attached(name: str, raw: Raw, obj: int, *rest: Any) -> Any:
    return raw.glGetAttachedShaders(obj, *(rest or (_ENOUGH,)))


@form("GetActive{Attrib,Uniform}")
def _get_active(name: str, raw: Raw, program: int, index: int, bufSize: int | None = None, *outputs: Any) -> Any:
    if name == "glGetActiveUniform" and raw.core.raises:
        count = raw.glGetProgramiv(program, GL.ACTIVE_UNIFORMS)
        if not 0 <= reading.integer(index, f"{name}: index") < count:
            raise IndexError(f"glGetActiveUniform: index is {index}, and the program has {count} active uniforms")
    return getattr(raw, name)(program, index, _ENOUGH if bufSize is None else bufSize, *outputs)


@form("GetShaderiv")
def _get_shaderiv(raw: Raw, shader: int, pname: int, status: Any = None) -> Any:
    return raw.glGetShaderiv(shader, pname, status)


@form("Get{Uniform,Attrib}Location")
def _get_location(function: str, raw: Raw, /, program: int, name: Any) -> Any:
    return getattr(raw, function)(program, name)


@form("VertexAttribPointer")
def _vertex_attrib_pointer(
    raw: Raw, index: int, size: int, type: int, normalized: bool, stride: int, pointer: Any
) -> None:
    raw.glVertexAttribPointer(index, size, type, normalized, stride, pointer)
