"""The pointer arguments of C functions that we stand in for, in each form that ctypes and PyOpenGL take."""

import ctypes
import itertools
from typing import Any

from legacygl._memory import address_in


def address(handle: Any) -> int:
    return handle if isinstance(handle, int) else address_in(handle) or 0


def target(pointer: Any) -> Any:
    """What it points to. ctypes also takes that itself."""
    return pointer.contents if isinstance(pointer, ctypes._Pointer) else getattr(pointer, "_obj", pointer)


def store(pointer: Any, value: float) -> None:
    """Nothing is stored through a null pointer."""
    if pointer is None or (isinstance(pointer, ctypes._Pointer) and not pointer):
        return
    place: Any = target(pointer)
    if isinstance(place, ctypes._SimpleCData):
        place.value = value
    else:
        place[0] = value


def items(pointer: Any, kind: Any = ctypes.c_int) -> Any:
    """Something that can be indexed: a sequence, or a pointer with no known end."""
    return ctypes.cast(pointer, ctypes.POINTER(kind)) if address_in(pointer) else pointer


def attribute_pairs(attributes: Any, end: int, switches: tuple[int, ...] = ()) -> dict[int, int]:
    """Read a list of names and values. `switches` are the names that have no value."""
    pairs: dict[int, int] = {}
    if address_in(attributes) == 0:
        return pairs
    numbers = itertools.chain(map(int, items(attributes)), itertools.repeat(end))
    while (name := next(numbers)) != end:
        pairs[name] = 1 if name in switches else next(numbers)
    return pairs
