"""The twin of QOpenGLTexture. The values of its enums are OpenGL's."""

import contextlib
from collections.abc import Iterator
from typing import Any

from legacygl import GL
from legacygl._dropin.qt.binding import Binding
from legacygl._dropin.qt.twin import Twin, as_pointer, number
from legacygl._errors import ContextError

_BINDINGS: dict[int, int] = {
    GL.GL_TEXTURE_1D: GL.GL_TEXTURE_BINDING_1D,
    GL.GL_TEXTURE_2D: GL.GL_TEXTURE_BINDING_2D,
    GL.GL_TEXTURE_3D: GL.GL_TEXTURE_BINDING_3D,
    GL.GL_TEXTURE_RECTANGLE: GL.GL_TEXTURE_BINDING_RECTANGLE,
    GL.GL_TEXTURE_CUBE_MAP: GL.GL_TEXTURE_BINDING_CUBE_MAP,
}
_AXES: dict[int, int] = {GL.GL_TEXTURE_1D: 1, GL.GL_TEXTURE_3D: 3}
_FACES = range(GL.GL_TEXTURE_CUBE_MAP_POSITIVE_X, GL.GL_TEXTURE_CUBE_MAP_NEGATIVE_Z + 1)
_WRAPS = (GL.GL_TEXTURE_WRAP_S, GL.GL_TEXTURE_WRAP_T, GL.GL_TEXTURE_WRAP_R)


@contextlib.contextmanager
def bound(target: int, name: int) -> Iterator[None]:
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
        with bound(self._target, self._name):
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
            with bound(self._target, self._name):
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
        with bound(self._target, self._name):
            GL.glGenerateMipmap(self._target)

    def _set(self, name: int, *values: float) -> None:
        self.create()
        with bound(self._target, self._name):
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
