"""Vertices that were captured once and are drawn many times, such as those of a display list."""

from __future__ import annotations

from .._device.settings import Layout
from .._draws.records import Mesh
from .._enums import GL
from .._memory import Array
from .._native import native
from .arrays import ArraySet, Elements, columns_of
from .primitives import kind_of

# A smaller geometry is cheaper to copy into the open batch than to draw from a buffer of its own.
RESIDENT_VERTICES = 512


class Piece:
    """Consecutive vertices, with or without a begin before them and an end after them."""

    def __init__(self, mode: int, first: int) -> None:
        self.mode = mode  # negative if the begin lies elsewhere
        self.first = first
        self.count: int = 0
        self.ends: int = 0  # more than one where blocks of independent primitives were joined


class Geometry:
    def __init__(
        self, vertices: Array, slots: int, pieces: list[Piece], elements: Elements | None, final: Array | None
    ) -> None:
        self.vertices, self.width = vertices, vertices.shape[1]
        self.floats = native.floats_of(vertices.reshape(-1))
        self.nbytes: int = vertices.nbytes + (0 if elements is None else elements.array.nbytes) + 64 * len(pieces)
        self.slots = slots  # the others take the current values at each draw
        self.arrays: ArraySet = columns_of(vertices, slots | 1)
        self.pieces = pieces
        self.elements = elements  # of the only piece, if it is indexed
        # The values that stay current afterwards.
        self.final: ArraySet | None = None if final is None else columns_of(final.reshape(1, -1), slots & ~1)
        self.blocks: int = sum([piece.ends for piece in pieces])
        kinds = {kind_of(piece.mode) if piece.mode >= 0 and piece.ends else -1 for piece in pieces}
        self.kind: int = kinds.pop() if len(kinds) == 1 else -1
        self.resident: bool = self.kind >= 0 and sum([piece.count for piece in pieces]) >= RESIDENT_VERTICES
        self.has_quads: bool = GL.QUADS in [piece.mode for piece in pieces]
        # Once it is in the driver: where its vertices lie, and a mesh for each way of splitting that was used.
        self.layout: Layout | None = None
        self.meshes: dict[int, Mesh] = {}
