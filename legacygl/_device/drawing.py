"""Programs and vertex buffers."""

import contextlib
from collections.abc import Iterator, Sequence
from typing import Any

import moderngl
import numpy as np

from .._enums import GL
from .._memory import Array
from . import driver as core
from .device import SCRATCH_UNIT, TABLE_UNIT, Device
from .driver import unbroken

# The floats in a vertex, and each attribute's location, size and offset in floats.
Layout = tuple[int, tuple[tuple[int, int, int], ...]]

_KEPT_BYTES = 16 << 20
# A multiple of 2 and 3. A software renderer rasterises each part in other threads while it transforms the next.
_PART = 6 << 12


class Program:
    def __init__(self, device: Device, vertex: str, fragment: str | None, captured: Sequence[str]) -> None:
        self._device = device
        self._program = device.moderngl.program(
            vertex_shader=vertex, fragment_shader=fragment, varyings=tuple(captured)
        )
        self._handle: int = self._program.glo
        # Writing a uniform through moderngl binds its program, so each has to be the one in use.
        self.writers: dict[str, Any] = {
            name: member.write for name in self._program if isinstance(member := self._program[name], moderngl.Uniform)
        }

    def use(self) -> None:
        self._device.set("UseProgram", self._handle)

    def set_sampler(self, name: str, unit: int) -> None:
        """moderngl does nothing when it is asked to set a samplerBuffer."""
        uniform: Any = self._program[name]
        self._device.driver.Uniform1i(uniform.location, unit)

    def release(self) -> None:
        self._program.release()
        self._device.forget()


class VertexBuffers:
    """Vertices and indices on the device, replaced as a whole at each upload."""

    def __init__(self, device: Device, streaming: bool) -> None:
        self._device = device
        self._vertices = device.moderngl.buffer(reserve=16, dynamic=streaming)
        self._indices = device.moderngl.buffer(reserve=16, dynamic=streaming)
        self._other_indices: moderngl.Buffer | None = None
        self._arrays: dict[Layout, int] = {}
        self._array = 0
        self._indexed = False
        self.size = 0

    def upload(self, vertices: Array, layout: Layout, indices: Array | None) -> int:
        _replace(self._device, self._vertices, vertices)
        self.size = vertices.nbytes
        self._indexed = indices is not None
        if indices is not None:
            _replace(self._device, self._indices, indices)
            self.size += indices.nbytes
        self._array = self._arrays.get(layout) or self._describe(layout)
        return self.size

    def _describe(self, layout: Layout) -> int:
        driver = self._device.driver
        if len(self._arrays) >= 64:
            self._release_arrays()
        array = driver.create("VertexArray")
        self._device.set("BindVertexArray", array)
        driver.BindBuffer(GL.ARRAY_BUFFER, self._vertices.glo)
        driver.BindBuffer(GL.ELEMENT_ARRAY_BUFFER, self._indices.glo)
        width, attributes = layout
        for location, size, offset in attributes:
            driver.EnableVertexAttribArray(location)
            driver.VertexAttribPointer(location, size, GL.FLOAT, False, 4 * width, 4 * offset)
        self._arrays[layout] = array
        return array

    def draw(self, kind: int, first: int, count: int, query: int = 0) -> None:
        driver = self._device.driver
        while count > _PART * 3 // 2 and self._device.in_software and not query:
            self.draw(kind, first, _PART)
            driver.Flush()
            first, count = first + _PART, count - _PART
        self._device.set("BindVertexArray", self._array)
        if self._indexed:
            function, *arguments = driver.DrawElements, kind, count, GL.UNSIGNED_INT, 4 * first
        else:
            function, *arguments = driver.DrawArrays, kind, first, count
        if query:
            target = GL.SAMPLES_PASSED
            unbroken((driver.BeginQuery, target, query), (function, *arguments), (driver.EndQuery, target))
        else:
            function(*arguments)

    @contextlib.contextmanager
    def other_indices(self, indices: Array) -> Iterator[None]:
        """Within, draws use these in place of the uploaded ones."""
        device, indexed = self._device, self._indexed
        self._other_indices = self._other_indices or device.moderngl.buffer(reserve=16, dynamic=True)
        _replace(device, self._other_indices, indices)
        device.set("BindVertexArray", self._array)
        try:
            self._indexed = True
            device.driver.BindBuffer(GL.ELEMENT_ARRAY_BUFFER, self._other_indices.glo)
            yield
        finally:
            device.driver.BindBuffer(GL.ELEMENT_ARRAY_BUFFER, self._indices.glo)
            self._indexed = indexed

    def capture(self, count: int, width: int, output: "CaptureBuffer") -> Array:
        """Run the vertex shader in use once for each vertex, and return its outputs."""
        self._device.set("BindVertexArray", self._array)
        return output.capture(count, width)

    def _release_arrays(self) -> None:
        while self._arrays:
            self._device.delete("VertexArray", self._arrays.popitem()[1])

    def release(self) -> None:
        self._release_arrays()
        self._vertices.release()
        self._indices.release()
        if self._other_indices:
            self._other_indices.release()


