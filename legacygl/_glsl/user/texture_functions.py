"""The texture functions of GLSL 1.20 and its extensions, written in those of 3.30.

A texture's *way* is what its sampler cannot do by itself: a bit for each axis with GL_CLAMP, and the depth mode.
"""

import itertools
from collections.abc import Iterator
from typing import NamedTuple

from ..._enums import GL
from ..._state.textures import Sampling
from .built_ins import FRAGMENT
from .names import PREFIX

_DEPTH_MODES = {GL.LUMINANCE: "vec4(vec3({}), 1.0)", GL.INTENSITY: "vec4({})", GL.ALPHA: "vec4(vec3(0.0), {})"}
_DEPTH_MODES[GL.RED] = "vec4({}, 0.0, 0.0, 1.0)"
_AXES = {"1D": 1, "2D": 2, "3D": 3, "Cube": 3, "2DRect": 2}


class Function(NamedTuple):
    shape: str
    shadow: bool
    projects: bool
    detail: str  # "", "Lod" or "Grad"

    @property
    def sampler(self) -> str:
        return f"sampler{self.shape}{'Shadow' * self.shadow}"


def _functions() -> Iterator[tuple[str, Function]]:
    for choices in itertools.product(_AXES, (False, True), (False, True), ("", "Lod", "Grad")):
        shape, shadow, projects, detail = function = Function(*choices)
        missing = (
            (shadow and _AXES[shape] == 3) or (projects and shape == "Cube") or (shape, detail) == ("2DRect", "Lod")
        )
        if not missing:
            start = "shadow" if shadow else "texture"
            yield f"{start}{shape}{'Proj' * projects}{detail}{'ARB' * (detail == 'Grad')}", function


FUNCTIONS = dict(_functions())


def way_of(sampling: Sampling) -> int:
    mode = list(_DEPTH_MODES).index(sampling.base_format) if sampling.compares else 0
    return mode << 3 | sum(1 << "stp".index(axis) for axis in sampling.clamped_axes)


def name_for(name: str, way: int) -> str:
    return f"{PREFIX}{name}_way{way}" if way else PREFIX + name


def _vector(size: int) -> str:
    return f"vec{size}" if size > 1 else "float"


def _clamping(function: Function, size: int, way: int) -> str:
    lines = [f"at /= at[{size - 1}];"] * function.projects
    for axis in range(_AXES[function.shape]):
        if way >> axis & 1:
            part = f"at[{axis}]" if size > 1 else "at"
            end = f"float(textureSize(image)[{axis}])" if function.shape == "2DRect" else "0.9999999"
            lines.append(f"{part} = clamp({part}, 0.0, {end});")
    return " ".join(lines) + " "


def overloads(name: str, way: int, stage: int, defined: bool) -> Iterator[str]:
    """Their prototypes, or their definitions."""
    function = FUNCTIONS[name]
    axes = _AXES[function.shape]
    sizes = [3 + function.projects] if function.shadow else sorted({axes + 1, 4}) if function.projects else [axes]
    more: list[dict[str, str]] = [{}]
    if function.detail:
        more = [{"level": "float"} if function.detail == "Lod" else dict.fromkeys(("dx", "dy"), _vector(axes))]
    elif stage == FRAGMENT and function.shape != "2DRect":
        more.append({"bias": "float"})
    for size, rest in itertools.product(sizes, more):
        parameters = {"image": function.sampler, "at": _vector(size), **rest}
        signature = f"vec4 {name_for(name, way)}({', '.join(f'{type} {each}' for each, type in parameters.items())})"
        texel = f"texture{'Proj' * function.projects}{function.detail}({', '.join(parameters)})"
        result = list(_DEPTH_MODES.values())[way >> 3].format(texel) if function.shadow else texel
        first = _clamping(function, size, way) if way & 7 else ""
        yield f"{signature} {{ {first}return {result}; }}" if defined else f"{signature};"
