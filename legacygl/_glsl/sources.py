"""A key's GLSL."""

import functools
import re

from .._enums import GL
from .._state import layout
from . import texture_stages
from .keys import FragmentKey, Key, LightingKey, VertexKey
from .template import render
from .user.names import PREFIX
from .user.programs import Passed

_COMPARISONS = {GL.LESS: "<", GL.EQUAL: "==", GL.LEQUAL: "<=", GL.GREATER: ">", GL.NOTEQUAL: "!=", GL.GEQUAL: ">="}
_MATERIAL_COLORS = {
    GL.AMBIENT: ("ambient",),
    GL.DIFFUSE: ("diffuse",),
    GL.SPECULAR: ("specular",),
    GL.EMISSION: ("emission",),
    GL.AMBIENT_AND_DIFFUSE: ("ambient", "diffuse"),
}

# Beside a user's shaders, the generated names get a prefix. The user's own are marked by @, and stay as they are.
_GENERATED_NAME = re.compile(r"(?<![\w@])(?=[auvf]_)")
_FROM_WORD = {"f": "uintBitsToFloat", "i": "int", "ui": "uint"}


class ShaderSource(str):
    """Both stages as one text, and each by itself as `vertex` and `fragment`."""

    vertex: str
    fragment: str

    def __new__(cls, vertex: str, fragment: str) -> "ShaderSource":
        source = super().__new__(cls, f"// Vertex shader\n{vertex}\n// Fragment shader\n{fragment}")
        source.vertex, source.fragment = vertex, fragment
        return source

    def __getnewargs__(self) -> tuple[str, str]:  # type: ignore[override]
        return self.vertex, self.fragment


def tracked_colors(lighting: LightingKey, side: str) -> tuple[str, ...]:
    face = GL.FRONT if side == "front" else GL.BACK
    return _MATERIAL_COLORS[lighting.tracked_mode] if lighting.tracked_face in (face, GL.FRONT_AND_BACK) else ()


def _fetched(passed: Passed, column: int) -> list[str]:
    """Statements that give one of the user's varyings its value from a captured vertex."""
    lines, type = [], passed.type
    for element in range(max(passed.length, 1)):
        first = column + element * type.words
        words = ", ".join(f"{_FROM_WORD[type.letter]}(f_word({first + k}))" for k in range(type.words))
        lines.append(f"@{passed.name}{f'[{element}]' * bool(passed.length)} = {type.name}({words});")
    return lines


def _ways(key: VertexKey | FragmentKey) -> tuple[tuple[str, int], ...]:
    return key.varyings.program.ways_by_name(key.varyings.ways) if key.varyings.program else ()


def render_stage(name: str, key: VertexKey | FragmentKey, port: object = None) -> str:
    """`port` is given for a shader that is to stand alone in an exported program, and says how that differs."""
    names = {
        "port": port,
        "key": key,
        "varyings": key.varyings,
        "GL": GL,
        "layout": layout,
        "stages": texture_stages,
        "tracked_colors": tracked_colors,
        "comparisons": _COMPARISONS,
        "sides": ("front", "back") if key.varyings.two_side else ("front",),
        "flat": "flat " * key.varyings.flat,
        "type_of": {1: "float", 2: "vec2", 3: "vec3", 4: "vec4"}.get,
        "program": key.varyings.program,
        "ways": _ways(key),
        "fetched": _fetched,
    }
    source = render(name, not (port and key.user), **names)  # a port joins the user's text to it first
    return _GENERATED_NAME.sub(PREFIX, source).replace("@", "") if key.varyings.program else source


@functools.lru_cache(maxsize=64)
def vertex_source(key: VertexKey) -> str:
    return render_stage("main.vert", key)


@functools.lru_cache(maxsize=64)
def fragment_source(key: FragmentKey) -> str:
    return render_stage("main.frag", key)


def stage_sources(key: Key) -> tuple[list[str], list[str]]:
    """The shaders of each stage: the user's, and then the generated one, which has `main`."""
    vertex, fragment = key
    vertices = [*(vertex.user.texts(True, _ways(vertex)) if vertex.user else ()), vertex_source(vertex)]
    if fragment is None:
        return vertices, []
    connected = bool(vertex.user or (vertex.fetched_from and vertex.fetched_from.user))
    return vertices, [
        *(fragment.user.texts(connected, _ways(fragment)) if fragment.user else ()),
        fragment_source(fragment),
    ]


def captured_names(key: Key) -> list[str]:
    prefix = PREFIX if key.vertex.varyings.program else ""
    names = list(key.vertex.columns)[:-1] if key.vertex.captured else []
    return [name[1:] if name.startswith("@") else f"{prefix}v_{name}" for name in names]


def shader_source(key: Key) -> ShaderSource:
    return ShaderSource(*("\n// Another shader of this stage\n".join(texts) for texts in stage_sources(key)))
