"""OpenGL.GL.shaders. It imports, so that a program can fall back on the fixed function."""

from legacygl._missing import MissingFunction

__all__ = [
    "ShaderCompilationError",
    "ShaderLinkError",
    "ShaderProgram",
    "ShaderValidationError",
    "compileProgram",
    "compileShader",
]

NO_SHADERS = "it is for shader programs, and legacygl has the fixed function only (Context.attach mixes the two)"

compileProgram = MissingFunction("compileProgram", NO_SHADERS)
compileShader = MissingFunction("compileShader", NO_SHADERS)


class ShaderProgram(int):
    pass


class ShaderCompilationError(RuntimeError):
    pass


class ShaderLinkError(RuntimeError):
    pass


class ShaderValidationError(RuntimeError):
    pass
