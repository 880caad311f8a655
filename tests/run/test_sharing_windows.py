"""Windows that ask to share their objects, offscreen and on a display."""

import pytest
from support.programs import RUN, OnScreen, call, write

GREEN, RED = (0, 255, 0), (255, 0, 0)
# The first window makes a list, green above red, and is destroyed. The second draws it.
COMMON = """
from OpenGL.GL import *
def define():
    glNewList(1, GL_COMPILE)
    for colour, bottom in ((1, 0, 0), -1), ((0, 1, 0), 0):
        glColor3fv(colour)
        glRectf(-1, bottom, 1, 1)
    glEndList()
def draw():
    glCallList(1)
    return list(glReadPixels(5, 5, 1, 1, GL_RGB, GL_UNSIGNED_BYTE))
"""
GLFW = """
import glfw
glfw.init()
first = glfw.create_window(30, 30, "first", None, None)
glfw.make_context_current(first)
define()
window = glfw.create_window(200, 160, "under test", None, first)
glfw.destroy_window(first)
glfw.make_context_current(window)
glfw.set_key_callback(window, lambda *args: glfw.set_window_should_close(window, True))
print(draw())
print("ready")
while stays and not glfw.window_should_close(window):
    draw()
    glfw.swap_buffers(window)
    glfw.wait_events()
glfw.terminate()
"""
GLUT = """
from OpenGL.GLUT import *
glutInit()
glutInitDisplayMode(GLUT_DOUBLE)
first = glutCreateWindow("first")
define()
glutSetOption(GLUT_RENDERING_CONTEXT, GLUT_USE_CURRENT_CONTEXT)
glutInitWindowSize(200, 160)
glutCreateWindow("under test")
glutDestroyWindow(first)
glutDisplayFunc(lambda: (draw(), glutSwapBuffers(), print("ready")))
glutKeyboardFunc(lambda *args: sys.exit())
print(draw())
if stays:
    glutMainLoop()
"""
toolkits = pytest.mark.parametrize("source", [GLFW, GLUT], ids=["glfw", "GLUT"])


@toolkits
def test_an_offscreen_window_draws_the_list_of_the_one_it_shares_with(source, tmp_path):
    result = call([*RUN, write(tmp_path, "import sys\nstays = False" + COMMON + source)], tmp_path)
    assert (result.returncode, result.stdout.splitlines()[0]) == (0, "[255, 0, 0]")
    assert "Warning" not in result.stderr


@toolkits
def test_a_real_window_shows_it(source, tmp_path, display):
    script = write(tmp_path, "import sys\nstays = True" + COMMON + source)
    with OnScreen([*RUN, script], tmp_path, display) as program:
        program.expect_pixel(10, 10, GREEN)
        program.expect_pixel(190, 150, RED)
        program.point_at(20, 20)
        program.xdotool("key", "Escape")
        assert program.status() == 0
