"""The commands as methods. methods.pyi lists them for editors."""

from typing import Any

from .._commands.table import method_name
from .python_functions import NAMES, python_function


class _Method:
    """Makes the function at its first use and stores it on the object, where later calls find it directly."""

    def __init__(self, command: str) -> None:
        self._command = command

    def __get__(self, owner: Any, owner_type: type) -> Any:
        if owner is None:
            return self
        function = python_function(owner._raw, self._command)
        setattr(owner, method_name(self._command), function)
        return function

    def __call__(self, owner: Any, /, *arguments: Any, **keywords: Any) -> Any:
        return self.__get__(owner, type(owner))(*arguments, **keywords)


Methods = type("Methods", (), {method_name(name): _Method(name) for name in NAMES})
