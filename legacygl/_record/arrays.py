"""Vertex arrays in the form that the recorder reads them."""

from __future__ import annotations

import numpy as np

from .._enums import GL
from .._memory import DTYPES, Array, Bytes, normalization
from .._state.layout import SLOT_SIZES
from . import native

_LARGEST_INDEX = 2**31 - 1
_FLOAT = GL.FLOAT


class Source:
    """One array, and the slot of the vertex that it fills."""

    def __init__(
        self, name: str, slot: int, memory: Bytes, size: int, kind: int, stride: int, normalized: bool = False
    ) -> None:
        dtype = DTYPES[kind]
        self.name = name
        self.slot = slot
        self.size = size
        self.slot_size: int = SLOT_SIZES[slot]
        self.kind = kind
        self.item_size: int = dtype.itemsize
        self.stride: int = stride or size * self.item_size
        spare = len(memory) - size * self.item_size
        self.length: int = 0 if spare < 0 else min(spare // self.stride + 1, _LARGEST_INDEX)
        self.scale: float
        self.bias: float
        self.scale, self.bias = normalization(dtype) if normalized else (1.0, 0.0)
        self.memory = memory
        self.data = native.bytes_of(memory)
        # Floats that lie a whole number of floats apart are copied without conversion.
        self.step: int = 0
        if kind == _FLOAT and self.stride % 4 == 0 and self.length:
            floats = memory[: len(memory) // 4 * 4].view(np.float32)
            if floats.flags.aligned:
                self.step = self.stride // 4
                self.floats = native.floats_of(floats)
        self.following: Source | None = None

    def load(self, vertices: native.Memory, at: int, index: int) -> None:
        if self.step:
            native.copy_floats(vertices, at + self.slot, self.floats, index * self.step, self.size)
            return
        for component in range(self.size):
            number = native.read_number(self.data, index * self.stride + component * self.item_size, self.kind)
            vertices[at + self.slot + component] = number * self.scale + self.bias

    def pad(self, vertex: native.Memory) -> None:
        """Components that the array lacks are those of (0, 0, 0, 1)."""
        for component in range(self.size, self.slot_size):
            vertex[self.slot + component] = 1.0 if component == 3 else 0.0

    def raw_rows(self) -> Array:
        return np.ndarray(self.length, f"V{self.size * self.item_size}", self.memory, 0, (self.stride,))

    def over(self, memory: Bytes) -> Source:
        """The same kind of array, tightly packed in other memory."""
        return Source(self.name, self.slot, memory, self.size, self.kind, 0, self.scale != 1.0)

    def rows(self, selection: Array | slice) -> Array:
        shape, strides = (self.length, self.size), (self.stride, self.item_size)
        values: Array = np.ndarray(shape, DTYPES[self.kind], self.memory, 0, strides)[selection]
        return values if self.scale == 1.0 else values * self.scale + self.bias


class ArraySet:
    """The arrays that one element reads from."""

    def __init__(self, sources: list[Source]) -> None:
        self.sources = sources
        self.length: int = min([source.length for source in sources], default=_LARGEST_INDEX)
        self.slots: int = sum([2**source.slot for source in sources])
        self.has_position: bool = self.slots & 1 == 1
        # A chain is cheaper than a list for compiled code to follow.
        self.first: Source | None = None
        for source in sources:
            source.following = self.first
            self.first = source

    def pad(self, vertex: native.Memory) -> None:
        source = self.first
        while source is not None:
            source.pad(vertex)
            source = source.following

    def load(self, vertices: native.Memory, at: int, width: int, index: int) -> None:
        source = self.first
        while source is not None:
            if source.slot < width:
                source.load(vertices, at, index)
            source = source.following

    def fill(self, vertices: Array, selection: Array | slice) -> None:
        """What `load` does, for many rows at once."""
        with np.errstate(all="ignore"):
            for source in self.sources:
                if source.slot < vertices.shape[1]:
                    vertices[:, source.slot : source.slot + source.size] = source.rows(selection)

    def complaint(self, index: int) -> str:
        for source in self.sources:
            if index >= source.length:
                return f"index {index} is past the end of the {source.name} array, which has {source.length} elements"
        return f"index {index} is too large"


def columns_of(vertices: Array, slots: int) -> ArraySet:
    """Read the given slots back from recorded vertices."""
    memory = vertices.reshape(-1).view(np.uint8)
    stride = vertices.shape[1] * 4
    sources = []
    for slot, size in SLOT_SIZES.items():
        if slots & 2**slot:
            sources.append(Source("recorded", slot, memory[slot * 4 :], size, _FLOAT, stride))
    return ArraySet(sources)
