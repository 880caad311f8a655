"""OpenGL.extensions."""

import re

from legacygl import GL, GLU
from legacygl._context import current_context
from legacygl._dropin.pyopengl.strings import as_8_bit, as_str
from legacygl._missing import MissingFunction
from legacygl.GLU._constants import GLU_EXTENSIONS

__all__ = ["GLQuerier", "alternate", "hasExtension", "hasGLExtension", "hasGLUExtension"]


class _Querier:
    def getVersion(self) -> list[int]:
        return [2, 1]

    def getExtensions(self) -> list[bytes]:
        return list(GL.glGetString(GL.GL_EXTENSIONS).split()) if current_context() else []

    def hasExtension(self, specifier: str | bytes) -> bool:
        name = as_str(specifier).replace(".", "_")
        if version := re.fullmatch(r"GL_VERSION_(?:GL_)?(\d+)_(\d+)", name):
            return [int(version[1]), int(version[2])] <= self.getVersion()
        return name.encode() in self.getExtensions()

    __call__ = hasExtension


GLQuerier = _Querier()
hasGLExtension = hasExtension = GLQuerier.hasExtension


def hasGLUExtension(specifier: str | bytes) -> bool:
    return as_8_bit(specifier) in (GLU.gluGetString(GLU_EXTENSIONS) or b"").split()


def alternate(name: object, *functions: object) -> object:
    """Return the first of the functions that exists. The name may be left out."""
    candidates = functions if isinstance(name, str | bytes) else (name, *functions)
    missing = MissingFunction(as_str(getattr(name, "__name__", name)), "none of its alternatives is available")
    return next(filter(None, candidates), missing)
