"""Checking the knots, control points and type that a program gives for a spline."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from legacygl import GL
from legacygl.GLU import _constants as c
from legacygl.GLU._arguments import Floats, numbers
from legacygl.GLU._errors import GLUError
from legacygl.GLU._nurbs.splines import Spline

MAX_ORDER = 8  # PyOpenGL's

_ROLES = {
    "VERTEX_3": ("vertex", 3),
    "VERTEX_4": ("vertex", 4),
    "NORMAL": ("normal", 3),
    "COLOR_4": ("color", 4),
    "INDEX": ("index", 1),
    **{f"TEXTURE_COORD_{size}": ("texcoord", size) for size in (1, 2, 3, 4)},
}
# What each type of map gives, and how many numbers its points have.
CURVE_TYPES: dict[int, tuple[str, int]] = {getattr(GL, f"GL_MAP1_{name}"): role for name, role in _ROLES.items()}
SURFACE_TYPES: dict[int, tuple[str, int]] = {getattr(GL, f"GL_MAP2_{name}"): role for name, role in _ROLES.items()}
TRIM_TYPES: dict[int, tuple[str, int]] = {c.GLU_MAP1_TRIM_2: ("trim", 2), c.GLU_MAP1_TRIM_3: ("trim", 3)}


def singles(values: Any, name: str) -> Floats:
    """GLU takes floats, and knots that differ only as doubles are the same knot."""
    with np.errstate(over="ignore"):
        return numbers(values, name).astype(np.float32).astype(np.float64)


def read_spline(knots: Mapping[str, Any], control: Any, size: int | None) -> Spline:
    """The order along each parameter is the number of knots less the number of control points."""
    points = singles(control, "control")
    if points.ndim != len(knots) + 1:
        raise GLUError(f"control must be a {len(knots) + 1}-dimensional array, not one of shape {points.shape}")
    if size is not None and points.shape[-1] < size:
        raise GLUError(f"control has {points.shape[-1]} numbers for each point, and this type needs {size}")
    vectors = [singles(values, name).ravel() for name, values in knots.items()]
    for name, values, count in zip(knots, vectors, points.shape, strict=False):
        order = len(values) - count
        if not 1 <= order <= min(MAX_ORDER, count):
            raise GLUError(
                f"{len(values)} {name} and {count} control points make the order {order}: "
                f"it must be from 1 to {MAX_ORDER}, and no more than the number of points"
            )
        if not np.isfinite(values).all() or (np.diff(values) < 0).any():
            raise GLUError(f"{name} must be finite and must never decrease")
    return Spline(vectors, points[..., :size])


def knot_error(spline: Spline) -> int:
    """The faults that go to the error callback, or 0."""
    for axis, (knots, order) in enumerate(zip(spline.knots, spline.orders, strict=True)):
        low, high = spline.domain(axis)
        if low == high:
            return c.GLU_NURBS_ERROR3
        if (knots[order:] == knots[:-order]).any():
            return c.GLU_NURBS_ERROR5
    return 0
