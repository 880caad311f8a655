"""A program whose picture tells what input it has had."""

# A white square of 4 pixels on a grey that counts the frames. Arrows and clicks move it.
GAME = """
import random, sys
from OpenGL.GL import *
from OpenGL.GLUT import *
x, y, frames, speed = 10, 10, 0, 0
def display():
    global frames, x
    frames, x = frames + 1, x + speed
    glClearColor(*[frames / 255] * 3, 0.5)
    glClear(GL_COLOR_BUFFER_BIT)
    glLoadIdentity()
    glOrtho(0, glutGet(GLUT_WINDOW_WIDTH), glutGet(GLUT_WINDOW_HEIGHT), 0, -1, 1)
    glRectf(x, y, x + 4, y + 4)
    glutSwapBuffers()
def arrow(key, *place):
    global speed
    speed = 1
def arrow_up(key, *place):
    global speed
    speed = 0
def mouse(button, state, *place):
    global x, y
    x, y = place
def key(key, *place):
    print("key", key)
    if key == b"q":
        sys.exit()
    if key == b"x":
        explode()
def explode():
    raise KeyError("no such level")
glutInit()
glutInitDisplayMode(GLUT_DOUBLE | GLUT_ALPHA)
glutInitWindowSize(64, 48)
glutCreateWindow("game")
glutDisplayFunc(display)
glutIdleFunc(display)
glutSpecialFunc(arrow)
glutSpecialUpFunc(arrow_up)
glutMouseFunc(mouse)
glutKeyboardFunc(key)
glutMainLoop()
"""


def seen(picture):
    """The frame's number, and the square's top left corner."""
    rows, columns = (picture[..., 0] == 255).nonzero()
    return int(picture[-1, -1, 0]), int(columns.min()), int(rows.min())
