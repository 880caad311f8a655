"""The way of every call: convert the arguments, then list the command or check the block and run it."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

from .. import _session as sessions
from .._commands.table import Command
from .._commands.values import PARAMETER_COUNTS, Input, Output, Params
from .._core import Core
from .._enums import GL
from .._errors import GLError, OutOfMemory, within_block
from .._lists.lists import Step
from .._native import native
from .._session import Session
from . import reading
from .face import Face
from .reading import MISSING

COMPILED = bool(native.COMPILED)
_NUMBER, _PARAMS, _SPREAD, _INPUT, _OUTPUT, _RAW = range(6)
_KINDS = {"Params": _PARAMS, "Input": _INPUT, "Output": _OUTPUT, "Any": _RAW}
# PyOpenGL takes these for an output array, and returns a new one.
_NOT_WRITABLE = (int, float, list, tuple, np.generic)


class Scalar:
    """Converts to one C type, given by its code in `struct`."""

    def __init__(self, code: str) -> None:
        self.dtype: np.dtype[Any] = np.dtype({"?": "u1", "v": "u1", "c": "u1", "n": "p"}.get(code, code))
        self.is_float: bool = code in "fd"
        self.is_single: bool = code == "f"
        self.is_flag: bool = code == "?"
        self.is_signed: bool = self.dtype.kind == "i"
        self.bits: int = 8 * self.dtype.itemsize

    def convert(self, value: Any, argument: str) -> Any:
        if self.is_float:
            number = value if type(value) is float else reading.number(value, argument)
            rounded = native.single(number) if self.is_single else number
            return value if rounded == number and type(value) is float else rounded
        if self.bits >= 32 and native.is_index(value):
            return value if type(value) is int else native.as_index(value)
        whole = reading.integer(value, argument)
        if self.is_flag:
            return whole != 0
        return reading.wrapped(whole, self.bits, self.is_signed) if self.bits < 64 else whole

    def convert_all(self, values: Any, argument: str) -> list[Any]:
        """Like an array's elements, these lose their fractions."""
        converted = []
        for value in values:
            if not self.is_float and isinstance(value, float) and native.isfinite(value):
                value = int(value)
            converted.append(self.convert(value, argument))
        return converted


class Parameter:
    def __init__(self, command: Command, code: str, name: str, annotation: Any) -> None:
        self.name = name
        self.scalar = Scalar(code[-1])
        self.is_pointer: bool = code[0] == "*"
        self.kind: int = _KINDS.get(annotation_name(annotation), _SPREAD if self.is_pointer else _NUMBER)
        if self.kind == _RAW and not self.is_pointer:
            self.kind = _NUMBER
        self.length: int = command.length or int("".join(filter(str.isdigit, command.name)) or 0)

    def convert(self, value: Any, before: Any) -> Any:
        """`before` is the argument before it, converted."""
        scalar = self.scalar
        if self.kind == _NUMBER:
            return scalar.convert(value, self.name)
        if self.kind == _PARAMS:
            return self.params(value, before)
        if self.kind == _SPREAD:
            return scalar.convert_all(reading.vector(value, self.length, scalar.dtype, "v", True), "v")
        if self.kind == _OUTPUT:
            return Output(None if value is None or isinstance(value, _NOT_WRITABLE) else value, scalar.dtype, self.name)
        return Input(value, scalar.dtype, self.name) if self.kind == _INPUT else value

    def params(self, value: Any, pname: Any) -> Params:
        scalar = self.scalar
        if not self.is_pointer:
            return Params((scalar.convert(value, self.name),), not scalar.is_float, pname)
        count = self.length or PARAMETER_COUNTS.get(pname, 1)
        values = scalar.convert_all(
            reading.vector(value, count, scalar.dtype, self.name, self.length > 0)[:count], self.name
        )
        if len(values) == 3 and count == 4:
            # Programs pass three values for a colour or a direction, and drivers read a fourth from beyond them.
            values.append(
                0 if pname in (GL.POSITION, GL.OBJECT_PLANE, GL.EYE_PLANE) else 1 if scalar.is_float else 2**31 - 1
            )
        if len(values) < count:
            raise ValueError(f"{self.name} holds {len(values)} values, and {count} are needed")
        return Params(tuple(values), not scalar.is_float, pname)


def annotation_name(annotation: Any) -> str:
    """A compiled function's annotations are text."""
    return str(getattr(annotation, "__name__", annotation))


def parameters_of(command: Command) -> list[Parameter]:
    function: Any = command.function
    names = function.__code__.co_varnames[1 : function.__code__.co_argcount]
    if not names:  # it takes them all as they come
        return [Parameter(command, code, f"argument {k + 1}", Any) for k, code in enumerate(command.parameters)]
    parts = zip(command.parameters, names, strict=False)
    return [Parameter(command, code, name.rstrip("_"), function.__annotations__[name]) for code, name in parts]


