"""A group's values at one moment, with what the driver and the shaders need of them."""

from array import array
from collections.abc import Callable
from typing import Any

from .._device.settings import Settings
from .._enums import GL
from .._glsl.uniforms import VALUES
from .._native import native
from .._state import groups
from .._state.tracking import Fields

Calls = tuple[tuple[Any, ...], ...]
_ZERO = array("f", [0.0])


def _color(color: groups.ColorBuffer) -> Calls:
    return (
        ("BlendFuncSeparate", *color.blend_factors),
        ("BlendEquationSeparate", *color.blend_equations),
        ("BlendColor", *color.blend_color),
        ("LogicOp", color.logic_op),
        ("ColorMask", *color.mask),
        ("ClearColor", *color.clear),
    )


def _stencil(stencil: groups.Stencil) -> Calls:
    calls: list[tuple[Any, ...]] = [("ClearStencil", stencil.clear & 0xFF)]
    for side, face in ((GL.FRONT, stencil.faces[0]), (GL.BACK, stencil.faces[2 if stencil.two_side else 1])):
        calls.append((("StencilMaskSeparate", side), side, face.write_mask & 0xFF))
        calls.append((("StencilFuncSeparate", side), side, face.func, face.ref, face.value_mask & 0xFF))
        calls.append((("StencilOpSeparate", side), side, face.fail, face.depth_fail, face.depth_pass))
    return tuple(calls)


def _polygon(polygon: groups.Polygon) -> Calls:
    offset = ("PolygonOffset", polygon.offset_factor, polygon.offset_units)
    return ("CullFace", polygon.cull_face), ("FrontFace", polygon.front_face), offset


def _multisample(samples: groups.Multisample) -> Calls:
    signed_mask = (samples.mask ^ 1 << 31) - (1 << 31)
    return ("SampleCoverage", samples.coverage_value, samples.coverage_invert), ("SampleMaski", 0, signed_mask)


def _within_reach(edge: int) -> int:
    return 0 if edge < 0 else min(edge, 1 << 15)


def _scissor(scissor: groups.Scissor) -> Calls:
    """Drivers overflow when they add a huge size to the corner."""
    x, y, width, height = scissor.box
    left, bottom = _within_reach(x), _within_reach(y)
    return (("Scissor", left, bottom, _within_reach(x + width) - left, _within_reach(y + height) - bottom),)


_CALLS: dict[type, Callable[[Any], Calls]] = {
    groups.ColorBuffer: _color,
    groups.Stencil: _stencil,
    groups.Polygon: _polygon,
    groups.Scissor: _scissor,
    groups.Depth: lambda depth: (("DepthFunc", depth.func), ("DepthMask", depth.mask), ("ClearDepth", depth.clear)),
    groups.Line: lambda line: (("LineWidth", line.width),),
    groups.Multisample: _multisample,
    groups.Viewport: lambda viewport: (("Viewport", *viewport.box), ("DepthRange", *viewport.depth_range)),
    # Pixel rectangles are placed in window coordinates.
    groups.Output: lambda output: (("Viewport", 0, 0, *output.size), ("DepthRange", 0, 1)),
}


class Snapshot:
    """Interned, so that equal ones are the same one."""

    def __init__(self, group: Fields, structure: float) -> None:
        self.copy(group)
        self.structure, self.serial = structure, 0.0
        calls, uniforms = _CALLS.get(type(group)), VALUES.get(type(group))
        self.settings: Settings | None = None if calls is None else Settings(calls(group))
        if uniforms is not None:
            self.keep(uniforms(group))

    def copy(self, group: Fields) -> None:
        self.number, self.values = group.number, tuple(group.entries.values())
        self.positions: dict[str, int] = group.POSITIONS  # type: ignore[attr-defined]

    def field(self, name: str) -> Any:
        return self.values[self.positions[name]]

    def fields(self) -> dict[str, Any]:
        return {name: self.values[position] for name, position in self.positions.items()}

    def keep(self, uniforms: tuple[float, ...] | bytes) -> None:
        self.array = _ZERO * (len(uniforms) if isinstance(uniforms, tuple) else len(uniforms) // 4)
        self.words = native.floats_of(self.array)
        if isinstance(uniforms, bytes):
            native.copy_bytes(self.words, 0, native.bytes_of(uniforms), 0, len(uniforms))
        else:
            for k in range(len(uniforms)):
                self.words[k] = uniforms[k]

    def is_of(self, group: Fields) -> bool:
        if group.number != self.number:
            return False
        position = 0
        for value in group.entries.values():
            if value is not self.values[position] and value != self.values[position]:
                return False
            position += 1  # noqa: SIM113 (compiled, this loop makes no objects)
        return True
