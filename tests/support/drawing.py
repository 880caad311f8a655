"""The parts that the scenes in tests/gl are made of. The picture is 128 pixels square."""

import collections
import contextlib
import math

import numpy as np
import pytest

import legacygl
from legacygl.GL import *

SIDE = 128
PRIMITIVES = (GL_POINTS, GL_LINES, GL_LINE_LOOP, GL_LINE_STRIP, GL_TRIANGLES, GL_TRIANGLE_STRIP, GL_TRIANGLE_FAN)
PRIMITIVES += (GL_QUADS, GL_QUAD_STRIP, GL_POLYGON)
COMPARISONS = (GL_NEVER, GL_LESS, GL_EQUAL, GL_LEQUAL, GL_GREATER, GL_NOTEQUAL, GL_GEQUAL, GL_ALWAYS)
DTYPES = {GL_BYTE: "i1", GL_UNSIGNED_BYTE: "u1", GL_SHORT: "i2", GL_UNSIGNED_SHORT: "u2", GL_INT: "i4"}
DTYPES |= {GL_UNSIGNED_INT: "u4", GL_FLOAT: "f4", GL_DOUBLE: "f8"}
CORNERS = ((0, 0), (1, 0), (1, 1), (0, 1))
CORNER_COLORS = ((1, 0.2, 0.1, 0.9), (0.2, 0.9, 0.3, 0.3), (0.3, 0.4, 1, 0.6), (0.9, 0.8, 0.2, 1))
WHOLE_VIEW = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]], "f4")
_held = collections.deque(maxlen=32)


def held(array):
    """PyOpenGL does not keep every array alive after its pointer call."""
    _held.append(array)
    return array


def nothing():
    """The setting that changes nothing."""


def named(cases, second_driver=()):
    """Test parameters from a dictionary, with its keys as their ids."""
    marks = {name: pytest.mark.second_driver for name in second_driver}
    assert marks.keys() <= cases.keys()
    return [pytest.param(case, id=name, marks=marks.get(name, ())) for name, case in cases.items()]


def enable(*capabilities):
    for capability in capabilities:
        glEnable(capability)


@contextlib.contextmanager
def block(mode):
    glBegin(mode)
    yield
    glEnd()


@contextlib.contextmanager
def new_list(name, mode=GL_COMPILE):
    glNewList(name, mode)
    yield
    glEndList()


@contextlib.contextmanager
def gl_error(code, match=None):
    with pytest.raises(legacygl.GLError, match=match) as caught:
        yield
    assert caught.value.err == code, caught.value


def clear():
    glClearColor(0.12, 0.16, 0.24, 0.8)
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT)


def pixel_view():
    clear()
    glMatrixMode(GL_PROJECTION)
    glOrtho(0, SIDE, 0, SIDE, -1, 1)
    glMatrixMode(GL_MODELVIEW)


def perspective_view():
    """A ball of radius 1 at the origin nearly fills it."""
    clear()
    glMatrixMode(GL_PROJECTION)
    glFrustum(-0.4, 0.4, -0.4, 0.4, 1, 9)
    glMatrixMode(GL_MODELVIEW)
    glTranslatef(0, 0, -3)
    glEnable(GL_DEPTH_TEST)


