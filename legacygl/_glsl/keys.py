"""The structure of each shader stage, with none of its values: two states with one key share a shader."""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from .. import _limits
from .._enums import GL
from .._state import layout
from .._state.groups import Combiner
from .._state.state import State
from .._state.textures import Sampling
from .._state.values import IDENTITY
from .user.programs import Passed, Stage, UserProgram

_NORMAL_MODES = {GL.SPHERE_MAP, GL.NORMAL_MAP, GL.REFLECTION_MAP}


class Sampled(NamedTuple):
    units: Sequence[tuple[int, Sampling]]  # each whose texture the fixed function reads
    ways: tuple[int, ...]  # for each sampler of the user's program


class LightKey(NamedTuple):
    number: int
    positional: bool
    spot: bool


class LightingKey(NamedTuple):
    lights: tuple[LightKey, ...]
    local_viewer: bool
    tracked_face: int  # 0 without colour material
    tracked_mode: int
    separate_specular: bool


class CoordKey(NamedTuple):
    unit: int
    generated: tuple[int, ...] = (0, 0, 0, 0)  # the mode of each of s, t, r and q, or 0
    transformed: bool = False


class StageKey(NamedTuple):
    unit: int
    sampling: Sampling
    mode: int
    combiners: tuple[Combiner, ...]
    biased: bool
    sprite: bool


class PointKey(NamedTuple):
    shape: str  # "aliased", "smooth" or "exact"
    attenuated: bool
    fades: bool
    written: bool = False  # the user's shader gives the size


class Varyings(NamedTuple):
    """What passes from the one stage to the other."""

    secondary: bool = False
    fog: bool = False
    units: tuple[int, ...] = ()
    two_side: bool = False
    flat: bool = False
    terms: str = ""  # "line" or "point" for the coverage of a smooth one, or "image"
    program: UserProgram | None = None  # that replaces either stage
    ways: tuple[int, ...] = ()
    # Through the assembler: whether each vertex says that its polygon faces the front, and the user's own varyings.
    facing: bool = False
    passed: tuple[Passed, ...] = ()

    @property
    def sizes(self) -> dict[str, int]:
        has_alpha = self.program and self.program.vertex and self.terms != "image"
        sizes = {"color": 4} | ({"secondary": 4 if has_alpha else 3} if self.secondary else {})
        if self.two_side:
            sizes |= {f"back_{name}": size for name, size in sizes.items()}
        sizes |= {name: 1 for name, on in (("fog", self.fog), ("facing", self.facing)) if on}
        return sizes | {f"texcoord{unit}": 4 for unit in self.units}


class VertexKey(NamedTuple):
    varyings: Varyings
    lighting: LightingKey | None = None
    normalize: bool = False
    coords: tuple[CoordKey, ...] = ()
    clip_planes: tuple[int, ...] = ()
    fog_from_coord: bool = False
    points: PointKey | None = None
    matrix_table: bool = False
    material_table: bool = False
    captured: bool = False  # its outputs are read back
    transformed: bool = False  # its inputs are such outputs
    fetched_from: "VertexKey | None" = None  # whose outputs it reads from a texture, as they may be too many for inputs

    @property
    def user(self) -> Stage | None:
        return None if self.transformed or not self.varyings.program else self.varyings.program.vertex

    @property
    def defaults(self) -> dict[str, tuple[str, int]]:
        """For the outputs that the user's shader may leave unwritten, the attribute that stands in, and its slot."""
        assert self.user
        found, fragment = {}, self.varyings.program and self.varyings.program.fragment
        if "FrontColor" not in self.user.used and (self.captured or not fragment or "Color" in fragment.used):
            found["FrontColor"] = ("Color", layout.COLOR)
        if self.varyings.secondary and "FrontSecondaryColor" not in self.user.used:
            found["FrontSecondaryColor"] = ("SecondaryColor", layout.SECONDARY_COLOR)
        for unit in sorted({*self.varyings.units} - {*self.user.units}):
            found[f"TexCoord[{unit}]"] = (f"MultiTexCoord{unit}", layout.TEX_COORDS[unit])
        return found

    @property
    def generation_modes(self) -> set[int]:
        return {mode for coord in self.coords for mode in coord.generated}

    @property
    def needs_normal(self) -> bool:
        return bool(self.lighting or self.generation_modes & _NORMAL_MODES)

    @property
    def needs_eye(self) -> bool:
        lighting = self.lighting
        return bool(
            (lighting and (lighting.local_viewer or any(light.positional for light in lighting.lights)))
            or self.generation_modes & {GL.EYE_LINEAR, GL.SPHERE_MAP, GL.REFLECTION_MAP}
            or self.clip_planes
            or (self.varyings.fog and not self.fog_from_coord)
            or (self.points and self.points.attenuated)
        )

    @property
    def row_size(self) -> int:
        own = self.varyings.program.row_size if self.varyings.program else 0
        return max(own, self._fixed_row_size)

    @property
    def _fixed_row_size(self) -> int:
        if self.transformed or self.user:
            return 0
        if self.needs_normal:
            return layout.ROW_PROJECTION if self.lighting else layout.ROW_MATERIALS
        return layout.ROW_NORMAL_MATRIX if self.needs_eye else layout.ROW_MODELVIEW

    @property
    def width(self) -> int:
        """Of the vertices that it reads."""
        if self.user and self.varyings.program:
            return layout.width_for(max([*self.varyings.program.slots, *(slot for _, slot in self.defaults.values())]))
        slots = [layout.TEX_COORDS[coord.unit] for coord in self.coords]
        if (self.varyings.secondary and not self.lighting) or self.fog_from_coord:
            slots.append(layout.SECONDARY_COLOR)
        return layout.width_for(max(slots, default=0))

    @property
    def outputs(self) -> dict[str, int]:
        """The size of each value that it gives, in order."""
        if not self.captured:
            return self.varyings.sizes
        sizes = {"position": 4, **self.varyings.sizes} | ({"size": 1} if self.points else {})
        return sizes | {f"clip{plane}": 1 for plane in self.clip_planes}

    @property
    def columns(self) -> dict[str, int]:
        """Where each output starts in a captured vertex, and under "" where that ends.

        The user's own varyings, whose names are marked by @, come before the clip distances.
        """
        own = [(name, size) for name, size in self.outputs.items() if not name.startswith("clip")]
        passed = [(f"@{each.name}", each.words) for each in self.varyings.passed]
        sizes = dict([*own, *passed, *list(self.outputs.items())[len(own) :]])
        return dict(zip([*sizes, ""], accumulate(sizes.values(), initial=0), strict=True))


