"""Reading the enabled arrays, and keeping the geometry of draws that come wholly from buffer objects."""

from collections import OrderedDict
from typing import NamedTuple

from .. import _limits
from .._errors import GLError, InvalidOperation
from .._memory import Array
from .._state import layout
from .._state.client import ARRAY_NAMES, VertexArrays
from .arrays import ArraySet, Source
from .geometry import Geometry
from .list_recorder import ListRecorder

_NORMALIZED = (layout.COLOR, layout.NORMAL, layout.SECONDARY_COLOR)
_MOST_DRAWS = 4096

# A buffer's `contents`, and then numbers that say how it is read.
Reading = tuple[object, ...]


class Draw(NamedTuple):
    mode: int
    first: int
    length: int
    readings: tuple[Reading, ...]  # of the arrays and the indices


def enabled_arrays(arrays: VertexArrays) -> ArraySet:
    sources = []
    for slot, pointer in arrays.pointers.items():
        if pointer.enabled:
            name, buffer = ARRAY_NAMES[slot], pointer.buffer
            if buffer and buffer.mapped:
                raise InvalidOperation(f"the {name} array lies in buffer {buffer.name}, which is mapped")
            memory = buffer.memory[pointer.address :] if buffer else pointer.memory
            sources.append(Source(name, slot, memory, pointer.size, pointer.type, pointer.stride, slot in _NORMALIZED))
    return ArraySet(sources)


def readings_of(arrays: VertexArrays) -> tuple[Reading, ...] | None:
    """Equal for as long as the enabled arrays hold the same data; None if the program could change it unseen."""
    found = []
    for slot, pointer in arrays.pointers.items():
        if pointer.enabled:
            if pointer.buffer is None or pointer.buffer.mapped:
                return None
            found.append((pointer.buffer.contents, slot, pointer.size, pointer.type, pointer.stride, pointer.address))
    return tuple(found)


def _size_of(geometry: Geometry | None) -> int:
    if geometry is None:
        return 0
    return int(geometry.vertices.nbytes + (0 if geometry.elements is None else geometry.elements.nbytes))


class BufferedDraws:
    """A draw is kept from its second time on, so that buffers which change in every frame cost nothing extra."""

    def __init__(self) -> None:
        self._geometries: OrderedDict[Draw, Geometry | None] = OrderedDict()
        self._readers: dict[object, set[Draw]] = {}  # by a buffer's `contents`
        self._size = 0

    def find(self, draw: Draw) -> Geometry | None:
        geometry = self._geometries.get(draw)
        if geometry:
            self._geometries.move_to_end(draw)
        return geometry

    def keep(self, draw: Draw, arrays: ArraySet, elements: Array | None) -> Geometry | None:
        captured: list[Geometry | GLError] = []
        if draw in self._geometries:
            capture = ListRecorder(lambda: arrays, captured.append)
            capture.draw(draw.mode, arrays, elements, draw.first, draw.length)
            capture.seal()
        for reading in draw.readings:
            self._readers.setdefault(reading[0], set()).add(draw)
        geometry = self._geometries[draw] = next((each for each in captured if isinstance(each, Geometry)), None)
        self._size += _size_of(geometry)
        while self._size > _limits.CACHED_MESH_BYTES or len(self._geometries) > _MOST_DRAWS:
            self._remove(next(iter(self._geometries)))
        return geometry

    def forget(self, contents: object) -> None:
        """No draw will read these contents again."""
        for draw in self._readers.pop(contents, ()):
            self._remove(draw)

    def _remove(self, draw: Draw) -> None:
        self._size -= _size_of(self._geometries.pop(draw, None))
        for reading in draw.readings:
            self._readers.get(reading[0], set()).discard(draw)
