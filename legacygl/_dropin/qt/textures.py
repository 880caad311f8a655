"""The twins of QOpenGLTexture and QOpenGLFramebufferObject. The values of QOpenGLTexture's enums are OpenGL's."""

import contextlib
import sys
from collections.abc import Iterator
from typing import Any

import numpy as np

from legacygl import GL
from legacygl._dropin.qt.binding import Binding
from legacygl._dropin.qt.twin import Twin, as_pointer, number
from legacygl._errors import ContextError

_BINDINGS = {
    GL.GL_TEXTURE_1D: GL.GL_TEXTURE_BINDING_1D,
    GL.GL_TEXTURE_2D: GL.GL_TEXTURE_BINDING_2D,
    GL.GL_TEXTURE_3D: GL.GL_TEXTURE_BINDING_3D,
    GL.GL_TEXTURE_RECTANGLE: GL.GL_TEXTURE_BINDING_RECTANGLE,
    GL.GL_TEXTURE_CUBE_MAP: GL.GL_TEXTURE_BINDING_CUBE_MAP,
}
_AXES = {GL.GL_TEXTURE_1D: 1, GL.GL_TEXTURE_3D: 3}
_FACES = range(GL.GL_TEXTURE_CUBE_MAP_POSITIVE_X, GL.GL_TEXTURE_CUBE_MAP_NEGATIVE_Z + 1)
_WRAPS = (GL.GL_TEXTURE_WRAP_S, GL.GL_TEXTURE_WRAP_T, GL.GL_TEXTURE_WRAP_R)
_DEPTH_AND_STENCIL, _DEPTH = 1, 2  # QOpenGLFramebufferObject.Attachment


@contextlib.contextmanager
def _bound(target: int, name: int) -> Iterator[None]:
    previous = int(GL.glGetIntegerv(_BINDINGS[target]))
    GL.glBindTexture(target, name)
    try:
        yield
    finally:
        GL.glBindTexture(target, previous)


