"""The driver's programs."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import moderngl

from .device import Device

# By GLSL type: the function that sets it, and the words in one value.
_SETTERS = {
    0x1406: ("Uniform1fv", 1),
    0x8B50: ("Uniform2fv", 2),
    0x8B51: ("Uniform3fv", 3),
    0x8B52: ("Uniform4fv", 4),
    0x1405: ("Uniform1uiv", 1),
    0x8B5C: ("UniformMatrix4fv", 16),
    0x8B68: ("UniformMatrix3x4fv", 12),
}


class ActiveUniform(NamedTuple):
    location: int
    length: int  # of an array; otherwise 1
    words: int
    setter: int  # its address
    is_matrix: bool


class LinkedProgram:
    def __init__(
        self, device: Device, vertex: str, fragment: str | None, captured: Sequence[str], samplers: dict[str, int]
    ) -> None:
        self._device = device
        self._program = device.moderngl.program(
            vertex_shader=vertex, fragment_shader=fragment, varyings=tuple(captured)
        )
        self.handle: int = self._program.glo
        self.uniforms: dict[str, ActiveUniform] = {}
        self.locations: list[int] = []  # of the attributes that it reads
        device.use_program(self.handle)
        for name in self._program:
            member: Any = self._program[name]
            if isinstance(member, moderngl.Attribute):
                self.locations.append(member.location)
            elif name in samplers:
                device.driver.Uniform1i(member.location, samplers[name])
            elif isinstance(member, moderngl.Uniform):
                (setter, words), length = _SETTERS[member.gl_type], member.array_length  # type: ignore[attr-defined]
                address = device.driver.address(setter)
                self.uniforms[name] = ActiveUniform(member.location, length, words * length, address, words > 4)

    def release(self) -> None:
        self._device.forget()
        self._program.release()
