"""Replaces the OpenGL classes of each of a binding's modules as it is imported."""

import functools
import os
from typing import Any

from legacygl._dropin.import_hooks import after_import
from legacygl._dropin.patching import preceded_by
from legacygl._dropin.qt import context, functions, gl_widget, painter, repeatable, widgets
from legacygl._dropin.qt.binding import Binding
from legacygl._errors import ContextError
from legacygl._windowing.canvas import current_canvas
from legacygl._windowing.session import SCREEN_SIZE, current_session

# These call the driver from C++, through a context that only Qt could have made.
_DRIVER_CLASSES = {
    **dict.fromkeys(("QOpenGLFramebufferObject", "QOpenGLPaintDevice", "QOpenGLShader"), ("__init__",)),
    **dict.fromkeys(("QOpenGLBuffer", "QOpenGLVertexArrayObject", "QOpenGLTextureBlitter"), ("create",)),
    **dict.fromkeys(("QOpenGLTimerQuery", "QOpenGLTimeMonitor"), ("create",)),
    "QOpenGLTexture": ("__init__", "create"),
    "QOpenGLShaderProgram": (
        *("create", "link", "addShaderFromSourceCode", "addShaderFromSourceFile"),
        *("addCacheableShaderFromSourceCode", "addCacheableShaderFromSourceFile"),
    ),
}


def patch(core: Any) -> None:
    qt = Binding(core)
    loop = repeatable.Loop(qt) if current_session().repeatable else None

    def patch_gui(gui: Any) -> None:
        qt.gui = gui
        _prepare_application(gui.QGuiApplication, loop)
        context.replace(qt)
        painter.patch(qt)
        _patch_classes(qt, gui)
        if current_session().offscreen:
            screen = gui.QScreen
            screen.size = screen.availableSize = lambda self: core.QSize(*SCREEN_SIZE)
            screen.geometry = screen.availableGeometry = lambda self: core.QRect(0, 0, *SCREEN_SIZE)

    def patch_widgets(module: Any) -> None:
        _prepare_application(module.QApplication, loop)
        _patch_classes(qt, module)
        if current_session().offscreen:
            module.QWidget.showFullScreen = module.QWidget.showMaximized = lambda widget: widget.show()

    after_import(f"{qt.package}.QtGui", patch_gui)
    after_import(f"{qt.package}.QtWidgets", patch_widgets)
    for name in ("QtOpenGL", "QtOpenGLWidgets"):
        after_import(f"{qt.package}.{name}", functools.partial(_patch_classes, qt))
    if loop:
        after_import(f"{qt.package}.QtTest", loop.patch_test)


def _patch_classes(qt: Binding, module: Any) -> None:
    """Qt 5 and Qt 6 keep them in different modules."""
    functions.replace(module)
    for name, methods in _DRIVER_CLASSES.items():
        for method in methods if hasattr(module, name) else ():
            kind = getattr(module, name)
            setattr(kind, method, preceded_by(functools.partial(_refuse, name), getattr(kind, method)))
    if hasattr(module, "QOpenGLWidget"):
        widgets.replace_widget(qt, module)
    if hasattr(module, "QOpenGLWindow"):
        widgets.replace_window(qt, module)
    if hasattr(module, "QGLWidget"):
        gl_widget.replace(qt, module)


def _refuse(name: str) -> None:
    if current_canvas():
        raise ContextError(f"{name} calls the driver from C++, past legacygl: use OpenGL's own functions")


def _prepare_application(kind: Any, loop: repeatable.Loop | None) -> None:
    create = kind.__init__

    def choose_platform_and_create(application: Any, *args: Any, **kwargs: Any) -> None:
        if current_session().offscreen:
            os.environ["QT_QPA_PLATFORM"] = "offscreen"
        create(application, *args, **kwargs)
        if loop:
            loop.start(application)

    kind.__init__ = choose_platform_and_create
