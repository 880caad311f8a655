"""Multisample textures as render targets, and the sample mask."""

import numpy as np
from support.c_calls import c, written
from support.drawing import *
from support.images import *

from legacygl.GL import *

SAMPLED, PROXY = GL_TEXTURE_2D_MULTISAMPLE, GL_PROXY_TEXTURE_2D_MULTISAMPLE


def attach(name, internal, point, fixed=True):
    glBindTexture(SAMPLED, name)
    glTexImage2DMultisample(SAMPLED, 4, internal, SIDE, SIDE, fixed)
    glFramebufferTexture2D(GL_FRAMEBUFFER, point, SAMPLED, name, 0)


def resolved(setting):
    glBindFramebuffer(GL_FRAMEBUFFER, glGenFramebuffers(1))
    attach(1, GL_RGBA8, GL_COLOR_ATTACHMENT0)
    attach(2, GL_DEPTH24_STENCIL8, GL_DEPTH_STENCIL_ATTACHMENT)
    clear()
    glEnable(GL_DEPTH_TEST)
    setting()
    for angle in (10, 100):
        glRotatef(angle, 0, 0, 1)
        tile(colors=CORNER_COLORS, reach=0.7, z=(-0.5, 0.4, 0.4, -0.5))
    glBindFramebuffer(GL_READ_FRAMEBUFFER, glGetIntegerv(GL_DRAW_FRAMEBUFFER_BINDING))
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0)
    glBlitFramebuffer(0, 0, SIDE, SIDE, 0, 0, SIDE, SIDE, GL_COLOR_BUFFER_BIT, GL_NEAREST)


def test_the_mask_keeps_some_samples(feature):
    feature(resolved, lambda: (glEnable(GL_SAMPLE_MASK), glSampleMaski(0, 0b0101)))


def test_queries_and_errors(matches):
    def scene():
        glBindFramebuffer(GL_FRAMEBUFFER, glGenFramebuffers(1))
        attach(1, ENUM.RGBA16F_ARB, GL_COLOR_ATTACHMENT0, fixed=False)
        seen = [level_facts(SAMPLED), [written("glGetMultisamplefv", GL_SAMPLE_POSITION, k) for k in range(5)]]
        seen += [written("glGetIntegerv", each) for each in (GL_SAMPLES, GL_TEXTURE_BINDING_2D_MULTISAMPLE)]
        for samples in (4, 1000):
            c.glTexImage2DMultisample(PROXY, samples, GL_RGBA8, 8, 8, True)
            seen.append(level_facts(PROXY, names="WIDTH"))
        errors = codes(
            ("glTexImage2DMultisample", SAMPLED, 0, GL_RGBA8, 4, 4, True),
            ("glTexImage2DMultisample", SAMPLED, 1000, GL_RGBA8, 4, 4, True),
            ("glTexImage2DMultisample", SAMPLED, 4, GL_SLUMINANCE8, 4, 4, True),
            ("glTexImage2DMultisample", SAMPLED, 4, GL_RGBA8, -1, 4, True),
            ("glTexImage2DMultisample", GL_TEXTURE_2D, 4, GL_RGBA8, 4, 4, True),
            ("glTexImage2D", SAMPLED, 0, GL_RGBA8, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, None),
            ("glGetTexImage", SAMPLED, 0, GL_RGBA, GL_UNSIGNED_BYTE, np.zeros(4 * SIDE * SIDE, "u1")),
            ("glTexParameteri", SAMPLED, GL_TEXTURE_MIN_FILTER, GL_NEAREST),
            ("glReadPixels", 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, np.zeros(4, "u1")),
            ("glFramebufferTexture2D", GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, SAMPLED, 1, 1),
            ("glEnable", SAMPLED),
            ("glSampleMaski", 1, 0),
        )
        attach(2, GL_DEPTH_COMPONENT24, GL_DEPTH_ATTACHMENT)
        return seen, errors, glCheckFramebufferStatus(GL_FRAMEBUFFER)

    matches(scene)


def test_arrays_of_them_say_that_they_are_not_supported(gl):
    with gl_error(GL_INVALID_OPERATION, "does not support array textures"):
        glTexImage3DMultisample(GL_TEXTURE_2D_MULTISAMPLE_ARRAY, 4, GL_RGBA8, 4, 4, 2, True)


def test_a_shader_fetches_each_sample(matches):
    def scene():
        resolved(nothing)
        glLoadIdentity()
        glDisable(GL_DEPTH_TEST)
        glBindTexture(SAMPLED, 1)
        sample = "texelFetch(image, ivec2(gl_FragCoord.xy), {})".format
        head = "#version 150 compatibility\nuniform sampler2DMS image;"
        use_fragment_shader(f"{head} void main() {{ gl_FragColor = 1.0 - 0.7 * {sample(0)} - 0.3 * {sample(3)}; }}")
        glRectf(-1, -1, 1, 1)

    matches(scene)
