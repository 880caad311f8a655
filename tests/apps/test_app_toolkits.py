"""Each toolkit takes an App's input, is found idle, and has its real input recorded."""

import pytest
from support.programs import RUN, OnScreen, write
from support.toolkits import PROGRAMS, program

import legacygl

pytestmark = pytest.mark.usefixtures("qt6")
TELLING = """
import builtins
def print(*words):
    assert words != ("key", "x"), "a fault in a handler"
    builtins.print(*words)
def on_frame(number, milliseconds, polled):
    print("frame", number, milliseconds, polled())
"""


@pytest.fixture
def start(run_app, request):
    def start(toolkit, source):
        return run_app("-c", source, env={"DISPLAY": request.getfixturevalue("display")} if toolkit == "Tk" else None)

    return start


def said_in_step(app, frames=1):
    before = len(app.output)
    app.step(frames)
    return app.output[before:].splitlines()


@pytest.mark.parametrize("toolkit", PROGRAMS)
def test_input_is_in_the_next_frame_and_polls_agree(toolkit, start):
    def frame(number, *state):
        return f"frame {number} {(number - 1) * 1000 // 60} {None if toolkit in ('GLUT', 'Tk') else state}"

    app = start(toolkit, program(toolkit, TELLING))
    assert app.step(2) == 2
    app.mouse_down(30, 40)
    app.key_down("A")
    assert said_in_step(app) == ["move 30 40", "click 30 40", "key a", frame(3, True, True, (30, 40))]
    assert said_in_step(app) == [frame(4, True, True, (30, 40))]
    app.key_up("a")
    app.mouse_up()
    app.type("b1,")
    app.scroll(1)
    app.click(5, 150)
    expected = ["key b", "key 1", "key ,", "scroll 1", "move 5 150", "click 5 150", frame(5, False, False, (5, 150))]
    assert said_in_step(app) == expected
    app.resize(120, 90)
    assert "size 120 90" in said_in_step(app)
    shot = app.screenshot()[..., :3]
    assert shot.shape == (90, 120, 3) and (shot[:45] == (0, 255, 0)).all() and (shot[45:] == (255, 0, 0)).all()
    app.press("x")
    with pytest.raises(legacygl.AppError, match="a fault in a handler"):
        app.step()


# Each draws only when a key is pressed, and prints the characters that it is told of.
_PYGAME = """
import pygame
pygame.display.set_mode((8, 8), pygame.OPENGL | pygame.DOUBLEBUF)
pygame.display.flip()
while True:
    events = {}
    text = [event.unicode for event in events if event.type == pygame.KEYDOWN]
    if any(text):
        print(*text, sep="", end="")
        pygame.display.flip()
"""
WAITING = {
    "GLUT": """
from OpenGL.GLUT import *
def tick(value):
    glutTimerFunc(20, tick, 0)
glutInit()
glutInitDisplayMode(GLUT_DOUBLE)
glutCreateWindow("")
glutDisplayFunc(glutSwapBuffers)
glutKeyboardFunc(lambda key, x, y: (print(key.decode(), end=""), glutSwapBuffers()))
tick(0)
glutMainLoop()
""",
    "pygame.event.wait": _PYGAME.format("[pygame.event.wait()]"),
    "pygame.event.get": _PYGAME.format("pygame.event.get()"),
    "glfw": """
import glfw
glfw.init()
window = glfw.create_window(8, 8, "", None, None)
glfw.make_context_current(window)
glfw.set_char_callback(window, lambda window, code: (print(chr(code), end=""), glfw.swap_buffers(window)))
glfw.set_key_callback(window, lambda window, key, code, down, mods: key == glfw.KEY_TAB and down and print(end="\\t"))
glfw.swap_buffers(window)
while not glfw.window_should_close(window):
    glfw.wait_events()
""",
    "PySDL2": """
from sdl2 import *
SDL_Init(SDL_INIT_VIDEO)
window, event = SDL_CreateWindow(b"", 0, 0, 8, 8, SDL_WINDOW_OPENGL), SDL_Event()
SDL_GL_CreateContext(window)
SDL_GL_SwapWindow(window)
while SDL_WaitEvent(event) and event.type != SDL_QUIT:
    if event.type == SDL_TEXTINPUT:
        print(event.text.text.decode(), end="")
    if event.type == SDL_KEYDOWN and event.key.keysym.sym == SDLK_TAB:
        print(end="\\t")
    if event.type == SDL_KEYUP:
        SDL_GL_SwapWindow(window)
""",
    "pyglet": """
import pyglet
window = pyglet.window.Window(8, 8)
window.on_text = lambda text: print(text, end="")
window.on_key_press = lambda key, modifiers: key == pyglet.window.key.TAB and print(end="\\t")
pyglet.app.run()
""",
    "Qt": """
from PySide6.QtWidgets import *
from PySide6.QtOpenGLWidgets import *
class View(QOpenGLWidget):
    def keyPressEvent(self, event):
        print(event.text(), end="")
        self.update()
application, view = QApplication([]), View()
view.show()
application.exec()
""",
    "Tk": """
import tkinter, pyopengltk
class View(pyopengltk.OpenGLFrame):
    initgl = redraw = lambda self: None
root = tkinter.Tk()
view = View(root, width=8, height=8)
view.pack()
root.bind("<Key>", lambda event: (print(event.char, end=""), view.tkExpose(None)))
root.mainloop()
""",
}


@pytest.mark.parametrize("toolkit", WAITING)
def test_a_step_returns_early_from_an_idle_program(toolkit, start):
    app = start(toolkit, WAITING[toolkit])
    assert 1 <= app.step(100) <= 3
    app.type("Hi, you!\t")
    assert 1 <= app.step(100) <= 20
    assert app.output.endswith("Hi, you!\t")
    assert app.step() == 0
    if not toolkit.startswith("pygame"):
        app.close_window()
        app.step(5)
        assert app.returncode == 0


