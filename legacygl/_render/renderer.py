"""The recorder's batches and geometry become draws."""

from collections.abc import Callable
from typing import NamedTuple

from .._enums import GL
from .._memory import Array
from .._pipeline import keys
from .._pipeline.glsl import ShaderSource, shader_source
from .._pipeline.keys import Key
from .._record.arrays import ArraySet
from .._record.geometry import Geometry
from .._record.recorder import Recorder
from .._record.reordering import group_runs
from .._state import State, groups, layout
from .._state.framebuffers import Framebuffer
from .._state.textures import Bindings, Texture
from . import software
from .changes import Changes
from .meshes import Mesh, ResidentMesh, vertex_layout
from .painter import Painter
from .rectangles import Rectangles
from .resources import Resources
from .target import Target

_OUTSIDE_THE_KEY = (groups.Depth, groups.Stencil, groups.Viewport, groups.Scissor, groups.PolygonStipple)


class DrawEvent(NamedTuple):
    blocks: int
    vertices: int
    draws: int
    source: ShaderSource
    reason: str


class Renderer:
    def __init__(self, resources: Resources, state: State, target: Target, arrays: Callable[[], ArraySet]) -> None:
        self.state = state
        self.recorder = Recorder(arrays, self)
        self.painter = Painter(resources, state, target, self.recorder.transforms)
        self.rectangles = Rectangles(self.painter)
        self.watcher: Callable[[DrawEvent], None] | None = None
        self.key = Key()
        self.bindings: Bindings = ()
        self._stale: set[type] = {groups.Lighting, groups.Texturing}
        self._changes = Changes()
        self._textures_rebound = False
        self._lighting: keys.LightingKey | None = None
        self._stages: tuple[keys.StageKey, ...] = ()
        self._coords: tuple[keys.CoordKey, ...] = ()
        self._variants: dict[tuple[int, bool, bool], tuple[Key, bool]] = {}

    def invalidate(self, group: type) -> None:
        self.painter.invalidate(group)
        if group is Framebuffer:
            self.painter.target.bound = False
        if group not in _OUTSIDE_THE_KEY:
            self._stale.add(group)
            self.recorder.prepared = False

    def postpone(self, group: groups.Group, reason: str) -> None:
        """To be called before a group changes. The batch is only drawn if the change still holds at the next block."""
        if self.watcher:  # which wants to know the command that ends each batch
            self.flush(reason)
        self._changes.note(group)
        self.recorder.prepared = False

    def flush(self, reason: str) -> None:
        self.recorder.flush(reason)
        if self.rectangles.waiting:
            self._changes.call_without(self.rectangles.flush, self.key, self.bindings)
        if not self.recorder.accepting:
            self._take_on_changes()

    def _take_on_changes(self) -> None:
        if self._changes.old_values:
            for group in self._changes.differing():
                self.invalidate(group)
            self._changes.old_values.clear()
        if self._textures_rebound:
            self.invalidate(groups.Texturing)
            self._textures_rebound = False

    def coord_key(self, unit: int) -> keys.CoordKey:
        transformed = not self.recorder.transforms.textures[unit].is_identity()
        return keys.coord_key(unit, self.state.texturing.units[unit], transformed)

    def update_key(self) -> None:
        state = self.state
        self.painter.target.complete(state.draw_framebuffer)
        if not self._stale:
            return
        if groups.Lighting in self._stale:
            self._lighting = keys.lighting_key(state)
        if groups.Texturing in self._stale:
            self.bindings = state.sampled_textures()
            self._stages = keys.stage_keys(state, self.bindings)
            units = [unit for unit, _ in self.bindings]
            self._coords = tuple(map(self.coord_key, [0] if state.render_mode == GL.FEEDBACK else units))
        self.key = keys.base_key(state, self._lighting, self._stages, self._coords, self.painter.target.outputs)
        self._variants.clear()
        self._set_up_recorder()
        self._stale.clear()

    def _set_up_recorder(self) -> None:
        """Tell it how much of each vertex and each transform the pipeline reads."""
        state, recorder = self.state, self.recorder
        width, row_size = keys.record_sizes(self.key)
        if state.point.attenuation != (1, 0, 0):
            row_size = max(row_size, layout.ROW_NORMAL_MATRIX)
        unfilled = state.polygon.front_mode != GL.FILL or state.polygon.back_mode != GL.FILL
        special = unfilled or state.polygon.stipple or state.render_mode != GL.RENDER
        recorder.primitives.end_on_last = self.key.flat or special
        if unfilled:
            width = max(width, layout.width_for(layout.EDGE_FLAG))
        recorder.width, recorder.transforms.row_size = width, row_size
        recorder.transforms.rescale_normals = state.transform.rescale_normal and not state.transform.normalize

    def prepare(self) -> None:
        """Before a block: draw the batch, unless the state has come back to the batch's."""
        if self._stale or self.rectangles.waiting or self._changes.differing() or not self._rebind_alike():
            self.flush("glBegin")
            self.update_key()
        self._changes.old_values.clear()
        self.recorder.prepared = True

    def _rebind_alike(self) -> bool:
        """False if the bound textures need another program than the batch's."""
        if self._textures_rebound:
            bindings = self.state.sampled_textures()
            if [(unit, texture.sampling) for unit, texture in bindings] != [stage[:2] for stage in self._stages]:
                return False
            if bindings != self.bindings:
                self.recorder.rebind(self.bindings)
                self.bindings = bindings
            self._textures_rebound = False
        return True

    def note_binding(self, unit: int, previous: Texture, texture: Texture) -> None:
        if self.recorder.prepared and self.bindings == ((unit, previous),) and texture.sampling == previous.sampling:
            self.recorder.rebind(self.bindings)  # the usual case of `_rebind_alike`, and quicker
            self.bindings = ((unit, texture),)
            return
        self._textures_rebound = True
        self.recorder.prepared = False
        if self.watcher and (self._changes.differing() or not self._rebind_alike()):
            self.flush("glBindTexture")

    def add_bitmap(self, pixels: Array, x: int, y: int) -> None:
        if not self.rectangles.waiting or self._textures_rebound or self._changes.differing():
            self.flush("glBitmap")
            self.update_key()
        self.recorder.prepared = False  # so that the next block has the bitmaps drawn first
        self.rectangles.add_bitmap(self.key, self.bindings, pixels, x, y)
        if not self.recorder.merges:
            self.flush("glBitmap")

    def source(self) -> ShaderSource:
        self.update_key()
        return shader_source(keys.for_kind(self.key, layout.TRIANGLES, self.state))

    def draw_batch(self, reason: str) -> None:
        self._changes.call_without(self._draw_batch, reason)

    def _draw_batch(self, reason: str) -> None:
        recorder, painter = self.recorder, self.painter
        transforms, resources = recorder.transforms, painter.resources
        vertices = recorder.vertex_array[: recorder.used].reshape(-1, recorder.width)
        runs = [*recorder.rebinds, (recorder.primitives.count, self.bindings)]
        if recorder.rebinds and self._draws_plain_triangles():
            runs = group_runs(recorder, runs)
        with painter.device:
            mesh = Mesh(resources.batch, vertices, -1, recorder.kind, recorder.primitives)
            painter.uploaded_bytes += mesh.size
            if transforms.matrices_vary or transforms.materials_vary:
                painter.uploaded_bytes += resources.table.upload(transforms.table_array[: transforms.used])
            self._draw(mesh, runs, recorder.batch_blocks, reason)

    def _draws_plain_triangles(self) -> bool:
        """Which reach no pixel beyond their corners."""
        kind = self.recorder.kind
        return kind == layout.TRIANGLES and not self._variant(kind)[1] and not self.state.polygon.smooth

    def draw_geometry(self, geometry: Geometry) -> None:
        recorder, painter = self.recorder, self.painter
        recorder.flush("glCallList")
        if not recorder.prepared:
            self.prepare()
        with painter.device:
            end_on_last = geometry.has_quads and recorder.primitives.end_on_last
            mesh = geometry.meshes.get(end_on_last)
            if mesh is None:
                mesh = geometry.meshes[end_on_last] = ResidentMesh(painter.resources, geometry, end_on_last)
                painter.uploaded_bytes += mesh.size
            current = recorder.current_array[: recorder.width].tolist()
            for location, slot, size in mesh.constants:
                if slot < recorder.width and slot != layout.ROW:
                    painter.device.set_attribute(location, *current[slot : slot + size])
            recorder.transforms.add_row()
            try:
                if mesh.primitives.count:
                    self._draw(mesh, [(mesh.primitives.count, self.bindings)], geometry.blocks, "glCallList")
            finally:
                recorder.transforms.clear_table()

    def _variant(self, kind: int) -> tuple[Key, bool]:
        """The key for what is about to be drawn, and whether the driver cannot do all of it."""
        transforms = self.recorder.transforms
        which = (kind, transforms.matrices_vary, transforms.materials_vary)
        if which not in self._variants:
            key = keys.with_tables(keys.for_kind(self.key, kind, self.state), *which[1:])
            self._variants[which] = key, software.is_needed(self.state, kind)
        return self._variants[which]

    def _draw(self, mesh: Mesh, runs: list[tuple[int, Bindings]], blocks: int, reason: str) -> None:
        painter = self.painter
        draws_before = painter.draws
        key, in_software = self._variant(mesh.kind)
        stage: software.Stage | software.Outlines | None = None
        if in_software:
            stage_type = (
                software.Outlines if software.are_plain_outlines(self.state, key, mesh.kind) else software.Stage
            )
            stage = stage_type(painter, key, mesh, bool(self.recorder.current_array[layout.EDGE_FLAG]))
        else:
            painter.use(key, polygons=True)
        start = 0
        for stop, bindings in runs:
            if stop > start:
                painter.bind_textures(bindings)
                if stage:
                    stage.run(start, stop)
                else:
                    painter.draw(mesh.buffers, mesh.kind, start, stop - start)
            start = stop
        painter.device.keep_busy()
        if self.watcher:
            source = shader_source(keys.with_tables(key, False, False))
            self.watcher(DrawEvent(blocks, len(mesh.vertices), painter.draws - draws_before, source, reason))

    def shade_vertex(self, vertex: Array) -> dict[str, list[float]]:
        """Light one vertex and generate its texture coordinates, as a draw would."""
        self.flush("glRasterPos")
        state, transforms, painter = self.state, self.recorder.transforms, self.painter
        generating = [number for number, unit in enumerate(state.texturing.units) if True in unit.gen_enabled]
        lighting = keys.lighting_key(state)
        secondary = bool(lighting and lighting.separate_specular)
        coords = tuple(map(self.coord_key, generating))
        key = Key(lighting, state.transform.normalize, coords, secondary=secondary, captured=True)
        self.update_key()
        row_size = transforms.row_size
        try:
            transforms.row_size = layout.ROW_END
            transforms.add_row()
            with painter.device:
                painter.resources.batch.upload(vertex, vertex_layout(layout.WIDEST, -1), None)
                outputs = painter.capture(key, painter.resources.batch, 1)[0].tolist()
        finally:
            transforms.row_size = row_size
            transforms.clear_table()
        return {name: outputs[part] for name, part in key.columns.items()}
