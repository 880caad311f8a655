"""Sets what differs in the driver, and draws. It outlives any state, so that a context that is reset stays warm."""

from collections.abc import Callable
from typing import Any

from .._device import driver as core
from .._device import textures
from .._device.buffers import Buffers, Stream
from .._device.device import Device
from .._device.pacing import Pacer
from .._device.settings import CORNER_UNIT, SCRATCH_UNIT, TABLE_UNIT, Layout
from .._enums import GL
from .._glsl.keys import Key
from .._native import calls, native
from .._native.words import Words
from .._state import groups
from .._state.layout import CLEAR, INPUTS, LOCATIONS, POINTS, SLOT_BITS, STORED_COLORS, TERMS_INPUT, TRIANGLES
from .._state.results import Query
from .programs import Program, Programs
from .records import Batch, Mesh, Pipeline, Record, Setup

_OUTPUT, _UNSIGNED_INT = groups.Output.NUMBER, GL.UNSIGNED_INT
# Vertices, in multiples of 2 and 3. A software renderer rasterises a part in its threads while it transforms the next.
_PART, _PART_OF_POINTS = 6 << 10, 6 << 9
# How far it may fall behind. Between batches the program runs, at a less even pace.
_PARTS_AHEAD, _BATCHES_AHEAD = 3, 8
# Results are collected once this many wait, so that a long query holds few of the driver's objects.
_WAITING_QUERIES = 64


def lay_out(places: Layout, buffer: int, width: int, slots: int) -> Layout:
    """For recorded vertices. `slots` has a bit for each attribute that they give."""
    for input, (slot, size) in enumerate(INPUTS):
        if slot < width and slots & SLOT_BITS[slot] and (slots == -1 or input != TERMS_INPUT):
            places.place(input, buffer, 4 * slot, 4 * width, size, GL.FLOAT, False)
    return places


