"""Every draw and clear goes through here, which keeps the driver's state in step with ours."""

from collections import defaultdict

from .._device import driver as core
from .._device import textures
from .._device.drawing import VertexBuffers
from .._enums import GL
from .._memory import Array
from .._pipeline.keys import Key
from .._record.transforms import Transforms
from .._state import Query, State, groups
from .._state.textures import Bindings
from .driver_state import APPLIERS
from .resources import Resources
from .target import Target

# Results are collected once this many wait, so that a long query holds few of the driver's objects.
_WAITING_QUERIES = 64


class Painter:
    """Its methods are called inside `with device:`."""

    def __init__(self, resources: Resources, state: State, target: Target, transforms: Transforms) -> None:
        self.resources = resources
        self.device = resources.device
        self.state = state
        self.target = target
        self.draws = self.uploaded_bytes = self.shaders = 0
        self._transforms = transforms
        self._versions: dict[type, object] = defaultdict(object)
        self._unapplied = set(APPLIERS)
        self._switches: tuple[bool, bool, bool, int] | None = None
        self._visit = 0

    def invalidate(self, group: type) -> None:
        self._versions[group] = object()
        if group in APPLIERS:
            self._unapplied.add(group)

    def apply_state(self) -> None:
        if not self.target.bound or self._visit != self.device.visits:
            # Whatever bound another framebuffer may have changed anything else too.
            self._unapplied.update(APPLIERS)
            self._switches, self._visit = None, self.device.visits
            self.target.bind_for_drawing()
        if self._unapplied:
            for group in self._unapplied:
                APPLIERS[group](self.device, self.state)
            self._unapplied.clear()

    def cover_framebuffer(self) -> None:
        """Draw in window coordinates until the state is next applied."""
        self._unapplied.add(groups.Viewport)
        self.device.set("Viewport", 0, 0, *self.state.draw_framebuffer.size)
        self.device.set("DepthRange", 0.0, 1.0)

    def use(self, key: Key, polygons: bool) -> None:
        """`polygons` is false for triangles that only stand in for lines or pixels."""
        self.apply_state()
        program = self.resources.programs.find(key)
        if program is None:
            program = self.resources.programs.compile(key)
            self.shaders += 1
        program.use(self.state, self._versions, self._transforms, self._transforms.table_array)
        polygon = self.state.polygon
        culls = polygons and polygon.cull and not key.transformed
        switches = (culls, polygons and polygon.offset_fill, polygons and polygon.smooth, len(key.clip_planes))
        if switches != self._switches:
            self._switches = None
            for capability, on in zip(
                (GL.CULL_FACE, GL.POLYGON_OFFSET_FILL, GL.POLYGON_SMOOTH), switches, strict=False
            ):
                self.device.switch(capability, bool(on))
            for plane in range(6):
                self.device.switch(core.CLIP_DISTANCE0 + plane, plane < len(key.clip_planes))
            self._switches = switches

    def bind_textures(self, bindings: Bindings) -> None:
        for unit, texture in bindings:
            textures.bind(self.device, unit, texture)

    def draw(self, buffers: VertexBuffers, kind: int, first: int, count: int, counted: bool = True) -> None:
        if count == 9 and kind == GL.TRIANGLES:
            # llvmpipe takes three triangles whose last has no area for a rectangle, and drops them if they are not one.
            self.draw(buffers, kind, first, 6, counted)
            first, count = first + 6, 3
        self.draws += 1
        query = self.state.active_query
        if query is None or not counted:
            buffers.draw(kind, first, count)
            return
        # Each draw has a query of its own, which leaves out what an application or legacygl itself draws between.
        if len(query.handles) >= _WAITING_QUERIES:
            self.collect(query)
        driver, spare = self.device.driver, self.resources.spare_queries
        query.handles.append(spare.pop() if spare else driver.create("Query"))
        buffers.draw(kind, first, count, query.handles[-1])

    def collect(self, query: Query) -> None:
        while query.handles:
            handle = query.handles.pop()
            query.samples += self.device.driver.integer("GetQueryObjectuiv", handle, GL.QUERY_RESULT) & 0xFFFFFFFF
            self.resources.spare_queries.append(handle)

    def capture(self, key: Key, buffers: VertexBuffers, count: int) -> Array:
        self.use(key, polygons=False)
        return buffers.capture(count, sum(key.varyings.values()), self.resources.capture)

    def clear(self, mask: int) -> None:
        self.apply_state()
        self.device.set("ClearColor", *self.state.color.clear)
        self.device.set("ClearDepth", self.state.depth.clear)
        self.device.set("ClearStencil", self.state.stencil.clear & 0xFF)
        self.device.driver.Clear(mask)
