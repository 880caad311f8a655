"""How a core profile draws each of a frame's draws: with which shaders, vertices and indices."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from .._draws.plans import face_modes
from .._enums import GL
from .._glsl import keys
from .._glsl.keys import Key
from .._glsl.sources import tracked_colors
from .._glsl.user.programs import TYPES
from .._memory import Array
from .._state import layout
from .._state.state import State
from . import meshes
from .chains import product
from .frames import Draw, Inputs, Rectangle
from .glsl_text import declared
from .shaders import CONSTANTS, Shaders, Style, Variant, shaders_for

# Where each part of a material lies among the materials, for the front and for the back.
MATERIAL_PARTS = {
    side: {
        **{
            part: slice(number * layout.MATERIAL_FACE + 4 * at, number * layout.MATERIAL_FACE + 4 * at + 4)
            for at, part in enumerate(("ambient", "diffuse", "specular", "emission"))
        },
        "shininess": slice(layout.MATERIAL_SHININESS + number, layout.MATERIAL_SHININESS + number + 1),
    }
    for number, side in enumerate(("front", "back"))
}
_INPUTS = layout.ATTRIBUTES | {"a_vertex_number": (layout.VERTEX_NUMBER, 1)}
_FACES = {(True, True): "both", (True, False): "front", (False, True): "back"}
_SQUARE = np.array([(0, 0), (1, 0), (0, 1), (1, 1)], np.float32)


class Pass(NamedTuple):
    key: Key
    variant: Variant
    shaders: Shaders
    primitive: str  # the name of its array of indices
    inputs: dict[str, Array]
    indices: dict[str, Array]
    constants: dict[str, Array]  # by the names of the inputs that they stand for
    culled: str = ""

    @property
    def corners(self) -> int:
        return meshes.CORNERS[self.primitive]


def _key(inputs: Inputs, kind: int, is_window: bool) -> Key:
    key = keys.key_for(inputs.state, kind, inputs.sampled)
    assert key.fragment
    return key._replace(fragment=key.fragment._replace(outputs=1)) if is_window else key


def _line_style(inputs: Inputs) -> Style:
    state, line = inputs.state, inputs.state.line
    dashed = line.stipple and line.pattern != 0xFFFF
    if state.multisampling:
        return Style("rectangle" if line.width != 1 or line.stipple else "", dashed)
    # Where the driver's own smoothing will not do, see `_line_style` among the plans. Mesa's is skewed by perspective.
    is_flat = not (keys.program_of(state) or product(inputs.projection + inputs.model_view)[3, :3].any())
    by_driver = line.width == 1 and is_flat and not (dashed or state.alpha_test.enabled or state.output.config.samples)
    if line.smooth and not by_driver:
        return Style("smooth", dashed, mirrored=not state.output.config.top_row_first)
    return Style("stack" if line.width >= 1.5 else "", dashed)


def _with_style(key: Key, style: Style, restarts: Array, state: State) -> tuple[Key, Style]:
    key = key.with_varyings(terms="line") if style.shape == "smooth" else key
    clamps_depth = state.transform.depth_clamp and bool(style.shape or style.dashed)
    return key, style._replace(joined=style.dashed and not restarts.all(), clamps_depth=clamps_depth)


class _Splitter:
    def __init__(self, draw: Draw) -> None:
        self.draw, self.inputs, self.state, self.blocks = draw, draw.inputs, draw.inputs.state, draw.blocks
        self.vertices = np.concatenate([block.vertices for block in draw.blocks])
        self.constants = {}
        for name in ("a_color", "a_secondary", "a_fog"):
            slot, size = _INPUTS[name]
            column = self.vertices[:, slot : slot + size]
            if column.size and (column == column[0]).all():
                self.constants[name] = column[0]
        self.materials: Array | None = None
        if any(block.materials is not None for block in draw.blocks):
            usual = np.frombuffer(draw.inputs.materials, np.float32)
            each = [np.tile(usual, (len(b.vertices), 1)) if b.materials is None else b.materials for b in draw.blocks]
            self.materials = np.concatenate(each)

    def key(self, kind: int) -> Key:
        key = _key(self.inputs, kind, self.draw.surface.is_window)
        vertex, own = key.vertex, key.fragment and key.fragment.user
        if own and not own.used & {"Color", "SecondaryColor"}:
            key = key._replace(vertex=vertex._replace(lighting=None)).with_varyings(two_side=False)
        is_even = "a_color" in self.constants and not (vertex.lighting or vertex.varyings.secondary)
        return key.with_varyings(flat=False) if is_even and not vertex.varyings.program else key

    def varying_materials(self, key: Key) -> tuple[tuple[str, str], ...]:
        lighting, usual = key.vertex.lighting, np.frombuffer(self.inputs.materials, np.float32)
        if self.materials is None or lighting is None:
            return ()
        return tuple(
            (side, part)
            for side in ("front", "back")[: 1 + key.vertex.varyings.two_side]
            for part, columns in MATERIAL_PARTS[side].items()
            if part not in tracked_colors(lighting, side) and (self.materials[:, columns] != usual[columns]).any()
        )

    def columns(self, key: Key, variant: Variant, shaders: Shaders) -> dict[str, Array]:
        names, found = dict(shaders.renamed), {}
        executable = self.state.shading.executable
        own = {names.get(name, name): at for name, at in executable.program.inputs.items()} if key.vertex.user else {}
        types = {type.name: type for type in TYPES.values()}
        for name, type, *_ in declared(shaders.vertex, "in"):
            if name in own:
                slots = layout.GENERICS[own[name] :][: types[type].columns]
                found[name] = np.hstack([self.vertices[:, slot : slot + types[type].rows] for slot in slots])
            elif name in _INPUTS and _INPUTS[name][0] < self.vertices.shape[1]:
                slot, size = _INPUTS[name]
                least = 2 if "texcoord" in name else 3 if size == 4 else size
                found[name] = meshes.trimmed(self.vertices[:, slot : slot + size], least)
        for side, part in variant.materials if self.materials is not None else ():
            found[f"a_{side}_{part}"] = self.materials[:, MATERIAL_PARTS[side][part]]  # type: ignore[index]
        if variant.style.joined or not found:
            found.setdefault("a_position", meshes.trimmed(self.vertices[:, :4], 3))
        return found

    def make(
        self, key: Key, primitive: str, indices: Array, style: Style | None = None, restarts: Array | None = None
    ) -> Pass:
        transform = self.state.transform
        rescales = key.vertex.needs_normal and transform.rescale_normal and not transform.normalize
        variant = Variant(frozenset(self.constants), self.varying_materials(key), rescales, style or Style())
        shaders, arrays = shaders_for(key, variant), {primitive: indices}
        if variant.style.joined and restarts is not None:
            arrays[f"{primitive}_restart"] = restarts
        return Pass(key, variant, shaders, primitive, self.columns(key, variant, shaders), arrays, self.constants)

    def lines(self, indices: Array, restarts: Array) -> Pass:
        key, style = _with_style(self.key(layout.LINES), _line_style(self.inputs), restarts, self.state)
        return self.make(key, "lines", indices, style, restarts)

    def outlines(self, mode: int, face: str) -> Pass:
        (edges, restarts), polygon, whole = meshes.outlines(self.blocks), self.state.polygon, self.key(layout.TRIANGLES)
        offset, varyings = polygon.offset_line if mode == GL.LINE else polygon.offset_point, whole.vertex.varyings
        offset = offset and bool(polygon.offset_factor or polygon.offset_units)
        if face == "both" and not (offset or varyings.flat or varyings.two_side):
            if mode == GL.LINE:
                return self.lines(edges[:, :2], restarts)
            return self.make(self.key(layout.POINTS), "points", edges[:, 0])
        key = self.key(layout.LINES if mode == GL.LINE else layout.POINTS).with_varyings(flat=varyings.flat)
        style = _line_style(self.inputs) if mode == GL.LINE else Style(points=keys.point_key(self.state).shape)
        key, style = _with_style(key, style, restarts, self.state)
        style = style._replace(face=face, clockwise=polygon.front_face == GL.CW, offset=offset)
        return self.make(Key(whole.vertex, key.fragment), "edges", edges, style, restarts)

    def polygons(self) -> Iterator[Pass]:
        modes, polygon = face_modes(self.state), self.state.polygon
        program = keys.program_of(self.state)
        is_flat = self.state.lighting.shade_model == GL.FLAT or (program and (program.has_flat or program.flat_colors))
        in_order = is_flat or polygon.stipple or (polygon.front_mode, polygon.back_mode) != (GL.FILL, GL.FILL)
        for mode in (GL.FILL, GL.LINE, GL.POINT):
            face = _FACES.get((modes[0] == mode, modes[1] == mode))
            if face and mode == GL.FILL:
                indices, _ = meshes.split(self.blocks, layout.END_ON_LAST if in_order else layout.FROM_FIRST)
                filled = self.make(self.key(layout.TRIANGLES), "triangles", indices)
                yield filled._replace(culled={"front": "back", "back": "front"}.get(face, ""))
            elif face:
                yield self.outlines(mode, face)

    def passes(self) -> Iterator[Pass]:
        if self.inputs.kind == layout.TRIANGLES:
            yield from self.polygons()
            return
        indices, marks = meshes.split(self.blocks, layout.WITH_MARKS)
        if self.inputs.kind == layout.LINES:
            yield self.lines(indices, marks[::2] & layout.STARTS_STIPPLE != 0)
        else:
            yield self.make(self.key(layout.POINTS), "points", indices)


def passes_of(draw: Draw) -> list[Pass]:
    """There are two where front and back faces have different modes, and none if nothing can show."""
    if 0 in draw.inputs.state.viewport.box[2:]:
        return []
    return [each for each in _Splitter(draw).passes() if each.indices[each.primitive].size]


def pass_of(rectangle: Rectangle) -> Pass:
    """A square, which the model-view matrix puts in place."""
    inputs = rectangle.inputs
    vertex, fragment = keys.for_image(_key(inputs, inputs.kind, rectangle.surface.is_window), inputs.kind)
    key = Key(vertex._replace(transformed=False, varyings=vertex.varyings._replace(program=None)), fragment)
    constants = {name: rectangle.raster[_INPUTS[name][0] :][: _INPUTS[name][1]] for name in CONSTANTS}
    variant, indices = Variant(frozenset(CONSTANTS)), {"triangles": np.array([0, 1, 2, 2, 1, 3], np.uint32)}
    return Pass(key, variant, shaders_for(key, variant), "triangles", {"a_position": _SQUARE}, indices, constants)
