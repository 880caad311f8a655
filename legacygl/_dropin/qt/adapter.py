"""Replaces the OpenGL classes of each of a binding's modules as it is imported."""

import os
from typing import Any

from legacygl._dropin.qt import context, delivery, functions, gl_widget, painter, repeatable, widgets, wrappers
from legacygl._dropin.qt.binding import Binding
from legacygl._windowing.session import SCREEN_SIZE, current_session

_adapted: dict[str, tuple[Binding, repeatable.Loop | None]] = {}


def patch(module: Any) -> None:
    """A module comes after those that it needs."""
    package, _, name = module.__name__.partition(".")
    if package == "PySide6" and name != "QtWidgets":
        exec(f"from {module.__name__} import *", {})  # the first such import puts back the classes that it loads lazily
    if name == "QtCore":
        qt = Binding(module)
        _adapted[package] = qt, repeatable.Loop(qt) if current_session().repeatable else None
    qt, loop = _adapted[package]
    if name == "QtGui":
        qt.gui = module
        _prepare_application(module.QGuiApplication, loop)
        context.replace(qt)
        painter.patch(qt)
        if loop:
            delivery.answer_polls(qt)
        if current_session().offscreen:
            screen = module.QScreen
            screen.size = screen.availableSize = lambda self: qt.core.QSize(*SCREEN_SIZE)
            screen.geometry = screen.availableGeometry = lambda self: qt.core.QRect(0, 0, *SCREEN_SIZE)
    elif name == "QtWidgets":
        _prepare_application(module.QApplication, loop)
        if current_session().offscreen:
            module.QWidget.showFullScreen = module.QWidget.showMaximized = lambda widget: widget.show()
    elif name == "QtTest" and loop:
        loop.patch_test(module)
    _patch_classes(qt, module)


def _patch_classes(qt: Binding, module: Any) -> None:
    """Qt 5 and Qt 6 keep them in different modules."""
    functions.replace(module)
    wrappers.patch(qt, module)
    if hasattr(module, "QOpenGLWidget"):
        widgets.replace_widget(qt, module)
    if hasattr(module, "QOpenGLWindow"):
        widgets.replace_window(qt, module)
    if hasattr(module, "QGLWidget"):
        gl_widget.replace(qt, module)


def _prepare_application(kind: Any, loop: repeatable.Loop | None) -> None:
    create = kind.__init__

    def choose_platform_and_create(application: Any, *args: Any, **kwargs: Any) -> None:
        if current_session().offscreen:
            os.environ["QT_QPA_PLATFORM"] = "offscreen"
        create(application, *args, **kwargs)
        if loop and application is kind.instance():  # PyQt5 also comes here as it makes qApp
            loop.start(application)

    kind.__init__ = choose_platform_and_create
