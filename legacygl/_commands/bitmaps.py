# cython: annotation_typing=True, binding=True
"""Bitmaps (section 3.7)."""

import functools
from typing import Any

from .._core import Core
from .._enums import GL
from .._errors import check_not_negative
from .._memory import address_in
from .._pixels.storage import unpack_bits
from .pixel_rectangles import rasterizes
from .table import Action, command

_RENDER, _COMPLETE = GL.RENDER, GL.FRAMEBUFFER_COMPLETE
_GLYPH_BYTES = 512
_unpack_glyph = functools.lru_cache(maxsize=1024)(unpack_bits)  # bytes cannot change


@command(staged=True)
def bitmap(
    gl: Core, width: int, height: int, xorig: float, yorig: float, xmove: float, ymove: float, bitmap: Any
) -> Action:
    if width < 0 or height < 0:
        check_not_negative(width=width, height=height)
    rows, stride = None, 0
    if width and height:
        store = gl.state.unpack
        if type(bitmap) is bytes and len(bitmap) <= _GLYPH_BYTES:  # with a pixel buffer this fails, and is not kept
            rows, stride = _unpack_glyph(store, width, height, bitmap, "bitmap", False)
        elif address_in(bitmap) != 0 or store.buffer is not None:
            rows, stride = unpack_bits(store, width, height, bitmap, "bitmap", gl.compiling)
    return draw_bitmap, rows, stride, width, height, xorig, yorig, xmove, ymove


def draw_bitmap(
    gl: Core, rows: Any, stride: int, width: int, height: int, xorig: float, yorig: float, xmove: float, ymove: float
) -> None:
    if gl.state.draw_framebuffer.status != _COMPLETE:
        gl.target.complete(gl.state.draw_framebuffer)
    if gl.raster.valid:
        if (gl.state.output.render_mode == _RENDER or rasterizes(gl, GL.BITMAP_TOKEN)) and rows is not None:
            gl.rectangles.bitmap(rows, stride, width, height, xorig, yorig)
        gl.raster.move(xmove, ymove)
