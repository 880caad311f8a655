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
    x, y, z, w = result.reshape(-1, result.shape[-1]).T[:4]  # numpy is quick only along a long axis
    np.reciprocal(w, out=w)
    z *= w
    for values, side in ((x, size[0]), (y, size[1])):
        values[:] = values * w * (side / 2) + side / 2
    return result


def from_screen(corners: Array, size: tuple[int, ...]) -> Array:
    corners = np.ascontiguousarray(corners)
    x, y, z, w = corners.reshape(-1, corners.shape[-1]).T[:4]
    np.reciprocal(w, out=w)
    z *= w
    for values, side in ((x, size[0]), (y, size[1])):
        values[:] = (values - side / 2) / (side / 2) * w
    return corners


def positions_within(counts: Array) -> Array:
    """For counts of 2 and 3: 0, 1, 0, 1, 2."""
    positions: Array = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)
    return positions
