"""PyOpenGL's spelling: a display list, GLU, and selection to find the ball under a pixel. Saves picking.png."""

import legacygl
from legacygl.GL import *
from legacygl.GLU import *

WIDTH, HEIGHT = 480, 320
CURSOR = (320, 160)  # from the bottom left
PLACES = [(x, y, 0) for y in (1, 0, -1) for x in (-2, -1, 0, 1, 2)]


def draw(ball, chosen=None, cursor=None):
    glMatrixMode(GL_PROJECTION)
    glLoadIdentity()
    if cursor:
        gluPickMatrix(*cursor, 1, 1, (0, 0, WIDTH, HEIGHT))
    gluPerspective(30, WIDTH / HEIGHT, 1, 20)
    glMatrixMode(GL_MODELVIEW)
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)
    for number, (x, y, z) in enumerate(PLACES):
        glLoadIdentity()
        glTranslatef(x, y, z - 7)
        glColor3fv((1, 0.45, 0.1) if number == chosen else (0.4, 0.55, 0.8))
        glPushName(number)
        glCallList(ball)
        glPopName()


with legacygl.Context((WIDTH, HEIGHT), samples=4) as context:
    glClearColor(0.1, 0.12, 0.16, 1)
    for capability in GL_DEPTH_TEST, GL_LIGHTING, GL_LIGHT0, GL_COLOR_MATERIAL:
        glEnable(capability)
    ball = glGenLists(1)
    glNewList(ball, GL_COMPILE)
    gluSphere(gluNewQuadric(), 0.4, 32, 16)
    glEndList()

    glSelectBuffer(64)
    glRenderMode(GL_SELECT)
    draw(ball, cursor=CURSOR)
    _near, _far, names = min(glRenderMode(GL_RENDER), key=lambda hit: hit[0])
    print(f"ball {names[0]} is under the pixel {CURSOR}")

    draw(ball, chosen=names[0])
    context.save("picking.png")
