"""A lit, tilted view of the cube from -1 to 1, for comparing shapes with Mesa's."""

import numpy as np

from legacygl.GL import *


def set_stage(textured=False):
    glMatrixMode(GL_PROJECTION)
    glFrustum(-0.4, 0.4, -0.4, 0.4, 1, 10)
    glMatrixMode(GL_MODELVIEW)
    glTranslatef(0.013, 0.021, -3.2)
    glLightfv(GL_LIGHT0, GL_POSITION, (0.5, 0.7, 1, 0))
    glRotatef(-52, 1, 0.2, 0.1)
    glRotatef(17, 0, 0, 1)
    for capability in (GL_DEPTH_TEST, GL_LIGHTING, GL_LIGHT0):
        glEnable(capability)
    # The two sides differ in colour, so a triangle that is wound the wrong way shows.
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, 1)
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (0.3, 0.3, 0.3, 1))
    glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, (0.9, 0.6, 0.3, 1))
    glMaterialfv(GL_BACK, GL_AMBIENT_AND_DIFFUSE, (0.3, 0.6, 0.9, 1))
    if textured:
        texels = np.random.default_rng(1).integers(90, 256, (4, 4, 3), np.uint8)
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 4, 4, 0, GL_RGB, GL_UNSIGNED_BYTE, texels)
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR)
        glEnable(GL_TEXTURE_2D)
