"""All of a context's state but the current vertex, which the recorder has."""

from typing import Any, TypeVar

from .. import _limits
from .._enums import GL
from .._errors import InvalidOperation
from .._memory import Array
from . import groups
from .client import VertexArrays
from .framebuffers import Config, Framebuffer, Renderbuffer
from .maps import Map
from .names import Names
from .pixel_store import PixelStore
from .raster import Raster
from .results import Feedback, Query, Selection
from .textures import ALL_TARGETS, Image, Texture
from .tracking import Tracked
from .transforms import Transforms
from .values import WHITE

G = TypeVar("G", bound=groups.Group)


class State(Tracked):
    def __init__(self, size: tuple[int, int], config: Config) -> None:
        super().__init__()
        self.accum = self._tracked(groups.Accum())
        self.alpha_test = self._tracked(groups.AlphaTest())
        self.color = self._tracked(groups.ColorBuffer())
        self.depth = self._tracked(groups.Depth())
        self.evaluators = self._tracked(groups.Evaluators())
        self.fog = self._tracked(groups.Fog())
        self.hints = self._tracked(groups.Hints())
        self.lighting = self._tracked(groups.Lighting())
        self.lights = [self._tracked(groups.Light(k)) for k in range(_limits.LIGHTS)]
        self.update(self.lights[0], diffuse=WHITE, specular=WHITE)
        self.line = self._tracked(groups.Line())
        self.list = self._tracked(groups.ListState())
        self.multisample = self._tracked(groups.Multisample())
        self.output = self._tracked(groups.Output())
        self.pixel_mode = self._tracked(groups.PixelMode())
        self.point = self._tracked(groups.Point())
        self.polygon = self._tracked(groups.Polygon())
        self.polygon_stipple = self._tracked(groups.PolygonStipple())
        self.scissor = self._tracked(groups.Scissor(box=(0, 0, *size)))
        self.shading = self._tracked(groups.Shading())
        self.stencil = self._tracked(groups.Stencil())
        self.texture_matrices = [self._tracked(groups.TextureMatrix(k)) for k in range(_limits.TEXTURE_UNITS)]
        self.transform = self._tracked(groups.Transform())
        self.units = [self._tracked(groups.TextureUnit(k)) for k in range(_limits.TEXTURE_UNITS)]
        # Those beyond the fixed function's, once they have been active. They keep what is set, and no draw reads them.
        self.idle_units: dict[int, groups.TextureUnit] = {}
        self.viewport = self._tracked(groups.Viewport(box=(0, 0, *size)))
        self.groups.sort(key=lambda group: group.number)
        self.mark(groups.FRAMEBUFFER)
        self.transforms = Transforms()
        self.raster = Raster()
        self.attribute_stack: list[Any] = []

        self.arrays = self.default_arrays = VertexArrays()
        self.vertex_arrays: Names[VertexArrays] = Names()
        self.locked_arrays = (0, 0)  # the first element and the count, which are only a hint
        self.pack = PixelStore()
        self.unpack = PixelStore()
        self.client_attribute_stack: list[Any] = []

        self.select_unit(0)
        self.default_textures = {target: Texture(0, target) for target in ALL_TARGETS}
        self.bound_textures = [self.default_textures] * _limits.IMAGE_UNITS  # a unit gets its own at its first bind
        self.proxies: dict[tuple[int, int], Image] = {}

        self.window = Framebuffer(0, GL.BACK if config.double_buffer else GL.FRONT)
        self.window.size, self.window.config, self.window.status = size, config, GL.FRAMEBUFFER_COMPLETE
        self.draw_framebuffer = self.read_framebuffer = self.window
        self.framebuffers: Names[Framebuffer] = Names()
        self.bound_renderbuffer: Renderbuffer | None = None
        self.accumulated: Array | None = None

        self.queries: Names[Query] = Names()
        self.pixel_maps: dict[int, Array] = {}  # only those that have been set
        self.evaluator_maps: dict[int, Map] = {}  # likewise
        self.selection = Selection()
        self.feedback = Feedback()

    def _tracked(self, group: G) -> G:
        self.groups.append(group)
        self.mark(group.number)
        return group

    def forget_contents(self) -> None:
        """Let go of the program's data at once, although references to the state may remain."""
        self.arrays = self.default_arrays = VertexArrays()
        self.vertex_arrays, self.accumulated = Names(), None
        self.pack = self.unpack = PixelStore()

    def select_unit(self, number: int) -> None:
        if number >= _limits.TEXTURE_UNITS and number not in self.idle_units:
            self.idle_units[number] = groups.TextureUnit()
        self.active_unit = number
        self.unit = self.units[number] if number < _limits.TEXTURE_UNITS else self.idle_units[number]
        self.transforms.select(self.transforms.mode, number)

    def coordinate_unit(self) -> int:
        """The active unit, for a command that concerns texture coordinates (section 2.11.2)."""
        if self.active_unit >= _limits.TEXTURE_UNITS:
            first = f"only the first {_limits.TEXTURE_UNITS} units have texture coordinates"
            raise InvalidOperation(f"the active texture unit is {self.active_unit}, and {first}")
        return self.active_unit

    def bound_texture(self, target: int) -> Texture:
        return self.bound_textures[self.active_unit][target]

    @property
    def multisampling(self) -> bool:
        return self.multisample.enabled and self.output.config.samples > 0
