"""The programs that have been compiled, and which of their uniforms are out of date."""

from collections import OrderedDict
from collections.abc import Callable, Mapping

from .. import _limits
from .._device.device import SCRATCH_UNIT, TABLE_UNIT, Device
from .._device.drawing import Program
from .._memory import Array
from .._pipeline.glsl import shader_source
from .._pipeline.keys import Key
from .._pipeline.uniforms import ROW_UNIFORMS, STATE_UNIFORMS, Getter, packed
from .._record.transforms import Transforms
from .._state import State

Writer = Callable[[bytes], None]

_SAMPLER_UNITS = {"u_table": TABLE_UNIT, "u_image": SCRATCH_UNIT}
_SAMPLER_UNITS |= {f"u_texture{unit}": unit for unit in range(_limits.TEXTURE_UNITS)}


class LinkedProgram:
    def __init__(self, device: Device, key: Key) -> None:
        source = shader_source(key)
        captured = [f"v_{name}" for name in key.varyings] if key.captured else []
        self.program = Program(device, source.vertex, None if key.captured else source.fragment, captured)
        self.program.use()
        self._from_row: list[tuple[Writer, slice]] = []
        self._from_state: dict[type, list[tuple[str, Writer, Getter]]] = {}
        self._texture_matrices: list[tuple[Writer, int]] = []
        self._versions: dict[type, object] = {}
        self._row = b""
        for name, write in self.program.writers.items():
            if name in _SAMPLER_UNITS:
                self.program.set_sampler(name, _SAMPLER_UNITS[name])
            elif name in ROW_UNIFORMS:
                start, count = ROW_UNIFORMS[name]
                self._from_row.append((write, slice(4 * start, 4 * (start + count))))
            elif name.startswith("u_texture_matrix"):
                self._texture_matrices.append((write, int(name[-1])))
            else:
                group, getter = STATE_UNIFORMS[name]
                self._from_state.setdefault(group, []).append((name, write, getter))

    def use(self, state: State, versions: Mapping[type, object], transforms: Transforms, table: Array) -> None:
        self.program.use()
        for group, uniforms in self._from_state.items():
            if self._versions.get(group) is not versions[group]:
                for name, write, getter in uniforms:
                    write(packed(name, getter(state)))
                self._versions[group] = versions[group]
        row, before = table[: transforms.row_size].tobytes(), self._row
        if row != before:
            self._row = b""
            for write, part in self._from_row:
                if row[part] != before[part]:
                    write(row[part])
            self._row = row
        for write, unit in self._texture_matrices:
            write(transforms.textures[unit].matrix.tobytes())


class Programs:
    """The least recently used one makes way for a new one."""

    def __init__(self, device: Device) -> None:
        self._device = device
        self._by_key: OrderedDict[Key, LinkedProgram] = OrderedDict()

    def find(self, key: Key) -> LinkedProgram | None:
        program = self._by_key.get(key)
        if program:
            self._by_key.move_to_end(key)
        return program

    def compile(self, key: Key) -> LinkedProgram:
        if len(self._by_key) >= _limits.SHADER_PROGRAMS:
            self._by_key.popitem(last=False)[1].program.release()
        program = self._by_key[key] = LinkedProgram(self._device, key)
        return program

    def release(self) -> None:
        while self._by_key:
            self._by_key.popitem()[1].program.release()
