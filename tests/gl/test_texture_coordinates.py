"""Generated coordinates and texture matrices."""

import pytest
from support.drawing import *

from legacygl.GL import *


def textured_ball(setting):
    perspective_view()
    texture(side=8, filtering=GL_LINEAR)
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE)
    setting()
    glRotatef(35, 1, 1, 0)
    ball()


def generate(mode, count=2):
    for k in range(count):
        glTexGeni(GL_S + k, GL_TEXTURE_GEN_MODE, mode)
        glEnable(GL_TEXTURE_GEN_S + k)


def planes(mode, pname, count=2):
    generate(mode, count)
    glRotatef(20, 0, 0, 1)
    for k, plane in enumerate([(0.5, 0.2, 0.3, 0.1), (0, 0.7, -0.2, 0), (0, 0, 1, 0), (0.3, 0, 0, 1.5)]):
        glTexGenfv(GL_S + k, pname, plane)


def texture_matrix(change):
    glMatrixMode(GL_TEXTURE)
    change()
    glMatrixMode(GL_MODELVIEW)


def on_a_later_unit():
    glActiveTexture(GL_TEXTURE3)
    texture(seed=1, filtering=GL_LINEAR)
    generate(GL_SPHERE_MAP)
    texture_matrix(lambda: glScalef(2, 1, 1))


SETTINGS = {
    "object linear": lambda: planes(GL_OBJECT_LINEAR, GL_OBJECT_PLANE),
    "eye linear": lambda: planes(GL_EYE_LINEAR, GL_EYE_PLANE),
    "initial eye planes": lambda: generate(GL_EYE_LINEAR),
    "s alone": lambda: generate(GL_EYE_LINEAR, 1),
    "q": (lambda: planes(GL_EYE_LINEAR, GL_EYE_PLANE, 4), lambda: planes(GL_EYE_LINEAR, GL_EYE_PLANE, 3)),
    "sphere map": lambda: generate(GL_SPHERE_MAP),
    "normal map": (lambda: [cube_map(), generate(GL_NORMAL_MAP, 3)], cube_map),
    "reflection map": (lambda: [cube_map(), generate(GL_REFLECTION_MAP, 3)], cube_map),
    "normalized normals": (
        lambda: [glScalef(1, 0.6, 1), generate(GL_SPHERE_MAP), glEnable(GL_NORMALIZE)],
        lambda: [glScalef(1, 0.6, 1), generate(GL_SPHERE_MAP)],
    ),
    "matrix": lambda: texture_matrix(lambda: [glRotatef(30, 1, 0, 1), glTranslatef(0.2, 0, 0)]),
    "projective matrix": lambda: texture_matrix(lambda: [glFrustum(-1, 1, -1, 1, 1, 5), glTranslatef(0, 0, -2)]),
    "a later unit": on_a_later_unit,
}


@pytest.mark.parametrize("setting", named(SETTINGS, second_driver=["sphere map"]))
def test_settings(feature, setting):
    feature(textured_ball, *setting if isinstance(setting, tuple) else [setting])
