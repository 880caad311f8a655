"""GLU's errors, and the strings that describe it."""

from typing import Any

from legacygl import GL
from legacygl._errors import Error
from legacygl.GLU import _constants as c
from legacygl.GLU._arguments import whole

__all__ = ["GLUError", "gluCheckExtension", "gluErrorString", "gluGetString"]


class GLUError(Error):
    """The arrays given for a NURBS curve or surface do not describe one."""


# Programs print and compare these, so they are word for word those of SGI's GLU.
_TESS_ERRORS = (
    b"gluTessBeginPolygon() must precede a gluTessEndPolygon()",
    b"gluTessBeginContour() must precede a gluTessEndContour()",
    b"gluTessEndPolygon() must follow a gluTessBeginPolygon()",
    b"gluTessEndContour() must follow a gluTessBeginContour()",
    b"a coordinate is too large",
    b"need combine callback",
)
_NURBS_ERRORS = (
    b"spline order un-supported",
    b"too few knots",
    b"valid knot range is empty",
    b"decreasing knot sequence knot",
    b"knot multiplicity greater than order of spline",
    b"gluEndCurve() must follow gluBeginCurve()",
    b"gluBeginCurve() must precede gluEndCurve()",
    b"missing or extra geometric data",
    b"can't draw piecewise linear trimming curves",
    b"missing or extra domain data",
    b"missing or extra domain data",
    b"gluEndTrim() must precede gluEndSurface()",
    b"gluBeginSurface() must precede gluEndSurface()",
    b"curve of improper type passed as trim curve",
    b"gluBeginSurface() must precede gluBeginTrim()",
    b"gluEndTrim() must follow gluBeginTrim()",
    b"gluBeginTrim() must precede gluEndTrim()",
    b"invalid or missing trim curve",
    b"gluBeginTrim() must precede gluPwlCurve()",
    b"piecewise linear trimming curve referenced twice",
    b"piecewise linear trimming curve and nurbs curve mixed",
    b"improper usage of trim data type",
    b"nurbs curve referenced twice",
    b"nurbs curve and piecewise linear trimming curve mixed",
    b"nurbs surface referenced twice",
    b"invalid property",
    b"gluEndSurface() must follow gluBeginSurface()",
    b"intersecting or misoriented trim curves",
    b"intersecting trim curves",
    b"UNUSED",
    b"unconnected trim curves",
    b"unknown knot error",
    b"negative vertex count encountered",
    b"negative byte-stride encounteed",
    b"unknown type descriptor",
    b"null control point reference",
    b"duplicate point on piecewise linear trimming curve",
)
_GL_TABLE_TOO_LARGE = 0x8031
_DESCRIPTIONS: dict[int, bytes] = {
    GL.GL_NO_ERROR: b"no error",
    GL.GL_INVALID_ENUM: b"invalid enumerant",
    GL.GL_INVALID_VALUE: b"invalid value",
    GL.GL_INVALID_OPERATION: b"invalid operation",
    GL.GL_STACK_OVERFLOW: b"stack overflow",
    GL.GL_STACK_UNDERFLOW: b"stack underflow",
    GL.GL_OUT_OF_MEMORY: b"out of memory",
    GL.GL_INVALID_FRAMEBUFFER_OPERATION: b"invalid framebuffer operation",
    _GL_TABLE_TOO_LARGE: b"table too large",
    c.GLU_INVALID_ENUM: b"invalid enumerant",
    c.GLU_INVALID_VALUE: b"invalid value",
    c.GLU_OUT_OF_MEMORY: b"out of memory",
    c.GLU_INCOMPATIBLE_GL_VERSION: b"incompatible gl version",
    c.GLU_INVALID_OPERATION: b"invalid operation",
    **dict(enumerate(_TESS_ERRORS, c.GLU_TESS_ERROR1)),
    **dict(enumerate(_NURBS_ERRORS, c.GLU_NURBS_ERROR1)),
}
_STRINGS: dict[int, bytes] = {
    c.GLU_VERSION: b"1.3",
    c.GLU_EXTENSIONS: b"GLU_EXT_nurbs_tessellator GLU_EXT_object_space_tess ",
}


def gluErrorString(error: int) -> bytes | None:
    return _DESCRIPTIONS.get(whole(error, "error"))


def gluGetString(name: int) -> bytes | None:
    return _STRINGS.get(whole(name, "name"))


def gluCheckExtension(extName: str | bytes, extString: str | bytes | None) -> int:
    return int(extString is not None and _text(extName, "extName") in _text(extString, "extString").split())


def _text(value: Any, name: str) -> str:
    if isinstance(value, bytes | bytearray):
        return value.decode("latin-1")
    if isinstance(value, str):
        return value
    raise TypeError(f"{name} must be str or bytes, not {type(value).__name__}")
