"""A captured frame: what was drawn, with what, and into what. Nothing here refers to a context."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from .._enums import GL
from .._glsl.keys import Sampled
from .._memory import Array
from .._state.framebuffers import Config
from .._state.state import State
from .._state.textures import Parameters
from .chains import Chain
from .sites import Site

Box = tuple[int, ...]  # left, bottom, width, height
DEPTH, STENCIL = -1, -2  # in place of the number of a colour buffer
SHARP = Parameters(GL.NEAREST, GL.NEAREST, GL.CLAMP_TO_EDGE, GL.CLAMP_TO_EDGE)  # how pixel rectangles are sampled


@dataclass(eq=False)
class Picture:
    """A texture's images, as the frame first found them."""

    target: int
    base_format: int
    storage: int
    sizes: dict[tuple[int, int], tuple[int, ...]]  # by face and level
    texels: dict[tuple[int, int], Array]  # (depth, height, width, components); one that is left out is blank
    name: str = ""  # a word from the variable that held it
    user: str = ""  # a word from the function or class that bound it
    is_written: bool = False  # by the frame's draws or copies
    is_touched: bool = False  # whether anything has depended on `texels` yet
    parameters: Parameters = field(default_factory=Parameters)  # those that it starts with
    samplings: set[Parameters] = field(default_factory=set)  # all that it is read with


class Binding(NamedTuple):
    picture: Picture
    parameters: Parameters


class Attached(NamedTuple):
    picture: Picture
    face: int
    level: int
    layer: int


@dataclass(eq=False)
class Surface:
    size: tuple[int, int]
    config: Config
    is_window: bool
    points: tuple[int, ...] = (0,)  # of its colour buffers
    textures: dict[int, Attached] = field(default_factory=dict)  # by buffer; the others are renderbuffers
    shows_front: bool = False  # of a window: whether its picture is that of the front buffer


class Patch(NamedTuple):
    """Pixels that changed, with the top row first."""

    left: int
    top: int
    pixels: Array


@dataclass(eq=False)
class Event:
    site: Site
    surface: Surface
    patches: list[Patch] = field(default_factory=list, init=False)


class ListCall(NamedTuple):
    number: int  # another for each call
    name: int
    compiled_at: Site | None
    model_view: Chain


class Placed(NamedTuple):
    """A vector as the program gave it, and the matrix that took it to eye space."""

    vector: tuple[float, ...]
    model_view: Chain


class Inputs(NamedTuple):
    """All that a draw depends on, but for its vertices. Blocks join if these are the same."""

    kind: int
    state: State  # only its groups, which never change; `placed` maps vectors in eye space to their origins
    sampled: Sampled
    buffers: tuple[int | None, ...]  # those drawn to; for a window, whether each is the front one
    projection: Chain
    model_view: Chain
    texture_matrices: tuple[Chain, ...] = ()
    bindings: tuple[Binding, ...] = ()  # of the user's samplers, and then of the fixed function's units
    materials: bytes = b""
    values: bytes = b""  # of the user's uniforms
    lists: tuple[ListCall, ...] = ()


class Block(NamedTuple):
    mode: int
    vertices: Array
    site: Site
    materials: Array | None = None  # for each vertex, where they differ
    origin: Site | None = None  # where it was compiled into a display list


@dataclass(eq=False)
class Draw(Event):
    inputs: Inputs
    blocks: list[Block]

    @property
    def origin(self) -> Site | None:
        """Where its blocks were compiled into a list. It has a helper only if they all came from that one."""
        origins = [block.origin for block in self.blocks if block.origin]
        helpers = {origin.helper for origin in origins}
        return origins[0]._replace(helper=origins[0].helper * (len(helpers) == 1)) if origins else None


class Piece(NamedTuple):
    at: tuple[float, float]
    pixels: Array  # (height, width, components), with the bottom row first


@dataclass(eq=False)
class Rectangle(Event):
    """A pixel rectangle, or the bitmaps that followed one raster position."""

    inputs: Inputs
    raster: Array  # its colours and coordinates, as a vertex
    depth: float
    zoom: tuple[float, float]
    pieces: list[Piece]
    anchor: tuple[Any, ...] | None = None  # the projection, model-view, point and viewport of glRasterPos
    copied: Picture | None = None  # holds the pixels, if the frame copied them from a framebuffer


@dataclass(eq=False)
class Clear(Event):
    values: dict[int, Any]  # by buffer; for a window, 0 is the back one and 1 the front
    scissor: Box | None = None
    channels: tuple[bool, ...] = (True,) * 4
    stencil_mask: int = 0xFF


@dataclass(eq=False)
class Leftover(Event):
    """What a buffer held when the frame first needed it."""

    buffer: int
    pixels: Array
    cleared: Array  # for each of those, whether the frame has replaced it
    used: Array  # and whether it was looked at before that

    @property
    def needed(self) -> Array:
        """Where its values can show."""
        return self.used | ~self.cleared if self.buffer >= 0 else self.used

    @property
    def is_plain(self) -> bool:
        needed = self.needed
        channels = (self.pixels[..., k][needed[..., k]] for k in range(self.pixels.shape[-1]))
        return all((values == values[:1]).all() for values in channels)


@dataclass(eq=False)
class Copy(Event):
    """From its surface to a texture."""

    buffer: int
    box: Box
    destination: Attached
    offset: tuple[int, ...]


@dataclass(eq=False)
class Mipmaps(Event):
    picture: Picture


@dataclass(eq=False)
class Blit(Event):
    source: Surface
    buffer: int
    corners: tuple[int, ...]  # four in the source, and four in its surface
    mask: int
    filter: int
    scissor: Box | None
    buffers: tuple[int | None, ...]


@dataclass(eq=False)
class Accumulation(Event):
    operation: int  # one of glAccum's, or 0 for clearing
    value: Any
    scissor: Box | None
    channels: tuple[bool, ...]


@dataclass(eq=False)
class Frame:
    window: Surface  # or the framebuffer object that the picture was read from
    events: list[Event]
    picture: Array  # what it came to, with the top row first
    notes: dict[str, Site]  # what a port cannot carry over as it was
    stands_alone: bool  # whether it needs nothing that earlier frames left in the window
    earlier: list[Event] | None  # if not, the events that left that, where they are known
