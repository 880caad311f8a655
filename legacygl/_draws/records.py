"""What waits to be drawn. A record holds all that it needs, so nothing reads the live state after it is made."""

from __future__ import annotations

import itertools

from .._device.settings import FIRST_SAMPLER_UNIT, Layout, Settings
from .._enums import GL
from .._native.words import Words
from .._objects.values import Values
from .._state import layout
from .._state.textures import Store
from .plans import Plan
from .programs import Program
from .snapshots import Snapshot

_batch_numbers = itertools.count()


class Pipeline:
    """A plan in the form that compiled code reads. Interned."""

    def __init__(self, plan: Plan, capture: Pipeline | None, outputs: list[Pipeline | None]) -> None:
        self.plan, self.serial = plan, 0.0
        self.kind, self.applies, self.reads = plan.kind, plan.applies, plan.reads
        self.splitting, self.width, self.rescales_normals = plan.splitting, plan.width, plan.rescales_normals
        self.settings = Settings(plan.settings)
        self.units: tuple[int, ...] = ()
        self.row_size: int = 0
        self.tracked_face, self.tracked_mode = plan.tracked
        self.values: Values | None = None if plan.executable is None else plan.executable.values
        self.tables: int = 3  # those that its vertex shader can read: 1 for the matrices and 2 for the materials
        self.merges_rows: bool = True
        self.numbers_vertices: bool = False
        self.numbers_primitives: bool = False  # then a block must be one draw of the driver's
        self.is_untried: bool = self.values is not None  # whether the driver may yet refuse its shaders
        user = None
        if plan.key is not None:
            vertex, fragment = plan.key
            user = vertex.varyings.program
            samplers = range(FIRST_SAMPLER_UNIT, FIRST_SAMPLER_UNIT + len(user.samplers)) if user else ()
            self.units = (*samplers, *[stage.unit for stage in (fragment.stages if fragment else ())])
            self.row_size = (vertex if capture is None else capture.plan.key.vertex).row_size  # type: ignore[union-attr]
            self.tables = 0 if vertex.user or vertex.transformed else 3
            self.merges_rows = not (user and (user.vertex or user.row_size))  # the user's shaders read no table
            self.numbers_vertices = bool(user and layout.VERTEX_NUMBER in user.slots)
            self.numbers_primitives = bool(user and user.fragment and "gl_PrimitiveID" in user.fragment.words)
        self.capture, self.outputs = capture, outputs  # where there is an assembly
        self.programs: list[Program | None] = [None, None, None, None]  # by the tables that it reads
        self.layout: Layout | None = None  # of the assembler's vertices
        self.reorderable: bool = not (capture or user or plan.kind == layout.CLEAR or _smooths_polygons(plan))


def _smooths_polygons(plan: Plan) -> bool:
    return (GL.POLYGON_SMOOTH, True) in plan.settings


class Setup:
    """All the state of a draw. Interned, so that "the same state?" is one comparison."""

    def __init__(self, pipeline: Pipeline, snapshots: tuple[Snapshot, ...], stores: list[Store]) -> None:
        self.pipeline = pipeline
        self.snapshots = snapshots  # by their groups' numbers; those that the pipeline does not read may be any
        self.stores = stores  # for each of the pipeline's units
        self.latest_group: int = -1  # for reordering


class Mesh:
    """Vertices that lie in buffers of their own."""

    def __init__(self, places: Layout) -> None:
        self.layout = places
        self.index_buffer: int = 0  # 0 if the indices are the batch's
        self.index_type: int = GL.UNSIGNED_INT
        self.index_size: int = 4
        self.index_offset: int = 0
        self.count: int = 0  # of its own indices


class Record:
    def __init__(self) -> None:
        self.setup: Setup
        self.mesh: Mesh | None = None  # None if the vertices are the batch's
        self.first: int = 0  # of its indices
        self.count: int = 0  # for clearing, the mask
        self.run_start: int = -1  # if its indices just count up, the first of them
        self.constants: int = 0  # where a vertex lies that has the values which the mesh lacks
        self.row: int = 0
        self.values: int = 0  # where those of the user's uniforms lie
        self.tables: int = 0  # 1 if its vertices' matrices differ, and 2 if their materials do
        self.matrices: int = 0  # the first row's versions of each
        self.materials: int = 0
        self.blocks: int = 0
        self.vertices: int = 0
        self.draws: int = 0  # that it took, once it is submitted


class Batch:
    """The records, and the data that they refer to."""

    def __init__(self) -> None:
        self.records: list[Record] = []
        self.vertices = Words()
        self.indices = Words()
        self.marks = Words()  # where they are asked for, a primitive's mark lies at the position of its first index
        self.rows = Words()  # of matrices and materials
        self.values = Words()  # of users' uniforms
        self.number: int = next(_batch_numbers)  # another each time that it is cleared
        self.atlas = Words()  # the pixels of bitmaps and rectangles
        self.stores: set[Store] = set()
        # Writes to the selection or feedback buffer: the position in the indices, a function and its argument.
        self.notes: list[tuple[int, object, object]] = []

    def clear(self) -> None:
        # In this order, what Ctrl-C leaves undone does no harm.
        self.records, self.notes = [], []
        self.number = next(_batch_numbers)
        self.values.clear()
        self.rows.clear()
        self.vertices.clear()
        self.indices.clear()
        self.marks.clear()
        self.atlas.clear()
        self.stores.clear()
