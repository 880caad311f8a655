"""The names of one kind of object."""

from typing import Generic, TypeVar

from .. import _limits
from .._errors import OutOfMemory, check_not_negative

T = TypeVar("T")


class Names(Generic[T]):
    def __init__(self) -> None:
        self.objects: dict[int, T] = {}
        self.reserved: set[int] = set()  # generated, but not bound yet
        self.next = 1

    def generate(self, count: int) -> list[int]:
        check_not_negative(n=count)
        if count > _limits.NAMES_AT_ONCE:
            raise OutOfMemory(f"n is {count}, and one call makes at most {_limits.NAMES_AT_ONCE} names")
        names: list[int] = []
        while len(names) < count:
            if self.next not in self.objects and self.next not in self.reserved:
                names.append(self.next)
            self.next = self.next % 0x7FFFFFFF + 1
        self.reserved.update(names)
        return names

    def remove(self, name: int) -> T | None:
        self.reserved.discard(name)
        return self.objects.pop(name, None)
