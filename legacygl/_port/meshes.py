"""A draw's blocks as indexed meshes, of which equal ones are stored once."""

import functools
import hashlib
import io
import zipfile
from collections.abc import Mapping, Sequence

import numpy as np

from .._memory import Array
from .._state import layout
from .._vertices.primitives import split_block
from .frames import Block
from .names import Fresh

CORNERS = {"points": 1, "lines": 2, "triangles": 3, "edges": 4}
_DEFAULTS = (0, 0, 0, 1)  # of the components that an array leaves out


def npz(arrays: Mapping[str, Array]) -> bytes:
    """As numpy.savez_compressed would write it, but with no time in it, so that equal arrays give equal files."""
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name, array in arrays.items():
            np.save(stored := io.BytesIO(), array, allow_pickle=False)
            archive.writestr(zipfile.ZipInfo(f"{name}.npy"), stored.getvalue(), zipfile.ZIP_DEFLATED, 1)
    return data.getvalue()


@functools.lru_cache(maxsize=256)
def _split_plain(mode: int, splitting: int, count: int) -> tuple[Array, Array]:
    indices, marks = split_block(mode, splitting, np.ones(count, np.float32))
    return indices.copy(), marks.copy()


def split(blocks: Sequence[Block], splitting: int) -> tuple[Array, Array]:
    """Indices into the blocks' vertices one after another, and the marks beside them if they were asked for."""
    indices, marks, start = [], [], 0
    for mode, vertices, *_ in blocks:
        flags = vertices[:, layout.EDGE_FLAG : layout.EDGE_FLAG + 1].ravel()
        own = (
            _split_plain(mode, splitting, len(vertices)) if flags.all() else split_block(mode, splitting, flags.copy())
        )
        indices.append(own[0] + np.uint32(start))
        marks.append(own[1])
        start += len(vertices)
    return np.concatenate(indices), np.concatenate(marks)


def outlines(blocks: Sequence[Block]) -> tuple[Array, Array]:
    """Each edge as its ends, the third corner and the polygon's last vertex; and whether a stipple restarts at it."""
    indices, marks = split(blocks, layout.WITH_MARKS)
    marks = marks[::3, np.newaxis]
    edges = indices.reshape(-1, 3)[:, [[2, 0, 1, 2], [0, 1, 2, 2], [1, 2, 0, 2]]]
    drawn = marks & (4, 1, 2) != 0
    polygons = np.broadcast_to(np.cumsum(marks & layout.STARTS_STIPPLE != 0)[:, np.newaxis], drawn.shape)[drawn]
    return edges[drawn], np.diff(polygons, prepend=-1) != 0


def trimmed(column: Array, least: int) -> Array:
    while len(column[0]) > least and (column[:, -1] == _DEFAULTS[len(column[0]) - 1]).all():
        column = column[:, :-1]
    return column


class Meshes:
    """A mesh that is drawn in several ways gathers the arrays that each needs."""

    def __init__(self) -> None:
        self._by_shape: dict[bytes, list[str]] = {}
        self._fresh = Fresh()
        self.arrays: dict[str, dict[str, Array]] = {}

    def add(self, inputs: dict[str, Array], indices: dict[str, Array], hint: str) -> str:
        arrays = inputs | {name: each.reshape(-1, CORNERS.get(name, 1)) for name, each in indices.items()}
        first = inputs.get("a_position", next(iter(inputs.values())))
        names = self._by_shape.setdefault(hashlib.sha256(first.tobytes()).digest(), [])
        for name in names[-32:]:
            known = self.arrays[name]
            same_length = all(len(known[each]) == len(first) for each in known if not _is_index(each))
            if same_length and all(known[each].tobytes() == arrays[each].tobytes() for each in known.keys() & arrays):
                known |= arrays
                return name
        names.append(self._fresh(hint))
        self.arrays[names[-1]] = arrays
        return names[-1]

    def files(self) -> dict[str, bytes]:
        return {f"meshes/{name}.npz": npz(_welded(arrays)) for name, arrays in self.arrays.items()}


def _is_index(name: str) -> bool:
    return name.removesuffix("_restart") in CORNERS


def _welded(arrays: dict[str, Array]) -> dict[str, Array]:
    """Equal vertices become one, and stay in the order in which they first came."""
    inputs = {name: array for name, array in arrays.items() if not _is_index(name)}
    rows = np.ascontiguousarray(np.hstack(list(inputs.values())))
    _, firsts, numbers = np.unique(rows.view(f"V{rows.strides[0]}").ravel(), return_index=True, return_inverse=True)
    ranks = np.argsort(np.argsort(firsts)).astype(np.uint32)
    welded = {name: array[np.sort(firsts)] for name, array in inputs.items()}
    for name, array in arrays.items():
        if _is_index(name):
            welded[name] = ranks[numbers[array]] if name in CORNERS else array.ravel()
    return welded
