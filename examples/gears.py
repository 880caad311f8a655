"""A train of gears, written as GLUT programs were in 1997. It knows nothing of legacygl.

    legacygl run examples/gears.py --out gears.png

In a window: drag or use the arrow keys to turn the view, space pauses, the right button has a menu, Escape quits.
"""

import sys
from itertools import pairwise
from math import cos, hypot, pi, radians, sin

from OpenGL.GL import *
from OpenGL.GLU import *
from OpenGL.GLUT import *

MODULE = 0.2  # a gear's pitch diameter for each tooth; gears mesh when they have the same one
HEIGHT, THICKNESS = 0.55, 0.5
LIGHT = (-6.0, -3.0, 11.0, 0.0)
BACKDROP = (0.07, 0.08, 0.11, 1.0)
# Teeth, colour, which earlier gear drives it, and its bearing from that one in degrees.
TRAIN = [
    (30, (0.86, 0.60, 0.16), None, 0),
    (16, (0.78, 0.16, 0.13), 0, 205),
    (20, (0.16, 0.42, 0.82), 0, -20),
    (11, (0.18, 0.62, 0.34), 2, 62),
    (12, (0.66, 0.69, 0.74), 1, 108),
]

view = {"turn": -12.0, "tilt": -40.0, "drag": None, "paused": False, "angle": 0.0, "time": 0}
gears = []


def ring(radius, teeth, z):
    """A circle with a point for each of the outline's."""
    return [(radius * x / hypot(x, y), radius * y / hypot(x, y), z) for x, y, _ in tooth_outline(teeth, 0)]


def tooth_outline(teeth, z):
    pitch = MODULE * teeth / 2
    profile = [(-0.32, -1.2), (-0.25, 0), (-0.12, 1), (0.12, 1), (0.25, 0), (0.32, -1.2)]
    polar = [(2 * pi * (n + along) / teeth, pitch + rise * MODULE) for n in range(teeth) for along, rise in profile]
    return [(radius * cos(angle), radius * sin(angle), z) for angle, radius in polar]


def band(first, second):
    """Join two closed loops with flat quads."""
    glBegin(GL_QUADS)
    for n in range(len(first)):
        a, b, c, d = first[n - 1], first[n], second[n], second[n - 1]
        u, v = [q - p for p, q in zip(a, c, strict=True)], [q - p for p, q in zip(b, d, strict=True)]
        glNormal3f(u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0])
        for corner in (a, b, c, d):
            glVertex3fv(corner)
    glEnd()


