"""One of Qt's bindings for Python, and what differs between them."""

import os
from collections.abc import Callable
from typing import Any

import numpy as np

from legacygl._context import Context
from legacygl._windowing.hosts import Size
from legacygl._windowing.session import Picture, current_session

_WINDOWLESS_PLATFORMS = ("offscreen", "minimal")


class Binding:
    gui: Any  # once it is imported

    def __init__(self, core: Any) -> None:
        self.core = core
        self.is_pyside: bool = core.__name__.startswith("PySide")

    def signal(self) -> Any:
        return self.core.Signal() if self.is_pyside else self.core.pyqtSignal()

    def leaves_alone(self, format: Any) -> bool:
        """Whether a program that asks for this QSurfaceFormat gets Qt's own context."""
        is_core = format.profile() == self.gui.QSurfaceFormat.OpenGLContextProfile.CoreProfile
        if not is_core or (format.majorVersion(), format.minorVersion()) < (3, 2):
            return False
        if current_session().offscreen:
            current_session().warn("with no display, Qt's core-profile contexts are legacygl's OpenGL 2.1")
        return not current_session().offscreen

    def is_offscreen(self) -> bool:
        platform = self.gui.QGuiApplication.platformName() if self.core.QCoreApplication.instance() else ""
        return current_session().offscreen or (platform or os.environ.get("QT_QPA_PLATFORM")) in _WINDOWLESS_PLATFORMS

    def pixels_of(self, image: Any) -> Picture:
        """The memory of a QImage with four bytes a pixel. It lasts only as long as the image."""
        bits = image.bits()
        if not self.is_pyside:
            bits.setsize(image.sizeInBytes())
        return np.frombuffer(bits, np.uint8).reshape(image.height(), -1, 4)[:, : image.width()]

    def image_of(self, context: Context, with_alpha: bool, front: bool = False) -> Any:
        return self.filled_image(context.size, with_alpha, lambda pixels: context._picture(front, pixels))

    def filled_image(self, size: Size, with_alpha: bool, fill: Callable[[Picture], object]) -> Any:
        """In the format that Qt gives a grabbed frame. `fill` writes RGBA."""
        formats = self.gui.QImage.Format
        image = self.gui.QImage(*size, formats.Format_RGBA8888_Premultiplied if with_alpha else formats.Format_RGBX8888)
        fill(pixels := self.pixels_of(image))
        if not with_alpha:
            pixels.view("<u4")[...] |= np.uint32(0xFF000000)
        image.convertTo(formats.Format_ARGB32_Premultiplied if with_alpha else formats.Format_RGB32)
        return image


def pixel_size(surface: Any) -> Size:
    """Of a widget or a window."""
    ratio = pixel_ratio(surface)
    return max(round(surface.width() * ratio), 1), max(round(surface.height() * ratio), 1)


def pixel_ratio(surface: Any) -> float:
    return float(surface.devicePixelRatioF() if surface.isWidgetType() else surface.devicePixelRatio())


def in_place_of(module: Any, ours: type) -> None:
    ours.__module__, ours.__qualname__ = module.__name__, ours.__name__
    setattr(module, ours.__name__, ours)
