"""Saving and restoring the state of an application whose context legacygl borrows."""

import ctypes
from collections.abc import Callable
from functools import partial

from .._enums import GL
from . import driver as core
from .driver import Driver

_PIXEL_UNPACK_BUFFER, _PIXEL_PACK_BUFFER = 0x88EC, 0x88EB
_SAMPLER_BINDING, _CURRENT_VERTEX_ATTRIB = 0x8919, 0x8626
_POINT_SPRITE_COORD_ORIGIN, _UPPER_LEFT, _LAST_VERTEX_CONVENTION = 0x8CA0, 0x8CA2, 0x8E4E
_FEEDBACK_BINDING, _FEEDBACK_START, _FEEDBACK_SIZE = 0x8C8F, 0x8C84, 0x8C85
_DRAW_BUFFERS = 8  # the least that OpenGL 3.3 has

# Primitive restart, sRGB conversion and two clip distances.
_NEVER_USED = (0x8F9D, 0x8DB9, 0x3006, 0x3007)
SWITCHES = (
    *_NEVER_USED,
    *(GL.BLEND, GL.COLOR_LOGIC_OP, GL.CULL_FACE, GL.DEPTH_TEST, GL.DITHER, GL.MULTISAMPLE, GL.POLYGON_OFFSET_FILL),
    *(GL.POLYGON_SMOOTH, GL.SAMPLE_ALPHA_TO_COVERAGE, GL.SAMPLE_ALPHA_TO_ONE, GL.SAMPLE_COVERAGE, GL.SCISSOR_TEST),
    *(GL.STENCIL_TEST, core.PROGRAM_POINT_SIZE, *range(core.CLIP_DISTANCE0, core.CLIP_DISTANCE0 + 6)),
    *(core.RASTERIZER_DISCARD, GL.LINE_SMOOTH, GL.TEXTURE_CUBE_MAP_SEAMLESS, GL.DEPTH_CLAMP, GL.SAMPLE_MASK),
)
_PIXEL_STORE = {
    getattr(GL, f"{direction}_{name}"): int(name == "ALIGNMENT")
    for direction in ("PACK", "UNPACK")
    for name in ("ALIGNMENT", "SWAP_BYTES", "ROW_LENGTH", "IMAGE_HEIGHT", "SKIP_ROWS", "SKIP_PIXELS", "SKIP_IMAGES")
}
# The setter, its leading arguments, and the queries that give the rest.
_INTEGER_STATE: tuple[tuple[str, tuple[int, ...], tuple[int, ...]], ...] = (
    ("ActiveTexture", (), (GL.ACTIVE_TEXTURE,)),
    ("UseProgram", (), (0x8B8D,)),
    ("BindVertexArray", (), (0x85B5,)),
    ("BindBuffer", (GL.ARRAY_BUFFER,), (GL.ARRAY_BUFFER_BINDING,)),
    ("BindBuffer", (_PIXEL_UNPACK_BUFFER,), (0x88EF,)),
    ("BindBuffer", (_PIXEL_PACK_BUFFER,), (0x88ED,)),
    ("BindBuffer", (core.TRANSFORM_FEEDBACK_BUFFER,), (_FEEDBACK_BINDING,)),
    ("BindFramebuffer", (GL.DRAW_FRAMEBUFFER,), (GL.DRAW_FRAMEBUFFER_BINDING,)),
    ("BindFramebuffer", (GL.READ_FRAMEBUFFER,), (GL.READ_FRAMEBUFFER_BINDING,)),
    ("BindRenderbuffer", (GL.RENDERBUFFER,), (GL.RENDERBUFFER_BINDING,)),
    ("BlendEquationSeparate", (), (GL.BLEND_EQUATION, 0x883D)),
    ("BlendFuncSeparate", (), (GL.BLEND_SRC_RGB, GL.BLEND_DST_RGB, GL.BLEND_SRC_ALPHA, GL.BLEND_DST_ALPHA)),
    ("ClearStencil", (), (GL.STENCIL_CLEAR_VALUE,)),
    ("CullFace", (), (GL.CULL_FACE_MODE,)),
    ("DepthFunc", (), (GL.DEPTH_FUNC,)),
    ("DepthMask", (), (GL.DEPTH_WRITEMASK,)),
    ("FrontFace", (), (GL.FRONT_FACE,)),
    ("LogicOp", (), (GL.LOGIC_OP_MODE,)),
    ("PointParameteri", (_POINT_SPRITE_COORD_ORIGIN,), (_POINT_SPRITE_COORD_ORIGIN,)),
    ("PolygonMode", (GL.FRONT_AND_BACK,), (GL.POLYGON_MODE,)),
    ("PrimitiveRestartIndex", (), (0x8F9E,)),
    ("ProvokingVertex", (), (0x8E4F,)),
    ("StencilFuncSeparate", (GL.FRONT,), (GL.STENCIL_FUNC, GL.STENCIL_REF, GL.STENCIL_VALUE_MASK)),
    ("StencilFuncSeparate", (GL.BACK,), (0x8800, 0x8CA3, 0x8CA4)),
    ("StencilMaskSeparate", (GL.FRONT,), (GL.STENCIL_WRITEMASK,)),
    ("StencilMaskSeparate", (GL.BACK,), (0x8CA5,)),
    ("StencilOpSeparate", (GL.FRONT,), (GL.STENCIL_FAIL, GL.STENCIL_PASS_DEPTH_FAIL, GL.STENCIL_PASS_DEPTH_PASS)),
    ("StencilOpSeparate", (GL.BACK,), (0x8801, 0x8802, 0x8803)),
    *(("PixelStorei", (pname,), (pname,)) for pname in _PIXEL_STORE),
)
_VECTOR_STATE = (
    ("BlendColor", GL.BLEND_COLOR, 4, float),
    ("ClearColor", GL.COLOR_CLEAR_VALUE, 4, float),
    ("ClearDepth", GL.DEPTH_CLEAR_VALUE, 1, float),
    ("ColorMask", GL.COLOR_WRITEMASK, 4, int),
    ("DepthRange", GL.DEPTH_RANGE, 2, float),
    ("LineWidth", GL.LINE_WIDTH, 1, float),
    ("Scissor", GL.SCISSOR_BOX, 4, int),
    ("Viewport", GL.VIEWPORT, 4, int),
)
_TEXTURE_BINDINGS = {
    GL.TEXTURE_1D: GL.TEXTURE_BINDING_1D,
    GL.TEXTURE_2D: GL.TEXTURE_BINDING_2D,
    GL.TEXTURE_3D: GL.TEXTURE_BINDING_3D,
    GL.TEXTURE_CUBE_MAP: GL.TEXTURE_BINDING_CUBE_MAP,
    GL.TEXTURE_RECTANGLE_ARB: GL.TEXTURE_BINDING_RECTANGLE_ARB,
    GL.TEXTURE_2D_MULTISAMPLE: GL.TEXTURE_BINDING_2D_MULTISAMPLE,
    core.TEXTURE_BUFFER: 0x8C2C,
}


