"""Groups a batch's runs of triangles by texture. Runs that share no pixel can swap places unseen."""

from __future__ import annotations

from bisect import bisect_left
from typing import Any

import numpy as np

from .._memory import Array
from .._state.layout import ROW
from . import native
from .recorder import Recorder

_GRID = 256  # cells along each side of the viewport
_LONGEST_RUN = 96  # indices; a longer run is taken to cover everything
_PIECE = 6  # a shorter one is measured a quad at a time, since its sprites may lie far apart
_FEWEST_RUNS = 16


class Grid:
    """For each cell, the last group that draws there."""

    def __init__(self) -> None:
        self.cell_array: Array = np.zeros(_GRID * _GRID, np.int32)
        self.cells = native.ints_of(self.cell_array)
        self.left = self.bottom = self.right = self.top = 0

    def select(self, recorder: Recorder, start: int, stop: int) -> None:
        """Choose the cells that some triangles can reach."""
        self.left, self.bottom, self.right, self.top = 0, 0, _GRID, _GRID
        if stop - start > _LONGEST_RUN:
            return
        vertices, table = recorder.vertices, recorder.transforms.table
        left = bottom = 1.0
        right = top = -1.0
        for position in range(start, stop):
            at = recorder.primitives.indices[position] * recorder.width
            row = 4 * native.truncated(vertices[at + ROW])
            x = y = w = size = 0.0
            for k in range(4):
                value, column = vertices[at + k], row + 4 * k
                x += table[column] * value
                y += table[column + 1] * value
                w += table[column + 3] * value
                size += (abs(table[column]) + abs(table[column + 1]) + abs(table[column + 3])) * abs(value)
            if not size < 256 * w:  # behind the eye, or such that the driver's rounding could move it far
                return
            left, right, bottom, top = min(left, x / w), max(right, x / w), min(bottom, y / w), max(top, y / w)
        self.left, self.right = cell_of(left, -1 / 64.0), cell_of(right, 1 + 1 / 64.0)
        self.bottom, self.top = cell_of(bottom, -1 / 64.0), cell_of(top, 1 + 1 / 64.0)

    def last_group(self) -> int:
        last = 0
        for y in range(self.bottom, self.top):
            for at in range(y * _GRID + self.left, y * _GRID + self.right):
                last = max(last, self.cells[at])
        return last

    def claim(self, group: int) -> None:
        for y in range(self.bottom, self.top):
            for at in range(y * _GRID + self.left, y * _GRID + self.right):
                self.cells[at] = group


def cell_of(coordinate: float, margin: float) -> int:
    return native.truncated(min(max((coordinate + 1) * _GRID / 2 + margin, 0), _GRID))


def group_runs(recorder: Recorder, runs: list[tuple[int, Any]]) -> list[tuple[int, Any]]:
    """Reorder the batch's indices, and return its new runs: where each stops, and what it binds."""
    if len(runs) < _FEWEST_RUNS or not native.COMPILED:  # the interpreter would take longer than the draws
        return runs
    indices, grid, start = recorder.primitives.index_list(), Grid(), 0
    bindings_of: list[Any] = []
    groups_with: dict[Any, list[int]] = {}
    chosen = []
    for stop, bindings in runs:
        piece, last = _PIECE if stop - start <= _LONGEST_RUN else stop - start, 0
        for at in range(start, stop, piece):
            grid.select(recorder, at, min(at + piece, stop))
            last = max(last, grid.last_group())
        candidates = groups_with.setdefault(bindings, [])
        position = bisect_left(candidates, last)
        if position == len(candidates):
            candidates.append(len(bindings_of))
            bindings_of.append(bindings)
        for at in range(start, stop, piece):
            if stop - start > piece:
                grid.select(recorder, at, min(at + piece, stop))
            grid.claim(candidates[position])
        chosen.append(candidates[position])
        start = stop
    groups = np.repeat(chosen, np.diff([run[0] for run in runs], prepend=0))
    indices[:] = indices[np.argsort(groups, kind="stable")]
    stops = np.cumsum(np.bincount(groups, minlength=len(bindings_of)))
    return list(zip(stops.tolist(), bindings_of, strict=True))
