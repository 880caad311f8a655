"""More frames like those of everyday.py, with other states changing between the draws.

Values move from frame to frame where a program's would, so remembering the last frame's states does not help.
Every side draws the same number of frames, and so ends on the same picture.
"""

import itertools
import math

import numpy as np
from props import bind_new_texture, circle, enable, glyphs, grid, new_buffer, sheet, square

from legacygl.GL import *

RAMP = np.repeat(np.arange(2, 256, 4, dtype="u1"), 4).tobytes()  # 8x8 texels, each paler and more opaque than the last


def cutouts(scale=1):
    """600 textured quads that dissolve, each with its own alpha reference"""
    bind_new_texture(8, RAMP)
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST)
    enable(GL_TEXTURE_2D, GL_ALPHA_TEST)
    places, phases = grid(600, scale), _phases()

    def frame():
        phase = next(phases)
        for x, y, shade in places:
            glAlphaFunc(GL_GREATER, (shade + phase) % 1)
            _textured_square(x, y, 0.0625)

    return frame


def fog_banks(scale=1):
    """500 quads, each in fog of its own colour and depth"""
    glEnable(GL_FOG)
    glFogi(GL_FOG_MODE, GL_LINEAR)
    glTranslatef(0.0, 0.0, -0.5)
    places, phases = grid(500, scale), _phases()

    def frame():
        phase = next(phases)
        for x, y, shade in places:
            glFogfv(GL_FOG_COLOR, (shade, phase, 0.5, 1.0))
            glFogf(GL_FOG_END, 0.6 + shade + phase)
            square(x, y, 0.09)

    return frame


def depth_modes(scale=1):
    """800 quads that overlap, with the depth mask and the depth function changing"""
    glEnable(GL_DEPTH_TEST)
    places, frames = grid(800, scale), itertools.count()
    functions = GL_LESS, GL_LEQUAL, GL_ALWAYS

    def frame():
        for number, (x, y, shade) in enumerate(places, next(frames)):
            glDepthMask(number % 2)
            glDepthFunc(functions[number % 3])
            glColor3f(shade, number % 5 / 4, 1.0)
            square(x, y, 0.09)
        glDepthMask(GL_TRUE)  # for the next glClear

    return frame


def stencil_masks(scale=1):
    """250 shapes, each written to the stencil buffer with its own reference and then filled through it"""
    glEnable(GL_STENCIL_TEST)
    places, frames = grid(250, scale), itertools.count()

    def frame():
        glClear(GL_STENCIL_BUFFER_BIT)
        for number, (x, y, shade) in enumerate(places, next(frames)):
            reference = number % 255 + 1
            glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE)
            glStencilFunc(GL_ALWAYS, reference, 255)
            glStencilOp(GL_KEEP, GL_KEEP, GL_REPLACE)
            square(x, y, 0.08)
            glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE)
            glStencilFunc(GL_EQUAL, reference, 255)
            glStencilOp(GL_KEEP, GL_KEEP, GL_KEEP)
            glColor3f(0.0, shade, 1.0)
            square(x + 0.02, y + 0.02, 0.12)

    return frame


def tints(scale=1):
    """600 textured quads, each with its own environment colour, and every fourth in another mode"""
    bind_new_texture(8, RAMP)
    glEnable(GL_TEXTURE_2D)
    places, phases = grid(600, scale), _phases()

    def frame():
        phase = next(phases)
        for number, (x, y, shade) in enumerate(places):
            glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_BLEND if number % 4 else GL_MODULATE)
            glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, (shade, phase, 0.0, 1.0))
            _textured_square(x, y, 0.0625)

    return frame


def scrolling(scale=1):
    """600 quads, each with its own texture matrix"""
    bind_new_texture(8, RAMP)
    glEnable(GL_TEXTURE_2D)
    places, phases = grid(600, scale), _phases()

    def frame():
        phase = next(phases)
        for x, y, shade in places:
            glMatrixMode(GL_TEXTURE)
            glLoadIdentity()
            glTranslatef(phase, shade, 0.0)
            glScalef(0.5, 0.5, 1.0)
            glMatrixMode(GL_MODELVIEW)
            _textured_square(x, y, 0.0625)

    return frame


