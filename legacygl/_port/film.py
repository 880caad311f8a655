"""The picture after each event of a frame, kept as the pixels that changed."""

import numpy as np

from .._core import Core
from .._enums import GL
from .._memory import Array
from .._state.framebuffers import Framebuffer
from .frames import DEPTH, Event, Patch, Surface
from .readback import as_picture, read_buffer

_EVERY_ONE_UP_TO = 600  # pictures of a frame; after each so many, they are taken half as often
_BUDGET = 256 << 20  # bytes, which count in the same way


def changed_part(before: Array | None, after: Array) -> Patch | None:
    if before is None:
        return Patch(0, 0, after)
    differs = (before != after).reshape(len(after), -1)
    rows, columns = np.flatnonzero(differs.any(axis=1)), np.flatnonzero(differs.any(axis=0)) // after.shape[2]
    if not rows.size:
        return None
    return Patch(int(columns[0]), int(rows[0]), after[rows[0] : rows[-1] + 1, columns[0] : columns[-1] + 1].copy())


class Film:
    def __init__(self) -> None:
        self._waiting: tuple[Event, Core, Framebuffer] | None = None
        self._latest: dict[Surface, Array] = {}
        self._taken = self._bytes = self._passed = 0

    def expect(self, event: Event, core: Core) -> None:
        self._waiting = event, core, core.state.draw_framebuffer

    def take(self, even_if_thinned: bool = False) -> None:
        """Of the event that was last expected, which has been drawn by now."""
        waiting, self._waiting = self._waiting, None
        if waiting is None or not waiting[1].is_usable_here():
            return
        self._passed += 1
        if self._passed < 1 << self._taken // _EVERY_ONE_UP_TO + 2 * (self._bytes // _BUDGET) and not even_if_thinned:
            return
        event, pixels = waiting[0], self._read(*waiting)
        self._passed, self._taken = 0, self._taken + 1
        if pixels is not None and (patch := changed_part(self._latest.get(event.surface), pixels)):
            event.patches.append(patch)
            self._latest[event.surface] = pixels
            self._bytes += patch.pixels.nbytes

    @staticmethod
    def _read(event: Event, core: Core, framebuffer: Framebuffer) -> Array | None:
        """Colours, or depths as greys where there are none."""
        surface = event.surface
        source = GL.FRONT if core.target.draws_to_front else GL.BACK
        if not surface.is_window:
            source = next((each for each in (*framebuffer.draw_buffers, *surface.points) if each in surface.points), 0)
        if framebuffer.size != surface.size or not (source or surface.config.depth):
            return None
        pixels = read_buffer(core, framebuffer, 0 if source else DEPTH, source)
        return None if pixels is None else as_picture(pixels)
