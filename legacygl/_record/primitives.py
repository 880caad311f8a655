"""Breaks the ten primitives into indexed points, lines and triangles.

Quads are split as Mesa splits those of a block: from the first corner to the third, unless `end_on_last` is set.
With it, the vertex that gives a flat primitive its colour always comes last, and outlines go round in order.
"""

from __future__ import annotations

import numpy as np

from .._memory import Array, storage
from . import native

POINTS, LINES, LINE_LOOP, LINE_STRIP, TRIANGLES, TRIANGLE_STRIP, TRIANGLE_FAN, QUADS, QUAD_STRIP, POLYGON = range(10)

# A mark for each primitive. Bits 0 to 2 say which sides of a triangle lie on its polygon's outline.
STARTS_STIPPLE = 8
OBEYS_EDGE_FLAGS = 16


def mark_bits() -> tuple[int, int]:
    """For interpreted modules: when compiled, the constants are C variables."""
    return STARTS_STIPPLE, OBEYS_EDGE_FLAGS


def kind_of(mode: int) -> int:
    return POINTS if mode == POINTS else LINES if mode < TRIANGLES else TRIANGLES


def group_size(mode: int) -> int:
    """The vertices in each primitive, if a mode's primitives are independent; otherwise 0."""
    return 3 if mode == TRIANGLES else 4 if mode == QUADS else mode + 1 if mode <= LINES else 0


class Primitives:
    def __init__(self) -> None:
        self.count: int = 0
        self.indexed: bool = False  # until then, the indices are 0, 1, 2... and are not written down
        self.end_on_last: bool = False
        self.capacity: int = 0
        self.allocate(1024)

    def allocate(self, capacity: int) -> None:
        index_array, mark_array = storage(capacity, np.int32), storage(capacity, np.uint8)
        if self.indexed:
            index_array[: self.count] = self.index_array[: self.count]
            mark_array[: self.count] = self.mark_array[: self.count]
        self.index_array: Array = index_array
        self.mark_array: Array = mark_array  # a primitive's mark lies at the position of its first index
        self.indices = native.ints_of(index_array)
        self.marks = native.bytes_of(mark_array)
        self.capacity = capacity

    def clear(self) -> None:
        self.count = 0
        self.indexed = False

    def reserve(self, more: int) -> None:
        if self.count + more > self.capacity:
            self.allocate(max(self.count + more, 2 * self.capacity))
        if not self.indexed:
            self.indexed = True
            self.add_run(0, 0, self.count)

    def add_run(self, at: int, first: int, count: int) -> None:
        if native.COMPILED or count < 16:
            for k in range(count):
                self.indices[at + k] = first + k
                self.marks[at + k] = 7 | STARTS_STIPPLE | OBEYS_EDGE_FLAGS
        else:
            self.index_array[at : at + count] = np.arange(first, first + count)
            self.mark_array[at : at + count] = 7 | STARTS_STIPPLE | OBEYS_EDGE_FLAGS

    def add_line(self, a: int, b: int, mark: int) -> None:
        at = self.count
        self.indices[at] = a
        self.indices[at + 1] = b
        self.marks[at] = mark
        self.count = at + 2

    def add_triangle(self, a: int, b: int, c: int, mark: int) -> None:
        at = self.count
        self.indices[at] = a
        self.indices[at + 1] = b
        self.indices[at + 2] = c
        self.marks[at] = mark
        self.count = at + 3

    def add(self, mode: int, first: int, count: int) -> int:
        """Add a block of consecutive vertices, and return how many to keep: an unfinished primitive is dropped."""
        if mode in (TRIANGLES, LINES, POINTS):
            count -= count % (3 if mode == TRIANGLES else mode + 1)
            if self.indexed or first != self.count:
                self.reserve(count)
                self.add_run(self.count, first, count)
            self.count += count
            return count
        before = self.count
        self.reserve(3 * count)
        if mode < TRIANGLES:
            self.add_line_strip(first, count, mode == LINE_LOOP)
        elif mode in (QUADS, QUAD_STRIP):
            self.add_quads(first, count, mode == QUAD_STRIP)
        else:
            self.add_triangle_chain(mode, first, count)
        return count if self.count > before else 0

    def add_line_strip(self, first: int, count: int, closed: bool) -> None:
        for k in range(first, first + count - 1):
            self.add_line(k, k + 1, STARTS_STIPPLE if k == first else 0)
        if closed and count > 1:
            self.add_line(first + count - 1, first, 0)

    def add_quads(self, first: int, count: int, joined: bool) -> None:
        if joined:
            for k in range(first, first + count - 3, 2):
                self.add_triangle(k + 2, k, k + 3, 5 | STARTS_STIPPLE)
                self.add_triangle(k, k + 1, k + 3, 3)
        elif not self.end_on_last:
            for k in range(first, first + count - 3, 4):
                self.add_triangle(k, k + 1, k + 2, 0)
                self.add_triangle(k, k + 2, k + 3, 0)
        else:
            for k in range(first, first + count - 3, 4):
                self.add_triangle(k, k + 1, k + 3, 5 | STARTS_STIPPLE | OBEYS_EDGE_FLAGS)
                self.add_triangle(k + 1, k + 2, k + 3, 3 | OBEYS_EDGE_FLAGS)

    def add_triangle_chain(self, mode: int, first: int, count: int) -> None:
        last = first + count - 3
        for k in range(first, last + 1):
            if mode == TRIANGLE_STRIP:
                odd = (k - first) & 1
                self.add_triangle(k + odd, k + 1 - odd, k + 2, 7 | STARTS_STIPPLE)
            elif mode == TRIANGLE_FAN:
                self.add_triangle(first, k + 1, k + 2, 7 | STARTS_STIPPLE)
            else:
                outline = 1 | (4 | STARTS_STIPPLE if k == first else 0) | (2 if k == last else 0)
                self.add_triangle(k + 1, k + 2, first, outline | OBEYS_EDGE_FLAGS)

    def add_indexed(self, mode: int, elements: Array, count: int, shift: int) -> None:
        """Add a block whose vertices are `elements[k] + shift`."""
        self.reserve(count)
        start = self.count
        self.add(mode, 0, count)
        if native.COMPILED:
            lookup = native.ints_of(elements)
            for k in range(start, self.count):
                self.indices[k] = lookup[self.indices[k]] + shift
        else:
            added = self.index_array[start : self.count]
            added[:] = elements[added] + shift

    def index_list(self) -> Array:
        self.reserve(0)
        return self.index_array[: self.count]

    def mark_list(self) -> Array:
        self.reserve(0)
        return self.mark_array[: self.count]
