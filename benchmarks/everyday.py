"""Frames of ordinary programs, whose draws do not simply merge. They take the form of those in workloads.py."""

import math

import numpy as np
from props import bind_new_texture, circle, enable, glyphs, grid, new_buffer, scaled, sheet, square

from legacygl.GL import *


def few_lists(scale=1):
    """Three calls of lit display lists, like the gears demo"""
    enable(GL_LIGHTING, GL_LIGHT0, GL_DEPTH_TEST)
    rim = circle(max(3, scaled(80, scale)))[:, :2].tolist()
    wheels = [(_compile_wheel(rim, redness), 1.2 * redness - 0.6) for redness in (0.0, 0.5, 1.0)]

    def frame():
        for wheel, x in wheels:
            glPushMatrix()
            glTranslatef(x, 0.0, 0.0)
            glCallList(wheel)
            glPopMatrix()

    return frame


def states(scale=1):
    """1,000 quads that overlap, with blending and texturing switched between them"""
    bind_new_texture(8, bytes([200]) * 256)
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA)
    places = grid(1000, scale)

    def frame():
        for number, (x, y, shade) in enumerate(places):
            (glEnable if number % 2 else glDisable)(GL_BLEND)
            (glEnable if number % 3 else glDisable)(GL_TEXTURE_2D)
            glColor4f(1.0, shade, 0.0, 0.5)
            square(x, y, 0.08)

    return frame


def outlined(scale=1):
    """500 hexagons, each filled and then outlined"""
    places, hexagon = grid(500, scale), (circle(6)[:, :2] * 0.04).tolist()

    def frame():
        for x, y, shade in places:
            for mode, paleness in (GL_POLYGON, shade), (GL_LINE_LOOP, 1.0):
                glColor3f(1.0, paleness, paleness)
                glBegin(mode)
                for right, up in hexagon:
                    glVertex2f(x + right, y + up)
                glEnd()

    return frame


def wide_lines(scale=1):
    """A plot of 200 series in three widths, with every fourth stippled"""
    count = scaled(200, scale)
    plot = [
        [(step / 12 - 1, number / count * 200 / 110 - 0.9 + 0.02 * math.sin(step + number)) for step in range(25)]
        for number in range(count)
    ]
    glLineStipple(1, 0x0F0F)

    def frame():
        for number, series in enumerate(plot):
            glLineWidth(1.0 + number % 3)
            (glDisable if number % 4 else glEnable)(GL_LINE_STIPPLE)
            glColor3f(1.0, number / count, 0.0)
            glBegin(GL_LINE_STRIP)
            for x, y in series:
                glVertex2f(x, y)
            glEnd()

    return frame


def smooth_wireframe(scale=1):
    """20,000 filled triangles under their own antialiased edges"""
    positions, indices = sheet(scaled(100, math.sqrt(scale)) + 1, 0.9)
    glEnableClientState(GL_VERTEX_ARRAY)
    glVertexPointer(2, GL_FLOAT, 0, positions)
    enable(GL_BLEND, GL_LINE_SMOOTH)
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA)

    def frame():
        for mode, grey in (GL_FILL, 0.8), (GL_LINE, 0.2):
            glPolygonMode(GL_FRONT_AND_BACK, mode)
            glColor3f(grey, grey, grey)
            glDrawElements(GL_TRIANGLES, len(indices), GL_UNSIGNED_INT, indices)

    return frame


def labels(scale=1):
    """200 words of eight bitmaps, with a colour and a raster position for each word"""
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1)
    places, word = grid(200, scale), glyphs()

    def frame():
        for x, y, shade in places:
            glColor3f(1.0, shade, 0.0)
            glRasterPos2f(x, y)
            for letter in word:
                glBitmap(8, 8, 0.0, 0.0, 2.0, 0.0, letter)

    return frame


def picking(scale=1):
    """A selection pass over 500 named quads, and then their picture"""
    places = grid(500, scale)
    glSelectBuffer(max(4096, 4 * len(places)))

    def frame():
        glRenderMode(GL_SELECT)
        glInitNames()
        glPushName(0)
        glPushMatrix()
        glScalef(20.0, 20.0, 1.0)
        for name, (x, y, _) in enumerate(places):
            glLoadName(name)
            square(x, y)
        glPopMatrix()
        glRenderMode(GL_RENDER)
        for x, y, _ in places:
            square(x, y)

    return frame


