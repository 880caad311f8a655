"""Turning contours in space into primitives. Vertices are numbered: the program's first, then the crossings."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from legacygl import GL
from legacygl.GLU import _constants as c
from legacygl.GLU._arguments import Floats, Integers

Point = tuple[float, float, float]

WINDING_RULES: dict[int, Callable[[Any], Any]] = {
    c.GLU_TESS_WINDING_ODD: lambda winding: winding % 2 == 1,
    c.GLU_TESS_WINDING_NONZERO: lambda winding: winding != 0,
    c.GLU_TESS_WINDING_POSITIVE: lambda winding: winding > 0,
    c.GLU_TESS_WINDING_NEGATIVE: lambda winding: winding < 0,
    c.GLU_TESS_WINDING_ABS_GEQ_TWO: lambda winding: abs(winding) >= 2,
}
_LONGEST_FAN = 100


class Primitive(NamedTuple):
    mode: int
    vertices: list[int]
    on_boundary: list[bool] | None = None  # for the edge that starts at each vertex


class Crossing(NamedTuple):
    position: Floats
    sources: list[int]
    weights: Floats


class Tessellation(NamedTuple):
    primitives: list[Primitive]
    repeats: tuple[tuple[int, int], ...] = ()  # a vertex, and a later one in the same place
    crossings: tuple[Crossing, ...] = ()


def as_fan(points: list[Point], normal: Point, rule: int, boundary_only: bool) -> Tessellation | None:
    """GLU's short cut for one small contour that can all be seen from its first vertex."""
    if len(points) > _LONGEST_FAN:
        return None
    x0, y0, z0 = points[0]
    spokes = [(x - x0, y - y0, z - z0) for x, y, z in points[1:]]
    areas = [
        (ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx)
        for (ax, ay, az), (bx, by, bz) in zip(spokes, spokes[1:], strict=False)  # noqa: RUF007
    ]
    nx, ny, nz = normal
    if not any(normal):
        for x, y, z in areas:
            sign = 1 if x * nx + y * ny + z * nz >= 0 else -1
            nx, ny, nz = nx + sign * x, ny + sign * y, nz + sign * z
    turns = {1 if dot > 0 else -1 for x, y, z in areas if (dot := x * nx + y * ny + z * nz)}
    if len(turns) > 1:
        return None
    winding = sum(turns)
    if not WINDING_RULES[rule](winding):
        return Tessellation([])
    mode = GL.GL_LINE_LOOP if boundary_only else GL.GL_TRIANGLE_FAN if len(points) > 3 else GL.GL_TRIANGLES
    return Tessellation([Primitive(mode, [0, *range(1, len(points))[::winding]])])


def tessellate(contours: list[list[Point]], normal: Point, rule: int, boundary_only: bool) -> Tessellation:
    from legacygl.GLU import _regions

    points = np.array([point for contour in contours for point in contour])
    flat = _flattened(points, np.cumsum([len(contour) for contour in contours])[:-1], normal)
    arrangement = _regions.Arrangement(flat)
    given = _keys(np.vstack(flat))
    crossings = np.setdiff1d(_keys(arrangement.nodes), given)
    places, first_there = np.unique(np.append(given, crossings), return_index=True)

    def numbers_at(positions: Floats) -> Integers:
        return np.asarray(first_there[np.searchsorted(places, _keys(positions))], np.intp)

    inside = arrangement.faces[WINDING_RULES[rule](arrangement.windings)]
    if not len(inside):
        primitives = []
    elif boundary_only:
        primitives = [Primitive(GL.GL_LINE_LOOP, numbers_at(loop).tolist()) for loop in _regions.outlines(inside)]
    else:
        primitives = [_triangles(numbers_at(_regions.triangles(inside)))]
    firsts = numbers_at(np.vstack(flat)).tolist()
    repeats = tuple((first, number) for number, first in enumerate(firsts) if first != number)
    if not len(crossings):
        return Tessellation(primitives, repeats)
    sources = arrangement.edges_through(np.column_stack([crossings.real, crossings.imag]))
    distances = np.abs(given[sources] - crossings[:, None]).reshape(-1, 2, 2)
    weights = (distances[..., ::-1] / distances.sum(axis=-1, keepdims=True) / 2).reshape(-1, 4)
    positions = np.einsum("nk,nkc->nc", weights, points[sources])
    return Tessellation(primitives, repeats, tuple(map(Crossing, positions, sources.tolist(), weights)))


def _keys(positions: Floats) -> Any:
    """Points of the plane as complex numbers, which numpy can sort and search."""
    return positions[..., 0] + 1j * positions[..., 1]


def _flattened(points: Floats, starts: Integers, given_normal: Point) -> list[Floats]:
    """Drop the axis nearest to the normal. With no normal given, look from where the total area is positive."""
    points = np.ldexp(points, -math.frexp(np.abs(points).max())[1])  # exact, and no product can overflow
    normal = np.array(given_normal) if any(given_normal) else _plane_normal(points)
    axis = int(np.abs(normal).argmax())
    flat = points[:, [(axis + 1) % 3, (axis + 2) % 3]] * (1, 1 if normal[axis] > 0 else -1)
    contours = np.split(flat, starts)
    if not any(given_normal) and sum(map(_area, contours)) < 0:
        return [contour * (1, -1) for contour in contours]
    return contours


def _area(contour: Floats) -> float:
    x, y = (contour - contour[0]).T
    return float(x[:-1] @ y[1:] - x[1:] @ y[:-1]) / 2


def _plane_normal(points: Floats) -> Floats:
    """The normal of the largest triangle that has the two furthest vertices along the longest axis."""
    along = points[:, np.ptp(points, axis=0).argmax()]
    low, high = points[along.argmin()], points[along.argmax()]
    normals = np.cross(low - high, points - high)
    largest: Floats = normals[np.abs(normals).sum(axis=1).argmax()]
    return largest if largest.any() else np.eye(3)[np.abs(low - high).argmax()]


def _triangles(corners: Integers) -> Primitive:
    """An edge is on the boundary if no other triangle runs along it the other way."""
    start, end = corners.ravel().astype(np.int64), np.roll(corners, -1, axis=1).ravel().astype(np.int64)
    shared = np.isin(start << 32 | end, end << 32 | start)
    return Primitive(GL.GL_TRIANGLES, start.tolist(), (~shared).tolist())