class FragmentKey(NamedTuple):
    varyings: Varyings
    stages: tuple[StageKey, ...] = ()
    fog_mode: int = 0
    alpha_func: int = GL.ALWAYS
    outputs: int = 1
    stippled: bool = False
    image: int = 0  # the kind of pixel rectangle
    broadcasts: bool = False
    float_color: bool = False  # the alpha test then neither clamps nor rounds
    sprites: tuple[int, ...] = ()  # the elements of gl_TexCoord that a point's coordinates replace

    @property
    def user(self) -> Stage | None:
        return self.varyings.program.fragment if self.varyings.program else None


class Key(NamedTuple):
    vertex: VertexKey
    fragment: FragmentKey | None  # None if the vertices are captured

    def with_varyings(self, **changes: object) -> "Key":
        varyings = self.vertex.varyings._replace(**changes)  # type: ignore[arg-type]
        fragment = self.fragment and self.fragment._replace(varyings=varyings)
        return Key(self.vertex._replace(varyings=varyings), fragment)


def _lighting_key(state: State) -> LightingKey | None:
    lighting = state.lighting
    if not lighting.enabled:
        return None
    lights = tuple(
        LightKey(number, light.position[3] != 0, light.spot_cutoff != 180)
        for number, light in enumerate(state.lights)
        if light.enabled
    )
    tracked = (lighting.color_material_face, lighting.color_material_mode) if lighting.color_material else (0, 0)
    return LightingKey(lights, lighting.local_viewer, *tracked, lighting.color_control != GL.SINGLE_COLOR)


def _coord_key(state: State, number: int) -> CoordKey:
    unit = state.units[number]
    generated = tuple(mode * on for mode, on in zip(unit.gen_modes, unit.gen_enabled, strict=True))
    return CoordKey(number, generated, state.texture_matrices[number].matrix != IDENTITY)


def _stage_key(state: State, number: int, sampling: Sampling, kind: int) -> StageKey:
    unit, point = state.units[number], state.point
    combiners = (unit.rgb, unit.alpha) if unit.env_mode == GL.COMBINE else ()
    sprite = kind == layout.POINTS and point.sprite and point.coord_replace[number]
    return StageKey(number, sampling, unit.env_mode, combiners, unit.lod_bias != 0, sprite)


def program_of(state: State) -> UserProgram | None:
    executable = state.shading.executable
    return executable.program if executable and executable.has_shaders else None


def point_key(state: State) -> PointKey:
    point = state.point
    shape = "exact" if point.sprite or state.multisampling else "smooth" if point.smooth else "aliased"
    if (program := program_of(state)) and program.vertex:
        return PointKey(shape, False, False, state.shading.point_size and "PointSize" in program.vertex.used)
    attenuated = point.attenuation != (1, 0, 0)
    return PointKey(shape, attenuated, attenuated and state.multisampling)


