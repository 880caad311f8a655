"""The texture units beyond those of the fixed function."""

import pytest
from support.c_calls import c, written
from support.drawing import *
from support.images import *

from legacygl.GL import *

HIGH = GL_TEXTURE0 + 12


def test_they_hold_textures_and_draw_nothing(matches):
    def scene():
        glActiveTexture(HIGH)
        texture(3)
        tile(colors=CORNER_COLORS)
        glPushAttrib(GL_TEXTURE_BIT)
        glBindTexture(GL_TEXTURE_2D, 9)
        glActiveTexture(GL_TEXTURE5)
        glBindTexture(GL_TEXTURE_2D, 4)
        filters(GL_TEXTURE_2D, GL_LINEAR)
        glPopAttrib()
        seen = [written("glGetIntegerv", each) for each in (GL_ACTIVE_TEXTURE, GL_TEXTURE_BINDING_2D)]
        seen += [texels_as(64), written("glGetTexParameteriv", GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER)]
        glActiveTexture(GL_TEXTURE5)
        return seen, written("glGetIntegerv", GL_TEXTURE_BINDING_2D)

    matches(scene)


def test_their_environment_and_enables_are_kept(gl):
    glActiveTexture(HIGH)
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD)
    glPushAttrib(GL_ENABLE_BIT | GL_TEXTURE_BIT)
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_DECAL)
    glEnable(GL_TEXTURE_2D)
    assert glIsEnabled(GL_TEXTURE_2D)
    glPopAttrib()
    assert (glGetTexEnviv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE), glIsEnabled(GL_TEXTURE_2D)) == (GL_ADD, 0)
    glActiveTexture(GL_TEXTURE0)
    assert glGetTexEnviv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE) == GL_MODULATE


COORDINATE_CALLS = {
    "load": glLoadIdentity,
    "push": glPushMatrix,
    "pop": glPopMatrix,
    "translate": lambda: glTranslatef(1, 0, 0),
    "matrix": lambda: glGetFloatv(GL_TEXTURE_MATRIX),
    "coordinates": lambda: glGetFloatv(GL_CURRENT_TEXTURE_COORDS),
    "raster coordinates": lambda: glGetFloatv(GL_CURRENT_RASTER_TEXTURE_COORDS),
    "generation": lambda: glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP),
    "its query": lambda: glGetTexGeniv(GL_S, GL_TEXTURE_GEN_MODE),
    "its enable": lambda: glEnable(GL_TEXTURE_GEN_S),
    "its enable's query": lambda: glIsEnabled(GL_TEXTURE_GEN_Q),
    "sprites": lambda: glTexEnvi(GL_POINT_SPRITE, GL_COORD_REPLACE, 1),
    "their query": lambda: glGetTexEnviv(GL_POINT_SPRITE, GL_COORD_REPLACE),
}


@pytest.mark.parametrize("call", named(COORDINATE_CALLS))
def test_they_have_no_coordinates(gl, call):
    glMatrixMode(GL_TEXTURE)
    glActiveTexture(HIGH)
    with gl_error(GL_INVALID_OPERATION, "only the first 8 units"):
        call()


def test_there_are_sixteen(gl):
    glActiveTexture(GL_TEXTURE15)
    with gl_error(GL_INVALID_ENUM):
        glActiveTexture(GL_TEXTURE16)


def test_a_shader_samples_them_by_their_depth_mode(matches):
    def scene():
        clear()
        translucent()
        glActiveTexture(HIGH)
        values = spread(4, 4, low=0, high=1)
        c.glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT24, 4, 4, 0, GL_DEPTH_COMPONENT, GL_FLOAT, values)
        filters(GL_TEXTURE_2D, GL_NEAREST)
        text = "uniform sampler2D image; void main() { gl_FragColor = texture2D(image, gl_TexCoord[0].st); }"
        glUniform1i(glGetUniformLocation(use_fragment_shader(text), "image"), HIGH - GL_TEXTURE0)
        for mode in in_cells([GL_LUMINANCE, GL_INTENSITY, GL_ALPHA, GL_RED]):
            glTexParameteri(GL_TEXTURE_2D, GL_DEPTH_TEXTURE_MODE, mode)
            tile(0.01, 0.97)

    matches(scene)
