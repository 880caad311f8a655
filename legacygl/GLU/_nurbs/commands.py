"""The NURBS functions. A call out of order goes to the error callback, and the missing call is made up for."""

import math
from typing import Any

import numpy as np

from legacygl.GLU import _constants as c
from legacygl.GLU._arguments import Callback, answer, live, real, whole
from legacygl.GLU._nurbs.reading import CURVE_TYPES, SURFACE_TYPES, TRIM_TYPES, knot_error, read_spline, singles
from legacygl.GLU._nurbs.renderer import OBJECT_SPACE_METHODS, GLUnurbs, Renderer, Shape
from legacygl.GLU._nurbs.trimming import polyline

__all__ = [
    "GLUnurbs",
    "GLUnurbsObj",
    "gluBeginCurve",
    "gluBeginSurface",
    "gluBeginTrim",
    "gluDeleteNurbsRenderer",
    "gluEndCurve",
    "gluEndSurface",
    "gluEndTrim",
    "gluGetNurbsProperty",
    "gluLoadSamplingMatrices",
    "gluNewNurbsRenderer",
    "gluNurbsCallback",
    "gluNurbsCallbackData",
    "gluNurbsCallbackDataEXT",
    "gluNurbsCurve",
    "gluNurbsProperty",
    "gluNurbsSurface",
    "gluPwlCurve",
]

GLUnurbsObj = GLUnurbs

_CHOICES: dict[int, tuple[int, ...]] = {
    c.GLU_DISPLAY_MODE: (c.GLU_FILL, c.GLU_OUTLINE_POLYGON, c.GLU_OUTLINE_PATCH),
    c.GLU_NURBS_MODE: (c.GLU_NURBS_RENDERER, c.GLU_NURBS_TESSELLATOR),
    c.GLU_SAMPLING_METHOD: (c.GLU_PATH_LENGTH, c.GLU_PARAMETRIC_ERROR, c.GLU_DOMAIN_DISTANCE, *OBJECT_SPACE_METHODS),
}
_SWITCHES = (c.GLU_AUTO_LOAD_MATRIX, c.GLU_CULLING)


def _open(nurb: GLUnurbs) -> Renderer:
    return live(nurb, GLUnurbs, "nurb")._renderer


def gluNewNurbsRenderer() -> GLUnurbs:
    return GLUnurbs()


def gluDeleteNurbsRenderer(nurb: GLUnurbs) -> None:
    live(nurb, GLUnurbs, "nurb")._deleted = True


def gluNurbsCallback(nurb: GLUnurbs, which: int, CallBackFunc: Any) -> Callback | None:
    return _open(nurb).callbacks.register(which, CallBackFunc)


def gluNurbsCallbackData(nurb: GLUnurbs, userData: object) -> None:
    _open(nurb).user_data = userData


gluNurbsCallbackDataEXT = gluNurbsCallbackData


def gluNurbsProperty(nurb: GLUnurbs, property: int, value: float) -> None:
    renderer, property, value = _open(nurb), whole(property, "property"), real(value, "value")
    if property not in renderer.properties:
        renderer.fail(c.GLU_INVALID_ENUM)
    elif property in _SWITCHES:
        renderer.properties[property] = value != 0
    elif value not in _CHOICES[property] if property in _CHOICES else not 0 <= value < math.inf:
        renderer.fail(c.GLU_INVALID_ENUM if property == c.GLU_NURBS_MODE else c.GLU_INVALID_VALUE)
    else:
        renderer.properties[property] = value
        if property == c.GLU_SAMPLING_METHOD and value in OBJECT_SPACE_METHODS:
            renderer.properties[c.GLU_AUTO_LOAD_MATRIX], renderer.to_sampled = False, np.eye(4)


def gluGetNurbsProperty(nurb: GLUnurbs, property: int, data: Any = None) -> float | None:
    renderer, property = _open(nurb), whole(property, "property")
    if property not in renderer.properties:
        renderer.fail(c.GLU_INVALID_ENUM)
        return None
    return answer(float(renderer.properties[property]), data)


def gluLoadSamplingMatrices(nurb: GLUnurbs, model: Any, perspective: Any, view: Any) -> None:
    _open(nurb).load_view(model, perspective, view)


def _trimming(renderer: Renderer) -> Shape | None:
    return renderer.surface if renderer.surface is not None and renderer.surface.in_trim else None


