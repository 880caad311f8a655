"""What the objects behind all Python functions share."""

from __future__ import annotations

from collections.abc import Callable
from importlib import import_module
from typing import Any

from .._native import native
from .._session import Session
from .descriptions import of_command

_definitions: dict[str, bytearray] = {}


class Face:
    """One command, for one context or, with None, for whichever is current. Its function is one of its methods."""

    def __init__(self, name: str, chosen: Session | None) -> None:
        self.name = name
        self.chosen = chosen

    def function_from(self, method: str) -> Callable[..., Any]:
        text = of_command(self.name)
        room = _definitions.setdefault(self.name, bytearray(128 + len(text)))
        return native.renamed(getattr(self, method), self.name, text, room)

    def __reduce__(self) -> Any:
        """A method is pickled as its object and its name, and under that name the function is in this module."""
        if self.chosen is not None:
            raise TypeError("a Context's methods cannot be copied or sent to another process")
        return import_module, ("legacygl.GL",)
