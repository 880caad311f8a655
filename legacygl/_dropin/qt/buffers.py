"""The twins of QOpenGLBuffer and QOpenGLVertexArrayObject."""

from typing import Any

from legacygl import GL
from legacygl._dropin.qt.binding import Binding
from legacygl._dropin.qt.twin import Twin, as_pointer, number
from legacygl._memory import as_memory, writable_memory


def _bytes(data: Any, count: int) -> Any:
    return None if data is None else as_memory(as_pointer(data), None, "data")[:count]


class Buffer(Twin):
    def __init__(self, qt: Binding, kind: Any, type: Any = GL.GL_ARRAY_BUFFER) -> None:
        super().__init__(qt, kind)
        self._target, self._usage = number(type), int(GL.GL_STATIC_DRAW)

    def create(self) -> bool:
        self._name = self._name or int(GL.glGenBuffers(1))
        return True

    def destroy(self) -> None:
        GL.glDeleteBuffers(1, [self._name])
        self._name = 0

    def bufferId(self) -> int:
        return self._name

    def type(self) -> Any:
        return self._kind.Type(self._target)

    def usagePattern(self) -> Any:
        return self._kind.UsagePattern(self._usage)

    def setUsagePattern(self, value: Any) -> None:
        self._usage = number(value)

    def bind(self) -> bool:
        if self._name:
            GL.glBindBuffer(self._target, self._name)
        return self.isCreated()

    def release(self: Any) -> None:
        """It is also a static method, which is given the type."""
        GL.glBindBuffer(self._target if isinstance(self, Buffer) else number(self), 0)

    def allocate(self, *args: Any) -> None:
        """A count of bytes, after the data if there are any."""
        GL.glBufferData(self._target, args[-1], _bytes(args[0], args[-1]) if args[1:] else None, self._usage)

    def write(self, offset: int, data: Any, count: int) -> None:
        GL.glBufferSubData(self._target, offset, count, _bytes(data, count))

    def read(self, offset: int, data: Any, count: int) -> bool:
        GL.glGetBufferSubData(self._target, offset, count, writable_memory(as_pointer(data), count, "data"))
        return True

    def size(self) -> int:
        return int(GL.glGetBufferParameteriv(self._target, GL.GL_BUFFER_SIZE)) if self._name else -1


class VertexArray(Twin):
    def create(self) -> bool:
        self._name = self._name or int(GL.glGenVertexArrays(1))
        return True

    def destroy(self) -> None:
        GL.glDeleteVertexArrays(1, [self._name])
        self._name = 0

    def objectId(self) -> int:
        return self._name

    def bind(self) -> None:
        GL.glBindVertexArray(self._name)

    def release(self) -> None:
        GL.glBindVertexArray(0)


class Binder:
    """QOpenGLVertexArrayObject.Binder, for Qt's contexts too."""

    def __init__(self, v: Any) -> None:
        self._array = v
        if v.isCreated() or v.create():
            v.bind()

    def release(self) -> None:
        self._array.release()

    def rebind(self) -> None:
        self._array.bind()

    def __enter__(self) -> "Binder":
        return self

    def __exit__(self, *exception: object) -> None:
        self.release()
