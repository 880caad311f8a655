"""OpenGL.contextdata: values that a program keeps for each context."""

import weakref
from typing import Any

from legacygl._context import current_context
from legacygl._errors import ContextError

__all__ = ["cleanupContext", "delValue", "getContext", "getValue", "setValue"]

_values: dict[object, dict[object, object]] = {}


def getContext(context: object = None) -> object:
    if context is not None:
        return context
    current = current_context()
    if current is None:
        raise ContextError("there is no current context to keep data for")
    if id(current) not in _values:
        _values[id(current)] = {}
        weakref.finalize(current, _values.pop, id(current), None)
    return id(current)


def setValue(constant: object, value: object, context: object = None, weak: bool = False) -> Any:
    values = _values.setdefault(getContext(context), {})
    previous, values[constant] = values.get(constant), value
    return previous


def getValue(constant: object, context: object = None) -> Any:
    return _values.get(getContext(context), {}).get(constant)


def delValue(constant: object, context: object = None) -> bool:
    return _values.get(getContext(context), {}).pop(constant, None) is not None


def cleanupContext(context: object = None) -> bool:
    return bool(_values.pop(getContext(context), None))