def test_a_program_that_draws_in_its_handlers_gets_all_input_in_one_step(run_app):
    app = run_app("-c", WAITING["GLUT"])
    app.type("abc")
    app.step()
    assert app.output == "abc"


def test_a_program_that_waits_for_the_clock_is_not_idle(run_app):
    source = _PYGAME.format("pygame.event.get()").replace("any(text)", "pygame.time.get_ticks() >= due")
    app = run_app("-c", f"due = 2000\n{source}        due += 2000")
    assert app.step(3) == 3


def test_input_is_in_the_next_frame_when_another_thread_draws_it(run_app):
    source = """
import glfw, threading
glfw.init()
window, has_polled = glfw.create_window(8, 8, "", None, None), threading.Event()
def draw():
    has_polled.wait()
    glfw.make_context_current(window)
    while True:
        print(glfw.get_key(window, glfw.KEY_A))
        glfw.swap_buffers(window)
threading.Thread(target=draw).start()
while True:
    glfw.wait_events()
    has_polled.set()
"""
    app = run_app("-c", source)
    app.step(2)
    app.key_down("a")
    assert said_in_step(app) == ["1"]


def test_a_program_with_no_window_system_has_frames_too(run_app):
    source = """
from OpenGL import arrays, osmesa
from OpenGL.GL import *
context, pixels = osmesa.OSMesaCreateContext(osmesa.OSMESA_RGBA, None), arrays.GLubyteArray.zeros((8, 8, 4))
osmesa.OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, 8, 8)
for level in range(5):
    glClearColor(level / 255, 0, 0, 1), glClear(GL_COLOR_BUFFER_BIT), glFinish()
"""
    app = run_app("-c", source)
    assert [(app.step(3), app.screenshot()[0, 0, 0]) for _ in range(2)] == [(3, 2), (2, 4)]


@pytest.mark.parametrize("toolkit", ["glfw", "pygame"])
def test_a_program_that_recentres_the_pointer_sees_each_move_once(toolkit, start):
    warp = "glfw.set_cursor_pos(window, 100, 80)" if toolkit == "glfw" else "pygame.mouse.set_pos((100, 80))"
    app = start(toolkit, program(toolkit, f"def on_frame(n, ms, polled):\n    print(*polled()[2]), {warp}\n"))
    assert said_in_step(app, 2)[-1] == "0 0"
    app.move(110, 80)
    assert said_in_step(app, 2) == ["move 110 80", "110 80", "100 80"]


def test_pygame_ce_tells_which_keys_were_just_pressed(run_app):
    source = _PYGAME.format("pygame.event.get()").replace("any(text)", "True")
    app = run_app("-c", source + "        print(pygame.key.get_just_pressed()[pygame.K_LEFT])")
    app.step()
    app.press("left")
    assert said_in_step(app, 3) == ["True", "False"]


@pytest.mark.parametrize("binding", ["PyQt5", "PySide6"])
def test_qt_routes_input_to_shortcuts_and_other_widgets_while_it_repaints_without_a_pause(run_app, binding):
    source = f"""
from {binding}.QtGui import *
from {binding}.QtWidgets import *
{"from PySide6.QtOpenGLWidgets import *" * (binding == "PySide6")}
class View(QOpenGLWidget):
    def paintGL(self):
        self.update()
application, window = QApplication([]), QWidget()
view, button, field = View(window), QPushButton(window), QLineEdit(window)
for row, widget in enumerate((view, button, field)):
    widget.setGeometry(0, 50 * row, 50, 50)
button.clicked.connect(lambda: print("clicked"))
field.returnPressed.connect(lambda: print(field.text()))
QShortcut(QKeySequence("Ctrl+S"), window, lambda: print("saved"))
window.show()
application.exec()
"""
    app = run_app("-c", source)
    app.step(2)
    app.click(25, 75)
    app.click(25, 125)
    app.type("Né!\n")
    app.press("Ctrl+S")
    assert said_in_step(app) == ["clicked", "Né!", "saved"]


@pytest.mark.parametrize("toolkit", ["GLUT", "glfw", "pygame", "PySDL2", "pyglet", "Tk", "PySide6.QOpenGLWidget"])
def test_what_is_recorded_in_a_window_plays_again_frame_for_frame(toolkit, tmp_path, display, start):
    log = "import builtins\ndef print(*words):\n    builtins.print(*words)\n"
    log += "    words[0] in ('key', 'click', 'scroll') and builtins.print(frames, *words, file=told, flush=True)\n"
    source = program(toolkit, f"{log}told = open({str(tmp_path / 'log')!r}, 'w')\n")
    command = [*RUN, write(tmp_path, source), "--record-input", "played.txt"]
    title = "under test" if toolkit in ("Tk", "pyglet") else None
    with OnScreen(command, tmp_path, display, title, PYTHONHASHSEED="0") as running:
        running.xdotool("windowsize", running.window, 220, 180)
        running.expect("size 220 180")
        running.point_at(50, 30)
        running.xdotool("click", 1, "sleep", 0.05, "click", 4, "key", "a", "comma")
        running.expect("click 50 30", "scroll 1", "key a", "key ,")
        running.xdotool("sleep", 0.05, "key", "Escape")
        assert running.status() == 3
    in_window = (tmp_path / "log").read_text()
    app = start(toolkit, source)
    with pytest.raises(legacygl.AppError, match="status 3"):
        app.play(tmp_path / "played.txt")
        app.step(3)
    assert (tmp_path / "log").read_text() == in_window, (tmp_path / "played.txt").read_text()
    assert app.screenshot().shape == (180, 220, 4)
