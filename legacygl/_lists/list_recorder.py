"""Captures the vertex calls of a display list as geometry."""

from __future__ import annotations

from collections.abc import Callable

from .._enums import GL
from .._errors import GLError, InvalidOperation, bad_enum
from .._native.words import Words
from .._state.layout import NARROWEST, width_of
from .._state.state import State
from .._vertices.arrays import ArraySet, Elements
from .._vertices.collector import Collector
from .._vertices.geometry import RESIDENT_VERTICES, Geometry, Piece
from .._vertices.primitives import group_size, kind_of

_POLYGON = GL.POLYGON
_LARGEST = 1 << 21  # words, after which the next block starts another geometry


class ListRecorder(Collector):
    """Every vertex of one geometry has the same attributes given, so a new attribute starts a new geometry.

    A geometry holds either vertex calls, whose last values stay current, or whole array draws, which leave none
    (`drawn_slots`). A list may be called within a block, so a block is only `known_open` after its own glBegin.
    """

    def __init__(
        self, state: State | None, deliver: Callable[[Geometry | GLError], None], check_room: Callable[[int], object]
    ) -> None:
        Collector.__init__(self, state, Words())
        self.deliver = deliver
        self.check_room = check_room  # is told the bytes that are about to be held, and may refuse
        self.given = 1
        self.accepting = True  # the list may be called within a block
        self.pieces: list[Piece] = []
        self.piece = Piece(-1, 0)
        self.known_open: bool = False
        self.ending_outer_block: bool = False  # one that this list did not begin
        self.drawn_slots: int = 0  # while the geometry holds whole draws, which set no current value

    def make_room(self) -> None:
        self.check_room(8 * self.store.used)
        Collector.make_room(self)

    def make_room_for_elements(self) -> None:
        self.check_room(8 * self.pending_count)
        Collector.make_room_for_elements(self)

    def gather(self, arrays: ArraySet, elements: Elements | None, first: int, count: int) -> None:
        if self.store.used + count * self.width > self.store.capacity:
            self.check_room(4 * (self.store.used + max(count * self.width, self.store.used)))
        Collector.gather(self, arrays, elements, first, count)

    def begin_draw(self, mode: int, slots: int) -> None:
        if self.drawn_slots != slots:
            self.seal()
        self.drawn_slots = slots
        self.widen(slots)
        self.open_piece(mode)

    def announce(self, slots: int) -> None:
        if self.drawn_slots:
            self.seal()
        self.widen(slots)

    def widen(self, slots: int) -> None:
        if slots & ~self.given:
            if self.store.used:
                self.cut(None)
            self.given |= slots
            self.width = width_of(self.given)

    def begin(self, mode: int) -> None:
        self.settle()
        if self.drawn_slots:
            self.seal()
        self.open_piece(mode)

    def open_piece(self, mode: int) -> None:
        if self.known_open or not 0 <= mode <= _POLYGON:
            self.seal()
            self.deliver(InvalidOperation("a block is already open") if self.known_open else bad_enum("mode", mode))
            return
        self.close_piece(0)
        if self.store.used >= RESIDENT_VERTICES * self.width and self.pieces:
            last = self.pieces[-1]
            if self.pieces[0].mode < 0 or kind_of(last.mode) != kind_of(mode) or self.store.used > _LARGEST:
                self.cut(None)  # so that each part can live in a buffer of its own
        self.piece = Piece(mode, self.store.used // self.width)
        self.known_open = True
        if self.watcher is not None:
            self.watcher.compiling(self.piece)

    def end(self) -> None:
        was_open = self.known_open
        self.end_with_pending()
        if not was_open:
            self.ending_outer_block = True
            try:
                self.seal()  # so that, if the list is being executed too, a fault is raised from this call
            finally:
                self.ending_outer_block = False

    def end_with(self, arrays: ArraySet | None, elements: Elements | None, first: int, count: int) -> None:
        self.known_open = False
        if count and arrays is not None:
            alone = self.piece.mode >= 0 and self.piece.first * self.width == self.store.used
            if (
                alone
                and count >= RESIDENT_VERTICES
                and elements is not None
                and self.end_indexed(arrays, elements, count)
            ):
                return
            self.gather(arrays, elements, first, count)
        self.close_piece(1)

    def end_indexed(self, arrays: ArraySet, elements: Elements, count: int) -> bool:
        mode = self.piece.mode
        self.piece = Piece(-1, self.store.used // self.width)
        if self.store.used:
            self.cut(None)
        self.piece = Piece(mode, 0)
        if self.watcher is not None:
            self.watcher.compiling(self.piece)
        if not self.gather_range(arrays, elements, count):
            return False
        self.piece.count, self.piece.ends = count, 1
        self.pieces.append(self.piece)
        self.piece = Piece(-1, self.store.used // self.width)
        self.cut(Elements(elements.array[:count].view(f"u{elements.size}") - elements.low))
        return True

    def close_piece(self, ends: int) -> None:
        piece = self.piece
        piece.count = self.store.used // self.width - piece.first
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

    def cut(self, elements: Elements | None) -> None:
        self.close_piece(0)
        vertices = self.store.array[: self.store.used].reshape(-1, self.width).copy()
        final = None if self.drawn_slots else self.current_array[: self.width].copy()
        geometry = Geometry(vertices, self.given, self.pieces, elements, final)
        self.store.clear()
        self.room = 0
        self.pieces = []
        self.piece = Piece(-1, 0)
        self.deliver(geometry)

    def seal(self) -> None:
        """Hand over what has been captured, before a command that may read or change the current values."""
        try:
            self.settle()
            if self.store.used or self.pieces or self.piece.mode >= 0 or (self.given != 1 and not self.drawn_slots):
                self.cut(None)
        finally:
            self.given = 1
            self.width = NARROWEST
            self.element_limit = self.drawn_slots = 0

    def forget_block(self) -> None:
        """A called list may have opened or ended a block."""
        self.known_open = False
