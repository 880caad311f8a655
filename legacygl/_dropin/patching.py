"""Replacing a toolkit's functions."""

from collections.abc import Callable
from types import SimpleNamespace
from typing import Any


def snapshot(module: Any) -> Any:
    """The module's functions as they are now, whatever is replaced later."""
    return SimpleNamespace(**vars(module))


def replace(module: Any, source: object, *names: str) -> None:
    """Put the methods of `source` in the place of the module's functions of the same names."""
    for name in names:
        setattr(module, name, getattr(source, name))


def followed_by(function: Callable[..., Any], afterwards: Callable[[], None]) -> Callable[..., Any]:
    def both(*args: Any, **kwargs: Any) -> Any:
        result = function(*args, **kwargs)
        afterwards()
        return result

    return both


def preceded_by(beforehand: Callable[[], None], function: Callable[..., Any]) -> Callable[..., Any]:
    def both(*args: Any, **kwargs: Any) -> Any:
        beforehand()
        return function(*args, **kwargs)

    return both
