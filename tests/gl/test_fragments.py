"""The operations of section 4.1, and masks and clearing."""

import itertools

import numpy as np
import pytest
from support.c_calls import c
from support.drawing import *

from legacygl.GL import *

FACTORS = (GL_ZERO, GL_ONE, *range(GL_SRC_COLOR, GL_SRC_ALPHA_SATURATE), *range(GL_CONSTANT_COLOR, GL_BLEND_COLOR))
STENCIL_OPERATIONS = (GL_KEEP, GL_ZERO, GL_REPLACE, GL_INCR, GL_DECR, GL_INVERT, GL_INCR_WRAP, GL_DECR_WRAP)


def two_layers(capability, change, cases, switch):
    """A cell for each case, whose upper layer is drawn after `change(*case)`."""
    clear()
    for case in in_cells(cases):
        glPushAttrib(GL_COLOR_BUFFER_BIT)
        glDisable(capability)
        tile(colors=CORNER_COLORS[::-1])
        switch(capability)
        glBlendColor(0.3, 0.6, 0.9, 0.2)
        change(*case)
        tile(colors=CORNER_COLORS)
        glPopAttrib()


def equation(mode):
    glBlendFunc(GL_SRC_ALPHA, GL_DST_COLOR)
    glBlendEquation(mode)


COLOR_OPERATIONS = {
    "blend factors": (
        GL_BLEND,
        glBlendFunc,
        list(zip((*FACTORS, GL_SRC_ALPHA_SATURATE), (*FACTORS[3:], *FACTORS[:4]), strict=True)),
    ),
    "separate blend factors": (GL_BLEND, glBlendFuncSeparate, [FACTORS[k : k + 4] for k in (0, 3, 6, 9)]),
    "blend equations": (GL_BLEND, equation, [(GL_FUNC_SUBTRACT,), (GL_FUNC_REVERSE_SUBTRACT,), (GL_MIN,), (GL_MAX,)]),
    "logic op": (GL_COLOR_LOGIC_OP, glLogicOp, [(GL_CLEAR + k,) for k in range(16)]),
    "alpha test": (GL_ALPHA_TEST, glAlphaFunc, [(function, 0.6) for function in COMPARISONS]),
}


@pytest.mark.parametrize("operation", named(COLOR_OPERATIONS, second_driver=["blend equations"]))
def test_color_operations(feature, operation):
    feature(lambda switch: two_layers(*operation, switch), glEnable, off=glDisable)


def test_the_logic_op_overrides_blending(gl):
    glClearColor(0.2, 0.4, 0.6, 0.8)
    glClear(GL_COLOR_BUFFER_BIT)
    translucent()
    glEnable(GL_COLOR_LOGIC_OP)
    glLogicOp(GL_XOR)
    glColor4ub(15, 240, 255, 1)
    tile()
    assert pixel() == (51 ^ 15, 102 ^ 240, 153 ^ 255, 204 ^ 1)


def test_the_alpha_test_can_find_equality(gl):
    glEnable(GL_ALPHA_TEST)
    glAlphaFunc(GL_EQUAL, 100 / 255)
    for alpha in (99, 100, 101):
        glColor4ub(255, 0, 0, alpha)
        tile()
    assert pixel() == (255, 0, 0, 100)


def test_depth_functions_and_mask(feature):
    def scene(switch):
        glClearDepth(0.5)
        clear()
        switch(GL_DEPTH_TEST)
        for function, writes in in_cells(itertools.product(COMPARISONS, (True, False))):
            glDepthFunc(function)
            glDepthMask(writes)
            tile(colors=CORNER_COLORS, z=(-0.5, 0.43, 0.61, -0.3))
            tile(colors=CORNER_COLORS[::-1], z=(-0.5, 0.43, 0.61, -0.3))
        return depths()

    feature(scene, glEnable, off=glDisable)


def test_stencil_operations(feature):
    def scene(switch):
        glEnable(GL_DEPTH_TEST)
        glClearDepth(0.5)
        switch(GL_STENCIL_TEST)
        for start, operations in in_cells(itertools.product((0, 255, 0x35), range(8))):
            glScissor(*glGetIntegerv(GL_VIEWPORT))
            glEnable(GL_SCISSOR_TEST)
            glClearStencil(start)
            clear()
            glStencilOp(*(STENCIL_OPERATIONS[(operations + k) % 8] for k in range(3)))
            glStencilFunc(GL_ALWAYS, 0x6A, 0xFF)
            tile(z=(-0.5, 0.4, 0.4, -0.5))
            glStencilFunc(GL_NEVER, 300, 0xFF)
            tile(reach=0.4)
        return stencil_values()

    feature(scene, glEnable, off=glDisable)


@pytest.mark.second_driver
def test_stencil_functions_and_masks(feature):
    def scene(switch):
        glClearStencil(0x52)
        clear()
        switch(GL_STENCIL_TEST)
        glStencilMask(0x3C)
        glStencilOp(GL_KEEP, GL_KEEP, GL_INVERT)
        for function, reference in in_cells(itertools.product(COMPARISONS, (0xF1, 0x02, 0x13))):
            glStencilFunc(function, reference, 0x0F)
            tile()
        return stencil_values()

    feature(scene, glEnable, off=glDisable)


MASKS = {
    "color mask": lambda: glColorMask(True, False, True, False),
    "depth mask": lambda: glDepthMask(False),
    "stencil mask": lambda: glStencilMask(0x0F),
    "scissor": lambda: [glEnable(GL_SCISSOR_TEST), glScissor(-10, 20, 90, 50)],
    "empty scissor": lambda: [glEnable(GL_SCISSOR_TEST), glScissor(10, 20, 0, 50)],
}


