"""Choosing, clearing and accumulating buffers (section 4.2), and waiting for the driver (section 5.5)."""

import numpy as np

from .. import _limits
from .._core import Core
from .._draws.target import COLOR_POINTS
from .._enums import GL
from .._errors import InvalidEnum, InvalidOperation, InvalidValue, bad_enum, check_enum, check_range, enum_name
from .._memory import Array
from .._pixels.conversion import as_floats
from .._state import groups, layout
from .._state.framebuffers import Framebuffer
from .fragments import unclamped_color
from .pixel_rectangles import draw_image
from .table import Action, command, enums
from .values import Input, clamped

_CLEARABLE = GL.COLOR_BUFFER_BIT | GL.DEPTH_BUFFER_BIT | GL.STENCIL_BUFFER_BIT | GL.ACCUM_BUFFER_BIT
_FRONT_BUFFERS = enums("NONE FRONT FRONT_LEFT LEFT FRONT_AND_BACK")
_DOUBLE_BUFFERS = _FRONT_BUFFERS | enums("BACK BACK_LEFT")
_ALL_BUFFERS = (
    _DOUBLE_BUFFERS | enums("{FRONT_,BACK_,}RIGHT AUX{0,1,2,3}") | {*range(COLOR_POINTS[0], COLOR_POINTS[0] + 32)}
)
_SEVERAL_BUFFERS = enums("FRONT BACK LEFT RIGHT FRONT_AND_BACK")
_ACCUM_OPERATIONS = enums("ACCUM LOAD RETURN MULT ADD")


def _check_buffer(framebuffer: Framebuffer, buffer: int) -> None:
    if buffer not in _ALL_BUFFERS:
        raise bad_enum("the buffer", buffer)
    own = _DOUBLE_BUFFERS if framebuffer.config.double_buffer else _FRONT_BUFFERS
    if buffer not in ((GL.NONE, *COLOR_POINTS) if framebuffer.name else own):
        raise InvalidOperation(f"the bound framebuffer has no buffer {enum_name(buffer)}")


def set_draw_buffers(gl: Core, framebuffer: Framebuffer, buffers: tuple[int, ...]) -> None:
    if buffers != framebuffer.draw_buffers:
        gl.state.mark(groups.FRAMEBUFFER)
        framebuffer.draw_buffers = buffers


@command(listed=True)
def draw_buffer(gl: Core, buf: int) -> None:
    _check_buffer(gl.state.draw_framebuffer, buf)
    set_draw_buffers(gl, gl.state.draw_framebuffer, (buf,))


@command(staged=True)
def draw_buffers(gl: Core, n: int, bufs: Input) -> Action:
    check_range("n", n, 0, _limits.DRAW_BUFFERS)
    return _draw_buffers, tuple(bufs.read(n).tolist())


def _draw_buffers(gl: Core, buffers: tuple[int, ...]) -> None:
    for buffer in buffers:
        if buffer in _SEVERAL_BUFFERS and buffers != (GL.BACK,):  # which drivers allow, as OpenGL 4.5 does
            raise InvalidEnum(f"each of bufs must name one buffer, and {enum_name(buffer)} may name several")
        _check_buffer(gl.state.draw_framebuffer, buffer)
        if buffer != GL.NONE and buffers.count(buffer) > 1:
            raise InvalidOperation(f"bufs names {enum_name(buffer)} more than once")
    set_draw_buffers(gl, gl.state.draw_framebuffer, buffers or (GL.NONE,))


@command(listed=True)
def read_buffer(gl: Core, src: int) -> None:
    _check_buffer(gl.state.read_framebuffer, src)
    gl.state.read_framebuffer.read_buffer = src


@command(listed=True)
def clear_color(gl: Core, red: float, green: float, blue: float, alpha: float) -> None:
    gl.update(gl.state.color, clear=unclamped_color(red, green, blue, alpha))


@command(listed=True)
def clear_index(gl: Core, c: float) -> None:
    gl.update(gl.state.color, clear_index=c)


@command(listed=True)
def clear_depth(gl: Core, depth: float) -> None:
    gl.update(gl.state.depth, clear=clamped(depth))


@command(listed=True)
def clear_stencil(gl: Core, s: int) -> None:
    gl.update(gl.state.stencil, clear=s)


@command(listed=True)
def clear_accum(gl: Core, red: float, green: float, blue: float, alpha: float) -> None:
    gl.update(gl.state.accum, clear=tuple(clamped(value) - clamped(-value) for value in (red, green, blue, alpha)))


def _accumulated(gl: Core) -> tuple[Array, int, int]:
    """The part of the accumulation buffer within the scissor box, and its corner. It exists from its first use."""
    state = gl.state
    if state.accumulated is None:
        state.accumulated = np.zeros((*state.window.size[::-1], 4), np.float32)
    x, y, width, height = state.scissor.box if state.scissor.test else (0, 0, *state.window.size)
    left, bottom = max(x, 0), max(y, 0)
    return state.accumulated[bottom : max(y + height, 0), left : max(x + width, 0)], left, bottom


@command(listed=True)
def clear(gl: Core, mask: int) -> None:
    if mask & ~_CLEARABLE:
        raise InvalidValue(f"mask has bits that name no buffer: {mask & ~_CLEARABLE:#x}")
    framebuffer = gl.target.complete(gl.state.draw_framebuffer)
    if gl.state.output.render_mode != GL.RENDER:
        return
    if mask & GL.ACCUM_BUFFER_BIT and not framebuffer.name:
        _accumulated(gl)[0][:] = gl.state.accum.clear
    gl.queue.clear(mask & ~GL.ACCUM_BUFFER_BIT)
    if not gl.recorder.merges:
        gl.submit()


@command(listed=True)
def accum(gl: Core, op: int, value: float) -> None:
    check_enum("op", op, _ACCUM_OPERATIONS)
    if gl.state.draw_framebuffer.name or gl.state.read_framebuffer.name:
        raise InvalidOperation("a framebuffer object has no accumulation buffer")
    if op in (GL.ACCUM, GL.LOAD):
        gl.target.check_readable(GL.RGBA)
    values, x, y = _accumulated(gl)
    if gl.state.output.render_mode != GL.RENDER or not values.size:
        return
    gl.submit()
    box = (x, y, values.shape[1], values.shape[0])
    with np.errstate(all="ignore"):
        if op == GL.RETURN:
            colors = np.rint(np.fmin(np.fmax(values * value, 0), 1) * 255).astype(np.uint8)
            draw_image(gl, layout.STORED_COLORS, colors, x, y)
        elif op == GL.MULT:
            values *= value
        elif op == GL.ADD:
            values += value
        else:
            colors = as_floats(gl.target.read(*box, GL.RGBA)[0][0]) * value
            values[:] = colors if op == GL.LOAD else values + colors


def _submit(gl: Core, wait: bool) -> None:
    with gl.device as driver:
        gl.submit()
        gl.painter.buffers.release_unused()
        (driver.Finish if wait else driver.Flush)()
    if gl.flush_watcher:
        gl.flush_watcher()


@command()
def flush(gl: Core) -> None:
    _submit(gl, wait=False)


@command()
def finish(gl: Core) -> None:
    _submit(gl, wait=True)