def markers(scale=1):
    """300 points of changing size, each with a label whose raster position is lit"""
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1)
    enable(GL_LIGHT0, GL_COLOR_MATERIAL)
    glTranslatef(0.001, 0.001, 0.0)  # off the pixels' edges, where either neighbour is right
    places, word, frames = grid(300, scale), glyphs()[:2], itertools.count()

    def frame():
        for number, (x, y, shade) in enumerate(places, next(frames)):
            glDisable(GL_LIGHTING)
            glPointSize(1.0 + number % 5)
            glColor3f(0.5, shade, 0.25)
            glBegin(GL_POINTS)
            glVertex2f(x, y)
            glEnd()
            glEnable(GL_LIGHTING)
            glRasterPos2f(x + 0.02, y)
            for letter in word:
                glBitmap(8, 8, 0.0, 0.0, 2.0, 0.0, letter)

    return frame


def sections(scale=1):
    """400 quads, each cut by its own turning clip plane"""
    glEnable(GL_CLIP_PLANE0)
    places, phases = grid(400, scale), _phases()

    def frame():
        phase = next(phases)
        for x, y, shade in places:
            angle = math.tau * (shade + phase)
            right, up = math.cos(angle), math.sin(angle)
            glClipPlane(GL_CLIP_PLANE0, (right, up, 0.0, -right * (x + 0.04) - up * (y + 0.04)))
            glColor3f(shade, 1.0, 0.0)
            square(x, y, 0.08)

    return frame


def culled_wireframe(scale=1):
    """150 turning pyramids of eight faces in wireframe, culled from the front and from the back by turns"""
    glEnable(GL_CULL_FACE)
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE)
    base = (circle(8) * 0.06).tolist()
    corners = [(0.0, 0.0, 0.08), *base, base[0]]
    places, phases = grid(150, scale), _phases()

    def frame():
        phase = next(phases)
        for number, (x, y, shade) in enumerate(places):
            glCullFace(GL_BACK if number % 2 else GL_FRONT)
            glPushMatrix()
            glTranslatef(x, y, 0.0)
            glRotatef(360 * (shade + phase), 1.0, 0.5, 0.0)
            glBegin(GL_TRIANGLE_FAN)
            for corner in corners:
                glVertex3fv(corner)
            glEnd()
            glPopMatrix()

    return frame


def feedback(scale=1):
    """300 tagged triangles fed back, as for a vector export, and then drawn beside a gauge of the records"""
    places, phases = grid(300, scale), _phases()
    glFeedbackBuffer(32 * len(places), GL_3D_COLOR)

    def triangle(x, y, shade, lean):
        glColor3f(shade, 0.5, 1.0)
        glBegin(GL_TRIANGLES)
        glVertex2f(x, y)
        glVertex2f(x + 0.08, y)
        glVertex2f(x + lean, y + 0.08)
        glEnd()

    def frame():
        lean = 0.08 * next(phases)
        glRenderMode(GL_FEEDBACK)
        for x, y, shade in places:
            glPassThrough(shade)
            triangle(x, y, shade, lean)
        records = glRenderMode(GL_RENDER)
        for x, y, shade in places:
            triangle(x, y, shade, lean)
        glRectf(-1.0, -1.0, len(records) / len(places) / 2 - 1.0, -0.92)

    return frame


def tile_updates(scale=1):
    """200 quads from one texture, with a glTexSubImage2D of 8x8 before each"""
    bind_new_texture(32, bytes([255]) * 4096)
    glEnable(GL_TEXTURE_2D)
    tiles = [np.random.default_rng(seed).bytes(256) for seed in range(7)]
    places, frames = grid(200, scale), itertools.count()

    def frame():
        for number, (x, y, _) in enumerate(places, next(frames)):
            left, bottom = number % 4 * 8, number // 4 % 4 * 8
            glTexSubImage2D(GL_TEXTURE_2D, 0, left, bottom, 8, 8, GL_RGBA, GL_UNSIGNED_BYTE, tiles[number % 7])
            glTexCoord2f((left + 4.5) / 32, (bottom + 4.5) / 32)
            square(x, y, 0.1)

    return frame


