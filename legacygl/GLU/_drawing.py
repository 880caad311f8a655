"""Handing GL data of our own, without touching the program's client state."""

import contextlib
from collections.abc import Iterator

from legacygl import GL
from legacygl.GLU._mesh import Mesh


def draw(mesh: Mesh) -> None:
    GL.glPushClientAttrib(GL.GL_CLIENT_VERTEX_ARRAY_BIT)
    try:
        GL.glEnableClientState(GL.GL_VERTEX_ARRAY)
        GL.glVertexPointer(mesh.vertices.shape[1], GL.GL_FLOAT, 0, mesh.vertices)
        if mesh.normals is not None:
            GL.glEnableClientState(GL.GL_NORMAL_ARRAY)
            GL.glNormalPointer(GL.GL_FLOAT, 0, mesh.normals)
        if mesh.texcoords is not None:
            GL.glEnableClientState(GL.GL_TEXTURE_COORD_ARRAY)
            GL.glTexCoordPointer(mesh.texcoords.shape[1], GL.GL_FLOAT, 0, mesh.texcoords)
        if mesh.colors is not None:
            GL.glEnableClientState(GL.GL_COLOR_ARRAY)
            GL.glColorPointer(4, GL.GL_FLOAT, 0, mesh.colors)
        for mode, rows in mesh.runs:
            for row in rows:
                GL.glDrawElements(mode, len(row), GL.GL_UNSIGNED_INT, row)
    finally:
        GL.glPopClientAttrib()


def draw_as_blocks(mesh: Mesh) -> None:
    for mode, rows in mesh.runs:
        for row in rows:
            GL.glBegin(mode)
            for i in row:
                if mesh.normals is not None and mesh.normals[i, 0] == mesh.normals[i, 0]:
                    GL.glNormal3fv(mesh.normals[i])
                if mesh.texcoords is not None:
                    GL.glTexCoord2fv(mesh.texcoords[i])
                GL.glVertex3fv(mesh.vertices[i])
            GL.glEnd()


@contextlib.contextmanager
def tight_pixels() -> Iterator[None]:
    """Inside, GL reads images whose rows have no padding."""
    GL.glPushClientAttrib(GL.GL_CLIENT_PIXEL_STORE_BIT)
    try:
        for name in _ZEROED:
            GL.glPixelStorei(name, 0)
        GL.glPixelStorei(GL.GL_UNPACK_ALIGNMENT, 1)
        yield
    finally:
        GL.glPopClientAttrib()


_ZEROED = (
    GL.GL_UNPACK_SWAP_BYTES,
    GL.GL_UNPACK_LSB_FIRST,
    GL.GL_UNPACK_ROW_LENGTH,
    GL.GL_UNPACK_IMAGE_HEIGHT,
    GL.GL_UNPACK_SKIP_PIXELS,
    GL.GL_UNPACK_SKIP_ROWS,
    GL.GL_UNPACK_SKIP_IMAGES,
)