@pytest.mark.parametrize("setting", named(MASKS))
def test_what_limits_clearing_and_drawing(feature, setting):
    def scene(setting):
        setting()
        glViewport(30, 30, 80, 80)
        glClearDepth(0.75)
        glClearStencil(0x1A5)
        clear()
        glEnable(GL_DEPTH_TEST)
        tile(colors=CORNER_COLORS)
        return depths(), stencil_values()

    feature(scene, setting)


def test_clearing_ignores_the_rest_of_the_pipeline(gl):
    enable(GL_BLEND, GL_ALPHA_TEST, GL_STENCIL_TEST, GL_DEPTH_TEST, GL_COLOR_LOGIC_OP, GL_FOG)
    glAlphaFunc(GL_NEVER, 0)
    glDepthFunc(GL_NEVER)
    glLogicOp(GL_INVERT)
    glClearColor(2, 0.2, -1, 0.6)
    glClear(GL_COLOR_BUFFER_BIT)
    assert pixel() == (255, 51, 0, 153)


@pytest.mark.parametrize("way", ["clear", "draw", "pixels", "blit"])
def test_clearing_depths_leaves_the_stencil_values_however_they_were_set(gl, way):
    glPushAttrib(GL_ALL_ATTRIB_BITS)
    if way == "pixels":
        glDrawPixels(16, 16, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, bytes([7] * 256))
    elif way == "draw":
        glEnable(GL_STENCIL_TEST)
        glStencilFunc(GL_ALWAYS, 7, 255)
        glStencilOp(GL_REPLACE, GL_REPLACE, GL_REPLACE)
        glRectf(-1, -1, 1, 1)
    elif way == "clear":
        glClearStencil(7)
        glClear(GL_STENCIL_BUFFER_BIT)
    else:
        glBindTexture(GL_TEXTURE_2D, 1)
        values = (GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, np.full(256, 7, "u4"))
        glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH24_STENCIL8, 16, 16, 0, *values)
        glBindFramebuffer(GL_READ_FRAMEBUFFER, 1)
        glFramebufferTexture2D(GL_READ_FRAMEBUFFER, GL_DEPTH_STENCIL_ATTACHMENT, GL_TEXTURE_2D, 1, 0)
        glBlitFramebuffer(0, 0, 16, 16, 0, 0, 16, 16, GL_STENCIL_BUFFER_BIT, GL_NEAREST)
        glBindFramebuffer(GL_READ_FRAMEBUFFER, 0)
    glPopAttrib()
    glClear(GL_DEPTH_BUFFER_BIT)
    assert (stencil_values(16) == 7).all()


def test_separate_blend_equations(feature):
    def scene(setting):
        clear()
        translucent()
        setting()
        tile(colors=CORNER_COLORS)
        return current(GL_BLEND_EQUATION_RGB), current(GL_BLEND_EQUATION_ALPHA)

    feature(scene, lambda: glBlendEquationSeparate(GL_FUNC_SUBTRACT, GL_MAX))


def by_faces():
    glStencilFuncSeparate(GL_BACK, GL_ALWAYS, 0x5A, 0xFF)
    glStencilOpSeparate(GL_BACK, GL_KEEP, GL_KEEP, GL_REPLACE)
    glStencilMaskSeparate(GL_BACK, 0x0F)


def by_the_extension():
    glEnable(0x8910)  # GL_STENCIL_TEST_TWO_SIDE_EXT
    c.glActiveStencilFaceEXT(GL_BACK)
    glStencilOp(GL_KEEP, GL_KEEP, GL_DECR_WRAP)


@pytest.mark.parametrize("setting", [by_faces, by_the_extension])
def test_each_face_has_its_stencil_state(feature, setting):
    def scene(setting):
        clear()
        glEnable(GL_STENCIL_TEST)
        glStencilOp(GL_KEEP, GL_KEEP, GL_INCR)
        setting()
        for side in in_cells((GL_CCW, GL_CW)):
            glFrontFace(side)
            tile()
        glWindowPos2i(100, 100)  # pixels face the front, however they are turned
        glPixelZoom(-1, 1)
        glDrawPixels(8, 8, GL_RGBA, GL_UNSIGNED_BYTE, noise(8, 8, 4))
        pnames = (GL_STENCIL_PASS_DEPTH_PASS, GL_STENCIL_BACK_PASS_DEPTH_PASS, GL_STENCIL_BACK_REF)
        return stencil_values()[:96], [current(pname) for pname in pnames]

    feature(scene, setting)


@pytest.mark.parametrize("mode", [GL_FILL, GL_LINE])
def test_depth_clamp(feature, mode):
    def scene(setting):
        clear()
        enable(GL_DEPTH_TEST, GL_CULL_FACE)
        glDepthFunc(GL_LEQUAL)
        glPolygonMode(GL_FRONT_AND_BACK, mode)
        glLineWidth(3)
        setting()
        tile(colors=CORNER_COLORS, z=(-3, 0, 3, 0), reach=0.8)
        glRasterPos3f(0, 0, 5)
        return current(GL_CURRENT_RASTER_POSITION_VALID)

    feature(scene, lambda: glEnable(GL_DEPTH_CLAMP))


def test_seamless_cube_maps(feature):
    def scene(setting):
        perspective_view()
        cube_map(2)
        filters(GL_TEXTURE_CUBE_MAP, GL_LINEAR)
        setting()
        ball()

    feature(scene, lambda: glEnable(GL_TEXTURE_CUBE_MAP_SEAMLESS))
