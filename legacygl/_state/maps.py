# cython: annotation_typing=True
"""The maps of evaluators (section 5.1)."""

from array import array
from typing import Any

from .._enums import GL
from .._memory import Array
from .._native import native

_ZERO = array("f", [0.0])
_FLOAT, _DOUBLE = GL.FLOAT, GL.DOUBLE


class Map:
    """A curve is a surface whose order in v is 1. The points are by u, then by v, each padded to four values."""

    def __init__(
        self, dimensions: int, size: int, values: Array, u1: float, u2: float, u_stride: int, u_order: int,
        v1: float = 0.0, v2: float = 1.0, v_stride: int = 0, v_order: int = 1,
    ) -> None:  # fmt: skip
        self.dimensions, self.size, self.u_order, self.v_order = dimensions, size, u_order, v_order
        self.u1, self.u2, self.v1, self.v2 = u1, u2, v1, v2
        self.nbytes = 16 * self.u_order * self.v_order
        self.array = _ZERO * (self.nbytes // 4)
        self.points = native.floats_of(self.array)
        self.copy(values, (u_stride, v_stride))

    @property
    def domain(self) -> tuple[float, ...]:
        return (self.u1, self.u2, self.v1, self.v2)[: 2 * self.dimensions]

    @property
    def orders(self) -> tuple[int, ...]:
        return (self.u_order, self.v_order)[: self.dimensions]

    def copy(self, values: Array, strides: Any) -> None:
        data, item_size = native.bytes_of(values), native.as_index(values.itemsize)
        u_stride, v_stride, kind = (
            native.as_index(strides[0]),
            native.as_index(strides[1]),
            _FLOAT if item_size == 4 else _DOUBLE,
        )
        for i in range(self.u_order):
            for j in range(self.v_order):
                for k in range(self.size):
                    number = native.read_number(data, (i * u_stride + j * v_stride + k) * item_size, kind)
                    self.points[(i * self.v_order + j) * 4 + k] = number

    def coefficients(self) -> list[float]:
        return [value for position, value in enumerate(self.array) if position % 4 < self.size]
