"""The values of a program's uniforms. A batch takes a copy of them, so that its records own what they need."""

import numpy as np

from .._glsl.user.programs import Type
from .._memory import Array
from .._native import native


class Place:
    """What one location stands for: a uniform, or one element of an array."""

    def __init__(self, name: str, type: Type, start: int, following: int, is_array: bool) -> None:
        self.label = f"{name}, which is a {type.name}"
        self.letter, self.rows, self.columns, self.is_sampler = type.letter, type.rows, type.columns, type.target != 0
        self.start, self.is_array = start, is_array
        self.following = following  # elements, from this one to the end


class Values:
    """Booleans are stored as integers."""

    def __init__(self, places: list[Place], initial: bytes) -> None:
        self.places = places  # by location
        self.array: Array = np.frombuffer(initial + bytes(4), np.float32).copy()
        self.whole_numbers: Array = self.array.view(np.int32)
        self.floats, self.ints = native.floats_of(self.array), native.ints_of(self.whole_numbers)
        self.size: int = len(initial) // 4
        self.copied_to: int = -1  # the number of the batch that has them as they are now, and where
        self.copy_at: int = 0

    def put(self, at: int, source: native.Memory, count: int) -> None:
        if not native.same_floats(self.floats, at, source, 0, count):
            self.copied_to = -1
            native.copy_floats(self.floats, at, source, 0, count)
