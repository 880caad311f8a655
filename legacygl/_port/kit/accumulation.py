"""The accumulation buffer."""

import moderngl

from ..._enums import GL
from .drawing import load_program, set_uniforms
from .settings import Blend, BlendColor
from .targets import Setting, Target, copy_to_texture
from .textures import blank_texture


class Accumulator:
    """A floating-point picture in which frames are summed."""

    def __init__(self, screen: Target) -> None:
        ctx, self.screen = screen.ctx, screen
        self.frame, self.sum = blank_texture(ctx, screen.size), blank_texture(ctx, screen.size, dtype="f4")
        self.target = Target(ctx, screen.size, [self.sum])
        self.program = load_program(ctx, "accumulate")
        self.triangle = ctx.vertex_array(self.program, [])

    def update(self, *settings: Setting, keep: float = 1, frame: float = 0, add: tuple[float, ...] = (0,) * 4) -> None:
        """The sum becomes `keep` times itself, plus `frame` times what is on the screen, plus `add`."""
        copy_to_texture(self.screen, (0, 0, *self.screen.size), self.frame)
        with self.target.using(Blend(moderngl.ONE, GL.CONSTANT_COLOR), BlendColor((keep,) * 4), *settings):
            set_uniforms(self.program, {"u_picture": self.frame, "u_gain": frame, "u_bias": add})
            self.triangle.render(moderngl.TRIANGLES, 3)

    def show(self, *settings: Setting, gain: float = 1) -> None:
        with self.screen.using(*settings):
            set_uniforms(self.program, {"u_picture": self.sum, "u_gain": gain, "u_bias": (0,) * 4})
            self.triangle.render(moderngl.TRIANGLES, 3)
