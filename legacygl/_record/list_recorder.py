"""Captures the vertex calls of a display list as geometry."""

from __future__ import annotations

from collections.abc import Callable

from .._enums import GL
from .._errors import GLError, InvalidOperation, bad_enum
from .._memory import Array
from .._state.layout import NARROWEST, width_for
from .arrays import ArraySet
from .collector import Collector
from .geometry import RESIDENT_VERTICES, Geometry, Piece
from .primitives import group_size, kind_of

_POLYGON = GL.POLYGON


class ListRecorder(Collector):
    """Every vertex of one geometry has the same attributes given, so a new attribute starts a new geometry.

    A geometry holds either vertex calls, whose last values stay current, or whole array draws, which leave none
    (`drawn_slots`). A list may be called within a block, so a block is only `known_open` after its own glBegin.
    """

    def __init__(self, enabled_arrays: Callable[[], ArraySet], deliver: Callable[[Geometry | GLError], None]) -> None:
        Collector.__init__(self, enabled_arrays)
        self.deliver = deliver
        self.given = 1
        self.accepting = True  # the list may be called within a block
        self.pieces: list[Piece] = []
        self.piece = Piece(-1, 0)
        self.known_open: bool = False
        self.ending_outer_block: bool = False  # one that this list did not begin
        self.drawn_slots: int = 0  # while the geometry holds whole draws, which set no current value

    def begin_draw(self, mode: int, slots: int) -> None:
        if self.drawn_slots != slots:
            self.seal()
        self.drawn_slots = 0
        self.announce(slots)
        self.begin(mode)
        self.drawn_slots = slots

    def announce(self, slots: int) -> None:
        if self.drawn_slots:
            self.seal()
        if slots & ~self.given:
            if self.used:
                self.cut(None)
            self.given |= slots
            self.width = width_for(int(self.given).bit_length() - 1)

    def begin(self, mode: int) -> None:
        if self.pending_count:
            self.resolve()
        if self.drawn_slots:
            self.seal()
        if self.known_open or not 0 <= mode <= _POLYGON:
            self.seal()
            self.deliver(InvalidOperation("a block is already open") if self.known_open else bad_enum("mode", mode))
            return
        self.close_piece(0)
        if self.used >= RESIDENT_VERTICES * self.width and self.pieces:
            last = self.pieces[-1]
            if self.pieces[0].mode < 0 or kind_of(last.mode) != kind_of(mode):
                self.cut(None)  # so that each part can live in a buffer of its own
        self.piece = Piece(mode, self.used // self.width)
        self.known_open = True

    def end(self) -> None:
        count = self.pending_count
        self.pending_count = 0
        was_open = self.known_open
        self.end_with(self.arrays, self.pending_array, 0, count)
        if not was_open:
            self.ending_outer_block = True
            try:
                self.seal()  # so that, if the list is being executed too, a fault is raised from this call
            finally:
                self.ending_outer_block = False

    def end_with(self, arrays: ArraySet | None, elements: Array | None, first: int, count: int) -> None:
        self.known_open = False
        if count and arrays is not None:
            alone = self.piece.mode >= 0 and self.piece.first * self.width == self.used
            if (
                alone
                and count >= RESIDENT_VERTICES
                and elements is not None
                and self.end_indexed(arrays, elements, count)
            ):
                return
            self.gather(arrays, elements, first, count)
        self.close_piece(1)

    def end_indexed(self, arrays: ArraySet, elements: Array, count: int) -> bool:
        mode = self.piece.mode
        self.piece = Piece(-1, self.used // self.width)
        if self.used:
            self.cut(None)
        self.piece = Piece(mode, 0)
        low = self.gather_range(arrays, elements, count)
        if low < 0:
            return False
        self.piece.count, self.piece.ends = count, 1
        self.pieces.append(self.piece)
        self.piece = Piece(-1, self.used // self.width)
        self.cut(elements[:count] - low)
        return True

    def close_piece(self, ends: int) -> None:
        piece = self.piece
        piece.count = self.used // self.width - piece.first
        piece.ends = ends
        self.piece = Piece(-1, piece.first + piece.count)
        if self.pieces and ends and piece.mode >= 0 and group_size(piece.mode):
            last = self.pieces[-1]
            if last.mode == piece.mode and last.ends and last.count % group_size(piece.mode) == 0:
                last.count += piece.count
                last.ends += 1
                return
        if piece.mode >= 0 or piece.count or ends:
            self.pieces.append(piece)

    def cut(self, elements: Array | None) -> None:
        self.close_piece(0)
        vertices = self.vertex_array[: self.used].reshape(-1, self.width).copy()
        final = None if self.drawn_slots else self.current_array[: self.width].copy()
        geometry = Geometry(vertices, self.given, self.pieces, elements, final)
        self.used = 0
        self.pieces = []
        self.piece = Piece(-1, 0)
        self.deliver(geometry)

    def seal(self) -> None:
        """Hand over what has been captured, before a command that may read or change the current values."""
        if self.pending_count:
            self.resolve()
        try:
            if self.used or self.pieces or self.piece.mode >= 0 or (self.given != 1 and not self.drawn_slots):
                self.cut(None)
        finally:
            self.given = 1
            self.width = NARROWEST
            self.element_limit = self.drawn_slots = 0

    def forget_block(self) -> None:
        """A called list may have opened or ended a block."""
        self.known_open = False
