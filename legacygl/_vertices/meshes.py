"""Hands large arrays, buffer objects and the geometry of display lists to the driver as they are."""

from .._device.settings import Layout
from .._draws.painter import Painter, lay_out
from .._draws.records import Mesh
from .._enums import GL
from .._native import native
from .._native.words import Words
from .._state.buffers import Buffer
from .._state.layout import INPUT_OF
from .arrays import ArraySet, Elements, Source
from .geometry import Geometry
from .primitives import Primitives, primitives_in

_INDEX_TYPES = {1: GL.UNSIGNED_BYTE, 2: GL.UNSIGNED_SHORT, 4: GL.UNSIGNED_INT}
_STATIC_DRAW, _FLOAT, _DOUBLE = GL.STATIC_DRAW, GL.FLOAT, GL.DOUBLE
_LONGEST_STRIDE = 2048  # that every driver takes
_CONVERTED_AT_ONCE = 1 << 14  # rows
_REMEMBERED = 1 << 10  # vertices; a driver's own cache is smaller


class Meshes:
    """Its methods are called inside `with device:`."""

    def __init__(self, painter: Painter) -> None:
        self.painter, self.buffers = painter, painter.buffers
        self.stream = self.painter.arrays
        self.scratch = Words()

    def of_arrays(self, arrays: ArraySet, width: int, low: int, count: int) -> Mesh:
        """Row `low` becomes vertex 0. What is not in a buffer object lasts until the next such mesh is made."""
        places, spans, converted, size = Layout(), [], [], 0
        for source in arrays.sources:
            if source.slot >= width or source.slot not in INPUT_OF:
                continue
            start = source.offset + low * source.stride
            if not _driver_reads(source):
                converted.append(source)
                size += 4 * source.size * count
            elif source.buffer is None:
                spans.append((native.address_of(source.data, start), source.slot, source))
            else:
                _place(places, source, self.copy_of(source.buffer), start)
        # Arrays that are interleaved overlap, and are sent once.
        writes: list[list[int]] = []
        for address, _, source in sorted(spans):
            end = address + (count - 1) * source.stride + source.size * source.item_size
            if not writes or address > writes[-1][2]:
                writes.append([(size + 7) // 8 * 8 + address % 8, address, end])  # aligned as it was
            offset, origin, stop = writes[-1]
            writes[-1][2] = max(stop, end)
            size = offset + max(stop, end) - origin
            _place(places, source, self.stream.handle, offset + address - origin)
        if size:
            self.stream.renew(size)
            self.painter.uploaded_bytes += size
        for offset, origin, stop in writes:
            self.buffers.write(self.stream.handle, offset, stop - origin, origin)
        size = 0
        for source in converted:
            places.place(INPUT_OF[source.slot], self.stream.handle, size, 4 * source.size, source.size, _FLOAT, False)
            self.convert(source, low, count, size)
            size += 4 * source.size * count
        return Mesh(places)

    def convert(self, source: Source, low: int, count: int, offset: int) -> None:
        self.scratch.used = 0
        self.scratch.reserve(_CONVERTED_AT_ONCE * source.size)
        for start in range(0, count, _CONVERTED_AT_ONCE):
            rows = min(count - start, _CONVERTED_AT_ONCE)
            for k in range(rows):
                source.load(self.scratch.floats, k * source.size, low + start + k)
            address = native.address_of(self.scratch.floats, 0)
            self.buffers.write(self.stream.handle, offset + 4 * start * source.size, 4 * rows * source.size, address)

    def copy_of(self, buffer: Buffer) -> int:
        """The driver's, brought up to date. No record that waits refers to it: those are submitted at once."""
        unsent, memory = buffer.unsent, buffer.memory
        if not buffer.handle:
            buffer.handle, unsent = self.buffers.make(buffer), range(len(memory))
        if unsent:
            if len(unsent) == len(memory):
                self.buffers.allocate(buffer.handle, len(memory), _STATIC_DRAW)
            address = native.address_of(native.bytes_of(memory), unsent.start)
            self.buffers.write(buffer.handle, unsent.start, len(unsent), address)
            self.painter.uploaded_bytes += len(unsent)
            buffer.unsent = range(0)
        return buffer.handle

    def take_indices(self, mesh: Mesh, elements: Elements) -> None:
        """From the buffer object that they lie in."""
        assert elements.buffer is not None
        mesh.index_buffer, mesh.index_offset = self.copy_of(elements.buffer), elements.offset
        mesh.index_size, mesh.index_type = elements.size, _INDEX_TYPES[elements.size]

    def of_geometry(self, geometry: Geometry, splitting: int) -> Mesh:
        """With indices of its own for a way of splitting, or with none if that is negative."""
        if geometry.layout is None:
            places = Layout()  # it owns the buffer, since a record may outlive the geometry
            buffer = self.store(places, geometry.vertices.nbytes, native.address_of(geometry.floats, 0))
            geometry.layout = lay_out(places, buffer, geometry.width, geometry.slots)
        mesh = Mesh(geometry.layout)
        if splitting >= 0:
            primitives = Primitives(Words(), self.scratch)
            primitives.splitting = splitting
            add_pieces(primitives, geometry)
            _share_repeated_vertices(primitives.indices, geometry)
            mesh.count = primitives.indices.used
            mesh.index_buffer = self.store(mesh, 4 * mesh.count, native.address_of(primitives.indices.floats, 0))
        return mesh

    def store(self, owner: object, size: int, address: int) -> int:
        handle = self.buffers.make(owner)
        self.buffers.allocate(handle, size, _STATIC_DRAW)
        self.buffers.write(handle, 0, size, address)
        self.painter.uploaded_bytes += size
        return handle


def add_pieces(primitives: Primitives, geometry: Geometry) -> None:
    primitives.elements = geometry.elements
    for piece in geometry.pieces:
        primitives.shift = piece.first
        primitives.add(piece.mode, piece.count, 0, primitives_in(piece.mode, piece.count))


def _share_repeated_vertices(indices: Words, geometry: Geometry) -> None:
    """Old programs give a corner anew for each triangle. Under one index, the driver transforms it once."""
    recent, width = Words(), geometry.width
    recent.reserve(_REMEMBERED)
    recent.array[:] = 0
    words = native.ints_of(geometry.vertices.reshape(-1).view("i4"))
    for position in range(indices.used):
        at = indices.ints[position] * width
        place = native.blend(native.blend(words[at], words[at + 1] >> 1), words[at + 2]) & (_REMEMBERED - 1)
        if native.same_floats(geometry.floats, at, geometry.floats, recent.ints[place] * width, width):
            indices.ints[position] = recent.ints[place]
        else:
            recent.ints[place] = indices.ints[position]


def _driver_reads(source: Source) -> bool:
    """Signed integers are left out, since later versions of OpenGL scale them differently, and so are doubles."""
    start = source.offset if source.buffer is not None else native.address_of(source.data, source.offset)
    aligned = start % source.item_size == 0 and source.stride % source.item_size == 0
    return aligned and source.stride <= _LONGEST_STRIDE and source.bias == 0 and source.kind != _DOUBLE


def _place(places: Layout, source: Source, buffer: int, offset: int) -> None:
    places.place(INPUT_OF[source.slot], buffer, offset, source.stride, source.size, source.kind, source.scale != 1)
