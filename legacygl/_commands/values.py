"""The pointer arguments of commands. A parameter's annotation tells the faces which of these to make."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from .._errors import InvalidEnum, check_enum, check_not_negative, enum_name
from .._memory import Array, read_exactly, writable_memory
from .._native import native
from .._state.values import Vector
from .table import enums

# How many values go with each pname that takes more than one.
PARAMETER_COUNTS = {
    **dict.fromkeys(enums("AMBIENT DIFFUSE SPECULAR EMISSION AMBIENT_AND_DIFFUSE POSITION LIGHT_MODEL_AMBIENT"), 4),
    **dict.fromkeys(enums("FOG_COLOR TEXTURE_BORDER_COLOR TEXTURE_ENV_COLOR OBJECT_PLANE EYE_PLANE"), 4),
    **dict.fromkeys(enums("SPOT_DIRECTION COLOR_INDEXES POINT_DISTANCE_ATTENUATION"), 3),
}
_LARGEST_INT = 2**31 - 1
_FLAG_TYPE, _SINGLE, _ARRAY = np.dtype(np.uint8), np.dtype(np.float32), np.ndarray


def clamped(value: float) -> float:
    return 1.0 if value > 1 else value if value > 0 else 0.0


def whole(value: float) -> int:
    return round(max(-_LARGEST_INT - 1, min(value, _LARGEST_INT))) if value == value else 0


class Params:
    """The value or values that go with a pname, whichever of a command's type variants gave them."""

    def __init__(self, values: Vector, integers: bool, pname: int) -> None:
        self.values = values
        self.integers = integers
        self.pname = pname

    @property
    def number(self) -> float:
        return self.values[0]

    def enum(self, allowed: frozenset[int]) -> int:
        value = whole(self.values[0])
        if value not in allowed:
            check_enum(enum_name(self.pname), value, allowed)
        return value

    @property
    def vector(self) -> Vector:
        if len(self.values) == 1:
            raise InvalidEnum(f"{enum_name(self.pname)} takes several values, so it needs the command that ends in v")
        return self.values

    @property
    def color(self) -> Vector:
        return tuple([(2 * value + 1) / 4294967295.0 for value in self.vector]) if self.integers else self.vector

    @property
    def clamped_color(self) -> Vector:
        return tuple([clamped(value) for value in self.color])


class Input:
    """An array whose length other arguments give."""

    def __init__(self, value: Any, dtype: np.dtype[Any], argument: str) -> None:
        self.value, self.dtype, self.argument = value, dtype, argument

    def read(self, length: int, length_name: str = "n") -> Array:
        if native.is_plain_array(self.value, self.dtype) and self.value.size == length:
            return self.value.ravel()  # type: ignore[no-any-return]
        if length < 0:
            check_not_negative(**{length_name: length})
        return read_exactly(self.value, self.dtype, length, self.argument) if length else np.zeros(0, self.dtype)


class Output:
    """Where a query's answer goes: into the caller's array if there is one, and otherwise into a new one."""

    def __init__(self, value: Any, dtype: np.dtype[Any], argument: str) -> None:
        self.value, self.dtype, self.argument = value, dtype, argument

    def memory(self, length: int) -> Array:
        if self.value is None:
            return np.zeros(length, self.dtype)
        if isinstance(self.value, np.ndarray) and self.value.dtype.kind in "biuf" and self.value.flags.c_contiguous:
            own_type = self.value.dtype
            return writable_memory(self.value, length * own_type.itemsize, self.argument).view(own_type)
        return writable_memory(self.value, length * self.dtype.itemsize, self.argument).view(self.dtype)

    def put(self, answer: float | Sequence[float] | Array, is_color: bool = False) -> Any:
        """Convert by section 6.1.2. The result is what PyOpenGL returns."""
        if self.value is None and (plain := self.unconverted(answer, is_color)) is not None:
            return plain
        values = np.asarray(answer, np.float64)
        with np.errstate(all="ignore"):
            if self.dtype == np.uint8:
                values = values != 0
            elif self.dtype.kind != "f":
                limits = np.iinfo(self.dtype)
                values = np.rint(np.where(values == values, values, 0) * (limits.max if is_color else 1))
                values = np.minimum(np.maximum(values, limits.min), limits.max)
            if self.value is None:
                return values.astype(self.dtype)[()]
            memory = self.memory(values.size)
            memory[:] = values.ravel()
            if memory.dtype != self.dtype:  # PyOpenGL returns a converted copy of an array of another type
                copy = self.value.astype(self.dtype)
                copy.reshape(-1)[: values.size] = values.ravel()
                return copy
        return self.value

    def unconverted(self, answer: Any, is_color: bool) -> Any:
        """The usual cases, which need no rounding or clamping; otherwise None."""
        if type(answer) is _ARRAY:
            return (
                answer.astype(self.dtype) if native.is_plain_array(answer, _SINGLE) and self.dtype.kind == "f" else None
            )
        for number in answer if type(answer) is tuple else (answer,):
            if is_color or not isinstance(number, int) or not 0 <= number <= (1 if self.dtype is _FLAG_TYPE else 65535):
                return None
        return np.array(answer, self.dtype) if type(answer) is tuple else self.dtype.type(answer)

    def put_address(self, address: int) -> int | None:
        if self.value is not None:
            self.memory(1)[0] = address % (1 << 8 * self.dtype.itemsize)
        return address or None
