"""Newell's teapot, sampled as freeglut samples it."""

import functools

import numpy as np

from legacygl import GL
from legacygl.GLU._arguments import Floats
from legacygl.GLU._mesh import Mesh, Run, cached, vectors
from legacygl.GLUT._data import load

_SOLID_SAMPLES, _WIRE_SAMPLES = 8, 10
_MIDDLE_HEIGHT = 1.575
_TURNED_PATCHES = 6  # quarters of the rim, body, lid and bottom; the rest are halves of the handle and the spout
_LID, _BOTTOM = 3, 5
_QUARTER_TURN = np.array([[0, 0, -1], [0, 1, 0], [1, 0, 0]])


def _whole_pot(patches: Floats) -> Floats:
    turned = [patch @ np.linalg.matrix_power(_QUARTER_TURN, n) for patch in patches[:_TURNED_PATCHES] for n in range(4)]
    mirrored = [half for patch in patches[_TURNED_PATCHES:] for half in (patch, patch[::-1] * (1, 1, -1))]
    return np.array(turned + mirrored)


@functools.cache
def _surface(samples: int) -> tuple[Floats, Floats]:
    """Points and normals of the pot of size 1, by patch, row and column."""
    data = load("shapes")["teapot"]
    x, y, z = np.reshape(data["points"], (-1, 3))[data["patches"]].reshape(-1, 4, 4, 3).transpose(3, 0, 1, 2)
    control = vectors(x, z - _MIDDLE_HEIGHT, -y) / 2
    t = np.linspace(0, 1, samples)
    s = 1 - t
    weights = vectors(s**3, 3 * t * s * s, 3 * t * t * s, t**3)
    slopes = vectors(-3 * s * s, 3 * s * s - 6 * t * s, 6 * t * s - 3 * t * t, 3 * t * t)
    points, across, along = (
        np.einsum("ui,vj,pijk->puvk", rows, columns, control)
        for rows, columns in ((weights, weights), (weights, slopes), (slopes, weights))
    )
    normals = np.cross(across, along)
    normals[_LID, 0], normals[_BOTTOM, 0] = (0, 1, 0), (0, -1, 0)  # these edges shrink to a point
    return _whole_pot(points), _whole_pot(normals / np.linalg.norm(normals, axis=-1, keepdims=True))


@cached
def teapot(size: float, wire: bool) -> Mesh:
    if size != 1:
        return teapot(1.0, wire).scaled(size)
    samples = _WIRE_SAMPLES if wire else _SOLID_SAMPLES
    points, normals = _surface(samples)
    grid = np.arange(points.size // 3).reshape(-1, samples, samples)
    if wire:
        strips = np.concatenate([grid.transpose(0, 2, 1), grid]).reshape(-1, samples)
        return Mesh([Run(GL.GL_LINE_STRIP, strips)], points, normals)
    triangles = grid[:, :-1, :-1, None] + np.array([0, samples, samples + 1, 0, samples + 1, 1])
    t = np.linspace(0, 1, samples)
    texcoords = np.broadcast_to(vectors(t[:, None], t), (*grid.shape, 2))
    return Mesh([Run(GL.GL_TRIANGLES, triangles.reshape(1, -1))], points, normals, texcoords)
