"""The commands with their C signatures."""

from collections.abc import Callable
from typing import Any, cast

from .._commands.table import COMMANDS
from .._core import Core
from .._record.session import find
from .attributes import Setter
from .dispatch import Caller
from .shortcuts import SHORTCUTS, Shortcut

Function = Callable[..., Any]


class Raw:
    """Has each command as an attribute, for one context or, with None, for whichever is current."""

    def __init__(self, chosen: Core | None) -> None:
        self._chosen = chosen

    @property
    def core(self) -> Core:
        return cast(Core, find(self._chosen))

    def __reduce__(self) -> Any:
        return Raw, (self._chosen and self._chosen.owner,)  # a Context refuses

    def __getattr__(self, name: str) -> Function:
        if name not in COMMANDS:
            raise AttributeError(name)
        command = COMMANDS[name]
        function: Function
        if command.attribute:
            function = Setter(command, self._chosen).function()
        elif name in SHORTCUTS:
            function = Shortcut(command, self._chosen).function_from(SHORTCUTS[name])
        else:
            function = Caller(command, self._chosen).function_from("gl_command")
        setattr(self, name, function)
        return function
