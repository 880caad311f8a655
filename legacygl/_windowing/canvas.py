"""The one interface between toolkits and legacygl: a context, its frames, its input, and the window that shows it."""

import atexit
import contextlib
import os
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from legacygl._context import Context, Errors, current_context
from legacygl._device import creation
from legacygl._windowing import handover
from legacygl._windowing.hosts import Host, HostViewer, Size, Viewer
from legacygl._windowing.input import Input
from legacygl._windowing.overlay import Overlay, paste
from legacygl._windowing.session import current_session


@dataclass(frozen=True)
class Buffers:
    """What a program asked for. It gets the nearest thing that a driver would give it."""

    depth: bool
    stencil: bool
    alpha: bool
    samples: int
    double: bool
    in_window: bool = True  # otherwise they are those of a framebuffer object

    def context_options(self) -> dict[str, Any]:
        return {
            "depth": 24 if self.stencil else 32 if self.depth else 0,  # as on Mesa, where stencil comes with depth
            "stencil": 8 if self.stencil else 0,
            "alpha": 8 if self.alpha else 0,
            "samples": 4 if self.samples > 0 else 0,  # the one count that every driver has
            "double_buffer": self.double,
            "in_window": self.in_window,
        }


open_canvases: list["Canvas"] = []
watchers: list[Callable[["Canvas"], None]] = []  # each is told of every new canvas
_abandoned: list["Canvas"] = []


def current_canvas() -> "Canvas | None":
    context = current_context()
    return next((canvas for canvas in open_canvases if canvas.context is context), None)


def release_current() -> None:
    if context := current_context():
        context._forsake()


@contextlib.contextmanager
def keeping_current() -> Iterator[None]:
    previous = current_context()
    try:
        yield
    finally:
        if previous is not current_context():
            release_current()
            if previous is not None and not previous.closed:
                previous.make_current()


class Canvas:
    def __init__(
        self,
        size: Size | None,
        buffers: Buffers,
        host: Host | None = None,
        share: "Canvas | None" = None,
        viewer: Viewer | None = None,
        errors: Errors | None = None,
    ) -> None:
        """A toolkit that makes a context before it has a window gives no size, and calls `resize` later."""
        _close_abandoned()
        session = current_session()
        options = {**buffers.context_options(), "errors": errors or session.errors}
        # One that shares draws in the other's driver context, so its window is shown copies.
        self._occupied = None if share else host
        if self._occupied:
            self.context = Context._in_window(self._occupied, size or (1, 1), **options)
        else:
            if share:
                handover.wait_for(share.context)
            with creation.even_after_fork():
                self.context = Context._offscreen(size or (1, 1), share.context if share else None, **options)
        self._roams: bool = share._roams if share else host is None
        if self._roams:
            handover.allow(self.context)
        if size is None:
            self.context.release_current()
        self.viewer = HostViewer(host, self.context if self._occupied else None) if host else viewer
        self.buffers = buffers
        self.host = host
        self.input = Input()
        self.flushed = False
        self._flushed_polls = 0
        self._has_size = size is not None
        self._brush: Context | None = None
        self.context._watch_flushes(self._on_flush)
        open_canvases.append(self)
        if host is not None:
            atexit.register(self.close)  # before the toolkit's own handler destroys the driver's context
        for watcher in watchers:
            watcher(self)
        session.opened(self.context)

    def make_current(self) -> None:
        handover.wait_for(self.context)
        self.context.make_current()

    def resize(self, size: Size) -> None:
        if min(size) <= 0:  # a minimised window has no size
            return
        if size != self.context.size:
            self.context.resize(size)
        if not self._has_size:
            self._has_size = True
            self.context.viewport(0, 0, *size)
            self.context.scissor(0, 0, *size)

    def paint(self, overlay: Overlay, blended: bool = False) -> None:
        """Put pixels in the buffer that is drawn to, whatever the program's state. Alpha is premultiplied."""
        if self._brush is None:
            self._brush = Context._offscreen((1, 1), self.context, **self.buffers.context_options())
        brush, (height, width) = self._brush, overlay.picture.shape[:2]
        with brush._drawing_on(self.context):
            (brush.enable if blended else brush.disable)(brush.BLEND)
            brush.blend_func(brush.ONE, brush.ONE_MINUS_SRC_ALPHA)
            brush.window_pos2i(overlay.left, self.context.size[1] - overlay.top - height)
            brush.draw_pixels(width, height, brush.RGBA, brush.UNSIGNED_BYTE, overlay.picture[::-1].tobytes())

    def present(self) -> None:
        """End a frame: show it and count it."""
        self._flushed_polls = 0
        self.swap()
        self.show()
        self.count_frame()

    def swap(self) -> None:
        if self.buffers.double:
            self.context.swap_buffers()

    def count_frame(self) -> None:
        self.flushed = False
        if self.is_recorded():
            current_session().presented(self, self.context.screenshot)
        else:
            current_session().polled()

    def inlays(self) -> list[tuple["Canvas", int, int]]:
        """The sub-windows that its frames show, from the lowest up, each with its top left corner."""
        return []

    def is_recorded(self) -> bool:
        """One window's frames move the clock and are saved: the first to present, until it closes."""
        session = current_session()
        if session.recorded not in open_canvases:
            session.recorded = self
        return session.recorded is self

    def show(self, overlays: Sequence[Overlay] = ()) -> None:
        if self.viewer is None:
            return
        with keeping_current():
            self.make_current()
            if self._occupied and not overlays:
                self.context._present(self._occupied.pixel_size())
                self._occupied.swap()
            else:
                self.viewer.show(paste(self.context._picture(front=True), overlays))
                self.make_current()

    def polled(self) -> None:
        """Count the frames of a single-buffered loop that only ever flushes. One flush may be mere set-up."""
        if self.flushed and current_context() is self.context:
            self.flushed = False
            self._flushed_polls += 1
            if self._flushed_polls > 1:
                self.count_frame()

    def present_leftover(self) -> None:
        """A program that flushed a picture and never presented one has still shown it."""
        if (self.flushed or self._flushed_polls) and not current_session().frames:
            self.count_frame()

    def close(self) -> None:
        if self in open_canvases:
            handover.wait_for(self.context)
            self.present_leftover()
            open_canvases.remove(self)
            atexit.unregister(self.close)
            for part in (self._brush, self.viewer, self.context):
                if part is not None:
                    part.close()

    def abandon(self) -> None:
        """For finalisers, which run between any two lines: it is closed when the next canvas is made."""
        _abandoned.append(self)
        self.stop_being_recorded()

    def stop_being_recorded(self) -> None:
        if current_session().recorded is self:
            current_session().recorded = None

    def outlives_closing(self, destroy_window: Callable[[], object]) -> bool:
        """Whether others still draw in the window's driver context. If so, it is destroyed after the last of them."""
        return self._occupied is not None and self.context._after_last_sharer(destroy_window)

    def _on_flush(self) -> None:
        if not self.buffers.double:
            self.flushed = True
            self.show_flushed()

    def show_flushed(self) -> None:
        self.show()


def _close_abandoned() -> None:
    for canvas in [canvas for canvas in _abandoned if handover.is_free(canvas.context)]:
        _abandoned.remove(canvas)
        canvas.close()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=open_canvases.clear)
