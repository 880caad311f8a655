"""Geometry that is built once and drawn often: quadrics, NURBS and GLUT's shapes."""

import functools
import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable, Iterable
from typing import Any, NamedTuple, TypeVar, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from legacygl.GLU._arguments import Floats

MAX_VERTICES = 1 << 21
_CACHED_VERTICES = 1 << 20
_ENTRY_COST = 256  # what an entry weighs beside its arrays, in vertices

Singles = NDArray[np.float32]


class Run(NamedTuple):
    """Primitives of one mode and one length: a row of vertex numbers for each."""

    mode: int
    indices: NDArray[np.integer[Any]]


class Mesh:
    def __init__(
        self,
        runs: Iterable[Run],
        vertices: ArrayLike,
        normals: ArrayLike | None = None,
        texcoords: ArrayLike | None = None,
        colors: ArrayLike | None = None,
    ) -> None:
        self.runs = [Run(mode, np.ascontiguousarray(rows, np.int32)) for mode, rows in runs if rows.size]
        self.vertices = _rows(vertices)
        self.normals = None if normals is None else _rows(normals)
        self.texcoords = None if texcoords is None else _rows(texcoords)
        self.colors = None if colors is None else _rows(colors)
        self.stays_current = False  # whether the last normal and texture coordinates do, as after GLU's blocks
        self.sends_normals_late = False  # whether the first primitive has normals of NaN, which mean the current one
        self.was_drawn = False

    def scaled(self, factors: ArrayLike) -> "Mesh":
        """Far quicker than building it again. The normals stay as they are, which glScale would not leave them."""
        mesh = object.__new__(Mesh)
        vars(mesh).update(vars(self), vertices=self.vertices * np.asarray(factors, np.float32), was_drawn=False)
        return mesh


def _rows(values: ArrayLike) -> Singles:
    array = np.ascontiguousarray(values, np.float32)
    return array.reshape(-1, array.shape[-1])


def vectors(*components: ArrayLike) -> Floats:
    """Broadcast the components against each other, and put them side by side on a new last axis."""
    return np.stack(np.broadcast_arrays(*components), axis=-1).astype(np.float64, copy=False)


def zipped(first: ArrayLike, second: ArrayLike) -> NDArray[Any]:
    """Strips that alternate between the matching rows of two tables of vertex numbers."""
    pairs = np.stack(np.broadcast_arrays(first, second), axis=-1)
    return pairs.reshape(len(pairs), 2 * pairs.shape[1])


def check_size(vertices: int, arguments: str) -> None:
    if vertices > MAX_VERTICES:
        raise ValueError(f"{arguments} ask for a shape of more than {MAX_VERTICES:,} vertices, which is the limit")


class _Cache:
    """The meshes used last, up to a total size."""

    def __init__(self) -> None:
        self._meshes: OrderedDict[Hashable, Mesh] = OrderedDict()
        self._size = 0
        self._lock = threading.Lock()

    def get(self, key: Hashable) -> Mesh | None:
        with self._lock:
            mesh = self._meshes.get(key)
            if mesh is not None:
                self._meshes.move_to_end(key)
            return mesh

    def add(self, key: Hashable, mesh: Mesh) -> None:
        with self._lock:
            if self._meshes.setdefault(key, mesh) is mesh:
                self._size += len(mesh.vertices) + _ENTRY_COST
            while self._size > _CACHED_VERTICES and len(self._meshes) > 1:
                self._size -= len(self._meshes.popitem(last=False)[1].vertices) + _ENTRY_COST


_cache = _Cache()
_Builder = TypeVar("_Builder", bound=Callable[..., Mesh])


def cached(build: _Builder) -> _Builder:
    @functools.wraps(build)
    def lookup(*args: Hashable, **named: Hashable) -> Mesh:
        key = (build, args, *named.items())
        mesh = _cache.get(key)
        if mesh is None:
            with np.errstate(all="ignore"):  # as in C, a size that is not finite gives vertices that are not
                mesh = build(*args, **named)
            _cache.add(key, mesh)
        return mesh

    return cast(_Builder, lookup)
