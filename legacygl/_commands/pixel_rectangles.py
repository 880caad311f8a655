"""Drawing, reading and copying pixels, and bitmaps (sections 3.6.4, 3.7 and 4.3)."""

import math
from typing import Any

import numpy as np

from .._core import Core
from .._enums import GL
from .._errors import InvalidOperation, check_enum, check_not_negative
from .._memory import Array, address_in
from .._pixels import conversion, transfer
from .._pixels.formats import Pixels, check_format_and_type
from .._pixels.storage import Destination, unpack
from .._record.native import single
from .table import Action, command

# What a format or a type of copy moves: colours, depths, stencil values, or the last two.
_COPY_TYPES = {
    GL.COLOR: GL.RGBA,
    GL.DEPTH: GL.DEPTH_COMPONENT,
    GL.STENCIL: GL.STENCIL_INDEX,
    GL.DEPTH_STENCIL: GL.DEPTH_STENCIL,
}
# Drivers nudge a bitmap by this much, so that a position just short of a whole pixel counts as that pixel.
_NUDGE = 0.0001


def buffer_format(format: int) -> int:
    return format if format in _COPY_TYPES.values() else GL.RGBA


def _parts(format: int) -> tuple[int, ...]:
    return (GL.DEPTH_COMPONENT, GL.STENCIL_INDEX) if format == GL.DEPTH_STENCIL else (format,)


def incoming(gl: Core, pixels: Pixels) -> list[Array]:
    """A program's pixels after the transfer operations: one array for each buffer that they concern."""
    format = buffer_format(pixels.format)
    if format == GL.RGBA:
        return [transfer.incoming_colors(gl.state, pixels)]
    return [
        transfer.depths(gl.state, conversion.depths_of(pixels))
        if part == GL.DEPTH_COMPONENT
        else transfer.stencils(gl.state, conversion.indices_of(pixels))
        for part in _parts(format)
    ]


def outgoing(gl: Core, x: int, y: int, width: int, height: int, format: int) -> tuple[list[Array], int, int]:
    """The same from the read framebuffer, with the offset of the part that lies within it."""
    transfers = {GL.RGBA: transfer.colors, GL.DEPTH_COMPONENT: transfer.depths, GL.STENCIL_INDEX: transfer.stencils}
    gl.flush()
    arrays = []
    for part in _parts(format):
        pixels, right, up = gl.target.read(x, y, width, height, part)
        arrays.append(transfers[part](gl.state, pixels))
    return arrays, right, up


def _rasterizes(gl: Core, token: int) -> bool:
    """Whether fragments come of a pixel command. If feedback does instead, it is written here."""
    state, raster = gl.state, gl.state.raster
    if raster.valid and state.render_mode == GL.FEEDBACK:
        gl.flush()
        state.feedback.write_primitives([token], np.array([[raster.position + raster.color + raster.tex_coords[0]]]))
    return raster.valid and state.render_mode == GL.RENDER and math.isfinite(sum(raster.position))


def _draw(gl: Core, format: int, arrays: list[Array], right: int = 0, up: int = 0) -> None:
    renderer, (x, y), (x_zoom, y_zoom) = gl.renderer, gl.state.raster.position[:2], gl.state.pixel_mode.zoom
    height, width = arrays[0].shape[1:3]
    if not 0 < abs(width * height * x_zoom * y_zoom) < math.inf:
        return
    if max(width, height) > gl.device.max_side:  # no texture holds it, so it goes in halves
        axis, half = (2, width // 2) if width > height else (1, height // 2)
        halves = [np.split(array, [half], axis) for array in arrays]
        _draw(gl, format, [pair[0] for pair in halves], right, up)
        _draw(gl, format, [pair[1] for pair in halves], right + half * (axis == 2), up + half * (axis == 1))
        return
    gl.flush()
    renderer.update_key()
    box = (x + right * x_zoom, y + up * y_zoom, width * x_zoom, height * y_zoom)
    for part, array in zip(_parts(format), arrays, strict=True):
        if part == GL.STENCIL_INDEX:
            renderer.rectangles.store("stencil", array[0].astype(np.uint8), box)
        elif format == GL.DEPTH_STENCIL:
            renderer.rectangles.store("depth", array[0], box)
        else:
            content = "color" if part == GL.RGBA else "depth"
            renderer.rectangles.draw_fragments(renderer.key, renderer.bindings, content, array[0], box)


@command(staged=True)
def draw_pixels(gl: Core, width: int, height: int, format: int, type: int, pixels: Any) -> Action:
    check_not_negative(width=width, height=height)
    image = unpack(gl.state.unpack, (width, height), format, type, pixels, "pixels", gl.compiling)

    def draw() -> None:
        gl.target.check_has(gl.state.draw_framebuffer, format)
        if _rasterizes(gl, GL.DRAW_PIXEL_TOKEN):
            _draw(gl, buffer_format(format), incoming(gl, image))

    return draw


@command(listed=True)
def copy_pixels(gl: Core, x: int, y: int, width: int, height: int, type: int) -> None:
    check_not_negative(width=width, height=height)
    check_enum("type", type, _COPY_TYPES)
    format = _COPY_TYPES[type]
    gl.target.check_has(gl.state.draw_framebuffer, format)
    gl.target.check_readable(format)
    if _rasterizes(gl, GL.COPY_PIXEL_TOKEN):
        _draw(gl, format, *outgoing(gl, x, y, width, height, format))


@command()
def read_pixels(gl: Core, x: int, y: int, width: int, height: int, format: int, type: int, pixels: Any) -> None:
    check_not_negative(width=width, height=height)
    check_format_and_type(format, type)
    if format == GL.COLOR_INDEX:
        raise InvalidOperation("the framebuffer holds colors, not color indices")
    gl.target.check_readable(buffer_format(format))
    destination = Destination(gl.state.pack, (width, height), format, type, pixels, "pixels")
    arrays, right, up = outgoing(gl, x, y, width, height, buffer_format(format))
    if arrays[0].size:
        destination.write(conversion.to_format(arrays, format, type, sums_luminance=True), right, up)


@command(staged=True)
def bitmap(
    gl: Core, width: int, height: int, xorig: float, yorig: float, xmove: float, ymove: float, bitmap: Any
) -> Action:
    check_not_negative(width=width, height=height)
    pixels: Array = np.zeros((0, 2), np.int32)
    if width and height and address_in(bitmap) != 0:
        bits = unpack(gl.state.unpack, (width, height), GL.COLOR_INDEX, GL.BITMAP, bitmap, "bitmap", copy=False)
        pixels = np.array(bits.array[0, :, :, 0].nonzero()[::-1], np.int32).T

    def draw() -> None:
        renderer, raster = gl.renderer, gl.state.raster
        gl.target.complete(gl.state.draw_framebuffer)
        x, y, z, w = raster.position
        if _rasterizes(gl, GL.BITMAP_TOKEN) and len(pixels) and math.isfinite(xorig + yorig):
            renderer.add_bitmap(pixels, math.floor(x + _NUDGE - xorig), math.floor(y + _NUDGE - yorig))
        if raster.valid:
            raster.position = (single(x + xmove), single(y + ymove), z, w)

    return draw
