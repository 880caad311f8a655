"""Drawing, reading and copying pixels (sections 3.6.4 and 4.3)."""

from typing import Any

import numpy as np

from .._core import Core
from .._enums import GL
from .._errors import InvalidOperation, check_enum, check_not_negative
from .._memory import Array, as_memory
from .._pixels import conversion, transfer
from .._pixels.formats import FLOAT_TYPES, Pixels, check_format_and_type
from .._pixels.storage import unpack
from .._state import layout
from .._state.groups import StencilFace
from .pixel_buffers import destination_of
from .table import Action, command

# What a format or a type of copy moves: colours, depths, stencil values, or the last two.
_USUAL_FORMATS = (GL.RGBA, GL.RGB, GL.BGRA, GL.BGR)  # which the driver writes straight into the program's memory
_COPY_TYPES = {
    GL.COLOR: GL.RGBA,
    GL.DEPTH: GL.DEPTH_COMPONENT,
    GL.STENCIL: GL.STENCIL_INDEX,
    GL.DEPTH_STENCIL: GL.DEPTH_STENCIL,
}
_PIXEL_TYPES = {
    **dict.fromkeys((layout.COLORS, layout.STORED_COLORS), "u1"),
    **dict.fromkeys((layout.FLOAT_COLORS, layout.DEPTHS, layout.STORED_DEPTHS), "f4"),
    layout.STORED_STENCILS: "u4",
}
_BUFFER_FORMATS = frozenset(_COPY_TYPES.values())


def buffer_format(format: int) -> int:
    return format if format in _BUFFER_FORMATS else GL.RGBA


def _parts(format: int) -> tuple[int, ...]:
    return (GL.DEPTH_COMPONENT, GL.STENCIL_INDEX) if format == GL.DEPTH_STENCIL else (format,)


def incoming(gl: Core, pixels: Pixels, clamps: bool) -> list[Array]:
    """A program's pixels after the transfer operations: one array for each buffer that they concern."""
    format = buffer_format(pixels.format)
    if format == GL.RGBA:
        return [transfer.incoming_colors(gl.state, pixels, clamps)]
    return [
        transfer.depths(gl.state, conversion.depths_of(pixels))
        if part == GL.DEPTH_COMPONENT
        else transfer.stencils(gl.state, conversion.indices_of(pixels))
        for part in _parts(format)
    ]


def outgoing(
    gl: Core, x: int, y: int, width: int, height: int, format: int, clamps: bool
) -> tuple[list[Array], int, int]:
    """The same from the read framebuffer, with the offset of the part that lies within it."""
    gl.submit()
    arrays = []
    for part in _parts(format):
        pixels, right, up = gl.target.read(x, y, width, height, part)
        if part == GL.RGBA:
            arrays.append(transfer.colors(gl.state, pixels, clamps))
        else:
            arrays.append((transfer.depths if part == GL.DEPTH_COMPONENT else transfer.stencils)(gl.state, pixels))
    return arrays, right, up


def rasterizes(gl: Core, token: int) -> bool:
    """Whether fragments come of a pixel command. If feedback does instead, it is written here."""
    mode, raster = gl.state.output.render_mode, gl.raster
    if raster.valid and mode == GL.FEEDBACK:
        vertex = raster.array.tolist()
        gl.queue.note(gl.state.feedback.write, (token,))
        gl.queue.note(gl.state.feedback.write_vertex, [*raster.position, *vertex[4:8], *vertex[12:16]])
    return raster.valid and mode == GL.RENDER


