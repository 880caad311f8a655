"""The programs that have been compiled, and the values that their uniforms hold."""

from array import array

from .. import _limits
from .._device.device import Device
from .._device.programs import ActiveUniform, LinkedProgram
from .._device.settings import SCRATCH_UNIT, TABLE_UNIT
from .._glsl.keys import Key
from .._glsl.sources import fragment_source, vertex_source
from .._glsl.uniforms import PLACES, ROW
from .._native import calls, native
from .snapshots import Snapshot

_SAMPLER_UNITS = {"u_table": TABLE_UNIT, "u_atlas": SCRATCH_UNIT}
_SAMPLER_UNITS |= {f"u_texture{unit}": unit for unit in range(_limits.TEXTURE_UNITS)}


class Uniform:
    def __init__(self, name: str, active: ActiveUniform) -> None:
        self.group, self.start = PLACES[name]
        self.location, self.length, self.words, self.setter, self.is_matrix = active
        self.array = array("f", bytes(4 * self.words))  # as a new program has it
        self.held = native.floats_of(self.array)
        self.certain: bool = True

    def load(self, values: native.Memory, at: int) -> None:
        if not (self.certain and native.same_floats(self.held, 0, values, at, self.words)):
            self.certain = False  # when interpreted, Ctrl-C can strike between any two lines
            native.copy_floats(self.held, 0, values, at, self.words)
            calls.set_uniform(self.setter, self.is_matrix, self.location, self.length, self.held, 0)
            self.certain = True


class Program:
    def __init__(self, device: Device, key: Key) -> None:
        vertex, fragment = key
        captured = [] if fragment else [f"v_{name}" for name in vertex.outputs]
        fragment_text = fragment_source(fragment) if fragment else None
        self.linked = LinkedProgram(device, vertex_source(vertex), fragment_text, captured, _SAMPLER_UNITS)
        self.handle: int = self.linked.handle  # 0 once it is released
        self.locations: int = sum([2**location for location in self.linked.locations])
        self.uniforms = [Uniform(name, active) for name, active in self.linked.uniforms.items()]
        self.last_use: int = 0

    def load(self, snapshots: tuple[Snapshot, ...], rows: native.Memory, row: int) -> None:
        for uniform in self.uniforms:
            if uniform.group == ROW:
                uniform.load(rows, row + uniform.start)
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
