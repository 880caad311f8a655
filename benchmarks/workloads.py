"""What is timed, written as a PyOpenGL program would write it. The other sides put their own `legacygl.GL` in place.

Each function prepares the current context, which is new, and returns the function that draws one frame.
"""

import numpy as np
import shapes

from legacygl.GL import *


def mesh(scale=1):
    """One long block of array elements"""
    return _block_of_elements(_surface_in_arrays(scale).triangles.tolist())


def blocks(scale=1):
    """A begin and an end for each triangle"""
    return _block_for_each(_surface_in_arrays(scale).triangles.reshape(-1, 3).tolist())


def immediate(scale=1):
    """A colour, a normal and a position call for each vertex"""
    surface = _surface_in_arrays(scale)
    vertices = surface.positions[surface.triangles].tolist()

    def frame():
        glBegin(GL_TRIANGLES)
        for x, y, z in vertices:
            glColor3f(x, y, z)
            glNormal3f(0.0, 0.0, 1.0)
            glVertex3f(x, y, z)
        glEnd()

    return frame


def elements(scale=1):
    """The whole surface in one glDrawElements"""
    indices = _surface_in_arrays(scale).triangles
    return lambda: glDrawElements(GL_TRIANGLES, len(indices), GL_UNSIGNED_INT, indices)


def sprites(scale=1):
    """3,000 quads, each under its own matrix"""
    return _at_every_place(shapes.places(scale), _small_quad)


def lists(scale=1):
    """3,000 calls of a display list of six quads, each under its own matrix"""
    stack = glGenLists(1)
    glNewList(stack, GL_COMPILE)
    for depth in shapes.LAYERS:
        _small_quad(depth)
    glEndList()
    return _at_every_place(shapes.places(scale), lambda: glCallList(stack))


def textures(scale=1):
    """3,000 quads, each with another texture than the one before"""
    names = [int(name) for name in glGenTextures(len(shapes.GREYS))]
    for name, grey in zip(names, shapes.GREYS, strict=True):
        _load_texture(name, bytes([grey]) * 256)
    places = shapes.places(scale)
    turns, waiting = [names[turn] for turn in shapes.texture_turns(len(places))], []

    def textured_quad():
        glBindTexture(GL_TEXTURE_2D, waiting.pop())
        _small_quad()

    draw_all = _at_every_place(places, textured_quad)

    def frame():
        waiting[:] = turns
        draw_all()

    return frame


def tuple_vectors(scale=1):
    """glColor3fv, glNormal3fv and glVertex3fv with tuples"""
    surface = _lit_surface(scale)
    return _vector_calls(GL_TRIANGLES, [_vertices(surface, surface.triangles, tuple)])


def list_vectors(scale=1):
    """The same with lists"""
    surface = _lit_surface(scale)
    return _vector_calls(GL_TRIANGLES, [_vertices(surface, surface.triangles, list)])


def numpy_rows(scale=1):
    """The same with rows of float64 arrays"""
    surface = _lit_surface(scale)
    colours, normals, positions = (each.astype(float) for each in (surface.colours, surface.normals, surface.positions))
    indices = surface.triangles.tolist()

    def frame():
        glBegin(GL_TRIANGLES)
        for index in indices:
            glColor3fv(colours[index])
            glNormal3fv(normals[index])
            glVertex3fv(positions[index])
        glEnd()

    return frame


def numpy_indices(scale=1):
    """glArrayElement with numpy integers"""
    return _block_of_elements(_surface_in_arrays(scale).triangles.astype(np.int64))


def plain_names(scale=1):
    """glColor(r, g, b) and glVertex(x, y, z), with no suffix"""
    surface = _lit_surface(scale)
    vertices = np.hstack([surface.colours, surface.positions])[surface.triangles].tolist()

    def frame():
        glBegin(GL_TRIANGLES)
        for red, green, blue, x, y, z in vertices:
            glColor(red, green, blue)
            glVertex(x, y, z)
        glEnd()

    return frame


def texture_coordinates(scale=1):
    """glTexCoord2f and glVertex3f for each vertex"""
    surface = shapes.Surface(scale)
    vertices = np.hstack([surface.texture_coordinates, surface.positions])[surface.triangles].tolist()
    glEnable(GL_DEPTH_TEST)
    _load_texture(int(glGenTextures(1)), shapes.CHECKER)

    def frame():
        glBegin(GL_TRIANGLES)
        for s, t, x, y, z in vertices:
            glTexCoord2f(s, t)
            glVertex3f(x, y, z)
        glEnd()

    return frame


