"""The functions of glBegin, glVertex, glColor and their kin, which hand their values straight to the collector."""

from __future__ import annotations

from array import array
from collections.abc import Callable
from typing import Any

from .. import _limits
from .. import _session as sessions
from .._commands.table import BEGIN, ELEMENT, END, OF_INDEX, OF_UNIT, Command
from .._enums import GL
from .._errors import GLError, InvalidValue, bad_enum
from .._memory import normalization
from .._native import native
from .._session import Session
from .._state.layout import GENERICS, SLOT_SIZES, TEX_COORDS
from . import reading
from .dispatch import Scalar
from .face import Face
from .reading import MISSING

_METHODS = {BEGIN: "begin", END: "end", ELEMENT: "element", OF_UNIT: "of_unit", OF_INDEX: "of_index"}


class Setter(Face):
    def __init__(self, command: Command, chosen: Session | None, counts: tuple[int, ...] = ()) -> None:
        """With `counts`, it is PyOpenGL's short form of the command, which takes any of those numbers of values."""
        Face.__init__(self, command.name[:-2] if counts else command.name, chosen)
        assert command.attribute is not None
        self.slot: int
        self.slot, components, normalized = command.attribute
        self.count, self.counts = len(components), counts
        self.size: int = SLOT_SIZES.get(self.slot, 4)
        code = command.parameters[-1] if components else "i"
        self.takes_vector: bool = code[0] == "*"
        self.vector_label = f"{self.name}: v"
        names = [f"v[{k}]" for k in range(self.count)] if self.takes_vector else components
        self.labels = tuple([f"{self.name}: {name}" for name in names])
        self.scalar = Scalar(code[-1])
        self.is_float: bool = self.scalar.is_float
        self.scale: float
        self.bias: float
        self.scale, self.bias = normalization(self.scalar.dtype) if normalized else (1.0, 0.0)
        self.row_array = array("d", bytes(32))
        self.row = native.doubles_of(self.row_array)

    def entry(self) -> Callable[..., None]:
        scalars = ("of_one", "of_two", "of_three", "of_four")[self.count - 1]
        usual = "of_any" if self.counts else "of_vector" if self.takes_vector else scalars
        return self.function_from(_METHODS.get(self.slot, usual))

    def session(self) -> Session:
        """`sessions.find`, with its usual case written out: these are the commonest calls of all."""
        session = sessions.latest if self.chosen is None else self.chosen
        if session is None or session.thread != native.thread_id():
            return sessions.find(self.chosen)
        return session

    def read(self, value: Any, position: int) -> float:
        if self.is_float and type(value) is float:
            return value
        return self.read_other(value, position)

    def read_other(self, value: Any, position: int) -> float:
        if self.is_float:
            return reading.number(value, self.labels[position])
        whole = reading.integer(value, self.labels[position])
        if self.scalar.is_flag:
            return 1.0 if whole else 0.0
        return reading.wrapped(whole, self.scalar.bits, self.scalar.is_signed) * self.scale + self.bias

    def put(self, slot: int, x: float, y: float, z: float, w: float) -> None:
        into = self.session().collector
        if not into.pending_count:
            if slot and into.given == -1:
                native.put_vector(into.current, slot, self.size, x, y, z, w)
                return
            if not slot and into.store.used + into.width <= into.room:
                native.put_vertex(into.store.floats, into.store.used, into.current, into.width, x, y, z, w)
                into.store.used += into.width
                return
        self.put_with_care(slot, x, y, z, w)

    def put_with_care(self, slot: int, x: float, y: float, z: float, w: float) -> None:
        session = self.session()
        try:
            # Outside a block, generic attribute 0 is kept for draws that have no array of it, as drivers do.
            if slot or (self.slot == OF_INDEX and not session.collector.accepting):
                session.collector.attribute(slot, self.size, x, y, z, w)
            else:
                session.collector.vertex(x, y, z, w)
        except GLError as error:
            session.fail(error, self.name)

    def put_values(self, slot: int, values: Any, count: int) -> None:
        self.put(
            slot,
            self.read(values[0], 0),
            self.read(values[1], 1) if count > 1 else 0.0,
            self.read(values[2], 2) if count > 2 else 0.0,
            self.read(values[3], 3) if count > 3 else 1.0,
        )

    def put_row(self, slot: int, count: int) -> None:
        row = self.row
        self.put(slot, row[0], row[1] if count > 1 else 0.0, row[2] if count > 2 else 0.0, row[3] if count > 3 else 1.0)

    def put_vector(self, slot: int, given: Any) -> None:
        listed = type(given) is tuple or type(given) is list
        if not listed and self.is_float and native.read_row(given, self.row, 4) == self.count:
            self.put_row(slot, self.count)
            return
        values = reading.vector(given, self.count, self.scalar.dtype, self.vector_label, True)
        self.put_values(
            slot, values if self.is_float else self.scalar.convert_all(values, self.vector_label), self.count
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
        self.put(self.slot, self.read(x, 0), self.read(y, 1), self.read(z, 2), 1.0)

    def of_four(
        self, x: Any = MISSING, y: Any = MISSING, z: Any = MISSING, w: Any = MISSING, surplus: Any = None, /
    ) -> None:
        if surplus is not None:
            reading.check_surplus(surplus, self.name)
        self.put(self.slot, self.read(x, 0), self.read(y, 1), self.read(z, 2), self.read(w, 3))

    def of_vector(self, v: Any, /) -> None:
        self.put_vector(self.slot, v)

    def of_any(self, *values: Any) -> None:
        given: Any = values[0] if len(values) == 1 else values
        if type(given) is not tuple and type(given) is not list:
            count = native.read_row(given, self.row, 4)
            if count in self.counts:
                self.put_row(self.slot, count)
                return
        given = reading.counted(given, self.counts, self.name)
        self.put_values(self.slot, given, len(given))

    def of_unit(self, target: Any, /, *values: Any) -> None:
        unit = reading.integer(target, f"{self.name}: target") - GL.TEXTURE0
        if len(values) != (1 if self.takes_vector else self.count):
            raise TypeError(f"{self.name} takes a target and {self.count} coordinates")
        if 0 <= unit < _limits.TEXTURE_UNITS:
            self.put_vector(TEX_COORDS[unit], values[0] if self.takes_vector else values)
        else:
            self.session().fail(bad_enum("target", unit + GL.TEXTURE0), self.name)

    def of_index(
        self, index: Any, x: Any = MISSING, y: Any = MISSING, z: Any = MISSING, w: Any = MISSING, surplus: Any = None, /
    ) -> None:
        number = native.as_index(index) if native.is_index(index) else reading.integer(index, f"{self.name}: index")
        count = self.count
        surplus = y if self.takes_vector or count == 1 else z if count == 2 else w if count == 3 else surplus
        if surplus is not MISSING and surplus is not None:
            reading.check_surplus(surplus, self.name)
        if not 0 <= number < len(GENERICS):
            self.session().fail(InvalidValue(f"index must be from 0 to {len(GENERICS) - 1}, not {number}"), self.name)
        elif self.takes_vector:
            self.put_vector(GENERICS[number], x)
        else:
            self.put(
                GENERICS[number],
                self.read(x, 0),
                self.read(y, 1) if count > 1 else 0.0,
                self.read(z, 2) if count > 2 else 0.0,
                self.read(w, 3) if count > 3 else 1.0,
            )

    def whole(self, value: Any) -> int:
        return native.as_index(value) if native.is_index(value) else reading.integer(value, self.labels[0])

    def begin(self, mode: Any) -> None:
        session = self.session()
        try:
            session.collector.begin(self.whole(mode))
        except GLError as error:
            session.fail(error, self.name)

    def element(self, i: Any, /) -> None:
        session = self.session()
        try:
            session.collector.element(self.whole(i))
        except GLError as error:
            session.fail(error, self.name)

    def end(self, surplus: Any = None, /) -> None:
        if surplus is not None:  # glEnd(GL_QUADS) is a common slip
            reading.check_surplus(surplus, self.name)
        session = self.session()
        try:
            session.collector.end()
        except GLError as error:
            session.fail(error, self.name)