class Painter:
    """Its methods are called inside `with device:`."""

    def __init__(self, device: Device) -> None:
        self.device = self.known = device
        self.driver = driver = device.driver
        self.in_software = device.in_software
        self.programs, self.pacer = Programs(device), Pacer(driver)
        self.buffers = buffers = Buffers(device)
        self.vertices, self.indices, self.rows = Stream(buffers), Stream(buffers), Stream(buffers)
        self.atlas, self.captured, self.assembled = Stream(buffers), Stream(buffers), Stream(buffers)
        self.arrays = Stream(buffers)  # a large draw's
        self.needs_arrays: bool = False
        self.vertex_array: int = driver.create("VertexArray")
        self.table_texture, self.atlas_texture, self.corner_texture = (driver.create("Texture") for _ in range(3))
        self.layouts: dict[int, Layout] = {}  # of the batch's vertices, by their width
        self.draw_arrays, self.draw_elements = driver.address("DrawArrays"), driver.address("DrawElements")
        self.clearer = driver.address("Clear")
        self.begin_capture = driver.address("BeginTransformFeedback")
        self.end_capture = driver.address("EndTransformFeedback")
        self.bind_output: Callable[[dict[str, Any]], None] | None = None
        self.spare_queries: list[int] = []
        self.query: Query | None = None  # that the driver is counting for
        self.capturing: bool = False
        self.uses: int = 0
        self.program: Program | None = None
        self.layout: Layout | None = None  # with the program, what the attributes were last pointed for
        self.setup: Setup | None = None  # whose settings the driver has
        self.pipeline: Pipeline | None = None
        self.draws = self.uploaded_bytes = 0

    def upload(self, batch: Batch) -> None:
        self.stop_counting()
        self.layout = self.setup = None
        self.known.set("BindVertexArray", self.vertex_array)
        tables, indexed = 0, False
        for record in batch.records:
            assembled = record.setup.pipeline.capture is not None  # these are captured many at once
            tables |= record.tables | assembled
            indexed = indexed or assembled or record.run_start < 0
        if batch.vertices.used:
            self.uploaded_bytes += self.vertices.upload(batch.vertices)
            if not self.needs_arrays:
                self.arrays.trim()  # no sooner, since the driver holds on to them until it draws from others
        if indexed and batch.indices.used:
            self.uploaded_bytes += self.indices.upload(batch.indices)
        if tables:
            self.upload_texels(TABLE_UNIT, self.table_texture, core.RGBA32F, self.rows, batch.rows)
        if batch.atlas.used:
            self.atlas.size = 0  # fragments may still be reading the last one
            self.upload_texels(SCRATCH_UNIT, self.atlas_texture, core.R32UI, self.atlas, batch.atlas)

    def upload_assembled(self, words: Words, as_texels: bool) -> None:
        if as_texels:
            self.upload_texels(CORNER_UNIT, self.corner_texture, core.R32UI, self.assembled, words)
        else:
            self.uploaded_bytes += self.assembled.upload(words)

    def upload_texels(self, unit: int, texture: int, format: int, stream: Stream, words: Words) -> None:
        self.uploaded_bytes += stream.upload(words)
        self.known.bind_texture(unit, core.TEXTURE_BUFFER, texture)
        self.driver.TexBuffer(core.TEXTURE_BUFFER, format, stream.handle)

    def apply(self, pipeline: Pipeline, setup: Setup) -> None:
        """All but the program."""
        known, output = self.known, setup.snapshots[_OUTPUT]
        if known.destination is not output and self.bind_output is not None:
            self.bind_output(output.fields())
            known.destination = output
        query = output.field("query") if pipeline.kind < STORED_COLORS else None
        if query is not self.query:
            self.count_for(query)
        for number in pipeline.applies:
            snapshot = setup.snapshots[number]
            known.apply(snapshot.settings)  # type: ignore[arg-type]
        known.apply(pipeline.settings)
        for position in range(len(pipeline.units)):
            store = setup.stores[position]
            known.bind_texture(pipeline.units[position], store.target, store.handle)
            if store.applied is not store.wanted:
                textures.apply_parameters(self.device, store)

    def program_for(self, pipeline: Pipeline, tables: int) -> Program:
        program = pipeline.programs[tables]
        if program is None or not program.handle:
            vertex, fragment = pipeline.plan.key  # type: ignore[misc]
            vertex = vertex._replace(matrix_table=bool(tables & 1), material_table=bool(tables & 2))
            program = pipeline.programs[tables] = self.programs.find(Key(vertex, fragment))
        self.uses += 1
        program.last_use = self.uses
        return program

    def try_out(self, pipeline: Pipeline) -> None:
        for each in [pipeline] if pipeline.capture is None else [pipeline.capture, *pipeline.outputs]:
            if each is not None:
                self.program_for(each, 0)
        pipeline.is_untried = False

    def use(self, pipeline: Pipeline, batch: Batch, record: Record, tables: int) -> None:
        """The pipeline is the record's own, or one of those of its assembly."""
        setup = record.setup
        if setup is not self.setup or pipeline is not self.pipeline:
            self.apply(pipeline, setup)
            self.setup, self.pipeline = setup, pipeline
        program = self.program_for(pipeline, tables & pipeline.tables)
        if program is not self.program:
            self.layout, self.program = None, program
        self.known.use_program(program.handle)
        program.load(setup.snapshots, batch.rows.floats, record.row, batch.values.floats, record.values)

    def point_at(self, places: Layout, constants: Words, at: int) -> None:
        """For the program in use. What it reads and the layout lacks comes from one vertex among the constants."""
        if places is self.layout and at < 0:
            return
        for location in range(LOCATIONS):
            input = -1 if self.program is None else self.program.inputs[location]
            if not self.known.point_at(places, location, input) and input >= 0:
                slot, size = INPUTS[input]
                self.known.set_attribute(location, constants.floats, at + native.as_index(slot), size)
        self.layout = places

    def point_at_record(self, batch: Batch, record: Record) -> None:
        mesh, width = record.mesh, record.setup.pipeline.width
        if mesh is not None:
            self.point_at(mesh.layout, batch.vertices, record.constants)
            return
        places = self.layouts.get(width)
        if places is None:
            places = self.layouts[width] = lay_out(Layout(), self.vertices.handle, width, -1)
        self.point_at(places, batch.vertices, -1)

    def paint(self, batch: Batch, record: Record) -> None:
        pipeline = record.setup.pipeline
        if pipeline.kind == CLEAR:
            self.setup = None
            self.apply(pipeline, record.setup)
            calls.call(self.clearer, 1, record.count, 0, 0, 0)
            return
        self.use(pipeline, batch, record, record.tables)
        self.point_at_record(batch, record)
        mode = min(pipeline.kind, TRIANGLES)
        if record.run_start >= 0:
            self.draw(mode, record.run_start, record.count, False, None)
        else:
            self.draw(mode, record.first, record.count, True, record.mesh)

    def draw(self, mode: int, first: int, count: int, indexed: bool, mesh: Mesh | None) -> None:
        self.draws += 1
        longest = _PART_OF_POINTS if mode == POINTS else _PART
        in_parts = self.in_software and not (self.pipeline is not None and self.pipeline.numbers_primitives)
        while count:
            part = longest if in_parts and count > longest * 3 // 2 else count
            if in_parts and part == 9 and mode == TRIANGLES:
                # llvmpipe takes three triangles whose last has no area for a rectangle, and drops them if they are not.
                part = 6
            if not indexed:
                calls.draw_arrays(self.draw_arrays, mode, first, part)
            elif mesh is None or not mesh.index_buffer:
                self.known.bind_indices(self.indices.handle)
                calls.draw_elements(self.draw_elements, mode, part, _UNSIGNED_INT, 4 * first)
            else:
                self.known.bind_indices(mesh.index_buffer)
                offset = mesh.index_offset + mesh.index_size * first
                calls.draw_elements(self.draw_elements, mode, part, mesh.index_type, offset)
            first, count = first + part, count - part
            if in_parts and part == longest:
                self.pacer.hand_over(_PARTS_AHEAD)

    def keep_busy(self) -> None:
        """A software renderer rasterises nothing until it is told to. Its threads can work while the program does."""
        if self.in_software:
            self.pacer.hand_over(_BATCHES_AHEAD)

    def capture(self, first: int, count: int, size: int, address: int) -> None:
        """Run the vertex shader in use for some of the batch's indices, and read back its outputs of `size` bytes."""
        self.captured.renew(size)
        if self.known.visit is not None:
            self.known.visit.save_feedback_buffer()
        self.driver.BindBufferBase(core.TRANSFORM_FEEDBACK_BUFFER, 0, self.captured.handle)
        self.known.bind_indices(self.indices.handle)
        self.known.set(core.RASTERIZER_DISCARD, True)
        self.capturing = True
        calls.call(self.begin_capture, 1, POINTS, 0, 0, 0)
        calls.draw_elements(self.draw_elements, POINTS, count, _UNSIGNED_INT, 4 * first)
        self.stop_capturing()
        self.buffers.read(self.captured.handle, size, address)

    def stop_capturing(self) -> None:
        calls.call(self.end_capture, 0, 0, 0, 0, 0)
        self.known.set(core.RASTERIZER_DISCARD, False)
        self.capturing = False

    def stop_counting(self) -> None:
        """End what is open, so that nothing that an application or legacygl itself draws next is taken in."""
        if self.capturing:  # only after Ctrl-C
            self.stop_capturing()
        if self.query is not None:
            self.count_for(None)

    def count_for(self, query: Query | None) -> None:
        if self.query is not None:
            self.driver.EndQuery(GL.SAMPLES_PASSED)
        self.query = query
        if query is not None:
            if len(query.handles) >= _WAITING_QUERIES:
                self.collect(query)
            handle = self.spare_queries.pop() if self.spare_queries else self.driver.create("Query")
            self.driver.BeginQuery(GL.SAMPLES_PASSED, handle)
            query.handles.append(handle)

    def collect(self, query: Query) -> None:
        while query.handles:
            handle = query.handles.pop()
            query.samples += self.driver.integer("GetQueryObjectuiv", handle, GL.QUERY_RESULT) & 0xFFFFFFFF
            self.spare_queries.append(handle)

    def release(self) -> None:
        self.programs.release()
        self.pacer.release()
        self.buffers.release()
        self.device.delete("VertexArray", self.vertex_array)
        for handle in (self.table_texture, self.atlas_texture, self.corner_texture):
            self.device.delete("Texture", handle)
        while self.spare_queries:
            self.device.delete("Query", self.spare_queries.pop())
