"""QOpenGLContext."""

import weakref
from typing import Any

from legacygl._context import current_context
from legacygl._device.current import vacate
from legacygl._device.platforms import load_from_current
from legacygl._dropin.pyopengl.extensions import GLQuerier, hasGLExtension
from legacygl._dropin.qt import functions
from legacygl._dropin.qt.binding import Binding, in_place_of, pixel_size
from legacygl._faces.c_pointers import get_proc_address
from legacygl._windowing.canvas import Buffers, Canvas, current_canvas, open_canvases, release_current
from legacygl._windowing.hosts import HostViewer, Size


class QtCanvas(Canvas):
    after_frame: Any = None

    def __init__(self, buffers: Buffers, share: "QtCanvas | None", owner: object) -> None:
        super().__init__(None, buffers, share=share)
        self.group: object = share.group if share else object()
        self.owner = weakref.ref(owner)  # a QOpenGLContext or a QGLContext
        self.surface: Any = lambda: None  # a weak reference to the widget or window that it draws in
        weakref.finalize(owner, self.abandon)

    def count_frame(self) -> None:
        super().count_frame()
        if QtCanvas.after_frame:
            QtCanvas.after_frame()

    def is_sharing(self) -> bool:
        return sum(getattr(canvas, "group", None) is self.group for canvas in open_canvases) > 1

    def draw_in(self, surface: Any) -> None:
        self.surface = weakref.ref(surface)
        self.make_current()
        if hasattr(surface, "width"):
            self.resize(pixel_size(surface))


def current_owner(kind: type) -> Any:
    canvas = current_canvas()
    owner = canvas.owner() if isinstance(canvas, QtCanvas) else None
    return owner if isinstance(owner, kind) else None


def _granted_format(asked: Any, buffers: Buffers) -> Any:
    format, options = type(asked)(asked), buffers.context_options()
    format.setVersion(2, 1)
    format.setProfile(format.OpenGLContextProfile.NoProfile)
    format.setRenderableType(format.RenderableType.OpenGL)
    sizes = {"Red": 8, "Green": 8, "Blue": 8, "Depth": options["depth"], "Stencil": options["stencil"]}
    for name, bits in {**sizes, "Alpha": 8 * asked.hasAlpha()}.items():
        getattr(format, f"set{name}BufferSize")(bits)
    format.setSamples(options["samples"])
    return format


class _Host:
    """For a QWindow that the program swaps itself."""

    load = staticmethod(load_from_current)

    def __init__(self, real: Any, window: Any) -> None:
        format = window.requestedFormat()
        format.setVersion(3, 3)
        format.setProfile(format.OpenGLContextProfile.CoreProfile)
        self._window, self._context = weakref.ref(window), real()
        self._context.setFormat(format)
        vacate()
        self._context.create()

    def make_current(self) -> None:
        self._context.makeCurrent(self._window())

    def release(self) -> None:
        self._context.doneCurrent()

    def pixel_size(self) -> Size:
        return pixel_size(self._window())

    def swap(self) -> None:
        self._context.swapBuffers(self._window())


def _text(name: Any) -> str | bytes:
    return name if isinstance(name, str) else bytes(name)


def replace(qt: Binding) -> None:
    gui = qt.gui
    real: Any = gui.QOpenGLContext
    global_share: list[Any] = []

    class QOpenGLContext(real):
        """Is Qt's own in all but name if it is asked for a core profile."""

        _canvas: QtCanvas | None = None
        _share: Any = None
        _buffers: Buffers | None = None  # a widget's, which do not follow from the format

        def setShareContext(self, shareContext: Any) -> None:
            self._share = shareContext

        def shareContext(self) -> Any:
            return self._share

        def create(self) -> bool:
            format, share = super().format(), getattr(self._share, "_canvas", None)
            if qt.leaves_alone(format):
                vacate()
                super().setShareContext(None if share else self._share)
                return bool(super().create())
            asked = Buffers(
                depth=format.depthBufferSize() != 0,
                stencil=format.stencilBufferSize() != 0,
                alpha=format.hasAlpha(),
                samples=format.samples(),
                double=format.swapBehavior() != format.SwapBehavior.SingleBuffer,
            )
            self._canvas = QtCanvas(self._buffers or asked, share, self)
            return True

        def isValid(self) -> bool:
            return self._canvas is not None or bool(super().isValid())

        def format(self) -> Any:
            return _granted_format(super().format(), self._canvas.buffers) if self._canvas else super().format()

        def makeCurrent(self, surface: Any) -> bool:
            if self._canvas is None:
                release_current()
                vacate()
                return bool(super().makeCurrent(surface))
            self._canvas.draw_in(surface)
            return True

        def doneCurrent(self) -> None:
            if self._canvas is None:
                super().doneCurrent()
            elif self._canvas.context is current_context():
                release_current()

        def surface(self) -> Any:
            return self._canvas.surface() if self._canvas else super().surface()

        def swapBuffers(self, surface: Any) -> None:
            """Our own widgets and windows present when they are painted."""
            if self._canvas is None:
                super().swapBuffers(surface)
            elif isinstance(surface, gui.QWindow) and not isinstance(surface, gui.QRasterWindow):
                if self._canvas.viewer is None and not qt.is_offscreen():
                    self._canvas.viewer = HostViewer(_Host(real, surface))
                self._canvas.present()

        def defaultFramebufferObject(self) -> int:
            return 0 if self._canvas else int(super().defaultFramebufferObject())

        def isOpenGLES(self) -> bool:
            return self._canvas is None and bool(super().isOpenGLES())

        def hasExtension(self, extension: Any) -> bool:
            return hasGLExtension(_text(extension)) if self._canvas else bool(super().hasExtension(extension))

        def extensions(self) -> Any:
            return set(map(qt.core.QByteArray, GLQuerier.getExtensions())) if self._canvas else super().extensions()

        def getProcAddress(self, procName: Any) -> Any:
            return (get_proc_address(_text(procName)) or None) if self._canvas else super().getProcAddress(procName)

        def functions(self) -> Any:
            return functions.of_version() if self._canvas else super().functions()

        def extraFunctions(self) -> Any:
            return functions.of_version() if self._canvas else super().extraFunctions()

        def versionFunctions(self, *profile: Any) -> Any:
            return functions.of_version(*profile) if self._canvas else super().versionFunctions(*profile)

        @staticmethod
        def currentContext() -> Any:
            return current_owner(real) or real.currentContext()

        @staticmethod
        def areSharing(first: Any, second: Any) -> Any:
            one, other = (getattr(each, "_canvas", None) for each in (first, second))
            return one.group is other.group if one and other else real.areSharing(first, second)

        @staticmethod
        def globalShareContext() -> Any:
            if not qt.core.QCoreApplication.testAttribute(qt.core.Qt.ApplicationAttribute.AA_ShareOpenGLContexts):
                return None
            if qt.leaves_alone(gui.QSurfaceFormat.defaultFormat()):
                return real.globalShareContext()
            if not global_share:
                global_share.append(QOpenGLContext())
                global_share[0].create()
            return global_share[0]

    in_place_of(gui, QOpenGLContext)