def _replace(device: Device, buffer: moderngl.Buffer, data: Array) -> None:
    # With a fresh store the write never waits for an earlier draw. A software renderer has read its vertices by now.
    if not (device.in_software and data.nbytes <= buffer.size <= max(data.nbytes, _KEPT_BYTES)):
        buffer.orphan(max(data.nbytes, 16))
    buffer.write(data)


class CaptureBuffer:
    def __init__(self, device: Device) -> None:
        self._device = device
        self._buffer = device.moderngl.buffer(reserve=16, dynamic=True)

    def capture(self, count: int, width: int) -> Array:
        device, driver = self._device, self._device.driver
        outputs = np.empty((count, width), np.float32)
        if not outputs.nbytes <= self._buffer.size <= max(outputs.nbytes, _KEPT_BYTES):
            self._buffer.orphan(outputs.nbytes)
        if device.visit:
            device.visit.save_feedback_buffer()
        driver.BindBufferBase(core.TRANSFORM_FEEDBACK_BUFFER, 0, self._buffer.glo)
        unbroken(
            (driver.Enable, core.RASTERIZER_DISCARD),
            (driver.BeginTransformFeedback, GL.POINTS),
            (driver.DrawArrays, GL.POINTS, 0, count),
            (driver.EndTransformFeedback,),
            (driver.Disable, core.RASTERIZER_DISCARD),
        )
        self._buffer.read_into(outputs, outputs.nbytes)
        return outputs

    def release(self) -> None:
        self._buffer.release()


class TableBuffer:
    """The rows of matrices and materials that merged vertices refer to."""

    def __init__(self, device: Device) -> None:
        self._device = device
        self._buffer = device.moderngl.buffer(reserve=16, dynamic=True)
        self._texture = device.driver.create("Texture")

    def upload(self, rows: Array) -> int:
        _replace(self._device, self._buffer, rows)
        self._device.bind_texture(TABLE_UNIT, core.TEXTURE_BUFFER, self._texture)
        self._device.driver.TexBuffer(core.TEXTURE_BUFFER, core.RGBA32F, self._buffer.glo)
        return rows.nbytes

    def release(self) -> None:
        self._device.delete("Texture", self._texture)
        self._buffer.release()


class ImageTexture:
    """Holds the pixel rectangle that is being drawn."""

    def __init__(self, device: Device) -> None:
        self._device = device
        self._texture = device.driver.create("Texture")
        device.bind_texture(SCRATCH_UNIT, GL.TEXTURE_2D, self._texture)
        for pname in (GL.TEXTURE_MIN_FILTER, GL.TEXTURE_MAG_FILTER):
            device.driver.TexParameteri(GL.TEXTURE_2D, pname, GL.NEAREST)
        for pname in (GL.TEXTURE_WRAP_S, GL.TEXTURE_WRAP_T):
            device.driver.TexParameteri(GL.TEXTURE_2D, pname, GL.CLAMP_TO_EDGE)

    def upload(self, image: Array) -> int:
        """The image has the shape (height, width, 1 or 4)."""
        driver, (height, width, components) = self._device.driver, image.shape
        in_bytes = image.dtype == np.uint8
        image = np.ascontiguousarray(image, np.uint8 if in_bytes else np.float32)
        storage = (core.R8 if in_bytes else core.R32F) if components == 1 else GL.RGBA8 if in_bytes else core.RGBA32F
        source = (GL.RED if components == 1 else GL.RGBA, GL.UNSIGNED_BYTE if in_bytes else GL.FLOAT, image.ctypes.data)
        self._device.bind_texture(SCRATCH_UNIT, GL.TEXTURE_2D, self._texture)
        driver.TexImage2D(GL.TEXTURE_2D, 0, storage, width, height, 0, *source)
        return image.nbytes

    def release(self) -> None:
        self._device.delete("Texture", self._texture)
