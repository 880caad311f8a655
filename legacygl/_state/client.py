"""Vertex array pointers, and the objects that hold a set of them."""

from .._enums import GL
from .._memory import NOTHING, Bytes
from . import layout
from .buffers import Buffer


class ArrayPointer:
    """Never changed once it is made."""

    def __init__(
        self, size: int, type: int, stride: int, memory: Bytes, buffer: Buffer | None, offset: int, given: object,
        normalized: bool = False,
    ) -> None:  # fmt: skip
        self.size, self.type, self.stride = size, type, stride
        self.normalized = normalized  # of a generic attribute
        self.memory, self.buffer, self.offset = memory, buffer, offset  # into the buffer, or else into the memory
        self.given = given  # what the program passed


# Pointers go by their slots. Generic attribute 0 has its own pointer, although it fills the position's slot.
GENERIC_KEYS = (-1, *layout.GENERICS[1:])
ARRAY_NAMES = {
    layout.POSITION: "vertex",
    layout.COLOR: "color",
    layout.NORMAL: "normal",
    layout.SECONDARY_COLOR: "secondary color",
    layout.FOG_COORD: "fog coordinate",
    layout.EDGE_FLAG: "edge flag",
    layout.COLOR_INDEX: "color index",
    **{slot: f"texture coordinate (unit {unit})" for unit, slot in enumerate(layout.TEX_COORDS)},
    **{key: f"attribute {index}" for index, key in enumerate(GENERIC_KEYS)},
}
ARRAY_SLOTS = {
    GL.VERTEX_ARRAY: layout.POSITION,
    GL.COLOR_ARRAY: layout.COLOR,
    GL.NORMAL_ARRAY: layout.NORMAL,
    GL.SECONDARY_COLOR_ARRAY: layout.SECONDARY_COLOR,
    GL.FOG_COORD_ARRAY: layout.FOG_COORD,
    GL.EDGE_FLAG_ARRAY: layout.EDGE_FLAG,
    GL.INDEX_ARRAY: layout.COLOR_INDEX,
    GL.TEXTURE_COORD_ARRAY: layout.TEX_COORDS[0],
}
_INITIAL_POINTERS = {
    slot: ArrayPointer(size, GL.UNSIGNED_BYTE if slot == layout.EDGE_FLAG else GL.FLOAT, 0, NOTHING, None, 0, None)
    for slot, size in (*layout.SLOT_SIZES.items(), (GENERIC_KEYS[0], 4))
}


class VertexArrays:
    """The bound one also carries the two values that belong to the context: the active unit and the array buffer."""

    def __init__(self, name: int = 0) -> None:
        self.name = name
        self.pointers = dict(_INITIAL_POINTERS)
        self.enabled: frozenset[int] = frozenset()  # slots
        self.active_unit = 0
        self.bindings: dict[int, Buffer | None] = {GL.ARRAY_BUFFER: None, GL.ELEMENT_ARRAY_BUFFER: None}

    def slot_of(self, array: int) -> int:
        slot = ARRAY_SLOTS[array]
        return layout.TEX_COORDS[self.active_unit] if self.active_unit and slot == layout.TEX_COORDS[0] else slot

    def copy(self) -> "VertexArrays":
        twin = VertexArrays(self.name)
        twin.take_values(self)
        return twin

    def take_values(self, other: "VertexArrays") -> None:
        self.pointers, self.bindings = dict(other.pointers), dict(other.bindings)
        self.enabled, self.active_unit = other.enabled, other.active_unit

    def detach(self, buffer: Buffer) -> None:
        self.bindings = {target: None if bound is buffer else bound for target, bound in self.bindings.items()}
        for slot, old in self.pointers.items():
            if old.buffer is buffer:
                place = (NOTHING, None, old.offset, old.given)
                self.pointers[slot] = ArrayPointer(old.size, old.type, old.stride, *place, old.normalized)
