"""GLUT and freeglut, spelled as in PyOpenGL. Windows come from glfw, and are offscreen where there is no display."""

# ruff: noqa: F403
from legacygl.GLUT._callbacks import *
from legacygl.GLUT._constants import *
from legacygl.GLUT._fonts import *
from legacygl.GLUT._loop import *
from legacygl.GLUT._menus import *
from legacygl.GLUT._queries import *
from legacygl.GLUT._setup import *
from legacygl.GLUT._shapes import *
from legacygl.GLUT._unsupported import *
from legacygl.GLUT._windows import *

del globals()["Constant"], globals()["MissingFunction"]
