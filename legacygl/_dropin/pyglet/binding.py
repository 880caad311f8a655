"""Binds pyglet's names for GL and GLU to legacygl's functions, which take the C arguments that its callers pass."""

import ctypes
import sys
from collections.abc import Callable
from typing import Any

from legacygl._commands.table import COMMANDS
from legacygl._dropin import c_glu
from legacygl._errors import GLError
from legacygl._faces.c_pointers import get_proc_address
from legacygl._faces.raw import Raw
from legacygl._memory import Pointer
from legacygl._native.calls import FUNCTION_TYPE

Function = Callable[..., Any]

raw = Raw(None)
_links_to_driver: dict[int, tuple[Function, Callable[[], Function]]] = {}  # by the id of the function that is ours


def stand_in_for_driver(module: Any) -> None:
    """With no window to show, neither libGL nor libGLU is needed."""

    def link_nothing(name: str, result: Any, parameters: Any, *advice: Any, **named: Any) -> Any:
        return sys.modules["pyglet.gl.lib"].missing_function(name, "A display")

    for api in ("GL", "GLU", "GLX", "WGL", "AGL"):
        setattr(module, f"link_{api}", link_nothing)


def patch(lib: Any) -> None:
    def linker(find: Callable[[str, Any, Any], Function | None], in_driver: Function) -> Function:
        def link(name: str, result: Any, parameters: Any, requires: Any = None, suggestions: Any = None) -> Function:
            function = find(name, result, parameters) or lib.missing_function(name, "More than legacygl's OpenGL 2.1")
            _links_to_driver[id(function)] = function, lambda: in_driver(name, result, parameters, requires)
            return function

        return link

    lib.link_GL = linker(_gl_function, lib.link_GL)
    lib.link_GLU = linker(lambda name, result, parameters: c_glu.function(name), lib.link_GLU)
    lib.GLException = GLError  # which is what these functions raise


def hand_back_to_driver() -> None:
    """For a program that asks for a core profile. Star imports have spread our functions far by then."""
    for name, module in list(sys.modules.items()):
        if name.partition(".")[0] not in ("legacygl", "OpenGL"):
            namespace = getattr(module, "__dict__", {})
            for key, value in list(namespace.items()):
                if id(value) in _links_to_driver:
                    namespace[key] = _links_to_driver[id(value)][1]()


def _gl_function(name: str, result: Any, parameters: list[Any]) -> Function | None:
    command = COMMANDS.get(name)
    if command is None:
        return None
    if command.result[0] == "*":
        return ctypes.cast(get_proc_address(name), FUNCTION_TYPE(result, *parameters))
    function: Function = getattr(raw, name)
    typed = [place for place, code in enumerate(command.parameters) if code[0] == "*" and code != "*v"]
    untyped = [place for place, code in enumerate(command.parameters) if code == "*v"]
    if command.attribute and typed:
        return _taking_longer_arrays(function, len(command.attribute.components))
    counted = typed if command.length or any(map(str.isdigit, name)) else []
    return _taking_pointers(function, counted, untyped) if counted or untyped else function


def _taking_longer_arrays(function: Function, count: int) -> Function:
    def call(*arguments: Any) -> None:
        values = arguments[-1]
        function(*arguments[:-1], values[:count] if isinstance(values, ctypes.Array | ctypes._Pointer) else values)

    call.__name__ = function.__name__
    return call


def _taking_pointers(function: Function, counted: list[int], untyped: list[int]) -> Function:
    """C reads what it needs of an array and ignores the rest, and takes an integer for an address or an offset."""

    def call(*given: Any) -> Any:
        arguments = list(given)
        for place in counted:
            if isinstance(given[place], ctypes.Array):
                arguments[place] = ctypes.byref(given[place])
        for place in untyped:
            if isinstance(given[place], int):
                arguments[place] = Pointer(given[place])
        return function(*arguments)

    call.__name__ = function.__name__
    return call
