"""Scenes whose edges two drivers place differently. As a program, it saves them all: `driver_scenes.py FOLDER`."""

import itertools
import math
import random
import sys
from pathlib import Path

from legacygl.GL import *

SIZE = (192, 192)


def flat_view():
    glClearColor(0.1, 0.1, 0.2, 1)
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)


def deep_view():
    flat_view()
    glEnable(GL_DEPTH_TEST)
    glMatrixMode(GL_PROJECTION)
    glFrustum(-0.4, 0.4, -0.4, 0.4, 1, 10)
    glMatrixMode(GL_MODELVIEW)
    glTranslatef(0, 0, -3.5)
    glRotatef(-50, 1, 0.2, 0.1)


def torus(rings, sides):
    glBegin(GL_QUADS)
    for ring in range(rings):
        for side in range(sides):
            for i, j in (ring, side), (ring + 1, side), (ring + 1, side + 1), (ring, side + 1):
                u, v = math.tau * i / rings, math.tau * j / sides
                glNormal3f(math.cos(u) * math.cos(v), math.sin(u) * math.cos(v), math.sin(v))
                radius = 0.8 + 0.35 * math.cos(v)
                glVertex3f(radius * math.cos(u), radius * math.sin(u), 0.35 * math.sin(v))
    glEnd()


def spokes(fault=None):
    flat_view()
    glBegin(GL_LINES)
    for spoke in range(24):
        if fault == "lost line" and spoke == 7:
            continue
        glColor3f(1, 0.8 if fault == "colour" and spoke == 7 else 0.9, 0.2)
        for radius in 0.25, 0.9:
            glVertex2f(radius * math.cos(spoke * math.tau / 24), radius * math.sin(spoke * math.tau / 24))
    glEnd()


def plot(fault=None):
    flat_view()
    glColor3f(0.3, 0.3, 0.4)
    glBegin(GL_LINES)
    for step in range(-3, 4):
        glVertex2f(step / 4, -0.9), glVertex2f(step / 4, 0.9)
        if not (fault == "lost line" and step == 2):
            glVertex2f(-0.9, step / 4), glVertex2f(0.9, step / 4)
    glEnd()
    glColor3f(0.2, 0.9, 0.55 if fault == "colour" else 0.5)
    glBegin(GL_LINE_STRIP)
    for step in range(-18, 19):
        glVertex2f(step / 20, 0.6 * math.sin(step / 4))
    glEnd()


def shaded_triangles(fault=None):
    flat_view()
    numbers = random.Random(1)
    glBegin(GL_TRIANGLES)
    for corner in range(36):
        red, green, blue = (numbers.uniform(0.2, 0.9) for _ in range(3))
        glColor3f(red + (0.05 if fault == "colour" and corner >= 33 else 0), green, blue)
        glVertex2f(numbers.uniform(-1, 1), numbers.uniform(-1, 1))
    glEnd()
    if fault != "lost line":
        glColor3f(0, 0, 0)
        glBegin(GL_LINES)
        glVertex2f(-0.5, -0.3), glVertex2f(0.6, 0.4)
        glEnd()


def cube(fault=None):
    """One face is seen almost edge on, as a sliver."""
    deep_view()
    glScalef(0.7, 0.7, 0.7)
    glRotatef(30, 0, 0, 1)
    glBegin(GL_QUADS)
    for axis, side in itertools.product(range(3), (-1, 1)):
        glColor3f(*((0.85 if fault == "colour" else 0.9) if each == axis else 0.2 for each in range(3)))
        for corner in (side, -1, -1), (side, 1, -1), (side, 1, 1), (side, -1, 1):
            glVertex3f(*corner[-axis:], *corner[:-axis])
    glEnd()
    if fault != "lost line":
        glBegin(GL_LINES)
        glVertex3f(-1.3, -1.3, -1), glVertex3f(1.3, -1.3, -1)
        glEnd()


def lit_torus(fault=None):
    deep_view()
    glEnable(GL_LIGHTING)
    glEnable(GL_LIGHT0)
    glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, (0.9, 0.45 if fault == "colour" else 0.4, 0.2, 1))
    torus(32, 16)
    if fault != "lost line":
        glDisable(GL_LIGHTING)
        glColor3f(1, 1, 1)
        glBegin(GL_LINES)
        glVertex3f(0, 0, -1), glVertex3f(0, 0, 1)
        glEnd()


def wire_torus(fault=None):
    deep_view()
    glColor3f(0.4, 0.75 if fault == "colour" else 0.8, 1)
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE)
    torus(12, 6)
    if fault != "lost line":
        glBegin(GL_LINES)
        glVertex3f(-1, -1.2, 0), glVertex3f(1, -1.2, 0)
        glEnd()


SCENES = [spokes, plot, shaded_triangles, cube, lit_torus, wire_torus]
FAULTS = ["colour", "lost line"]


def save_all(folder):
    import legacygl

    with legacygl.Context(SIZE) as gl:
        for scene in SCENES:
            for fault in None, *FAULTS:
                gl.reset()
                scene(fault)
                gl.save(folder / f"{scene.__name__} {fault}.png")
        print(gl.renderer)


if __name__ == "__main__":
    save_all(Path(sys.argv[1]))
