"""GLU's box filters."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from legacygl.GLU._images import Image

_ROUNDING_SLACK = 0.002  # keeps an even colour from dropping a level when it is cut to an integer


def resized(image: Image, shape: tuple[int, ...], dtype: np.dtype[Any], blend: bool, gain: float = 1) -> Image:
    """Average the pixels that each new one covers.

    With `blend` the box is never narrower than an old pixel, so enlarging interpolates, and wraps at the edges.
    """
    result = np.empty((*shape, image.shape[-1]), dtype)
    working = np.result_type(image.dtype, dtype, np.float32)
    shrinking_first = sorted(range(3), key=lambda axis: shape[axis] / image.shape[axis])
    for component in range(image.shape[-1]):
        plane = image[..., component].astype(working)
        for axis in shrinking_first:
            plane = _filtered(plane, axis, shape[axis], blend)
        plane *= gain
        if dtype.kind != "f":
            plane = np.clip(plane + _ROUNDING_SLACK, np.iinfo(dtype).min, np.iinfo(dtype).max)
        result[..., component] = plane
    return result


def _filtered(plane: NDArray[Any], axis: int, count: int, blend: bool) -> NDArray[Any]:
    old_count = plane.shape[axis]
    if old_count == count:
        return plane
    step = old_count / count
    width = max(step, 1) if blend else step
    low = (np.arange(count)[:, None] + 0.5) * step - width / 2
    pixels = np.floor(low) + np.arange(int(np.ceil(width)) + 1)
    weights = np.clip(np.minimum(low + width, pixels + 1) - np.maximum(low, pixels), 0, None) / width
    covered = np.moveaxis(plane, axis, -1)[..., pixels.astype(np.intp) % old_count]
    sums: Image = np.einsum("...nk,nk->...n", covered, weights.astype(plane.dtype))
    return np.moveaxis(sums, -1, axis)


def halved(image: Image) -> Image:
    """The next mipmap level of an image whose sides are powers of two."""
    exact = image.dtype.kind != "f"
    total: Image = image
    wide = np.dtype(f"i{2 * image.itemsize}") if exact else image.dtype
    count = 1
    for axis in range(3):
        if total.shape[axis] > 1:
            lines = np.moveaxis(total, axis, 0)
            total = np.moveaxis(np.add(lines[0::2], lines[1::2], dtype=wide), 0, axis)
            count *= 2
    if not exact:
        return total / np.float32(count)
    rounding = 2 if count == 4 else 0  # GLU rounds the mean of four pixels, and cuts the others short
    return np.asarray((total + rounding) // count, image.dtype)
