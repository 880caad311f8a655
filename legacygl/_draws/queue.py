"""Extends or appends records, and submits them."""

from collections.abc import Callable
from typing import Any

from .._enums import GL
from .._native import native
from .._objects.values import Values
from .._state import groups
from .._state.layout import (
    CLEAR,
    MATERIALS_SIZE,
    ROW_END,
    ROW_MATERIALS,
    ROW_MODELVIEW,
    ROW_NORMAL_MATRIX,
    ROW_PROJECTION,
)
from .._state.state import State
from .assembler import Assembler
from .painter import Painter
from .records import Batch, Mesh, Pipeline, Record, Setup
from .reordering import Grid
from .resolver import Resolver
from .target import Target

_OUTPUT = groups.Output.NUMBER
# Words. A batch with so many of anything is submitted, so that the driver works while the program goes on.
_FULL = 12 << 14
_MOST_RECORDS = 4096
# A software renderer stores much for each draw, and more if a setting changed. In small parts it reuses that memory.
_STORED_AT_ONCE, _STORED_FOR_SETTINGS = 48, 3
# Words. After someone has waited, its threads are idle, so the first batches are short.
_FIRST_FULL = 12 << 10
# Indices. Reading a table for each of more vertices than this costs more than a draw does.
_WORTH_A_DRAW = 768


