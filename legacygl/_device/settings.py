"""The driver's state as it is known to be, so that nothing is set twice."""

from array import array
from typing import Any

from .. import _limits
from .._enums import GL
from .._native import calls, native
from .._native.calls import SHAPES
from .._state.layout import INPUTS, LOCATIONS
from .._state.textures import ALL_TARGETS
from . import driver as core
from .driver import Driver
from .guest import SWITCHES, Visit

# The driver's texture units after the eight of the fixed function. Each sampler of a user's program has its own.
TABLE_UNIT, SCRATCH_UNIT, CORNER_UNIT, FIRST_SAMPLER_UNIT = range(_limits.TEXTURE_UNITS, _limits.TEXTURE_UNITS + 4)
_UNITS = FIRST_SAMPLER_UNIT + 2 * _limits.IMAGE_UNITS

_NAMED = """ActiveTexture UseProgram BindBuffer BindVertexArray BlendColor BlendEquationSeparate BlendFuncSeparate
    ClearColor ClearDepth ClearStencil ColorMask CullFace DepthFunc DepthMask DepthRange FrontFace LineWidth LogicOp
    PointParameteri PolygonOffset SampleCoverage SampleMaski Scissor Viewport""".split()  # noqa: SIM905
_OF_FACES = [(f"Stencil{part}Separate", face) for part in ("Func", "Mask", "Op") for face in (GL.FRONT, GL.BACK)]
_FUNCTIONS = [*_NAMED, *[name for name, _ in _OF_FACES]]
_FRAMEBUFFERS = (GL.DRAW_FRAMEBUFFER, GL.READ_FRAMEBUFFER)
# Each piece of state has a slot: by its function and face, the framebuffer's target, or the capability.
_SLOTS: dict[object, int] = {name: slot for slot, name in enumerate([*_NAMED, *_OF_FACES, *_FRAMEBUFFERS, *SWITCHES])}
_ACTIVE_TEXTURE, _USE_PROGRAM, _INDEX_BUFFER = range(3)
_FIRST_SWITCH = len(_FUNCTIONS) + len(_FRAMEBUFFERS)
_TEXTURE_TARGETS = {target: position for position, target in enumerate([*ALL_TARGETS, core.TEXTURE_BUFFER])}
_INPUTS = len(INPUTS)
# What is known: four values for each slot, then each location's place, then each unit's textures.
_FIRST_PLACE = 4 * len(_SLOTS)
_FIRST_TEXTURE = _FIRST_PLACE + 6 * LOCATIONS
_NAN = float("nan")
_UNKNOWN = array("d", [_NAN]) * (_FIRST_TEXTURE + _UNITS * len(_TEXTURE_TARGETS))
_ZERO = array("d", [0.0])
_ARRAY_BUFFER, _ELEMENT_ARRAY_BUFFER, _TEXTURE0 = GL.ARRAY_BUFFER, GL.ELEMENT_ARRAY_BUFFER, GL.TEXTURE0


class Settings:
    """Each is a function's name and its arguments, or a capability and whether it is on."""

    def __init__(self, settings: tuple[tuple[Any, ...], ...]) -> None:
        self.count: int = len(settings)
        self.array = _ZERO * (5 * self.count)
        self.rows = native.doubles_of(self.array)
        for row in range(self.count):
            setting = settings[row]
            self.rows[5 * row] = _SLOTS[setting[0]]
            for k in range(1, len(setting)):
                self.rows[5 * row + k] = setting[k]


class Layout:
    """For each of the inputs, the place in a buffer where its values lie. One with no place is constant."""

    def __init__(self) -> None:
        self.array = _ZERO * (6 * _INPUTS)
        self.places = native.doubles_of(self.array)

    def place(self, input: int, buffer: int, offset: int, stride: int, size: int, type: int, scaled: bool) -> None:
        places, at = self.places, 6 * input
        places[at], places[at + 1], places[at + 2] = buffer, offset, stride
        places[at + 3], places[at + 4], places[at + 5] = size, type, scaled


