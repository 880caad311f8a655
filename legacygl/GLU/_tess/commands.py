"""The gluTess* functions, and the older ones that GLU 1.2 replaced."""

import math
from typing import Any

from legacygl.GLU import _constants as c
from legacygl.GLU._arguments import Callback, answer, live, numbers, real, whole
from legacygl.GLU._tess.polygon import WINDING_RULES
from legacygl.GLU._tess.tessellator import DORMANT, GLUtesselator, Tessellator

__all__ = [
    "GLUtesselator",
    "GLUtesselatorObj",
    "GLUtriangulatorObj",
    "gluBeginPolygon",
    "gluDeleteTess",
    "gluEndPolygon",
    "gluGetTessProperty",
    "gluNewTess",
    "gluNextContour",
    "gluTessBeginContour",
    "gluTessBeginPolygon",
    "gluTessCallback",
    "gluTessEndContour",
    "gluTessEndPolygon",
    "gluTessNormal",
    "gluTessProperty",
    "gluTessVertex",
]

GLUtesselatorObj = GLUtriangulatorObj = GLUtesselator


def _open(tess: GLUtesselator) -> Tessellator:
    return live(tess, GLUtesselator, "tess")._tessellator


def gluNewTess() -> GLUtesselator:
    return GLUtesselator()


def gluDeleteTess(tess: GLUtesselator) -> None:
    _open(tess).reach(DORMANT)
    tess._deleted = True


def gluTessCallback(tess: GLUtesselator, which: int, function: Any) -> Callback | None:
    return _open(tess).callbacks.register(which, function)


def gluTessProperty(tess: GLUtesselator, which: int, data: float) -> None:
    tessellator, which, value = _open(tess), whole(which, "which"), real(data, "data")
    if which == c.GLU_TESS_BOUNDARY_ONLY:
        tessellator.properties[which] = float(value != 0)
    elif which not in tessellator.properties:
        tessellator.fail(c.GLU_INVALID_ENUM)
    elif 0 <= value <= 1 if which == c.GLU_TESS_TOLERANCE else value in WINDING_RULES:
        tessellator.properties[which] = value
    else:
        tessellator.fail(c.GLU_INVALID_VALUE)


def gluGetTessProperty(tess: GLUtesselator, which: int, data: Any = None) -> float | None:
    tessellator, which = _open(tess), whole(which, "which")
    if which not in tessellator.properties:
        tessellator.fail(c.GLU_INVALID_ENUM)
    return answer(tessellator.properties.get(which, 0.0), data)


def gluTessNormal(tess: GLUtesselator, valueX: float, valueY: float, valueZ: float) -> None:
    normal = real(valueX, "valueX"), real(valueY, "valueY"), real(valueZ, "valueZ")
    if not all(map(math.isfinite, normal)):
        raise ValueError(f"valueX, valueY and valueZ must be finite, not {normal}")
    _open(tess).normal = normal


def gluTessBeginPolygon(tess: GLUtesselator, data: object = None) -> None:
    _open(tess).begin_polygon(data)


def gluTessBeginContour(tess: GLUtesselator) -> None:
    _open(tess).begin_contour()


def gluTessVertex(tess: GLUtesselator, location: Any, data: object = None) -> None:
    x, y, z = point = numbers(location, "location", 3).tolist()
    if any(map(math.isnan, point)):
        raise ValueError(f"location must not be NaN: {point}")
    _open(tess).add_vertex((x, y, z), data)


def gluTessEndContour(tess: GLUtesselator) -> None:
    _open(tess).end_contour()


def gluTessEndPolygon(tess: GLUtesselator) -> None:
    _open(tess).end_polygon()


def gluBeginPolygon(tess: GLUtesselator) -> None:
    gluTessBeginPolygon(tess)
    gluTessBeginContour(tess)


def gluNextContour(tess: GLUtesselator, type: int) -> None:
    """The type has been ignored since GLU 1.2: the winding rule tells holes from outlines."""
    gluTessEndContour(tess)
    gluTessBeginContour(tess)


def gluEndPolygon(tess: GLUtesselator) -> None:
    gluTessEndContour(tess)
    gluTessEndPolygon(tess)
