"""The functions of glVertex, glColor and their kin, which hand their values straight to the collector."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from .. import _limits
from .._commands.table import Command
from .._enums import GL
from .._errors import GLError, bad_enum
from .._memory import normalization
from .._record import native
from .._record import session as sessions
from .._record.session import Session
from .._state.layout import SLOT_SIZES, TEX_COORDS
from . import reading
from .dispatch import Scalar
from .face import Face
from .reading import MISSING


class Setter(Face):
    def __init__(self, command: Command, chosen: Session | None) -> None:
        Face.__init__(self, command.name, chosen)
        assert command.attribute is not None
        self.slot: int
        self.slot, components, normalized = command.attribute
        self.count: int = len(components)
        self.size: int = SLOT_SIZES.get(self.slot, 4)
        self.takes_vector: bool = command.parameters[-1][0] == "*"
        self.vector_label = f"{command.name}: v"
        names = [f"v[{k}]" for k in range(self.count)] if self.takes_vector else components
        self.labels = tuple([f"{command.name}: {name}" for name in names])
        self.scalar = Scalar(command.parameters[-1][-1])
        self.is_float: bool = self.scalar.is_float
        self.scale: float
        self.bias: float
        self.scale, self.bias = normalization(self.scalar.dtype) if normalized else (1.0, 0.0)

    def read(self, value: Any, position: int) -> float:
        if self.is_float:
            return value if type(value) is float else reading.number(value, self.labels[position])
        whole = reading.integer(value, self.labels[position])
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
            self.read(values[0], 0),
            self.read(values[1], 1) if count > 1 else 0.0,
            self.read(values[2], 2) if count > 2 else 0.0,
            self.read(values[3], 3) if count > 3 else 1.0,
        )

    def of_one(self, x: Any = MISSING, surplus: Any = None, /) -> None:
        if surplus is not None:
            reading.check_surplus(surplus, self.name)
        self.put(self.slot, self.read(x, 0), 0.0, 0.0, 1.0)

    def of_two(self, x: Any = MISSING, y: Any = MISSING, surplus: Any = None, /) -> None:
        if surplus is not None:
            reading.check_surplus(surplus, self.name)
        self.put(self.slot, self.read(x, 0), self.read(y, 1), 0.0, 1.0)

    def of_three(self, x: Any = MISSING, y: Any = MISSING, z: Any = MISSING, surplus: Any = None, /) -> None:
        if surplus is not None:
            reading.check_surplus(surplus, self.name)
        session = sessions.latest if self.chosen is None else self.chosen
        if session is not None and session.thread == native.thread_id() and not session.blocks_in_a_row:
            # The commonest call of all, so what the collector does when nothing is in the way is written out.
            into = session.collector
            if self.is_float and type(x) is float and type(y) is float and type(z) is float and not into.pending_count:
                if self.slot and into.given == -1:
                    native.put_vector(into.current, self.slot, self.size, x, y, z)
                    return
                if not self.slot and into.accepting and into.used + into.width <= into.room:
                    native.put_vertex(into.vertices, into.used, into.current, into.width, x, y, z)
                    into.used += into.width
                    return
        self.put(self.slot, self.read(x, 0), self.read(y, 1), self.read(z, 2), 1.0)

    def of_four(
        self, x: Any = MISSING, y: Any = MISSING, z: Any = MISSING, w: Any = MISSING, surplus: Any = None, /
    ) -> None:
        if surplus is not None:
            reading.check_surplus(surplus, self.name)
        self.put(self.slot, self.read(x, 0), self.read(y, 1), self.read(z, 2), self.read(w, 3))

    def of_vector(self, v: Any, /) -> None:
        self.put_vector(self.slot, v)

    def of_unit(self, target: Any, /, *values: Any) -> None:
        unit = reading.integer(target, f"{self.name}: target") - GL.TEXTURE0
        if len(values) != (1 if self.takes_vector else self.count):
            raise TypeError(f"{self.name} takes a target and {self.count} coordinates")
        if 0 <= unit < _limits.TEXTURE_UNITS:
            self.put_vector(TEX_COORDS[unit], values[0] if self.takes_vector else values)
        else:
            sessions.find(self.chosen).fail(bad_enum("target", unit + GL.TEXTURE0), self.name)

    def function(self) -> Callable[..., None]:
        scalars = ("of_one", "of_two", "of_three", "of_four")[self.count - 1]
        return self.function_from("of_unit" if self.slot < 0 else "of_vector" if self.takes_vector else scalars)
