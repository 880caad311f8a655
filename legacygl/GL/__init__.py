"""OpenGL's commands and constants as PyOpenGL spells them. They act on the thread's current context."""

import ctypes as _ctypes

from .._constant import Constant as _Constant
from .._enums import GL as _ENUMS
from .._faces.python_functions import NAMES as _NAMES
from .._faces.python_functions import python_function as _python_function
from .._faces.raw import Raw as _Raw

_TYPE_NAMES = {
    "c_ubyte": "boolean ubyte",
    "c_byte": "byte",
    "c_short": "short",
    "c_ushort": "ushort",
    "c_int": "int sizei",
    "c_uint": "uint enum bitfield",
    "c_float": "float clampf",
    "c_double": "double clampd",
}
_ARRAY_TYPES = ("GLfloat_2", "GLfloat_3", "GLfloat_4", "GLdouble_2", "GLdouble_3", "GLdouble_4", "GLubyte_3")


def _contents() -> dict[str, object]:
    raw = _Raw(None)
    constants = {"GL_" + name.removeprefix("GL_"): value for name, value in vars(_ENUMS).items() if name[0] != "_"}
    types = {f"GL{name}": getattr(_ctypes, c_type) for c_type, names in _TYPE_NAMES.items() for name in names.split()}
    return {
        **{name: _Constant(name, value) for name, value in constants.items()},
        **{name: _python_function(raw, name) for name in _NAMES},
        **types,
        **{name: types[name[:-2]] * int(name[-1]) for name in _ARRAY_TYPES},
    }


globals().update(_contents())
__all__ = [name for name in globals() if name[:2] in ("gl", "GL")]