def draw_image(gl: Core, kind: int, image: Array, x: float, y: float, zoom: tuple[float, ...] = (1.0, 1.0)) -> None:
    """The image has the shape (height, width, components)."""
    if image.size:
        rows, (height, width, _) = np.ascontiguousarray(image, _PIXEL_TYPES[kind]), image.shape
        gl.rectangles.image(kind, as_memory(rows, None, "pixels"), rows.nbytes // height, width, height, x, y, *zoom)


def _store_stencils(gl: Core, image: Array, x: float, y: float, zoom: tuple[float, ...]) -> None:
    """A shader cannot write them. So one pass clears the bits, and each bit has a pass that sets it where it is 1."""
    stencil, color = gl.state.stencil, gl.raster.array[layout.COLOR : layout.COLOR + 1]
    saved, red, mask = stencil.faces, color[0], stencil.faces[0].write_mask & 0xFF
    try:
        for bit in [0, *(1 << k for k in range(8) if mask >> k & 1)]:
            face = StencilFace(GL.ALWAYS, bit, 0xFF, GL.REPLACE, GL.REPLACE, GL.REPLACE, bit or mask)
            gl.update(stencil, faces=(face,) * 3)
            color[0] = bit / 255
            draw_image(gl, layout.STORED_STENCILS, image, x, y, zoom)
    finally:
        gl.update(stencil, faces=saved)
        color[0] = red


def _draw(gl: Core, format: int, arrays: list[Array], right: int = 0, up: int = 0) -> None:
    zoom = gl.state.pixel_mode.zoom
    x, y = gl.raster.x + right * zoom[0], gl.raster.y + up * zoom[1]
    image = arrays[0][0]
    if format == GL.RGBA:
        draw_image(gl, layout.COLORS if image.itemsize == 1 else layout.FLOAT_COLORS, image, x, y, zoom)
        return
    if format != GL.STENCIL_INDEX:
        draw_image(gl, layout.DEPTHS if format == GL.DEPTH_COMPONENT else layout.STORED_DEPTHS, image, x, y, zoom)
    if format != GL.DEPTH_COMPONENT:
        _store_stencils(gl, arrays[-1][0].astype(np.uint8), x, y, zoom)


def _clamps(gl: Core) -> bool:
    return not gl.state.draw_framebuffer.config.float_color


@command(staged=True)
def draw_pixels(gl: Core, width: int, height: int, format: int, type: int, pixels: Any) -> Action:
    return _draw_pixels, unpack(gl.state.unpack, (width, height), format, type, pixels, "pixels", gl.compiling)


def _draw_pixels(gl: Core, image: Pixels) -> None:
    gl.target.check_has(gl.state.draw_framebuffer, image.format)
    if rasterizes(gl, GL.DRAW_PIXEL_TOKEN):
        _draw(gl, buffer_format(image.format), incoming(gl, image, _clamps(gl)))


@command(listed=True)
def copy_pixels(gl: Core, x: int, y: int, width: int, height: int, type: int) -> None:
    check_not_negative(width=width, height=height)
    check_enum("type", type, _COPY_TYPES)
    format = _COPY_TYPES[type]
    gl.target.check_has(gl.state.draw_framebuffer, format)
    gl.target.check_readable(format)
    if rasterizes(gl, GL.COPY_PIXEL_TOKEN):
        _draw(gl, format, *outgoing(gl, x, y, width, height, format, _clamps(gl)))


@command()
def read_pixels(gl: Core, x: int, y: int, width: int, height: int, format: int, type: int, pixels: Any) -> None:
    check_not_negative(width=width, height=height)
    check_format_and_type(format, type)
    if format == GL.COLOR_INDEX:
        raise InvalidOperation("the framebuffer holds colors, not color indices")
    gl.target.check_readable(buffer_format(format))
    destination = destination_of(gl, (width, height), format, type, pixels, "pixels")
    rows = destination.array[0]
    is_usual = type == GL.UNSIGNED_BYTE and format in _USUAL_FORMATS and rows.size and rows.flags.c_contiguous
    if is_usual and gl.target.holds_bytes(x, y, width, height) and not transfer.changes_colors(gl.state):
        gl.submit()
        gl.target.read_into(x, y, format, rows)
        return
    clamps = not (gl.state.read_framebuffer.config.float_color and type in FLOAT_TYPES)
    arrays, right, up = outgoing(gl, x, y, width, height, buffer_format(format), clamps)
    if arrays[0].size:
        if format in (GL.LUMINANCE, GL.LUMINANCE_ALPHA):
            arrays = [conversion.with_luminance(arrays[0], clamps)]
        destination.write(conversion.to_format(arrays, format, type), right, up)
