"""A QPainter on an OpenGL widget. It paints on a clear sheet, which is then blended into the widget's buffer."""

from typing import Any

import numpy as np

from legacygl._dropin.qt.binding import Binding, pixel_ratio
from legacygl._windowing.canvas import Canvas
from legacygl._windowing.overlay import Overlay


class Sheet:
    def __init__(self, qt: Binding, canvas: Canvas) -> None:
        self._qt, self._canvas = qt, canvas
        self._image: Any = None
        self._is_marked = False

    def device(self, ratio: float) -> Any:
        self.lay_down()
        kind, size, old = self._qt.gui.QImage, self._canvas.context.size, self._image
        if old is None or ((old.width(), old.height()) != size and not old.paintingActive()):
            self._image = kind(*size, kind.Format.Format_RGBA8888_Premultiplied)
            self._image.fill(0)
        self._image.setDevicePixelRatio(ratio)
        self._is_marked = True
        return self._image

    def lay_down(self) -> None:
        if not self._is_marked:
            return
        self._is_marked = self._image.paintingActive()
        pixels = self._qt.pixels_of(self._image)
        painted = pixels.view(np.uint32)[..., 0] != 0
        rows, columns = np.flatnonzero(painted.any(axis=1)), np.flatnonzero(painted.any(axis=0))
        if len(rows):
            part = pixels[rows[0] : rows[-1] + 1, columns[0] : columns[-1] + 1]
            self._canvas.paint(Overlay(int(columns[0]), int(rows[0]), part), blended=True)
            part[:] = 0


def _drawing_of(device: Any) -> Any:
    return getattr(device, "__dict__", {}).get("_legacygl")


def patch(qt: Binding) -> None:
    kind = qt.gui.QPainter
    create, begin, end, device = kind.__init__, kind.begin, kind.end, kind.device
    begin_native, end_native = kind.beginNativePainting, kind.endNativePainting

    def create_painter(painter: Any, *args: Any) -> None:
        if args and _drawing_of(args[0]):
            create(painter)
            begin_painting(painter, args[0])
        else:
            create(painter, *args)

    def begin_painting(painter: Any, target: Any) -> Any:
        drawing = _drawing_of(target)
        if drawing is None or drawing.is_composing:
            return begin(painter, target)
        if drawing.native is not None:
            return begin(painter, drawing.native)
        drawing.start_painter(target)
        result = begin(painter, drawing.sheet.device(pixel_ratio(target)))
        painter._legacygl_target = target
        if target.isWidgetType():
            painter.setFont(target.font())
            painter.setPen(target.palette().color(target.foregroundRole()))
        return result

    def end_painting(painter: Any) -> Any:
        result = end(painter)
        if (target := vars(painter).pop("_legacygl_target", None)) is not None:
            _drawing_of(target).end_painter(target)
            _reset_state(_drawing_of(target).canvas.context)
        return result

    def begin_native_painting(painter: Any) -> None:
        target = painter.device()
        drawing = _drawing_of(target)
        if drawing is None or drawing.native is not None:
            begin_native(painter)
            return
        drawing.prepare(target)
        drawing.sheet.lay_down()
        if not hasattr(painter, "_legacygl_target"):  # a QGraphicsView's, which paints on the widget itself
            drawing.canvas.paint(Overlay(0, 0, np.zeros((*drawing.canvas.context.size[::-1], 4), np.uint8)))
        _reset_state(drawing.canvas.context)
        _load_matrices(drawing.canvas.context, painter.combinedTransform(), target.width(), target.height())

    def end_native_painting(painter: Any) -> None:
        drawing = _drawing_of(painter.device())
        if drawing is None or drawing.native is not None:
            end_native(painter)
        elif not hasattr(painter, "_legacygl_target"):
            painter.save()
            painter.resetTransform()
            painter.drawImage(painter.device().rect(), qt.image_of(drawing.canvas.context, True))
            painter.restore()

    def leave(painter: Any, *exception: object) -> None:
        if painter.isActive():
            end_painting(painter)

    kind.__init__, kind.begin, kind.end, kind.__exit__ = create_painter, begin_painting, end_painting, leave
    kind.beginNativePainting, kind.endNativePainting = begin_native_painting, end_native_painting
    kind.device = lambda painter: vars(painter).get("_legacygl_target") or device(painter)


def _reset_state(gl: Any) -> None:
    """As Qt's own painter leaves it."""
    for capability in (gl.BLEND, gl.DEPTH_TEST, gl.SCISSOR_TEST, gl.STENCIL_TEST):
        gl.disable(capability)
    gl.depth_mask(True)
    gl.depth_func(gl.LESS)
    gl.active_texture(gl.TEXTURE0)
    gl.use_program(0)


def _load_matrices(gl: Any, t: Any, width: int, height: int) -> None:
    """As Qt leaves them for fixed-function code: in the painter's coordinates."""
    gl.viewport(0, 0, *gl.size)
    gl.matrix_mode(gl.PROJECTION)
    gl.load_identity()
    gl.ortho(0, width, height, 0, -999999, 999999)
    gl.matrix_mode(gl.MODELVIEW)
    gl.load_matrixd(
        [t.m11(), t.m12(), 0, t.m13(), t.m21(), t.m22(), 0, t.m23(), 0, 0, 1, 0, t.m31(), t.m32(), 0, t.m33()]
    )
