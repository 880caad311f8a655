"""Vertices on the device, with what is needed to draw them."""

import functools

import numpy as np

from .._device.drawing import Layout, VertexBuffers
from .._memory import Array
from .._record.geometry import Geometry
from .._record.primitives import Primitives, mark_bits
from .._state import layout
from .resources import Resources

_SIDES = np.array([1, 2, 4], np.uint8)
_OBEYS_EDGE_FLAGS = mark_bits()[1]


@functools.lru_cache(maxsize=256)
def vertex_layout(width: int, slots: int) -> Layout:
    """`slots` has a bit for each attribute that the vertices give."""
    places = enumerate(layout.ATTRIBUTES.values())
    return width, tuple(
        (location, size, slot) for location, (slot, size) in places if slot < width and slots >> slot & 1
    )


class Mesh:
    def __init__(self, buffers: VertexBuffers, vertices: Array, slots: int, kind: int, primitives: Primitives) -> None:
        self.buffers = buffers
        self.vertices = vertices
        self.slots = slots
        self.kind = kind
        self.primitives = primitives
        indices = primitives.index_list() if primitives.indexed else None
        self.size = buffers.upload(vertices, vertex_layout(vertices.shape[1], slots), indices)

    def outlined(self, triangles: Array | slice, current_edge_flag: bool) -> Array:
        """For each corner of some triangles, whether the edge that starts there belongs to its polygon's outline."""
        marks = self.primitives.mark_list()[::3][triangles, np.newaxis]
        flags: Array | bool = current_edge_flag
        if self.slots >> layout.EDGE_FLAG & 1 and self.vertices.shape[1] > layout.EDGE_FLAG:
            flags = self.vertices[:, layout.EDGE_FLAG][self.primitives.index_list().reshape(-1, 3)[triangles]] != 0
        outlined: Array = (marks & _SIDES != 0) & (flags | (marks & _OBEYS_EDGE_FLAGS == 0))
        return outlined


class ResidentMesh(Mesh):
    """Keeps its buffers for as long as its geometry lives."""

    def __init__(self, resources: Resources, geometry: Geometry, end_on_last: bool) -> None:
        self._unused = resources.unused_meshes
        self.buffers = resources.new_mesh()
        super().__init__(
            self.buffers, geometry.vertices, geometry.slots, geometry.kind, geometry.primitives(end_on_last)
        )
        places = enumerate(layout.ATTRIBUTES.values())
        self.constants = [(location, slot, size) for location, (slot, size) in places if not self.slots >> slot & 1]

    def __del__(self) -> None:
        if hasattr(self, "buffers"):
            self._unused.append(self.buffers)
