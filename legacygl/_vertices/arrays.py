"""Vertex arrays and indices in the form that the recorder reads them."""

from __future__ import annotations

from .._enums import GL
from .._errors import InvalidOperation
from .._memory import DTYPES, Array, Bytes, normalization
from .._native import native
from .._state.buffers import Buffer
from .._state.client import ARRAY_NAMES, GENERIC_KEYS, VertexArrays
from .._state.layout import COLOR, NORMAL, POSITION, SECONDARY_COLOR, SLOT_BITS, SLOT_SIZES

_LARGEST_INDEX = 2**31 - 1
_FLOAT, _ATTRIBUTE_0 = GL.FLOAT, GENERIC_KEYS[0]
_TYPES = {kind: (dtype.itemsize, *normalization(dtype)) for kind, dtype in DTYPES.items()}


class Source:
    """One array, and the slot of the vertex that it fills."""

    def __init__(
        self, slot: int, memory: Bytes, offset: int, size: int, kind: int, stride: int, normalized: bool = False
    ) -> None:
        self.slot, self.memory, self.offset, self.size, self.kind = slot, memory, offset, size, kind
        self.slot_size: int = SLOT_SIZES[slot]
        self.bit: int = SLOT_BITS[slot]
        self.item_size, self.scale, self.bias = _TYPES[kind]
        if not normalized and self.slot not in (COLOR, NORMAL, SECONDARY_COLOR):
            self.scale, self.bias = 1.0, 0.0
        self.stride: int = stride or self.size * self.item_size
        spare = len(memory) - self.offset - self.size * self.item_size
        self.length: int = 0 if spare < 0 else min(spare // self.stride + 1, _LARGEST_INDEX)
        self.data = native.bytes_of(memory)
        self.buffer: Buffer | None = None
        self.following: Source | None = None

    def load(self, vertices: native.Memory, at: int, index: int) -> None:
        start = self.offset + index * self.stride
        if self.kind == _FLOAT:
            native.copy_bytes(vertices, at, self.data, start, 4 * self.size)
            return
        for component in range(self.size):
            number = native.read_number(self.data, start + component * self.item_size, self.kind)
            vertices[at + component] = number * self.scale + self.bias

    def pad(self, vertex: native.Memory) -> None:
        """Components that the array lacks are those of (0, 0, 0, 1)."""
        for component in range(self.size, self.slot_size):
            vertex[self.slot + component] = 1.0 if component == 3 else 0.0


class Elements:
    """Unsigned indices of one, two or four bytes."""

    def __init__(self, values: Array, buffer: Buffer | None = None, offset: int = 0) -> None:
        self.array, self.buffer, self.offset = values, buffer, offset  # the last two say where the values lie
        self.size: int = values.itemsize
        self.data = native.bytes_of(values)
        self.low = self.high = 0

    def at(self, position: int) -> int:
        return native.read_index(self.data, position, self.size)

    def measure(self, count: int) -> None:
        """Find the lowest and the highest of the first so many."""
        low = high = native.read_index(self.data, 0, self.size) if count else 0
        data, size = self.data, self.size
        for position in range(count):
            index = native.read_index(data, position, size)
            low, high = min(low, index), max(high, index)
        self.low, self.high = low, high


class ArraySet:
    """The arrays that one element reads from."""

    def __init__(self, sources: list[Source]) -> None:
        self.sources = sources
        self.length, self.slots = _LARGEST_INDEX, 0
        # A chain is cheaper than a list for compiled code to follow.
        self.first: Source | None = None
        for source in sources:
            self.link(source)
        self.has_position: bool = self.slots & 1 == 1

    def link(self, source: Source) -> None:
        self.length, self.slots = min(self.length, source.length), self.slots | source.bit
        source.following, self.first = self.first, source

    def pad(self, vertex: native.Memory) -> None:
        source = self.first
        while source is not None:
            source.pad(vertex)
            source = source.following

    def load(self, vertex: native.Memory, index: int) -> None:
        source = self.first
        while source is not None:
            source.load(vertex, source.slot, index)
            source = source.following

    def load_rows(
        self, rows: native.Memory, at: int, width: int, elements: Elements | None, first: int, count: int,
        current: native.Memory,
    ) -> None:  # fmt: skip
        """Array by array, since going through them costs more than a row does. The last row becomes current."""
        source, index = self.first, first
        while source is not None:
            for k in range(count):
                index = first + k if elements is None else elements.at(first + k)
                if source.slot < width:
                    source.load(rows, at + k * width + source.slot, index)
            source.load(current, source.slot, index)
            source = source.following

    def check(self, index: int) -> None:
        if index < self.length:
            return
        for slot, name in ARRAY_NAMES.items():
            for source in self.sources:
                if source.slot == slot and index >= source.length:
                    raise InvalidOperation(
                        f"index {index} is past the end of the {name} array, which has {source.length} elements"
                    )
        raise InvalidOperation(f"index {index} is too large")


def enabled_arrays(arrays: VertexArrays, wanted: int) -> ArraySet:
    """Those of a set of slots. Generic attribute 0 takes the place of the vertex array."""
    sources = []
    for key in arrays.enabled:
        pointer, slot = arrays.pointers[key], POSITION if key == _ATTRIBUTE_0 else key
        if (key == POSITION and _ATTRIBUTE_0 in arrays.enabled) or not wanted & native.as_index(SLOT_BITS[slot]):
            continue
        buffer = pointer.buffer
        if buffer is not None and buffer.mapped:
            raise InvalidOperation(f"the {ARRAY_NAMES[key]} array lies in buffer {buffer.name}, which is mapped")
        memory = pointer.memory if buffer is None else buffer.memory
        source = Source(slot, memory, pointer.offset, pointer.size, pointer.type, pointer.stride, pointer.normalized)
        source.buffer = buffer
        sources.append(source)
    return ArraySet(sources)


def columns_of(vertices: Array, slots: int) -> ArraySet:
    """Read the given slots back from recorded vertices."""
    memory, stride = vertices.reshape(-1).view("u1"), vertices.shape[1] * 4
    given = [(slot, size) for slot, size in SLOT_SIZES.items() if slots & SLOT_BITS[slot]]
    return ArraySet([Source(slot, memory, 4 * slot, size, _FLOAT, stride) for slot, size in given])
