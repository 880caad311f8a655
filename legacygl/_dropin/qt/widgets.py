"""QOpenGLWidget and QOpenGLWindow."""

import contextlib
from typing import Any

from legacygl._device.current import vacate
from legacygl._dropin.qt.binding import Binding, in_place_of, pixel_ratio
from legacygl._dropin.qt.context import QtCanvas
from legacygl._dropin.qt.drawing import Drawing
from legacygl._windowing.canvas import Buffers, open_canvases, release_current


class _Drawing(Drawing):
    def __init__(self, qt: Binding, real: Any, share: Any = None) -> None:
        super().__init__(qt)
        self.format = qt.gui.QSurfaceFormat.defaultFormat()
        self.keeps_contents = False
        self._has_size = False  # as far as resizeGL knows
        self._real, self._share = real, share

    def prepare(self, widget: Any) -> None:
        if self.context is None and self.native is None:
            self._open(widget)
        if self.native is not None:
            self.native.resize(widget.size())
        else:
            self.make_current(widget)

    def make_current(self, widget: Any) -> None:
        if self.native is not None:
            self.native.makeCurrent()
        elif self.context is not None:
            self.canvas.draw_in(widget)
            self.canvas.context.bind_framebuffer(self.canvas.context.FRAMEBUFFER, 0)

    def _open(self, widget: Any) -> None:
        if self.qt.leaves_alone(self.format):
            self.native = _native_child(self.qt, self._real, widget, self.format)
            self.native.show()
            return
        context = self.qt.gui.QOpenGLContext()
        samples, in_window = self.format.samples(), not widget.isWidgetType()
        context._buffers = Buffers(
            depth=True, stencil=True, alpha=True, samples=samples, double=False, in_window=in_window
        )
        context.setFormat(self.format)
        context.setShareContext(self._share or context.globalShareContext() or _of_same_window(widget))
        context.create()
        self.use(context)
        self.make_current(widget)
        widget.initializeGL()

    def report_size(self, widget: Any) -> None:
        self.prepare(widget)
        if self.native is None:
            self._has_size = True
            widget.resizeGL(widget.width(), widget.height())

    def render(self, widget: Any) -> None:
        self.prepare(widget)
        if self.native is not None:
            return
        if not self._has_size:
            self.report_size(widget)
        gl = self.canvas.context
        if self.is_composed and not self.keeps_contents:
            gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT | gl.STENCIL_BUFFER_BIT)
        self.is_composed = False
        gl.viewport(0, 0, *gl.size)
        with self.painting():
            _paint(widget)

    def grab(self, widget: Any) -> Any:
        if not self.is_painting:
            self.render(widget)
        if self.native is not None:
            return self.native.grabFramebuffer()
        self.sheet.lay_down()
        self.canvas.make_current()
        image = self.qt.image_of(self.canvas.context, self.format.hasAlpha())
        image.setDevicePixelRatio(pixel_ratio(widget))
        return image

    def picture(self, widget: Any) -> Any:
        attributes = self.qt.core.Qt.WidgetAttribute
        see_through = (attributes.WA_TranslucentBackground, attributes.WA_AlwaysStackOnTop)
        with_alpha = widget.isWidgetType() and any(map(widget.testAttribute, see_through))
        return self.qt.image_of(self.canvas.context, with_alpha)

    def end_painter(self, widget: Any) -> None:
        super().end_painter(widget)
        if not self.is_painting and widget.isWidgetType():
            self.show_now(widget)

    def painted(self, widget: Any) -> None:
        self.canvas.present()
        # Later, because a slot that asks for the next frame must not be taken to mean this one.
        self.qt.core.QMetaObject.invokeMethod(widget, "frameSwapped", self.qt.core.Qt.ConnectionType.QueuedConnection)


def _paint(surface: Any) -> None:
    for step in ("paintGL",) if surface.isWidgetType() else ("paintUnderGL", "paintGL", "paintOverGL"):
        getattr(surface, step)()


def _of_same_window(widget: Any) -> Any:
    for canvas in open_canvases if widget.isWidgetType() else ():
        other = canvas.surface() if isinstance(canvas, QtCanvas) else None
        is_ours = isinstance(getattr(other, "__dict__", {}).get("_legacygl"), _Drawing)
        with contextlib.suppress(RuntimeError):  # Qt has deleted it
            if other is not None and is_ours and other.isWidgetType() and other.window() is widget.window():
                return other._legacygl.context
    return None


def _native_child(qt: Binding, real: Any, parent: Any, format: Any) -> Any:
    """A class cannot change its base, so a core profile is drawn by Qt's own widget, which covers ours."""

    class Native(real):
        def initializeGL(self) -> None:
            self.parent().initializeGL()

        def resizeGL(self, width: int, height: int) -> None:
            self.parent().resizeGL(width, height)

        def paintGL(self) -> None:
            _paint(self.parent())

    release_current()
    vacate()
    native = Native()
    native.setFormat(format)
    native.setParent(parent)
    if parent.isWidgetType():
        native.setUpdateBehavior(parent.updateBehavior())
        native.setAttribute(qt.core.Qt.WidgetAttribute.WA_TransparentForMouseEvents)
    else:
        native.setFlag(qt.core.Qt.WindowType.WindowTransparentForInput)
    native.frameSwapped.connect(parent.frameSwapped)
    native.resize(parent.size())
    return native