def in_cells(cases):
    """Give each case a viewport of its own in a grid."""
    cases = list(cases)
    columns = math.ceil(math.sqrt(len(cases)))
    side = SIDE // columns
    for k, case in enumerate(cases):
        glViewport(k % columns * side, k // columns * side, side, side)
        yield case
    glViewport(0, 0, SIDE, SIDE)


def tile(low=0.0, high=1.0, colors=None, units=1, reach=0.95, z=(0, 0, 0, 0)):
    """A square over most of the default view, whose texture coordinates run from `low` to `high`.

    It is no quad, because Mesa's diagonal changes with the route and with clipping.
    """
    with block(GL_TRIANGLE_FAN):
        for k, (u, v) in enumerate(CORNERS):
            if colors:
                glColor4f(*colors[k])
            s, t = (high if u else low), (high if v else low)
            for unit in range(units):
                glMultiTexCoord3f(GL_TEXTURE0 + unit, *((t, s) if unit % 2 else (s, t)), (2 * s + t) / 3)
            glVertex3f(reach * (2 * u - 1), reach * (2 * v - 1), z[k])


def ball_mesh(rings=12):
    """The points of a unit sphere, and the indices of its quads."""
    around, down = np.meshgrid(np.linspace(0, 2 * np.pi, 2 * rings + 1), np.linspace(0.05, np.pi - 0.05, rings + 1))
    points = np.stack([np.sin(down) * np.sin(around), np.cos(down), np.sin(down) * np.cos(around)], -1)
    row = 2 * rings + 1
    first = (np.arange(rings)[:, None] * row + np.arange(row - 1)).ravel()
    return points.reshape(-1, 3).astype("f4"), (first[:, None] + [0, row, row + 1, 1]).ravel().astype("u4")


def ball(rings=12):
    """With normals, colours and texture coordinates, by array elements."""
    points, indices = ball_mesh(rings)
    colors = points * 0.4 + 0.55
    glVertexPointer(3, GL_FLOAT, 0, points)
    glNormalPointer(GL_FLOAT, 0, points)
    glColorPointer(3, GL_FLOAT, 0, colors)
    glTexCoordPointer(3, GL_FLOAT, 0, points)
    arrays = (GL_VERTEX_ARRAY, GL_NORMAL_ARRAY, GL_COLOR_ARRAY, GL_TEXTURE_COORD_ARRAY)
    for array in arrays:
        glEnableClientState(array)
    elements(GL_QUADS, indices.tolist())
    for array in arrays:
        glDisableClientState(array)


def elements(mode, indices):
    with block(mode):
        for index in indices:
            glArrayElement(index)


def noise(*shape, seed=0):
    return np.random.default_rng(seed).integers(0, 256, shape, dtype=np.uint8)


def scaled_to(kind, fractions):
    """Fractions of 1 in a type that GL normalises."""
    dtype = np.dtype(DTYPES[kind])
    return (np.asarray(fractions) * (1 if dtype.kind == "f" else np.iinfo(dtype).max)).astype(dtype)


def filters(target, minifying, magnifying=None):
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, minifying)
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, magnifying or minifying)


def upload(texels, internal=GL_RGBA8, level=0, target=GL_TEXTURE_2D):
    glTexImage2D(target, level, internal, texels.shape[1], texels.shape[0], 0, GL_RGBA, GL_UNSIGNED_BYTE, texels)


def texture(seed=0, side=4, internal=GL_RGBA8, filtering=GL_NEAREST):
    """Bind and enable a 2D texture of noise, whose name is `seed + 1`."""
    glBindTexture(GL_TEXTURE_2D, seed + 1)
    upload(noise(side, side, 4, seed=seed), internal)
    filters(GL_TEXTURE_2D, filtering)
    glEnable(GL_TEXTURE_2D)


def cube_map(side=4):
    for face in range(6):
        upload(noise(side, side, 4, seed=face), target=GL_TEXTURE_CUBE_MAP_POSITIVE_X + face)
    filters(GL_TEXTURE_CUBE_MAP, GL_NEAREST)
    glEnable(GL_TEXTURE_CUBE_MAP)


def translucent():
    glEnable(GL_BLEND)
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA)


def pixel(x=4, y=4):
    return tuple(glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE))


def depths(side=SIDE):
    return np.reshape(glReadPixels(0, 0, side, side, GL_DEPTH_COMPONENT, GL_FLOAT), (side, side))


def stencil_values(side=SIDE):
    return np.frombuffer(glReadPixels(0, 0, side, side, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE), "u1").reshape(side, side)


def current(pname):
    return np.ravel(glGetFloatv(pname)).tolist()


def floor_grid(lines=9):
    with block(GL_LINES):
        for k in np.linspace(-0.8, 0.8, lines):
            for corner in (k, -0.8), (k, 0.8), (-0.8, k), (0.8, k):
                glVertex2f(*corner)


@contextlib.contextmanager
def through_framebuffer_object():
    """What is drawn within goes into one, and is then copied to the window."""
    glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer := glGenRenderbuffers(1))
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 128, 128)
    glBindFramebuffer(GL_FRAMEBUFFER, glGenFramebuffers(1))
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, renderbuffer)
    yield
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0)
    glBlitFramebuffer(0, 0, 128, 128, 0, 0, 128, 128, GL_COLOR_BUFFER_BIT, GL_NEAREST)
    glBindFramebuffer(GL_FRAMEBUFFER, 0)
