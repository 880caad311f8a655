"""The functions of glVertex, glColor and their kin, which hand their values straight to the collector."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from .. import _limits
from .._commands.table import Command
from .._enums import GL
from .._errors import GLError, bad_enum
from .._memory import normalization
from .._record import session as sessions
from .._record.session import Session
from .._state.layout import SLOT_SIZES, TEX_COORDS
from . import reading
from .dispatch import Scalar


class Setter:
    def __init__(self, command: Command, chosen: Session | None) -> None:
        assert command.attribute is not None
        self.slot: int
        self.count: int
        self.slot, self.count, normalized = command.attribute
        self.size: int = SLOT_SIZES.get(self.slot, 4)
        self.name = command.name
        self.label = f"{command.name}: each coordinate or component"
        self.vector_label = f"{command.name}: v"
        self.chosen = chosen
        self.scalar = Scalar(command.parameters[-1][-1])
        self.is_float: bool = self.scalar.is_float
        self.scale: float
        self.bias: float
        self.scale, self.bias = normalization(self.scalar.dtype) if normalized else (1.0, 0.0)

    def read(self, value: Any) -> float:
        if self.is_float:
            return value if type(value) is float else reading.number(value, self.label)
        whole = reading.integer(value, self.label)
        if self.scalar.is_flag:
            return 1.0 if whole else 0.0
        return reading.wrapped(whole, self.scalar.bits, self.scalar.is_signed) * self.scale + self.bias

    def put(self, slot: int, x: float, y: float, z: float, w: float) -> None:
        session = sessions.find(self.chosen)
        try:
            if slot:
                session.collector.attribute(slot, self.size, x, y, z, w)
            else:
                session.collector.vertex(x, y, z, w)
        except GLError as error:
            session.fail(error, self.name)

    def put_vector(self, slot: int, given: Any) -> None:
        count = self.count
        values = reading.vector(given, count, self.scalar.dtype, self.vector_label, True)
        if not self.is_float:
            values = self.scalar.convert_all(values, self.vector_label)
        self.put(
            slot,
            self.read(values[0]),
            self.read(values[1]) if count > 1 else 0.0,
            self.read(values[2]) if count > 2 else 0.0,
            self.read(values[3]) if count > 3 else 1.0,
        )


def _of_one(setter: Setter) -> Callable[..., None]:
    def gl_command(x: Any, surplus: Any = None, /) -> None:
        if surplus is not None:
            reading.check_surplus(surplus, setter.name)
        setter.put(setter.slot, setter.read(x), 0.0, 0.0, 1.0)

    return gl_command


def _of_two(setter: Setter) -> Callable[..., None]:
    def gl_command(x: Any, y: Any, surplus: Any = None, /) -> None:
        if surplus is not None:
            reading.check_surplus(surplus, setter.name)
        setter.put(setter.slot, setter.read(x), setter.read(y), 0.0, 1.0)

    return gl_command


def _of_three(setter: Setter) -> Callable[..., None]:
    def gl_command(x: Any, y: Any, z: Any, surplus: Any = None, /) -> None:
        if surplus is not None:
            reading.check_surplus(surplus, setter.name)
        if type(x) is float and type(y) is float and type(z) is float and setter.is_float:
            setter.put(setter.slot, x, y, z, 1.0)
        else:
            setter.put(setter.slot, setter.read(x), setter.read(y), setter.read(z), 1.0)

    return gl_command


def _of_four(setter: Setter) -> Callable[..., None]:
    def gl_command(x: Any, y: Any, z: Any, w: Any, surplus: Any = None, /) -> None:
        if surplus is not None:
            reading.check_surplus(surplus, setter.name)
        setter.put(setter.slot, setter.read(x), setter.read(y), setter.read(z), setter.read(w))

    return gl_command


def _of_vector(setter: Setter) -> Callable[..., None]:
    def gl_command(v: Any, /) -> None:
        setter.put_vector(setter.slot, v)

    return gl_command


def _of_unit(setter: Setter, takes_vector: bool) -> Callable[..., None]:
    label = f"{setter.name}: target"

    def gl_command(target: Any, /, *values: Any) -> None:
        unit = reading.integer(target, label) - GL.TEXTURE0
        if len(values) != (1 if takes_vector else setter.count):
            raise TypeError(
                f"{setter.name} takes a target and {'v' if takes_vector else f'{setter.count} coordinates'}"
            )
        if 0 <= unit < _limits.TEXTURE_UNITS:
            setter.put_vector(TEX_COORDS[unit], values[0] if takes_vector else values)
        else:
            sessions.find(setter.chosen).fail(bad_enum("target", unit + GL.TEXTURE0), setter.name)

    return gl_command


def attribute_function(command: Command, chosen: Session | None) -> Callable[..., None]:
    setter, takes_vector = Setter(command, chosen), command.parameters[-1][0] == "*"
    if setter.slot < 0:
        return _of_unit(setter, takes_vector)
    return _of_vector(setter) if takes_vector else (_of_one, _of_two, _of_three, _of_four)[setter.count - 1](setter)
