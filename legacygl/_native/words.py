"""Growing storage for vertices, indices, rows and pixels."""

import numpy as np
from numpy.typing import NDArray

from .._errors import OutOfMemory
from . import native

_FIRST_CAPACITY = 4096
_KEPT_CAPACITY = 1 << 22  # what one huge block needed is given back


class Words:
    """Of four bytes each, seen as `floats` or as `ints`. Both move whenever it grows."""

    def __init__(self) -> None:
        self.used: int = 0
        self.allocate(_FIRST_CAPACITY)

    def allocate(self, capacity: int) -> None:
        try:
            array = np.empty(capacity, np.float32)
        except MemoryError:
            raise OutOfMemory("there is not enough memory for so many vertices") from None
        if self.used:
            array[: self.used] = self.array[: self.used]
        self.array: NDArray[np.float32]
        self.capacity: int
        floats, ints = native.floats_of(array), native.ints_of(array.view(np.int32))
        self.array, self.floats, self.ints, self.capacity = array, floats, ints, capacity

    def reserve(self, more: int) -> None:
        if self.used + more > self.capacity:
            self.allocate(max(self.used + more, 2 * self.capacity))

    def clear(self) -> None:
        self.used = 0
        if self.capacity > _KEPT_CAPACITY:
            self.allocate(_FIRST_CAPACITY)
