"""A key's GLSL."""

import functools

from .._enums import GL
from .._state import layout
from . import texture_stages
from .keys import FragmentKey, Key, LightingKey, VertexKey
from .template import render

_COMPARISONS = {GL.LESS: "<", GL.EQUAL: "==", GL.LEQUAL: "<=", GL.GREATER: ">", GL.NOTEQUAL: "!=", GL.GEQUAL: ">="}
_MATERIAL_COLUMNS = {
    GL.AMBIENT: ("AMBIENT",),
    GL.DIFFUSE: ("DIFFUSE",),
    GL.SPECULAR: ("SPECULAR",),
    GL.EMISSION: ("EMISSION",),
    GL.AMBIENT_AND_DIFFUSE: ("AMBIENT", "DIFFUSE"),
}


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


def _tracked_columns(lighting: LightingKey, side: str) -> tuple[str, ...]:
    face = GL.FRONT if side == "front" else GL.BACK
    return _MATERIAL_COLUMNS[lighting.tracked_mode] if lighting.tracked_face in (face, GL.FRONT_AND_BACK) else ()


def _render(name: str, key: VertexKey | FragmentKey) -> str:
    names = {
        "key": key,
        "varyings": key.varyings,
        "GL": GL,
        "layout": layout,
        "stages": texture_stages,
        "tracked_columns": _tracked_columns,
        "comparisons": _COMPARISONS,
        "sides": ("front", "back") if key.varyings.two_side else ("front",),
        "flat": "flat " * key.varyings.flat,
        "type_of": {1: "float", 2: "vec2", 3: "vec3", 4: "vec4"}.get,
    }
    return render(name, **names)


@functools.lru_cache(maxsize=64)
def vertex_source(key: VertexKey) -> str:
    return _render("main.vert", key)


@functools.lru_cache(maxsize=64)
def fragment_source(key: FragmentKey) -> str:
    return _render("main.frag", key)


def shader_source(key: Key) -> ShaderSource:
    return ShaderSource(vertex_source(key.vertex), fragment_source(key.fragment) if key.fragment else "")
