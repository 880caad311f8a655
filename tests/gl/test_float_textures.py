"""Float and half-float images, red and red-green ones, and float depth buffers."""

import numpy as np
import pytest
from support.c_calls import c, written
from support.drawing import *
from support.images import *

from legacygl.GL import *

BASES = ("ALPHA", "LUMINANCE", "LUMINANCE_ALPHA", "INTENSITY", "RGB", "RGBA")
FLOATS = [*(f"{base}{bits}F_ARB" for base in BASES for bits in (16, 32)), "R16F", "R32F", "RG16F", "RG32F"]
HALF, FLOAT_AND_STENCIL = ENUM.HALF_FLOAT_ARB, GL_FLOAT_32_UNSIGNED_INT_24_8_REV


def test_each_format_keeps_and_draws_its_values(matches):
    def scene():
        seen = {}
        clear()
        translucent()
        glEnable(GL_TEXTURE_2D)
        for name in in_cells([*FLOATS, "RED", "RG", "R8", "RG8", "R16", "RG16"]):
            float_image(getattr(ENUM, name), spread(4, 4, 4))
            tile(0.01, 0.97, colors=CORNER_COLORS)
            seen[name] = texels_as(64), level_facts()
        return seen

    matches(scene, tolerance=0.003)


def test_texels_are_not_clamped_before_the_environment(matches):
    def scene():
        glEnable(GL_TEXTURE_2D)
        float_image(ENUM.RGBA32F_ARB, spread(4, 4, 4))
        glActiveTexture(GL_TEXTURE1)
        texture(1)
        glActiveTexture(GL_TEXTURE0)
        functions = (GL_REPLACE, GL_MODULATE, GL_ADD, GL_ADD_SIGNED, GL_SUBTRACT, GL_INTERPOLATE)
        modes = [(mode, GL_MODULATE) for mode in (GL_REPLACE, GL_MODULATE, GL_ADD)]
        for mode, function in in_cells([*modes, *((GL_COMBINE, each) for each in functions)]):
            glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, mode)
            glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, function)
            tile(0.01, 0.97, colors=CORNER_COLORS, units=2)

    matches(scene)


def test_transfers_clamp_only_for_types_that_need_it(matches):
    def scene():
        halves = spread(4, 4, 4).astype("f2")
        c.glTexImage2D(GL_TEXTURE_2D, 0, ENUM.RGBA16F_ARB, 4, 4, 0, GL_RGBA, HALF, halves)
        seen = [texels_as(64, kind=HALF, dtype="f2"), texels_as(32, GL_RG), texels_as(16, GL_LUMINANCE)]
        seen.append(texels_as(64, kind=GL_UNSIGNED_SHORT, dtype="u2") / 65535)
        seen.append(texels_as(64, kind=GL_SHORT, dtype="i2") / 32767)
        c.glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA16, 4, 4, 0, GL_LUMINANCE_ALPHA, HALF, halves)
        seen.append(texels_as(64))
        glPixelTransferf(GL_RED_SCALE, 4)
        glPixelTransferf(GL_GREEN_BIAS, -2)
        float_image(ENUM.RGBA32F_ARB, spread(4, 4, 4))
        glPixelTransferf(GL_RED_SCALE, 1)
        glPixelTransferf(GL_GREEN_BIAS, 0)
        return *seen, texels_as(64)

    matches(scene)


