"""Texture objects, and the rule for when one can be sampled."""

import itertools
from typing import NamedTuple

from .._enums import GL
from .._memory import Array
from .values import ZERO, Vector

# From the lowest precedence to the highest (section 3.8.16).
TARGETS = (GL.TEXTURE_1D, GL.TEXTURE_2D, GL.TEXTURE_RECTANGLE_ARB, GL.TEXTURE_3D, GL.TEXTURE_CUBE_MAP)
ALL_TARGETS = (*TARGETS, GL.TEXTURE_2D_MULTISAMPLE)  # the last cannot be enabled
CUBE_FACES = range(GL.TEXTURE_CUBE_MAP_POSITIVE_X, GL.TEXTURE_CUBE_MAP_NEGATIVE_Z + 1)
DIMENSIONS = {GL.TEXTURE_1D: 1, GL.TEXTURE_2D: 2, GL.TEXTURE_3D: 3, GL.TEXTURE_CUBE_MAP: 2}
DIMENSIONS |= {GL.TEXTURE_RECTANGLE_ARB: 2, GL.TEXTURE_2D_MULTISAMPLE: 2}
WITHOUT_MIPMAPS = (GL.TEXTURE_RECTANGLE_ARB, GL.TEXTURE_2D_MULTISAMPLE)


def last_level(target: int, largest_side: int) -> int:
    return 0 if target in WITHOUT_MIPMAPS else largest_side.bit_length() - 1


class Image(NamedTuple):
    size: tuple[int, ...]  # width, height and depth, without the border
    internal_format: int
    base_format: int
    storage: int  # the core-profile format that holds it
    border: int = 0
    samples: int = 0
    fixed_sample_locations: bool = True
    framed: Array | None = None  # the texels with their border, which only reading back uses


class Parameters(NamedTuple):
    min_filter: int = GL.NEAREST_MIPMAP_LINEAR
    mag_filter: int = GL.LINEAR
    wrap_s: int = GL.REPEAT
    wrap_t: int = GL.REPEAT
    wrap_r: int = GL.REPEAT
    border_color: Vector = ZERO
    priority: float = 1.0
    min_lod: float = -1000.0
    max_lod: float = 1000.0
    base_level: int = 0
    max_level: int = 1000
    lod_bias: float = 0.0
    depth_mode: int = GL.LUMINANCE
    compare_mode: int = GL.NONE
    compare_func: int = GL.LEQUAL
    generate_mipmap: bool = False
    max_anisotropy: float = 1.0

    @property
    def filters_linearly(self) -> bool:
        return self.mag_filter == GL.LINEAR or self.min_filter not in (
            GL.NEAREST,
            GL.NEAREST_MIPMAP_NEAREST,
            GL.NEAREST_MIPMAP_LINEAR,
        )


class Sampling(NamedTuple):
    """All that a shader needs to know about a texture."""

    target: int
    base_format: int
    is_depth: bool
    compares: bool
    clamped_axes: str  # those where GL_CLAMP blends in the border, which no core wrap mode does


_EDGES = (GL.CLAMP_TO_EDGE,) * 3
_INITIAL_PARAMETERS = {
    **dict.fromkeys(ALL_TARGETS, Parameters()),
    GL.TEXTURE_RECTANGLE_ARB: Parameters(GL.LINEAR, GL.LINEAR, *_EDGES),
    GL.TEXTURE_2D_MULTISAMPLE: Parameters(GL.NEAREST, GL.NEAREST, *_EDGES),
}
_serials = itertools.count()
_sampling_numbers: dict[Sampling | None, int] = {}


class Store:
    """One texture of the driver's. It does not change while a waiting record uses it."""

    def __init__(self, target: int) -> None:
        self.target = target
        self.serial = next(_serials)
        self.handle = 0  # once it has an image
        # The parameters and the base format: as the program set them, and as the driver has them.
        self.wanted: tuple[Parameters, int] = (_INITIAL_PARAMETERS[target], GL.RGBA)
        self.applied: tuple[Parameters, int] | None = None


class Texture:
    def __init__(self, name: int, target: int) -> None:
        self.name = name
        self.target = target
        self.parameters = _INITIAL_PARAMETERS[target]
        self.images: dict[tuple[int, int], Image] = {}  # by face and level; other targets are their own only face
        self.store = Store(target)
        self.attached = False  # to a framebuffer, now or ever
        self.sampling: Sampling | None = None  # None while it is incomplete
        self.sampling_number = 0  # the same for all that are sampled alike, and quicker to compare

    @property
    def faces(self) -> range | tuple[int]:
        return CUBE_FACES if self.target == GL.TEXTURE_CUBE_MAP else (self.target,)

    @property
    def base_image(self) -> Image | None:
        return self.images.get((self.faces[0], self.parameters.base_level))

    def mipmap_chain(self, base: Image) -> dict[int, tuple[int, ...]]:
        """The size of each level from the base to the last that is used."""
        first = self.parameters.base_level
        last = min(first + max(base.size).bit_length() - 1, self.parameters.max_level)
        return {level: tuple(max(1, side >> (level - first)) for side in base.size) for level in range(first, last + 1)}

    def has_levels(self, base: Image, sizes: dict[int, tuple[int, ...]]) -> bool:
        return all(
            (image := self.images.get((face, level))) is not None
            and (image.size, image.internal_format, image.storage, image.border)
            == (size, base.internal_format, base.storage, base.border)
            for face in self.faces
            for level, size in sizes.items()
        )

    def changed(self) -> None:
        base = self.base_image
        self.store.wanted = (self.parameters, base.base_format if base else GL.RGBA)
        sampling = self._sampling()
        self.sampling_number, self.sampling = _sampling_numbers.setdefault(sampling, next(_serials) + 1), sampling

    def _sampling(self) -> Sampling | None:
        """Section 3.8.10."""
        parameters, base = self.parameters, self.base_image
        if base is None or 0 in base.size:
            return None
        mipmapped = parameters.min_filter not in (GL.NEAREST, GL.LINEAR)
        sizes = self.mipmap_chain(base) if mipmapped else {parameters.base_level: base.size}
        if not sizes or not self.has_levels(base, sizes):
            return None
        is_depth = base.base_format in (GL.DEPTH_COMPONENT, GL.DEPTH_STENCIL)
        wraps = (parameters.wrap_s, parameters.wrap_t, parameters.wrap_r)[: DIMENSIONS[self.target]]
        clamped = "".join(axis for axis, wrap in zip("stp", wraps, strict=False) if wrap == GL.CLAMP)
        return Sampling(
            self.target,
            parameters.depth_mode if is_depth else base.base_format,
            is_depth,
            is_depth and parameters.compare_mode != GL.NONE,
            clamped if parameters.filters_linearly and self.target != GL.TEXTURE_CUBE_MAP else "",
        )
