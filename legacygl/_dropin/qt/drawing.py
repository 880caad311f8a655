"""What a stand-in for one of Qt's OpenGL widgets or windows keeps, out of the way of its subclasses' names."""

import contextlib
from collections.abc import Callable, Iterator
from typing import Any

from legacygl._dropin.qt.binding import Binding
from legacygl._dropin.qt.context import QtCanvas
from legacygl._dropin.qt.painter import Sheet


class Drawing:
    """Its methods are given the widget, so that nothing here keeps that alive."""

    canvas: QtCanvas
    sheet: Sheet

    def __init__(self, qt: Binding) -> None:
        self.qt = qt
        self.context: Any = None
        self.native: Any = None  # Qt's own widget, which does the drawing if a core profile was asked for
        self.is_painting = False
        self.is_composing = False
        self.is_composed = False  # since it was last painted
        self._wants_only_composing = False

    def use(self, context: Any) -> None:
        self.context, self.canvas = context, context._canvas
        self.sheet = Sheet(self.qt, self.canvas)

    def prepare(self, widget: Any) -> None:
        """Have a context, initialised and current, with buffers of the widget's size."""
        raise NotImplementedError

    def picture(self, widget: Any) -> Any:
        """The QImage to show."""
        raise NotImplementedError

    def painted(self, widget: Any) -> None:
        """A paint event has been handled, and its picture is about to be shown."""
        raise NotImplementedError

    def start_painter(self, widget: Any) -> None:
        self.prepare(widget)

    def end_painter(self, widget: Any) -> None:
        self.sheet.lay_down()

    @contextlib.contextmanager
    def painting(self) -> Iterator[None]:
        was_painting, self.is_painting = self.is_painting, True
        try:
            yield
        finally:
            self.is_painting = was_painting
        self.sheet.lay_down()

    def handle(self, widget: Any, event: Any, pass_on: Callable[[Any], bool]) -> bool:
        """Subclasses replace paintEvent and resizeEvent without calling ours, so the work is done around them."""
        kind, kinds = event.type(), self.qt.core.QEvent.Type
        if kind == kinds.Paint and self._wants_only_composing:
            self._compose(widget)
            return True
        if kind in (kinds.Resize, kinds.Paint):
            self.prepare(widget)
        if kind == kinds.Hide and self.context is not None:
            self.canvas.stop_being_recorded()
        if kind != kinds.Paint or self.native is not None:
            return pass_on(event)
        self.show_frame(widget, lambda: pass_on(event))
        return True

    def show_frame(self, widget: Any, paint: Callable[[], object]) -> None:
        with self.painting():
            paint()
        self.canvas.make_current()
        self.painted(widget)
        self._compose(widget)

    def show_now(self, widget: Any) -> None:
        """Put the picture on the screen, without asking the program to draw it again."""
        self._wants_only_composing = True
        try:
            widget.repaint()
        finally:
            self._wants_only_composing = False

    def _compose(self, widget: Any) -> None:
        self.canvas.make_current()
        image = self.picture(widget)
        self.is_composing = True
        painter = self.qt.gui.QPainter(widget)
        self.is_composing, self.is_composed = False, True
        painter.drawImage(self.qt.core.QRect(0, 0, widget.width(), widget.height()), image)
        painter.end()
