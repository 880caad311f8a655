"""OpenGL.GL.shaders."""

from typing import Any

from legacygl import GL as _GL
from legacygl._missing import NullFunctionError

__all__ = [
    "ShaderCompilationError",
    "ShaderLinkError",
    "ShaderProgram",
    "ShaderValidationError",
    "compileProgram",
    "compileShader",
]


class ShaderCompilationError(RuntimeError):
    pass


class ShaderLinkError(RuntimeError):
    pass


class ShaderValidationError(RuntimeError):
    pass


def _no_binaries(what: str) -> NullFunctionError:
    return NullFunctionError(
        f"{what} is not available in legacygl: it came with OpenGL 4.1, and legacygl is OpenGL 2.1"
    )


class ShaderProgram(int):
    """A program's name. It is in use within a `with` block."""

    validated = False

    def __enter__(self) -> None:
        _GL.glUseProgram(self)

    def __exit__(self, *exception: object) -> None:
        _GL.glUseProgram(0)

    def check_validate(self) -> "ShaderProgram":
        _GL.glValidateProgram(self)
        status = _GL.glGetProgramiv(self, _GL.GL_VALIDATE_STATUS)
        if not status:
            raise ShaderValidationError(f"Validation failure ({status}): {_GL.glGetProgramInfoLog(self)}")
        self.validated = True
        return self

    def check_linked(self) -> "ShaderProgram":
        status = _GL.glGetProgramiv(self, _GL.GL_LINK_STATUS)
        if not status:
            raise ShaderLinkError(f"Link failure ({status}): {_GL.glGetProgramInfoLog(self)}")
        return self

    def retrieve(self) -> None:
        raise _no_binaries("A program's binary")

    def load(self, format: int, binary: object, validate: bool = True) -> None:
        raise _no_binaries("A program's binary")


def compileShader(source: Any, shaderType: int) -> int:
    texts = [source] if isinstance(source, (str, bytes)) else source
    texts = [text.encode() if isinstance(text, str) else text for text in texts]
    shader: int = _GL.glCreateShader(shaderType)
    _GL.glShaderSource(shader, texts)
    _GL.glCompileShader(shader)
    if not _GL.glGetShaderiv(shader, _GL.GL_COMPILE_STATUS):
        raise ShaderCompilationError(f"Shader compile failure (0): {_GL.glGetShaderInfoLog(shader)}", texts, shaderType)
    return shader


def compileProgram(*shaders: int, **options: Any) -> ShaderProgram:
    """As PyOpenGL's, it validates before it looks at the link status, and deletes the shaders if all is well."""
    for option in ("separable", "retrievable"):
        if options.get(option):
            raise _no_binaries(f"A {option} program")
    program = ShaderProgram(_GL.glCreateProgram())
    for shader in shaders:
        _GL.glAttachShader(program, shader)
    _GL.glLinkProgram(program)
    if options.get("validate", True):
        program.check_validate()
    program.check_linked()
    for shader in shaders:
        _GL.glDeleteShader(shader)
    return program
