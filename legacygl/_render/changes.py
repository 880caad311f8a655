"""Changes of state since the waiting blocks were recorded.

Programs often set a state, draw, and set it back, for each object. If nothing differs by the next block, the batch
goes on; otherwise it is drawn with the old values put back for the while.
"""

from collections.abc import Callable
from typing import Any

from .._state.groups import Group


class Changes:
    def __init__(self) -> None:
        self.old_values: dict[Group, dict[str, Any]] = {}

    def note(self, group: Group) -> None:
        """To be called before the group changes."""
        if group not in self.old_values:
            self.old_values[group] = group.__dict__.copy()

    def differing(self) -> list[type]:
        return [type(group) for group, old in self.old_values.items() if group.__dict__ != old]

    def call_without(self, function: Callable[..., None], *arguments: Any) -> None:
        new_values = [(group, group.__dict__) for group in self.old_values]
        try:
            for group, old in self.old_values.items():
                group.__dict__ = old
            function(*arguments)
        finally:
            for group, new in new_values:
                group.__dict__ = new
