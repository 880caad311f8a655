"""Masks and crops. Both are in pixels from the top left of the whole screenshot."""

import numbers
from typing import Any, NamedTuple

import numpy as np

from legacygl._testing.pixels import Mask, Pixels, size_of


class Rectangle(NamedTuple):
    x: int
    y: int
    width: int
    height: int

    @property
    def slices(self) -> tuple[slice, slice]:
        x, y, width, height = self
        return slice(max(y, 0), max(y + height, 0)), slice(max(x, 0), max(x + width, 0))


def select(pixels: Pixels, mask: object, crop: object) -> tuple[Pixels, Mask | None]:
    """The part that is compared, and those of its pixels that are ignored."""
    width, height = size_of(pixels)
    box = Rectangle(0, 0, width, height) if crop is None else _rectangle("crop", crop)
    if min(box.x, box.y) < 0 or box.x + box.width > width or box.y + box.height > height:
        raise ValueError(
            f"crop {tuple(box)} is (x, y, width, height), and reaches outside the {width}x{height} picture"
        )
    part = pixels if crop is None else pixels[box.slices].copy()
    if mask is None:
        return part, None
    ignored = np.zeros((height, width), bool)
    for piece in _pieces(mask):
        _add(piece, ignored, box)
    if ignored[box.slices].all():
        raise ValueError("the mask covers the whole picture, so nothing would be compared")
    return part, ignored[box.slices]


def _pieces(mask: Any) -> list[Rectangle | Mask]:
    array = None
    if not isinstance(mask, list | tuple | set) and hasattr(mask, "__array_interface__"):
        array = np.asarray(mask)
    elif isinstance(mask, list) and mask and all(map(_is_row_of_flags, mask)):
        array = np.array(mask)
    if array is not None and array.dtype == bool:
        return [array]
    if array is not None and (array.ndim > 2 or array.shape[-1:] != (4,)):
        raise TypeError(f"a mask array must be boolean, with True where pixels are ignored, and not {array.dtype}")
    if isinstance(mask, str | bytes) or not hasattr(mask, "__iter__"):
        raise TypeError(f"mask must be a list of (x, y, width, height), or a boolean array, not {mask!r}")
    items = list(mask)
    if any(isinstance(item, numbers.Number) for item in items):
        return [_rectangle("a mask", items)]
    return [piece for item in items for piece in _pieces(item)]


def _is_row_of_flags(row: object) -> bool:
    return isinstance(row, list) and all(isinstance(each, bool) for each in row)


def _add(piece: Rectangle | Mask, ignored: Mask, box: Rectangle) -> None:
    height, width = ignored.shape
    if isinstance(piece, Rectangle):
        if not ignored[piece.slices].size:
            raise ValueError(
                f"mask {tuple(piece)} is (x, y, width, height), and lies outside the {width}x{height} picture"
            )
        ignored[piece.slices] = True
    elif piece.shape == ignored.shape:
        ignored |= piece
    elif piece.shape == (box.height, box.width):
        ignored[box.slices] |= piece
    else:
        raise ValueError(
            f"a mask array's shape must be the picture's (height, width), {height, width}, not {piece.shape}"
        )


def _rectangle(name: str, value: Any) -> Rectangle:
    parts = list(value) if hasattr(value, "__iter__") else []
    if len(parts) != 4 or not all(isinstance(part, numbers.Real) and part % 1 == 0 for part in parts):
        raise ValueError(f"{name} must be (x, y, width, height) in whole pixels, not {value!r}")
    rectangle = Rectangle(*map(int, parts))
    if min(rectangle.width, rectangle.height) < 1:
        raise ValueError(f"{name} must have a width and a height of 1 or more, not {tuple(rectangle)}")
    return rectangle
