"""Stippled, wide and smooth lines (section 3.4), which core profile lacks. Positions are those of `to_screen`."""

import re

import numpy as np

from .. import _limits
from .._memory import Array
from .._state import State
from .transformed import Shapes, positions_within


def are_rectangles(state: State) -> bool:
    return state.line.width != 1 or state.line.stipple if state.multisampling else state.line.smooth


def whole_width(state: State) -> int:
    return max(1, round(min(state.line.width, _limits.LINE_WIDTH)))


class Stipple:
    def __init__(self, state: State) -> None:
        line = state.line
        self._period = 16 * line.repeat
        dashes = [found.span() for found in re.finditer("1+", f"{line.pattern:016b}"[::-1])]
        if len(dashes) > 1 and dashes[0][0] == 0 and dashes[-1][1] == 16:
            dashes[0] = (dashes.pop()[0] - 16, dashes[0][1])
        self._dashes = np.array(dashes, np.int64).reshape(-1, 2) * line.repeat
        self._by_true_length = are_rectangles(state)
        self._strip, self._counter = -1, 0  # where the last call ended

    def _counters(self, steps: Array, strips: Array) -> Array:
        before = np.cumsum(steps) - steps
        counters: Array = before - before[np.searchsorted(strips, strips)]
        counters[strips == self._strip] += self._counter
        self._strip, self._counter = strips[-1], counters[-1] + steps[-1]
        return counters % self._period

    def split(self, lines: Shapes, strips: Array) -> Shapes:
        """`strips` numbers the lines so that the pattern starts again wherever the number grows."""
        start, change = lines.corners[:, 0], lines.corners[:, 1] - lines.corners[:, 0]
        spans = np.nan_to_num(abs(change[:, :2]), posinf=0).clip(max=2 * _limits.SIDE)
        lengths = np.hypot(*spans.T) if self._by_true_length else spans.max(axis=1)
        steps = np.ceil(lengths).astype(np.int64)
        counters = self._counters(steps, strips)
        periods = (counters + steps) // self._period + 2
        line = np.repeat(np.arange(len(steps)), periods)
        origins = positions_within(periods) * self._period - counters[line]
        dashes = (origins[:, np.newaxis, np.newaxis] + self._dashes).reshape(-1, 2)
        line = np.repeat(line, len(self._dashes))
        dashes = np.clip(dashes, 0, lengths[line, np.newaxis])
        seen = dashes[:, 0] < dashes[:, 1]
        line = line[seen]
        shares = (dashes[seen] / lengths[line, np.newaxis]).astype(np.float32)
        return Shapes(start[line, np.newaxis] + shares[..., np.newaxis] * change[line, np.newaxis], lines.owners[line])


def avoid_centers(lines: Shapes) -> None:
    """Move ends that lie on a pixel's centre back a little, where rounding cannot change which pixels are drawn."""
    change = lines.corners[:, 1:, :2] - lines.corners[:, :1, :2]
    direction = np.sign(change) * (abs(change) >= abs(change[..., ::-1]))
    ends = lines.corners[..., :2]
    ends -= direction * (abs(ends % 1 - 0.5) < 1 / 256) / 64


def replicate(lines: Shapes, width: int) -> Shapes:
    """A wide aliased line is a stack of thin ones, along the axis that it moves least in."""
    start, end = lines.corners[:, 0], lines.corners[:, 1]
    is_flat = abs(end[:, 0] - start[:, 0]) >= abs(end[:, 1] - start[:, 1])
    offsets = np.repeat(np.arange(width, dtype=np.float32) - (width - 1) / 2, 2)
    corners = np.repeat(lines.corners, width, axis=0)
    rows = corners.reshape(-1, corners.shape[-1])
    rows[:, 0] += np.outer(~is_flat, offsets).ravel()
    rows[:, 1] += np.outer(is_flat, offsets).ravel()
    return Shapes(corners, np.repeat(lines.owners, width))


def as_rectangles(lines: Shapes, width: float, smooth: bool) -> Shapes:
    """Two triangles each. Four more columns give a smooth line's fragments their coverage."""
    change = lines.corners[:, 1, :2] - lines.corners[:, 0, :2]
    length = np.hypot(*change.T)[:, np.newaxis, np.newaxis]
    along = np.where(length > 0, change[:, np.newaxis] / length, [1, 0])
    fringe = 0.5 if smooth else 0.0
    half_width = min(width, _limits.LINE_WIDTH) / 2 + fringe
    ends, sides = np.array([0, 0, 1, 1, 0, 1]), np.array([[-1], [1], [-1], [-1], [1], [1]])
    outwards = 2 * ends[:, np.newaxis] - 1
    corners = lines.corners[:, ends]
    corners[..., :2] += outwards * fringe * along + sides * half_width * along[..., ::-1] * [-1, 1]
    half_length = length / 2 + fringe
    terms = np.broadcast_arrays(sides * half_width, outwards * half_length, half_width, half_length)
    corners = np.concatenate([corners, *terms], axis=-1, dtype=np.float32)
    return Shapes(corners.reshape(-1, 3, corners.shape[-1]), np.repeat(lines.owners, 2))