def buffered_meshes(scale=1):
    """60 lit, turning meshes of 800 triangles, each in its own vertex, normal and index buffers"""
    enable(GL_LIGHTING, GL_LIGHT0, GL_COLOR_MATERIAL, GL_DEPTH_TEST)
    glEnableClientState(GL_VERTEX_ARRAY)
    glEnableClientState(GL_NORMAL_ARRAY)
    positions, indices = sheet(21, 0.08)
    normals = np.column_stack([6 * positions, np.full(len(positions), 0.7, "f4")])
    contents = (GL_ARRAY_BUFFER, positions), (GL_ARRAY_BUFFER, normals), (GL_ELEMENT_ARRAY_BUFFER, indices.astype("u2"))
    meshes = [([new_buffer(*each) for each in contents], *place) for place in grid(60, scale)]
    phases = _phases()

    def frame():
        angle = 360 * next(phases)
        for (position_buffer, normal_buffer, index_buffer), x, y, shade in meshes:
            glPushMatrix()
            glTranslatef(x, y, 0.0)
            glRotatef(angle, 0.0, 0.0, 1.0)
            glColor3f(1.0, shade, 0.5)
            glBindBuffer(GL_ARRAY_BUFFER, position_buffer)
            glVertexPointer(2, GL_FLOAT, 0, None)
            glBindBuffer(GL_ARRAY_BUFFER, normal_buffer)
            glNormalPointer(GL_FLOAT, 0, None)
            glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, index_buffer)
            glDrawElements(GL_TRIANGLES, len(indices), GL_UNSIGNED_SHORT, None)
            glPopMatrix()

    return frame


def patches(scale=1):
    """40 lit bicubic patches that swell, each a glEvalMesh2 of 10x10"""
    enable(GL_LIGHTING, GL_LIGHT0, GL_MAP2_VERTEX_3, GL_AUTO_NORMAL)
    glMapGrid2f(10, 0.0, 1.0, 10, 0.0, 1.0)
    steps, bulge = np.linspace(0, 0.22, 4), np.outer([0, 1, 1, 0], [0, 1, 1, 0])
    cushion = np.dstack([*np.meshgrid(steps, steps, indexing="ij"), bulge]).astype("f4")
    places, phases = grid(40, scale), _phases()

    def frame():
        control_points = cushion * np.float32([1, 1, 0.05 + 0.2 * next(phases)])
        for x, y, _ in places:
            glPushMatrix()
            glTranslatef(x, y, 0.0)
            glMap2f(GL_MAP2_VERTEX_3, 0.0, 1.0, 0.0, 1.0, control_points)
            glEvalMesh2(GL_FILL, 0, 10, 0, 10)
            glPopMatrix()

    return frame


def redundant(scale=1):
    """600 sprites that each set all that they need and put it back, though none differs from the last"""
    bind_new_texture(8, RAMP)
    texture = int(glGetIntegerv(GL_TEXTURE_BINDING_2D))
    places, phases = grid(600, scale), _phases()

    def frame():
        phase = next(phases)
        for x, y, shade in places:
            glDisable(GL_LIGHTING)
            glDisable(GL_DEPTH_TEST)
            glEnable(GL_BLEND)
            glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA)
            glEnable(GL_TEXTURE_2D)
            glBindTexture(GL_TEXTURE_2D, texture)
            glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR)
            glColor4f(1.0, shade, phase, 1.0)
            _textured_square(x, y, 0.09)
            glDisable(GL_TEXTURE_2D)
            glDisable(GL_BLEND)

    return frame


def _phases():
    """A number between 0 and 1 for each frame. The step is irrational, so none comes back."""
    return (number * math.sqrt(2) / 100 % 1 for number in itertools.count(1))


def _textured_square(left, bottom, side):
    glBegin(GL_QUADS)
    glTexCoord2f(0.0, 0.0)
    glVertex2f(left, bottom)
    glTexCoord2f(1.0, 0.0)
    glVertex2f(left + side, bottom)
    glTexCoord2f(1.0, 1.0)
    glVertex2f(left + side, bottom + side)
    glTexCoord2f(0.0, 1.0)
    glVertex2f(left, bottom + side)
    glEnd()