def _varyings(state: State, kind: int, sampled: Sampled) -> Varyings:
    lighting, program, mode = state.lighting, program_of(state), state.output.render_mode
    vertex, fragment = (program.vertex, program.fragment) if program else (None, None)
    secondary = lighting.color_control == GL.SEPARATE_SPECULAR_COLOR if lighting.enabled else state.fog.color_sum
    two_side = lighting.enabled and lighting.two_side
    if vertex:  # section 3.9: the colours are always summed
        secondary = state.fog.color_sum or bool(vertex.used & {"FrontSecondaryColor", "BackSecondaryColor"})
        two_side = state.shading.two_side
    fog, units = state.fog.enabled, tuple(unit for unit, _ in sampled.units)
    if fragment:
        secondary, fog, units = "SecondaryColor" in fragment.used, "FogFragCoord" in fragment.used, fragment.units
    if mode == layout.FOR_RASTER:
        secondary, fog, units = True, True, tuple(range(_limits.TEXTURE_UNITS))
    return Varyings(
        secondary,
        fog,
        (0,) if mode == GL.FEEDBACK else units,
        kind == layout.TRIANGLES and two_side,
        # That of a point saves its interpolation.
        lighting.shade_model == GL.FLAT or kind == layout.POINTS or bool(program and program.flat_colors),
        "point" if kind == layout.POINTS and point_key(state).shape == "smooth" else "",
        program,
        sampled.ways,
    )


def key_for(state: State, kind: int, sampled: Sampled) -> Key:
    fog, alpha_test, point, varyings = state.fog, state.alpha_test, state.point, _varyings(state, kind, sampled)
    vertex = VertexKey(
        varyings,
        clip_planes=tuple(plane for plane, on in enumerate(state.transform.planes_enabled) if on),
        points=point_key(state) if kind == layout.POINTS else None,
    )
    if not vertex.user:
        vertex = vertex._replace(
            lighting=_lighting_key(state),
            normalize=state.transform.normalize,
            coords=tuple(_coord_key(state, unit) for unit in varyings.units),
            fog_from_coord=varyings.fog and fog.source == GL.FOG_COORD,
        )
    fragment = FragmentKey(
        varyings,
        tuple(_stage_key(state, unit, sampling, kind) for unit, sampling in sampled.units),
        fog.mode if fog.enabled else 0,
        alpha_test.func if alpha_test.enabled else GL.ALWAYS,
        max(1, len(state.output.buffers)),
        kind == layout.TRIANGLES and state.polygon.stipple,
        float_color=alpha_test.enabled and state.output.config.float_color,
    )
    if fragment.user:
        sprites = [
            unit for unit in varyings.units if kind == layout.POINTS and point.sprite and point.coord_replace[unit]
        ]
        fragment = fragment._replace(fog_mode=0, broadcasts=state.output.broadcasts, sprites=tuple(sprites))
    return Key(vertex, fragment)


def for_linking(program: UserProgram) -> Key:
    """A key in which all that the user's shaders write is read, so that the driver finds no more of them unused."""
    last = program.fragment or program.vertex
    assert last
    secondary = bool(last.used & {"SecondaryColor", "FrontSecondaryColor", "BackSecondaryColor"})
    varyings = Varyings(secondary, "FogFragCoord" in last.used, last.units, bool(program.vertex), program=program)
    fragment = FragmentKey(varyings, outputs=_limits.DRAW_BUFFERS)
    if not program.vertex:
        return Key(VertexKey(varyings, coords=tuple(map(CoordKey, last.units))), fragment)
    planes = tuple(range(_limits.CLIP_PLANES)) if program.vertex.used & {"ClipVertex", "ClipDistance"} else ()
    points = PointKey("exact", False, False, True) if "PointSize" in program.vertex.used else None
    vertex = VertexKey(varyings, clip_planes=planes, points=points, captured=not program.fragment)
    return Key(vertex, fragment if program.fragment else None)


def for_capture(key: Key, points: PointKey | None) -> Key:
    return Key(key.vertex._replace(captured=True, points=points), None).with_varyings(flat=False, terms="")


def for_transformed(key: Key, captured: VertexKey | None = None) -> Key:
    """Only the fragment stage is left to do."""
    varyings = key.vertex.varyings
    coords = tuple(CoordKey(unit) for unit in varyings.units)
    vertex = VertexKey(varyings, coords=coords, fog_from_coord=varyings.fog, points=key.vertex.points, transformed=True)
    if captured and varyings.program:
        key = Key(vertex._replace(coords=(), fog_from_coord=False, fetched_from=captured), key.fragment)
        vertex, _ = key = key.with_varyings(facing=captured.varyings.facing, passed=captured.varyings.passed)
    return Key(vertex, key.fragment).with_varyings(flat=False, two_side=False)


def for_image(key: Key, kind: int) -> Key:
    assert key.fragment
    if kind >= layout.STORED_COLORS:
        key = Key(VertexKey(Varyings()), FragmentKey(Varyings(), outputs=key.fragment.outputs))
    vertex, fragment = for_transformed(key).with_varyings(terms="image")
    return Key(vertex, fragment and fragment._replace(image=kind))
