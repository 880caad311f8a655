"""The raster position (section 2.13)."""

import numpy as np

from .._memory import Array
from .._native import native
from .layout import initial_vertex


class Raster:
    def __init__(self) -> None:
        self.valid: bool = True
        self.x = self.y = self.z = 0.0
        self.w: float = 1.0
        # Its colours and texture coordinates, laid out as a vertex whose fog coordinate is the distance.
        self.array: Array = np.array(initial_vertex(), np.float32)
        self.vertex = native.floats_of(self.array)

    @property
    def position(self) -> tuple[float, ...]:
        return self.x, self.y, self.z, self.w

    def move(self, x: float, y: float) -> None:
        self.x, self.y = native.single(self.x + x), native.single(self.y + y)