def build_gear(teeth):
    rim, top = MODULE * teeth / 2 - 2.2 * MODULE, THICKNESS / 2
    bevel = [(x * (1 - 0.4 / teeth), y * (1 - 0.4 / teeth), top) for x, y, _ in tooth_outline(teeth, 0)]
    loops = [tooth_outline(teeth, -top), tooth_outline(teeth, top - 0.04), bevel]
    loops += [ring(rim, teeth, top), ring(rim - 0.06, teeth, 0.05)]
    hub = [ring(0.48, teeth, 0.05), ring(0.42, teeth, top + 0.1), ring(0.15, teeth, top + 0.1)]
    loops += [ring(rim - 0.06, teeth, -top)] if teeth > 14 else hub
    name = glGenLists(1)
    glNewList(name, GL_COMPILE)
    for first, second in pairwise(loops):
        band(first, second)
    if teeth > 14:
        band(hub[0], hub[1])
        band(hub[1], hub[2])
        band(ring(0.48, teeth, -top), hub[0])
        for spoke in range(teeth // 5):
            glPushMatrix()
            glRotatef(360 * spoke / (teeth // 5), 0, 0, 1)
            glTranslatef(rim / 2 + 0.15, 0, -0.08)
            glScalef(rim - 0.3, 0.3, 0.24)
            glutSolidCube(1)
            glPopMatrix()
    glTranslatef(0, 0, -HEIGHT)
    glutSolidCylinder(0.16, HEIGHT + top + 0.25, 24, 1)
    glEndList()
    return name


def build_train():
    """Place each gear against its driver, turned so that a tooth meets a gap."""
    for teeth, colour, driver, bearing in TRAIN:
        x, y, phase, speed = 0.0, 0.4, 0.0, 1.0
        if driver is not None:
            other = gears[driver]
            distance, ratio = MODULE * (teeth + other["teeth"]) / 2, other["teeth"] / teeth
            x, y = other["x"] + distance * cos(radians(bearing)), other["y"] + distance * sin(radians(bearing))
            phase = bearing + 180 + 180 / teeth + (bearing - other["phase"]) * ratio
            speed = -other["speed"] * ratio
        gears.append(dict(teeth=teeth, colour=colour, x=x, y=y, phase=phase, speed=speed, list=build_gear(teeth)))


def draw_gears(coloured):
    for gear in gears:
        if coloured:
            glColor3fv(gear["colour"])
        glPushMatrix()
        glTranslatef(gear["x"], gear["y"], HEIGHT)
        glRotatef(gear["phase"] + gear["speed"] * view["angle"], 0, 0, 1)
        glCallList(gear["list"])
        glPopMatrix()


def draw_table():
    """A pool of light, and on it the gears squashed flat. The stencil keeps their shadows from doubling up."""
    glPushAttrib(GL_ENABLE_BIT)
    glDisable(GL_LIGHTING)
    glDisable(GL_DEPTH_TEST)
    glBegin(GL_TRIANGLE_FAN)
    glColor3f(0.36, 0.39, 0.46)
    glVertex2f(0, 0)
    glColor4fv(BACKDROP)
    for step in range(97):
        glVertex2f(13 * cos(2 * pi * step / 96), 10 * sin(2 * pi * step / 96))
    glEnd()
    glEnable(GL_STENCIL_TEST)
    glEnable(GL_BLEND)
    glColor4f(0, 0, 0, 0.5)
    glPushMatrix()
    glMultMatrixf([[1, 0, 0, 0], [0, 1, 0, 0], [-LIGHT[0] / LIGHT[2], -LIGHT[1] / LIGHT[2], 0, 0], [0, 0, 0, 1]])
    draw_gears(coloured=False)
    glPopMatrix()
    glPopAttrib()


def display():
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT)
    glLoadIdentity()
    glTranslatef(-0.45, 0.45, -15)
    glRotatef(view["tilt"], 1, 0, 0)
    glRotatef(view["turn"], 0, 0, 1)
    glLightfv(GL_LIGHT0, GL_POSITION, LIGHT)
    glLightfv(GL_LIGHT1, GL_POSITION, (3, 9, 9, 1))
    draw_table()
    draw_gears(coloured=True)
    glutSwapBuffers()


def reshape(width, height):
    glViewport(0, 0, width, height)
    glMatrixMode(GL_PROJECTION)
    glLoadIdentity()
    gluPerspective(30, width / max(height, 1), 5, 60)
    glMatrixMode(GL_MODELVIEW)


def idle():
    now = glutGet(GLUT_ELAPSED_TIME)
    if not view["paused"]:
        view["angle"] += (now - view["time"]) * 0.024
    view["time"] = now
    glutPostRedisplay()


def keyboard(key, x=0, y=0):
    if key == b" ":
        view["paused"] = not view["paused"]
    elif key == b"\x1b":
        glutLeaveMainLoop()


def special(key, x, y):
    view["turn"] += {GLUT_KEY_LEFT: -5, GLUT_KEY_RIGHT: 5}.get(key, 0)
    view["tilt"] += {GLUT_KEY_UP: -5, GLUT_KEY_DOWN: 5}.get(key, 0)


def mouse(button, state, x, y):
    view["drag"] = (x, y)


def motion(x, y):
    view["turn"] += (x - view["drag"][0]) / 3
    view["tilt"] += (y - view["drag"][1]) / 3
    view["drag"] = (x, y)


def menu(code):
    keyboard(bytes([code]))
    return 0


def main():
    glutInit(sys.argv)
    glutInitDisplayMode(GLUT_DOUBLE | GLUT_DEPTH | GLUT_STENCIL | GLUT_MULTISAMPLE)
    glutInitWindowSize(880, 440)
    glutCreateWindow(b"Gears")
    glClearColor(*BACKDROP)
    for capability in (GL_DEPTH_TEST, GL_LIGHTING, GL_LIGHT0, GL_LIGHT1, GL_COLOR_MATERIAL, GL_NORMALIZE):
        glEnable(capability)
    glLightfv(GL_LIGHT0, GL_DIFFUSE, (0.75, 0.72, 0.68, 1))
    glLightfv(GL_LIGHT1, GL_DIFFUSE, (0.2, 0.22, 0.28, 1))
    glLightfv(GL_LIGHT1, GL_SPECULAR, (0.8, 0.8, 0.8, 1))
    glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, GL_TRUE)
    glMaterialfv(GL_FRONT, GL_SPECULAR, (0.45, 0.45, 0.45, 1))
    glMaterialf(GL_FRONT, GL_SHININESS, 90)
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA)
    glStencilFunc(GL_EQUAL, 0, 1)
    glStencilOp(GL_KEEP, GL_KEEP, GL_INCR)
    build_train()
    glutCreateMenu(menu)
    glutAddMenuEntry(b"Pause or go on", ord(" "))
    glutAddMenuEntry(b"Quit", 27)
    glutAttachMenu(GLUT_RIGHT_BUTTON)
    glutDisplayFunc(display)
    glutReshapeFunc(reshape)
    glutIdleFunc(idle)
    glutKeyboardFunc(keyboard)
    glutSpecialFunc(special)
    glutMouseFunc(mouse)
    glutMotionFunc(motion)
    glutMainLoop()


if __name__ == "__main__":
    main()
