"""The polyhedra and the Sierpinski sponge, in freeglut's vertices and primitives."""

import numpy as np

from legacygl import GL
from legacygl.GLU._arguments import Floats
from legacygl.GLU._mesh import Mesh, Run, cached
from legacygl.GLUT._data import load

_TRIANGLES_OF_FACE = {3: [0, 1, 2], 4: [0, 1, 2, 0, 2, 3], 5: [0, 1, 2, 0, 2, 4, 4, 2, 3]}


def _faces(name: str) -> tuple[Floats, Floats]:
    """The corners of each face, and its normal."""
    shape = load("shapes")[name]
    normals = np.reshape(shape["normals"], (-1, 1, 3))
    return np.reshape(shape["corners"], (-1, 3))[shape["faces"]].reshape(len(normals), -1, 3), normals


def _mesh(faces: Floats, normals: Floats, wire: bool) -> Mesh:
    corners = faces.shape[-2]
    numbers = np.arange(faces.size // 3).reshape(-1, corners)
    triangles = numbers[:, _TRIANGLES_OF_FACE[corners]].reshape(1, -1)
    run = Run(GL.GL_LINE_LOOP, numbers) if wire else Run(GL.GL_TRIANGLES, triangles)
    return Mesh([run], faces, np.broadcast_to(normals, faces.shape))


@cached
def polyhedron(name: str, size: float, wire: bool) -> Mesh:
    return _mesh(*_faces(name), wire) if size == 1 else polyhedron(name, 1.0, wire).scaled(size)


@cached
def sponge(levels: int, offset: tuple[float, ...], scale: float, wire: bool) -> Mesh:
    corners = np.reshape(load("shapes")["tetrahedron"]["corners"], (4, 3))
    centres = np.array([offset])
    for _ in range(levels):
        scale /= 2
        centres = (centres[:, None] + scale * corners).reshape(-1, 3)
    faces, normals = _faces("tetrahedron")
    return _mesh(centres[:, None, None] + scale * faces, normals, wire)
