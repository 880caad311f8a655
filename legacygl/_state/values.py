"""The immutable values that state is made of."""

from typing import TypeVar

T = TypeVar("T")
Vector = tuple[float, ...]

ZERO = (0.0, 0.0, 0.0, 0.0)
BLACK = ORIGIN = (0.0, 0.0, 0.0, 1.0)
WHITE = (1.0, 1.0, 1.0, 1.0)
IDENTITY = tuple(float(position % 5 == 0) for position in range(16))


def replaced(values: tuple[T, ...], position: int, value: T) -> tuple[T, ...]:
    return (*values[:position], value, *values[position + 1 :])
