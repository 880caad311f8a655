"""The tessellator object: it collects contours, and sends the result to the program's callbacks."""

from typing import Any

import numpy as np

from legacygl.GLU import _constants as c
from legacygl.GLU._arguments import Handle
from legacygl.GLU._callbacks import Callbacks
from legacygl.GLU._tess.polygon import Point, Primitive, Tessellation, as_fan, tessellate

MAX_VERTICES = 1_000_000

DORMANT, IN_POLYGON, IN_CONTOUR = range(3)

_DATA_FORMS: dict[int, int] = {
    c.GLU_TESS_BEGIN: c.GLU_TESS_BEGIN_DATA,
    c.GLU_TESS_VERTEX: c.GLU_TESS_VERTEX_DATA,
    c.GLU_TESS_END: c.GLU_TESS_END_DATA,
    c.GLU_TESS_ERROR: c.GLU_TESS_ERROR_DATA,
    c.GLU_TESS_EDGE_FLAG: c.GLU_TESS_EDGE_FLAG_DATA,
    c.GLU_TESS_COMBINE: c.GLU_TESS_COMBINE_DATA,
}


class Tessellator:
    def __init__(self) -> None:
        self.callbacks = Callbacks(_DATA_FORMS)
        self.normal: Point = (0.0, 0.0, 0.0)
        self.properties: dict[int, float] = {
            c.GLU_TESS_WINDING_RULE: float(c.GLU_TESS_WINDING_ODD),
            c.GLU_TESS_BOUNDARY_ONLY: 0.0,
            c.GLU_TESS_TOLERANCE: 0.0,
        }
        self._forget_polygon()

    def _forget_polygon(self) -> None:
        self._stage = DORMANT
        self._polygon_data: object = None
        self._contours: list[list[Point]] = []
        self._vertex_data: list[Any] = []

    def fail(self, error: int) -> None:
        self.callbacks.sender(c.GLU_TESS_ERROR, self._polygon_data)(int(error))

    def reach(self, stage: int) -> None:
        """Report each call that the program left out, and make up for it."""
        if self._stage == DORMANT and stage > DORMANT:
            self.fail(c.GLU_TESS_MISSING_BEGIN_POLYGON)
            self._stage = IN_POLYGON
        if self._stage == IN_POLYGON and stage == IN_CONTOUR:
            self.fail(c.GLU_TESS_MISSING_BEGIN_CONTOUR)
            self.begin_contour()
        if self._stage == IN_CONTOUR and stage < IN_CONTOUR:
            self._stage = IN_POLYGON
            self.fail(c.GLU_TESS_MISSING_END_CONTOUR)
        if self._stage == IN_POLYGON and stage == DORMANT:
            try:
                self.fail(c.GLU_TESS_MISSING_END_POLYGON)
            finally:
                self._forget_polygon()

    def begin_polygon(self, data: object) -> None:
        self.reach(DORMANT)
        self._stage, self._polygon_data = IN_POLYGON, data

    def begin_contour(self) -> None:
        self.reach(IN_POLYGON)
        self._stage = IN_CONTOUR
        self._contours.append([])

    def add_vertex(self, point: Point, data: object) -> None:
        if len(self._vertex_data) >= MAX_VERTICES:
            raise ValueError(f"location is one too many: a polygon may have {MAX_VERTICES:,} vertices")
        self.reach(IN_CONTOUR)
        if max(map(abs, point)) > c.GLU_TESS_MAX_COORD:
            x, y, z = np.clip(point, -c.GLU_TESS_MAX_COORD, c.GLU_TESS_MAX_COORD).tolist()
            point = x, y, z
            self.fail(c.GLU_TESS_COORD_TOO_LARGE)
        self._contours[-1].append(point)
        self._vertex_data.append(data)

    def end_contour(self) -> None:
        self.reach(IN_CONTOUR)
        self._stage = IN_POLYGON

    def end_polygon(self) -> None:
        self.reach(IN_POLYGON)
        contours = [contour for contour in self._contours if contour]
        polygon_data, vertex_data = self._polygon_data, self._vertex_data
        self._forget_polygon()  # first, so that a callback may raise, or start another polygon
        if not contours:
            return
        rule, boundary_only = int(self.properties[c.GLU_TESS_WINDING_RULE]), self.properties[c.GLU_TESS_BOUNDARY_ONLY]
        result = None
        if len(contours) == 1 and self.callbacks.find(c.GLU_TESS_EDGE_FLAG, None) is None:
            result = as_fan(contours[0], self.normal, rule, bool(boundary_only))
        if result is None:
            result = tessellate(contours, self.normal, rule, bool(boundary_only))
        if self._combine(result, contours, vertex_data, polygon_data):
            for primitive in result.primitives:
                self._send(primitive, vertex_data, polygon_data)

    def _combine(self, result: Tessellation, contours: list[list[Point]], data: list[Any], polygon: object) -> bool:
        """Ask the program for the data of merged and new vertices, and say whether all have some."""
        combine = self.callbacks.find(c.GLU_TESS_COMBINE, polygon)
        if combine is None:
            if result.crossings:
                self.callbacks.sender(c.GLU_TESS_ERROR, polygon)(int(c.GLU_TESS_NEED_COMBINE_CALLBACK))
            return not result.crossings
        points = [point for contour in contours for point in contour] if result.repeats else []
        for first, later in result.repeats:
            halves = np.array([0.5, 0.5, 0, 0], np.float32)
            data[first] = combine(np.array(points[first]), [data[first], data[later], None, None], halves)
        for position, sources, weights in result.crossings:
            data.append(combine(position.copy(), [data[source] for source in sources], weights.astype(np.float32)))
        return True

    def _send(self, primitive: Primitive, data: list[Any], polygon: object) -> None:
        vertex = self.callbacks.sender(c.GLU_TESS_VERTEX, polygon)
        edge_flag = self.callbacks.find(c.GLU_TESS_EDGE_FLAG, polygon)
        self.callbacks.sender(c.GLU_TESS_BEGIN, polygon)(int(primitive.mode))
        flag = None
        for position, number in enumerate(primitive.vertices):
            if edge_flag is not None and primitive.on_boundary and flag != primitive.on_boundary[position]:
                flag = primitive.on_boundary[position]
                edge_flag(int(flag))
            vertex(data[number])
        self.callbacks.sender(c.GLU_TESS_END, polygon)()


class GLUtesselator(Handle):
    def __init__(self) -> None:
        self._tessellator = Tessellator()
