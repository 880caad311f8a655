import numpy as np
import pytest
from support.c_calls import c, written
from support.drawing import *

from legacygl.GL import *

PATCH = np.array([[(u / 1.5 - 1, v - 1, np.sin(2 * u + v) / 2, 1 + u * v / 9) for v in range(3)] for u in range(4)])
SHADES = np.reshape(CORNER_COLORS, (2, 2, 4))


def map2(target, points):
    glMap2d(target, 0, 2, -1, 1, np.ascontiguousarray(points))
    glEnable(target)


def surface(setting, mode=GL_FILL):
    perspective_view()
    glPointSize(4)
    map2(GL_MAP2_VERTEX_3, PATCH[..., :3])
    glMapGrid2f(7, 0, 2, 5, -1, 1)
    glColor3f(0.9, 0.7, 0.5)
    setting()
    glEvalMesh2(mode, 0, 7, 0, 5)
    return current(GL_CURRENT_COLOR), current(GL_CURRENT_NORMAL), current(GL_CURRENT_TEXTURE_COORDS)


def lit():
    enable(GL_LIGHTING, GL_LIGHT0)


SETTINGS = {
    "rational": lambda: map2(GL_MAP2_VERTEX_4, PATCH),
    "colors": lambda: map2(GL_MAP2_COLOR_4, SHADES),
    "flat colors": lambda: [map2(GL_MAP2_COLOR_4, SHADES), glShadeModel(GL_FLAT)],
    "normals": (lambda: [lit(), map2(GL_MAP2_NORMAL, SHADES[..., :3])], lit),
    "automatic normals": (lambda: [lit(), glEnable(GL_AUTO_NORMAL)], lit),
    "rational normals": (lambda: [lit(), map2(GL_MAP2_VERTEX_4, PATCH), glEnable(GL_AUTO_NORMAL)], lit),
    "the widest texture map": (
        lambda: [
            texture(),
            map2(GL_MAP2_TEXTURE_COORD_1, SHADES[..., 3:]),
            map2(GL_MAP2_TEXTURE_COORD_2, SHADES[..., :2]),
        ],
        lambda: [texture(), map2(GL_MAP2_TEXTURE_COORD_1, SHADES[..., 3:])],
    ),
    "part of the domain": lambda: glMapGrid2d(7, 1.5, 0.5, 5, -0.5, 1.2),
    "strides": lambda: c.glMap2f(GL_MAP2_VERTEX_3, 0, 2, 4, 2, -1, 1, 12, 4, PATCH.astype("f4")),
}


@pytest.mark.parametrize("setting", named(SETTINGS, second_driver=["automatic normals"]))
def test_surfaces(feature, setting):
    feature(surface, *setting if isinstance(setting, tuple) else [setting])


@pytest.mark.parametrize("mode", [GL_LINE, GL_POINT])
def test_mesh_modes(feature, mode):
    feature(lambda chosen: surface(nothing, chosen), mode, off=GL_FILL)


def one_by_one(mode, call, arguments):
    with block(mode):
        for each in arguments:
            call(*each)


CALLS = {
    "line mesh": lambda: glEvalMesh1(GL_LINE, 0, 20),
    "point mesh": lambda: glEvalMesh1(GL_POINT, -1, 17),
    "points of a curve": lambda: one_by_one(GL_POLYGON, glEvalPoint1, [[k] for k in range(12)]),
    "coordinates of a curve": lambda: [
        one_by_one(
            GL_POINTS, call, [[[k + u] if call in (glEvalCoord1fv, glEvalCoord1dv) else k + u] for u in (0, 0.1, 0.2)]
        )
        for k, call in zip(
            (1, 1.4, 1.8, 2.2), (glEvalCoord1f, glEvalCoord1d, glEvalCoord1fv, glEvalCoord1dv), strict=True
        )
    ],
    "points of a surface": lambda: one_by_one(GL_QUADS, glEvalPoint2, CORNERS),
    "coordinates of a surface": lambda: [
        one_by_one(
            GL_TRIANGLES,
            lambda call, *at: call(*at),
            [(glEvalCoord2f, 0, 0), (glEvalCoord2dv, (2, 1)), (glVertex2f, 1, -1)],
        ),
        one_by_one(GL_POINTS, lambda call, *at: call(*at), [(glEvalCoord2d, 0, 1), (glEvalCoord2fv, (1, 1))]),
    ],
}


@pytest.mark.parametrize("call", named(CALLS))
def test_calls(feature, call):
    def scene(call):
        perspective_view()
        glPointSize(7)
        glLineWidth(3)
        glMap1f(GL_MAP1_VERTEX_3, 1, 3, [(-1, -1, 0), (-1, 3, 0), (1, -3, 1), (1, 1, 0)])
        glMap1d(GL_MAP1_COLOR_4, 1, 3, CORNER_COLORS)
        enable(GL_MAP1_VERTEX_3, GL_MAP1_COLOR_4)
        glMapGrid1f(20, 1, 3)
        map2(GL_MAP2_VERTEX_3, PATCH[..., :3])
        call()

    feature(scene, call)


def test_maps_can_be_read_back(matches):
    def scene():
        map2(GL_MAP2_NORMAL, SHADES[..., :3] * 9)
        c.glMap1d(GL_MAP1_INDEX, -2, 5, 3, 2, [4, 0, 0, 6])
        targets = (*range(GL_MAP1_COLOR_4, GL_MAP1_VERTEX_4 + 1), *range(GL_MAP2_COLOR_4, GL_MAP2_VERTEX_4 + 1))
        return {
            (hex(target), hex(query), suffix): written(f"glGetMap{suffix}v", target, query)
            for target in targets
            for query in (GL_COEFF, GL_ORDER, GL_DOMAIN)
            for suffix in "dfi"
        }

    matches(scene)


def test_evaluated_vertices_keep_their_matrix_when_the_batch_fills_within_their_block(gl):
    glMap1f(GL_MAP1_VERTEX_3, 0, 1, [(0, 0, 0), (1, 0, 0)])
    glEnable(GL_MAP1_VERTEX_3)
    glVertexPointerf(np.full((32_765, 2), 9))
    glEnableClientState(GL_VERTEX_ARRAY)
    glDrawArrays(GL_POINTS, 0, 32_765)
    for _ in range(2):
        glTranslatef(0, 0.25, 0)
        with block(GL_POINTS):
            for step in range(8):
                glEvalCoord1f((step + 0.5) / 8)
    assert gl.screenshot()[[5, 3], 8:].all()
    assert gl.stats.draws > 1
