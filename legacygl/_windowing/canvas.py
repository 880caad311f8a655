"""A context, and the window that shows it if there is one."""

import atexit
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Protocol

from legacygl._context import Context, current_context
from legacygl._device.current import ToolkitContext
from legacygl._windowing.overlay import Overlay, overlaid, paste
from legacygl._windowing.session import Picture, current_session

Size = tuple[int, int]


class Host(ToolkitContext, Protocol):
    """A toolkit's double-buffered window with a core-profile context."""

    def pixel_size(self) -> Size: ...
    def swap(self) -> None: ...


@dataclass(frozen=True)
class Buffers:
    """What a program asked for. It gets the nearest thing that a driver would give it."""

    depth: bool
    stencil: bool
    alpha: bool
    samples: int
    double: bool

    def context_options(self) -> dict[str, Any]:
        return {
            "depth": 24 if self.stencil else 32 if self.depth else 0,  # as on Mesa, where stencil comes with depth
            "stencil": 8 if self.stencil else 0,
            "alpha": 8 if self.alpha else 0,
            "samples": 4 if self.samples > 0 else 0,  # the one count that every driver has
            "double_buffer": self.double,
        }


def _show_copy(screen: Context, host: Host, picture: Picture) -> None:
    size = picture.shape[1], picture.shape[0]
    screen.make_current()
    if screen.size != size:
        screen.resize(size)
    screen.draw_pixels(*size, screen.RGBA, screen.UNSIGNED_BYTE, picture[::-1].tobytes())
    screen._present(host.pixel_size())
    host.swap()
    screen.release_current()


open_canvases: list["Canvas"] = []


class Canvas:
    def __init__(self, size: Size, buffers: Buffers, host: Host | None = None, share: "Canvas | None" = None) -> None:
        session = current_session()
        options = {**buffers.context_options(), "errors": session.errors}
        # One that shares draws in the other's driver context, so its window is shown copies through a second one.
        self._screen: Context | None = None
        if host is not None and share is None:
            self.context = Context._in_window(host, size, **options)
        else:
            self.context = Context(size, share=share.context if share else None, **options)
            if host is not None:
                self._screen = Context._in_window(host, size, depth=0, stencil=0, double_buffer=False)
                self._screen.release_current()
        self.buffers = buffers
        self.host = host
        self.flushed = False
        self._flushed_polls = 0
        self.context._watch_flushes(self._on_flush)
        open_canvases.append(self)
        if host is not None:
            atexit.register(self.close)  # before the toolkit's own handler destroys the driver's context
        session.opened(self.context)

    def make_current(self) -> None:
        if current_context() is not self.context:
            self.context.make_current()

    def resize(self, size: Size) -> None:
        if size != self.context.size and min(size) > 0:  # a minimised window has no size
            self.context.resize(size)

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
        current_session().presented(self.context.screenshot)

    def show(self, overlays: Sequence[Overlay] = ()) -> None:
        if self.host is None:
            return
        previous = current_context()
        self.make_current()
        if self._screen is None:
            with overlaid(self.context.size, overlays):
                self.context._present(self.host.pixel_size())
            self.host.swap()
        else:
            _show_copy(self._screen, self.host, paste(self.context._front_picture(), overlays))
            self.make_current()
        if previous is None:
            self.context.release_current()
        elif previous is not self.context:
            previous.make_current()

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
            self.present_leftover()
            open_canvases.remove(self)
            atexit.unregister(self.close)
            self.context.close()
            if self._screen is not None:
                self._screen.close()

    def outlives_closing(self, destroy_window: Callable[[], object]) -> bool:
        """Whether others still draw in the window's driver context. If so, it is destroyed after the last of them."""
        return self.host is not None and self._screen is None and self.context._after_last_sharer(destroy_window)

    def _on_flush(self) -> None:
        if not self.buffers.double:
            self.flushed = True
            self.show_flushed()

    def show_flushed(self) -> None:
        self.show()
