"""The maps of evaluators (section 5.1)."""

from array import array
from collections.abc import Sequence

from .._native import native


class Map:
    """A curve is a surface whose order in v is 1. The points are by u, then by v, with `size` values each."""

    def __init__(self, domain: Sequence[float], orders: Sequence[int], size: int, points: Sequence[float]) -> None:
        self.domain, self.orders, self.size = domain, orders, size
        self.u1, self.u2, self.v1, self.v2 = (*domain, 0.0, 1.0)[:4]
        self.u_order, self.v_order = (*orders, 1)[:2]
        self.array = array("f", points)
        self.nbytes: int = 4 * len(points)
        self.points = native.floats_of(self.array)
