"""The structure of the pipeline, with none of its values: two states with one key share a program."""

import functools
from itertools import accumulate
from typing import NamedTuple

from .._enums import GL
from .._state import State, layout
from .._state.groups import Combiner, TextureUnit
from .._state.textures import Bindings, Sampling

_NORMAL_MODES = {GL.SPHERE_MAP, GL.NORMAL_MAP, GL.REFLECTION_MAP}


class LightKey(NamedTuple):
    number: int
    positional: bool
    spot: bool


class LightingKey(NamedTuple):
    lights: tuple[LightKey, ...]
    local_viewer: bool
    two_side: bool
    separate_specular: bool
    tracked_face: int  # 0 without colour material
    tracked_mode: int


class CoordKey(NamedTuple):
    unit: int
    generated: tuple[int, ...]  # the mode of each of s, t, r and q, or 0
    transformed: bool


class StageKey(NamedTuple):
    unit: int
    sampling: Sampling
    mode: int
    combiners: tuple[Combiner, ...]
    biased: bool
    sprite: bool = False


class PointKey(NamedTuple):
    shape: str  # "aliased", "smooth" or "exact"
    attenuated: bool
    fades: bool


class Key(NamedTuple):
    lighting: LightingKey | None = None
    normalize: bool = False
    coords: tuple[CoordKey, ...] = ()
    stages: tuple[StageKey, ...] = ()
    clip_planes: tuple[int, ...] = ()
    fog_mode: int = 0
    fog_from_coord: bool = False
    secondary: bool = False
    flat: bool = False
    alpha_func: int = GL.ALWAYS
    outputs: int = 1
    # The rest depends on what is being drawn.
    points: PointKey | None = None
    two_side: bool = False
    stippled: bool = False
    smooth_line: bool = False
    matrix_table: bool = False
    material_table: bool = False
    captured: bool = False  # the vertex shader's outputs are read back
    transformed: bool = False  # the vertices are such outputs
    image: str = ""  # "color", "depth" or "stencil", for a pixel rectangle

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
            or (self.fog_mode and not self.fog_from_coord)
            or (self.points and self.points.attenuated)
        )

    @property
    def row_size(self) -> int:
        if self.lighting:
            return layout.ROW_END
        if self.needs_normal:
            return layout.ROW_MATERIALS
        return layout.ROW_NORMAL_MATRIX if self.needs_eye else layout.ROW_MODELVIEW

    @property
    def vertex_width(self) -> int:
        slots = [layout.TEX_COORDS[coord.unit] for coord in self.coords]
        if (self.secondary and not self.lighting) or self.fog_from_coord:
            slots.append(layout.SECONDARY_COLOR)
        return layout.width_for(max(slots, default=0))

    @property
    def varyings(self) -> dict[str, int]:
        """The size of each value that a captured vertex has, in order."""
        sizes = {"position": 4, "color": 4}
        if self.secondary:
            sizes["secondary"] = 3
        if self.fog_mode:
            sizes["fog"] = 1
        sizes |= {f"texcoord{coord.unit}": 4 for coord in self.coords}
        if self.points:
            sizes["size"] = 1
        if self.two_side:
            sizes |= {"back_color": 4, "back_secondary": 3} if self.secondary else {"back_color": 4}
        return sizes | {f"clip{plane}": 1 for plane in self.clip_planes}

    @property
    def columns(self) -> dict[str, slice]:
        return _columns(self)


@functools.lru_cache(maxsize=256)
def _columns(key: Key) -> dict[str, slice]:
    sizes = key.varyings
    return {name: slice(end - sizes[name], end) for name, end in zip(sizes, accumulate(sizes.values()), strict=True)}


@functools.lru_cache(maxsize=256)
def record_sizes(key: Key) -> tuple[int, int]:
    return key.vertex_width, key.row_size


def with_tables(key: Key, matrices: bool, materials: bool) -> Key:
    if key.matrix_table == matrices and key.material_table == materials:
        return key
    return key._replace(matrix_table=matrices, material_table=materials)


def lighting_key(state: State) -> LightingKey | None:
    lighting = state.lighting
    if not lighting.enabled:
        return None
    lights = tuple(
        LightKey(number, light.position[3] != 0, light.spot_cutoff != 180)
        for number, light in enumerate(lighting.lights)
        if lighting.lights_enabled[number]
    )
    separate = lighting.color_control == GL.SEPARATE_SPECULAR_COLOR
    tracked = (lighting.color_material_face, lighting.color_material_mode) if lighting.color_material else (0, 0)
    return LightingKey(lights, lighting.local_viewer, lighting.two_side, separate, *tracked)


def coord_key(number: int, unit: TextureUnit, transformed: bool) -> CoordKey:
    return CoordKey(
        number, tuple(mode * on for mode, on in zip(unit.gen_modes, unit.gen_enabled, strict=True)), transformed
    )


def stage_keys(state: State, bindings: Bindings) -> tuple[StageKey, ...]:
    stages = []
    for number, texture in bindings:
        unit = state.texturing.units[number]
        combiners = (unit.rgb, unit.alpha) if unit.env_mode == GL.COMBINE else ()
        if texture.sampling:
            stages.append(StageKey(number, texture.sampling, unit.env_mode, combiners, unit.lod_bias != 0))
    return tuple(stages)


def point_key(state: State) -> PointKey:
    point = state.point
    shape = "exact" if point.sprite or state.multisampling else "smooth" if point.smooth else "aliased"
    attenuated = point.attenuation != (1, 0, 0)
    return PointKey(shape, attenuated, attenuated and state.multisampling)


def base_key(
    state: State, lighting: LightingKey | None, stages: tuple[StageKey, ...], coords: tuple[CoordKey, ...], outputs: int
) -> Key:
    fog, planes = state.fog, state.transform.planes_enabled
    return Key(
        lighting,
        state.transform.normalize,
        coords,
        stages,
        tuple(plane for plane, on in enumerate(planes) if on) if True in planes else (),
        fog.mode if fog.enabled else 0,
        fog.enabled and fog.source == GL.FOG_COORD,
        lighting.separate_specular if lighting else fog.color_sum,
        state.lighting.shade_model == GL.FLAT,
        state.color.alpha_func if state.color.alpha_test else GL.ALWAYS,
        outputs,
    )


def for_kind(key: Key, kind: int, state: State) -> Key:
    if kind == layout.TRIANGLES:
        two_side, stippled = bool(key.lighting and key.lighting.two_side), state.polygon.stipple
        return key._replace(two_side=two_side, stippled=stippled) if two_side or stippled else key
    if kind == layout.LINES:
        return key
    point = state.point
    stages = tuple(stage._replace(sprite=point.sprite and point.coord_replace[stage.unit]) for stage in key.stages)
    return key._replace(points=point_key(state), stages=stages, flat=False)


@functools.lru_cache(maxsize=256)
def for_capture(key: Key) -> Key:
    return key._replace(captured=True, stages=(), flat=False, alpha_func=GL.ALWAYS, outputs=1, stippled=False)


@functools.lru_cache(maxsize=256)
def for_transformed(key: Key) -> Key:
    """Only the fragment stage is left to do."""
    return key._replace(
        transformed=True,
        lighting=None,
        normalize=False,
        coords=tuple(CoordKey(stage.unit, (0, 0, 0, 0), False) for stage in key.stages),
        clip_planes=(),
        fog_from_coord=bool(key.fog_mode),
        flat=False,
        two_side=False,
        matrix_table=False,
        material_table=False,
    )
