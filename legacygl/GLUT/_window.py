"""One GLUT window or sub-window."""

from collections.abc import Callable, Iterator

from legacygl._windowing.canvas import Buffers, Canvas
from legacygl._windowing.glfw_host import GlfwHost
from legacygl._windowing.hosts import Size
from legacygl._windowing.overlay import Overlay, paste
from legacygl._windowing.session import Picture, current_session
from legacygl.GLUT import _constants as c

Callback = Callable[..., object]


class Window(Canvas):
    def __init__(
        self,
        number: int,
        position: tuple[int, int],
        size: Size,
        buffers: Buffers,
        parent: "Window | None",
        host: GlfwHost | None,
        is_main: Callable[["Window"], bool],
        share: "Window | None",
    ) -> None:
        super().__init__(size, buffers, host, share)
        self.number = number
        self.handle = host.window if host and not parent else None  # glfw's, for a window on the screen
        self.position = position
        self.parent = parent
        self.children: list[Window] = []  # the bottom one first
        self.callbacks: dict[str, Callback] = {}
        self.menus: dict[int, int] = {}  # by mouse button
        self.popups: list[Overlay] = []
        self.data: object = None
        self.cursor = int(c.GLUT_CURSOR_INHERIT)
        self.visible = True
        self.before_full_screen: tuple[int, int, int, int] | None = None
        self.ignores_key_repeat = False
        self.needs_display = True
        self.needs_reshape = True
        self.needs_visibility = True
        self.needs_composing = False
        self._is_main = is_main
        self._last_picture: Picture | None = None

    @property
    def size(self) -> Size:
        return self.context.size

    @property
    def root(self) -> "Window":
        return self.parent.root if self.parent else self

    @property
    def awaits_display(self) -> bool:
        return self.needs_display and "display" in self.callbacks

    def family(self) -> Iterator["Window"]:
        yield self
        for child in self.children:
            yield from child.family()

    def origin(self) -> tuple[int, int]:
        """The top left corner, within the top-level window."""
        if self.parent is None:
            return 0, 0
        x, y = self.parent.origin()
        return x + self.position[0], y + self.position[1]

    def window_at(self, x: int, y: int) -> "Window":
        for child in reversed(self.children):
            inner_x, inner_y = x - child.position[0], y - child.position[1]
            if child.visible and 0 <= inner_x < child.size[0] and 0 <= inner_y < child.size[1]:
                return child.window_at(inner_x, inner_y)
        return self

    def set_size(self, size: Size) -> None:
        if size != self.size and min(size) > 0:
            self.resize(size)
            self.needs_display = self.needs_reshape = True

    def set_visible(self, visible: bool) -> None:
        if visible != self.visible:
            self.visible = visible
            self.needs_visibility = True
            self.needs_display |= visible
            self.rearranged()

    def rearranged(self) -> None:
        if self.parent:
            self.root.needs_composing = True

    def present(self) -> None:
        self.flushed = False
        self._flushed_polls = 0
        self.swap()
        if self.parent:
            self._last_picture = self.context.screenshot()
        if self.parent or self.children:
            self.root.needs_composing = True  # a window and its sub-windows make one frame, when the round ends
        else:
            self.compose()

    def compose(self) -> None:
        self.needs_composing = False
        self.redraw()
        self.count_frame()

    def count_frame(self) -> None:
        """Only the main window's frames move the clock and are recorded."""
        self.flushed = False
        if self._is_main(self):
            current_session().recorded = self
            current_session().presented(self, lambda: paste(self.context.screenshot(), self._sub_pictures()))

    def redraw(self) -> None:
        if self.handle:
            self.show([*self._sub_pictures(), *self.popups])

    def show_flushed(self) -> None:
        self.redraw()

    def inlays(self) -> list[tuple[Canvas, int, int]]:
        shown = [child for child in self.children if child.visible and child._last_picture is not None]
        return [each for child in shown for each in ((child, *child.origin()), *child.inlays())]

    def _sub_pictures(self) -> list[Overlay]:
        return [
            Overlay(*child.position, paste(child._last_picture, child._sub_pictures()))
            for child in self.children
            if child.visible and child._last_picture is not None
        ]
