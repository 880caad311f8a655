"""Regions of the plane, by winding number. Importing shapely takes a while, so import this module at first use."""

import itertools
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from legacygl.GLU._arguments import Floats, Integers

MAX_CROSSINGS = 100_000
_ON_EDGE = 1e-9  # for coordinates of about 1

Polygons = NDArray[Any]


class Arrangement:
    """The faces into which closed contours cut the plane, and how often the contours wind round each."""

    def __init__(self, contours: list[Floats]) -> None:
        points = np.vstack(contours)
        ends = np.cumsum([len(contour) for contour in contours])
        following = np.arange(1, len(points) + 1)
        following[ends - 1] = np.append(0, ends[:-1])
        edges = np.column_stack([np.arange(len(points)), following])
        self.edges: Integers = edges[(points != points[following]).any(axis=1)]
        self._segments = points[self.edges]
        self._tree = shapely.STRtree(shapely.linestrings(self._segments))
        rings = shapely.MultiLineString([np.vstack([each, each[:1]]) for each in contours if (each != each[0]).any()])
        if not shapely.is_simple(rings):
            self._check_crossings()
            rings = shapely.unary_union(rings)
        self.nodes: Floats = shapely.get_coordinates(rings)
        self.faces: Polygons = shapely.get_parts(shapely.polygonize([rings]))
        self.windings = self._windings(_well_inside(self.faces))

    def _check_crossings(self) -> None:
        """Crossings can grow with the square of the edges, so count them in growing batches before making any."""
        lines = self._tree.geometries
        found, start, batch = 0, 0, 1
        while start < len(lines) and len(lines) ** 2 > 2 * MAX_CROSSINGS:
            found += self._tree.query(lines[start : start + batch], predicate="intersects").shape[1]
            start, batch = start + batch, min(batch + batch // 2 + 1, 1024)
            if found - 3 * start > 2 * MAX_CROSSINGS:  # an edge also meets itself and its two neighbours
                raise ValueError(f"the contours cross more than {MAX_CROSSINGS:,} times, which is the limit")

    def _windings(self, points: Floats) -> Integers:
        """Add up the directions of the edges that a ray to the right of each point meets."""
        windings = np.zeros(len(points), np.intp)
        right = self._segments[..., 0].max(initial=0)
        for start in range(0, len(points), 1024):
            x, y = points[start : start + 1024].T
            ray, edge = self._tree.query(shapely.box(x, y, right, y))
            (x0, y0), (x1, y1) = (self._segments[edge] - points[start + ray, None]).transpose(1, 2, 0)
            direction = (y1 > 0).astype(np.intp) - (y0 > 0)
            np.add.at(windings, start + ray, direction * ((x0 * y1 - x1 * y0) * direction > 0))
        return windings

    def edges_through(self, crossings: Floats) -> Integers:
        """For each crossing, the two edges that meet there at the widest angle, as four vertex numbers."""
        points = shapely.points(crossings)
        point, edge = self._tree.query(points, predicate="dwithin", distance=_ON_EDGE)
        first = np.full(len(points), -1, np.intp)
        first[point] = edge
        first[first < 0] = self._tree.nearest(points[first < 0])
        directions = (self._segments[:, 1] - self._segments[:, 0]) @ (1, 1j)
        order = np.argsort(np.abs(np.sin(np.angle(directions[edge] / directions[first[point]]))))
        second = first.copy()
        second[point[order]] = edge[order]
        return np.hstack([self.edges[first], self.edges[second]])


def _well_inside(faces: Polygons) -> Floats:
    """A point in each face. One in a hair-thin spur might be on the wrong side of the edge before it was cut."""
    points = shapely.point_on_surface(faces)
    found: Floats = shapely.get_coordinates(points)
    doubtful = shapely.dwithin(points, shapely.boundary(faces), _ON_EDGE) & (shapely.area(faces) > _ON_EDGE / 1000)
    for number in np.flatnonzero(doubtful):
        corners = triangles(faces[number : number + 1])
        found[number] = corners[shapely.area(shapely.polygons(corners)).argmax()].mean(axis=0)
    return found


def triangles(polygons: Polygons) -> Floats:
    """Anticlockwise triangles that use every vertex of the polygons and no others."""
    try:
        pieces = shapely.constrained_delaunay_triangles(polygons)
    except shapely.errors.GEOSException:  # GEOS can fail to join holes that touch each other
        pieces = shapely.constrained_delaunay_triangles(np.concatenate([_split(polygon) for polygon in polygons]))
    corners: Floats = shapely.get_coordinates(pieces).reshape(-1, 4, 2)[:, :3]
    (ax, ay), (bx, by) = (corners[:, 1:] - corners[:, :1]).transpose(1, 2, 0)
    return np.where((ax * by < ay * bx)[:, None, None], corners[:, ::-1], corners)


def _split(polygon: Any) -> Polygons:
    """Cut a polygon into small ones along those edges of its vertices' Delaunay triangulation that lie inside it."""
    edges = shapely.get_parts(shapely.delaunay_triangles(polygon, only_edges=True))
    shapely.prepare(polygon)
    diagonals = edges[shapely.relate_pattern(polygon, edges, "T**F**F**")]
    faces = shapely.get_parts(shapely.polygonize([shapely.union_all([polygon.boundary, *diagonals])]))
    inside: Polygons = faces[shapely.contains(polygon, shapely.point_on_surface(faces))]
    return inside


def outlines(polygons: Polygons) -> list[Floats]:
    """The loops round the polygons' union, with the inside on their left."""
    union = shapely.orient_polygons(shapely.get_parts(shapely.union_all(polygons)))
    return [shapely.get_coordinates(ring)[:-1] for ring in shapely.get_rings(union)]


def cut_by_grid(polygons: Polygons, xs: Floats, ys: Floats) -> tuple[NDArray[np.bool_], Polygons]:
    """Which cells of a grid lie wholly inside the polygons, and the polygons' pieces in the other cells."""
    region = shapely.union_all(polygons)
    border = shapely.boundary(region)
    shapely.prepare([region, border])
    inside: NDArray[np.bool_] = shapely.contains_xy(region, (xs[:-1, None] + xs[1:, None]) / 2, (ys[:-1] + ys[1:]) / 2)
    pieces = [np.empty(0, object)]
    for column, (left, right) in enumerate(itertools.pairwise(xs)):
        cells = shapely.box(left, ys[:-1], right, ys[1:])
        rows = np.flatnonzero(shapely.intersects(border, cells))
        rows = rows[~shapely.covers(region, cells[rows])]
        if len(rows):
            inside[column, rows] = False
            # A column's share of the region has few vertices, so cutting that into cells is quick.
            strip = _areas(shapely.intersection(region, shapely.box(left, ys[0], right, ys[-1])))
            pieces.append(_areas(shapely.intersection(strip[:, None], cells[rows]).ravel()))
    return inside, np.concatenate(pieces)


def _areas(geometries: Any) -> Polygons:
    parts = shapely.get_parts(geometries)
    polygons: Polygons = parts[shapely.area(parts) > 0]
    return polygons


def outlines_by_grid(polygons: Polygons | None, coarse: list[Floats], fine: list[Floats]) -> list[Floats]:
    """Closed lines round the polygons' pieces in a coarse grid, cut by a fine grid where they run along it."""
    xs, ys = coarse
    pieces = shapely.box(xs[:-1, None], ys[:-1], xs[1:, None], ys[1:]).ravel()
    if polygons is not None:
        pieces = _areas(shapely.intersection(shapely.union_all(polygons), pieces))
    return [_subdivided(shapely.get_coordinates(ring), fine) for ring in shapely.get_rings(pieces)]


def _subdivided(line: Floats, grid: list[Floats]) -> Floats:
    points = [line[:1]]
    for start, end in itertools.pairwise(line):
        if (start == end).sum() == 1:
            axis = int((start != end).argmax())
            shares = np.sort((grid[axis] - start[axis]) / (end[axis] - start[axis]))
            points.append(start + shares[(shares > 0) & (shares < 1), None] * (end - start))
        points.append(end[None])
    return np.vstack(points)
