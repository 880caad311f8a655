"""OpenGL.osmesa: the picture is copied into the program's memory at each glFlush and glFinish."""

import ctypes
from typing import Any

import numpy as np

from legacygl import GL, _limits
from legacygl._constant import Constant
from legacygl._dropin.pointers import attribute_pairs
from legacygl._dropin.pyopengl.handles import NO_CORE_PROFILE, Handle, Table, note_version
from legacygl._errors import ContextError
from legacygl._memory import DTYPES, Array, Pointer, writable_memory
from legacygl._missing import MissingFunction
from legacygl._windowing.canvas import Buffers, Canvas, current_canvas, release_current
from legacygl._windowing.session import current_session

_RUNS = {
    1: "BGRA ARGB - BGR RGB_565",
    0x10: "ROW_LENGTH Y_UP",
    0x20: "WIDTH HEIGHT FORMAT TYPE MAX_WIDTH MAX_HEIGHT",
    0x30: "DEPTH_BITS STENCIL_BITS ACCUM_BITS PROFILE CORE_PROFILE COMPAT_PROFILE "
    "CONTEXT_MAJOR_VERSION CONTEXT_MINOR_VERSION",
    GL.GL_COLOR_INDEX: "COLOR_INDEX",
    GL.GL_RGB: "RGB RGBA",
}
_VALUES = {name: first + step for first, run in _RUNS.items() for step, name in enumerate(run.split()) if name != "-"}
_CHANNELS = {_VALUES[name]: ["RGBA".index(each) for each in name] for name in ("RGBA", "BGRA", "ARGB", "RGB", "BGR")}
_CHANNELS[_VALUES["RGB_565"]] = [0, 1, 2]
_TYPES = (GL.GL_UNSIGNED_BYTE, GL.GL_UNSIGNED_SHORT, GL.GL_FLOAT)


class OSMesaContext(Handle):
    """Null if it could not be made."""


class _Context(Canvas):
    def __init__(self, format: int, depth: int, stencil: int, share: Canvas | None) -> None:
        super().__init__(None, Buffers(depth > 0, stencil > 0, len(_CHANNELS[format]) == 4, 0, False), share=share)
        self.settings = {_VALUES["FORMAT"]: format, _VALUES["TYPE"]: 0, _VALUES["ROW_LENGTH"]: 0, _VALUES["Y_UP"]: 1}
        self.memory: Any = None
        self.depths: Array | None = None  # kept, because the program has its address

    def rows(self) -> Array:
        """The program's memory, with the top row first."""
        (width, height), format = self.context.size, self.settings[_VALUES["FORMAT"]]
        is_packed = format == _VALUES["RGB_565"]
        dtype = np.dtype(np.uint16) if is_packed else DTYPES[self.settings[_VALUES["TYPE"]]]
        shape = height, max(self.settings[_VALUES["ROW_LENGTH"]], width), 1 if is_packed else len(_CHANNELS[format])
        memory = writable_memory(self.memory, int(np.prod(shape)) * dtype.itemsize, "OSMesaMakeCurrent: buffer")
        return memory.view(dtype).reshape(shape)[:: -1 if self.settings[_VALUES["Y_UP"]] else 1, :width]

    def write(self) -> None:
        rows, format = self.rows(), self.settings[_VALUES["FORMAT"]]
        pixels: Array = self.context.screenshot()
        if format != _VALUES["RGBA"]:
            pixels = pixels[..., _CHANNELS[format]]
        if format == _VALUES["RGB_565"]:
            rows[..., 0] = np.rint(pixels * np.array([31, 63, 31]) / 255) @ [1 << 11, 1 << 5, 1]
        elif rows.dtype == np.uint8:
            rows[:] = pixels
        else:
            rows[:] = pixels / 255 if rows.dtype.kind == "f" else pixels.astype(np.uint16) * 257

    def show_flushed(self) -> None:
        self.write()
        self.count_frame()


_contexts: Table[_Context] = Table()


def _current() -> _Context | None:
    canvas = current_canvas()
    return canvas if isinstance(canvas, _Context) else None


def OSMesaCreateContext(format: int, sharelist: Any) -> OSMesaContext:
    return OSMesaCreateContextExt(format, 24, 8, 0, sharelist)


