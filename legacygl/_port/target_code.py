"""A port's framebuffers."""

from .._enums import GL
from .code import Node, call, constant, text, unless_default
from .frames import DEPTH, STENCIL, Attached, Surface
from .names import Fresh
from .texture_code import Textures

_DEFAULTS = {"samples": 0, "alpha": True, "dtype": "f1", "face": constant(GL.TEXTURE_2D), "level": 0, "layer": 0}


def image_of(attached: Attached) -> dict[str, Node]:
    """The keywords that say which of a texture's images is meant."""
    return unless_default(_DEFAULTS, face=constant(attached.face), level=attached.level, layer=attached.layer)


class Targets:
    def __init__(self, window: Surface, textures: Textures, attributes: Fresh, stenciled: set[Surface]) -> None:
        self._textures, self._attributes = textures, attributes
        self._nodes: dict[Surface, Node] = {}
        self.set_up: list[tuple[str, Node]] = []  # what is assigned to, if anything, and the expression
        self.stenciled = stenciled  # those whose stencil buffer is used
        self.of(window)

    def of(self, surface: Surface) -> Node:
        if surface in self._nodes:
            return self._nodes[surface]
        textures = {buffer: self._textures.written(each.picture) for buffer, each in surface.textures.items()}
        hint = next((node.parts[0].text.strip('"') + "_target" for node in textures.values()), "offscreen")
        node = self._nodes[surface] = text("self." + self._attributes("screen" if surface.is_window else hint))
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
        config, size = surface.config, text("(WIDTH, HEIGHT)") if surface.is_window else surface.size
        dtype = "f1" if not config.float_color else "f2" if config.color[0] == 16 else "f4"
        options = unless_default(_DEFAULTS, samples=config.samples, alpha=bool(config.alpha), dtype=dtype)
        given = [] if colors == [None] else [colors]
        self.set_up.append(
            (node.text, call("Target", text("ctx"), size, *given, **(options if None in colors else {})))
        )
        if config.stencil and STENCIL not in surface.textures and surface in self.stenciled:
            self.set_up.append(("", call("add_stencil", node)))
        self.set_up += attachments
        return node
