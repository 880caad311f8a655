"""What is drawn into."""

import contextlib
from collections.abc import Iterator, Sequence
from typing import Any, Protocol

import moderngl

from ..._enums import GL
from .raw import call

Box = tuple[int, int, int, int]  # left, bottom, width, height


class Setting(Protocol):
    """A piece of the driver's state. Between draws, all of them are off."""

    def switch(self, target: "Target", on: bool) -> None: ...


class Target:
    """A framebuffer with a depth buffer. Each of `colors` is a texture, or None for a buffer of its own."""

    def __init__(
        self,
        ctx: moderngl.Context,
        size: tuple[int, int],
        colors: Sequence[Any] = (None,),
        *,
        samples: int = 0,
        alpha: bool = True,
        dtype: str = "f1",
    ) -> None:
        self.ctx, self.size, components = ctx, size, 4 if alpha else 3
        buffers = [color or ctx.renderbuffer(size, components, samples=samples, dtype=dtype) for color in colors]
        self.framebuffer: Any = ctx.framebuffer(buffers, ctx.depth_renderbuffer(size, samples=samples))
        self.plain: Any = ctx.simple_framebuffer(size, components, dtype=dtype) if samples else None

    @contextlib.contextmanager
    def using(self, *settings: Setting) -> Iterator[None]:
        self.framebuffer.use()
        for setting in settings:
            setting.switch(self, True)
        yield
        for setting in settings:
            setting.switch(self, False)

    def mask_colors(self, masks: Sequence[Sequence[bool]]) -> None:
        """For each colour buffer, whether red, green, blue and alpha are written."""
        self.framebuffer.color_mask = tuple(masks[0]) if len(masks) == 1 else tuple(map(tuple, masks))
        self.framebuffer.use()  # moderngl passes the masks on only here

    def clear(self, *settings: Setting, color: Sequence[float] | None = None, depth: float | None = None) -> None:
        """A buffer that is given no value keeps what it holds."""
        count = len(self.framebuffer.color_attachments)
        with self.using(*settings):
            if color is None:
                self.mask_colors([[False] * 4] * count)
            self.framebuffer.depth_mask = depth is not None
            self.framebuffer.clear(color=color, depth=depth or 0.0)
            self.framebuffer.depth_mask = True
            self.mask_colors([[True] * 4] * count)

    def resolved(self) -> Any:
        """A framebuffer with the picture and no samples, which can be read."""
        if self.plain is None:
            return self.framebuffer
        self.ctx.copy_framebuffer(self.plain, self.framebuffer)
        return self.plain


def set_depth_format(target: Target, format: int) -> None:
    """moderngl's own has 24 bits."""
    for each in filter(None, (target.framebuffer, target.plain)):
        call(target.ctx, "glBindRenderbuffer", GL.RENDERBUFFER, each.depth_attachment.glo)
        call(target.ctx, "glRenderbufferStorageMultisample", GL.RENDERBUFFER, each.samples, format, *target.size)


def add_stencil(target: Target) -> None:
    set_depth_format(target, GL.DEPTH24_STENCIL8)
    target.framebuffer.use()
    buffer = target.framebuffer.depth_attachment.glo
    call(target.ctx, "glFramebufferRenderbuffer", GL.FRAMEBUFFER, GL.STENCIL_ATTACHMENT, GL.RENDERBUFFER, buffer)


def clear_stencil(target: Target, value: int, *settings: Setting, mask: int = 0xFF) -> None:
    with target.using(*settings):
        call(target.ctx, "glStencilMask", mask)
        call(target.ctx, "glClearStencil", value)
        call(target.ctx, "glClear", GL.STENCIL_BUFFER_BIT)


def attach(target: Target, point: int, texture: Any, face: int = GL.TEXTURE_2D, level: int = 0, layer: int = 0) -> None:
    """Put a texture that moderngl cannot attach in the place of one of the target's own buffers."""
    target.framebuffer.use()
    if face == GL.TEXTURE_3D:
        call(target.ctx, "glFramebufferTextureLayer", GL.FRAMEBUFFER, point, texture.glo, level, layer)
    else:
        name = "glFramebufferTexture1D" if face == GL.TEXTURE_1D else "glFramebufferTexture2D"
        call(target.ctx, name, GL.FRAMEBUFFER, point, face, texture.glo, level)


def copy_to_texture(
    source: Target,
    box: Box,
    texture: Any,
    to: tuple[int, int] = (0, 0),
    *,
    buffer: int = 0,
    face: int = GL.TEXTURE_2D,
    level: int = 0,
) -> None:
    """Copy part of a colour buffer, or of the depth buffer if the texture holds depths."""
    source.resolved().use()
    texture.use(0)
    call(source.ctx, "glReadBuffer", GL.COLOR_ATTACHMENT0 + buffer)
    call(source.ctx, "glCopyTexSubImage2D", face, level, *to, *box)


def blit(
    source: Target,
    corners: Sequence[int],
    target: Target,
    to: Sequence[int],
    *settings: Setting,
    buffer: int = 0,
    mask: int = GL.COLOR_BUFFER_BIT,
    filter: int = moderngl.NEAREST,
) -> None:
    """Copy between two rectangles, each given as x0, y0, x1, y1."""
    with target.using(*settings):
        call(target.ctx, "glBindFramebuffer", GL.READ_FRAMEBUFFER, source.framebuffer.glo)
        call(target.ctx, "glReadBuffer", GL.COLOR_ATTACHMENT0 + buffer)
        call(target.ctx, "glBlitFramebuffer", *corners, *to, mask, filter)
