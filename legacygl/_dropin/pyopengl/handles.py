"""What EGL, GLX and OSMesa have in common: opaque handles, and a program's wishes for a version."""

import ctypes
import itertools
from typing import Any, Generic, TypeVar

from legacygl._dropin.pointers import address
from legacygl._windowing.session import current_session

Thing = TypeVar("Thing")

NO_CORE_PROFILE = "a core profile was asked for, and legacygl is OpenGL 2.1: run this program without it"
_addresses = itertools.count(0x1000, 0x10)


class Handle(ctypes.c_void_p):
    @property
    def address(self) -> int | None:
        return self.value

    def __eq__(self, other: object) -> bool:
        return isinstance(other, int | ctypes.c_void_p | None) and address(self) == address(other)

    def __hash__(self) -> int:
        return hash(self.value)


class Table(Generic[Thing]):
    """The things that a program has handles for."""

    def __init__(self) -> None:
        self.things: dict[int, Thing] = {}

    def add(self, thing: Thing) -> int:
        self.things[number := next(_addresses)] = thing
        return number

    def get(self, handle: Any) -> Thing | None:
        return self.things.get(address(handle))

    def pop(self, handle: Any) -> Thing | None:
        return self.things.pop(address(handle), None)

    def handle_of(self, thing: object) -> int | None:
        return next((number for number, each in self.things.items() if each is thing), None)


def note_version(major: int, minor: int) -> None:
    if (major, minor) > (2, 1):
        current_session().warn(f"OpenGL {major}.{minor} was asked for, and legacygl gives 2.1")
