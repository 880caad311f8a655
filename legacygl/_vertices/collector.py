"""Turns attributes, vertices and array elements into rows of floats, for drawing or for a display list."""

from __future__ import annotations

import numpy as np

from .. import _limits
from .._errors import InvalidValue, OutOfMemory
from .._memory import Array
from .._native import native
from .._native.words import Words
from .._state.layout import NARROWEST, ROW, SLOT_BITS, VERTEX_NUMBER, WIDEST, initial_vertex
from .._state.state import State
from .arrays import ArraySet, Elements, enabled_arrays
from .watcher import Watcher

# A shorter block gains too little from an index buffer.
_LONG_BLOCK = 48
_ROWS_IN_CACHE = 128
_VERTICES_AT_ONCE = _limits.VERTICES_AT_ONCE


class Collector:
    """By itself it drops all that it is given."""

    def __init__(self, state: State | None, store: Words) -> None:
        self.state = state  # whose arrays it reads
        self.store = store
        self.watcher: Watcher | None = None
        self.current_array: Array = np.array(initial_vertex(), np.float32)
        self.current = native.floats_of(self.current_array)
        self.kept_array: Array = np.zeros(WIDEST, np.float32)
        self.kept = native.floats_of(self.kept_array)
        self.given: int = -1  # a bit for each slot that needs no `announce` before it is set
        self.accepting: bool = False  # whether a vertex has anywhere to go
        self.width: int = NARROWEST
        self.room: int = 0  # up to here in the store, a vertex needs no `make_room`
        self.arrays: ArraySet | None = None
        self.arrays_read: dict[int, ArraySet] = {}  # by the slots that a draw reads, where that leaves some arrays out
        # Elements wait here until the block ends or an immediate call needs them in order.
        self.pending = Words()
        self.pending_count: int = 0
        self.pending_elements = Elements(self.pending.array)
        self.element_limit: int = 0  # 0 sends the next element through every check

    def make_room(self) -> None:
        self.store.reserve(self.width)
        self.room = self.store.capacity

    def make_room_for_elements(self) -> None:
        self.pending.used = self.pending_count
        self.pending.reserve(1)

    def announce(self, slots: int) -> None:
        pass

    def begin(self, mode: int) -> None:
        pass

    def end(self) -> None:
        pass

    def end_with(self, arrays: ArraySet | None, elements: Elements | None, first: int, count: int) -> None:
        """End the open block with its last vertices: the first `count` elements, or `count` rows from `first`."""

    def attribute(self, slot: int, size: int, x: float, y: float, z: float, w: float) -> None:
        self.settle()
        if self.given != -1:
            self.announce(SLOT_BITS[slot])
        native.put_vector(self.current, slot, size, x, y, z, w)

    def vertex(self, x: float, y: float, z: float, w: float) -> int:
        """Return where it lies in the store. Outside a block it is undefined (section 2.7), and drivers drop it."""
        self.settle()
        if not self.accepting:
            return -1
        if self.store.used + self.width > self.room:
            self.make_room()
        at = self.store.used
        native.put_vertex(self.store.floats, at, self.current, self.width, x, y, z, w)
        self.store.used = at + self.width
        return at

    def element(self, index: int) -> None:
        if not 0 <= index < self.element_limit and not self.admit(index):
            return
        count = self.pending_count
        if count == self.pending.capacity:
            self.make_room_for_elements()
        self.pending.ints[count] = index
        self.pending_count = count + 1

    def admit(self, index: int) -> bool:
        """Check an element in full. One that makes no vertex is dealt with here, and the answer is False."""
        if index < 0:
            raise InvalidValue(f"the index must not be negative, and it is {index}")
        arrays = self.enabled_arrays()
        arrays.check(index)
        if self.given != -1:
            self.announce(arrays.slots)
        if self.accepting and arrays.has_position:
            self.element_limit = arrays.length
            return True
        arrays.pad(self.current)
        arrays.load(self.current, index)
        return False

    def enabled_arrays(self) -> ArraySet:
        if self.arrays is None:
            self.arrays = ArraySet([]) if self.state is None else enabled_arrays(self.state.arrays, -1)
        return self.arrays

    def arrays_to_draw(self, slots: int) -> ArraySet:
        """Like drivers, it does not look at an array that no shader reads, however short that is."""
        arrays = self.enabled_arrays()
        if not arrays.slots & ~slots or self.state is None:
            return arrays
        if slots not in self.arrays_read:
            self.arrays_read[slots] = enabled_arrays(self.state.arrays, slots)
        return self.arrays_read[slots]

    def forget_arrays(self) -> None:
        """To be called before a pointer, an enable or a buffer's storage changes."""
        self.settle()
        self.element_limit = 0
        self.arrays_read.clear()
        self.arrays = None

    def settle(self) -> None:
        """Turn the elements that wait into vertices, which brings the current values up to date."""
        count = self.pending_count
        if count and self.arrays is not None:
            self.gather(self.arrays, self.take_pending(), 0, count)

    def take_pending(self) -> Elements:
        self.pending_count = 0
        if self.pending_elements.array is not self.pending.array:
            self.pending_elements = Elements(self.pending.array)
        return self.pending_elements

    def gather(self, arrays: ArraySet, elements: Elements | None, first: int, count: int) -> None:
        """Append a vertex for each of `count` elements, or rows, from `first`."""
        self.store.reserve(count * self.width)
        width, at, current, vertices = self.width, self.store.used, self.current, self.store.floats
        arrays.pad(current)
        # Straight into the rows: reading back what was just written piece by piece would stall the processor.
        while count:
            part = min(count, _ROWS_IN_CACHE)
            for k in range(part):
                native.copy_floats(vertices, at + k * width, current, 0, width)
                if width > VERTEX_NUMBER:
                    vertices[at + k * width + VERTEX_NUMBER] = first + k if elements is None else elements.at(first + k)
            arrays.load_rows(vertices, at, width, elements, first, part, current)
            at, first, count = at + part * width, first + part, count - part
        self.store.used = at

    def gather_range(self, arrays: ArraySet, elements: Elements, count: int) -> bool:
        """Append the rows that the elements refer to, if they are many and dense. They have been measured."""
        if count < _LONG_BLOCK or elements.high - elements.low >= count:
            return False
        self.gather(arrays, None, elements.low, elements.high - elements.low + 1)
        arrays.load(self.current, elements.at(count - 1))
        return True

    def end_with_pending(self) -> None:
        count = self.pending_count
        elements = self.take_pending() if count else None
        if elements is not None and count >= _LONG_BLOCK:
            elements.measure(count)
        self.end_with(self.arrays, elements, 0, count)
        if count >= _LONG_BLOCK:
            self.pending.clear()

    def keep_current(self) -> None:
        native.copy_floats(self.kept, 0, self.current, 0, WIDEST)

    def restore_current(self) -> None:
        self.kept[ROW] = self.current[ROW]
        native.copy_floats(self.current, 0, self.kept, 0, WIDEST)

    def draw(self, mode: int, arrays: ArraySet, elements: Elements | None, first: int, count: int) -> None:
        """A whole block in one call. The elements have been measured, and checked against the arrays.

        The specification leaves the current values undefined afterwards; drivers leave them unchanged.
        """
        if count == 0:
            return
        if count > _VERTICES_AT_ONCE:
            raise OutOfMemory(f"count is {count}, and one call draws at most {_VERTICES_AT_ONCE} vertices")
        self.begin_draw(mode, arrays.slots)
        self.keep_current()
        try:
            self.end_with(arrays, elements, first, count)
        finally:
            self.restore_current()

    def begin_draw(self, mode: int, slots: int) -> None:
        self.begin(mode)