class Caller(Face):
    def __init__(self, command: Command, chosen: Session | None) -> None:
        Face.__init__(self, command.name, chosen)
        self.command = command
        self.function: Any = command.function
        self.in_block = command.in_block
        self.staged = command.staged
        self.few: int = -1  # the number of its arguments, once it is known that `of_few` can pass them on
        self.spreads: bool = False  # whether its pointers stand for the function's separate numbers
        self.parameters: list[Parameter] | None = None  # most commands are never called

    def entry(self) -> Callable[..., Any]:
        return self.function_from("of_few" if len(self.command.parameters) <= 4 else "of_many")

    def of_many(self, *given: Any) -> Any:
        return self.call(sessions.find(self.chosen), given)

    def of_few(
        self, a: Any = MISSING, b: Any = MISSING, c: Any = MISSING, d: Any = MISSING,
        e: Any = MISSING, f: Any = MISSING, /,
    ) -> Any:  # fmt: skip
        """What `call` does. While a command runs at once, its arguments need no tuple or list to hold them."""
        session, missing = sessions.find(self.chosen), MISSING
        count = 0 if a is missing else 1 if b is missing else 2 if c is missing else 3 if d is missing else 4
        is_plain = not session.compiling and session.collector.watcher is None
        if count != self.few or e is not missing or not is_plain or not isinstance(session, Core):
            return self.call(session, (a, b, c, d, e, f)[: count if e is missing else 5 if f is missing else 6])
        try:
            a = self.parameter(0).convert(a, None) if count > 0 else a
            b = self.parameter(1).convert(b, a) if count > 1 else b
            c = self.parameter(2).convert(c, b) if count > 2 else c
            d = self.parameter(3).convert(d, c) if count > 3 else d
            self.check_block(session)
            return native.call_with_few(self.function, count, session, a, b, c, d)
        except (GLError, MemoryError, TypeError, ValueError) as error:
            return self.failed(session, error)

    def parameter(self, position: int) -> Parameter:
        return self.parameters[position]  # type: ignore[index]

    def convert(self, session: Session, given: tuple[Any, ...]) -> list[Any]:
        if self.parameters is None:
            parameters = parameters_of(self.command)
            self.spreads = len(parameters) > 0 and parameters[0].kind == _SPREAD
            self.parameters = parameters
            self.few = -1 if self.spreads or self.staged else len(parameters)
        count = len(self.parameters)
        if len(given) != count:
            given = self.fit(given, self.parameters)
        arguments: list[Any] = [session] * (count + 1)
        for position in range(count):
            parameter = self.parameters[position]
            arguments[position + 1] = parameter.convert(given[position], arguments[position])
        return sum(arguments[1:], arguments[:1]) if self.spreads else arguments

    def fit(self, given: tuple[Any, ...], parameters: list[Parameter]) -> tuple[Any, ...]:
        for surplus in given[len(parameters) :]:
            reading.check_surplus(surplus, "it")
        for parameter in parameters[len(given) :]:
            if parameter.kind != _OUTPUT:
                raise TypeError(f"{parameter.name} is missing")
        return given + (None,) * (len(parameters) - len(given))

    def call(self, session: Session, given: tuple[Any, ...]) -> Any:
        try:
            arguments = self.convert(session, given)
            if not isinstance(session, Core):
                return session.answer(self.name, arguments)
            return self.call_in_list(session, arguments) if session.compiling else self.run(session, arguments)
        except (GLError, MemoryError, TypeError, ValueError) as error:
            return self.failed(session, error)

    def failed(self, session: Session, error: Exception) -> Any:
        if not isinstance(error, (GLError, MemoryError)):
            error.args = (f"{self.name}: {error}",)
            raise error
        session.fail(error if isinstance(error, GLError) else OutOfMemory("there is not enough memory"), self.name)
        return None if self.command.result == "v" else 0

    def check_block(self, core: Core) -> None:
        if core.recorder.accepting and not self.in_block:
            raise within_block()

    def run(self, core: Core, arguments: list[Any]) -> Any:
        self.check_block(core)
        result = self.execute(core, self.function, arguments)
        if self.staged and result is not None:
            rest = list(result)
            function, rest[0] = rest[0], core
            return self.execute(core, function, rest)
        return result

    def execute(self, core: Core, function: Any, arguments: list[Any]) -> Any:
        if core.recorder.watcher is not None:
            return core.recorder.watcher.command(self.name, function, arguments)
        return native.call_with(function, arguments)

    def call_in_list(self, core: Core, arguments: list[Any]) -> Any:
        lists, command = core.lists, self.command
        if not command.listed:
            lists.catch_up()
            return self.run(core, arguments)
        if not command.collected and not self.staged:
            return lists.add(Step(self.name, self.function, arguments[1:], self.in_block))
        if command.collected and lists.capture is not None and lists.capture.known_open:
            return lists.add_error(self.name, within_block())
        try:
            result = self.function(*arguments)
        except GLError as error:
            if command.collected and error.err not in (GL.INVALID_ENUM, GL.INVALID_VALUE):
                raise  # a fault of the arrays, which are read now
            return lists.add_error(self.name, error)
        if self.staged and result is not None:
            return lists.add(Step(self.name, result[0], list(result[1:]), self.in_block))
        return result
