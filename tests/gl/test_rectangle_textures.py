"""Textures whose coordinates count texels."""

from support.c_calls import c, written
from support.drawing import *
from support.images import *

from legacygl.GL import *

RECTANGLE, PROXY = ENUM.TEXTURE_RECTANGLE_ARB, ENUM.PROXY_TEXTURE_RECTANGLE_ARB
BYTES = (GL_RGBA, GL_UNSIGNED_BYTE, None)


def test_wraps_and_filters(matches):
    def scene():
        texture()  # of lower precedence
        glEnable(RECTANGLE)
        upload(noise(3, 5, 4), target=RECTANGLE)
        glTexParameterfv(RECTANGLE, GL_TEXTURE_BORDER_COLOR, (1, 0.5, 0, 1))
        glTexEnvf(GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS, 0.01)
        wraps = (GL_CLAMP, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER)
        for wrap, filtering in in_cells((wrap, each) for wrap in wraps for each in (GL_NEAREST, GL_LINEAR)):
            filters(RECTANGLE, filtering)
            glTexParameteri(RECTANGLE, GL_TEXTURE_WRAP_S, wrap)
            glTexParameteri(RECTANGLE, GL_TEXTURE_WRAP_T, wrap)
            tile(-1.53, 6.51)

    matches(scene)


def test_as_an_attachment_and_a_shadow_map(matches):
    def scene():
        glBindTexture(RECTANGLE, 3)
        c.glTexImage2D(RECTANGLE, 0, GL_DEPTH_COMPONENT24, 4, 4, 0, GL_DEPTH_COMPONENT, GL_FLOAT, None)
        render_target(GL_RGBA8)
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, RECTANGLE, 3, 0)
        clear()
        glEnable(GL_DEPTH_TEST)
        tile(reach=0.5)
        glBindFramebuffer(GL_FRAMEBUFFER, 0)
        glDisable(GL_DEPTH_TEST)
        glEnable(RECTANGLE)
        for mode in in_cells([GL_NONE, GL_COMPARE_R_TO_TEXTURE]):
            glTexParameteri(RECTANGLE, GL_TEXTURE_COMPARE_MODE, mode)
            tile(0, 4)

    matches(scene)


def test_queries_proxies_and_errors(matches):
    def scene():
        initial = [
            written("glGetTexParameteriv", RECTANGLE, each) for each in (GL_TEXTURE_MIN_FILTER, GL_TEXTURE_WRAP_S)
        ]
        glBindTexture(RECTANGLE, 2)
        widths = []
        for width in (5, 1 << 20):
            c.glTexImage2D(PROXY, 0, GL_RGBA8, width, 3, 0, *BYTES)
            widths.append(level_facts(PROXY, names="WIDTH"))
        errors = codes(
            ("glTexImage2D", RECTANGLE, 1, GL_RGBA8, 4, 4, 0, *BYTES),
            ("glTexImage2D", RECTANGLE, 0, GL_RGBA8, 4, 4, 1, *BYTES),
            ("glTexImage2D", RECTANGLE, 0, ENUM.COMPRESSED_RGB_S3TC_DXT1_EXT, 4, 4, 0, *BYTES),
            ("glTexParameteri", RECTANGLE, GL_TEXTURE_WRAP_S, GL_REPEAT),
            ("glTexParameteri", RECTANGLE, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR),
            ("glTexParameteri", RECTANGLE, GL_TEXTURE_BASE_LEVEL, 1),
            ("glGenerateMipmap", RECTANGLE),
            ("glBindTexture", GL_TEXTURE_2D, 2),
            ("glBindFramebuffer", GL_FRAMEBUFFER, glGenFramebuffers(1)),
            ("glFramebufferTexture2D", GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, RECTANGLE, 2, 1),
        )
        return initial, widths, errors, written("glGetIntegerv", ENUM.TEXTURE_BINDING_RECTANGLE_ARB)

    matches(scene)
