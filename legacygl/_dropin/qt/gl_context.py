"""Qt 4's QGLContext, which PyQt5 still has."""

from typing import Any

from legacygl import GL
from legacygl._dropin.qt.binding import Binding, in_place_of
from legacygl._dropin.qt.context import QtCanvas, current_owner
from legacygl._faces.c_pointers import get_proc_address
from legacygl._windowing.canvas import Buffers, release_current
from legacygl._windowing.session import current_session

_INVERTED_Y, _MIPMAP, _PREMULTIPLIED, _LINEAR = 1, 2, 4, 8
_VERSIONS = ("1_1", "1_2", "1_3", "1_4", "1_5", "2_0", "2_1")


def replace(qt: Binding, module: Any) -> None:
    class QGLContext:
        def __init__(self, format: Any) -> None:
            self._format = module.QGLFormat(format)
            self._canvas: Any = None
            self._textures: dict[int, int] = {}  # by the cache key of their images

        def create(self, shareContext: Any = None) -> bool:
            asked = self._format
            if asked.profile() == asked.CoreProfile:
                current_session().warn("a QGLWidget that asks for a core profile gets legacygl's OpenGL 2.1")
            samples = max(asked.samples(), 1) if asked.sampleBuffers() else 0
            buffers = Buffers(asked.depth(), asked.stencil(), asked.alpha(), samples, asked.doubleBuffer())
            self._canvas = QtCanvas(buffers, shareContext._canvas if shareContext else None, self)
            return True

        def isValid(self) -> bool:
            return self._canvas is not None

        def isSharing(self) -> bool:
            return self.isValid() and self._canvas.is_sharing()

        def requestedFormat(self) -> Any:
            return module.QGLFormat(self._format)

        def format(self) -> Any:
            format = self.requestedFormat()
            if self._canvas:
                options = self._canvas.buffers.context_options()
                format.setVersion(2, 1)
                for name in ("Depth", "Stencil", "Alpha"):
                    getattr(format, f"set{name}BufferSize")(options[name.lower()])
                format.setSamples(options["samples"])
            return format

        def device(self) -> Any:
            return self._canvas.surface()

        def makeCurrent(self) -> None:
            self._canvas.draw_in(self.device())

        def doneCurrent(self) -> None:
            release_current()

        def swapBuffers(self) -> None:
            self.device().swapBuffers()

        def reset(self) -> None:
            """The context lasts as long as its widget."""

        def getProcAddress(self, proc: str) -> int | None:
            return get_proc_address(proc) or None

        def bindTexture(
            self,
            image: Any,
            target: int = GL.GL_TEXTURE_2D,
            format: int = GL.GL_RGBA,
            options: Any = _INVERTED_Y | _MIPMAP | _LINEAR,
        ) -> int:
            key = image.cacheKey() if hasattr(image, "cacheKey") else hash(image)
            if key not in self._textures:
                image = image.toImage() if isinstance(image, qt.gui.QPixmap) else qt.gui.QImage(image)
                self._textures[key] = _upload(qt, image, target, format, int(options))
            GL.glBindTexture(target, self._textures[key])
            return self._textures[key]

        def deleteTexture(self, tx_id: int) -> None:
            self._textures = {key: name for key, name in self._textures.items() if name != tx_id}
            GL.glDeleteTextures([tx_id])

        def drawTexture(self, target: Any, textureId: int, textureTarget: int = GL.GL_TEXTURE_2D) -> None:
            GL.glPushAttrib(GL.GL_ENABLE_BIT | GL.GL_TEXTURE_BIT)
            GL.glEnable(textureTarget)
            GL.glBindTexture(textureTarget, textureId)
            sides = (GL.GL_TEXTURE_WIDTH, GL.GL_TEXTURE_HEIGHT)
            width, height = (int(GL.glGetTexLevelParameteriv(textureTarget, 0, side)) for side in sides)
            area = target if hasattr(target, "width") else qt.core.QRectF(target.x(), target.y(), width, height)
            GL.glBegin(GL.GL_QUADS)
            for s, t in (0, 0), (1, 0), (1, 1), (0, 1):
                GL.glTexCoord2f(*((s, 1 - t) if textureTarget == GL.GL_TEXTURE_2D else (s * width, (1 - t) * height)))
                GL.glVertex2f(area.x() + s * area.width(), area.y() + t * area.height())
            GL.glEnd()
            GL.glPopAttrib()

        @staticmethod
        def currentContext() -> Any:
            return current_owner(QGLContext)

        @staticmethod
        def areSharing(context1: Any, context2: Any) -> bool:
            return context1._canvas.group is context2._canvas.group

    for name in dir(module.QGLContext):
        if "BindOption" in name:
            setattr(QGLContext, name, getattr(module.QGLContext, name))
    in_place_of(module, QGLContext)
    formats = module.QGLFormat
    flags = formats.OpenGLVersionFlags(sum(int(getattr(formats, f"OpenGL_Version_{each}")) for each in _VERSIONS))
    formats.hasOpenGL, formats.openGLVersionFlags = staticmethod(lambda: True), staticmethod(lambda: flags)


def _upload(qt: Binding, image: Any, target: int, format: int, options: int) -> int:
    if image.isNull():
        return 0
    kind = image.Format_RGBA8888_Premultiplied if options & _PREMULTIPLIED else image.Format_RGBA8888
    converted = image.convertToFormat(kind)
    pixels = qt.pixels_of(converted)[:: -1 if options & _INVERTED_Y else 1]
    name, has_levels = int(GL.glGenTextures(1)), bool(options & _MIPMAP) and target == GL.GL_TEXTURE_2D
    near = GL.GL_LINEAR if options & _LINEAR else GL.GL_NEAREST
    far = GL.GL_LINEAR_MIPMAP_LINEAR if options & _LINEAR else GL.GL_NEAREST_MIPMAP_NEAREST
    GL.glBindTexture(target, name)
    GL.glTexParameteri(target, GL.GL_TEXTURE_MAG_FILTER, near)
    GL.glTexParameteri(target, GL.GL_TEXTURE_MIN_FILTER, far if has_levels else near)
    GL.glTexImage2D(target, 0, format, image.width(), image.height(), 0, GL.GL_RGBA, GL.GL_UNSIGNED_BYTE, pixels)
    if has_levels:
        GL.glGenerateMipmap(target)
    return name
