"""The open block. When it ends, its vertices and indices go to a record."""

from __future__ import annotations

from .._draws.queue import Queue
from .._draws.records import Mesh
from .._enums import GL
from .._errors import InvalidOperation, OutOfMemory, bad_enum
from .._native import native
from .._state.layout import COLOR, EDGE_FLAG, END_ON_LAST, INTO_EDGES, ROW, ROW_END
from .._state.state import State
from . import primitives
from .arrays import ArraySet, Elements
from .collector import Collector
from .culling import is_out_of_view
from .geometry import Geometry
from .meshes import Meshes, add_pieces
from .primitives import Primitives

_POLYGON = GL.POLYGON
# Words. Parts of this size stay in the processor's cache until the driver has read them.
_FULL_PART = 12 << 13
# A draw of fewer vertices is cheaper to copy into the batch than to give buffers of its own.
_LARGE_DRAW = 1024
_PRIMITIVES_AT_ONCE = 1 << 13  # of a large draw, so that its indices take little memory


class Recorder(Collector):
    def __init__(self, state: State, queue: Queue, meshes: Meshes) -> None:
        Collector.__init__(self, state, queue.batch.vertices)
        self.queue, self.meshes = queue, meshes
        self.primitives = Primitives(queue.batch.indices, queue.batch.marks)
        self.merges: bool = True
        self.mode: int = -1  # of the open block
        self.block_start: int = 0

    def begin(self, mode: int) -> None:
        if self.accepting:
            raise InvalidOperation("a block is already open: glEnd must come first")
        if not 0 <= mode <= _POLYGON:
            raise bad_enum("mode", mode)
        self.open(primitives.kind_of(mode))
        self.mode, self.block_start, self.pending_count = mode, self.store.used, 0
        self.accepting = True
        self.room = min(self.store.capacity, self.block_start + _FULL_PART)
        if self.arrays is not None and self.arrays.has_position:
            self.element_limit = self.arrays.length

    def open(self, kind: int) -> None:
        pipeline = self.queue.open(kind)
        if pipeline.tracked_mode:
            red, green, blue, alpha = self.current_array[COLOR : COLOR + 4].tolist()
            self.queue.transforms.set_material(pipeline.tracked_face, pipeline.tracked_mode, red, green, blue, alpha)
            pipeline = self.queue.open(kind)
        self.width, self.primitives.splitting = pipeline.width, pipeline.splitting
        self.current[ROW] = self.queue.row >> 2

    def end(self) -> None:
        if not self.accepting:
            raise InvalidOperation("no block is open: glBegin must come first")
        self.end_with_pending()

    def end_with(self, arrays: ArraySet | None, elements: Elements | None, first: int, count: int) -> None:
        self.room = self.element_limit = 0
        self.accepting = False
        self.queue.blocks += 1
        if self.watcher is not None:
            if count and arrays is not None:
                self.gather(arrays, elements, first, count)
            self.watcher.block(self.mode, self.store.array[self.block_start : self.store.used].reshape(-1, self.width))
            count = 0
        dense = False
        if count and arrays is not None:
            if self.store.used == self.block_start:
                if count >= _LARGE_DRAW and self.draw_in_place(arrays, elements, first, count):
                    return
                dense = elements is not None and self.gather_range(arrays, elements, count)
            if not dense:
                self.gather(arrays, elements, first, count)
        self.add_block(elements if dense else None, count)
        if not self.merges:
            self.queue.submit()

    def add_block(self, elements: Elements | None, count: int) -> None:
        """Its vertices are in the store. With elements, they are the rows from the lowest that those refer to."""
        store, split, mode, width = self.store, self.primitives, self.mode, self.width
        start, first = self.block_start // width, split.indices.used
        stored = store.used // width - start
        count = stored if elements is None else count
        split.elements, split.shift = elements, start if elements is None else start - elements.low
        split.read_flags_from(store.floats, EDGE_FLAG if width > EDGE_FLAG else 0, width)
        split.add(mode, count, 0, primitives.primitives_in(mode, count))
        added, is_run = split.indices.used - first, elements is None and primitives.is_a_run(mode, split.splitting)
        if is_run or not added:
            stored = added  # an unfinished primitive is dropped, so that the next block can go on with the run
            store.used = (start + added) * width
        if added:
            record = self.queue.add(first, added, start if is_run else -1, stored)
            record.blocks += 1

    def make_room(self) -> None:
        """A long block of independent primitives is handed over in parts, as a run of short ones is."""
        mode, size, filled = self.mode, primitives.group_size(self.mode), self.store.used - self.block_start
        may_split = size and not self.queue.setup.pipeline.numbers_primitives
        if filled >= _FULL_PART and may_split and filled // self.width % size == 0:
            try:
                self.end_with(None, None, 0, 0)
                if self.queue.last is not None:
                    self.queue.last.blocks -= 1
                self.queue.hand_over()
            finally:
                self.queue.blocks -= 1
                self.begin(mode)
        self.store.reserve(self.width)
        self.room = min(self.store.capacity, self.block_start + _FULL_PART)

    def draw_in_place(self, arrays: ArraySet, elements: Elements | None, first: int, count: int) -> bool:
        """Draw from the arrays' own data. False if copying the rows is the better way, or the only one."""
        splitting, in_buffers = self.primitives.splitting, True
        for source in arrays.sources:
            in_buffers = in_buffers and source.buffer is not None
        low, rows = (first, count) if elements is None else (elements.low, elements.high - elements.low + 1)
        if (rows > 4 * count and not in_buffers) or (splitting >= INTO_EDGES and arrays.slots & native.bit(EDGE_FLAG)):
            return False
        if self.queue.setup.pipeline.numbers_vertices or self.queue.setup.pipeline.numbers_primitives:
            return False
        if not is_out_of_view(self.queue, arrays, low, rows):
            self.send_in_place(arrays, elements, count, low, rows, in_buffers)
        arrays.pad(self.current)
        arrays.load(self.current, first + count - 1 if elements is None else elements.at(count - 1))
        return True

    def send_in_place(
        self, arrays: ArraySet, elements: Elements | None, count: int, low: int, rows: int, in_buffers: bool
    ) -> None:
        is_run, size = primitives.is_a_run(self.mode, self.primitives.splitting), primitives.group_size(self.mode)
        indexed = is_run and in_buffers and elements is not None and elements.buffer is not None
        indexed = indexed and elements is not None and elements.offset % elements.size == 0
        with self.queue.painter.device:
            try:
                self.queue.painter.needs_arrays = True
                mesh = self.meshes.of_arrays(arrays, self.width, 0 if indexed else low, rows + (low if indexed else 0))
                if indexed and elements is not None:
                    self.meshes.take_indices(mesh, elements)
                if indexed or (is_run and elements is None):
                    self.add_mesh(mesh, 0, count - count % size, -1 if indexed else 0, rows, 1)
                else:
                    self.add_in_parts(mesh, elements, count, rows)
            finally:
                self.queue.submit()
                self.queue.painter.needs_arrays = False

    def add_in_parts(self, mesh: Mesh, elements: Elements | None, count: int, rows: int) -> None:
        split, total = self.primitives, primitives.primitives_in(self.mode, count)
        split.elements, split.shift = elements, 0 if elements is None else -elements.low
        split.read_flags_from(self.current, EDGE_FLAG, 0)
        for start in range(0, total, _PRIMITIVES_AT_ONCE):
            if start:
                self.queue.hand_over()
                self.open(primitives.kind_of(self.mode))
            first = split.indices.used
            split.add(self.mode, count, start, min(start + _PRIMITIVES_AT_ONCE, total))
            self.add_mesh(mesh, first, split.indices.used - first, -1, 0 if start else rows, 0 if start else 1)

    def add_mesh(self, mesh: Mesh, first: int, count: int, run_start: int, vertices: int, blocks: int) -> None:
        store, at = self.store, self.store.used
        store.reserve(self.width)
        native.copy_floats(store.floats, at, self.current, 0, self.width)
        store.used = at + self.width
        record = self.queue.append(mesh, first, count, run_start, at)
        record.vertices, record.blocks = vertices, blocks

    def material(self, face: int, pname: int, r: float, g: float, b: float, a: float) -> None:
        queue = self.queue
        self.settle()
        if self.accepting and queue.batch.rows.used + ROW_END > queue.most_row_words:
            raise OutOfMemory("the material has changed too often within one block")
        queue.transforms.set_material(face, pname, r, g, b, a)
        if self.accepting:
            queue.update_row()
            self.current[ROW] = queue.row >> 2

    def play(self, geometry: Geometry) -> None:
        self.settle()
        try:
            if geometry.resident and not self.accepting and self.watcher is None:
                self.draw_resident(geometry)
            else:
                self.copy_pieces(geometry)
        finally:
            if geometry.final is not None:
                geometry.final.load(self.current, 0)

    def draw_resident(self, geometry: Geometry) -> None:
        self.open(geometry.kind)
        split = self.primitives
        # Outlines depend on the current edge flag, so their indices are not kept.
        kept = -1 if split.splitting > END_ON_LAST else split.splitting if geometry.has_quads else 0
        mesh = geometry.meshes.get(kept)
        if mesh is None:
            with self.queue.painter.device:
                mesh = geometry.meshes[kept] = self.meshes.of_geometry(geometry, kept)
        first, count = 0, mesh.count
        if kept < 0:
            first, given = split.indices.used, geometry.slots & native.bit(EDGE_FLAG) != 0
            split.read_flags_from(geometry.floats if given else self.current, EDGE_FLAG, geometry.width if given else 0)
            add_pieces(split, geometry)
            count = split.indices.used - first
        self.add_mesh(mesh, first, count, -1, len(geometry.vertices), geometry.blocks)
        self.queue.blocks += geometry.blocks
        if not self.merges:
            self.queue.submit()

    def copy_pieces(self, geometry: Geometry) -> None:
        if geometry.final is None:
            self.keep_current()
        for piece in geometry.pieces:
            if piece.mode >= 0:
                self.begin(piece.mode)
                if self.watcher is not None:
                    self.watcher.playing(piece)
            if self.accepting and piece.count:
                self.gather(geometry.arrays, geometry.elements, piece.first, piece.count)
            if piece.ends:
                self.end()
                self.queue.blocks += piece.ends - 1
                if self.queue.last is not None:
                    self.queue.last.blocks += piece.ends - 1
        if geometry.final is None:
            self.restore_current()

    def submit(self) -> None:
        """Within a block there is nothing that may be drawn yet."""
        if not self.accepting:
            self.queue.submit()
