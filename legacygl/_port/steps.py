"""What a port does for each event of a frame, with all the resources that this takes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from .._enums import GL
from .._state import layout
from . import code, frames, setting_code
from .chains import Chain, Factor
from .code import Node, call, constant, text
from .frames import DEPTH, STENCIL, Draw, Event, Frame, ListCall, Rectangle, Surface
from .matrix_code import Cameras
from .meshes import Meshes
from .names import MATERIALS, Constants, Fresh, subject_of
from .passes import Pass, pass_of, passes_of
from .rectangles import placed_image
from .shaders import Shaders, uniforms_of
from .sites import Site
from .target_code import Targets, image_of
from .texture_code import Textures
from .uniform_code import OF_MATRICES, Uniforms

_MODES = {"points": "POINTS", "lines": "LINES", "triangles": "TRIANGLES", "edges": "LINES_ADJACENCY"}
_BITS = {GL.COLOR_BUFFER_BIT: "COLOR", GL.DEPTH_BUFFER_BIT: "DEPTH", GL.STENCIL_BUFFER_BIT: "STENCIL"}
_ACCUMULATOR = "self.accumulator"


class Way(NamedTuple):
    """What the draws of one pipeline have in common."""

    target: Node
    shaders: str
    mode: Node
    settings: tuple[Node, ...]
    is_dashed: bool


@dataclass
class Drawing:
    event: Draw | Rectangle
    drawn: Pass
    subject: str
    way: Way
    mesh: str
    projection: Chain
    model_view: Chain | None  # None if its shaders read no matrix of the camera
    region: list[Node]
    uniforms: dict[str, Node]
    lists: tuple[ListCall, ...] = ()


@dataclass
class Action:
    """A step that is no draw."""

    event: Event
    node: Node
    lists: tuple[ListCall, ...] = field(default=(), init=False)


def _shader_name(drawn: Pass) -> str:
    (vertex, fragment), style = drawn.key, drawn.variant.style
    assert fragment
    first = "custom" if fragment.varyings.program else "lit" if vertex.lighting else "unlit"
    if fragment.image:
        first = "bitmap" if fragment.image == layout.BITMAP else "pixels"
    elif first == "unlit" and (fragment.stages or "a_color" in drawn.inputs):
        first = "" if fragment.stages else "colored"
    words = {
        "flat": vertex.varyings.flat and drawn.primitive != "points",
        "texgen" if any(vertex.generation_modes) else "textured": fragment.stages,
        "fog": fragment.fog_mode,
        "clipped": vertex.clip_planes,
        "cutout": fragment.alpha_func != GL.ALWAYS,
        "stippled": fragment.stippled or style.dashed,
        "outlines" if style.face else "wide_lines": style.face or style.shape,
        "points": drawn.primitive == "points",
    }
    return "_".join([*filter(None, [first]), *(word for word, is_so in words.items() if is_so)][:3])


class Steps:
    def __init__(self, frame: Frame, events: Sequence[Event]) -> None:
        self.frame, self.constants, self.meshes, self.textures = frame, Constants(), Meshes(), Textures()
        self.attributes = Fresh(["draw", "meshes", "textures", "accumulator"])
        self.targets = Targets(frame.window, self.textures, self.attributes, events)
        self.cameras = Cameras([each for each in events if isinstance(each, Draw)], frame.window.size, self.constants)
        self.shaders: dict[Shaders, str] = {}
        self._shader_names = Fresh(["accumulate"])
        self.accumulates = False
        self.steps = [step for event in events for step in self._steps_of(event)]

    def _steps_of(self, event: Event) -> Iterator[Drawing | Action]:
        for binding in event.inputs.bindings if isinstance(event, Draw | Rectangle) else ():
            if preparation := self.textures.preparation(binding):
                yield Action(event, preparation)
        if isinstance(event, Draw):
            inputs = event.inputs
            subject = subject_of(event.site, inputs.lists, "") or next((b.picture.user for b in inputs.bindings), "")
            subject, origin = subject or _shape_name(event), event.origin
            mesh_name = subject_of(Site((), origin.helper), (), subject) if origin else subject
            for drawn in passes_of(event):
                yield self._drawing(event, drawn, subject, mesh_name, inputs.projection, inputs.model_view)
        elif isinstance(event, Rectangle):
            yield from self._rectangle(event)
        else:
            yield from (Action(event, node) for node in self._actions(event))

    def _shows(self, surface: Surface, buffers: Sequence[int | None]) -> bool:
        return int(surface.shows_front) in buffers if surface.is_window else any(b is not None for b in buffers)

    def _drawing(
        self, event: Draw | Rectangle, drawn: Pass, subject: str, mesh_name: str, projection: Chain, model_view: Chain
    ) -> Drawing:
        inputs, surface = event.inputs, event.surface
        if drawn.shaders not in self.shaders:
            self.shaders[drawn.shaders] = self._shader_names(_shader_name(drawn))
        settings = setting_code.settings_of(inputs, surface, drawn, self._shows(surface, inputs.buffers))
        mode, is_dashed = text(f"moderngl.{_MODES[drawn.primitive]}"), drawn.variant.style.joined
        way = Way(self.targets.of(surface), self.shaders[drawn.shaders], mode, tuple(settings), is_dashed)
        values = Uniforms(inputs, drawn, subject, self.cameras, self.constants, lambda b: self.textures.of(b, subject))
        uniforms = values.values()
        is_placed = is_dashed or bool(OF_MATRICES & uniforms_of(drawn.shaders).keys() - drawn.shaders.users_names)
        if is_placed:
            named = self.cameras.projection(projection, "window" if isinstance(event, Rectangle) else "")
            uniforms = {"u_projection": named, **uniforms}
        mesh, region = self.meshes.add(drawn.inputs, drawn.indices, mesh_name), setting_code.region_of(inputs, surface)
        placement = model_view if is_placed else None
        return Drawing(event, drawn, subject, way, mesh, projection, placement, region, uniforms, inputs.lists)

    def _rectangle(self, event: Rectangle) -> Iterator[Drawing]:
        if placed := placed_image(event):
            (binding, chain), (width, height) = placed, event.surface.size
            subject = subject_of(event.site, (), "bitmap" if event.inputs.kind == layout.BITMAP else "pixels")
            subject = subject if event.site.places else "earlier"
            window = (Factor("ortho", (0, width, 0, height, 0, -1)),)
            drawing = self._drawing(event, pass_of(event), subject, "square", window, chain)
            drawing.uniforms["u_image"] = self.textures.of(binding, subject)
            yield drawing

    def _actions(self, event: Event) -> Iterator[Node]:
        surface, target = event.surface, self.targets.of(event.surface)
        if isinstance(event, frames.Clear):
            yield from self._clearing(event, target)
        elif isinstance(event, frames.Copy):
            more: dict[str, Any] = {"buffer": event.buffer} if event.buffer > 0 else {}
            texture, to = self.textures.written(event.destination.picture), [event.offset] * any(event.offset)
            yield call("copy_to_texture", target, event.box, texture, *to, **more, **image_of(event.destination))
        elif isinstance(event, frames.Mipmaps):
            kind = [constant(event.picture.target)] * (event.picture.target != GL.TEXTURE_2D)
            yield call("update_mipmaps", self.textures.written(event.picture), *kind)
        elif isinstance(event, frames.Blit) and event.mask:
            mask = text(" | ".join(f"GL.{name}_BUFFER_BIT" for bit, name in _BITS.items() if event.mask & bit))
            defaults = {"buffer": 0, "mask": text("GL.COLOR_BUFFER_BIT"), "filter": constant(GL.NEAREST)}
            more = code.unless_default(defaults, buffer=event.buffer, mask=mask, filter=constant(event.filter))
            settings = setting_code.scissor(event.scissor, surface) + setting_code.draw_buffers(event.buffers, surface)
            source = self.targets.of(event.source)
            yield call("blit", source, event.corners[:4], target, event.corners[4:], *settings, **more)
        elif isinstance(event, frames.Accumulation):
            yield self._accumulation(event)

    def _clearing(self, event: frames.Clear, target: Node) -> Iterator[Node]:
        surface, values = event.surface, {}
        scissor, masks = setting_code.scissor(event.scissor, surface), []
        buffers = tuple(buffer for buffer in event.values if buffer >= 0)
        if self._shows(surface, buffers):
            purpose = "background" if surface.is_window or surface is self.frame.window else "clear_color"
            values["color"] = self.constants.named(event.values[buffers[0]], MATERIALS, purpose)
            is_all = surface.is_window or len(buffers) == len(surface.points)
            masks = setting_code.color_mask(event.channels, () if is_all else buffers)
        if DEPTH in event.values:
            values["depth"] = code.number(event.values[DEPTH])
        if values:
            yield call(code.member(target, "clear", "target"), *scissor, *masks, **values)
        if STENCIL in event.values and surface in self.targets.stenciled:
            more = code.unless_default({"mask": 0xFF}, mask=event.stencil_mask)
            yield call("clear_stencil", target, event.values[STENCIL], *scissor, **more)

    def _accumulation(self, event: frames.Accumulation) -> Node:
        self.accumulates = True
        value, scissor = event.value, setting_code.scissor(event.scissor, event.surface)
        if event.operation == GL.RETURN:
            return call(f"{_ACCUMULATOR}.show", *scissor, *setting_code.color_mask(event.channels), gain=value)
        terms: dict[int, dict[str, Any]] = {
            0: {"keep": 0, "add": value},
            GL.LOAD: {"keep": 0, "frame": value},
            GL.ACCUM: {"frame": value},
            GL.MULT: {"keep": value},
            GL.ADD: {"add": (value,) * 4},
        }
        return call(f"{_ACCUMULATOR}.update", *scissor, **terms[event.operation])


def _shape_name(draw: Draw) -> str:
    names = "points lines loop line triangles strip fan quads strip polygon".split()  # noqa: SIM905
    name, count = names[draw.blocks[0].mode], sum(len(block.vertices) for block in draw.blocks)
    return name[:-1] if (name, count) in (("lines", 2), ("triangles", 3), ("quads", 4)) else name
