"""GLU with C's arguments, for bindings that were written against libGLU. Its objects stand for their own pointers."""

import ctypes
import functools
from collections.abc import Callable
from ctypes import POINTER, c_double, c_float, c_ubyte, c_uint, c_void_p
from typing import Any

import numpy as np

from legacygl import GLU
from legacygl._dropin.pointers import store
from legacygl._memory import Array, Pointer, read_exactly
from legacygl._native.calls import FUNCTION_TYPE
from legacygl.GLU._nurbs.reading import CURVE_TYPES, SURFACE_TYPES, TRIM_TYPES

Function = Callable[..., Any]

_SIZES = {kind: size for kind, (_, size) in (CURVE_TYPES | SURFACE_TYPES | TRIM_TYPES).items()}
_TESS_PARAMETERS: dict[str, list[Any]] = {
    **{"BEGIN": [c_uint], "VERTEX": [c_void_p], "END": [], "ERROR": [c_uint], "EDGE_FLAG": [c_ubyte]},
    "COMBINE": [POINTER(c_double), POINTER(c_void_p), POINTER(c_float), POINTER(c_void_p)],
}
_NURBS_PARAMETERS: dict[str, list[Any]] = {
    **{"BEGIN": [c_uint], "END": []},
    **{name: [POINTER(c_float)] for name in ("VERTEX", "NORMAL", "COLOR", "TEXTURE_COORD")},
}
_CALLBACK_PARAMETERS: dict[int, list[Any]] = {
    getattr(GLU, f"GLU_{family}_{name}{suffix}"): [*parameters, *[c_void_p] * bool(suffix)]
    for family, table in (("TESS", _TESS_PARAMETERS), ("NURBS", _NURBS_PARAMETERS))
    for name, parameters in table.items()
    for suffix in ("", "_DATA")
}


def function(name: str) -> Function | None:
    ours: Function | None = getattr(GLU, name, None)
    if ours is None:
        return None
    if "Mipmap" in name or name == "gluScaleImage":
        return functools.partial(_with_images, ours, (4, 8) if name == "gluScaleImage" else (-1,))
    return functools.partial(_FORMS[name], ours) if name in _FORMS else ours


def _numbers(pointer: Any, count: int, dtype: Any = np.float64) -> Array:
    return read_exactly(pointer, dtype, count, "a pointer")


def _address(data: Any) -> int | None:
    return ctypes.cast(data, c_void_p).value


def _with_images(ours: Function, places: tuple[int, ...], *given: Any) -> Any:
    arguments = list(given)
    for place in places:
        arguments[place] = Pointer(given[place]) if isinstance(given[place], int) else given[place]
    return ours(*arguments)


def _text(ours: Function, name: int) -> Any:
    text = ours(name)
    return ctypes.cast(ctypes.create_string_buffer(text), POINTER(c_ubyte)) if text is not None else POINTER(c_ubyte)()


def _view(pointers: tuple[Any, ...], dtype: Any = np.float64) -> tuple[Array, ...]:
    model, projection, viewport = pointers
    return _numbers(model, 16, dtype), _numbers(projection, 16, dtype), _numbers(viewport, 4, np.int32)


def _project(coordinates: int, results: int, ours: Function, *arguments: Any) -> int:
    view, rest = _view(arguments[coordinates : coordinates + 3]), arguments[coordinates + 3 :]
    try:
        point = ours(*arguments[:coordinates], *view, *rest[:-results])
    except ValueError:
        return 0
    for pointer, value in zip(rest[-results:], point, strict=True):
        store(pointer, value)
    return 1


def _callback(ours: Function, handle: Any, which: int, callback: Any) -> None:
    """Callers cast it to a function of no arguments, so its real ones follow from `which`."""
    if not callback:
        ours(handle, which, None)
        return
    parameters = _CALLBACK_PARAMETERS.get(which, [c_uint])
    typed = ctypes.cast(callback, FUNCTION_TYPE(None, *parameters))

    def call(*values: Any) -> None:
        typed(*[(c_float * len(each))(*each) if np.ndim(each) else each for each in values])

    def combine(position: Any, sources: Any, weights: Any, *data: Any) -> int | None:
        made = c_void_p()
        typed((c_double * 3)(*position), (c_void_p * 4)(*sources), (c_float * 4)(*weights), made, *data)
        return made.value

    ours(handle, which, combine if len(parameters) >= 4 else call)


def _control_points(pointer: Any, kind: int, *axes: tuple[int, int]) -> Array:
    """Each axis is a count and a stride."""
    size = _SIZES.get(kind, 1)
    places = sum(np.ix_(*[np.arange(count) * stride for count, stride in axes], np.arange(size)))
    points: Array = _numbers(pointer, int(np.max(places, initial=-1)) + 1, np.float32)[places]
    return points


def _curve(ours: Function, nurb: Any, count: int, knots: Any, stride: int, points: Any, order: int, kind: int) -> None:
    ours(nurb, _numbers(knots, count, np.float32), _control_points(points, kind, (count - order, stride)), kind)


def _surface(ours: Function, nurb: Any, *arguments: Any) -> None:
    s_count, s_knots, t_count, t_knots, s_stride, t_stride, points, s_order, t_order, kind = arguments
    control = _control_points(points, kind, (s_count - s_order, s_stride), (t_count - t_order, t_stride))
    ours(nurb, _numbers(s_knots, s_count, np.float32), _numbers(t_knots, t_count, np.float32), control, kind)


_FORMS: dict[str, Function] = {
    **dict.fromkeys(("gluGetString", "gluErrorString"), _text),
    **dict.fromkeys(("gluProject", "gluUnProject"), functools.partial(_project, 3, 3)),
    "gluUnProject4": functools.partial(_project, 4, 4),
    **dict.fromkeys(("gluTessCallback", "gluNurbsCallback", "gluQuadricCallback"), _callback),
    **dict.fromkeys(
        ("gluTessBeginPolygon", "gluNurbsCallbackData", "gluNurbsCallbackDataEXT"),
        lambda ours, handle, data: ours(handle, _address(data)),
    ),
    **dict.fromkeys(
        ("gluGetTessProperty", "gluGetNurbsProperty"),
        lambda ours, handle, which, data: store(data, ours(handle, which)),
    ),
    "gluTessVertex": lambda ours, tess, location, data: ours(tess, _numbers(location, 3), _address(data)),
    "gluCheckExtension": lambda ours, *texts: ours(*[ctypes.cast(text, ctypes.c_char_p).value for text in texts]),
    "gluPickMatrix": lambda ours, *arguments: ours(*arguments[:4], _numbers(arguments[4], 4, np.int32)),
    "gluLoadSamplingMatrices": lambda ours, nurb, *view: ours(nurb, *_view(view, np.float32)),
    "gluNurbsCurve": _curve,
    "gluNurbsSurface": _surface,
    "gluPwlCurve": lambda ours, nurb, count, points, stride, kind: ours(
        nurb, _control_points(points, kind, (count, stride)), kind
    ),
}
