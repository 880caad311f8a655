"""A port's framebuffers."""

import functools
from collections.abc import Sequence

from .._enums import GL
from .._state import layout
from .chains import Chain, product
from .code import Node, call, constant, text, unless_default
from .frames import DEPTH, STENCIL, Attached, Blit, Draw, Event, Rectangle, Surface
from .names import Fresh
from .texture_code import Textures

_NEAR = 0.02
_DEFAULTS = {"samples": 0, "alpha": True, "dtype": "f1", "face": constant(GL.TEXTURE_2D), "level": 0, "layer": 0}


def image_of(attached: Attached) -> dict[str, Node]:
    """The keywords that say which of a texture's images is meant."""
    return unless_default(_DEFAULTS, face=constant(attached.face), level=attached.level, layer=attached.layer)


def _surfaces_of(event: Event) -> list[Surface]:
    return [event.surface, event.source] if isinstance(event, Blit) else [event.surface]


def _uses_stencil(event: Event) -> bool:
    if isinstance(event, Draw | Rectangle):
        return event.inputs.state.stencil.test or event.inputs.kind == layout.STORED_STENCILS
    return isinstance(event, Blit) and bool(event.mask & ~GL.COLOR_BUFFER_BIT and event.surface.config.stencil)


def _needs_exact_depths(event: Event) -> bool:
    """Whether it may show that the depth buffer has 24 bits in place of 16 or 32."""
    if not isinstance(event, Draw):
        return isinstance(event, Blit) and bool(event.mask & GL.DEPTH_BUFFER_BIT)
    state = event.inputs.state
    if not state.depth.test:
        return False
    is_offset = state.polygon.offset_fill and state.polygon.offset_units != 0
    return is_offset or event.surface.config.depth == 16 or _is_deep(event.inputs.projection)


@functools.lru_cache(maxsize=64)
def _is_deep(projection: Chain) -> bool:
    """Whether its near plane is very near, or without perspective, whether its far one is very far."""
    matrix = product(projection)
    near = matrix[2, 3] / (matrix[2, 2] - 1) if matrix[3, 2] and matrix[2, 2] != 1 else matrix[2, 2] * 1000
    return bool(abs(near) < _NEAR)


class Targets:
    def __init__(self, window: Surface, textures: Textures, attributes: Fresh, events: Sequence[Event]) -> None:
        self._window, self._textures, self._attributes = window, textures, attributes
        self._nodes: dict[Surface, Node] = {}
        self.set_up: list[tuple[str, Node]] = []  # what is assigned to, if anything, and the expression
        self.stenciled = {surface for event in events if _uses_stencil(event) for surface in _surfaces_of(event)}
        self._exact = {surface for event in events if _needs_exact_depths(event) for surface in _surfaces_of(event)}
        self.of(window)

    def of(self, surface: Surface) -> Node:
        if surface in self._nodes:
            return self._nodes[surface]
        textures = {buffer: self._textures.written(each.picture) for buffer, each in surface.textures.items()}
        hint = next((node.parts[0].text.strip('"') + "_target" for node in textures.values()), "offscreen")
        node = self._nodes[surface] = text(
            "self."
            + self._attributes("screen" if surface is self._window else "sub_window" if surface.is_window else hint)
        )
        colors: list[Node | None] = [None] * max(len(surface.points), 1)
        attachments = []
        for buffer, attached in surface.textures.items():
            fits = attached.picture.sizes[attached.face, attached.level][:2] == surface.size and not attached.level
            if buffer >= 0 and fits and textures[buffer] in self._textures.attachable:
                colors[buffer] = textures[buffer]
                continue
            point = {DEPTH: GL.DEPTH_ATTACHMENT, STENCIL: GL.STENCIL_ATTACHMENT}.get(
                buffer, GL.COLOR_ATTACHMENT0 + buffer
            )
            attachments.append(("", call("attach", node, constant(point), textures[buffer], **image_of(attached))))
        config, size = surface.config, text("(WIDTH, HEIGHT)") if surface is self._window else surface.size
        dtype = "f1" if not config.float_color else "f2" if config.color[0] == 16 else "f4"
        options = unless_default(_DEFAULTS, samples=config.samples, alpha=bool(config.alpha), dtype=dtype)
        given = [] if colors == [None] else [colors]
        self.set_up.append(
            (node.text, call("Target", text("ctx"), size, *given, **(options if None in colors else {})))
        )
        if config.stencil and STENCIL not in surface.textures and surface in self.stenciled:
            self.set_up.append(("", call("add_stencil", node)))
        elif config.depth in (16, 32) and DEPTH not in surface.textures and surface in self._exact:
            format = text(f"GL.DEPTH_COMPONENT{config.depth}{'F' * config.float_depth}")
            self.set_up.append(("", call("set_depth_format", node, format)))
        self.set_up += attachments
        return node
