"""Bitmaps, pixel rectangles and what buffers held before the frame, as textures on a square."""

from collections.abc import Iterator

import numpy as np

from .._enums import GL
from .._glsl.keys import Sampled
from .._memory import Array
from .._state import layout
from .._state.groups import StencilFace
from .chains import Chain, Factor, product
from .frames import DEPTH, SHARP, STENCIL, Binding, Clear, Event, Inputs, Leftover, Picture, Piece, Rectangle
from .freezing import initial_state

_NUDGE = 1 / 512  # a pixel's centre that lies between two texels belongs to the later one


def _joined(rectangle: Rectangle) -> Piece | None:
    """Its bitmaps as one, cut to what can be seen with a margin."""
    corners = np.array([(*each.at, *np.add(each.at, each.pixels.shape[1::-1])) for each in rectangle.pieces], int)
    size = np.array(rectangle.surface.size)
    low, high = np.maximum(corners[:, :2].min(axis=0), -size), np.minimum(corners[:, 2:].max(axis=0), 2 * size)
    if (high <= low).any():
        return None
    whole = np.zeros((*(high - low)[::-1], 1), np.uint8)
    for corner, piece in zip(corners, rectangle.pieces, strict=True):
        start, stop = np.maximum(corner[:2], low), np.minimum(corner[2:], high)
        if (start < stop).all():
            into, source = (tuple(map(slice, (start - at)[::-1], (stop - at)[::-1])) for at in (low, corner[:2]))
            whole[into] |= piece.pixels[source] * np.uint8(255)
    return Piece((low[0], low[1]), whole) if whole.any() else None


def placed_image(rectangle: Rectangle) -> tuple[Binding, Chain] | None:
    """Its pixels, and what takes the unit square to them in window coordinates. None if it draws nothing."""
    piece = _joined(rectangle) if rectangle.inputs.kind == layout.BITMAP else rectangle.pieces[0]
    if piece is None:
        return None
    (height, width, components), pixels = piece.pixels.shape, piece.pixels
    pixels = pixels if pixels.dtype == np.float32 else pixels.astype(np.uint8)
    if components == 1:
        pixels = np.dstack([pixels] * 3 + [np.full_like(pixels, 1 if pixels.dtype == np.float32 else 255)])
    storage, level = GL.RGBA32F_ARB if pixels.dtype == np.float32 else GL.RGBA8, (GL.TEXTURE_2D, 0)
    picture = Picture(GL.TEXTURE_2D, GL.RGBA, storage, {level: (width, height, 1)}, {level: pixels[np.newaxis]})
    picture = rectangle.copied or picture
    x, y = (
        at if at % 1 == 0 and zoom % 1 == 0 else at - _NUDGE for at, zoom in zip(piece.at, rectangle.zoom, strict=True)
    )
    chain: Chain = (Factor("translate", (x, y, rectangle.depth)),)
    if rectangle.anchor:
        anchor = (Factor("pixel_at", rectangle.anchor),)
        left, bottom, depth = product(anchor)[:3, 3]
        if abs(depth - rectangle.depth) < 1e-6 and np.isfinite(left + bottom):
            chain = anchor + (Factor("translate", (x - left, y - bottom, 0)),) * ((x, y) != (left, bottom))
    return Binding(picture, SHARP), (
        *chain,
        Factor("scale", (width * rectangle.zoom[0], height * rectangle.zoom[1], 1)),
    )


def _commonest(leftover: Leftover) -> Array:
    values = []
    for channel in range(leftover.pixels.shape[-1]):
        needed = leftover.pixels[..., channel][leftover.needed[..., channel]]
        each, counts = np.unique(needed if needed.size else leftover.pixels[0, 0, channel], return_counts=True)
        values.append(each[counts.argmax()])
    return np.array(values)


def _stored(leftover: Leftover, kind: int, bit: int = 0) -> Rectangle:
    surface, raster = leftover.surface, np.array(layout.initial_vertex(), np.float32)
    state = initial_state(surface.size, surface.config)
    state.stencil.faces = (StencilFace(GL.ALWAYS, bit, 0xFF, GL.REPLACE, GL.REPLACE, GL.REPLACE, bit or 0xFF),) * 3
    raster[layout.COLOR] = bit / 255 if kind == layout.STORED_STENCILS else 1
    buffers = (0, 1) if surface.is_window else (max(leftover.buffer, 0),)
    inputs = Inputs(kind, state, Sampled([], ()), buffers, (), ())
    return Rectangle(leftover.site, surface, inputs, raster, 0.0, (1.0, 1.0), [Piece((0, 0), leftover.pixels)])


def restoring(leftover: Leftover, exactly: bool) -> Iterator[Event]:
    """Events that put back what a buffer held, or else its commonest value."""
    buffer, pixels = leftover.buffer, leftover.pixels
    if not leftover.needed.any():
        return
    if leftover.is_plain or not exactly:
        value = _commonest(leftover) / (255 if buffer >= 0 and pixels.dtype == np.uint8 else 1)
        buffers = (0, 1) if leftover.surface.is_window and buffer == 0 else (buffer,)
        given = tuple(value) if buffer >= 0 else value[0] if buffer == DEPTH else int(value[0])
        yield Clear(leftover.site, leftover.surface, dict.fromkeys(buffers, given))
    elif buffer == STENCIL:
        bits = [1 << k for k in range(8) if (pixels >> k & 1).any()]
        yield from (_stored(leftover, layout.STORED_STENCILS, bit) for bit in (0, *bits))
    else:
        yield _stored(leftover, layout.STORED_DEPTHS if buffer == DEPTH else layout.STORED_COLORS)