class DriverState:
    def __init__(self, driver: Driver) -> None:
        self.visit: Visit | None = None
        self.changes: int = 0
        self.known_array = _UNKNOWN[:]
        self.known = native.doubles_of(self.known_array)
        self.destination: object = None  # whatever stands for the framebuffer and the draw buffers that are bound
        names = [*_FUNCTIONS, *["BindFramebuffer"] * len(_FRAMEBUFFERS)]
        self.setters: list[int] = [driver.address(name) for name in names]
        self.shapes: list[int] = [SHAPES.index(driver.signature(name)) for name in names]
        self.enable, self.disable = driver.address("Enable"), driver.address("Disable")
        self.enable_array = driver.address("EnableVertexAttribArray")
        self.disable_array = driver.address("DisableVertexAttribArray")
        self.attribute_pointer = driver.address("VertexAttribPointer")
        self.attribute_value = driver.address("VertexAttrib4f")
        self.buffer_binder, self.texture_binder = driver.address("BindBuffer"), driver.address("BindTexture")

    def forget(self) -> None:
        self.destination = None
        for k in range(len(self.known_array)):
            self.known[k] = _NAN

    def put(self, slot: int, a: float, b: float, c: float, d: float) -> None:
        known, at = self.known, 4 * slot
        if known[at] == a and known[at + 1] == b and known[at + 2] == c and known[at + 3] == d:
            return
        self.changes += 1
        known[at] = _NAN  # until it is certain: when interpreted, Ctrl-C can strike between any two lines
        if slot < _FIRST_SWITCH:
            calls.call(self.setters[slot], self.shapes[slot], a, b, c, d)
        else:
            calls.call(self.enable if a else self.disable, 1, SWITCHES[slot - _FIRST_SWITCH], 0, 0, 0)
        known[at + 1], known[at + 2], known[at + 3], known[at] = b, c, d, a

    def apply(self, settings: Settings) -> None:
        rows = settings.rows
        for row in range(settings.count):
            at = 5 * row
            self.put(native.truncated(rows[at]), rows[at + 1], rows[at + 2], rows[at + 3], rows[at + 4])

    def set(self, name: object, a: float, b: float = 0, c: float = 0, d: float = 0) -> None:
        self.put(_SLOTS[name], a, b, c, d)

    def use_program(self, handle: int) -> None:
        self.put(_USE_PROGRAM, handle, 0, 0, 0)

    def bind_indices(self, handle: int) -> None:
        self.put(_INDEX_BUFFER, _ELEMENT_ARRAY_BUFFER, handle, 0, 0)

    def bind_buffer(self, handle: int) -> None:
        """Never skipped, because moderngl binds buffers too."""
        calls.call(self.buffer_binder, 2, _ARRAY_BUFFER, handle, 0, 0)

    def bind_texture(self, unit: int, target: int, handle: int) -> None:
        """Also leaves the unit active."""
        self.put(_ACTIVE_TEXTURE, _TEXTURE0 + unit, 0, 0, 0)
        at = _FIRST_TEXTURE + unit * len(_TEXTURE_TARGETS) + native.as_index(_TEXTURE_TARGETS[target])
        if self.known[at] != handle:
            if self.visit is not None and self.known[at] != self.known[at]:
                self.visit.save_texture(unit, target)
            self.known[at] = -1
            self.changes += 1
            calls.call(self.texture_binder, 2, target, handle, 0, 0)
            self.known[at] = handle

    def point_at(self, layout: Layout, location: int, input: int) -> bool:
        """The input is negative if the location is unused. Return whether it now comes from a buffer."""
        places, at, known, first = layout.places, 6 * input, self.known, _FIRST_PLACE + 6 * location
        buffer = places[at] if input >= 0 else 0.0
        same = known[first] == buffer
        for k in range(1, 6 if buffer else 0):
            same = same and known[first + k] == places[at + k]
        if not same:
            known[first] = _NAN
            calls.call(self.enable_array if buffer else self.disable_array, 1, location, 0, 0, 0)
            if buffer:
                self.bind_buffer(native.truncated(buffer))
                offset, stride = native.truncated(places[at + 1]), native.truncated(places[at + 2])
                size, type = native.truncated(places[at + 3]), native.truncated(places[at + 4])
                calls.point_attribute(self.attribute_pointer, location, size, type, places[at + 5] != 0, stride, offset)
                for k in range(1, 6):
                    known[first + k] = places[at + k]
            known[first] = buffer
        return bool(buffer != 0)

    def set_attribute(self, location: int, values: native.Memory, at: int, size: int) -> None:
        """Never skipped: drawing from an array leaves the attribute's value undefined."""
        if self.visit is not None:
            self.visit.save_attribute(location)
        y, z = values[at + 1] if size > 1 else 0.0, values[at + 2] if size > 1 else 0.0
        calls.set_attribute(self.attribute_value, location, values[at], y, z, values[at + 3] if size > 3 else 1.0)
