"""The maps of evaluators (section 5.1)."""

from array import array
from collections.abc import Sequence

from .._enums import GL
from .._memory import Array, as_memory
from .._native import native

_ZERO = array("f", [0.0])


class Map:
    """A curve is a surface whose order in v is 1. The points are by u, then by v, with `size` values each."""

    def __init__(
        self, domain: Sequence[float], orders: Sequence[int], size: int, strides: Sequence[int], values: Array
    ) -> None:
        self.domain, self.orders, self.size = domain, orders, size
        self.u1, self.u2, self.u_order = domain[0], domain[1], orders[0]
        self.v1, self.v2, self.v_order = (domain[2], domain[3], orders[1]) if len(orders) == 2 else (0.0, 1.0, 1)
        self.array = _ZERO * (self.u_order * self.v_order * self.size)
        self.nbytes: int = 4 * len(self.array)
        self.points = native.floats_of(self.array)
        kind = GL.FLOAT if values.itemsize == 4 else GL.DOUBLE
        self.copy(as_memory(values, None, "points"), kind, values.itemsize, strides[0], strides[-1])

    def copy(self, memory: Array, kind: int, item_size: int, u_stride: int, v_stride: int) -> None:
        data = native.bytes_of(memory)
        for i in range(self.u_order):
            for j in range(self.v_order):
                for k in range(self.size):
                    number = native.read_number(data, (i * u_stride + j * v_stride + k) * item_size, kind)
                    self.points[(i * self.v_order + j) * self.size + k] = number
