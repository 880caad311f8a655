"""What each module of the `OpenGL` package contains. Paths here leave out the leading `OpenGL.`."""

import ctypes
import functools
import importlib
import logging
import os
import sys
import traceback
from collections.abc import Callable

from legacygl import GL
from legacygl._dropin import groups, registry
from legacygl._dropin.groups import Namespace
from legacygl._windowing.session import current_session

Builder = Callable[[], Namespace]

# PyOpenGL's OpenGL.GL takes in these two beside the versions.
_EXTENSIONS_IN_GL = ("GL_ARB_imaging", "GL_KHR_debug")
_FRAMEBUFFER_GROUPS = (
    *("GL_ARB_framebuffer_object", "GL_EXT_framebuffer_object"),
    *("GL_EXT_framebuffer_multisample", "GL_EXT_framebuffer_blit"),
)


def builder_of(path: str) -> Builder | None:
    return _FIXED.get(path) or _from_registry().get(path.removeprefix("raw."))


def _public(module_name: str) -> Namespace:
    module = importlib.import_module(module_name)
    names = getattr(module, "__all__", None) or [name for name in vars(module) if not name.startswith("_")]
    return {name: getattr(module, name) for name in names}


def _written(name: str) -> Namespace:
    return _public(f"legacygl._dropin.pyopengl.{name}")


def _leaked(*paths: str) -> Namespace:
    """PyOpenGL's star imports hand out the modules that it uses itself, and programs have come to rely on them."""
    return {path.rpartition(".")[2]: importlib.import_module(f"OpenGL.{path}") for path in paths}


def _types() -> Namespace:
    ours = {name: value for name, value in vars(GL).items() if name[:2] == "GL" and name[2].islower()}
    return groups.complete({**_written("types"), **ours}, "raw.GL._types")


def _constants() -> Namespace:
    arrays = _written("arrays")
    return {**_types(), **{name: arrays[name] for name in ("BYTE_SIZES", "ARRAY_TO_GL_TYPE_MAPPING")}}


def _common() -> Namespace:
    return {
        **_types(),
        **_leaked("platform", "constant", "arrays", "extensions", "error", "contextdata"),
        "ctypes": ctypes,
    }


def _errors() -> Namespace:
    classes = _written("error")
    return {name: classes[name] for name in classes if name.startswith(("Error", "GL", "Argument"))}


def _gl() -> Namespace:
    package = sys.modules["OpenGL"]
    current_session().errors = "raise" if package.ERROR_CHECKING else "record"
    arrays = _written("arrays")
    return {
        **_common(),
        **_leaked("constants", "GL.VERSION", "GL.ARB"),
        **dict.fromkeys(("exceptional", "glget", "images", "pointers"), GL),
        **_errors(),
        **{name: arrays[name] for name in ("ArrayDatatype", "GLenumArray", "GLintArray")},
        **groups.contents(*groups.versions("GL"), *_EXTENSIONS_IN_GL),
        **_public("legacygl.GL"),
        "OpenGL": package,
    }


def _glu() -> Namespace:
    return {**_types(), **_errors(), **_leaked("platform"), "ctypes": ctypes, **_public("legacygl.GLU")}


def _glut() -> Namespace:
    standard = {module.__name__: module for module in (logging, os, sys, traceback)}
    contents = {**_common(), **standard, **_public("legacygl.GLUT"), "HAVE_FREEGLUT": True, "STRING": ctypes.c_char_p}
    return {**contents, **dict.fromkeys(("fonts", "freeglut"), importlib.import_module("legacygl.GLUT"))}


def _group(*names: str) -> Namespace:
    return {**_common(), **groups.contents(*names)}


def _window_system(name: str, *names: str) -> Namespace:
    return {**_group(*names), **importlib.import_module(f"legacygl._dropin.pyopengl.{name}").CONTENTS}


def _framebuffer_objects() -> Namespace:
    alternate = _written("extensions")["alternate"]
    return {**_group(*_FRAMEBUFFER_GROUPS), **_written("framebufferobjects"), "alternate": alternate}


def _shaders() -> Namespace:
    return {**groups.contents("GL_VERSION_2_0", "GL_ARB_geometry_shader4"), **_written("shaders")}


def _arrays() -> Namespace:
    return {**_written("arrays"), **_leaked("arrays.vbo", "arrays.arraydatatype"), "ctypes": ctypes}


