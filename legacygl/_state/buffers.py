"""Buffer objects."""

from typing import Any

from .._enums import GL
from .._memory import NOTHING, Bytes


class Buffer:
    """Its bytes stay in main memory, where small draws read them. Large draws keep a copy in the driver."""

    def __init__(self, name: int) -> None:
        self.name = name
        self.memory: Bytes = NOTHING
        self.usage: int = GL.STATIC_DRAW
        self.access: int = GL.READ_WRITE
        self.mapped = False
        self.mapped_bytes, self.map_flags = range(0), 0
        self.handle = 0  # of the driver's copy
        self.unsent = range(0)  # the bytes in which the copy may differ
        self.index_ranges: dict[tuple[int, int, int], tuple[int, int]] = {}  # of the indices that draws have read
        self.boxes: dict[object, Any] = {}  # around the positions that draws have read

    def unmap(self) -> None:
        self.mapped, self.mapped_bytes, self.map_flags = False, range(0), 0
