"""The shaders of a port: the generated ones of a key, made to stand alone."""

import functools
import re
from typing import NamedTuple

from .._glsl.keys import Key
from .._glsl.sources import render_stage, stage_sources
from .._glsl.template import render, without_unused
from .._glsl.user.names import ESCAPE, PREFIX
from . import user_shaders
from .glsl_text import Variable, declared, renamed, tidied, words_in

# The inputs that become a uniform where all vertices agree, and what each then means.
CONSTANTS = {
    "a_color": "the colour of all the vertices",
    "a_secondary": "the colour that is added after texturing",
    "a_fog": "the distance that fog is worked out for",
    **{f"a_texcoord{unit}": "the texture coordinates of all the pixels" for unit in range(8)},
}


class Style(NamedTuple):
    """What a geometry shader makes of lines, or of the edges of polygons."""

    shape: str = ""  # of a line that is not thin: "stack", "rectangle" or "smooth"
    dashed: bool = False
    joined: bool = False  # whether the stipple goes on from one line to the next
    face: str = ""  # of the polygons that are outlined: "front", "back" or "both"
    clockwise: bool = False
    offset: bool = False
    clamps_depth: bool = False  # whether the near and far planes cut nothing off
    mirrored: bool = False  # whether a smooth line's quad has the diagonal that a framebuffer object gives it
    points: str = ""  # their shape, if only the polygons' corners are drawn


class Variant(NamedTuple):
    """How a port's shaders differ from legacygl's own for a key. The templates know it as `port`."""

    constants: frozenset[str] = frozenset()
    materials: tuple[tuple[str, str], ...] = ()  # the sides and parts that each vertex gives
    rescales: bool = False
    style: Style = Style()

    @property
    def dashed(self) -> bool:
        return self.style.dashed

    def material_inputs(self, side: str) -> list[str]:
        return [part for each, part in self.materials if each == side]


class Shaders(NamedTuple):
    vertex: str
    geometry: str
    fragment: str
    renamed: tuple[tuple[str, str], ...] = ()  # names of the user's, as the driver knew them and as they are now
    users_names: frozenset[str] = frozenset()  # all of them, as they are now

    @property
    def stages(self) -> dict[str, str]:
        """By the suffixes of their files."""
        return {suffix: text for suffix, text in zip(("vert", "geom", "frag"), self[:3], strict=True) if text}


@functools.lru_cache(maxsize=256)
def uniforms_of(shaders: Shaders) -> dict[str, Variable]:
    return {each.name.partition("[")[0]: each for text in shaders.stages.values() for each in declared(text, "uniform")}


def _as_uniform(source: str, name: str) -> str:
    uniform = "u_fog_distance" if name == "a_fog" else f"u{name[1:]}"
    declaration = re.search(rf"^(?:layout\(.*\) )?in (\w+) {name};\n", source, re.MULTILINE)
    if declaration is None:
        return source
    source, line = source.replace(declaration[0], ""), f"uniform {declaration[1]} {uniform};  // {CONSTANTS[name]}\n"
    at = min(found.start() for found in re.finditer(r"^(uniform|invariant) ", source, re.MULTILINE))
    return renamed(source[:at] + line + source[at:], {name: uniform})


def _without_needless_copies(fragment: str) -> str:
    if len(re.findall(r"\bprimary\b", fragment)) == 2:
        fragment = re.sub(r"vec4 primary = (.*);\n *vec4 color = primary;", r"vec4 color = \1;", fragment)
    return re.sub(r"vec4 color = (.*);\n *f_color = color;\n\}", r"f_color = \1;\n}", fragment)


def _geometry(vertex: str, fragment: str, key: Key, style: Style) -> tuple[str, str]:
    """The vertex shader, with its outputs renamed, and the geometry shader that passes them on."""
    outputs = {each.name.partition("[")[0]: each for each in declared(vertex, "out")}
    passed = [each for each in declared(fragment, "in") if each.name in outputs]
    names = {name: "vs_" + name.removeprefix("v_") if name[2:] not in outputs else f"vs_{name}" for name in outputs}
    backs = {f"v_{part}": f"v_back_{part}" for part in ("color", "secondary") if f"v_back_{part}" in outputs}

    def interpolated(name: str, is_flat: bool) -> str:
        given = names[name]
        if is_flat:
            return f"{given}[{3 if style.face else 1}]"
        is_matrix = outputs[name].type.startswith("mat")  # which mix() does not take
        return f"{given}[0] * (1.0 - t) + {given}[1] * t" if is_matrix else f"mix({given}[0], {given}[1], t)"

    def value_of(variable: Variable) -> str:
        values = [interpolated(name, "flat" in outputs[name].qualifiers) for name in sides_of(variable.name)]
        return "front ? {} : {}".format(*values) if len(values) > 1 else values[0]

    def sides_of(name: str) -> list[str]:
        return [name, backs[name]] if name in backs else [name]

    given = [outputs[name]._replace(name=names[name]) for each in passed for name in sides_of(each.name)]
    parts = {"given": given, "passed": passed, "value_of": value_of, "planes": len(key.vertex.clip_planes)}
    return renamed(vertex, names), render("ported_lines.geom", True, style=style, **parts)


@functools.lru_cache(maxsize=256)
def shaders_for(key: Key, variant: Variant) -> Shaders:
    assert key.fragment
    vertex, fragment = render_stage("main.vert", key.vertex, variant), render_stage("main.frag", key.fragment, variant)
    vertex_texts, fragment_texts = (texts[:-1] for texts in stage_sources(key))
    if key.fragment.user:
        fragment = user_shaders.joined(key.fragment.user, fragment_texts, fragment, None)
    if key.vertex.user:
        read = words_in(fragment) | {f"{PREFIX}v_back_{part}" for part in ("color", "secondary") if variant.style.face}
        vertex = user_shaders.joined(key.vertex.user, vertex_texts, vertex, read)
    elif key.fragment.user and f"{PREFIX}v_color" not in words_in(fragment):
        vertex = without_unused(re.sub(rf"(?m)^.*{PREFIX}v_color( = .*)?;\n", "", vertex))
    names, own = {}, {word for stage in (key.vertex.user, key.fragment.user) if stage for word in stage.words}
    if key.fragment.varyings.program:
        names = user_shaders.final_names([vertex, fragment], own)
        # The generated shaders have names of their own that have no prefix, and are none of the user's.
        ours = {old: new for old, new in names.items() if old.startswith(PREFIX)}
        vertex = renamed(vertex, names if key.vertex.user else ours)
        fragment = renamed(fragment, names if key.fragment.user else ours)
        for name, location in key.fragment.varyings.program.output_locations.items():
            declaration = rf"(?m)((?:^|;)\s*)(out\s+\w+\s+{names.get(name, name)}\b)"
            fragment = re.sub(declaration, rf"\1layout(location = {location}) \2", fragment)
    for name in sorted(variant.constants):
        if not ({name, f"u{name[1:]}"} & own) - names.keys():
            vertex = _as_uniform(vertex, name)
    fragment, geometry = _without_needless_copies(fragment), ""
    if variant.style != Style():
        vertex, geometry = _geometry(vertex, fragment, key, variant.style)
    users = frozenset(names.get(ESCAPE + word) or names.get(word, word) for word in own)
    return Shaders(tidied(vertex), geometry and tidied(geometry), tidied(fragment), tuple(names.items()), users)
