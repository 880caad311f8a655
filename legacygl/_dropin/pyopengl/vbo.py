"""OpenGL.arrays.vbo: an array that is kept in a buffer object."""

import ctypes
import weakref
from collections import deque
from typing import Any

import numpy as np
from numpy.typing import NDArray

from legacygl import GL
from legacygl._context import Context, current_context
from legacygl._dropin.pyopengl.arrays import ArrayDatatype
from legacygl._dropin.pyopengl.strings import as_str

__all__ = ["VBO", "VBOOffset", "get_implementation", "mapVBO"]

# Garbage collection can strike inside a block or in another thread, so deletion waits for the next new buffer.
_abandoned: deque[tuple["weakref.ref[Context]", list[int]]] = deque()


def get_implementation(*_: object) -> Any:
    return GL


def _delete_abandoned() -> None:
    for _ in range(len(_abandoned)):
        owner, buffers = entry = _abandoned.popleft()
        context = owner()
        if context is None or context.closed or not buffers:
            continue
        if context is current_context():
            GL.glDeleteBuffers(len(buffers), buffers)
        else:
            _abandoned.append(entry)


def _enum(value: int | str | bytes) -> int:
    return int(getattr(GL, as_str(value).removesuffix("_ARB"))) if isinstance(value, str | bytes) else value


def _raw_bytes(data: Any) -> NDArray[np.uint8]:
    array = np.frombuffer(data, np.uint8) if isinstance(data, bytes) else np.ascontiguousarray(data)
    return array.reshape(-1).view(np.uint8)


class _Offset(ctypes.c_void_p):
    """To the pointer functions, a buffer is an offset into whatever is bound."""

    __hash__ = object.__hash__

    def __bool__(self) -> bool:
        return True


class VBO(_Offset):
    implementation = GL

    def __init__(
        self, data: Any, usage: int | str = "GL_DYNAMIC_DRAW", target: int | str = "GL_ARRAY_BUFFER", size: Any = None
    ) -> None:
        super().__init__()
        self.usage, self.target = _enum(usage), _enum(target)
        self.buffers: list[int] = []
        self.size = 0
        self.set_array(data, size)

    def set_array(self, data: Any, size: int | None = None) -> None:
        self.data = data
        self.copied = False
        self._changed_rows: list[range] = []
        if size is not None or data is not None:
            self.size = ArrayDatatype.arrayByteCount(data) if size is None else size

    def __len__(self) -> int:
        return len(self.data)

    def __getitem__(self, index: Any) -> Any:
        return self.data[index]

    def __setitem__(self, index: int | slice, values: Any) -> None:
        self.data[index] = values
        rows = range(len(self.data))[index]
        self._changed_rows.append(rows if isinstance(rows, range) else range(rows, rows + 1))

    def __getattr__(self, name: str) -> Any:
        if name == "data" or name.startswith("__"):
            raise AttributeError(name)
        return ArrayDatatype.dimensions(self.data) if name == "shape" else getattr(self.data, name)

    def __int__(self) -> int:
        return (self.buffers or self.create_buffers())[0]

    def __add__(self, offset: "int | VBOOffset") -> "VBOOffset":
        return VBOOffset(self, 0) + offset

    def __repr__(self) -> str:
        return f"<VBO of {self.size} bytes>"

    def create_buffers(self) -> list[int]:
        _delete_abandoned()
        self.buffers = [int(GL.glGenBuffers(1))]
        if context := current_context():
            weakref.finalize(self, _abandoned.append, (weakref.ref(context), self.buffers))
        return self.buffers

    def copy_data(self) -> None:
        if not self.copied:
            GL.glBufferData(self.target, self.size, None if self.data is None else _raw_bytes(self.data), self.usage)
        else:
            for rows in filter(None, self._changed_rows):
                first, last = sorted((rows[0], rows[-1]))
                changed = _raw_bytes(np.asarray(self.data)[first : last + 1])
                row_size = changed.size // (last + 1 - first)
                GL.glBufferSubData(self.target, first * row_size, changed.size, changed)
        self.copied = True
        self._changed_rows.clear()

    def bind(self) -> None:
        GL.glBindBuffer(self.target, int(self))
        self.copy_data()

    def unbind(self) -> None:
        GL.glBindBuffer(self.target, 0)

    def delete(self) -> None:
        if self.buffers and current_context():
            GL.glDeleteBuffers(1, [self.buffers.pop()])
            self.copied = False

    def __enter__(self) -> "VBO":
        self.bind()
        return self

    def __exit__(self, *exception: object) -> None:
        self.unbind()


class VBOOffset(_Offset):
    def __init__(self, vbo: VBO, offset: int) -> None:
        super().__init__(offset)
        self.vbo = vbo
        self.offset = offset

    def __getattr__(self, name: str) -> Any:
        if name == "vbo":
            raise AttributeError(name)
        return getattr(self.vbo, name)

    def __add__(self, offset: "int | VBOOffset") -> "VBOOffset":
        return VBOOffset(self.vbo, self.offset + int(getattr(offset, "offset", offset)))


def mapVBO(vbo: VBO, access: int = GL.GL_READ_WRITE) -> NDArray[np.uint8]:
    """Map the bound buffer as an array of bytes. It is unmapped when the array is dropped."""
    address = ctypes.cast(GL.glMapBuffer(vbo.target, access), ctypes.c_void_p).value
    memory = (ctypes.c_ubyte * vbo.size).from_address(address or 0)
    weakref.finalize(memory, GL.glUnmapBuffer, vbo.target).atexit = False
    return np.ctypeslib.as_array(memory)