class _Shared:
    """The methods that the widget and the window have in common."""

    _legacygl: _Drawing

    def initializeGL(self) -> None:
        """For subclasses."""

    def resizeGL(self, w: int, h: int) -> None:
        """For subclasses."""

    def paintGL(self) -> None:
        """For subclasses."""

    def context(self) -> Any:
        return self._legacygl.context if self._legacygl.native is None else self._legacygl.native.context()

    def isValid(self) -> bool:
        return self.context() is not None

    def makeCurrent(self) -> None:
        self._legacygl.make_current(self)

    def doneCurrent(self) -> None:
        if (context := _Shared.context(self)) is not None:
            context.doneCurrent()

    def defaultFramebufferObject(self) -> int:
        return 0 if self._legacygl.native is None else int(self._legacygl.native.defaultFramebufferObject())

    def setFormat(self, format: Any) -> None:
        self._legacygl.format = type(format)(format)

    def format(self) -> Any:
        context = _Shared.context(self)
        return type(self._legacygl.format)(self._legacygl.format) if context is None else context.format()

    def grabFramebuffer(self) -> Any:
        return self._legacygl.grab(self)


def _finish(module: Any, kind: Any, base: Any) -> None:
    """Not by inheritance, which would disturb the order in which the bindings initialise a program's own bases."""

    def update(surface: Any, *area: Any) -> None:
        area = tuple(each for each in area if not isinstance(each, bool))  # which a signal such as `clicked` passes
        native = surface._legacygl.native
        base.update(surface, *area) if native is None else native.update(*area)

    for name, method in {**vars(_Shared), "update": update}.items():
        if callable(method) and not name.startswith("_"):
            setattr(kind, name, method)
    in_place_of(module, kind)


def replace_widget(qt: Binding, module: Any) -> None:
    real = module.QOpenGLWidget
    base: Any = real.__mro__[1]

    class QOpenGLWidget(base):
        UpdateBehavior = real.UpdateBehavior
        NoPartialUpdate, PartialUpdate = UpdateBehavior.NoPartialUpdate, UpdateBehavior.PartialUpdate
        aboutToCompose, frameSwapped, aboutToResize, resized = qt.signal(), qt.signal(), qt.signal(), qt.signal()

        def __init__(self, *args: Any, **kwargs: Any) -> None:
            self._legacygl = _Drawing(qt, real)
            super().__init__(*args, **kwargs)

        def event(self, event: Any) -> Any:
            drawing = vars(self).get("_legacygl")  # the collector may have emptied the object
            return drawing.handle(self, event, super().event) if drawing else super().event(event)

        def paintEvent(self, event: Any) -> None:
            self._legacygl.render(self)
            self.aboutToCompose.emit()

        def resizeEvent(self, event: Any) -> None:
            self.aboutToResize.emit()
            self._legacygl.report_size(self)
            self.resized.emit()

        def setUpdateBehavior(self, updateBehavior: Any) -> None:
            self._legacygl.keeps_contents = updateBehavior == self.PartialUpdate

        def updateBehavior(self) -> Any:
            return self.PartialUpdate if self._legacygl.keeps_contents else self.NoPartialUpdate

    _finish(module, QOpenGLWidget, base)


def replace_window(qt: Binding, module: Any) -> None:
    real = module.QOpenGLWindow
    base: Any = qt.gui.QRasterWindow

    class QOpenGLWindow(base):
        UpdateBehavior = real.UpdateBehavior
        NoPartialUpdate, PartialUpdateBlit = UpdateBehavior.NoPartialUpdate, UpdateBehavior.PartialUpdateBlit
        PartialUpdateBlend = UpdateBehavior.PartialUpdateBlend
        frameSwapped = qt.signal()

        def __init__(self, *args: Any, **kwargs: Any) -> None:
            share, parent = (
                next((each for each in (*args, *kwargs.values()) if isinstance(each, kind)), None)
                for kind in (qt.gui.QOpenGLContext, qt.gui.QWindow)
            )
            self._legacygl = _Drawing(qt, real, share)
            self._legacygl.keeps_contents = True  # as a window's buffers do
            super().__init__(parent)

        def paintEvent(self, event: Any) -> None:
            self._legacygl.prepare(self)
            if self._legacygl.native is None:
                self._legacygl.show_frame(self, lambda: self._legacygl.render(self))

        def resizeEvent(self, event: Any) -> None:
            self._legacygl.report_size(self)

        def paintUnderGL(self) -> None:
            """For subclasses."""

        def paintOverGL(self) -> None:
            """For subclasses."""

    _finish(module, QOpenGLWindow, base)
