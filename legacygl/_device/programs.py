"""The driver's programs. moderngl takes only one shader for each stage, so these are made by the driver's own calls."""

import ctypes
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from .._enums import GL
from .._glsl.user.programs import TYPES
from .._glsl.user.tokens import ShaderError
from .device import Device
from .driver import Driver

_INTERLEAVED, _CAPTURED_LONGEST = 0x8C8C, 0x8C76


class Active(NamedTuple):
    """A variable that the driver found to be in use."""

    location: int
    length: int  # of an array; otherwise 1
    type: int
    is_array: bool


def _texts(texts: Sequence[str]) -> Any:
    return (ctypes.c_char_p * len(texts))(*[text.encode("ascii", "replace").replace(b"\0", b"?") for text in texts])


def _log(driver: Driver, kind: str, handle: int) -> str:
    length = driver.integer(f"Get{kind}iv", handle, GL.INFO_LOG_LENGTH)
    text = ctypes.create_string_buffer(length + 1)
    getattr(driver, f"Get{kind}InfoLog")(handle, length + 1, None, text)
    return text.value.decode(errors="replace")


def _compiled(driver: Driver, stage: int, text: str) -> int:
    shader: int = driver.CreateShader(stage)
    driver.ShaderSource(shader, 1, _texts([text]), None)
    driver.CompileShader(shader)
    if not driver.integer("GetShaderiv", shader, GL.COMPILE_STATUS):
        log = _log(driver, "Shader", shader)
        driver.DeleteShader(shader)
        raise ShaderError(log or "error: the driver refused the shader\n")
    return shader


def try_compiling(driver: Driver, stage: int, text: str) -> str:
    """Return the warnings, or raise ShaderError."""
    shader = _compiled(driver, stage, text)
    log = _log(driver, "Shader", shader)
    driver.DeleteShader(shader)
    return log


def setter_of(type: int) -> str:
    _, letter, rows, columns, _ = TYPES[type]
    if columns > 1:
        return f"UniformMatrix{columns}{f'x{rows}' * (rows != columns)}fv"
    return f"Uniform{rows}{letter.replace('b', 'i')}v"


class LinkedProgram:
    """Raises ShaderError if it cannot be made."""

    def __init__(
        self,
        device: Device,
        sources: tuple[Sequence[str], Sequence[str]],
        captured: Sequence[str],
        outputs: Mapping[str, int],
    ) -> None:
        self._device, driver = device, device.driver
        self.handle: int = driver.CreateProgram()
        try:
            for stage, texts in zip((GL.VERTEX_SHADER, GL.FRAGMENT_SHADER), sources, strict=True):
                for text in texts:
                    shader = _compiled(driver, stage, text)
                    driver.AttachShader(self.handle, shader)
                    driver.DeleteShader(shader)  # it goes with the program
            if captured:
                driver.TransformFeedbackVaryings(self.handle, len(captured), _texts(captured), _INTERLEAVED)
            for name, location in outputs.items():
                driver.BindFragDataLocation(self.handle, location, name.encode())
            driver.LinkProgram(self.handle)
            if not driver.integer("GetProgramiv", self.handle, GL.LINK_STATUS):
                raise ShaderError(_log(driver, "Program", self.handle) or "error: the driver refused the program\n")
        except BaseException:
            driver.DeleteProgram(self.handle)
            raise

    def _listed(self, function: str, count: int, longest: int) -> dict[str, Active]:
        driver, found = self._device.driver, {}
        text = ctypes.create_string_buffer(driver.integer("GetProgramiv", self.handle, longest) + 4)
        size, type = ctypes.c_int(), ctypes.c_int()
        for index in range(count):
            getattr(driver, function)(self.handle, index, len(text), None, ctypes.byref(size), ctypes.byref(type), text)
            name = text.value.decode()
            is_array = size.value > 1 or name.endswith("[0]")
            found[name.removesuffix("[0]")] = Active(-1, size.value, type.value, is_array)
        return found

    def _active(self, kind: str, count: int, longest: int) -> dict[str, Active]:
        """Without the driver's own built-ins."""
        found = self._listed(
            f"GetActive{kind}", self._device.driver.integer("GetProgramiv", self.handle, count), longest
        )
        return {
            name: each._replace(location=self.locate(kind, name)) for name, each in found.items() if name[:3] != "gl_"
        }

    def uniforms(self) -> dict[str, Active]:
        return self._active("Uniform", GL.ACTIVE_UNIFORMS, GL.ACTIVE_UNIFORM_MAX_LENGTH)

    def attributes(self) -> dict[str, Active]:
        return self._active("Attrib", GL.ACTIVE_ATTRIBUTES, GL.ACTIVE_ATTRIBUTE_MAX_LENGTH)

    def captured(self, count: int) -> dict[str, Active]:
        return self._listed("GetTransformFeedbackVarying", count, _CAPTURED_LONGEST)

    def locate(self, kind: str, name: str) -> int:
        """The kind is Uniform, Attrib or FragData."""
        return int(getattr(self._device.driver, f"Get{kind}Location")(self.handle, name.encode()))

    def read_uniform(self, location: int, letter: str) -> bytes:
        values = ctypes.create_string_buffer(64)
        getattr(self._device.driver, f"GetUniform{letter.replace('b', 'i')}v")(self.handle, location, values)
        return values.raw

    def release(self) -> None:
        self._device.forget()
        self._device.driver.DeleteProgram(self.handle)
