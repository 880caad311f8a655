"""The programs that have been compiled, and the values that their uniforms hold."""

from array import array

from .. import _limits
from .._device.device import Device
from .._device.programs import Active, LinkedProgram, setter_of
from .._device.settings import CORNER_UNIT, FIRST_SAMPLER_UNIT, SCRATCH_UNIT, TABLE_UNIT
from .._errors import InvalidOperation
from .._glsl.keys import Key
from .._glsl.sources import captured_names, stage_sources
from .._glsl.uniforms import PLACES, ROW
from .._glsl.user.built_ins import INPUT_NUMBERS
from .._glsl.user.names import PREFIX, is_ours, restored
from .._glsl.user.programs import TYPES, UserProgram
from .._glsl.user.tokens import ShaderError
from .._native import calls, native
from .._state import layout
from .snapshots import Snapshot

_VALUES = -2  # in place of a group's number: the uniform is one of the user's
_SAMPLER_UNITS = {"u_table": TABLE_UNIT, "u_atlas": SCRATCH_UNIT, "u_corners": CORNER_UNIT}
_SAMPLER_UNITS |= {f"u_texture{unit}": unit for unit in range(_limits.TEXTURE_UNITS)}
_INPUT_NUMBERS = {name: number for number, name in enumerate(layout.ATTRIBUTES)} | INPUT_NUMBERS


class Uniform:
    def __init__(self, device: Device, place: tuple[int, int], active: Active) -> None:
        self.group, self.start = place
        self.location, self.length, self.words = (
            active.location,
            active.length,
            TYPES[active.type].words * active.length,
        )
        self.setter: int = device.driver.address(setter_of(active.type))
        self.is_matrix: bool = TYPES[active.type].columns > 1
        self.array = array("f", bytes(4 * self.words))  # as a new program has it, unless the user gave it a value
        self.held = native.floats_of(self.array)
        self.certain: bool = self.group != _VALUES

    def load(self, values: native.Memory, at: int) -> None:
        if not (self.certain and native.same_floats(self.held, 0, values, at, self.words)):
            self.certain = False  # when interpreted, Ctrl-C can strike between any two lines
            native.copy_floats(self.held, 0, values, at, self.words)
            calls.set_uniform(self.setter, self.is_matrix, self.location, self.length, self.held, 0)
            self.certain = True


class Program:
    def __init__(self, device: Device, key: Key) -> None:
        user = key.vertex.varyings.program
        try:
            self.linked = LinkedProgram(
                device, stage_sources(key), captured_names(key), user.output_locations if user else {}
            )
        except ShaderError as error:
            raise InvalidOperation(
                f"the driver cannot make the shaders for this state: {restored(str(error))}"
            ) from None
        self.handle: int = self.linked.handle  # 0 once it is released
        self.input_array = array("i", [-1] * layout.LOCATIONS)  # for each location, what it reads
        self.inputs = native.ints_of(self.input_array)
        self.uniforms: list[Uniform] = []
        self.last_use: int = 0
        device.use_program(self.handle)
        for name, active in self.linked.attributes().items():
            self.add_attribute(name, active, user)
        for name, active in self.linked.uniforms().items():
            if user is not None and not is_ours(name):
                self.add_own_uniform(device, name, active, user)
            else:
                self.add_uniform(device, name, active)

    def add_attribute(self, name: str, active: Active, user: UserProgram | None) -> None:
        if user is None or is_ours(name):
            self.input_array[active.location] = _INPUT_NUMBERS[name.removeprefix(PREFIX)]
        elif name in user.inputs:
            for k in range(TYPES[active.type].columns * active.length):
                self.input_array[active.location + k] = layout.INPUT_OF[layout.GENERICS[user.inputs[name] + k]]

    def add_uniform(self, device: Device, name: str, active: Active) -> None:
        short = name.removeprefix(PREFIX)
        short = short if short.startswith("u_") else "gl_" + short
        if short in _SAMPLER_UNITS:
            device.driver.Uniform1i(active.location, _SAMPLER_UNITS[short])
        elif short in PLACES:
            self.uniforms.append(Uniform(device, PLACES[short], active))
        else:  # each element belongs to another group
            for k in range(active.length):
                element = active._replace(location=self.linked.locate("Uniform", f"{name}[{k}]"), length=1)
                self.uniforms.append(Uniform(device, PLACES[f"{short}[{k}]"], element))

    def add_own_uniform(self, device: Device, name: str, active: Active, user: UserProgram) -> None:
        if name in user.starts and not TYPES[active.type].target:
            start, length = user.starts[name]
            self.uniforms.append(Uniform(device, (_VALUES, start), active._replace(length=min(length, active.length))))
        for unit, sampler in enumerate(user.samplers, FIRST_SAMPLER_UNIT):
            if sampler.name == name:
                location = self.linked.locate("Uniform", f"{name}[{sampler.element}]" if sampler.element else name)
                device.driver.Uniform1i(location, unit)

    def load(
        self, snapshots: tuple[Snapshot, ...], rows: native.Memory, row: int, values: native.Memory, at: int
    ) -> None:
        for uniform in self.uniforms:
            if uniform.group == ROW:
                uniform.load(rows, row + uniform.start)
            elif uniform.group == _VALUES:
                uniform.load(values, at + uniform.start)
            else:
                snapshot = snapshots[uniform.group]
                uniform.load(snapshot.words, uniform.start)

    def release(self) -> None:
        self.handle = 0
        self.linked.release()


class Programs:
    """The least recently used one makes way for a new one."""

    def __init__(self, device: Device) -> None:
        self._device = device
        self._by_key: dict[Key, Program] = {}
        self.compiled = 0

    def find(self, key: Key) -> Program:
        if key not in self._by_key:
            if len(self._by_key) >= _limits.SHADER_PROGRAMS:
                self._by_key.pop(min(self._by_key, key=lambda each: self._by_key[each].last_use)).release()
            self._by_key[key] = Program(self._device, key)
            self.compiled += 1
        return self._by_key[key]

    def release(self) -> None:
        while self._by_key:
            self._by_key.popitem()[1].release()
