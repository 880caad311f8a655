"""Brings records of one setup together. Records that share no pixel can swap places unseen."""

from .._native import native
from .._native.words import Words
from .._state import groups
from .._state.layout import LINES, POINTS, ROW, ROW_MATERIALS, TRIANGLES
from .records import Batch, Record

_OUTPUT, _VIEWPORT = groups.Output.NUMBER, groups.Viewport.NUMBER
_LINE, _POINT = groups.Line.NUMBER, groups.Point.NUMBER
_SIDE = 256  # cells
_LONGEST = 384  # indices; a longer record stays where it is, and nothing passes it
_PIECE = 6  # a shorter one is measured a quad at a time, since its sprites may lie far apart
_FEWEST = 8  # records that could be saved
_LOOK_BACK = 64  # groups of one setup


class Grid:
    """Knows, for each cell of the framebuffer, the last group of records that draws there."""

    def __init__(self) -> None:
        self.cells: Words | None = None
        self.boxes = Words()  # left, bottom, right and top, in cells, for each piece of one record
        self.earlier = Words()  # for each group, the one before it of the same setup
        self.scratch = Words()
        self.base: int = 0  # the number of the first group of the records in hand; all in the cells are lower
        self.x_scale = self.y_scale = self.x_shift = self.y_shift = self.x_margin = self.y_margin = 0.0

    def regroup(self, batch: Batch) -> None:
        """A record that joins another is left with no indices."""
        records, start = batch.records, 0
        while start + _FEWEST < len(records):
            stop = start
            while stop < len(records) and _can_move(records[stop], records[max(stop - 1, start)], stop == start):
                stop += 1
            if self.count_repeats(records, start, stop) >= _FEWEST:
                self.regroup_run(batch, start, stop)
            start = max(stop, start + 1)

    def count_repeats(self, records: list[Record], start: int, stop: int) -> int:
        repeats = 0
        for position in range(start, stop):
            record = records[position]
            record.setup.latest_group = -1
        for position in range(start, stop):
            record = records[position]
            repeats += record.setup.latest_group == -2
            record.setup.latest_group = -2
        return repeats

    def regroup_run(self, batch: Batch, start: int, stop: int) -> None:
        if self.cells is None or self.base > 1 << 30:
            self.cells, self.base = Words(), 1
            self.cells.reserve(_SIDE * _SIDE)
            self.cells.array[:] = 0
        self.earlier.reserve(stop - start)
        members: list[list[Record]] = []
        base, self.base = self.base, self.base + stop - start
        for position in range(start, stop):
            record = batch.records[position]
            self.measure(batch, record)
            lowest, group = max(self.last_group(self.cells) - base, 0), -1
            candidate = record.setup.latest_group
            for _ in range(_LOOK_BACK):
                if candidate < lowest:
                    break
                group, candidate = candidate, self.earlier.ints[candidate]
            if group < 0:
                group = len(members)
                self.earlier.ints[group], record.setup.latest_group = record.setup.latest_group, group
                members.append([])
            members[group].append(record)
            self.claim(self.cells, base + group)
        self.join(batch, start, stop, members)

    def join(self, batch: Batch, start: int, stop: int, members: list[list[Record]]) -> None:
        record, last = batch.records[start], batch.records[stop - 1]
        origin = at = record.first
        self.scratch.reserve(last.first + last.count - origin)
        native.copy_floats(self.scratch.floats, 0, batch.indices.floats, origin, last.first + last.count - origin)
        ordered = []
        for group in members:
            head, first = group[0], at
            for record in group:
                native.copy_floats(batch.indices.floats, at, self.scratch.floats, record.first - origin, record.count)
                at += record.count
                ordered.append(record)
                if record is not head:
                    head.run_start, record.count = -1, 0
                    if head.setup.pipeline.row_size:
                        head.tables |= record.tables | (head.matrices != record.matrices)
                        head.tables |= (
                            head.materials != record.materials and head.setup.pipeline.row_size > ROW_MATERIALS
                        ) << 1
            head.first, head.count = first, at - first
        batch.records[start:stop] = ordered

    def aim(self, record: Record) -> None:
        """Set how normalised coordinates become cells, and how far a primitive reaches beyond its corners."""
        snapshots, kind = record.setup.snapshots, record.setup.pipeline.kind
        output, viewport, style = snapshots[_OUTPUT], snapshots[_VIEWPORT], snapshots[_LINE if kind else _POINT]
        columns, rows = output.field("size")
        x, y, width, height = viewport.field("box") if kind <= TRIANGLES else (0, 0, columns, rows)
        reach = 1 / 64.0  # pixels
        if kind == LINES:
            reach = native.as_double(style.field("width")) / 2 + 1.25
        elif kind == POINTS:
            fixed = style.field("attenuation") == (1, 0, 0)
            size = max(style.field("size"), style.field("size_min")) if fixed else 2 * _SIDE
            reach = native.as_double(size) / 2 + 1.5
        across, up = 1.0 / ((columns + _SIDE - 1) // _SIDE), 1.0 / ((rows + _SIDE - 1) // _SIDE)
        self.x_scale, self.y_scale = width * across / 2, height * up / 2
        self.x_shift, self.y_shift = x * across + self.x_scale, y * up + self.y_scale
        # The driver's rounding grows with the viewport.
        self.x_margin, self.y_margin = (reach + width / 16384.0) * across, (reach + height / 16384.0) * up

    def measure(self, batch: Batch, record: Record) -> None:
        self.aim(record)
        self.boxes.used = 0
        for start in range(record.first, record.first + record.count, 6):
            self.measure_piece(batch, record, start, min(start + _PIECE, record.first + record.count))

    def measure_piece(self, batch: Batch, record: Record, start: int, stop: int) -> None:
        vertices, table, pipeline = batch.vertices.floats, batch.rows.floats, record.setup.pipeline
        left = bottom = 1.0
        right = top = -1.0
        for position in range(start, stop):
            at = batch.indices.ints[position] * pipeline.width
            x, y, w, size = vertices[at], vertices[at + 1], 1.0, 0.0
            if pipeline.row_size:
                row = 4 * native.truncated(vertices[at + ROW])
                x = y = w = 0.0
                for k in range(4):
                    value, column = vertices[at + k], row + 4 * k
                    x += table[column] * value
                    y += table[column + 1] * value
                    w += table[column + 3] * value
                    size += (abs(table[column]) + abs(table[column + 1]) + abs(table[column + 3])) * abs(value)
            if not size < 256 * w:  # behind the eye, or such that the driver's rounding could move it far
                left, bottom, right, top = -1.0, -1.0, 1.0, 1.0
                break
            x, y = x / w, y / w
            left, right, bottom, top = min(left, x), max(right, x), min(bottom, y), max(top, y)
        boxes, at = self.boxes.ints, self.boxes.used
        boxes[at] = _cell(left * self.x_scale + self.x_shift - self.x_margin)
        boxes[at + 1] = _cell(bottom * self.y_scale + self.y_shift - self.y_margin)
        boxes[at + 2] = _cell(right * self.x_scale + self.x_shift + self.x_margin + 1)
        boxes[at + 3] = _cell(top * self.y_scale + self.y_shift + self.y_margin + 1)
        self.boxes.used = at + 4

    def last_group(self, grid: Words) -> int:
        boxes, cells, last = self.boxes.ints, grid.ints, 0
        for at in range(0, self.boxes.used, 4):
            left, right = boxes[at], boxes[at + 2]
            for y in range(boxes[at + 1], boxes[at + 3]):
                for cell in range(y * _SIDE + left, y * _SIDE + right):
                    last = max(last, cells[cell])
        return last

    def claim(self, grid: Words, group: int) -> None:
        boxes, cells = self.boxes.ints, grid.ints
        for at in range(0, self.boxes.used, 4):
            left, right = boxes[at], boxes[at + 2]
            for y in range(boxes[at + 1], boxes[at + 3]):
                for cell in range(y * _SIDE + left, y * _SIDE + right):
                    cells[cell] = group


def _can_move(record: Record, before: Record, is_first: bool) -> bool:
    if record.mesh is not None or record.count > _LONGEST or not record.setup.pipeline.reorderable:
        return False
    follows = before.first + before.count == record.first
    return is_first or (follows and record.setup.snapshots[_OUTPUT] is before.setup.snapshots[_OUTPUT])


def _cell(coordinate: float) -> int:
    return native.truncated(min(max(coordinate, 0), _SIDE))
