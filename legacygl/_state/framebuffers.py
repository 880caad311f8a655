"""Framebuffer objects, the context's own framebuffer, and what is attached to them."""

from typing import NamedTuple

from .._enums import GL
from .textures import Image, Texture


class Config(NamedTuple):
    """The buffers that a framebuffer has."""

    samples: int = 0
    depth: int = 0
    stencil: int = 0
    alpha: int = 0
    double_buffer: bool = False
    color: tuple[int, ...] = (8, 8, 8)
    float_depth: bool = False
    float_color: bool = False  # in any attachment; then colours are not clamped
    top_row_first: bool = False  # as Mesa stores a window, which decides its ties and the diagonal of a smooth line


class Renderbuffer:
    def __init__(self, name: int) -> None:
        self.name = name
        self.handle = 0
        self.image: Image | None = None


class Attachment(NamedTuple):
    source: Texture | Renderbuffer
    face: int = 0
    level: int = 0
    layer: int = 0

    @property
    def image(self) -> Image | None:
        source = self.source
        return source.images.get((self.face, self.level)) if isinstance(source, Texture) else source.image

    @property
    def samples(self) -> int:
        image = self.image
        return image.samples if image else 0


class Framebuffer:
    """Name 0 is the context's own."""

    def __init__(self, name: int, color_buffer: int = GL.COLOR_ATTACHMENT0) -> None:
        self.name = name
        self.handle = 0
        self.attachments: dict[int, Attachment] = {}
        self.draw_buffers: tuple[int, ...] = (color_buffer,)  # never empty
        self.read_buffer = color_buffer
        # Worked out from the attachments when `status` is None.
        self.status: int | None = None
        self.size = (0, 0)
        self.config = Config()

    def uses(self, source: Texture | Renderbuffer) -> bool:
        return any(attachment.source is source for attachment in self.attachments.values())
