"""What lies between the two shader stages, where a core profile cannot do it (sections 2.12 and 3.5).

The usual vertex shader runs first and its outputs are read back, so that every route gives the same positions.
"""

from .._enums import GL
from .._native import native
from .._native.words import Words
from .._state import groups
from .._state.layout import LINES, ROW_MATERIALS, STARTS_STIPPLE, TRIANGLES
from .painter import Painter
from .plans import CULLED
from .records import Batch, Pipeline, Record
from .shapes import Shapes

_OUTPUT, _POLYGON = groups.Output.NUMBER, groups.Polygon.NUMBER
_FILL, _LINE, _POINT = GL.FILL, GL.LINE, GL.POINT
_CHUNK = 6 << 11  # indices that are captured at once
# The first corners are room to work in: four for `Shapes`, three for a primitive, and two for each plane's cut.
_FIRST_COPY, _WORKING_CORNERS = 4, 32
_MOST_CORNERS = 32  # of a clipped polygon


class Assembler:
    def __init__(self, painter: Painter) -> None:
        self.painter = painter
        self.corners = Words()
        self.shapes = Shapes(painter, self.corners)
        self.polygon = Words()  # two lists, each of corners times two, plus one where the edge from there is drawn
        self.capture: Pipeline | None = None
        self.columns: dict[str, int] = {}

    def start(self, batch: Batch) -> None:
        self.batch = batch
        self.next_note = self.captured_from = self.captured_to = 0

    def write_notes(self, position: int) -> None:
        """Those that come before a position in the indices."""
        notes = self.batch.notes
        while self.next_note < len(notes) and notes[self.next_note][0] <= position:
            _, function, argument = notes[self.next_note]
            function(argument)  # type: ignore[operator]
            self.next_note += 1

    def run(self, position: int) -> None:
        record, shapes = self.batch.records[position], self.shapes
        self.prepare(record)
        kind, marks = record.setup.pipeline.kind, self.batch.marks.ints
        at, size = record.first, 3 if kind == TRIANGLES else kind + 1
        while at < record.first + record.count:
            if not self.captured_from <= at <= self.captured_to - size:
                self.capture_from(position, at)
            self.write_notes(at)
            if marks[at] & STARTS_STIPPLE:
                shapes.restart_stipple()
            if self.copy_corners(at, size):
                if kind == TRIANGLES:
                    self.triangle(marks[at])
                elif kind == LINES:
                    self.line()
                elif self.is_inside(_FIRST_COPY * self.stride):
                    shapes.point(_FIRST_COPY * self.stride)
            at += size
        shapes.flush()

    def prepare(self, record: Record) -> None:
        setup = record.setup
        assembly = setup.pipeline.plan.assembly
        assert assembly is not None and assembly.capture.key is not None
        if setup.pipeline.capture is not self.capture:
            vertex = assembly.capture.key.vertex
            self.columns = vertex.columns
            self.stride, self.planes = self.columns[""], 6 + len(vertex.clip_planes)
            self.color_size = 4 + vertex.varyings.sizes.get("secondary", 0)
            self.facing = self.columns.get("facing", 0)
            self.flat_size = sum([each.words for each in vertex.varyings.passed if "flat" in each.qualifiers])
            self.two_side = vertex.varyings.two_side
            self.capture = setup.pipeline.capture
        polygon, output = setup.snapshots[_POLYGON], setup.snapshots[_OUTPUT]
        self.flat, (self.front_mode, self.back_mode) = assembly.flat, assembly.modes
        self.clamps_depth = assembly.clamps_depth
        self.counterclockwise = polygon.field("front_face") == GL.CCW
        offsets = assembly.render_mode != GL.SELECT
        self.offsets_lines = offsets and polygon.field("offset_line")
        self.offsets_points = offsets and polygon.field("offset_point")
        # Two steps of the depth buffer, so that rounding cannot undo the offset.
        self.offset_factor = polygon.field("offset_factor")
        self.offset_constant = (
            polygon.field("offset_units") * 2 / (2 ** min(output.field("config").depth or 24, 24) - 1)
        )
        self.shapes.start(self.batch, record, self.columns, self.stride)

    def capture_from(self, position: int, first: int) -> None:
        """As far as later records go through the same vertex stage, since each round trip has its price."""
        records = self.batch.records
        record = records[position]
        stop, tables = record.first + record.count, record.tables
        for later in range(position + 1, len(records) if record.mesh is None else 0):
            other = records[later]
            if stop - first >= _CHUNK or not _can_follow(record, other):
                break
            if other.setup.pipeline.capture is not None:
                stop = other.first + other.count
                tables |= other.tables | (other.matrices != record.matrices)
                tables |= (other.materials != record.materials and record.setup.pipeline.row_size > ROW_MATERIALS) << 1
        count, room = min(stop - first, _CHUNK), _WORKING_CORNERS * self.stride
        self.corners.used = 0
        self.corners.reserve(room + count * self.stride)
        self.painter.use(record.setup.pipeline.capture, self.batch, record, tables)  # type: ignore[arg-type]
        self.painter.point_at_record(self.batch, record)
        self.painter.capture(first, count, 4 * count * self.stride, native.address_of(self.corners.floats, 4 * room))
        self.captured_from, self.captured_to = first, first + count

    def copy_corners(self, at: int, size: int) -> bool:
        """Return whether their positions are finite."""
        floats, stride, first = self.corners.floats, self.stride, _FIRST_COPY * self.stride
        native.copy_floats(floats, first, floats, (_WORKING_CORNERS + at - self.captured_from) * stride, size * stride)
        for k in range(size):
            corner = first + k * stride
            for axis in range(4):
                if not native.isfinite(floats[corner + axis]):
                    return False
            if self.flat:
                colors = self.color_size * (2 if self.two_side else 1)
                native.copy_floats(floats, corner + 4, floats, first + (size - 1) * stride + 4, colors * (k < size - 1))
            if self.flat_size and k < size - 1:  # these lie before the clip distances
                start = stride - self.planes + 6 - self.flat_size
                native.copy_floats(floats, corner + start, floats, first + (size - 1) * stride + start, self.flat_size)
        return True

    def distance(self, corner: int, plane: int) -> float:
        """The view volume has the first six planes. The program's come last in a corner."""
        floats = self.corners.floats
        if plane >= 6:
            return native.single(floats[corner + self.stride - self.planes + plane])
        if plane >= 4 and self.clamps_depth:
            return 1.0
        value = floats[corner + plane // 2]
        return native.single(floats[corner + 3] + (value if 0b011010 >> plane & 1 else -value))

    def is_inside(self, corner: int) -> bool:
        for plane in range(self.planes):  # noqa: SIM110 (a generator would not compile to a C loop)
            if not self.distance(corner, plane) >= 0:
                return False
        return True

    def cut(self, at: int, inner: int, outer: int, plane: int) -> None:
        within, beyond = self.distance(inner, plane), self.distance(outer, plane)
        share = native.divided(beyond, native.single(beyond - within))
        native.mix(self.corners.floats, at, outer, inner, share, self.stride)

    def line(self) -> None:
        a = _FIRST_COPY * self.stride
        b = a + self.stride
        for plane in range(self.planes):
            a_outside, b_outside = self.distance(a, plane) < 0, self.distance(b, plane) < 0
            if a_outside and b_outside:
                return
            if a_outside:
                self.cut(a, b, a, plane)
            elif b_outside:
                self.cut(b, a, b, plane)
        self.shapes.line(a, b)

    def determinant(self, first: int, second: int) -> float:
        """Of two coordinates and w, which holds for a triangle that reaches behind the eye too."""
        floats, a = self.corners.floats, _FIRST_COPY * self.stride
        b, c = a + self.stride, a + 2 * self.stride
        x, y, w = floats[a + first], floats[a + second], floats[a + 3]
        bx, by, bw = floats[b + first] - x, floats[b + second] - y, floats[b + 3] - w
        cx, cy, cw = floats[c + first] - x, floats[c + second] - y, floats[c + 3] - w
        return float(x * (by * cw - bw * cy) + y * (bw * cx - bx * cw) + w * (bx * cy - by * cx))

    def triangle(self, mark: int) -> None:
        floats, polygon, shapes = self.corners.floats, self.polygon.ints, self.shapes
        front = (self.determinant(0, 1) > 0) == self.counterclockwise
        mode = self.front_mode if front else self.back_mode
        if mode == CULLED:
            return
        for k in range(3):
            corner = (_FIRST_COPY + k) * self.stride
            polygon[k] = 2 * corner + (mark >> k & 1)
            if self.facing:
                floats[corner + self.facing] = 1.0 if front else 0.0
            if self.two_side and not front:
                native.copy_floats(floats, corner + 4, floats, corner + 4 + self.color_size, self.color_size)
        count = self.clip_polygon()
        if (mode == _LINE and self.offsets_lines) or (mode == _POINT and self.offsets_points):
            self.shift_depths(count)
        for k in range(count):
            # The closing edge comes first, which takes a stipple once round a quad or polygon.
            before = polygon[k - 1 if k else count - 1]
            if mode == _FILL and k >= 2:
                shapes.triangle(polygon[0] >> 1, before >> 1, polygon[k] >> 1)
            elif mode == _LINE and before & 1:
                shapes.line(before >> 1, polygon[k] >> 1)
            elif mode == _POINT and polygon[k] & 1:
                shapes.point(polygon[k] >> 1)

    def clip_polygon(self) -> int:
        """Return the number of corners that the triangle has afterwards."""
        polygon, count, made = self.polygon.ints, 3, _FIRST_COPY + 3
        if self.is_inside(polygon[0] >> 1) and self.is_inside(polygon[1] >> 1) and self.is_inside(polygon[2] >> 1):
            return count
        for plane in range(self.planes):
            kept = 0
            for k in range(count):
                entry, following = polygon[k], polygon[(k + 1) % count] >> 1
                inside = self.distance(entry >> 1, plane) >= 0
                if inside:
                    polygon[_MOST_CORNERS + kept] = entry
                    kept += 1
                # Rounding can make a sliver cross a plane more than twice.
                if inside != (self.distance(following, plane) >= 0) and made < _WORKING_CORNERS:
                    inner, outer = entry >> 1 if inside else following, following if inside else entry >> 1
                    self.cut(made * self.stride, inner, outer, plane)
                    # Like drivers, outline the cut that a program's plane makes, but not the one at the view's edge.
                    outlined = (1 if plane >= 6 else 0) if inside else entry & 1
                    polygon[_MOST_CORNERS + kept] = 2 * made * self.stride + outlined
                    kept, made = kept + 1, made + 1
            count = kept
            for k in range(count):
                polygon[k] = polygon[_MOST_CORNERS + k]
        return count

    def shift_depths(self, count: int) -> None:
        floats, shapes, area = self.corners.floats, self.shapes, self.determinant(0, 1)
        across = abs(native.divided(native.divided(self.determinant(2, 1), area), shapes.width))
        up = abs(native.divided(native.divided(self.determinant(0, 2), area), shapes.height))
        slope = max(across, up) * abs(shapes.far - shapes.near) if native.isfinite(across + up) else 0.0
        scale = 2 / (shapes.far - shapes.near) if shapes.far != shapes.near else 0.0
        offset = (slope * self.offset_factor + self.offset_constant) * scale
        for k in range(count):
            corner = self.polygon.ints[k] >> 1
            w = native.single(floats[corner + 3])
            z = floats[corner + 2] + offset * w
            floats[corner + 2] = z if self.clamps_depth else min(max(z, -w), w)


def _can_follow(record: Record, other: Record) -> bool:
    """Whether one capture can reach over the other record, and serve it too if it is assembled."""
    pipeline, others = record.setup.pipeline, other.setup.pipeline
    if other.mesh is not None or others.width != pipeline.width or others.row_size != pipeline.row_size:
        return False
    if pipeline.values is not None:
        return False  # the other's uniforms may differ
    if others.capture is None or pipeline.capture is None:
        return True
    for number in pipeline.capture.reads:
        if other.setup.snapshots[number] is not record.setup.snapshots[number]:
            return False
    return others.capture is pipeline.capture