def OSMesaCreateContextExt(
    format: int, depthBits: int, stencilBits: int, accumBits: int, sharelist: Any
) -> OSMesaContext:
    if format not in _CHANNELS:
        current_session().warn(f"legacygl's OSMesa has no format {format}, so no context is made")
        return OSMesaContext()
    return OSMesaContext(_contexts.add(_Context(format, depthBits, stencilBits, _contexts.get(sharelist))))


def OSMesaCreateContextAttribs(attribList: Any, sharelist: Any) -> Any:
    pairs = attribute_pairs(attribList, 0)

    def wanted(name: str, default: int = 0) -> int:
        return pairs.get(_VALUES[name], default)

    if wanted("PROFILE") == _VALUES["CORE_PROFILE"]:
        raise ContextError(NO_CORE_PROFILE)
    note_version(wanted("CONTEXT_MAJOR_VERSION"), wanted("CONTEXT_MINOR_VERSION"))
    format = wanted("FORMAT", _VALUES["RGBA"])
    return OSMesaCreateContextExt(format, wanted("DEPTH_BITS"), wanted("STENCIL_BITS"), 0, sharelist)


def OSMesaDestroyContext(ctx: Any) -> None:
    if context := _contexts.pop(ctx):
        context.close()


def abandon(ctx: Any) -> None:
    if context := _contexts.pop(ctx):
        context.abandon()


def OSMesaMakeCurrent(ctx: Any, buffer: Any, type: int, width: int, height: int) -> int:
    context = _contexts.get(ctx)
    if not ctx and buffer is None:
        release_current()
        return 1
    if context is None or buffer is None or not 1 <= min(width, height) <= max(width, height) <= _limits.SIDE:
        return 0
    is_packed = context.settings[_VALUES["FORMAT"]] == _VALUES["RGB_565"]
    if type not in ((GL.GL_UNSIGNED_SHORT_5_6_5,) if is_packed else _TYPES):
        return 0
    release_current()
    context.make_current()
    context.resize((width, height))
    context.memory, context.settings[_VALUES["TYPE"]] = Pointer(buffer) if isinstance(buffer, int) else buffer, type
    context.rows()  # a buffer that is too small is refused now
    return 1


def OSMesaGetCurrentContext() -> OSMesaContext:
    return OSMesaContext(_contexts.handle_of(_current()))


def OSMesaPixelStore(pname: int, value: int) -> None:
    if pname not in (_VALUES["ROW_LENGTH"], _VALUES["Y_UP"]):
        raise ValueError(f"OSMesaPixelStore: pname must be OSMESA_ROW_LENGTH or OSMESA_Y_UP, not {pname}")
    if context := _current():
        context.settings[pname] = int(value)


def OSMesaGetIntegerv(pname: int) -> int:
    answers = dict.fromkeys((_VALUES["MAX_WIDTH"], _VALUES["MAX_HEIGHT"]), _limits.SIDE)
    if context := _current():
        answers |= {**context.settings, **dict(enumerate(context.context.size, _VALUES["WIDTH"]))}
    return answers.get(pname, 0)


def OSMesaGetColorBuffer(c: Any) -> tuple[int, int, int, Any]:
    context = _contexts.get(c)
    if context is None or context.memory is None:
        return 0, 0, 0, None
    context.write()
    start = writable_memory(context.memory, 1, "buffer").ctypes.data
    return *context.context.size, context.settings[_VALUES["FORMAT"]], ctypes.c_void_p(start)


def OSMesaGetDepthBuffer(c: Any) -> tuple[int, int, int, Any]:
    """Four bytes for each pixel, of which the low 24 bits are its depth."""
    context = _contexts.get(c)
    if context is None or not context.buffers.depth:
        return 0, 0, 0, None
    depths = context.context._depths()
    context.depths = np.rint(depths.astype(np.float64) * 0xFFFFFF).astype(np.uint32)
    return *context.context.size, 4, context.depths.ctypes.data_as(ctypes.POINTER(ctypes.c_int))


CONTENTS: dict[str, object] = {
    **{f"OSMESA_{name}": Constant(f"OSMESA_{name}", value) for name, value in _VALUES.items()},
    **{name: value for name, value in list(globals().items()) if name.startswith("OSMesa")},
    **{name: MissingFunction(name, "its OSMesa has none") for name in ("OSMesaColorClamp", "OSMesaPostprocess")},
}
