"""The commands with their C signatures."""

from collections.abc import Callable
from typing import Any, cast

from .._commands.table import COMMANDS
from .._core import Core
from .._session import find
from .attributes import Setter
from .dispatch import Caller

Function = Callable[..., Any]
# PyOpenGL's short forms of attribute commands, and the numbers of values that each takes.
COUNTED = {"glColor": (3, 4), "glNormal": (3,), "glTexCoord": (1, 2, 3, 4), "glVertex": (2, 3, 4)}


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
        function: Function
        if name in COUNTED:
            function = Setter(COMMANDS[f"{name}{COUNTED[name][-1]}d"], self._chosen, COUNTED[name]).entry()
        elif name not in COMMANDS:
            raise AttributeError(name)
        elif COMMANDS[name].attribute:
            function = Setter(COMMANDS[name], self._chosen).entry()
        else:
            function = Caller(COMMANDS[name], self._chosen).entry()
        setattr(self, name, function)
        return function
