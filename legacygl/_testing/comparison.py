"""Compares two pictures of one size, and describes and draws the difference."""

import numpy as np

from legacygl._testing.edges import find_shifts
from legacygl._testing.limits import Limits
from legacygl._testing.pixels import Mask, Pixels

_DIFFERING = (255, 0, 64, 255)
_SHIFTED = (255, 190, 0, 255)
_MASKED = (96, 160, 255, 255)


class Comparison:
    def __init__(self, expected: Pixels, actual: Pixels, limits: Limits, masked: Mask | None = None) -> None:
        if masked is not None:
            actual = np.where(masked[..., None], expected, actual)
        self._masked = masked
        self._expected = expected
        self._limits = limits
        self._distances = np.maximum(expected, actual) - np.minimum(expected, actual)
        over = np.ascontiguousarray(self._distances > limits.max_channel_diff)
        self.differing = over.view(np.uint32)[..., 0] != 0  # four flags at once: far quicker than any(axis=-1)
        self.shifted = np.zeros_like(self.differing)
        if limits.ignore_edge_shifts and self.differing.any():
            self.shifted = find_shifts(expected, actual, self.differing, limits.max_channel_diff)
            self.differing &= ~self.shifted
        self.count = int(np.count_nonzero(self.differing))
        self.passed = limits.allow(self.count, self.differing.size)

    def describe(self) -> str:
        total = self.differing.size
        text = f"{self.count} {'pixel differs' if self.count == 1 else 'pixels differ'} of {total}"
        if self.count:
            share = f"{self.count / total:.2%}" if self.count / total >= 0.0001 else "under 0.01%"
            largest = self._distances[self.differing].max(axis=0)
            rows, columns = (np.flatnonzero(self.differing.any(axis=axis)) for axis in (1, 0))
            text += f" ({share}), by up to {largest.max()} of 255 levels"
            text += ", in alpha only" if largest[:3].max() <= self._limits.max_channel_diff else ""
            text += f", within x {columns[0]}-{columns[-1]} and y {rows[0]}-{rows[-1]} from the top left"
        if self.shifted.any():
            text += f"; ignored as edge shifts: {np.count_nonzero(self.shifted)}"
        if self._masked is not None:
            text += f"; masked: {np.count_nonzero(self._masked)}"
        return text

    def draw(self) -> Pixels:
        """The expected picture in pale grey, with differing pixels red, ignored edge shifts yellow and masks blue."""
        picture = np.full_like(self._expected, 255)
        picture[..., :3] = 190 + (self._expected[..., :3] // 12).sum(axis=-1, keepdims=True, dtype=np.uint8)
        if self._masked is not None:
            picture[self._masked] = picture[self._masked] // 2 + np.array(_MASKED, np.uint8) // 2 + (0, 0, 0, 1)
        picture[self.shifted] = _SHIFTED
        picture[self.differing] = _DIFFERING
        return picture
