"""Turns whatever a test hands over into one form: (height, width, 4) uint8, top row first."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from PIL import Image

Pixels = NDArray[np.uint8]
Mask = NDArray[np.bool_]


def to_pixels(picture: object) -> Pixels:
    if isinstance(picture, Image.Image):
        if picture.mode.startswith("I"):  # 16-bit grey, which Pillow's own conversion clips
            return to_pixels(np.asarray(picture).astype(np.uint16))
        return to_pixels(np.asarray(picture if picture.mode == "F" else picture.convert("RGBA")))
    if not hasattr(picture, "__array__") and not isinstance(picture, list):
        kind = type(picture).__name__
        raise TypeError(f"a screenshot must be a Context, an App, an array or a Pillow image, not {kind}")
    array = np.asarray(picture)
    if array.ndim not in (2, 3) or array.shape[2:] > (4,) or not array.size:
        raise ValueError(f"a screenshot's shape must be (height, width) or (height, width, 1 to 4), not {array.shape}")
    levels = _to_levels(np.atleast_3d(array))
    channels = levels.shape[2]
    pixels = np.empty((*levels.shape[:2], 4), np.uint8)
    pixels[..., :3] = levels[..., : 3 if channels > 2 else 1]
    pixels[..., 3] = 255 if channels % 2 else levels[..., -1]
    return pixels


def _to_levels(array: NDArray[Any]) -> Pixels:
    if array.dtype == np.uint8:
        return array
    if array.dtype.kind == "u" and array.dtype.itemsize == 2:
        return np.asarray(array >> 8, np.uint8)
    if array.dtype.kind not in "biuf":
        raise TypeError(f"a screenshot must hold numbers, not {array.dtype}")
    top = 255 if array.dtype.kind in "iu" else 1
    low, high = array.min(), array.max()
    if not 0 <= low <= high <= top:
        raise ValueError(f"a screenshot of {array.dtype} must lie between 0 and {top}, not between {low} and {high}")
    return (array if top == 255 else np.rint(array * 255.0)).astype(np.uint8)


def size_of(pixels: Pixels) -> tuple[int, int]:
    return pixels.shape[1], pixels.shape[0]
