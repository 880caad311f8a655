"""The exceptions, and the checks that most commands share."""

from collections.abc import Container
from typing import Any

from ._enums import GL


class ContextError(RuntimeError):
    """A context cannot be created, or cannot be used from here."""

    __module__ = "legacygl"


class Error(Exception):
    """The base of GL, GLU and GLUT errors, as in PyOpenGL."""


class GLError(Error):
    """An OpenGL error: `err` is its code, `description` its cause and `baseOperation` the command at fault."""

    __module__ = "legacygl"

    def __init__(self, err: int | None = None, description: str = "", baseOperation: Any = None) -> None:
        super().__init__(err, description, baseOperation)
        self.err = err
        self.description = description
        self.baseOperation = baseOperation

    def __str__(self) -> str:
        command = getattr(self.baseOperation, "__name__", self.baseOperation)
        code = f" ({enum_name(self.err)})" if isinstance(self.err, int) else ""
        return f"{command}: {self.description}{code}" if command else f"{self.description}{code}"


class Operation(str):
    """A command's name. It has `__name__`, which handlers written for PyOpenGL read from `baseOperation`."""

    @property
    def __name__(self) -> str:
        return str(self)


def InvalidEnum(description: str) -> GLError:
    return GLError(GL.INVALID_ENUM, description)


def InvalidValue(description: str) -> GLError:
    return GLError(GL.INVALID_VALUE, description)


def InvalidOperation(description: str) -> GLError:
    return GLError(GL.INVALID_OPERATION, description)


def OutOfMemory(description: str) -> GLError:
    return GLError(GL.OUT_OF_MEMORY, description)


def enum_name(value: int) -> str:
    # Small values are shared by primitives, booleans and mask bits, so a name would mislead.
    if value < 0x100:
        return str(int(value))
    for name, known in vars(GL).items():
        if known == value and not name.endswith("_BIT"):
            return name if name.startswith("GL_") else f"GL_{name}"
    return hex(value)


def bad_enum(argument: str, value: int) -> GLError:
    return InvalidEnum(f"{argument} cannot be {enum_name(value)}")


def within_block() -> GLError:
    return InvalidOperation("it cannot be called between glBegin and glEnd")


def check_enum(argument: str, value: int, allowed: Container[int]) -> None:
    if value not in allowed:
        raise bad_enum(argument, value)


def check_not_negative(**values: float) -> None:
    for argument, value in values.items():
        if not value >= 0:
            raise InvalidValue(f"{argument} must be zero or more, not {value}")


def check_range(argument: str, value: float, low: float, high: float) -> None:
    if not low <= value <= high:
        raise InvalidValue(f"{argument} must be from {low} to {high}, not {value}")
