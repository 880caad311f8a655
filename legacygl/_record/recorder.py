"""The open block, and the batch of ended blocks that have not been drawn yet."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from .._enums import GL
from .._errors import InvalidOperation, OutOfMemory, bad_enum
from .._memory import Array
from .._state import layout
from .._state.layout import ROW, WIDEST
from . import native, primitives
from .arrays import ArraySet
from .collector import Collector
from .geometry import Geometry
from .primitives import Primitives
from .transforms import Transforms

_POLYGON = GL.POLYGON
# Floats, or indices. A batch of this size is handed over, so that the driver works while the program goes on.
_FULL_BATCH = 12 << 14
# Floats. Parts of this size stay in the processor's cache until the driver has read them.
_FULL_PART = 12 << 13
# Floats. Storage that one huge block needed is given back.
_KEPT_CAPACITY = 1 << 24


class Recorder(Collector):
    def __init__(self, enabled_arrays: Callable[[], ArraySet], renderer: Any) -> None:
        Collector.__init__(self, enabled_arrays)
        self.current_array[layout.COLOR : layout.COLOR + 4] = 1
        ones = [layout.NORMAL + 2, layout.EDGE_FLAG, layout.COLOR_INDEX] + [slot + 3 for slot in layout.TEX_COORDS]
        self.current_array[ones] = 1
        self.renderer = renderer  # has prepare(), draw_batch(reason) and draw_geometry(geometry)
        self.transforms = Transforms()
        self.primitives = Primitives()
        self.prepared: bool = False  # whether the width and the row size suit the pipeline state
        self.merges: bool = True
        self.mode: int = -1  # of the open block
        self.block_start: int = 0
        self.kind: int = 0
        self.batch_blocks: int = 0
        self.total_blocks: int = 0
        self.rebinds: list[tuple[int, Any]] = []  # (index count, what the renderer binds up to there)

    @property
    def in_block(self) -> bool:
        return self.accepting

    def begin(self, mode: int) -> None:
        if self.accepting:
            raise InvalidOperation("a block is already open: glEnd must come first")
        if not 0 <= mode <= _POLYGON:
            raise bad_enum("mode", mode)
        kind = primitives.kind_of(mode)
        transforms = self.transforms
        # The merge rule. Any other change of state has drawn the batch already.
        if (
            kind != self.kind
            or self.used >= _FULL_BATCH
            or self.primitives.count >= _FULL_BATCH
            or transforms.used > min(transforms.table_limit // 2, _FULL_BATCH)
        ):
            self.flush("glBegin")
            self.kind = kind
        if not self.prepared:
            self.renderer.prepare()
        if (
            transforms.modelview.changed
            or transforms.projection.changed
            or transforms.materials_changed
            or transforms.used == 0
        ):
            self.current[ROW] = transforms.add_row()
        self.mode = mode
        self.block_start = self.used
        self.accepting = True
        if self.arrays is not None and self.arrays.has_position:
            self.element_limit = self.arrays.length

    def end(self) -> None:
        if not self.accepting:
            raise InvalidOperation("no block is open: glBegin must come first")
        count = self.pending_count
        self.pending_count = 0
        self.end_with(self.arrays, self.pending_array, 0, count)

    def end_with(self, arrays: ArraySet | None, elements: Array | None, first: int, count: int) -> None:
        self.accepting = False
        self.element_limit = 0
        start = self.block_start // self.width
        low = -1
        if count and arrays is not None:
            if self.used == self.block_start:
                low = self.gather_range(arrays, elements, count)
            if low < 0:
                self.gather(arrays, elements, first, count)
        if low >= 0 and elements is not None:
            self.primitives.add_indexed(self.mode, elements, count, start - low)
        else:
            self.used = (start + self.primitives.add(self.mode, start, self.used // self.width - start)) * self.width
        self.count_blocks(1)
        if not self.merges:
            self.flush("glEnd")

    def make_room(self) -> None:
        """A long block of independent primitives is handed over in parts, as a run of short ones is."""
        mode, size, filled = self.mode, primitives.group_size(self.mode), self.used - self.block_start
        if filled >= _FULL_PART and size and filled // self.width % size == 0:
            try:
                self.end_with(None, None, 0, 0)
                self.flush("glBegin")
            finally:
                self.count_blocks(-1)
                self.begin(mode)
        Collector.make_room(self)
        self.room = min(self.capacity, self.block_start + _FULL_PART)

    def count_blocks(self, more: int) -> None:
        self.batch_blocks += more
        self.total_blocks += more

    def material(self, face: int, pname: int, r: float, g: float, b: float, a: float) -> None:
        if self.pending_count:
            self.resolve()
        transforms = self.transforms
        if self.accepting and transforms.used + transforms.row_size > transforms.table_limit:
            raise OutOfMemory("the material has changed too often within one block")
        transforms.set_material(face, pname, r, g, b, a)
        if self.accepting:
            self.current[ROW] = transforms.add_row()

    def settle(self) -> None:
        """Bring the current values up to date within a block."""
        if self.pending_count:
            self.resolve()

    def play(self, geometry: Geometry) -> None:
        if self.pending_count:
            self.resolve()
        try:
            if geometry.resident and not self.accepting:
                self.renderer.draw_geometry(geometry)
                self.total_blocks += geometry.blocks
            else:
                self.copy_pieces(geometry)
        finally:
            if geometry.final is not None:
                geometry.final.load(self.current, 0, WIDEST, 0)

    def copy_pieces(self, geometry: Geometry) -> None:
        if geometry.final is None:
            self.keep_current()
        for piece in geometry.pieces:
            if piece.mode >= 0:
                self.begin(piece.mode)
            if self.accepting and piece.count:
                self.gather(geometry.arrays, geometry.elements, piece.first, piece.count)
            if piece.ends:
                self.count_blocks(piece.ends - 1)
                self.end()
        if geometry.final is None:
            self.restore_current()

    def rebind(self, binding: Any) -> None:
        """Note what the batch so far is drawn with, before a change that needs a new draw but no new upload."""
        if self.primitives.count:
            self.rebinds.append((self.primitives.count, binding))

    def flush(self, reason: str) -> None:
        """Draw the batch. Within a block there is nothing that may be drawn yet."""
        if self.accepting or not self.transforms.used:
            return
        try:
            if self.primitives.count:
                self.renderer.draw_batch(reason)
        finally:
            self.discard()

    def discard(self) -> None:
        # In this order, what Ctrl-C leaves undone does no harm.
        if self.rebinds:
            self.rebinds = []
        self.primitives.clear()
        self.accepting = False
        self.used = self.batch_blocks = self.pending_count = self.element_limit = 0
        self.transforms.clear_table()
        if self.capacity > _KEPT_CAPACITY:
            self.allocate(4096)
        if self.primitives.capacity > _KEPT_CAPACITY:
            self.primitives.allocate(1024)
            self.allocate_pending(1024)
        native.check_signals()