def scene_graph(scale=1):
    """300 nodes between glPushAttrib and glPopAttrib, each with a material, a matrix and a buffer object"""
    glEnable(GL_LIGHT0)
    nodes = [(new_buffer(GL_ARRAY_BUFFER, circle(32) * 0.04), *place) for place in grid(300, scale)]

    def frame():
        for disc, x, y, shade in nodes:
            glPushAttrib(GL_ENABLE_BIT | GL_LIGHTING_BIT)
            glEnable(GL_LIGHTING)
            glMaterialfv(GL_FRONT, GL_DIFFUSE, (1.0, shade, 0.0, 1.0))
            glPushMatrix()
            glMultMatrixf((1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, 0, 1))
            glBindBuffer(GL_ARRAY_BUFFER, disc)
            glEnableClientState(GL_VERTEX_ARRAY)
            glVertexPointer(3, GL_FLOAT, 0, None)
            glDrawArrays(GL_TRIANGLE_FAN, 0, 32)
            glDisableClientState(GL_VERTEX_ARRAY)
            glPopMatrix()
            glPopAttrib()

    return frame


def widgets(scale=1):
    """300 panels, each a scissor box and a client array of eight vertices"""
    glEnable(GL_SCISSOR_TEST)
    glEnableClientState(GL_VERTEX_ARRAY)
    panels = [
        (int(128 * x + 128), int(128 * y + 128), shade, circle(8) * 0.1 + np.float32([x, y, 0]))
        for x, y, shade in grid(300, scale)
    ]

    def frame():
        for column, row, shade, octagon in panels:
            glScissor(column - 5, row - 5, 10, 10)
            glColor3f(1.0, shade, 0.0)
            glVertexPointer(3, GL_FLOAT, 0, octagon)
            glDrawArrays(GL_TRIANGLE_FAN, 0, 8)
        glScissor(0, 0, 256, 256)  # for the next glClear

    return frame


def uploads(scale=1):
    """100 new images for one small texture, and 100 glDrawPixels: pygame's two ways to show text"""
    bind_new_texture(32, bytes(4096))
    places, image = grid(100, scale), bytes(range(256)) * 16

    def frame():
        for x, y, _ in places:
            glEnable(GL_TEXTURE_2D)
            glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 32, 32, 0, GL_RGBA, GL_UNSIGNED_BYTE, image)
            glTexCoord2f(0.3, 0.3)
            square(x, y)
            glDisable(GL_TEXTURE_2D)
            glWindowPos2i(int(128 * x + 138), int(128 * y + 128))
            glDrawPixels(8, 8, GL_RGBA, GL_UNSIGNED_BYTE, image)

    return frame


def moving_lights(scale=1):
    """300 quads, with the light moved and the matrix queried before each"""
    enable(GL_LIGHTING, GL_LIGHT0)
    places = grid(300, scale)

    def frame():
        for x, y, height in places:
            glLightfv(GL_LIGHT0, GL_POSITION, (x, y, height, 1.0))
            glGetFloatv(GL_MODELVIEW_MATRIX)
            square(x, y)

    return frame


def point_cloud(scale=1):
    """One glDrawArrays of a million points, with colours, from client arrays"""
    count, random = scaled(1_000_000, scale), np.random.default_rng(0)
    glEnableClientState(GL_VERTEX_ARRAY)
    glEnableClientState(GL_COLOR_ARRAY)
    glVertexPointer(3, GL_FLOAT, 0, random.uniform(-1, 1, (count, 3)).astype("f4"))
    glColorPointer(4, GL_UNSIGNED_BYTE, 0, random.integers(0, 256, (count, 4), "u1"))
    return lambda: glDrawArrays(GL_POINTS, 0, count)


def curves(scale=1):
    """100 cubic maps, each evaluated at 30 coordinates"""
    glEnable(GL_MAP1_VERTEX_3)
    wiggle = np.array([(0, 0, 0), (0.05, 0.2, 0), (0.1, -0.2, 0), (0.15, 0, 0)])
    maps = [np.add(wiggle, (x, y, 0)).astype("f4") for x, y, _ in grid(100, scale)]

    def frame():
        for control_points in maps:
            glMap1f(GL_MAP1_VERTEX_3, 0.0, 1.0, control_points)
            glBegin(GL_LINE_STRIP)
            for step in range(30):
                glEvalCoord1f(step / 29)
            glEnd()

    return frame


def _compile_wheel(rim, redness):
    name = glGenLists(1)
    glNewList(name, GL_COMPILE)
    glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, (redness, 0.5, 1 - redness, 1.0))
    for shading, radii in (GL_FLAT, (0.2, 0.3)), (GL_SMOOTH, (0.1, 0.2)):
        glShadeModel(shading)
        glBegin(GL_QUAD_STRIP)
        for x, y in rim:
            glNormal3f(0.6 * x, 0.6 * y, 0.8)
            for radius in radii:
                glVertex2f(radius * x, radius * y)
        glEnd()
    glEndList()
    return name
