"""OpenGL's state as plain data. The current vertex, matrices and materials are in the recorder, which is compiled."""

from typing import Any, TypeVar

from .. import _limits
from .._enums import GL
from .._memory import Array
from . import groups
from .client import Buffer, PixelStore, VertexArrays
from .framebuffers import Config, Framebuffer, Renderbuffer
from .names import Names
from .results import Feedback, Selection
from .textures import TARGETS, Bindings, Image, Texture

T = TypeVar("T")


def replaced(values: tuple[T, ...], position: int, value: T) -> tuple[T, ...]:
    return (*values[:position], value, *values[position + 1 :])


class Query:
    def __init__(self, name: int) -> None:
        self.name = name
        self.handles: list[int] = []  # the driver's queries, whose results have yet to be added
        self.samples = 0


class State:
    def __init__(self, size: tuple[int, int], config: Config) -> None:
        self.accum = groups.Accum()
        self.color = groups.ColorBuffer()
        self.depth = groups.Depth()
        self.evaluators = groups.Evaluators()
        self.fog = groups.Fog()
        self.hints = groups.Hints()
        self.lighting = groups.Lighting()
        self.line = groups.Line()
        self.list = groups.ListState()
        self.multisample = groups.Multisample()
        self.pixel_mode = groups.PixelMode()
        self.point = groups.Point()
        self.polygon = groups.Polygon()
        self.polygon_stipple = groups.PolygonStipple()
        self.raster = groups.RasterPosition()
        self.scissor = groups.Scissor(box=(0, 0, *size))
        self.stencil = groups.Stencil()
        self.texturing = groups.Texturing()
        self.transform = groups.Transform()
        self.viewport = groups.Viewport(box=(0, 0, *size))
        self.attribute_stack: list[Any] = []

        self.arrays = VertexArrays()
        self.pack = PixelStore()
        self.unpack = PixelStore()
        self.client_attribute_stack: list[Any] = []

        self.textures: Names[Texture] = Names()
        self.default_textures = {target: Texture(0, target) for target in TARGETS}
        self.bound_textures = [dict(self.default_textures) for _ in range(_limits.TEXTURE_UNITS)]
        self.proxies: dict[tuple[int, int], Image] = {}

        self.window = Framebuffer(0, GL.BACK if config.double_buffer else GL.FRONT)
        self.window.size, self.window.config, self.window.status = size, config, GL.FRAMEBUFFER_COMPLETE
        self.draw_framebuffer = self.read_framebuffer = self.window
        self.framebuffers: Names[Framebuffer] = Names()
        self.renderbuffers: Names[Renderbuffer] = Names()
        self.bound_renderbuffer: Renderbuffer | None = None
        self.orphans: list[Texture | Renderbuffer] = []  # deleted, but still attached to a framebuffer
        self.accumulated: Array | None = None

        self.buffers: Names[Buffer] = Names()
        self.queries: Names[Query] = Names()
        self.active_query: Query | None = None
        self.pixel_maps: dict[int, Array] = {}  # only those that have been set
        self.evaluator_maps: dict[int, tuple[groups.Vector, Array]] = {}  # likewise: the domain and the points
        self.next_list_name = 1
        self.render_mode: int = GL.RENDER
        self.selection = Selection()
        self.feedback = Feedback()

    def forget_contents(self) -> None:
        """Let go of the program's data at once, although references to the state may remain."""
        self.arrays, self.buffers, self.textures, self.accumulated = VertexArrays(), Names(), Names(), None

    @property
    def unit(self) -> groups.TextureUnit:
        return self.texturing.units[self.texturing.active]

    def bound_texture(self, target: int) -> Texture:
        return self.bound_textures[self.texturing.active][target]

    def sampled_textures(self) -> Bindings:
        """If a unit's enabled target of highest precedence is incomplete, the unit is off (section 3.8.10)."""
        bindings = []
        for number, unit in enumerate(self.texturing.units):
            if True in unit.enabled:
                texture = self.bound_textures[number][TARGETS[3 - unit.enabled[::-1].index(True)]]
                if texture.sampling:
                    bindings.append((number, texture))
        return tuple(bindings)

    @property
    def multisampling(self) -> bool:
        return self.multisample.enabled and self.draw_framebuffer.config.samples > 0
