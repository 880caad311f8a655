"""Client state: array pointers and pixel storage. Buffer objects are here because pointers refer to them."""

from typing import NamedTuple

from .._enums import GL
from .._memory import NOTHING, Bytes
from . import layout


class Buffer:
    """Its bytes stay in main memory, where small draws read them. Large draws keep a copy in the driver."""

    def __init__(self, name: int) -> None:
        self.name = name
        self.memory: Bytes = NOTHING
        self.usage: int = GL.STATIC_DRAW
        self.access: int = GL.READ_WRITE
        self.mapped = False
        self.handle = 0  # of the driver's copy
        self.unsent = range(0)  # the bytes in which the copy may differ
        self.index_ranges: dict[tuple[int, int, int], tuple[int, int]] = {}  # of the indices that draws have read


class ArrayPointer:
    """Never changed once it is made."""

    def __init__(
        self, size: int, type: int, stride: int, memory: Bytes, buffer: Buffer | None, offset: int, given: object
    ) -> None:
        self.size, self.type, self.stride = size, type, stride
        self.memory, self.buffer, self.offset = memory, buffer, offset  # into the buffer, or else into the memory
        self.given = given  # what the program passed


ARRAY_NAMES = {
    layout.POSITION: "vertex",
    layout.COLOR: "color",
    layout.NORMAL: "normal",
    layout.SECONDARY_COLOR: "secondary color",
    layout.FOG_COORD: "fog coordinate",
    layout.EDGE_FLAG: "edge flag",
    layout.COLOR_INDEX: "color index",
    **{slot: f"texture coordinate (unit {unit})" for unit, slot in enumerate(layout.TEX_COORDS)},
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
    for slot, size in layout.SLOT_SIZES.items()
}


class VertexArrays:
    def __init__(self) -> None:
        self.pointers = dict(_INITIAL_POINTERS)
        self.enabled: frozenset[int] = frozenset()  # slots
        self.active_unit = 0
        self.bindings: dict[int, Buffer | None] = {GL.ARRAY_BUFFER: None, GL.ELEMENT_ARRAY_BUFFER: None}

    def slot_of(self, array: int) -> int:
        slot = ARRAY_SLOTS[array]
        return layout.TEX_COORDS[self.active_unit] if self.active_unit and slot == layout.TEX_COORDS[0] else slot

    def copy(self) -> "VertexArrays":
        twin = VertexArrays()
        twin.pointers, twin.active_unit, twin.bindings = dict(self.pointers), self.active_unit, dict(self.bindings)
        twin.enabled = self.enabled
        return twin


class PixelStore(NamedTuple):
    swap_bytes: bool = False
    lsb_first: bool = False
    row_length: int = 0
    image_height: int = 0
    skip_rows: int = 0
    skip_pixels: int = 0
    skip_images: int = 0
    alignment: int = 4


PIXEL_STORE_FIELDS: dict[int, tuple[str, str]] = {
    getattr(GL, f"{direction}_{field}".upper()): (direction, field)
    for direction in ("pack", "unpack")
    for field in PixelStore._fields
}
