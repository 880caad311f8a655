"""Qt 4's QGLWidget, which PyQt5 still has."""

import weakref
from typing import Any

from legacygl import GL, GLU
from legacygl._dropin.qt import gl_context
from legacygl._dropin.qt.binding import Binding, in_place_of, pixel_ratio, pixel_size
from legacygl._dropin.qt.drawing import Drawing
from legacygl._windowing.overlay import Overlay

_OF_CONTEXT = ("isValid", "isSharing", "format", "makeCurrent", "doneCurrent")
_OF_TEXTURES = ("bindTexture", "deleteTexture", "drawTexture")


class _Drawing(Drawing):
    is_initialized = False
    swaps_by_itself = True
    has_size = False  # as far as resizeGL knows
    is_drawing = False  # within glDraw, which swaps when it is done
    has_swapped = True  # since a painter was started

    def prepare(self, widget: Any) -> None:
        self.canvas.draw_in(widget)
        if not self.is_initialized:
            self.is_initialized = True
            widget.glInit()

    def report_size(self, widget: Any) -> None:
        self.prepare(widget)
        self.has_size = True
        widget.resizeGL(*pixel_size(widget))

    def picture(self, widget: Any) -> Any:
        return self.qt.image_of(self.canvas.context, False, front=True)

    def start_painter(self, widget: Any) -> None:
        super().start_painter(widget)
        self.has_swapped = False
        if widget.autoFillBackground():
            picture = self.canvas.context.screenshot()
            picture[:] = widget.palette().color(widget.backgroundRole()).getRgb()
            self.canvas.paint(Overlay(0, 0, picture))

    def end_painter(self, widget: Any) -> None:
        super().end_painter(widget)
        if self.swaps_by_itself and not self.is_drawing:
            widget.swapBuffers()

    def painted(self, widget: Any) -> None:
        if self.swaps_by_itself and not self.has_swapped:  # the painter was dropped, not ended
            self.swap()

    def swap(self) -> None:
        self.canvas.make_current()
        self.sheet.lay_down()
        self.has_swapped = True
        self.canvas.present()


def replace(qt: Binding, module: Any) -> None:
    gl_context.replace(qt, module)
    real = module.QGLWidget
    base: Any = real.__mro__[1]

    class QGLWidget(base):
        convertToGLFormat = staticmethod(real.convertToGLFormat)

        def __init__(self, *args: Any, **kwargs: Any) -> None:
            given = list(args)
            first = given.pop(0) if given and isinstance(given[0], (module.QGLFormat, module.QGLContext)) else None
            named = dict(zip(("parent", "shareWidget", "flags"), given, strict=False)) | kwargs
            first = first or named.pop("format", None) or named.pop("context", None) or module.QGLFormat.defaultFormat()
            share = named.pop("shareWidget", None)
            context = first if isinstance(first, module.QGLContext) else module.QGLContext(first)
            if not context.isValid():
                context.create(None if share is None else share._legacygl.context)
            self._legacygl = drawing = _Drawing(qt)
            drawing.use(context)
            drawing.canvas.surface = weakref.ref(self)
            super().__init__(**named)
            self.setAutoFillBackground(True)

        def event(self, event: Any) -> Any:
            drawing = vars(self).get("_legacygl")  # the collector may have emptied the object
            return drawing.handle(self, event, super().event) if drawing else super().event(event)

        def paintEvent(self, event: Any) -> None:
            self.glDraw()

        def resizeEvent(self, event: Any) -> None:
            self._legacygl.report_size(self)

        def initializeGL(self) -> None:
            """For subclasses."""

        def resizeGL(self, w: int, h: int) -> None:
            """For subclasses."""

        def paintGL(self) -> None:
            """For subclasses."""

        def glInit(self) -> None:
            self._legacygl.canvas.draw_in(self)
            self._legacygl.is_initialized = True
            self.initializeGL()

        def glDraw(self) -> None:
            drawing = self._legacygl
            if not drawing.has_size:
                drawing.report_size(self)
            drawing.prepare(self)
            drawing.is_drawing = True
            try:
                self.paintGL()
            finally:
                drawing.is_drawing = False
            if drawing.swaps_by_itself or not self.doubleBuffer():
                self.swapBuffers()

        def updateGL(self) -> None:
            if self.updatesEnabled() and self.isVisible():
                self.glDraw()

        def swapBuffers(self) -> None:
            self._legacygl.swap()
            if not self._legacygl.is_painting:
                self._legacygl.show_now(self)

        def autoBufferSwap(self) -> bool:
            return self._legacygl.swaps_by_itself

        def setAutoBufferSwap(self, on: bool) -> None:
            self._legacygl.swaps_by_itself = on

        def context(self) -> Any:
            return self._legacygl.context

        def doubleBuffer(self) -> bool:
            return self._legacygl.canvas.buffers.double

        def grabFrameBuffer(self, withAlpha: bool = False) -> Any:
            canvas = self._legacygl.canvas
            canvas.draw_in(self)
            return qt.image_of(canvas.context, withAlpha and canvas.buffers.alpha)

        def renderPixmap(self, width: int = 0, height: int = 0, useContext: bool = False) -> Any:
            self._legacygl.prepare(self)
            canvas = self._legacygl.canvas
            canvas.resize((width, height))
            self.resizeGL(*canvas.context.size)
            self.paintGL()
            image = qt.image_of(canvas.context, False)
            self._legacygl.report_size(self)
            return qt.gui.QPixmap.fromImage(image)

        def qglColor(self, c: Any) -> None:
            GL.glColor4f(*qt.gui.QColor(c).getRgbF())

        def qglClearColor(self, c: Any) -> None:
            GL.glClearColor(*qt.gui.QColor(c).getRgbF())

        def renderText(self, *args: Any, font: Any = None) -> None:
            """At x and y in the widget, or at x, y and z in the scene."""
            count = next(number for number, each in enumerate(args) if isinstance(each, str))
            drawing, ratio, (x, y) = self._legacygl, pixel_ratio(self), args[:2]
            if count == 3:
                x, y, _ = GLU.gluProject(*args[:3])
                x, y = x / ratio, (drawing.canvas.context.size[1] - y) / ratio
            painter = qt.gui.QPainter(drawing.sheet.device(ratio))
            painter.setFont(next(iter(args[count + 1 :]), font or qt.gui.QFont()))
            painter.setPen(qt.gui.QColor.fromRgbF(*GL.glGetFloatv(GL.GL_CURRENT_COLOR).clip(0, 1).tolist()))
            painter.drawText(round(x), round(y), args[count])
            painter.end()
            drawing.sheet.lay_down()

    def by_context(name: str) -> Any:
        return lambda widget, *args, **kwargs: getattr(widget._legacygl.context, name)(*args, **kwargs)

    for name in (*_OF_CONTEXT, *_OF_TEXTURES):
        setattr(QGLWidget, name, by_context(name))
    in_place_of(module, QGLWidget)
