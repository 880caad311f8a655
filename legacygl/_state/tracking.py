"""The one way to change state that drawing depends on: store the value, and set its group's bit."""

from typing import Any

from .._native import native
from .groups import Group
from .values import replaced


class Tracked:
    def __init__(self) -> None:
        self.groups: list[Group] = []  # by their numbers
        self.dirty: int = 0

    def mark(self, number: int) -> None:
        self.dirty |= native.bit(number)

    def update(self, group: Group, /, **fields: Any) -> None:
        for field, value in fields.items():
            self.set(group, field, value, None)

    def set(self, group: Group, field: str, value: Any, position: int | None = None) -> None:
        """With a position, the field holds several values, and this is one of them."""
        values = group.__dict__
        if (values[field] if position is None else values[field][position]) != value:
            self.mark(group.number)
            values[field] = value if position is None else replaced(values[field], position, value)
