"""What OpenGL.GL.framebufferobjects adds to the extensions' own names."""

from legacygl import GL
from legacygl._errors import GLError

__all__ = ["checkFramebufferStatus"]


def checkFramebufferStatus() -> bool:
    status = GL.glCheckFramebufferStatus(GL.GL_FRAMEBUFFER)
    if status != GL.GL_FRAMEBUFFER_COMPLETE:
        names = (name for name in vars(GL) if name.startswith("GL_FRAMEBUFFER_") and getattr(GL, name) == status)
        raise GLError(status, f"the framebuffer is not complete: {next(names, status)}", GL.glCheckFramebufferStatus)
    return True