def neutralize(driver: Driver) -> None:
    """Settle the state that legacygl relies on and never changes."""
    for switch in _NEVER_USED:
        driver.Disable(switch)
    driver.Enable(core.PROGRAM_POINT_SIZE)
    for pname, value in _PIXEL_STORE.items():
        driver.PixelStorei(pname, value)
    driver.BindBuffer(_PIXEL_UNPACK_BUFFER, 0)
    driver.BindBuffer(_PIXEL_PACK_BUFFER, 0)
    driver.PolygonMode(GL.FRONT_AND_BACK, GL.FILL)
    driver.ProvokingVertex(_LAST_VERTEX_CONVENTION)
    driver.PointParameteri(_POINT_SPRITE_COORD_ORIGIN, _UPPER_LEFT)


class Visit:
    """The application's state when legacygl was called. Seldom-used parts are saved just before they change."""

    def __init__(self, driver: Driver) -> None:
        self._driver = driver
        self._undo: list[Callable[[], object]] = []
        self._save_other_draw_buffers()  # first, so that it is undone last
        for switch in SWITCHES:
            self._undo.append(partial(driver.Enable if driver.IsEnabled(switch) & 0xFF else driver.Disable, switch))
        for setter, leading, pnames in _INTEGER_STATE:
            self._later(setter, *leading, *(int(driver.numbers(pname)[0]) for pname in pnames))
        for setter, pname, count, convert in _VECTOR_STATE:
            self._later(setter, *map(convert, driver.numbers(pname, count)))
        self._later(
            "PolygonOffset", *driver.numbers(GL.POLYGON_OFFSET_FACTOR), *driver.numbers(GL.POLYGON_OFFSET_UNITS)
        )
        self._later("SampleCoverage", *driver.numbers(GL.SAMPLE_COVERAGE_VALUE), driver.get(GL.SAMPLE_COVERAGE_INVERT))
        sample_mask = ctypes.c_int64()
        driver.GetInteger64i_v(GL.SAMPLE_MASK_VALUE, 0, ctypes.byref(sample_mask))
        self._later("SampleMaski", 0, sample_mask.value)
        self.framebuffer = driver.get(GL.DRAW_FRAMEBUFFER_BINDING)

    def _save_other_draw_buffers(self) -> None:
        """Blending and the colour mask are restored for all buffers at once, which leaves those that differ."""
        driver, mask, first = self._driver, (ctypes.c_int64 * 4)(), None
        for number in range(_DRAW_BUFFERS):
            driver.GetInteger64i_v(GL.COLOR_WRITEMASK, number, mask)
            blends, masks = settings = driver.IsEnabledi(GL.BLEND, number) & 0xFF, mask[:]
            first = first or settings
            if settings != first:
                self._later("Enablei" if blends else "Disablei", GL.BLEND, number)
                self._later("ColorMaski", number, *masks)

    def _later(self, function: str, *arguments: float) -> None:
        self._undo.append(partial(getattr(self._driver, function), *arguments))

    def save_texture(self, unit: int, target: int) -> None:
        """The unit is the active one."""
        self._later("BindSampler", unit, self._driver.get(_SAMPLER_BINDING))
        self._later("BindTexture", target, self._driver.get(_TEXTURE_BINDINGS[target]))
        self._later("ActiveTexture", GL.TEXTURE0 + unit)
        self._driver.BindSampler(unit, 0)

    def save_attribute(self, location: int) -> None:
        values = (ctypes.c_float * 4)()
        self._driver.GetVertexAttribfv(location, _CURRENT_VERTEX_ATTRIB, values)
        self._later("VertexAttrib4f", location, *values)

    def save_feedback_buffer(self) -> None:
        values = [ctypes.c_int64() for _ in range(3)]
        for pname, value in zip((_FEEDBACK_BINDING, _FEEDBACK_START, _FEEDBACK_SIZE), values, strict=True):
            self._driver.GetInteger64i_v(pname, 0, ctypes.byref(value))
        buffer, start, size = (value.value for value in values)
        if size:
            self._later("BindBufferRange", core.TRANSFORM_FEEDBACK_BUFFER, 0, buffer, start, size)
        else:
            self._later("BindBufferBase", core.TRANSFORM_FEEDBACK_BUFFER, 0, buffer)

    def end(self) -> None:
        for undo in reversed(self._undo):
            undo()
