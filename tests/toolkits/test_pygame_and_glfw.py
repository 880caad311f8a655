"""pygame and glfw programs without a display."""

import pytest
from support.programs import picture, python, run, stopped_after

PYGAME = """
import pygame
from pygame.locals import *
from OpenGL.GL import *
pygame.init()
def buffers():
    return [int(glGetIntegerv(name)) for name in (GL_DEPTH_BITS, GL_STENCIL_BITS, GL_ALPHA_BITS, GL_SAMPLES)]
"""
GLFW = """
import glfw
from OpenGL.GL import *
assert glfw.init()
"""
WHITE = "glRectf(-1, -1, 1, 1)"


def test_pygame_gets_its_buffers_clock_and_screen(tmp_path):
    source = f"""
print(pygame.display.Info().current_w)
screen = pygame.display.set_mode((20, 10), OPENGL | DOUBLEBUF)
print(buffers())
pygame.display.quit()
pygame.display.init()
for attribute in (pygame.GL_STENCIL_SIZE, pygame.GL_ALPHA_SIZE, pygame.GL_MULTISAMPLESAMPLES):
    pygame.display.gl_set_attribute(attribute, 2)
screen = pygame.display.set_mode((30, 10), OPENGL | DOUBLEBUF | FULLSCREEN)
print(buffers(), pygame.display.gl_get_attribute(pygame.GL_STENCIL_SIZE), screen.get_flags() == OPENGL)
print(pygame.display.get_surface() is screen, pygame.Surface((2, 2)).convert_alpha().get_size())
pygame.mouse.set_cursor(pygame.SYSTEM_CURSOR_HAND)
pygame.time.set_timer(USEREVENT, 30)
clock = pygame.time.Clock()
while True:
    timers = [event for event in pygame.event.get() if event.type == USEREVENT]
    pygame.time.wait(100000)
    print(clock.tick(1), pygame.time.get_ticks(), len(timers), pygame.mouse.get_pos())
    {WHITE}
    pygame.display.flip()
"""
    result = run(tmp_path, PYGAME + source, "--out", "a.png")
    assert result.stdout.splitlines() == [
        *("1280", "[32, 0, 0, 0]", "[24, 8, 8, 4] 8 True", "True (2, 2)"),
        *("0 0 0 (0, 0)", "16 16 0 (0, 0)", "17 33 1 (0, 0)"),
    ], result.stderr
    assert picture(tmp_path / "a.png").shape == (10, 30, 3) and picture(tmp_path / "a.png").min() == 255


def test_pygame_keeps_its_context_through_set_mode_and_ends_when_it_waits_for_input(tmp_path):
    source = f"""
pygame.display.set_mode((10, 10), OPENGL | RESIZABLE)
glColor3f(0, 1, 0)
pygame.display.set_mode((24, 12), OPENGL | RESIZABLE)
while True:
    if pygame.event.wait().type == VIDEOEXPOSE:
        {WHITE}
        pygame.display.flip()
"""
    assert run(tmp_path, PYGAME + source, "--out", "a.png").returncode == 0
    assert picture(tmp_path / "a.png")[0, 23].tolist() == [0, 255, 0]


def test_glfw_gets_its_buffers_clock_and_screen(tmp_path):
    source = f"""
from glfw.GLFW import *
print(tuple(glfw.get_video_mode(glfw.get_primary_monitor()).size))
window = glfwCreateWindow(20, 10, "first", None, None)
glfwMakeContextCurrent(window)
print([int(glGetIntegerv(name)) for name in (GL_DEPTH_BITS, GL_STENCIL_BITS, GL_ALPHA_BITS, GL_SAMPLES)])
glfw.swap_interval(1)
glfw.set_framebuffer_size_callback(window, lambda window, width, height: glViewport(0, 0, width, height))
glfw.set_window_size(window, 30, 10)
glfw.set_time(5)
while not glfw.window_should_close(window):
    print(round(glfwGetTime(), 3), glfw.get_cursor_pos(window), glfw.get_key(window, glfw.KEY_A))
    {WHITE}
    glfwSwapBuffers(window)
    glfw.wait_events()
"""
    result = run(tmp_path, GLFW + source, "--out", "a.png", "--frames", 2)
    assert result.stdout.splitlines() == ["(1280, 1024)", "[24, 8, 8, 0]", "5.0 (0.0, 0.0) 0", "5.017 (0.0, 0.0) 0"]
    assert result.stderr == stopped_after(2)
    assert picture(tmp_path / "a.png").shape == (10, 30, 3) and picture(tmp_path / "a.png").min() == 255