class Queue:
    def __init__(self, state: State, target: Target, painter: Painter) -> None:
        self.transforms = state.transforms
        self.painter = painter
        self.resolver = Resolver(state, target, painter.device)
        self.assembler = Assembler(painter)
        self.grid = Grid()
        self.batch = Batch()
        self.most_row_words: int = 4 * painter.device.max_table_texels
        self.reader: Callable[[list[Record]], None] | None = None  # is shown the records of each submit
        self.blocks: int = 0
        self.full: int = _FULL
        self.last: Record | None = None
        # The latest row, and a count of the changes to each of its two parts.
        self.row = self.row_size = self.matrices = self.materials = 0
        self.rescaled: bool = False
        # The same when `open` was last called, and what it resolved.
        self.first_row = self.first_matrices = self.first_materials = 0
        self.setup: Setup
        self.values: int = 0
        self.width: int = 0

    def open(self, kind: int) -> Pipeline:
        """Resolve the state for what comes next, and return how that must be laid out."""
        batch = self.batch
        longest = max(batch.vertices.used, batch.indices.used, batch.atlas.used, batch.values.used)
        if longest >= self.full or batch.rows.used >= min(_FULL, self.most_row_words // 2) or self.is_long():
            self.hand_over()
        self.setup = self.resolver.setup(kind)
        pipeline = self.setup.pipeline
        self.values = 0
        if pipeline.values is not None:
            self.take_values(pipeline, pipeline.values)
        if pipeline.row_size:
            self.update_row()
        self.first_row, self.first_matrices, self.first_materials = self.row, self.matrices, self.materials
        if self.last is None or self.width != pipeline.width:
            self.align_vertices(pipeline.width)
        return pipeline

    def take_values(self, pipeline: Pipeline, values: Values) -> None:
        if pipeline.is_untried:  # so that a refusal is this draw's error, and costs no other its picture
            with self.painter.device:
                self.painter.try_out(pipeline)
        copies = self.batch.values
        if values.copied_to != self.batch.number:
            copies.reserve(values.size)
            native.copy_floats(copies.floats, copies.used, values.floats, 0, values.size)
            values.copy_at = copies.used
            copies.used += values.size
            values.copied_to = self.batch.number
        self.values = values.copy_at

    def is_long(self) -> bool:
        return len(self.batch.records) + len(self.batch.notes) >= _MOST_RECORDS

    def align_vertices(self, width: int) -> None:
        """Vertices of all widths share one buffer, and an index counts from its start."""
        vertices = self.batch.vertices
        vertices.reserve(width)
        self.width = width
        vertices.used = (vertices.used + width - 1) // width * width

    def update_row(self) -> None:
        """See that the latest row has the present values, as much of them as the pipeline reads."""
        transforms, pipeline, rows = self.transforms, self.setup.pipeline, self.batch.rows
        modelview, projection, size = transforms.modelview, transforms.projection, pipeline.row_size
        moved = modelview.changed or projection.changed
        moved = moved or (size > ROW_NORMAL_MATRIX and pipeline.rescales_normals != self.rescaled)
        repainted = size > ROW_MATERIALS and transforms.materials_changed
        if not (moved or repainted or size > self.row_size or rows.used == 0):
            return
        self.row_size = 0
        self.matrices += moved
        self.materials += repainted
        rows.reserve(ROW_END)
        at = self.row = rows.used
        native.multiply(rows.floats, at, projection.values, projection.top, modelview.values, modelview.top)
        if size > ROW_MODELVIEW:
            native.copy_floats(rows.floats, at + ROW_MODELVIEW, modelview.values, modelview.top, 16)
        if size > ROW_NORMAL_MATRIX:
            self.rescaled = pipeline.rescales_normals
            transforms.write_normal_matrix(rows.floats, at + ROW_NORMAL_MATRIX, self.rescaled)
        if size > ROW_MATERIALS:
            native.copy_floats(rows.floats, at + ROW_MATERIALS, transforms.materials, 0, MATERIALS_SIZE)
            transforms.materials_changed = False
        if size > ROW_PROJECTION:
            native.copy_floats(rows.floats, at + ROW_PROJECTION, projection.values, projection.top, 16)
        modelview.changed = projection.changed = False
        rows.used, self.row_size = at + size, size

    def add(self, first: int, count: int, run_start: int, vertices: int) -> Record:
        """Take some of the batch's indices, which refer to its own vertices."""
        last = self.last
        # The merge rule: the same setup as the last record. What no table can hold must be the same too.
        if last is None or last.setup is not self.setup or last.first + last.count != first or self.is_apart(count):
            last = self.append(None, first, count, run_start, 0)
            self.last = last
        else:
            if last.run_start + last.count != run_start:
                last.run_start = -1
            last.count += count
        last.vertices += vertices
        if self.setup.pipeline.row_size:
            last.tables |= (last.matrices != self.matrices) | (last.materials != self.materials) << 1
        return last

    def is_apart(self, count: int) -> bool:
        last = self.last
        if last is None or last.values != self.values or self.setup.pipeline.numbers_primitives:
            return True
        if last.matrices == self.matrices and last.materials == self.materials:
            return False
        is_large = count > _WORTH_A_DRAW or (last.count > _WORTH_A_DRAW and not last.tables)
        return is_large or not self.setup.pipeline.merges_rows

    def append(self, mesh: Mesh | None, first: int, count: int, run_start: int, constants: int) -> Record:
        self.last = None
        record = Record()
        record.setup, record.mesh, record.constants, record.values = self.setup, mesh, constants, self.values
        record.first, record.count, record.run_start = first, count, run_start
        record.row, record.matrices, record.materials = self.first_row, self.first_matrices, self.first_materials
        for store in self.setup.stores:
            self.batch.stores.add(store)
        self.batch.records.append(record)
        return record

    def clear(self, mask: int) -> None:
        self.open(CLEAR)
        # Clearing both halves of a depth and stencil buffer is quicker, and the same while no stencil value is set.
        output = self.setup.snapshots[_OUTPUT]
        if mask & GL.DEPTH_BUFFER_BIT and self.resolver.stencils_are_blank and not output.field("framebuffer"):
            mask |= GL.STENCIL_BUFFER_BIT
        self.append(None, 0, mask, 0, 0)

    def note(self, function: Callable[[Any], None], argument: object) -> None:
        """Write to the selection or feedback buffer, after what has been drawn so far."""
        self.batch.notes.append((self.batch.indices.used, function, argument))
        if self.is_long():
            self.submit()

    def hand_over(self) -> None:
        """Submit because the batch is full, and not because anyone waits for it."""
        with self.painter.device:
            full = self.full
            self.submit()
            self.painter.keep_busy()
            self.full = min(4 * full, _FULL)

    def submit(self) -> None:
        batch, painter = self.batch, self.painter
        try:
            self.last, self.full = None, _FIRST_FULL if painter.in_software else _FULL
            self.assembler.start(batch)
            if batch.records:
                self.grid.regroup(batch)
                with painter.device:
                    try:
                        self.draw_records()
                    finally:
                        painter.stop_counting()
            self.assembler.write_notes(batch.indices.used)
            if self.reader is not None:
                self.reader(batch.records)
        finally:
            self.discard()
        native.check_signals()

    def draw_records(self) -> None:
        batch, painter = self.batch, self.painter
        painter.upload(batch)
        stored = 0
        for position in range(len(batch.records)):
            record, draws, changes = batch.records[position], painter.draws, painter.known.changes
            if record.setup.pipeline.capture is not None:
                self.assembler.run(position)
            elif record.count:
                painter.paint(batch, record)
            record.draws = painter.draws - draws
            stored += record.draws + (_STORED_FOR_SETTINGS if painter.known.changes != changes else 0)
            if stored >= _STORED_AT_ONCE:
                stored = 0
                painter.keep_busy()

    def discard(self) -> None:
        self.last = None
        self.batch.clear()

    def apply_state(self) -> None:
        """Bring the driver to where clearing would: for a command that is not a record. Within `with device:`."""
        self.submit()
        self.resolver.stencils_are_blank = False
        setup = self.resolver.setup(CLEAR)
        self.painter.apply(setup.pipeline, setup)
