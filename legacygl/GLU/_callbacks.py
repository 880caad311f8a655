"""The callbacks of a tessellator or a NURBS object."""

from collections.abc import Mapping
from typing import Any

from legacygl.GLU._arguments import Callback, optional_callback, whole


class Callbacks:
    """Each event has a plain callback and a `_DATA` one, which also gets the program's object and comes first."""

    def __init__(self, data_forms: Mapping[int, int | None]) -> None:
        self._data_forms = data_forms
        self._functions: dict[int | None, Callback | None] = {}

    def register(self, which: Any, function: Any) -> Callback | None:
        which = whole(which, "which")
        if which not in self._data_forms and which not in self._data_forms.values():
            raise ValueError(f"which is {which}, and this object has no such callback")
        self._functions[which] = optional_callback(function)
        return self._functions[which]

    def find(self, event: int, data: object) -> Callback | None:
        if (with_data := self._functions.get(self._data_forms[event])) is not None:
            return lambda *args: with_data(*args, data)
        return self._functions.get(event)

    def sender(self, event: int, data: object) -> Callback:
        function = self.find(event, data)
        return _ignore if function is None else function


def _ignore(*args: object) -> None:
    pass
