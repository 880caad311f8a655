"""What the tests of image formats share. They call through C, where PyOpenGL knows fewer formats."""

import numpy as np

from legacygl._enums import GL as ENUM  # with the extensions' names, which OpenGL.GL lacks
from legacygl.GL import *
from support.c_calls import c, written
from support.drawing import filters

__all__ = ["ENUM", "codes", "float_image", "level_facts", "pixels_as", "render_target", "spread", "texels_as"]
__all__ += ["use_fragment_shader"]

_FACTS = """WIDTH HEIGHT INTERNAL_FORMAT COMPRESSED RED_TYPE_ARB GREEN_TYPE_ARB BLUE_TYPE_ARB ALPHA_TYPE_ARB
    LUMINANCE_TYPE_ARB INTENSITY_TYPE_ARB DEPTH_TYPE_ARB SAMPLES FIXED_SAMPLE_LOCATIONS"""


def spread(*shape, low=-2.0, high=3.0):
    """Floats that a half holds exactly."""
    return (np.rint(np.random.default_rng(1).uniform(low, high, shape) * 64) / 64).astype("f4")


def float_image(internal, texels, target=GL_TEXTURE_2D):
    c.glTexImage2D(target, 0, internal, texels.shape[1], texels.shape[0], 0, GL_RGBA, GL_FLOAT, texels)
    filters(target, GL_NEAREST)


def texels_as(count, layout=GL_RGBA, kind=GL_FLOAT, dtype="f4", target=GL_TEXTURE_2D, level=0):
    values = np.zeros(count, dtype)
    c.glGetTexImage(target, level, layout, kind, values)
    return values


def pixels_as(count, layout=GL_RGBA, kind=GL_FLOAT, dtype="f4", side=4):
    values = np.zeros(count, dtype)
    c.glReadPixels(0, 0, side, side, layout, kind, values)
    return values


def level_facts(target=GL_TEXTURE_2D, level=0, names=_FACTS):
    pnames = {name: getattr(ENUM, f"TEXTURE_{name}") for name in names.split()}
    return {name: written("glGetTexLevelParameteriv", target, level, pname) for name, pname in pnames.items()}


def render_target(*internals, side=4, points=None):
    """Bind a new framebuffer with a renderbuffer of each format."""
    name = glGenFramebuffers(1)
    glBindFramebuffer(GL_FRAMEBUFFER, name)
    for number, internal in enumerate(internals):
        renderbuffer = glGenRenderbuffers(1)
        glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer)
        glRenderbufferStorage(GL_RENDERBUFFER, internal, side, side)
        point = points[number] if points else GL_COLOR_ATTACHMENT0 + number
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, point, GL_RENDERBUFFER, renderbuffer)
    glViewport(0, 0, side, side)
    return name


def codes(*calls):
    """The error of each call, which is a name and its arguments."""
    found = {}
    for number, (name, *arguments) in enumerate(calls):
        getattr(c, name)(*arguments)
        found[f"{number} {name}"] = c.glGetError()
    return found


def use_fragment_shader(text):
    shader, program = glCreateShader(GL_FRAGMENT_SHADER), glCreateProgram()
    glShaderSource(shader, text)
    glCompileShader(shader)
    glAttachShader(program, shader)
    glLinkProgram(program)
    glUseProgram(program)
    return program
