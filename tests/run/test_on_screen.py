"""Real windows under Xvfb, with real input events."""

import sys

import pytest
from support.programs import RUN, OnScreen, call, write

RED, GREEN, BLUE = (255, 0, 0), (0, 255, 0), (0, 0, 255)

# Green above red. `profile` asks the driver itself, behind legacygl's back: 1 is the core profile.
COMMON = """
import ctypes
from OpenGL.GL import *
def profile():
    mask = ctypes.c_int()
    ctypes.CDLL("libGL.so.1").glGetIntegerv(0x9126, ctypes.byref(mask))
    return mask.value
def draw():
    glClearColor(1, 0, 0, 1)
    glClear(GL_COLOR_BUFFER_BIT)
    glColor3f(0, 1, 0)
    glRectf(-1, 0, 1, 1)
"""
GLUT = """
from OpenGL.GLUT import *
def say(name):
    return lambda *args: print(name, *args)
def display():
    draw()
    glutSwapBuffers()
    print("ready")
def key(key, x, y):
    print("key", key, x, y, glutGetModifiers())
    if key == b"\\x1b":
        sys.exit(3)
glutInit()
glutInitDisplayMode(GLUT_DOUBLE)
glutInitWindowSize(200, 160)
window = glutCreateWindow("under test")
glutDisplayFunc(display)
glutKeyboardFunc(key)
"""
PYGAME = """
import pygame
pygame.display.init()
pygame.display.set_caption("under test")
pygame.display.set_mode((200, 160), pygame.OPENGL | pygame.DOUBLEBUF | pygame.RESIZABLE)
print("ready")
while True:
    draw()
    pygame.display.flip()
    event = pygame.event.wait()
    if event.type == pygame.MOUSEBUTTONDOWN:
        print("click", *event.pos, profile())
    if event.type == pygame.KEYDOWN and event.key == pygame.K_ESCAPE:
        pygame.quit()
        raise SystemExit(3)
"""
GLFW = """
import glfw
glfw.init()
window = glfw.create_window(200, 160, "under test", None, None)
glfw.make_context_current(window)
glfw.set_framebuffer_size_callback(window, lambda window, width, height: glViewport(0, 0, width, height))
glfw.set_mouse_button_callback(window, lambda *args: print("click", *map(int, glfw.get_cursor_pos(window)), profile()))
glfw.set_key_callback(window, lambda *args: glfw.set_window_should_close(window, True))
print("ready")
while not glfw.window_should_close(window):
    draw()
    glfw.swap_buffers(window)
    glfw.wait_events()
raise SystemExit(3)
"""
CLICKING_GLUT = GLUT + "glutMouseFunc(lambda button, state, x, y: print('click', x, y, profile()))\nglutMainLoop()"


@pytest.fixture
def start(tmp_path, display):
    def start(source, plain=False):
        script = write(tmp_path, "import legacygl\nlegacygl.install()\n" * plain + COMMON + source)
        return OnScreen([sys.executable, script] if plain else [*RUN, script], tmp_path, display)

    return start


@pytest.mark.parametrize("plain", [False, True], ids=["run", "install"])
@pytest.mark.parametrize("source", [CLICKING_GLUT, PYGAME, GLFW], ids=["GLUT", "pygame", "glfw"])
def test_a_core_profile_window_shows_the_picture_resizes_and_takes_input(source, plain, start):
    with start(source, plain) as program:
        program.expect_pixel(10, 10, GREEN)
        program.expect_pixel(10, 150, RED)
        program.xdotool("windowsize", program.window, 300, 400)
        program.expect_pixel(290, 190, GREEN)
        program.expect_pixel(290, 390, RED)
        program.point_at(250, 30)
        program.xdotool("click", 1)
        program.expect("click 250 30 1")
        program.xdotool("key", "Escape")
        assert program.status() == 3


def test_glut_gets_keys_and_the_mouse_as_freeglut_reports_them(start):
    source = """
for name in ("KeyboardUp", "Special", "SpecialUp", "Mouse", "Motion", "PassiveMotion", "Entry", "Reshape"):
    globals()[f"glut{name}Func"](say(name))
glutMainLoop()
"""
    with start(GLUT + source) as program:
        program.point_at(20, 30)
        program.expect("Entry 1", "PassiveMotion 20 30")
        program.xdotool("key", "a", "shift+b", "ctrl+c", "Return", "Left", "F2")
        program.expect("key b'a' 20 30 0", "KeyboardUp b'a' 20 30", "key b'B' 20 30 1", "key b'\\x03' 20 30 2")
        program.expect("key b'\\r' 20 30 0", "Special 100 20 30", "SpecialUp 100 20 30", "Special 2 20 30")
        program.xdotool("mousedown", 3, "mousemove_relative", 5, 5, "mouseup", 3, "click", 5)
        program.expect("Mouse 2 0 20 30", "Motion 25 35", "Mouse 2 1 25 35", "Mouse 4 0 25 35")
        program.xdotool("windowsize", program.window, 120, 90)
        program.expect("Reshape 120 90", "ready")
        program.point_at(500, 500)
        program.expect("Entry 0")


def test_glut_shows_sub_windows_and_menus_whatever_state_the_program_has_set(start):
    source = """
glColorMask(1, 1, 0, 1)
glPixelZoom(3, 3)
inner = glutCreateMenu(say("inner"))
glutAddMenuEntry("deep", 9)
glutCreateMenu(say("outer"))
glutAddMenuEntry("first", 1)
glutAddSubMenu("more", inner)
glutAttachMenu(GLUT_RIGHT_BUTTON)
glutMenuStateFunc(say("menu"))
glutInitDisplayMode(GLUT_SINGLE)
glutCreateSubWindow(window, 150, 110, 40, 40)
glutDisplayFunc(lambda: (glClearColor(0, 0, 1, 1), glClear(GL_COLOR_BUFFER_BIT)))
glutMouseFunc(say("sub-window"))
glutMainLoop()
"""
    with start(GLUT + source) as program:
        program.expect_pixel(160, 120, BLUE)
        program.point_at(160, 120)
        program.xdotool("click", 1)
        program.expect("sub-window 0 0 10 10")
        program.point_at(10, 10)
        program.xdotool("click", 3)
        program.expect("menu 1")
        program.expect_pixel(14, 14, (220, 220, 220))
        program.point_at(20, 40)
        program.point_at(85, 40)
        program.xdotool("click", 1)
        program.expect("menu 0", "inner 9")
        program.expect_pixel(14, 14, GREEN)
        program.expect_pixel(160, 120, BLUE)


def test_a_single_buffered_window_shows_what_is_flushed(start):
    source = (
        GLUT.replace("GLUT_DOUBLE", "GLUT_SINGLE") + "draw()\nglFlush()\nprint('ready')\nimport time\ntime.sleep(99)"
    )
    with start(source) as program:
        program.expect_pixel(10, 10, GREEN)


def test_frames_ends_a_run_in_a_window(tmp_path, display):
    script = write(tmp_path, COMMON + GLUT + "glutIdleFunc(glutPostRedisplay)\nglutMainLoop()")
    result = call([*RUN, script, "--frames", 4], tmp_path, display)
    assert (result.returncode, result.stdout, result.stderr) == (0, "ready\n" * 3, "")
