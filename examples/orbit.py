"""A small GLUT program, which docs/porting.md takes to moderngl."""

from OpenGL.GL import *
from OpenGL.GLU import *
from OpenGL.GLUT import *


def draw_moons():
    for k, colour in enumerate([(1, 0.3, 0.2), (0.3, 0.8, 0.4), (0.3, 0.5, 1)]):
        glPushMatrix()
        glRotatef(120 * k + glutGet(GLUT_ELAPSED_TIME) / 11, 0, 1, 0)
        glTranslatef(2, 0, 0)
        glColor3f(*colour)
        glutSolidSphere(0.4, 24, 12)
        glPopMatrix()


def display():
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)
    glLoadIdentity()
    gluLookAt(0, 3, 6, 0, 0, 0, 0, 1, 0)
    glColor3f(1, 0.8, 0.3)
    glutSolidTeapot(1)
    draw_moons()
    glutSwapBuffers()


glutInit()
glutInitDisplayMode(GLUT_DOUBLE | GLUT_DEPTH)
glutInitWindowSize(400, 300)
glutCreateWindow(b"Orbit")
glMatrixMode(GL_PROJECTION)
gluPerspective(40, 400 / 300, 1, 20)
glMatrixMode(GL_MODELVIEW)
for capability in GL_DEPTH_TEST, GL_LIGHTING, GL_LIGHT0, GL_COLOR_MATERIAL:
    glEnable(capability)
glutDisplayFunc(display)
glutIdleFunc(glutPostRedisplay)
glutMainLoop()