def test_glfw_asks_a_new_window_to_draw_itself_and_keeps_its_size(tmp_path):
    source = f"""
window = glfw.create_window(20, 30, "on demand", None, None)
glfw.make_context_current(window)
glfw.set_window_size_limits(window, 10, 10, glfw.DONT_CARE, glfw.DONT_CARE)
glfw.set_window_refresh_callback(window, lambda window: ({WHITE}, glfw.swap_buffers(window)))
glfw.wait_events()
"""
    assert run(tmp_path, GLFW + source, "--out", "a.png").returncode == 0
    assert picture(tmp_path / "a.png").shape == (30, 20, 3) and picture(tmp_path / "a.png").min() == 255


def test_glfw_may_draw_from_a_second_thread(tmp_path):
    source = """
import threading
window = glfw.create_window(8, 8, "threads", None, None)
def draw():
    glfw.make_context_current(window)
    while True:
        glClearColor(glfw.get_time() * 6, 0, 0, 1)
        glClear(GL_COLOR_BUFFER_BIT)
        glfw.swap_buffers(window)
threading.Thread(target=draw).start()
while True:
    glfw.wait_events()
"""
    assert run(tmp_path, GLFW + source, "--out", "a.png").returncode == 0
    assert picture(tmp_path / "a.png")[0, 0, 0] == 51


def test_a_single_buffered_loop_that_only_flushes_has_frames(tmp_path):
    source = f"""
glfw.window_hint(glfw.DOUBLEBUFFER, False)
glfw.make_context_current(glfw.create_window(8, 8, "single", None, None))
while True:
    {WHITE}
    glFlush()
    glfw.poll_events()
"""
    assert run(tmp_path, GLFW + source, "--out", "a.png").returncode == 0
    assert picture(tmp_path / "a.png").min() == 255


def test_a_loop_that_has_stopped_drawing_is_ended(tmp_path):
    source = f"""
import legacygl._cli._running.clock
legacygl._cli._running.clock._PATIENCE = [(50, 0)]
window = glfw.create_window(8, 8, "stalls", None, None)
glfw.make_context_current(window)
{WHITE}
glfw.swap_buffers(window)
while True:
    glfw.poll_events()
"""
    assert run(tmp_path, GLFW + source, "--out", "a.png").returncode == 0
    assert picture(tmp_path / "a.png").min() == 255


@pytest.mark.parametrize(
    "opening",
    [
        PYGAME + "pygame.display.set_mode((8, 8), OPENGL | DOUBLEBUF)",
        GLFW + "glfw.make_context_current(glfw.create_window(8, 8, 'plain', None, None))",
        "from OpenGL.GL import *\nfrom OpenGL.GLUT import *\nglutInit()\nglutCreateWindow('plain')",
    ],
    ids=["pygame", "glfw", "GLUT"],
)
def test_install_under_plain_python_draws_offscreen(opening, tmp_path):
    reading = "print(list(glReadPixels(0, 0, 1, 1, GL_RGB, GL_UNSIGNED_BYTE)))"
    result = python(tmp_path, f"import legacygl\nlegacygl.install()\n{opening}\n{WHITE}\n{reading}")
    assert (result.returncode, result.stdout, result.stderr) == (0, "[255, 255, 255]\n", "")
