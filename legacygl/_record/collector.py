"""Turns attributes, vertices and array elements into rows of floats, for drawing or for a display list."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from .. import _limits
from .._errors import InvalidOperation, InvalidValue, OutOfMemory
from .._memory import Array, storage
from .._state.layout import NARROWEST, ROW, WIDEST
from . import native
from .arrays import ArraySet

# A shorter block gains too little from an index buffer, and from numpy when interpreted.
_LONG_BLOCK = 48


class Collector:
    def __init__(self, enabled_arrays: Callable[[], ArraySet]) -> None:
        self.current_array: Array = np.zeros(WIDEST, np.float32)
        self.current = native.floats_of(self.current_array)
        self.kept_array: Array = np.zeros(WIDEST, np.float32)
        self.kept = native.floats_of(self.kept_array)
        self.given: int = -1  # a bit for each slot that needs no `announce` before it is set
        self.accepting: bool = False  # whether a vertex has anywhere to go
        self.width: int = NARROWEST
        self.used: int = 0  # floats, not vertices
        self.allocate(4096)
        self.enabled_arrays = enabled_arrays
        self.arrays: ArraySet | None = None
        # Elements wait here until the block ends or an immediate call needs them in order.
        self.pending_count: int = 0
        self.allocate_pending(1024)
        self.element_limit: int = 0  # 0 sends the next element through every check

    def allocate(self, capacity: int) -> None:
        vertex_array = storage(capacity, np.float32)
        if self.used:
            vertex_array[: self.used] = self.vertex_array[: self.used]
        self.vertex_array: Array = vertex_array
        self.vertices = native.floats_of(vertex_array)
        self.capacity: int = capacity
        self.room: int = 0  # up to here, a vertex needs no `make_room`

    def make_room(self) -> None:
        if self.used + self.width > self.capacity:
            self.allocate(2 * self.capacity)
        self.room = self.capacity

    def allocate_pending(self, capacity: int) -> None:
        pending_array = storage(capacity, np.int32)
        if self.pending_count:
            pending_array[: self.pending_count] = self.pending_array[: self.pending_count]
        self.pending_array: Array = pending_array
        self.pending = native.ints_of(pending_array)
        self.pending_capacity: int = capacity

    def announce(self, slots: int) -> None:
        raise NotImplementedError

    def begin(self, mode: int) -> None:
        raise NotImplementedError

    def end(self) -> None:
        raise NotImplementedError

    def end_with(self, arrays: ArraySet, elements: Array | None, first: int, count: int) -> None:
        """Give an empty open block all of its vertices and end it: `elements[:count]`, or `count` rows from `first`."""
        raise NotImplementedError

    def attribute(self, slot: int, size: int, x: float, y: float, z: float, w: float) -> None:
        if self.pending_count:
            self.resolve()
        if self.given != -1:
            self.announce(native.bit(slot))
        current = self.current
        current[slot] = x
        if size > 1:
            current[slot + 1] = y
            current[slot + 2] = z
            if size > 3:
                current[slot + 3] = w

    def vertex(self, x: float, y: float, z: float, w: float) -> None:
        if self.pending_count:
            self.resolve()
        if not self.accepting:
            return  # undefined outside a block (section 2.7); drivers drop it
        if self.used + self.width > self.room:
            self.make_room()
        at, vertices = self.used, self.vertices
        native.copy_floats(vertices, at, self.current, 0, self.width)
        vertices[at] = x
        vertices[at + 1] = y
        vertices[at + 2] = z
        vertices[at + 3] = w
        self.used = at + self.width

    def element(self, index: int) -> None:
        if not 0 <= index < self.element_limit and not self.admit(index):
            return
        count = self.pending_count
        if count == self.pending_capacity:
            self.allocate_pending(2 * count)
        self.pending[count] = index
        self.pending_count = count + 1

    def admit(self, index: int) -> bool:
        """Check an element in full. One that makes no vertex is dealt with here, and the answer is False."""
        if index < 0:
            raise InvalidValue(f"the index must not be negative, and it is {index}")
        arrays = self.checked_arrays(index)
        if self.given != -1:
            self.announce(arrays.slots)
        if self.accepting and arrays.has_position:
            self.element_limit = arrays.length
            return True
        arrays.pad(self.current)
        arrays.load(self.current, 0, WIDEST, index)
        return False

    def checked_arrays(self, highest: int) -> ArraySet:
        if self.arrays is None:
            self.arrays = self.enabled_arrays()
        if highest >= self.arrays.length:
            raise InvalidOperation(self.arrays.complaint(highest))
        return self.arrays

    def forget_arrays(self) -> None:
        """To be called before a pointer, an enable or a buffer's storage changes."""
        if self.pending_count:
            self.resolve()
        self.arrays = None
        self.element_limit = 0

    def resolve(self) -> None:
        count = self.pending_count
        self.pending_count = 0
        if self.arrays is not None:
            self.gather(self.arrays, self.pending_array, 0, count)

    def gather(self, arrays: ArraySet, elements: Array | None, first: int, count: int) -> None:
        """Append a vertex for each of `elements[:count]`, or for `count` rows from `first`."""
        width, at = self.width, self.used
        if at + count * width > self.capacity:
            self.allocate(max(at + count * width, 2 * self.capacity))
        current, vertices = self.current, self.vertices
        arrays.pad(current)
        if not native.COMPILED and count >= _LONG_BLOCK // 8:
            rows = self.vertex_array[at : at + count * width].reshape(count, width)
            rows[:] = self.current_array[:width]
            arrays.fill(rows, slice(first, first + count) if elements is None else elements[:count])
            arrays.load(current, 0, WIDEST, first + count - 1 if elements is None else int(elements[count - 1]))
        elif elements is None:
            # Straight into the rows: reading back what was just written piece by piece would stall the processor.
            for k in range(count):
                native.copy_floats(vertices, at + k * width, current, 0, width)
                arrays.load(vertices, at + k * width, width, first + k)
            arrays.load(current, 0, WIDEST, first + count - 1)
        else:
            lookup = self.pending if elements is self.pending_array else native.ints_of(elements)
            for k in range(count):
                native.copy_floats(vertices, at + k * width, current, 0, width)
                arrays.load(vertices, at + k * width, width, lookup[k])
            arrays.load(current, 0, WIDEST, lookup[count - 1])
        self.used = at + count * width

    def gather_range(self, arrays: ArraySet, elements: Array | None, count: int) -> int:
        """Append the rows that a long, dense block refers to, and return the first. For another block return -1."""
        if elements is None or count < _LONG_BLOCK:
            return -1
        lookup = native.ints_of(elements)
        if native.COMPILED:
            low = high = lookup[0]
            for k in range(count):
                low, high = min(low, lookup[k]), max(high, lookup[k])
        else:
            low, high = int(elements[:count].min()), int(elements[:count].max())
        if high - low >= count:
            return -1
        self.gather(arrays, None, low, high - low + 1)
        arrays.load(self.current, 0, WIDEST, lookup[count - 1])
        return int(low)

    def keep_current(self) -> None:
        native.copy_floats(self.kept, 0, self.current, 0, WIDEST)

    def restore_current(self) -> None:
        self.kept[ROW] = self.current[ROW]
        native.copy_floats(self.current, 0, self.kept, 0, WIDEST)

    def draw(self, mode: int, arrays: ArraySet, elements: Array | None, first: int, count: int) -> None:
        """A whole block in one call. The indices have been checked against the arrays.

        The specification leaves the current values undefined afterwards; drivers leave them unchanged.
        """
        if count == 0 or not arrays.has_position:
            return
        if count > _limits.VERTICES_AT_ONCE:
            raise OutOfMemory(f"count is {count}, and one call draws at most {_limits.VERTICES_AT_ONCE} vertices")
        self.begin_draw(mode, arrays.slots)
        self.keep_current()
        try:
            self.end_with(arrays, elements, first, count)
        finally:
            self.restore_current()

    def begin_draw(self, mode: int, slots: int) -> None:
        self.begin(mode)
