"""The commands with their C signatures."""

from collections.abc import Callable
from typing import Any, cast

from .._commands.table import COMMANDS
from .._core import Core
from .._record.session import find
from .attributes import attribute_function
from .dispatch import Caller, general_function
from .shortcuts import SHORTCUTS

Function = Callable[..., Any]

_callers: dict[str, Caller] = {}


class Raw:
    """Has each command as an attribute, for one context or, with None, for whichever is current."""

    def __init__(self, chosen: Core | None) -> None:
        self._chosen = chosen

    @property
    def core(self) -> Core:
        return cast(Core, find(self._chosen))

    def __getattr__(self, name: str) -> Function:
        if name not in COMMANDS:
            raise AttributeError(name)
        command = COMMANDS[name]
        function: Function
        if command.attribute:
            function = attribute_function(command, self._chosen)
        else:
            caller = _callers.get(name) or _callers.setdefault(name, Caller(command))
            function = SHORTCUTS.get(name, general_function)(caller, self._chosen)
        setattr(self, name, function)
        return function
