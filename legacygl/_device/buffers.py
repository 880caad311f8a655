"""The driver's buffers."""

import weakref

from .._enums import GL
from .._native import calls, native
from .._native.words import Words
from .device import Device
from .settings import DriverState

_ARRAY_BUFFER, _STREAM_DRAW = GL.ARRAY_BUFFER, GL.STREAM_DRAW
_KEPT_BYTES = 32 << 20


class Buffers:
    """Makes buffers, each of which lasts as long as its owner, and moves their bytes."""

    def __init__(self, device: Device) -> None:
        self.device: DriverState = device
        self.maker, self.in_software = device.moderngl, device.in_software
        self.allocator = device.driver.address("BufferData")
        self.writer, self.reader = device.driver.address("BufferSubData"), device.driver.address("GetBufferSubData")
        self.made: dict[int, object] = {}
        self.unused: list[int] = []  # any thread's garbage collection may add to these

    def make(self, owner: object) -> int:
        self.release_unused()
        buffer = self.maker.buffer(reserve=16)
        self.made[buffer.glo] = buffer
        weakref.finalize(owner, self.unused.append, buffer.glo).atexit = False
        return int(buffer.glo)

    def allocate(self, handle: int, size: int, usage: int) -> None:
        self.device.bind_buffer(handle)
        calls.allocate_buffer(self.allocator, _ARRAY_BUFFER, max(size, 16), usage)

    def write(self, handle: int, offset: int, size: int, address: int) -> None:
        if size:
            self.device.bind_buffer(handle)
            calls.transfer_buffer(self.writer, _ARRAY_BUFFER, offset, size, address)

    def read(self, handle: int, size: int, address: int) -> None:
        self.device.bind_buffer(handle)
        calls.transfer_buffer(self.reader, _ARRAY_BUFFER, 0, size, address)

    def release_unused(self) -> None:
        while self.unused:
            self.device.forget()  # the driver may give the name out again
            self.made.pop(self.unused.pop()).release()  # type: ignore[attr-defined]

    def release(self) -> None:
        self.unused = list(self.made)
        self.release_unused()


class Stream:
    """A buffer whose contents are replaced as a whole."""

    def __init__(self, buffers: Buffers) -> None:
        self.buffers = buffers
        self.handle: int = buffers.make(self)
        self.size: int = 0

    def renew(self, size: int) -> None:
        # With a fresh store a write never waits for an earlier draw. A software renderer has read its vertices by now.
        if not (self.buffers.in_software and size <= self.size <= max(size, _KEPT_BYTES)):
            self.size = 0
            self.buffers.allocate(self.handle, size, _STREAM_DRAW)
            self.size = size

    def trim(self) -> None:
        """Give back what one huge draw needed."""
        if self.size > _KEPT_BYTES:
            self.renew(0)

    def upload(self, words: Words) -> int:
        self.renew(4 * words.used)
        self.buffers.write(self.handle, 0, 4 * words.used, native.address_of(words.floats, 0))
        return 4 * words.used
