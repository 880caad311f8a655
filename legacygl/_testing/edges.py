"""Finds the differences that come from two drivers placing an edge or a line one pixel apart.

A pixel has only shifted when each picture's colour there is found next to it in the other picture. Asking both ways
is what catches a lost line: the background is found beside the line, but the line is found nowhere.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from legacygl._testing.pixels import Mask, Pixels

# Neighbours that differ by no more than this many levels lie on one shaded surface. More is an edge.
_SHADING_STEP = 32
# Antialiasing may mix this much more of a neighbour in: one sample in four, with room for rounding.
_COVERAGE = 0.3
# Where lines cross or an edge cuts a corner, a shift leaves up to this many stray pixels within this reach.
_MOST_STRAYS, _STRAY_REACH = 3, 3
_PIXELS_AT_ONCE = 8192

_Places = tuple[NDArray[np.intp], NDArray[np.intp]]
_Colours = NDArray[np.int16]


def find_shifts(first: Pixels, second: Pixels, differing: Mask, tolerance: int) -> Mask:
    """Return those of the `differing` pixels that a shift explains."""
    shifted, half_explained, on_sliver = (np.zeros_like(differing) for _ in range(3))
    for places in _in_batches(differing):
        one, other = _surroundings(first, places, 2), _surroundings(second, places, 2)
        near, near_back = _is_near(one[2, 2], other, tolerance), _is_near(other[2, 2], one, tolerance)
        shifted[places], half_explained[places] = near & near_back, near ^ near_back
    strays = half_explained & (_count_around(differing & ~shifted, _STRAY_REACH) <= _MOST_STRAYS)
    uncovered = _count_around(shifted, 1) > 0
    for places in _in_batches(strays):
        one, other = _surroundings(first, places, _STRAY_REACH), _surroundings(second, places, _STRAY_REACH)
        on_sliver[places] = _goes_on(one, other, tolerance) & _goes_on(other, one, tolerance)
    return shifted | (strays & (uncovered | on_sliver))


def _in_batches(mask: Mask) -> Iterator[_Places]:
    rows, columns = np.nonzero(mask)
    for start in range(0, len(rows), _PIXELS_AT_ONCE):
        yield rows[start : start + _PIXELS_AT_ONCE], columns[start : start + _PIXELS_AT_ONCE]


def _surroundings(pixels: Pixels, places: _Places, reach: int) -> _Colours:
    """The square of pixels around each place, as (row, column, channel, place)."""
    steps = np.arange(-reach, reach + 1)[:, None]
    rows = np.clip(places[0] + steps, 0, pixels.shape[0] - 1)
    columns = np.clip(places[1] + steps, 0, pixels.shape[1] - 1)
    return np.ascontiguousarray(pixels[rows[:, None], columns[None]].transpose(0, 1, 3, 2), np.int16)


def _is_near(colour: _Colours, around: _Colours, tolerance: int) -> Mask:
    """Is each colour found within one pixel of the centre of its 5x5 square?"""
    centre, inner = around[2, 2], around[1:4, 1:4]
    at_edge = _is_at_edge(around)
    # A shaded surface that reaches one pixel farther has a new colour there, one step of its shading away.
    near = _any_within(np.abs(inner - colour) - _shading(around) * at_edge, tolerance)
    return near | (at_edge & _is_mixture(colour - centre, inner - centre, tolerance))


def _goes_on(one: _Colours, other: _Colours, tolerance: int) -> Mask:
    """A sliver thinner than a pixel shows only here and there along an edge, so its colour lies farther off."""
    return _is_at_edge(other) & _any_within(np.abs(other - one[_STRAY_REACH, _STRAY_REACH]), tolerance)


def _is_at_edge(around: _Colours) -> Mask:
    middle = len(around) // 2
    steps = around[middle - 1 : middle + 2, middle - 1 : middle + 2] - around[middle, middle]
    return np.asarray(np.abs(steps).max(axis=(0, 1, 2)) > _SHADING_STEP)


def _shading(around: _Colours) -> _Colours:
    """For each of the inner 3x3 pixels and each channel, the largest step to a neighbour on the same surface."""
    inner = around[1:4, 1:4]
    largest = np.zeros_like(inner)
    for row, column in np.ndindex(3, 3):
        step = np.abs(around[row : row + 3, column : column + 3] - inner)
        np.maximum(largest, step * (step.max(axis=2, keepdims=True) <= _SHADING_STEP), out=largest)
    return largest


def _is_mixture(change: _Colours, towards: _Colours, tolerance: int) -> Mask:
    direction = towards.astype(np.float32)
    share = (direction * change).sum(axis=2, keepdims=True) / np.maximum((direction**2).sum(axis=2, keepdims=True), 1)
    return _any_within(np.abs(change - np.rint(share.clip(0, _COVERAGE) * direction).astype(np.int16)), tolerance)


def _any_within(distances: _Colours, tolerance: int) -> Mask:
    return np.asarray(distances.max(axis=2).min(axis=(0, 1)) <= tolerance)


def _count_around(mask: Mask, reach: int) -> NDArray[np.uint8]:
    height, width = mask.shape
    padded, counts = np.pad(mask, reach), np.zeros(mask.shape, np.uint8)
    for row, column in np.ndindex(2 * reach + 1, 2 * reach + 1):
        counts += padded[row : row + height, column : column + width]
    return counts