def _platform(name: str) -> Namespace:
    kind = importlib.import_module("legacygl._dropin.pyopengl.platform").CLASSES[name]
    return {kind.__name__: kind}


def _part_of(path: str) -> Builder:
    """PyOpenGL spreads an API over several modules; each of ours offers the whole."""
    return lambda: _public(f"OpenGL.{path}")


def _each_written(*paths: str) -> dict[str, Builder]:
    return {path: functools.partial(_written, path.rpartition(".")[2].lower()) for path in paths}


_PARTS = {
    "GL": ("exceptional", "feedback", "glget", "images", "pointers", "selection"),
    "GLU": ("glunurbs", "glustruct", "projection", "quadrics", "tess"),
    "GLUT": ("fonts", "freeglut", "special"),
    "GLE": ("exceptional",),
}
_WINDOW_SYSTEM_PARTS = (
    *("osmesa._types", "osmesa.mesa", "GLX._types", "EGL._types", "EGL._errors"),
    *("EGL.VERSION", *(f"EGL.VERSION.EGL_1_{minor}" for minor in range(6))),
    *("EGL.EXT", *(f"EGL.EXT.device_{name}" for name in ("base", "drm", "enumeration", "query"))),
    *("EGL.EXT.platform_base", "EGL.EXT.platform_device", "EGL.MESA", "EGL.MESA.platform_surfaceless"),
    *("EGL.KHR", "EGL.KHR.create_context", "EGL.KHR.surfaceless_context"),
)
# PyOpenGL's plug-ins. Programs import them only so that a packager such as PyInstaller includes them.
_PLUG_INS = (
    *("platform.baseplatform", "platform.ctypesloader"),
    *(f"arrays.{name}" for name in ("ctypesarrays", "ctypesparameters", "ctypespointers", "formathandler", "lists")),
    *(f"arrays.{name}" for name in ("nones", "numbers", "numpymodule", "strings")),
    *("acceleratesupport", "converters", "images", "logs", "plugins", "wrapper"),
)
_FIXED: dict[str, Builder] = {
    "": lambda: {**_written("flags"), "os": os, "sys": sys},
    "version": lambda: {"__version__": _written("flags")["__version__"]},
    "GL": _gl,
    "GLU": _glu,
    "GLUT": _glut,
    "GLX": lambda: _window_system("glx", *groups.versions("GLX")),
    "EGL": lambda: _window_system("egl"),
    "osmesa": lambda: _window_system("osmesa"),
    **{f"{raw}{path}": _part_of(path.partition(".")[0]) for raw in ("", "raw.") for path in _WINDOW_SYSTEM_PARTS},
    **{
        f"{raw}{groups.module_path(version)}": functools.partial(_window_system, "glx", version)
        for raw in ("", "raw.")
        for version in (f"GLX_VERSION_1_{minor}" for minor in range(5))
    },
    "WGL": lambda: _group(*groups.versions("WGL")),
    "GL.framebufferobjects": _framebuffer_objects,
    "GL.shaders": _shaders,
    "arrays": _arrays,
    "arrays.arraydatatype": functools.partial(_written, "arrays"),
    "constants": _constants,
    "arrays._arrayconstants": _constants,
    "_bytes": functools.partial(_written, "strings"),
    **dict.fromkeys(("raw", *_PLUG_INS), dict),
    **{f"raw.{api}.constants": _part_of(api) for api in _PARTS},
    "raw.GL._types": _types,
    **{f"platform.{name}": functools.partial(_platform, name) for name in ("darwin", "egl", "glx", "osmesa", "win32")},
    **_each_written("GLE", "arrays.vbo", "constant", "contextdata", "error", "extensions", "platform"),
    **{f"raw.{api}": _part_of(api) for api in (*_PARTS, "GLX", "WGL", "EGL", "osmesa")},
    **{f"{api}.{part}": _part_of(api) for api, parts in _PARTS.items() for part in parts},
}


@functools.cache
def _from_registry() -> dict[str, Builder]:
    builders: dict[str, Builder] = {}
    for group in registry.groups():
        path = groups.module_path(group)
        included = ("GL_VERSION_1_0", group) if group == "GL_VERSION_1_1" else (group,)
        builders[path] = functools.partial(_group, *included)
        builders[path.rpartition(".")[0]] = dict
    return builders
