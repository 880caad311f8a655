"""Breaks the ten primitives into indexed points, lines and triangles."""

from __future__ import annotations

from .._memory import Array
from .._native import native
from .._native.words import Words
from .._state.layout import END_ON_LAST, INTO_EDGES, STARTS_STIPPLE, WITH_MARKS
from .arrays import Elements

POINTS, LINES, LINE_LOOP, LINE_STRIP, TRIANGLES, TRIANGLE_STRIP, TRIANGLE_FAN, QUADS, QUAD_STRIP, POLYGON = range(10)
_OBEYS_EDGE_FLAGS = 16


def kind_of(mode: int) -> int:
    return POINTS if mode == POINTS else LINES if mode < TRIANGLES else TRIANGLES


def group_size(mode: int) -> int:
    """The vertices in each primitive, if a mode's primitives are independent; otherwise 0."""
    return 3 if mode == TRIANGLES else 4 if mode == QUADS else mode + 1 if mode <= LINES else 0


def primitives_in(mode: int, count: int) -> int:
    """Of a block of so many vertices. A polygon counts as its triangles."""
    if group_size(mode):
        return count // group_size(mode)
    if mode == LINE_LOOP:
        return count if count > 1 else 0
    return max(count - 1, 0) if mode == LINE_STRIP else max(count - 2, 0) // (2 if mode == QUAD_STRIP else 1)


def is_a_run(mode: int, splitting: int) -> bool:
    """Whether a block's indices would be just its vertices in order."""
    return splitting < INTO_EDGES and (mode <= LINES or mode == TRIANGLES)


class Primitives:
    """Appends to `indices`. A block's vertex k has the index k + shift, or its element k + shift."""

    def __init__(self, indices: Words, marks: Words) -> None:
        self.indices, self.marks = indices, marks
        self.splitting = self.shift = self.flags_at = self.flags_step = 0
        self.elements: Elements | None = None

    def read_flags_from(self, floats: native.Memory, at: int, step: int) -> None:
        """Where the edge flag of the vertex of index 0 lies, and how far it is to the next."""
        self.flags, self.flags_at, self.flags_step = floats, at, step

    def add(self, mode: int, count: int, start: int, stop: int) -> None:
        """Some of the primitives of a block of `count` vertices."""
        indices = self.indices
        if is_a_run(mode, self.splitting):
            first, length = start * group_size(mode), (stop - start) * group_size(mode)
            indices.reserve(length)
            written, at = indices.ints, indices.used
            for k in range(length):
                written[at + k] = self.index(first + k)
            indices.used = at + length
            return
        indices.reserve((stop - start) * (8 if self.splitting == INTO_EDGES else 6 if mode >= QUADS else 3))
        if self.splitting == WITH_MARKS:
            self.marks.used = min(indices.used, self.marks.capacity)
            self.marks.reserve(indices.capacity - self.marks.used)
        for k in range(start, stop):
            if mode < TRIANGLES:
                self.add_thin(mode, k, count)
            elif mode in (QUADS, QUAD_STRIP):
                self.add_quad(4 * k if mode == QUADS else 2 * k, mode == QUAD_STRIP)
            elif mode == TRIANGLES:
                self.add_triangle(3 * k, 3 * k + 1, 3 * k + 2, 7 | STARTS_STIPPLE | _OBEYS_EDGE_FLAGS)
            elif mode == TRIANGLE_STRIP:
                self.add_triangle(k + (k & 1), k + 1 - (k & 1), k + 2, 7 | STARTS_STIPPLE)
            elif mode == TRIANGLE_FAN:
                self.add_triangle(0, k + 1, k + 2, 7 | STARTS_STIPPLE)
            else:
                outline = 1 | (0 if k else 4 | STARTS_STIPPLE) | (2 if k == count - 3 else 0)
                self.add_triangle(k + 1, k + 2, 0, outline | _OBEYS_EDGE_FLAGS)

    def index(self, vertex: int) -> int:
        if self.elements is None:
            return vertex + self.shift
        return native.read_index(self.elements.data, vertex, self.elements.size) + self.shift

    def add_thin(self, mode: int, k: int, count: int) -> None:
        if self.splitting == WITH_MARKS:
            self.marks.ints[self.indices.used] = STARTS_STIPPLE if mode == LINES or k == 0 else 0
        first = 2 * k if mode == LINES else k
        self.put(self.index(first))
        if mode != POINTS:
            self.put(self.index(first + 1 if first + 1 < count else 0))

    def add_quad(self, k: int, joined: bool) -> None:
        if joined:
            self.add_triangle(k + 2, k, k + 3, 5 | STARTS_STIPPLE)
            self.add_triangle(k, k + 1, k + 3, 3)
        elif self.splitting < END_ON_LAST:
            self.add_triangle(k, k + 1, k + 2, 0)
            self.add_triangle(k, k + 2, k + 3, 0)
        else:
            self.add_triangle(k, k + 1, k + 3, 5 | STARTS_STIPPLE | _OBEYS_EDGE_FLAGS)
            self.add_triangle(k + 1, k + 2, k + 3, 3 | _OBEYS_EDGE_FLAGS)

    def add_triangle(self, first: int, second: int, third: int, mark: int) -> None:
        a, b, c = self.index(first), self.index(second), self.index(third)
        if self.splitting >= INTO_EDGES and mark & _OBEYS_EDGE_FLAGS:
            mark &= self.flag(a) | self.flag(b) << 1 | self.flag(c) << 2 | STARTS_STIPPLE
        if self.splitting == INTO_EDGES:
            self.add_edge(c, a, mark & 4)
            self.add_edge(a, b, mark & 1)
            self.add_edge(b, c, mark & 2)
            return
        if self.splitting == WITH_MARKS:
            self.marks.ints[self.indices.used] = mark
        self.put(a)
        self.put(b)
        self.put(c)

    def flag(self, index: int) -> int:
        return 1 if self.flags[self.flags_at + index * self.flags_step] != 0 else 0

    def add_edge(self, a: int, b: int, outlined: int) -> None:
        if outlined:
            self.put(a)
            self.put(b)

    def put(self, index: int) -> None:
        self.indices.ints[self.indices.used] = index
        self.indices.used += 1


def split_block(mode: int, splitting: int, edge_flags: Array) -> tuple[Array, Array]:
    """For code that is not compiled: the indices of a block with a flag for each vertex, and any marks."""
    split, count = Primitives(Words(), Words()), len(edge_flags)
    split.splitting = splitting
    split.read_flags_from(native.floats_of(edge_flags), 0, 1)
    split.add(mode, count, 0, primitives_in(mode, count))
    return split.indices.array[: split.indices.used].view("u4"), split.marks.array[: split.indices.used].view("u4")
