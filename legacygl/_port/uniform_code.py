"""The values of a pass's uniforms."""

import dataclasses
import re
from collections.abc import Callable
from typing import Any

import numpy as np

from .. import _limits
from .._enums import GL
from .._glsl.sources import tracked_colors
from .._glsl.user.programs import TYPES
from .._state.groups import Light
from . import code
from .code import Node, call
from .frames import Binding, Inputs
from .freezing import origin_of
from .kit import structs
from .matrix_code import Cameras
from .names import LIGHTS, MATERIALS, OTHERS, Constants
from .passes import MATERIAL_PARTS, Pass
from .shaders import uniforms_of

# Those that `Pipeline.draw` works out from the model-view matrix, the projection and the viewport.
OF_MATRICES = frozenset(["u_mvp", "u_modelview", "u_normal_matrix", "u_projection"])
AUTOMATIC = frozenset(["u_mvp", "u_modelview", "u_normal_matrix", "u_viewport"])


def _struct(kind: Any, **given: Any) -> Node:
    """Its first field is what is most often edited, so that is shown even if it has its default."""
    first, *others = dataclasses.fields(kind)
    defaults = {first.name: None} | {field.name: field.default for field in others}
    return call(kind.__name__, **code.unless_default(defaults, **given))


def _short(color: Any) -> tuple[float, ...]:
    return tuple(color[:3] if color[3] == 1 else color)


def _put(values: dict[Any, Any], name: str, value: Any) -> None:
    """A name such as lights[1].color leads into dicts."""
    *path, last = (int(step) if step.isdigit() else step for step in re.findall(r"\w+", name))
    for step in path:
        values = values.setdefault(step, {})
    values[last] = value