@pytest.mark.parametrize("name", ["RGBA32F_ARB", "RGB16F_ARB", "RG32F", "R16F", "RG16"])
def test_rendering_to_floats(matches, name):
    def scene():
        render_target(getattr(ENUM, name))
        glClearColor(2.5, -1, 0.25, 4)
        glBlendColor(2, 0.5, -1, 1)
        glClear(GL_COLOR_BUFFER_BIT)
        seen = [pixels_as(64), current(GL_COLOR_CLEAR_VALUE), current(GL_BLEND_COLOR), pixels_as(16, GL_LUMINANCE)]
        seen.append(pixels_as(64, kind=GL_UNSIGNED_BYTE, dtype="u1"))
        enable(GL_TEXTURE_2D, GL_BLEND)
        glBlendFunc(GL_CONSTANT_COLOR, GL_ONE)
        float_image(ENUM.RGBA32F_ARB, spread(4, 4, 4))
        tile(reach=1)
        seen.append(pixels_as(64))
        glDisable(GL_TEXTURE_2D)
        glDisable(GL_BLEND)
        glWindowPos2i(0, 0)
        c.glDrawPixels(4, 2, GL_RGBA, GL_FLOAT, spread(2, 4, 4))
        glCopyTexImage2D(GL_TEXTURE_2D, 0, ENUM.RGBA32F_ARB, 0, 0, 4, 4, 0)
        query = (GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE)
        seen += [pixels_as(64), texels_as(64), written("glGetFramebufferAttachmentParameteriv", *query)]
        glBindFramebuffer(GL_FRAMEBUFFER, 0)
        return *seen, current(GL_COLOR_CLEAR_VALUE)

    matches(scene, tolerance=0.002)


def test_a_border_color_is_clamped_only_for_fixed_point(matches):
    def scene():
        glEnable(GL_TEXTURE_2D)
        glColor3f(0.25, 0.25, 0.25)
        glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, (3, 2, 0.5, 1))
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_BORDER)
        for internal in in_cells([GL_RGBA8, ENUM.RGBA32F_ARB, ENUM.LUMINANCE16F_ARB, GL_RG8]):
            float_image(internal, spread(4, 4, 4))
            tile(-0.51, 1.47)
        return written("glGetTexParameterfv", GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR)

    matches(scene)


def test_float_depths_keep_their_precision(matches):
    def scene():
        words = np.arange(32, dtype="u4")
        words[::2] = np.geomspace(1e-12, 1, 16, dtype="f4").view("u4")
        seen = []
        for internal in (GL_DEPTH32F_STENCIL8, GL_DEPTH24_STENCIL8):
            c.glTexImage2D(GL_TEXTURE_2D, 0, internal, 4, 4, 0, GL_DEPTH_STENCIL, FLOAT_AND_STENCIL, words)
            both = texels_as(32, GL_DEPTH_STENCIL, FLOAT_AND_STENCIL, "u4")
            packed = texels_as(16, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, "u4")
            seen += [both[::2].view("f4"), both[1::2] & 255, packed & 255, (packed >> 8) / 2**24, level_facts()]
        c.glTexImage2D(
            GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT32F, 4, 4, 0, GL_DEPTH_COMPONENT, GL_FLOAT, words[::2].copy()
        )
        seen.append(np.log(texels_as(16, GL_DEPTH_COMPONENT)))
        render_target(GL_RGBA8, GL_DEPTH32F_STENCIL8, points=(GL_COLOR_ATTACHMENT0, GL_DEPTH_STENCIL_ATTACHMENT))
        glClearDepth(1e-10)
        glClearStencil(9)
        clear()
        both = pixels_as(32, GL_DEPTH_STENCIL, FLOAT_AND_STENCIL, "u4")
        glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0)
        bits = (GL_DEPTH_BUFFER_BIT, GL_STENCIL_BUFFER_BIT)
        blits = codes(*[("glBlitFramebuffer", 0, 0, 4, 4, 0, 0, 4, 4, bit, GL_NEAREST) for bit in bits])
        return *seen, np.log(both[::2].view("f4")), both[1::2] & 255, blits

    matches(scene)


def test_depth_texture_modes_with_and_without_comparison(matches):
    def scene():
        clear()
        translucent()
        glEnable(GL_TEXTURE_2D)
        values = spread(4, 4, low=0, high=1)
        c.glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT32F, 4, 4, 0, GL_DEPTH_COMPONENT, GL_FLOAT, values)
        filters(GL_TEXTURE_2D, GL_NEAREST)
        modes = (GL_LUMINANCE, GL_INTENSITY, GL_ALPHA, GL_RED)
        for mode, compares in in_cells((mode, each) for mode in modes for each in (GL_NONE, GL_COMPARE_R_TO_TEXTURE)):
            glTexParameteri(GL_TEXTURE_2D, GL_DEPTH_TEXTURE_MODE, mode)
            glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, compares)
            tile(0.01, 0.97, colors=CORNER_COLORS)

    matches(scene)
