"""The contents of the module for one OpenGL version or extension: legacygl's functions, and stand-ins for the rest."""

import functools
from collections.abc import Callable

from legacygl import GL
from legacygl._constant import Constant
from legacygl._dropin import registry
from legacygl._dropin.pyopengl.extensions import hasGLExtension
from legacygl._missing import MissingFunction

Namespace = dict[str, object]

_ASSEMBLY_PROGRAMS = ("GL_ARB_vertex_program", "GL_ARB_fragment_program")


def module_path(group: str) -> str:
    """GL_ARB_multitexture is GL.ARB.multitexture, and GL_VERSION_1_1 is GL.VERSION.GL_1_1."""
    api, vendor, rest = group.split("_", 2)
    if vendor == "VERSION":
        rest = f"{api}_{rest}"
    vendor = vendor.removeprefix("3")  # 3DFX
    return f"{api}.{vendor}.{rest if rest.isidentifier() else f'{api}_{rest}'}"


def versions(api: str) -> list[str]:
    return [group for group in registry.groups() if group.startswith(f"{api}_VERSION_")]


def contents(*groups: str) -> Namespace:
    namespace: Namespace = {}
    for group in groups:
        for name in registry.names_in(group):
            if name not in namespace:
                namespace[name] = getattr(GL, name) if hasattr(GL, name) else _stand_in(name, group)
        test = _availability_test(group)
        namespace[test.__name__] = test
    return namespace


def complete(namespace: Namespace, path: str) -> Namespace:
    """Add whatever else PyOpenGL's module of this path has."""
    for name in registry.names_in_module(path):
        if name not in namespace:
            namespace[name] = getattr(GL, name) if hasattr(GL, name) else _stray(name)
    return namespace


def _stray(name: str) -> object:
    return (lambda: False) if name.startswith("glInit") else _stand_in(name, "")


def _stand_in(name: str, group: str) -> object:
    value = registry.value_of(name)
    return MissingFunction(name, _why_missing(group)) if value is None else Constant(name, value)


def _why_missing(group: str) -> str:
    if group.startswith(("GLX", "WGL")):
        return "it belongs to a part of the window system that legacygl does not stand in for"
    if group in _ASSEMBLY_PROGRAMS:
        return f"it belongs to {group}, and legacygl has GLSL but no assembly programs"
    if group.startswith("GL_VERSION_"):
        return f"it came with OpenGL {group[-3]}.{group[-1]}, and legacygl is OpenGL 2.1"
    return f"it belongs to {f'the extension {group}' if group else 'an extension'}, which legacygl does not have"


@functools.cache
def _availability_test(group: str) -> Callable[[], bool]:
    def is_available() -> bool:
        return hasGLExtension(group)

    _, vendor, rest = module_path(group).split(".")
    is_available.__name__ = is_available.__qualname__ = f"glInit{rest.title().replace('_', '')}{vendor}"
    return is_available
