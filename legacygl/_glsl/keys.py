"""The structure of each shader stage, with none of its values: two states with one key share a shader."""

from collections.abc import Sequence
from typing import NamedTuple

from .._enums import GL
from .._state import layout
from .._state.groups import Combiner
from .._state.state import State
from .._state.textures import Sampling
from .._state.values import IDENTITY

_NORMAL_MODES = {GL.SPHERE_MAP, GL.NORMAL_MAP, GL.REFLECTION_MAP}

Sampled = Sequence[tuple[int, Sampling]]  # each unit whose texture is read


class LightKey(NamedTuple):
    number: int
    positional: bool
    spot: bool


class LightingKey(NamedTuple):
    lights: tuple[LightKey, ...]
    local_viewer: bool
    tracked_face: int  # 0 without colour material
    tracked_mode: int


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


class Varyings(NamedTuple):
    """What passes from the one stage to the other."""

    secondary: bool = False
    fog: bool = False
    units: tuple[int, ...] = ()
    two_side: bool = False
    flat: bool = False
    terms: str = ""  # "line" or "point" for the coverage of a smooth one, or "image"

    @property
    def sizes(self) -> dict[str, int]:
        sizes = {"color": 4} | ({"secondary": 3} if self.secondary else {})
        if self.two_side:
            sizes |= {f"back_{name}": size for name, size in sizes.items()}
        return sizes | ({"fog": 1} if self.fog else {}) | {f"texcoord{unit}": 4 for unit in self.units}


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
        if self.transformed:
            return 0
        if self.needs_normal:
            return layout.ROW_END if self.lighting else layout.ROW_MATERIALS
        return layout.ROW_NORMAL_MATRIX if self.needs_eye else layout.ROW_MODELVIEW

    @property
    def width(self) -> int:
        """Of the vertices that it reads."""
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


class FragmentKey(NamedTuple):
    varyings: Varyings
    stages: tuple[StageKey, ...] = ()
    fog_mode: int = 0
    alpha_func: int = GL.ALWAYS
    outputs: int = 1
    stippled: bool = False
    image: int = 0  # the kind of pixel rectangle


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
    return LightingKey(lights, lighting.local_viewer, *tracked)


def _coord_key(state: State, number: int) -> CoordKey:
    unit = state.units[number]
    generated = tuple(mode * on for mode, on in zip(unit.gen_modes, unit.gen_enabled, strict=True))
    return CoordKey(number, generated, state.texture_matrices[number].matrix != IDENTITY)


def _stage_key(state: State, number: int, sampling: Sampling, kind: int) -> StageKey:
    unit, point = state.units[number], state.point
    combiners = (unit.rgb, unit.alpha) if unit.env_mode == GL.COMBINE else ()
    sprite = kind == layout.POINTS and point.sprite and point.coord_replace[number]
    return StageKey(number, sampling, unit.env_mode, combiners, unit.lod_bias != 0, sprite)


def point_key(state: State) -> PointKey:
    point = state.point
    shape = "exact" if point.sprite or state.multisampling else "smooth" if point.smooth else "aliased"
    attenuated = point.attenuation != (1, 0, 0)
    return PointKey(shape, attenuated, attenuated and state.multisampling)


def key_for(state: State, kind: int, sampled: Sampled) -> Key:
    fog, lighting, alpha_test = state.fog, state.lighting, state.alpha_test
    points = point_key(state) if kind == layout.POINTS else None
    varyings = Varyings(
        lighting.color_control == GL.SEPARATE_SPECULAR_COLOR if lighting.enabled else fog.color_sum,
        fog.enabled,
        (0,) if state.output.render_mode == GL.FEEDBACK else tuple(unit for unit, _ in sampled),
        kind == layout.TRIANGLES and lighting.enabled and lighting.two_side,
        lighting.shade_model == GL.FLAT or kind == layout.POINTS,  # which saves a point's interpolation
        "point" if points and points.shape == "smooth" else "",
    )
    vertex = VertexKey(
        varyings,
        _lighting_key(state),
        state.transform.normalize,
        tuple(_coord_key(state, unit) for unit in varyings.units),
        tuple(plane for plane, on in enumerate(state.transform.planes_enabled) if on),
        fog.enabled and fog.source == GL.FOG_COORD,
        points,
    )
    fragment = FragmentKey(
        varyings,
        tuple(_stage_key(state, unit, sampling, kind) for unit, sampling in sampled),
        fog.mode if fog.enabled else 0,
        alpha_test.func if alpha_test.enabled else GL.ALWAYS,
        max(1, len(state.output.buffers)),
        kind == layout.TRIANGLES and state.polygon.stipple,
    )
    return Key(vertex, fragment)


def for_capture(key: Key, points: PointKey | None) -> Key:
    return Key(key.vertex._replace(captured=True, points=points), None).with_varyings(flat=False, terms="")


def for_transformed(key: Key) -> Key:
    """Only the fragment stage is left to do."""
    varyings = key.vertex.varyings
    coords = tuple(CoordKey(unit) for unit in varyings.units)
    vertex = VertexKey(varyings, coords=coords, fog_from_coord=varyings.fog, points=key.vertex.points, transformed=True)
    return Key(vertex, key.fragment).with_varyings(flat=False, two_side=False)


def for_image(key: Key, kind: int) -> Key:
    assert key.fragment
    if kind >= layout.STORED_COLORS:
        key = Key(VertexKey(Varyings()), FragmentKey(Varyings(), outputs=key.fragment.outputs))
    vertex, fragment = for_transformed(key).with_varyings(terms="image")
    return Key(vertex, fragment and fragment._replace(image=kind))
