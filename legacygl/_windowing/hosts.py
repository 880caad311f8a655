"""The ways in which a picture reaches a real window."""

from typing import Protocol

from legacygl._context import Context
from legacygl._device.current import ToolkitContext
from legacygl._windowing.session import Picture

Size = tuple[int, int]


class Host(ToolkitContext, Protocol):
    """A toolkit's double-buffered window with a core-profile context."""

    def pixel_size(self) -> Size: ...
    def swap(self) -> None: ...


class Viewer(Protocol):
    """Shows copies of pictures. It may change which context is current."""

    def show(self, picture: Picture) -> None: ...
    def close(self) -> None: ...


class HostViewer:
    def __init__(self, host: Host, occupant: Context | None = None) -> None:
        """`occupant` is the context that draws in the host's driver context, if there is one."""
        self._host, self._occupant = host, occupant
        self._context: Context | None = None  # of its own, so that the program's state has no say

    def show(self, picture: Picture) -> None:
        size = picture.shape[1], picture.shape[0]
        if self._context is None and self._occupant:
            self._context = Context(size, share=self._occupant, depth=0, stencil=0, double_buffer=False)
        elif self._context is None:
            self._context = Context._in_window(self._host, size, depth=0, stencil=0, double_buffer=False)
        context = self._context
        context.make_current()
        if context.size != size:
            context.resize(size)
        context.draw_pixels(*size, context.RGBA, context.UNSIGNED_BYTE, picture[::-1].tobytes())
        context._present(self._host.pixel_size())
        self._host.swap()
        context.release_current()

    def close(self) -> None:
        if self._context:
            self._context.close()
            self._context = None
