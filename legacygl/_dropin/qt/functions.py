"""Qt's objects that have OpenGL's commands as methods."""

import functools
import re
from collections.abc import Callable
from typing import Any

import numpy as np

from legacygl import GL
from legacygl._commands.table import COMMANDS
from legacygl._context import current_context
from legacygl._dropin.qt.twin import as_pointer
from legacygl._errors import GLError
from legacygl._windowing.canvas import current_canvas
from legacygl._windowing.session import current_session

_CLASS_NAME = re.compile(r"QOpenGL(Extra)?Functions(_1_\d|_2_\d)?")


def _plain(result: Any) -> Any:
    if isinstance(result, np.ndarray):
        return tuple(result.ravel().tolist())
    return result.item() if isinstance(result, np.generic) else result


def _as_qt_has_it(name: str) -> Callable[..., Any]:
    function: Callable[..., Any] = getattr(GL, name)
    if name == "glGetString":
        return lambda which: (function(which) or b"").decode()
    has_pointers = name not in COMMANDS or any(code[0] == "*" for code in COMMANDS[name].parameters)

    def call(*args: Any) -> Any:
        try:
            return _plain(function(*map(as_pointer, args))) if has_pointers else function(*args)
        except GLError as error:  # Qt checks for none, and PyQt would abort
            current_session().warn(f"{error} (left for glGetError)")
            if context := current_context():
                context._core.record(error.err or 0)
            return None

    return call


@functools.cache
def _commands() -> type:
    """Programs use it both as an object and as a base class."""
    methods = {name: staticmethod(_as_qt_has_it(name)) for name in vars(GL) if name.startswith("gl")}
    constants = {name: int(getattr(GL, name)) for name in vars(GL) if name.startswith("GL_")}
    return type("QOpenGLFunctions", (), {**methods, **constants, "initializeOpenGLFunctions": lambda self: True})


def of_version(profile: Any = None) -> Any:
    if profile is not None and tuple(profile.version()) > (2, 1):
        current_session().warn("Qt was asked for functions that are later than legacygl's OpenGL 2.1")
        return None
    return _commands()()


def replace(module: Any) -> None:
    for name in filter(_CLASS_NAME.fullmatch, dir(module)):
        setattr(module, name, _stand_in(name, getattr(module, name)))
    if factory := getattr(module, "QOpenGLVersionFunctionsFactory", None):
        get = factory.get

        def get_ours(*args: Any, **kwargs: Any) -> Any:
            given = [*args, *kwargs.values()]
            context = next((each for each in given if hasattr(each, "makeCurrent")), None)
            if getattr(context, "_canvas", None) if context else current_canvas():
                return of_version(next((each for each in given if hasattr(each, "version")), None))
            return get(*args, **kwargs)

        factory.get = staticmethod(get_ours)


def _stand_in(name: str, real: Any) -> type:
    def create(functions: Any, context: Any = None) -> None:
        """The commands act on whichever context is current."""

    def initialize(functions: Any) -> Any:
        if current_canvas():
            return True
        theirs = real()  # for a context that was left to Qt
        result = theirs.initializeOpenGLFunctions()
        vars(functions).update({each: getattr(theirs, each) for each in dir(theirs) if each.startswith("gl")})
        return result

    return type(name, (_commands(),), {"__init__": create, "initializeOpenGLFunctions": initialize})
