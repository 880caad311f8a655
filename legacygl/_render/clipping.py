"""Clipping to the view volume and the program's planes (section 2.12), for many primitives at once."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from .._memory import Array
from .transformed import Columns, Shapes


class Plane(NamedTuple):
    column: int
    sign: int  # 0 for a program's plane, whose distance has a column of its own

    def distances(self, rows: Array) -> Array:
        values = rows[..., self.column]
        return rows[..., 3] + self.sign * values if self.sign else values


def planes_of(columns: Columns) -> Iterator[Plane]:
    yield from (Plane(0, -1), Plane(0, 1), Plane(1, -1), Plane(1, 1), Plane(2, 1), Plane(2, -1))
    yield from (Plane(part.start, 0) for name, part in columns.items() if name.startswith("clip"))


def all_inside(rows: Array, columns: Columns) -> bool:
    x, y, z, w = rows.T[:4]
    planes = [rows[:, part.start] for name, part in columns.items() if name.startswith("clip")]
    return bool((np.maximum(np.maximum(abs(x), abs(y)), abs(z)) <= w).all()) and all(
        (each >= 0).all() for each in planes
    )


class Polygons(NamedTuple):
    """The corners of many polygons, end to end."""

    rows: Array
    owners: Array
    outlined: Array  # whether the edge from each corner to the next is drawn

    def only(self, chosen: Array) -> "Polygons":
        return Polygons(self.rows[chosen], self.owners[chosen], self.outlined[chosen])

    def extents(self) -> tuple[Array, Array]:
        """Each polygon's first and last corner."""
        firsts = np.flatnonzero(np.diff(self.owners, prepend=-1))
        return firsts, np.append(firsts[1:], len(self.owners))[: len(firsts)] - 1

    def neighbours(self, step: int) -> Array:
        firsts, lasts = self.extents()
        found = np.arange(len(self.owners)) + step
        found[lasts if step > 0 else firsts] = firsts if step > 0 else lasts
        return found


def clip_points(points: Shapes, columns: Columns) -> Shapes:
    inside = np.all([plane.distances(points.corners[:, 0]) >= 0 for plane in planes_of(columns)], axis=0)
    return Shapes(points.corners[inside], points.owners[inside])


def clip_lines(lines: Shapes, columns: Columns) -> Shapes:
    corners, owners = lines
    for plane in planes_of(columns):
        distances = plane.distances(corners)
        outside = distances < 0
        if outside.any():
            kept = ~outside.all(axis=1)
            corners, owners, distances, outside = corners[kept], owners[kept], distances[kept], outside[kept]
            line, end = np.nonzero(outside)
            corners[line, end] = _crossing(
                corners[line, 1 - end], corners[line, end], distances[line, 1 - end], distances[line, end]
            )
    return Shapes(corners, owners)


def _crossing(inner: Array, outer: Array, inner_distance: Array, outer_distance: Array) -> Array:
    share = outer_distance / (outer_distance - inner_distance)
    crossing: Array = outer + share[:, np.newaxis] * (inner - outer)
    return crossing


def clip_polygons(polygons: Polygons, columns: Columns) -> Polygons:
    for plane in planes_of(columns):
        distances = plane.distances(polygons.rows)
        inside = distances >= 0
        if inside.all():
            continue
        following = polygons.neighbours(1)
        crosses = inside != inside[following]
        counts = inside.astype(np.intp) + crosses
        clipped = polygons.only(np.repeat(np.arange(len(counts)), counts))
        start = np.flatnonzero(crosses)
        leaving, end, places = inside[start], following[start], np.cumsum(counts)[start] - 1
        inner, outer = np.where(leaving, start, end), np.where(leaving, end, start)
        clipped.rows[places] = _crossing(polygons.rows[inner], polygons.rows[outer], distances[inner], distances[outer])
        # Like drivers, outline the cut that a program's plane makes, but not the one at the edge of the view.
        clipped.outlined[places[leaving]] = not plane.sign
        polygons = clipped
    return polygons
