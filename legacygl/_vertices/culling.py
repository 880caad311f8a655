"""Finds the large draws that lie wholly outside the view. The driver would transform and light every vertex first."""

from .._draws.queue import Queue
from .._native.words import Words
from .._state.layout import INTO_EDGES, POSITION, TRIANGLES
from .arrays import ArraySet, Source

_BOXES = 1024  # that a buffer remembers
_MARGIN = 1 / 4096  # of the sizes of the terms, which is far more than the driver's rounding


def is_out_of_view(queue: Queue, arrays: ArraySet, low: int, rows: int) -> bool:
    """Of filled polygons that the fixed function transforms, from positions that lie unchanged in a buffer object."""
    pipeline = queue.setup.pipeline
    is_plain = pipeline.kind == TRIANGLES and pipeline.capture is None and pipeline.splitting < INTO_EDGES
    if not (is_plain and pipeline.merges_rows and pipeline.row_size and queue.reader is None):
        return False
    for source in arrays.sources:
        if source.slot == POSITION and source.buffer is not None and source.size < 4:
            box = _box(source, low, rows)
            return box is not None and _is_outside(box, queue.batch.rows, queue.row)
    return False


def _box(source: Source, low: int, rows: int) -> Words | None:
    """The lowest x, y and z, and the highest. Measuring waits for a second draw, since streamed data have none."""
    assert source.buffer is not None
    boxes, key = source.buffer.boxes, (source.offset, source.stride, source.size, source.kind, source.scale, low, rows)
    if key not in boxes:
        if len(boxes) < _BOXES:
            boxes[key] = None
    elif boxes[key] is None:
        boxes[key] = _measure(source, low, rows)
    found: Words | None = boxes.get(key)
    return found


def _measure(source: Source, low: int, rows: int) -> Words:
    box = Words()
    box.reserve(9)
    values = box.floats
    for k in range(9):
        values[k] = 0
    source.load(values, 0, low)
    source.load(values, 3, low)
    for index in range(low, low + rows):
        source.load(values, 6, index)
        for k in range(3):
            values[k], values[3 + k] = min(values[k], values[6 + k]), max(values[3 + k], values[6 + k])
    return box


def _is_outside(box: Words, table: Words, row: int) -> bool:
    """Beyond the left, right, bottom or top plane. Depth clamping can lift the other two."""
    matrix, values = table.floats, box.floats
    for plane in range(4):
        axis, sign = plane >> 1, 1.0 - 2 * (plane & 1)
        furthest = matrix[row + 15] + sign * matrix[row + 12 + axis]
        size = abs(matrix[row + 15]) + abs(matrix[row + 12 + axis])
        for k in range(3):
            w, other = matrix[row + 4 * k + 3], matrix[row + 4 * k + axis]
            furthest += max((w + sign * other) * values[k], (w + sign * other) * values[3 + k])
            size += (abs(w) + abs(other)) * (abs(values[k]) + abs(values[3 + k]))
        if furthest < -_MARGIN * size:
            return True
    return False
