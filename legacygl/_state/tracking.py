"""The one way to change state that drawing depends on: store the value, and set its group's bit."""

from typing import Any

from .._native import native


class Fields:
    """One group's values, by their names."""

    __slots__ = ("changes", "digest", "entries", "number")

    def __init__(self, number: int, entries: dict[str, Any]) -> None:
        self.number, self.entries = number, entries
        # Follows each change, so that values which come back can be looked up without hashing them all.
        self.digest: int = number
        self.changes: int = 0

    def structure(self) -> object:
        """All that a pipeline may depend on. The other values reach the driver as settings and uniforms."""
        return None


class Tracked:
    def __init__(self) -> None:
        self.groups: list[Fields] = []  # by their numbers
        self.dirty: int = 0

    def mark(self, number: int) -> None:
        self.dirty |= native.bit(number)

    def update(self, group: Fields, /, **fields: Any) -> None:
        self.assign(group, fields)

    def assign(self, group: Fields, fields: dict[str, Any]) -> None:
        for field, value in fields.items():
            self.set(group, field, value, None)

    def set(self, group: Fields, field: str, value: Any, position: int | None = None) -> None:
        """With a position, the field holds several values, and this is one of them."""
        values = group.entries
        old = values[field]
        present = old if position is None else old[position]
        if present is value or present == value:
            return
        if position is not None:
            parts = list(old)
            parts[position] = value
            value = tuple(parts)
        self.mark(group.number)
        group.digest ^= native.blend(hash(field), native.digest_of(old))
        group.digest ^= native.blend(hash(field), native.digest_of(value))
        group.changes += 1
        values[field] = value
