"""The twin of QOpenGLFramebufferObject."""

import contextlib
import sys
from collections.abc import Iterator
from typing import Any

import numpy as np

from legacygl import GL
from legacygl._dropin.qt.binding import Binding
from legacygl._dropin.qt.textures import bound
from legacygl._dropin.qt.twin import Twin, number

_DEPTH_AND_STENCIL, _DEPTH = 1, 2  # QOpenGLFramebufferObject.Attachment


@contextlib.contextmanager
def _framebuffers(read: int, draw: int) -> Iterator[None]:
    previous = [
        int(GL.glGetIntegerv(each)) for each in (GL.GL_READ_FRAMEBUFFER_BINDING, GL.GL_DRAW_FRAMEBUFFER_BINDING)
    ]
    GL.glBindFramebuffer(GL.GL_READ_FRAMEBUFFER, read)
    GL.glBindFramebuffer(GL.GL_DRAW_FRAMEBUFFER, draw)
    try:
        yield
    finally:
        GL.glBindFramebuffer(GL.GL_READ_FRAMEBUFFER, previous[0])
        GL.glBindFramebuffer(GL.GL_DRAW_FRAMEBUFFER, previous[1])


class Framebuffer(Twin):
    is_harmless_to_make = False

    def __init__(self, qt: Binding, kind: Any, *args: Any) -> None:
        """A size, and then a format, a target, or an attachment with a target and an internal format."""
        super().__init__(qt, kind)
        size, rest = (qt.core.QSize(*args[:2]), args[2:]) if isinstance(args[0], int) else (args[0], args[1:])
        self._size = size.width(), size.height()
        formats = sys.modules[kind.__module__].QOpenGLFramebufferObjectFormat
        if rest and isinstance(rest[0], formats):
            self._format = formats(rest[0])
        else:
            self._format = format = formats()
            setters = format.setAttachment, format.setTextureTarget, format.setInternalTextureFormat
            for setter, value in zip(
                setters[bool(rest and type(rest[0]) is not kind.Attachment) :], rest, strict=False
            ):
                setter(value)
            format.setInternalTextureFormat(format.internalTextureFormat() or GL.GL_RGBA8)
        self._name, self._texture = int(GL.glGenFramebuffers(1)), 0
        self._renderbuffers: list[int] = []
        with _framebuffers(self._name, self._name):
            self._attach_everything()
            self._is_valid = bool(GL.glCheckFramebufferStatus(GL.GL_FRAMEBUFFER) == GL.GL_FRAMEBUFFER_COMPLETE)

    def _attach_everything(self) -> None:
        format, target = self._format, self._format.textureTarget()
        if format.samples():
            self._attach_renderbuffer(GL.GL_COLOR_ATTACHMENT0, format.internalTextureFormat())
        else:
            self._texture = int(GL.glGenTextures(1))
            with bound(target, self._texture):
                for name in (GL.GL_TEXTURE_MIN_FILTER, GL.GL_TEXTURE_MAG_FILTER):
                    GL.glTexParameteri(target, name, GL.GL_NEAREST)
                for name in (GL.GL_TEXTURE_WRAP_S, GL.GL_TEXTURE_WRAP_T):
                    GL.glTexParameteri(target, name, GL.GL_CLAMP_TO_EDGE)
                empty = 0, GL.GL_RGBA, GL.GL_UNSIGNED_BYTE, None
                GL.glTexImage2D(target, 0, format.internalTextureFormat(), *self._size, *empty)
            GL.glFramebufferTexture2D(GL.GL_FRAMEBUFFER, GL.GL_COLOR_ATTACHMENT0, target, self._texture, 0)
        if number(format.attachment()) == _DEPTH_AND_STENCIL:
            self._attach_renderbuffer(GL.GL_DEPTH_STENCIL_ATTACHMENT, GL.GL_DEPTH24_STENCIL8)
        elif number(format.attachment()) == _DEPTH:
            self._attach_renderbuffer(GL.GL_DEPTH_ATTACHMENT, GL.GL_DEPTH_COMPONENT24)

    def _attach_renderbuffer(self, point: int, format: int) -> None:
        self._renderbuffers.append(name := int(GL.glGenRenderbuffers(1)))
        samples = min(self._format.samples(), int(GL.glGetIntegerv(GL.GL_MAX_SAMPLES)))
        GL.glBindRenderbuffer(GL.GL_RENDERBUFFER, name)
        GL.glRenderbufferStorageMultisample(GL.GL_RENDERBUFFER, samples, format, *self._size)
        GL.glFramebufferRenderbuffer(GL.GL_FRAMEBUFFER, point, GL.GL_RENDERBUFFER, name)

    def destroy(self) -> None:
        GL.glDeleteFramebuffers(1, [self._name])
        GL.glDeleteTextures([self._texture])
        GL.glDeleteRenderbuffers(len(self._renderbuffers), self._renderbuffers)

    def isValid(self) -> bool:
        return self._is_valid

    def handle(self) -> int:
        return self._name

    def texture(self) -> int:
        return self._texture

    def takeTexture(self) -> int:
        texture, self._texture = self._texture, 0
        return texture

    def format(self) -> Any:
        return type(self._format)(self._format)

    def attachment(self) -> Any:
        return self._format.attachment()

    def size(self) -> Any:
        return self._qt.core.QSize(*self._size)

    def width(self) -> int:
        return int(self._size[0])

    def height(self) -> int:
        return int(self._size[1])

    def bind(self) -> bool:
        GL.glBindFramebuffer(GL.GL_FRAMEBUFFER, self._name)
        return self._is_valid

    def isBound(self) -> bool:
        return int(GL.glGetIntegerv(GL.GL_FRAMEBUFFER_BINDING)) == self._name

    @staticmethod
    def bindDefault() -> bool:
        GL.glBindFramebuffer(GL.GL_FRAMEBUFFER, 0)
        return True

    release = bindDefault

    @staticmethod
    def hasOpenGLFramebufferObjects() -> bool:
        return True

    hasOpenGLFramebufferBlit = hasOpenGLFramebufferObjects

    @staticmethod
    def blitFramebuffer(target: Any, *args: Any) -> None:
        """The target and the source, each with a rectangle or neither, and then the buffers and the filter."""
        if hasattr(args[0], "topLeft"):
            source, rest = args[1], args[3:]
            areas = [(each.x(), each.y(), each.x() + each.width(), each.y() + each.height()) for each in args[2::-2]]
        else:
            source, rest = args[0], args[1:]
            areas = [(0, 0, each.width(), each.height()) for each in (source or target, target or source)]
        with _framebuffers(*(each.handle() if each else 0 for each in (source, target))):
            GL.glBlitFramebuffer(*areas[0], *areas[1], *rest[:2], *(GL.GL_COLOR_BUFFER_BIT, GL.GL_NEAREST)[len(rest) :])

    def toImage(self, flipped: bool = True) -> Any:
        if self._format.samples():
            plain = Framebuffer(self._qt, self._kind, *self._size)
            self.blitFramebuffer(plain, self)
            image = plain.toImage(flipped)
            plain.destroy()
            return image
        pixels = np.empty((*self._size[::-1], 4), np.uint8)
        with _framebuffers(self._name, self._name):
            GL.glReadPixels(0, 0, *self._size, GL.GL_RGBA, GL.GL_UNSIGNED_BYTE, pixels)
        return self._qt.filled_image(self._size, True, lambda into: np.copyto(into, pixels[:: -1 if flipped else 1]))
