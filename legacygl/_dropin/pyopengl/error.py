"""OpenGL.error."""

from ctypes import ArgumentError

from legacygl._errors import ContextError as NoContext
from legacygl._errors import Error, GLError
from legacygl._missing import NullFunctionError
from legacygl.GLU import GLUError

__all__ = [
    "ArgumentError",
    "CopyError",
    "EGLError",
    "Error",
    "GLError",
    "GLUError",
    "GLUTError",
    "GLUTerror",
    "GLUerror",
    "GLerror",
    "NoContext",
    "NullFunctionError",
]


class CopyError(Error):
    """Never raised: legacygl converts arrays whatever ERROR_ON_COPY says."""


class EGLError(GLError):
    def __str__(self) -> str:
        return f"{self.baseOperation}: {self.description} ({getattr(self.err, 'name', self.err)})"


class GLUTError(Error):
    pass


GLerror, GLUerror, GLUTerror = GLError, GLUError, GLUTError
