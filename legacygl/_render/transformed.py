"""Vertices that have been through the vertex stage already, as rows with the columns of `Key.columns`."""

from typing import NamedTuple

import numpy as np

from .._device.drawing import Layout
from .._memory import Array
from .._state import layout

Columns = dict[str, slice]

_LOCATIONS = {name.removeprefix("a_"): location for location, name in enumerate(layout.ATTRIBUTES)}


class Shapes(NamedTuple):
    """Points, lines or triangles, in the order in which they are drawn."""

    corners: Array  # of shape (shapes, corners, columns)
    owners: Array  # the primitive that each came from


def transformed_layout(columns: Columns, width: int, terms: slice | None) -> Layout:
    places = {_LOCATIONS[name]: part for name, part in columns.items() if name in _LOCATIONS}
    if terms:
        places[layout.TERMS_LOCATION] = terms
    return width, tuple((location, part.stop - part.start, part.start) for location, part in places.items())


def to_screen(corners: Array, size: tuple[int, ...]) -> Array:
    """Positions become pixels from the viewport's corner, normalised depth and 1 / w, which are linear on screen."""
    result = corners.copy()
    result[..., 3] = 1 / corners[..., 3]
    result[..., :3] *= result[..., 3:4]
    half = np.array(size, np.float32) / 2
    result[..., :2] = result[..., :2] * half + half
    return result


def from_screen(corners: Array, size: tuple[int, ...]) -> Array:
    half = np.array(size, np.float32) / 2
    corners[..., :2] = (corners[..., :2] - half) / half
    corners[..., 3] = 1 / corners[..., 3]
    corners[..., :3] *= corners[..., 3:4]
    return corners


def positions_within(counts: Array) -> Array:
    """For counts of 2 and 3: 0, 1, 0, 1, 2."""
    positions: Array = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)
    return positions