class Uniforms:
    def __init__(
        self, inputs: Inputs, drawn: Pass, subject: str, cameras: Cameras, constants: Constants,
        texture: Callable[[Binding], Node],
    ) -> None:  # fmt: skip
        self.inputs, self.state, self.drawn, self.subject = inputs, inputs.state, drawn, subject
        self.cameras, self.named, self.texture = cameras, constants.named, texture
        self.is_fixed = not drawn.key.vertex.varyings.program

    def values(self) -> dict[str, Node]:
        """All but the matrices of the camera, and an image's pixels."""
        found = self.own_values()
        for name in uniforms_of(self.drawn.shaders):
            stem, number = re.fullmatch(r"(?:u_)?(.*?)(\d?)", name).groups()  # type: ignore[union-attr]
            if name not in found and name.startswith("u_") and name not in self.drawn.shaders.users_names:
                value = self.value(stem, int(number or 0))
                found |= {} if value is None else {name: value}
        if self.drawn.variant.style.joined and self.drawn.variant.style.shape in ("smooth", "rectangle"):
            found["diagonal"] = True
        return {name: code.node_of(value) for name, value in found.items()}

    def own_values(self) -> dict[str, Any]:
        executable, names = self.state.shading.executable, dict(self.drawn.shaders.renamed)
        found: dict[str, Any] = {}
        if not (self.drawn.key.fragment and self.drawn.key.fragment.varyings.program):
            return found
        program, words = executable.program, np.frombuffer(self.inputs.values, np.float32)
        for (name, (start, length)), described in zip(program.starts.items(), executable.uniforms, strict=True):
            type, root = TYPES[described.type], re.split(r"[.\[]", name)[0]
            numbers = words[start : start + length * type.words].view({"f": "f4", "ui": "u4"}.get(type.letter, "i4"))
            elements: list[Any] = [
                tuple(row) if len(row) > 1 else row[0] for row in numbers.reshape(length, -1).tolist()
            ]
            if type.target:
                pairs = zip(program.samplers, self.inputs.bindings, strict=False)
                elements = [self.texture(binding) for sampler, binding in pairs if sampler.name == name]
            elif type.columns > 1:
                elements = [self.matrix(each, type.columns, type.rows, root) for each in elements]
            if names.get(root, root) in uniforms_of(self.drawn.shaders):
                _put(found, names.get(root, root) + name[len(root) :], elements if length > 1 else elements[0])
        return found

    def matrix(self, values: tuple[float, ...], columns: int, rows: int, name: str) -> Node:
        if (columns, rows) == (4, 4):
            return self.cameras.uniform(values, name)
        return call("matrix", *(tuple(row) for row in np.reshape(values, (columns, rows)).T))

    def value(self, stem: str, number: int) -> Any:
        state, constants = self.state, self.drawn.constants
        units, point, polygon = state.units, state.point, state.polygon
        input = "a_fog" if stem == "fog_distance" else f"a_{stem}{number if stem == 'texcoord' else ''}"
        if input in constants and stem != "fog":
            value = tuple(constants[input]) if len(constants[input]) > 1 else constants[input][0]
            return self.named(value, MATERIALS, "color", self.subject) if stem == "color" else value
        if found := re.fullmatch("(eye|object)_planes_([strq])", stem):
            return [getattr(unit, f"{found[1]}_planes")["strq".index(found[2])] for unit in units]
        makers: dict[str, Callable[[], Any]] = {
            "material": lambda: self.material("front", True),
            "back_material": lambda: self.material("back", True),
            "material_front": lambda: self.material("front", False),
            "material_back": lambda: self.material("back", False),
            "scene_ambient": lambda: self.named(state.lighting.ambient[:3], LIGHTS, "ambient_light"),
            "light_model": lambda: {"ambient": self.named(state.lighting.ambient, LIGHTS, "ambient_light")},
            "light": lambda: self.light(number),
            "light_sources": self.light_sources,
            "fog": self.fog,
            "fog_parameters": self.fog,
            "clip_plane": lambda: self.named(self.plane(state.transform.clip_planes[number]), OTHERS, "clip_plane"),
            "clip_planes": lambda: [self.plane(plane) for plane in state.transform.clip_planes],
            "texture": lambda: self.texture(self.unit_binding(number)),
            "texture_matrix": lambda: self.texture_matrix(number),
            "texture_matrices": lambda: [self.texture_matrix(unit) for unit in range(len(units))],
            "object_planes": lambda: self.planes([code.node_of(each) for each in units[number].object_planes]),
            "eye_planes": lambda: self.planes([self.plane(each) for each in units[number].eye_planes]),
            "env_color": lambda: units[number].env_color,
            "env_colors": lambda: [unit.env_color for unit in units],
            "lod_bias": lambda: min(max(units[number].lod_bias, -_limits.LOD_BIAS), _limits.LOD_BIAS),
            "alpha_ref": lambda: round(state.alpha_test.ref * 255),
            "exact_alpha_ref": lambda: state.alpha_test.ref,
            "stipple": self.stipple,
            "dashes": lambda: code.text(f"0b{state.line.pattern:016b}"),
            "dash_length": lambda: state.line.repeat,
            "line_width": lambda: min(state.line.width, _limits.LINE_WIDTH),
            "point_size": lambda: self.point_size(),
            "depth_offset": lambda: (polygon.offset_factor, polygon.offset_units),
            "point": lambda: _struct(
                structs.PointSizes,
                size=point.size,
                least=point.size_min,
                greatest=min(point.size_max, _limits.POINT_SIZE),
                attenuation=point.attenuation,
                fade=point.fade_threshold,
            ),
            "point_parameters": self.point_parameters,
        }
        return makers[stem]() if stem in makers else None

    def unit_binding(self, unit: int) -> Binding:
        units = [each for each, _ in self.inputs.sampled.units]
        return self.inputs.bindings[units.index(unit) - len(units)]

    def texture_matrix(self, unit: int) -> Node:
        return self.cameras.texture_matrix(self.inputs.texture_matrices[unit])

    def material(self, side: str, leaves_out_tracked: bool) -> Node:
        values, lighting = np.frombuffer(self.inputs.materials, np.float32), self.drawn.key.vertex.lighting
        unused = {*self.drawn.variant.material_inputs(side)} if leaves_out_tracked else set()
        unused.update(tracked_colors(lighting, side) if lighting and leaves_out_tracked else ())
        parts = {part: values[MATERIAL_PARTS[side][part]].tolist() for part in vars(structs.Material())}
        given: dict[str, Any] = {}
        for part, value in parts.items():
            has_alpha = part == "diffuse" or not self.is_fixed
            if part not in unused:
                given[part] = value[0] if part == "shininess" else _short(value) if has_alpha else tuple(value[:3])
        return self.named(_struct(structs.Material, **given), MATERIALS, "material", self.subject)

    def in_eye_space(self, vector: tuple[float, ...]) -> Node:
        placed = origin_of(self.state, vector)
        factors = self.cameras.model_view(placed.model_view).parts if placed else ()
        if not (placed and factors):
            return code.node_of(vector)
        return code.product([*factors, code.node_of((*placed.vector, 0)[:4])])

    def plane(self, plane: tuple[float, ...]) -> Node:
        placed = origin_of(self.state, plane)
        model_view = self.cameras.model_view(placed.model_view) if placed and any(plane) else None
        return (
            call("plane_to_eye", model_view, placed.vector)
            if placed and model_view and model_view.parts
            else code.node_of(plane)
        )

    def planes(self, rows: list[Node]) -> Node:
        return self.named(code.member(call("matrix", *rows), "T", "planes"), OTHERS, "texture_planes")

    def light(self, number: int) -> Node:
        light: Light = self.state.lights[number]
        given = {name: getattr(light, name) for name in ("diffuse", "specular", "ambient")}
        given = {name: color[:3] if self.is_fixed else _short(color) for name, color in given.items()}
        if light.position[3] or not self.is_fixed:
            given["attenuation"] = (light.constant_attenuation, light.linear_attenuation, light.quadratic_attenuation)
        if light.spot_cutoff != 180 or not self.is_fixed:
            given |= {"spot_direction": self.in_eye_space(light.spot_direction), "spot_cutoff": light.spot_cutoff}
            given["spot_exponent"] = light.spot_exponent
        value = _struct(structs.Light, position=self.in_eye_space(light.position), **given)
        return self.named(value, LIGHTS, f"light{number}")

    def light_sources(self) -> dict[int, Node]:
        shaders = self.drawn.shaders
        subscripts = set(re.findall(r"u_light_sources\s*\[\s*(\w*)", shaders.vertex + shaders.fragment))
        every = range(_limits.LIGHTS)
        numbers = sorted(map(int, subscripts)) if all(map(str.isdigit, subscripts)) else every
        return {number: call("light_source", self.light(number)) for number in numbers if number in every}

    def fog(self) -> Node:
        fog = self.state.fog
        given = {"start": fog.start, "end": fog.end} if fog.mode == GL.LINEAR or not self.is_fixed else {}
        given |= {"density": fog.density} if fog.mode != GL.LINEAR or not self.is_fixed else {}
        color = fog.color[:3] if self.is_fixed else fog.color
        return self.named(call("Fog", color=color, **given), OTHERS, "fog")

    def stipple(self) -> Node:
        return self.named(
            [Node("literal", f"0x{row:08X}") for row in self.state.polygon_stipple.rows], OTHERS, "stipple"
        )

    def point_size(self) -> float:
        point, shape = self.state.point, self.drawn.variant.style.points
        size = min(max(point.size, point.size_min), point.size_max, _limits.POINT_SIZE)
        return max(int(size + 0.5), 1) if shape == "aliased" else size

    def point_parameters(self) -> dict[str, float]:
        point = self.state.point
        names = [f"distance{term}Attenuation" for term in ("Constant", "Linear", "Quadratic")]
        sizes = {"size": point.size, "sizeMin": point.size_min, "sizeMax": min(point.size_max, _limits.POINT_SIZE)}
        return sizes | {"fadeThresholdSize": point.fade_threshold} | dict(zip(names, point.attenuation, strict=True))
