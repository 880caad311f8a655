"""Lays pictures (sub-windows, menus) over a window's own."""

import contextlib
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from legacygl import GL
from legacygl._windowing.session import Picture

_FRAGMENT_STAGES = (
    *(GL.GL_ALPHA_TEST, GL.GL_BLEND, GL.GL_COLOR_LOGIC_OP, GL.GL_DEPTH_TEST),
    *(GL.GL_FOG, GL.GL_SCISSOR_TEST, GL.GL_STENCIL_TEST),
)
_TEXTURE_TARGETS = (GL.GL_TEXTURE_1D, GL.GL_TEXTURE_2D, GL.GL_TEXTURE_3D, GL.GL_TEXTURE_CUBE_MAP)


class Overlay(NamedTuple):
    left: int
    top: int
    picture: Picture


def paste(picture: Picture, overlays: Sequence[Overlay]) -> Picture:
    """Return `picture` with the overlays on it, cut off at its edges."""
    result = picture.copy()
    for left, top, pixels in overlays:
        source = pixels[max(-top, 0) :, max(-left, 0) :]
        target = result[max(top, 0) :, max(left, 0) :][: source.shape[0], : source.shape[1]]
        target[:] = source[: target.shape[0], : target.shape[1]]
    return result


@contextlib.contextmanager
def overlaid(size: tuple[int, int], overlays: Sequence[Overlay]) -> Iterator[None]:
    """Put the overlays in the current context's front buffer for the length of the block."""
    if not overlays:
        yield
        return
    with _plain_front_buffer():
        raw = GL.glReadPixels(0, 0, *size, GL.GL_RGBA, GL.GL_UNSIGNED_BYTE)
        beneath = np.frombuffer(raw, np.uint8).reshape(size[1], size[0], 4)
        GL.glDrawPixels(*size, GL.GL_RGBA, GL.GL_UNSIGNED_BYTE, paste(beneath[::-1], overlays)[::-1].tobytes())
        yield
        GL.glDrawPixels(*size, GL.GL_RGBA, GL.GL_UNSIGNED_BYTE, raw)


@contextlib.contextmanager
def _plain_front_buffer() -> Iterator[None]:
    """Make pixels travel to and from the front buffer unchanged, whatever state the program has set."""
    draw, read = (GL.glGetIntegerv(name) for name in (GL.GL_DRAW_FRAMEBUFFER_BINDING, GL.GL_READ_FRAMEBUFFER_BINDING))
    GL.glBindFramebuffer(GL.GL_FRAMEBUFFER, 0)
    GL.glPushAttrib(GL.GL_ALL_ATTRIB_BITS)
    GL.glPushClientAttrib(GL.GL_CLIENT_PIXEL_STORE_BIT)
    try:
        for stage in _FRAGMENT_STAGES:
            GL.glDisable(stage)
        for unit in range(GL.glGetIntegerv(GL.GL_MAX_TEXTURE_UNITS)):
            GL.glActiveTexture(GL.GL_TEXTURE0 + unit)
            for target in _TEXTURE_TARGETS:
                GL.glDisable(target)
        for way in ("PACK", "UNPACK"):
            for setting, value in (("ROW_LENGTH", 0), ("SKIP_ROWS", 0), ("SKIP_PIXELS", 0), ("ALIGNMENT", 1)):
                GL.glPixelStorei(getattr(GL, f"GL_{way}_{setting}"), value)
        for channel in ("RED", "GREEN", "BLUE", "ALPHA"):
            GL.glPixelTransferf(getattr(GL, f"GL_{channel}_SCALE"), 1)
            GL.glPixelTransferf(getattr(GL, f"GL_{channel}_BIAS"), 0)
        GL.glPixelTransferi(GL.GL_MAP_COLOR, 0)
        GL.glPixelZoom(1, 1)
        GL.glColorMask(True, True, True, True)
        GL.glDrawBuffer(GL.GL_FRONT)
        GL.glReadBuffer(GL.GL_FRONT)
        GL.glWindowPos2i(0, 0)
        yield
    finally:
        GL.glPopClientAttrib()
        GL.glPopAttrib()
        GL.glBindFramebuffer(GL.GL_DRAW_FRAMEBUFFER, draw)
        GL.glBindFramebuffer(GL.GL_READ_FRAMEBUFFER, read)
