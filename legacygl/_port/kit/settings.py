"""Settings: each is switched on for a draw, and off again after it."""

import ctypes
from dataclasses import astuple, dataclass

import moderngl

from ..._enums import GL
from .raw import call
from .targets import Target


@dataclass
class Enable:
    capability: int

    def switch(self, target: Target, on: bool) -> None:
        (target.ctx.enable_direct if on else target.ctx.disable_direct)(self.capability)


class Disable(Enable):
    """For the capabilities that are on unless they are switched off."""

    def switch(self, target: Target, on: bool) -> None:
        super().switch(target, not on)


@dataclass
class Viewport:
    left: int
    bottom: int
    width: int
    height: int

    def switch(self, target: Target, on: bool) -> None:
        target.framebuffer.viewport = astuple(self) if on else (0, 0, *target.size)


@dataclass
class Scissor:
    left: int
    bottom: int
    width: int
    height: int

    def switch(self, target: Target, on: bool) -> None:
        target.framebuffer.scissor = astuple(self) if on else None


@dataclass
class DepthTest:
    passes: str = "<"  # how a fragment's depth must compare with the stored one; "1" is always, and "0" never
    write: bool = True

    def switch(self, target: Target, on: bool) -> None:
        (target.ctx.enable if on else target.ctx.disable)(moderngl.DEPTH_TEST)
        target.ctx.depth_func = self.passes
        target.framebuffer.depth_mask = self.write or not on


@dataclass
class DepthRange:
    near: float
    far: float

    def switch(self, target: Target, on: bool) -> None:
        call(target.ctx, "glDepthRange", *map(ctypes.c_double, astuple(self) if on else (0, 1)))


@dataclass
class PolygonOffset:
    factor: float
    units: float

    def switch(self, target: Target, on: bool) -> None:
        target.ctx.polygon_offset = astuple(self) if on else (0, 0)


@dataclass
class Cull:
    face: str = "back"

    def switch(self, target: Target, on: bool) -> None:
        (target.ctx.enable if on else target.ctx.disable)(moderngl.CULL_FACE)
        target.ctx.cull_face = self.face


class Clockwise:
    """Front faces are those whose corners go clockwise."""

    def switch(self, target: Target, on: bool) -> None:
        target.ctx.front_face = "cw" if on else "ccw"


@dataclass
class ClipPlanes:
    count: int

    def switch(self, target: Target, on: bool) -> None:
        for plane in range(self.count):
            Enable(GL.CLIP_DISTANCE0 + plane).switch(target, on)


@dataclass
class Blend:
    source: int
    destination: int
    alpha: tuple[int, ...] = ()  # the two factors for alpha, if they are others
    equations: tuple[int, int] = (moderngl.FUNC_ADD, moderngl.FUNC_ADD)  # for colour and for alpha

    def switch(self, target: Target, on: bool) -> None:
        (target.ctx.enable if on else target.ctx.disable)(moderngl.BLEND)
        target.ctx.blend_func = (self.source, self.destination, *self.alpha)  # type: ignore[assignment]
        target.ctx.blend_equation = self.equations


@dataclass
class BlendColor:
    color: tuple[float, ...]

    def switch(self, target: Target, on: bool) -> None:
        call(target.ctx, "glBlendColor", *map(ctypes.c_float, self.color))


@dataclass
class LogicOp:
    operation: int

    def switch(self, target: Target, on: bool) -> None:
        Enable(GL.COLOR_LOGIC_OP).switch(target, on)
        call(target.ctx, "glLogicOp", self.operation)


@dataclass
class ColorMask:
    channels: str  # the letters of "rgba" that are written
    buffers: tuple[int, ...] = ()  # the colour buffers that are, if not all

    def switch(self, target: Target, on: bool) -> None:
        every = range(len(target.framebuffer.color_attachments))
        written = [self.channels if buffer in (self.buffers or every) else "" for buffer in every]
        target.mask_colors([[not on or letter in channels for letter in "rgba"] for channels in written])


@dataclass
class DrawBuffers:
    buffers: tuple[int | None, ...]  # for each output of the fragment shader, the colour buffer that gets it

    def switch(self, target: Target, on: bool) -> None:
        buffers = self.buffers if on else range(len(target.framebuffer.color_attachments))
        points = [GL.NONE if buffer is None else GL.COLOR_ATTACHMENT0 + buffer for buffer in buffers]
        call(target.ctx, "glDrawBuffers", len(points), (ctypes.c_uint * len(points))(*points))


@dataclass
class StencilTest:
    passes: int
    reference: int
    mask: int = 0xFF
    on_fail: int = GL.KEEP
    on_depth_fail: int = GL.KEEP
    on_pass: int = GL.KEEP
    write_mask: int = 0xFF
    face: int = GL.FRONT_AND_BACK

    def switch(self, target: Target, on: bool) -> None:
        Enable(GL.STENCIL_TEST).switch(target, on)
        call(target.ctx, "glStencilFuncSeparate", self.face, self.passes, self.reference, self.mask)
        call(target.ctx, "glStencilOpSeparate", self.face, self.on_fail, self.on_depth_fail, self.on_pass)
        call(target.ctx, "glStencilMaskSeparate", self.face, self.write_mask)


@dataclass
class SampleCoverage:
    share: float
    invert: bool = False

    def switch(self, target: Target, on: bool) -> None:
        Enable(GL.SAMPLE_COVERAGE).switch(target, on)
        call(target.ctx, "glSampleCoverage", ctypes.c_float(self.share), self.invert)


@dataclass
class SampleMask:
    mask: int

    def switch(self, target: Target, on: bool) -> None:
        Enable(GL.SAMPLE_MASK).switch(target, on)
        call(target.ctx, "glSampleMaski", 0, ctypes.c_uint(self.mask))


class SpritesFromBelow:
    """gl_PointCoord starts at a point's lower left corner."""

    def switch(self, target: Target, on: bool) -> None:
        call(target.ctx, "glPointParameteri", GL.POINT_SPRITE_COORD_ORIGIN, GL.LOWER_LEFT if on else GL.UPPER_LEFT)
