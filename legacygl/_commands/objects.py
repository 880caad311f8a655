"""What the commands of all kinds of named object share."""

from collections.abc import Iterator
from typing import Any, TypeVar

from .. import _limits
from .._state.names import Names
from .values import Input, Output

T = TypeVar("T")


def generate_names(names: Names[Any], count: int, output: Output) -> Any:
    if 0 < count <= _limits.NAMES_AT_ONCE:
        output.memory(count)
    generated = names.generate(count)
    return output.put(generated[0] if count == 1 else generated) if count or output.value is None else output.value


def removed_objects(names: Names[T], count: int, given: Input) -> Iterator[T]:
    for name in given.read(count).tolist():
        removed = names.remove(name)
        if removed is not None:
            yield removed