class Texture(Twin):
    is_harmless_to_make = False

    def __init__(self, qt: Binding, kind: Any, source: Any, genMipMaps: Any = 0) -> None:
        super().__init__(qt, kind)
        is_image = isinstance(source, qt.gui.QImage)
        self._target = int(GL.GL_TEXTURE_2D) if is_image else number(source)
        if self._target not in _BINDINGS:
            raise ContextError(f"QOpenGLTexture: OpenGL 2.1 has no textures of the target {source}")
        self._size, self._format, self._levels = (1, 1, 1), int(GL.GL_RGBA8), 1
        self._is_allocated, self._makes_mipmaps = False, True
        if is_image:
            self.setData(source, genMipMaps)

    def create(self) -> bool:
        self._name = self._name or int(GL.glGenTextures(1))
        return True

    def destroy(self) -> None:
        GL.glDeleteTextures([self._name])
        self._name, self._is_allocated = 0, False

    def textureId(self) -> int:
        return self._name

    def target(self) -> Any:
        return self._kind.Target(self._target)

    def bind(self, unit: int | None = None, reset: Any = 1) -> None:
        self._put_on(unit, reset, self._name)

    def release(self, unit: int | None = None, reset: Any = 1) -> None:
        self._put_on(unit, reset, 0)

    def _put_on(self, unit: int | None, reset: Any, name: int) -> None:
        previous = int(GL.glGetIntegerv(GL.GL_ACTIVE_TEXTURE))
        GL.glActiveTexture(previous if unit is None else GL.GL_TEXTURE0 + unit)
        GL.glBindTexture(self._target, name)
        if number(reset) == 0:  # ResetTextureUnit
            GL.glActiveTexture(previous)

    def setSize(self, width: int, height: int = 1, depth: int = 1) -> None:
        self.create()
        self._size = width, height, depth

    def width(self) -> int:
        return self._size[0]

    def height(self) -> int:
        return self._size[1]

    def depth(self) -> int:
        return self._size[2]

    def setFormat(self, format: Any) -> None:
        self.create()
        self._format = number(format)

    def format(self) -> Any:
        return self._kind.TextureFormat(self._format)

    def maximumMipLevels(self) -> int:
        return max(self._size).bit_length()

    def setMipLevels(self, levels: int) -> None:
        self._levels = levels

    def mipLevels(self) -> int:
        return min(self._levels, self.maximumMipLevels())

    def setAutoMipMapGenerationEnabled(self, enabled: bool) -> None:
        self._makes_mipmaps = enabled

    def _sides(self, level: int) -> list[int]:
        return [max(side >> level, 1) for side in self._size[: _AXES.get(self._target, 2)]]

    def allocateStorage(self, pixelFormat: Any = GL.GL_RGBA, pixelType: Any = GL.GL_UNSIGNED_BYTE) -> None:
        self.create()
        with _bound(self._target, self._name):
            for level in range(self.mipLevels()):
                sides, empty = self._sides(level), (0, number(pixelFormat), number(pixelType), None)
                for face in _FACES if self._target == GL.GL_TEXTURE_CUBE_MAP else (self._target,):
                    getattr(GL, f"glTexImage{len(sides)}D")(face, level, self._format, *sides, *empty)
            if self._target != GL.GL_TEXTURE_RECTANGLE:
                GL.glTexParameteri(self._target, GL.GL_TEXTURE_MAX_LEVEL, self.mipLevels() - 1)
        self._is_allocated = True

    def isStorageAllocated(self) -> bool:
        return self._is_allocated

    def setData(self, *args: Any) -> None:
        """An image; or a level, a layer and a face, each optional from the right, and then the pixels."""
        if isinstance(args[0], self._qt.gui.QImage):
            self._set_image(*args)
            return
        options = args[-1] if hasattr(args[-1], "alignment") else None
        given = args[:-1] if options or args[-1] is None else args
        *place, format, kind, data = given
        if len(place) > 3:
            raise ContextError("QOpenGLTexture.setData: legacygl sets whole levels only; use glTexSubImage2D")
        level, face = place[0] if place else 0, number(place[2]) if len(place) == 3 else _FACES[0]
        sides, target = self._sides(level), face if self._target == GL.GL_TEXTURE_CUBE_MAP else self._target
        GL.glPushClientAttrib(GL.GL_CLIENT_PIXEL_STORE_BIT)
        try:
            if options:
                GL.glPixelStorei(GL.GL_UNPACK_ALIGNMENT, options.alignment())
                GL.glPixelStorei(GL.GL_UNPACK_ROW_LENGTH, options.rowLength())
            with _bound(self._target, self._name):
                pixels = number(format), number(kind), as_pointer(data)
                getattr(GL, f"glTexSubImage{len(sides)}D")(target, level, *[0] * len(sides), *sides, *pixels)
        finally:
            GL.glPopClientAttrib()
        if level == 0 and self._makes_mipmaps and self.mipLevels() > 1:
            self.generateMipMaps()

    def _set_image(self, image: Any, genMipMaps: Any = 0) -> None:
        if not image.isNull():
            self.setSize(image.width(), image.height())
            self.setMipLevels(1 if number(genMipMaps) else self.maximumMipLevels())
            self.allocateStorage()
            converted = image.convertToFormat(image.Format.Format_RGBA8888)
            self.setData(GL.GL_RGBA, GL.GL_UNSIGNED_BYTE, self._qt.pixels_of(converted))

    def generateMipMaps(self) -> None:
        with _bound(self._target, self._name):
            GL.glGenerateMipmap(self._target)

    def _set(self, name: int, *values: float) -> None:
        self.create()
        with _bound(self._target, self._name):
            GL.glTexParameterfv(self._target, name, values)

    def setMinificationFilter(self, filter: Any) -> None:
        self._set(GL.GL_TEXTURE_MIN_FILTER, number(filter))

    def setMagnificationFilter(self, filter: Any) -> None:
        self._set(GL.GL_TEXTURE_MAG_FILTER, number(filter))

    def setMinMagFilters(self, minificationFilter: Any, magnificationFilter: Any) -> None:
        self.setMinificationFilter(minificationFilter)
        self.setMagnificationFilter(magnificationFilter)

    def setMaximumAnisotropy(self, anisotropy: float) -> None:
        self._set(GL.GL_TEXTURE_MAX_ANISOTROPY_EXT, anisotropy)

    def setWrapMode(self, *args: Any) -> None:
        """A mode, after the direction if it is for only one."""
        for direction in map(number, args[:-1] or _WRAPS[: len(self._sides(0))]):
            self._set(direction, number(args[-1]))

    def setBorderColor(self, *color: Any) -> None:
        self._set(GL.GL_TEXTURE_BORDER_COLOR, *(color if color[1:] else self._qt.gui.QColor(color[0]).getRgbF()))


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
            with _bound(target, self._texture):
                for name in (GL.GL_TEXTURE_MIN_FILTER, GL.GL_TEXTURE_MAG_FILTER):
                    GL.glTexParameteri(target, name, GL.GL_NEAREST)
                for name in _WRAPS[:2]:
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
