"""What `help` says of a command. It is worked out for all of them at import, so `inspect` would be too slow."""

import functools
from collections.abc import Callable
from typing import Any

from .._commands.table import COMMANDS, OF_INDEX, OF_UNIT, Command

_TAKES_ANY_NUMBER = 4  # a flag of code objects


def parameter_names(command: Command) -> list[str]:
    codes = command.parameters
    if command.attribute:
        first = {OF_UNIT: ["target"], OF_INDEX: ["index"]}.get(command.attribute.slot, [])
        return [*first, *(["v"] if "*" in "".join(codes) else command.attribute.components)][: len(codes)]
    function: Any = command.function
    names = function.__code__.co_varnames[1 : function.__code__.co_argcount]
    if not names:  # it takes them all as they come
        return ["*arguments"] * bool(codes)
    # A pointer may stand for several of the function's numbers.
    spread = [code[0] == "*" and "float" in str(function.__annotations__[name]) for code, name in zip(codes, names)]  # noqa: B905
    return [f"v{k + 1}" if is_spread else names[k].rstrip("_") for k, is_spread in enumerate(spread)]


@functools.cache
def of_command(name: str) -> str:
    return f"{name}({', '.join(parameter_names(COMMANDS[name]) if name in COMMANDS else ['*values'])})"


@functools.cache
def of_form(name: str, form: Callable[..., Any]) -> str:
    function: Any = getattr(form, "func", form)
    code, bound = function.__code__, 1 + len(getattr(form, "args", ()))
    names, defaults = list(code.co_varnames[bound : code.co_argcount]), function.__defaults__ or ()
    for position, default in enumerate(defaults, len(names) - len(defaults)):
        names[position] += "=None" if default is None else "=..."
    if code.co_flags & _TAKES_ANY_NUMBER:
        if not names and name in COMMANDS:
            return f"{of_command(name)}\n\nThese are the parameters in C. PyOpenGL's forms are taken too."
        names.append(f"*{code.co_varnames[code.co_argcount + code.co_kwonlyargcount]}")
    return f"{name}({', '.join(names)})"