def _add(renderer: Renderer, shape: Shape, knots: dict[str, Any], control: Any, kind: tuple[str, int] | None) -> None:
    spline = read_spline(knots, control, kind[1] if kind else None)
    if kind is None or knot_error(spline):
        shape.spoiled = True
        renderer.fail(c.GLU_NURBS_ERROR35 if kind is None else knot_error(spline))
    elif kind[0] == "trim":
        shape.loops[-1].append(spline)
    elif kind[0] != "index":  # there is no colour-index mode
        shape.maps[kind[0]] = spline


def gluBeginCurve(nurb: GLUnurbs) -> None:
    renderer = _open(nurb)
    if renderer.curve is not None:
        renderer.fail(c.GLU_NURBS_ERROR6)
        gluEndCurve(nurb)
    renderer.curve = renderer.begin()


def gluNurbsCurve(nurb: GLUnurbs, knots: Any, control: Any, type: int) -> None:
    renderer, type = _open(nurb), whole(type, "type")
    trimmed = _trimming(renderer)
    shape = trimmed or renderer.curve or renderer.begin()
    if type in (CURVE_TYPES if trimmed else TRIM_TYPES):
        shape.spoiled = True
        renderer.fail(c.GLU_NURBS_ERROR14 if trimmed else c.GLU_NURBS_ERROR22)
        return
    _add(renderer, shape, {"knots": knots}, control, (TRIM_TYPES if trimmed else CURVE_TYPES).get(type))
    if not trimmed and renderer.curve is None:
        renderer.finish(shape)


def _end(renderer: Renderer, shape: Shape | None, error_if_not_begun: int) -> None:
    if shape is None:
        renderer.fail(error_if_not_begun)
    else:
        renderer.finish(shape)


def gluEndCurve(nurb: GLUnurbs) -> None:
    renderer = _open(nurb)
    shape, renderer.curve = renderer.curve, None
    _end(renderer, shape, c.GLU_NURBS_ERROR7)


def gluBeginSurface(nurb: GLUnurbs) -> None:
    if (renderer := _open(nurb)).surface is not None:
        renderer.fail(c.GLU_NURBS_ERROR27)
        gluEndSurface(nurb)
    renderer.surface = renderer.begin()


def gluNurbsSurface(nurb: GLUnurbs, sKnots: Any, tKnots: Any, control: Any, type: int) -> None:
    renderer = _open(nurb)
    shape = renderer.surface or renderer.begin()
    _add(renderer, shape, {"sKnots": sKnots, "tKnots": tKnots}, control, SURFACE_TYPES.get(whole(type, "type")))
    if renderer.surface is None:
        renderer.finish(shape)


def gluEndSurface(nurb: GLUnurbs) -> None:
    renderer = _open(nurb)
    if _trimming(renderer):
        renderer.fail(c.GLU_NURBS_ERROR12)
        gluEndTrim(nurb)
    shape, renderer.surface = renderer.surface, None
    _end(renderer, shape, c.GLU_NURBS_ERROR13)


def gluBeginTrim(nurb: GLUnurbs) -> None:
    renderer = _open(nurb)
    if _trimming(renderer):
        renderer.fail(c.GLU_NURBS_ERROR16)
        gluEndTrim(nurb)
    if renderer.surface is None:
        renderer.fail(c.GLU_NURBS_ERROR15)
        renderer.surface = renderer.begin()
    renderer.surface.in_trim = True
    renderer.surface.loops.append([])


def gluPwlCurve(nurb: GLUnurbs, data: Any, type: int) -> None:
    renderer, type = _open(nurb), whole(type, "type")
    if type not in TRIM_TYPES:
        raise ValueError(f"type must be GLU_MAP1_TRIM_2 or GLU_MAP1_TRIM_3, not {type}")
    size, values = TRIM_TYPES[type][1], singles(data, "data").ravel()
    if len(values) < 2 * size or len(values) % size:
        raise ValueError(f"data must hold two or more points of {size} numbers, not {len(values)} numbers")
    if surface := _trimming(renderer):
        surface.loops[-1].append(polyline(values.reshape(-1, size)))
    else:
        renderer.fail(c.GLU_NURBS_ERROR19)


def gluEndTrim(nurb: GLUnurbs) -> None:
    renderer = _open(nurb)
    surface = _trimming(renderer)
    if surface is None:
        renderer.fail(c.GLU_NURBS_ERROR17)
        return
    surface.in_trim = False
    if not surface.loops[-1]:
        surface.spoiled = True
        renderer.fail(c.GLU_NURBS_ERROR18)
