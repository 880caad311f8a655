"""Drivers ignore calls that are made with no window open, and old programs make them."""

from typing import Any, NoReturn

import numpy as np

from legacygl import _session as sessions
from legacygl._cli._running.script import warn_once
from legacygl._commands.table import COMMANDS
from legacygl._commands.values import Output
from legacygl._device.current import foreign_platform
from legacygl._errors import ContextError, enum_name
from legacygl._native.words import Words
from legacygl._vertices.collector import Collector


class _Ignoring(sessions.Session):
    def __init__(self) -> None:
        super().__init__(raises=False)
        self.collector = Collector(None, Words())

    def answer(self, name: str, arguments: list[Any]) -> Any:
        if not isinstance(arguments[-1], Output):
            return None if COMMANDS[name].result in ("v", "*B", "*v") else 0
        if name.startswith("glGen"):
            return arguments[-1].put(np.zeros(arguments[1]) if arguments[1] != 1 else 0)
        query = enum_name(arguments[-2]) if isinstance(arguments[-2], int) else ""
        shape = (4, 4) if query.endswith("MATRIX") else 4 if query.endswith(("VIEWPORT", "COLOR")) else ()
        return arguments[-1].put(np.zeros(shape))

    @property
    def state(self) -> NoReturn:
        raise ContextError("there is nothing to read, because this thread has no OpenGL window open")


def _stand_in() -> sessions.Session:
    if foreign := foreign_platform():
        warn_once(f"OpenGL calls do nothing in the current {foreign} context, which legacygl does not cover")
    else:
        warn_once("OpenGL calls do nothing while their thread has no window open")
    return _Ignoring()


def ignore_calls_without_a_window() -> None:
    sessions.stand_ins[:] = [_stand_in]
