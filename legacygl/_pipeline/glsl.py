"""A key's GLSL."""

import functools

from .._enums import GL
from .._state import layout
from . import texture_stages
from .keys import Key, LightingKey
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


@functools.lru_cache(maxsize=64)
def shader_source(key: Key) -> ShaderSource:
    names = {
        "key": key,
        "GL": GL,
        "layout": layout,
        "stages": texture_stages,
        "tracked_columns": _tracked_columns,
        "comparisons": _COMPARISONS,
        "sides": ("front", "back") if key.two_side else ("front",),
        "flat": "flat " * key.flat,
        "type_of": {1: "float", 2: "vec2", 3: "vec3", 4: "vec4"}.get,
    }
    return ShaderSource(render("main.vert", **names), render("main.frag", **names))
