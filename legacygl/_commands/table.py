"""The table of commands. All three faces, display lists and the begin/end rule are derived from it."""

import re
from collections.abc import Callable
from itertools import product
from typing import Any, NamedTuple, TypeVar

from .._enums import GL
from .signatures import SIGNATURES

Definition = TypeVar("Definition", bound=Callable[..., Any])
# What a staged command returns: the rest of its work, with the program's memory already read. It is a
# function of the context, and then that function's other arguments.
Action = tuple[Any, ...]
# In place of an attribute's slot: the first argument is a texture unit or a generic attribute's index, or the command
# is one of a block's three.
OF_UNIT, OF_INDEX, BEGIN, END, ELEMENT = -1, -2, -3, -4, -5


class Attribute(NamedTuple):
    """Where a command such as glColor3f puts its values."""

    slot: int
    components: tuple[str, ...]
    normalized: bool


class Command(NamedTuple):
    name: str
    result: str
    parameters: tuple[str, ...]
    function: Callable[..., Any] | None = None
    attribute: Attribute | None = None  # in place of a function
    listed: bool = False
    in_block: bool = False
    staged: bool = False
    collected: bool = False
    length: int = 0

    @property
    def method(self) -> str:
        return method_name(self.name)


_WORD_START = re.compile(r"(?<=[a-z])(?=[A-Z]|\dD)|(?<=\dD)(?=[A-Z])")


def method_name(name: str) -> str:
    return _WORD_START.sub("_", name[2:]).lower()


COMMANDS: dict[str, Command] = {}
_ENTRIES = SIGNATURES.split()
_SIGNATURE_OF = dict(entry.split(":") for entry in _ENTRIES if ":" in entry)
_BY_LETTERS = {name.lower(): name for name in _SIGNATURE_OF}


def expand(pattern: str) -> list[str]:
    """Braces work as in a shell: "Fog{f,i}" is Fogf and Fogi."""
    choices = [part.split(",") for part in re.split("[{}]", pattern)]
    return ["".join(parts) for parts in product(*choices)]


def add(name: str, **fields: Any) -> None:
    result, _, parameters = _SIGNATURE_OF[name].rstrip(")").partition("(")
    COMMANDS[f"gl{name}"] = Command(f"gl{name}", result, tuple(filter(None, parameters.split(","))), **fields)


def command(
    names: str = "",
    *,
    listed: bool = False,
    in_block: bool = False,
    staged: bool = False,
    collected: bool = False,
    length: int = 0,
) -> Callable[[Definition], Definition]:
    """Define the command that the function is named after, or those of a pattern for `expand`.

    listed: it is compiled into display lists. in_block: it is allowed between glBegin and glEnd.
    staged: it is listed, reads the program's memory at once, and returns an `Action` that does the rest.
    collected: it is listed by handing vertices to `gl.collector`.
    length: the number of values behind each of its pointers, where no pname decides that.
    """

    def define(function: Definition) -> Definition:
        flags = {
            "listed": listed or staged or collected,
            "in_block": in_block,
            "staged": staged,
            "collected": collected,
        }
        for name in expand(names) if names else [_BY_LETTERS[function.__name__.replace("_", "")]]:
            add(name, function=function, length=length, **flags)
        return function

    return define


def add_aliases() -> None:
    for alias, name in (entry.split("=") for entry in _ENTRIES if "=" in entry):
        COMMANDS[f"gl{alias}"] = COMMANDS[f"gl{name}"]._replace(name=f"gl{alias}")


def enums(names: str) -> frozenset[int]:
    return frozenset(getattr(GL, name) for pattern in names.split() for name in expand(pattern))
