"""Single calls with a great deal of data, whose memory scaling.py measures. They take the form of workloads.py's."""

import numpy as np

from legacygl.GL import *


def large_array(vertices):
    """Points from client arrays of three floats and four bytes"""
    random = np.random.default_rng(0)
    glEnableClientState(GL_VERTEX_ARRAY)
    glEnableClientState(GL_COLOR_ARRAY)
    glVertexPointer(3, GL_FLOAT, 0, random.random((vertices, 3), "f4"))
    glColorPointer(4, GL_UNSIGNED_BYTE, 0, random.integers(0, 256, (vertices, 4), "u1"))
    return lambda: glDrawArrays(GL_POINTS, 0, vertices)


def large_bitmap(side):
    """A square bitmap, most of it outside the picture"""
    bits = bytes([0b10101010]) * (side * -(-side // 8))
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1)
    glWindowPos2i(0, 0)
    return lambda: glBitmap(side, side, 0.0, 0.0, 0.0, 0.0, bits)


def large_evaluator_mesh(side):
    """A lit saddle of side x side evaluated vertices"""
    steps = np.linspace(-0.9, 0.9, 4)
    x, y = np.meshgrid(steps, steps, indexing="ij")
    for capability in GL_LIGHTING, GL_LIGHT0, GL_MAP2_VERTEX_3, GL_AUTO_NORMAL:
        glEnable(capability)
    glMap2f(GL_MAP2_VERTEX_3, 0.0, 1.0, 0.0, 1.0, np.dstack([x, y, x * y]).astype("f4"))
    glMapGrid2f(side - 1, 0.0, 1.0, side - 1, 0.0, 1.0)
    return lambda: glEvalMesh2(GL_FILL, 0, side - 1, 0, side - 1)
