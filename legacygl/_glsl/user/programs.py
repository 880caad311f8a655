"""What the generated shaders need to know about a user's program."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..._enums import GL
from ..._state import layout
from ..uniforms import PLACES, ROW
from . import built_ins, texture_functions
from .built_ins import FRAGMENT, VERTEX
from .names import restored
from .rewriter import Source, Variable, rewrite


class Type(NamedTuple):
    name: str
    letter: str  # "f", "i", "ui" or "b"
    rows: int = 1
    columns: int = 1
    target: int = 0  # of a sampler

    @property
    def words(self) -> int:
        return self.rows * self.columns


def _types() -> dict[int, Type]:
    found = {}
    for constant, scalar, letter in zip(
        ("FLOAT", "INT", "UNSIGNED_INT", "BOOL"), ("float", "int", "uint", "bool"), ("f", "i", "ui", "b"), strict=True
    ):
        found[getattr(GL, constant)] = Type(scalar, letter)
        for size in (2, 3, 4):
            found[getattr(GL, f"{constant}_VEC{size}")] = Type(f"{letter[0].strip('f')}vec{size}", letter, size)
    for columns in (2, 3, 4):
        for rows in (2, 3, 4):
            shape = f"{columns}x{rows}" if rows != columns else rows
            found[getattr(GL, f"FLOAT_MAT{shape}")] = Type(f"mat{shape}", "f", rows, columns)
    for number, name, target in (
        (GL.SAMPLER_1D, "1D", GL.TEXTURE_1D),
        (GL.SAMPLER_2D, "2D", GL.TEXTURE_2D),
        (GL.SAMPLER_3D, "3D", GL.TEXTURE_3D),
        (GL.SAMPLER_CUBE, "Cube", GL.TEXTURE_CUBE_MAP),
        (GL.SAMPLER_2D_RECT_ARB, "2DRect", GL.TEXTURE_RECTANGLE_ARB),
        (GL.SAMPLER_2D_MULTISAMPLE, "2DMS", GL.TEXTURE_2D_MULTISAMPLE),
        (GL.SAMPLER_1D_SHADOW, "1DShadow", GL.TEXTURE_1D),
        (GL.SAMPLER_2D_SHADOW, "2DShadow", GL.TEXTURE_2D),
        (GL.SAMPLER_2D_RECT_SHADOW_ARB, "2DRectShadow", GL.TEXTURE_RECTANGLE_ARB),
        (0x8DC5, "CubeShadow", GL.TEXTURE_CUBE_MAP),
    ):
        found[number] = Type(f"sampler{name}", "i", target=target)
    return found


TYPES = _types()


class Sampler(NamedTuple):
    """One element of a sampler uniform."""

    name: str  # of the uniform, as the driver knows it
    element: int
    type: Type
    word: int  # where its unit lies among the values


class Passed(NamedTuple):
    """One of the user's own varyings."""

    name: str
    type: Type
    length: int  # 0 unless it is an array
    qualifiers: str

    @property
    def words(self) -> int:
        return self.type.words * max(self.length, 1)


class Stage:
    """The shaders of one type."""

    def __init__(self, sources: Sequence[Source]) -> None:
        self.sources, self.kind = sources, sources[0].stage
        self.table = built_ins.built_ins(self.kind, sources[0].limits)
        shaders = [rewrite(source) for source in sources]
        self.version = max(shader.version for shader in shaders)
        self.used = frozenset(built_ins.with_needs({name for each in shaders for name in each.built_ins}, self.table))
        self.units = tuple(sorted({unit for shader in shaders for unit in shader.units}))
        self.inputs = {variable.name: variable for shader in shaders for variable in shader.inputs}
        self.outputs = {variable.name: variable for shader in shaders for variable in shader.outputs}
        self.flat_colors = any(shader.flat_colors for shader in shaders)
        self.words = sum((shader.words for shader in shaders), Counter[str]())
        self.declared_outputs = Counter(variable.name for shader in shaders for variable in shader.outputs)

    def may_give(self, name: str) -> bool:
        """Of a varying. Before GLSL 1.30, declaring one is not enough."""
        needed = self.declared_outputs[name] * (self.version < 130)
        return self.words[restored(name)] > needed or "##" in self.words

    def texts(self, connected: bool, ways: tuple[tuple[str, int], ...]) -> list[str]:
        return [rewrite(source, connected or self.kind == VERTEX, ways).text for source in self.sources]

    def definitions(self, ways: tuple[tuple[str, int], ...], more: Iterable[str] = ()) -> list[str]:
        """For the generated shader that calls the user's `main`. It uses `more` built-ins itself."""
        lines = built_ins.declarations({*self.used, *more}, self.table, defined=True)
        for name, way in sorted({call for source in self.sources for call in rewrite(source, True, ways).calls}):
            lines += texture_functions.overloads(name, way, self.kind, defined=True)
        return lines


class UserProgram:
    """It is compared by identity. Linking fills in what only the driver can tell, and after that it never changes."""

    def __init__(self, sources: Sequence[Source]) -> None:
        self.vertex, self.fragment = (
            Stage(own) if (own := [source for source in sources if source.stage == kind]) else None
            for kind in (VERTEX, FRAGMENT)
        )
        stages = [stage for stage in (self.vertex, self.fragment) if stage]
        self.flat_colors = any(stage.flat_colors for stage in stages)
        self.has_flat = any("flat" in stage.words and stage.version >= 130 for stage in stages)
        used = {f"gl_{name}" for stage in stages for name in stage.used}
        places = [place for name, place in PLACES.items() if name.partition(".")[0].partition("[")[0] in used]
        self.groups = frozenset(group for group, _ in places if group != ROW)
        ends = (layout.ROW_MODELVIEW, layout.ROW_NORMAL_MATRIX, layout.ROW_MATERIALS, layout.ROW_PROJECTION)
        last = max([start for group, start in places if group == ROW], default=-1)
        self.row_size = next(end for end in (0, *ends, layout.ROW_END) if end > last)
        self.reads_materials = bool(used & {"gl_FrontMaterial", "gl_BackMaterial"})

        self.own_outputs = False  # whether the fragment shader declares them itself
        self.output_locations: dict[str, int] = {}
        self.color: Variable | None = None  # the one of them whose alpha is tested
        self.inputs: dict[str, int] = {}  # the first location of each of the user's attributes
        self.slots: tuple[int, ...] = ()  # of a vertex, that it reads
        self.starts: dict[str, tuple[int, int]] = {}  # where each uniform lies among the values, and its length
        self.samplers: list[Sampler] = []

    def ways_by_name(self, ways: tuple[int, ...]) -> tuple[tuple[str, int], ...]:
        if not any(ways):
            return ()
        found: dict[str, set[int]] = {}
        for sampler, way in zip(self.samplers, ways, strict=True):
            for name in (restored(sampler.name), sampler.type.name):
                found.setdefault(name, set()).add(way)
        return tuple((name, min(each)) for name, each in found.items() if len(each) == 1)