def strips(scale=1):
    """A triangle strip for each row of the surface"""
    surface = _lit_surface(scale)
    return _vector_calls(GL_TRIANGLE_STRIP, [_vertices(surface, strip, tuple) for strip in surface.strips])


def polygons(scale=1):
    """A GL_POLYGON for each cell of the surface"""
    surface = _lit_surface(scale)
    return _vector_calls(GL_POLYGON, [_vertices(surface, quad, tuple) for quad in surface.quads])


def materials(scale=1):
    """3,000 lit quads, each with its own matrix and glMaterialfv"""
    places = shapes.places(scale)
    glEnable(GL_LIGHTING)
    glEnable(GL_LIGHT0)

    def frame():
        for x, y, angle, shade in places:
            glPushMatrix()
            glTranslatef(x, y, 0.0)
            glRotatef(angle, 0.0, 0.0, 1.0)
            glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, (1.0, shade, 0.0, 1.0))
            _small_quad()
            glPopMatrix()

    return frame


def long_block(scale=1):
    """One block of a million array elements"""
    return _block_of_elements(np.resize(_surface_in_arrays(1).triangles, round(1_000_000 * scale)).tolist())


def three_elements(rows, count):
    """`count` blocks, each of the first, the middle and the last of so many rows."""
    corners, positions = [0, rows // 2, rows - 1], np.zeros((rows, 3), "f4")
    positions[corners, :2] = (0, 0), (shapes.QUAD_SIDE, 0), (0, shapes.QUAD_SIDE)
    glEnableClientState(GL_VERTEX_ARRAY)
    glEnableClientState(GL_COLOR_ARRAY)
    glVertexPointer(3, GL_FLOAT, 0, positions)
    glColorPointer(3, GL_FLOAT, 0, positions + 0.5)
    return _block_for_each([corners] * count)


def _lit_surface(scale):
    for capability in GL_LIGHTING, GL_LIGHT0, GL_COLOR_MATERIAL, GL_DEPTH_TEST:
        glEnable(capability)
    return shapes.Surface(scale)


def _surface_in_arrays(scale):
    surface = _lit_surface(scale)
    for array in GL_VERTEX_ARRAY, GL_NORMAL_ARRAY, GL_COLOR_ARRAY:
        glEnableClientState(array)
    glVertexPointer(3, GL_FLOAT, 0, surface.positions)
    glNormalPointer(GL_FLOAT, 0, surface.normals)
    glColorPointer(3, GL_FLOAT, 0, surface.colours)
    return surface


def _load_texture(name, texels):
    glBindTexture(GL_TEXTURE_2D, name)
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST)
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 8, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels)
    glEnable(GL_TEXTURE_2D)


def _block_of_elements(indices):
    def frame():
        glBegin(GL_TRIANGLES)
        for index in indices:
            glArrayElement(index)
        glEnd()

    return frame


def _block_for_each(triangles):
    def frame():
        for first, second, third in triangles:
            glBegin(GL_TRIANGLES)
            glArrayElement(first)
            glArrayElement(second)
            glArrayElement(third)
            glEnd()

    return frame


def _vertices(surface, indices, container):
    columns = (map(container, each[indices].tolist()) for each in (surface.colours, surface.normals, surface.positions))
    return list(zip(*columns, strict=True))


def _vector_calls(mode, primitives):
    def frame():
        for vertices in primitives:
            glBegin(mode)
            for colour, normal, position in vertices:
                glColor3fv(colour)
                glNormal3fv(normal)
                glVertex3fv(position)
            glEnd()

    return frame


def _small_quad(depth=0.0):
    glBegin(GL_QUADS)
    glVertex3f(0.0, 0.0, depth)
    glVertex3f(0.02, 0.0, depth)
    glVertex3f(0.02, 0.02, depth)
    glVertex3f(0.0, 0.02, depth)
    glEnd()


def _at_every_place(places, draw):
    def frame():
        for x, y, angle, shade in places:
            glPushMatrix()
            glTranslatef(x, y, 0.0)
            glRotatef(angle, 0.0, 0.0, 1.0)
            glColor3f(1.0, shade, 0.0)
            draw()
            glPopMatrix()

    return frame
