"""Bitmaps and pixel rectangles. Each becomes a quad, whose fragments read its pixels from the batch's atlas."""

from .._draws.queue import Queue
from .._native import native
from .._state import groups
from .._state.layout import BITMAP, FLOAT_COLORS, TERMS
from .._state.raster import Raster
from .recorder import Recorder

_OUTPUT = groups.Output.NUMBER
_TILE_SIDE = 2048  # so that a tile's width and height fit in one float
_TILE_WORDS = 1 << 18
# Drivers nudge a bitmap by this much, so that a position just short of a whole pixel counts as that pixel.
_NUDGE = 0.0001


class Rectangles:
    def __init__(self, recorder: Recorder, raster: Raster) -> None:
        self.recorder, self.raster = recorder, raster
        self.queue: Queue = recorder.queue
        self.tile_words: int = min(_TILE_WORDS, self.queue.most_row_words // 8)

    def bitmap(self, rows: object, stride: int, width: int, height: int, x: float, y: float) -> None:
        """With the first pixel of each byte in its highest bit. The origin is taken from the raster position."""
        left, bottom = native.floor(self.raster.x + _NUDGE - x), native.floor(self.raster.y + _NUDGE - y)
        self.image(BITMAP, rows, stride, width, height, left, bottom, 1.0, 1.0)

    def image(
        self, kind: int, rows: object, stride: int, width: int, height: int,
        x: float, y: float, x_zoom: float, y_zoom: float,
    ) -> None:  # fmt: skip
        """The rows are bytes, `stride` apart. Except in a bitmap, a pixel is one word, or four for float colours."""
        if not (native.isfinite(x + y + self.raster.z) and native.isfinite(x_zoom * y_zoom) and x_zoom * y_zoom):
            return
        if self.recorder.watcher is not None:
            self.recorder.watcher.image(kind, rows, stride, (width, height), (x, y), (x_zoom, y_zoom))
        self.data, self.stride, self.x_zoom, self.y_zoom = native.bytes_of(rows), stride, x_zoom, y_zoom
        self.kind, self.bits = kind, 1 if kind == BITMAP else 128 if kind == FLOAT_COLORS else 32
        output = self.queue.resolver.setup(kind).snapshots[_OUTPUT]
        self.columns, self.rows = output.field("size")
        band = min(_TILE_SIDE, self.tile_words // ((min(width, _TILE_SIDE) * self.bits + 31) // 32))
        for row in range((height + band - 1) // band):
            for column in range((width + _TILE_SIDE - 1) // _TILE_SIDE):
                left, bottom = column * _TILE_SIDE, row * band
                sides = min(width - left, _TILE_SIDE), min(height - bottom, band)
                self.tile(left, bottom, sides[0], sides[1], x + left * x_zoom, y + bottom * y_zoom)
        if not self.recorder.merges:
            self.queue.submit()

    def tile(self, column: int, row: int, width: int, height: int, x: float, y: float) -> None:
        # Cut to the framebuffer here, where there is more precision than in the driver.
        left, right = _within(x, self.columns), _within(x + width * self.x_zoom, self.columns)
        bottom, top = _within(y, self.rows), _within(y + height * self.y_zoom, self.rows)
        left, right, bottom, top = min(left, right), max(left, right), min(bottom, top), max(bottom, top)
        if left == right or bottom == top:
            return
        queue, batch, row_bytes = self.queue, self.queue.batch, (width * self.bits + 7) // 8
        row_words = (row_bytes + 3) // 4
        if batch.atlas.used + height * row_words > 2 * self.tile_words:
            queue.hand_over()
        size, atlas, vertices, indices = queue.open(self.kind).width, batch.atlas, batch.vertices, batch.indices
        atlas.reserve(height * row_words)
        vertices.reserve(4 * size)
        indices.reserve(6)
        for k in range(height):
            start = (row + k) * self.stride + column * self.bits // 8
            native.copy_bytes(atlas.floats, atlas.used + k * row_words, self.data, start, row_bytes)
        for corner in range(4):
            at, across, up = vertices.used + corner * size, right if corner & 1 else left, top if corner & 2 else bottom
            ndc_x, ndc_y = across * (2 / self.columns) - 1, up * (2 / self.rows) - 1
            native.put_vertex(vertices.floats, at, self.raster.vertex, size, ndc_x, ndc_y, 2 * self.raster.z - 1, 1.0)
            # A pixel centre on the line between two texels belongs to the later one.
            s, t = (across - x + 1 / 512.0) / self.x_zoom, (up - y + 1 / 512.0) / self.y_zoom
            native.put_vector(vertices.floats, at + TERMS, 4, s, t, atlas.used, width + 4096 * height)
        first = indices.used
        for k in range(6):
            indices.ints[first + k] = vertices.used // size + (0x312210 >> 4 * k & 3)
        atlas.used += height * row_words
        vertices.used += 4 * size
        indices.used += 6
        queue.add(first, 6, -1, 4)


def _within(edge: float, side: float) -> float:
    return min(max(edge, 0.0), side)
