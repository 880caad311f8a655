"""The driver's objects that outlive any state, so that a context that is reset stays warm."""

from .._device.device import Device
from .._device.drawing import CaptureBuffer, ImageTexture, TableBuffer, VertexBuffers
from .programs import Programs


class Resources:
    def __init__(self, device: Device) -> None:
        self.device = device
        self.programs = Programs(device)
        self.batch = VertexBuffers(device, streaming=True)
        self.table = TableBuffer(device)
        self.capture = CaptureBuffer(device)
        self.image = ImageTexture(device)
        self.spare_queries: list[int] = []
        self._transformed: dict[int, VertexBuffers] = {}
        self._meshes: set[VertexBuffers] = set()
        self.unused_meshes: list[VertexBuffers] = []  # any thread's garbage collection may add to these

    def transformed(self, use: int) -> VertexBuffers:
        """For vertices that were worked on outside the driver."""
        if use not in self._transformed:
            self._transformed[use] = VertexBuffers(self.device, streaming=True)
        return self._transformed[use]

    def new_mesh(self) -> VertexBuffers:
        self.release_unused()
        buffers = VertexBuffers(self.device, streaming=False)
        self._meshes.add(buffers)
        return buffers

    def release_unused(self) -> None:
        while self.unused_meshes:
            buffers = self.unused_meshes.pop()
            self._meshes.remove(buffers)
            buffers.release()

    def release(self) -> None:
        for each in (self.programs, self.batch, self.table, self.capture, self.image):
            each.release()
        for buffers in (*self._transformed.values(), *self._meshes):
            buffers.release()
        for handle in self.spare_queries:
            self.device.delete("Query", handle)
