"""The same program for each toolkit.

Each opens a 200 x 160 window, and in every round of a timer or loop draws green above red and presents it. It prints
its input in the same words, and Escape ends it with status 3. `on_frame` is called before each frame is presented.
"""

COMMON = """
import sys
frames = 0
def on_frame(number, milliseconds, polled):
    pass
def draw(milliseconds, polled=lambda: None):
    global frames
    frames += 1
    glClearColor(1, 0, 0, 1)
    glClear(GL_COLOR_BUFFER_BIT)
    glMatrixMode(GL_PROJECTION)
    glLoadIdentity()
    glColor3f(0, 1, 0)
    glRectf(-1, 0, 1, 1)
    on_frame(frames, round(milliseconds), polled)
    if frames == 1:
        print("ready")
def resized(width, height):
    glViewport(0, 0, width, height)
    print("size", width, height)
"""

GLUT = """
from OpenGL.GL import *
from OpenGL.GLUT import *
def key(key, x, y):
    sys.exit(3) if key == b"\\x1b" else print("key", key.decode())
def mouse(button, state, x, y):
    if state == GLUT_DOWN:
        print(*(("click", x, y) if button == 0 else ("scroll", 7 - 2 * button)))
def tick(value):
    glutPostRedisplay()
    glutTimerFunc(10, tick, 0)
glutInit()
glutInitDisplayMode(GLUT_DOUBLE)
glutInitWindowSize(200, 160)
glutCreateWindow("under test")
glutDisplayFunc(lambda: (draw(glutGet(GLUT_ELAPSED_TIME)), glutSwapBuffers()))
glutReshapeFunc(resized)
glutKeyboardFunc(key)
glutMouseFunc(mouse)
glutPassiveMotionFunc(lambda x, y: print("move", x, y))
tick(0)
glutMainLoop()
"""

GLFW = """
import glfw
from OpenGL.GL import *
def key(window, key, code, action, modifiers):
    if action == glfw.PRESS:
        glfw.set_window_should_close(window, True) if key == glfw.KEY_ESCAPE else print("key", chr(key).lower())
def place():
    return tuple(map(int, glfw.get_cursor_pos(window)))
def polled():
    return bool(glfw.get_key(window, glfw.KEY_A)), bool(glfw.get_mouse_button(window, 0)), place()
glfw.init()
window = glfw.create_window(200, 160, "under test", None, None)
glfw.make_context_current(window)
glfw.set_framebuffer_size_callback(window, lambda window, *size: resized(*size))
glfw.set_key_callback(window, key)
glfw.set_mouse_button_callback(window, lambda window, button, down, modifiers: down and print("click", *place()))
glfw.set_cursor_pos_callback(window, lambda window, x, y: print("move", int(x), int(y)))
glfw.set_scroll_callback(window, lambda window, x, y: print("scroll", int(y)))
while not glfw.window_should_close(window):
    draw(int(glfw.get_time() * 1000), polled)
    glfw.swap_buffers(window)
    glfw.wait_events_timeout(0.01)
sys.exit(3)
"""

_PYGAME = """
import pygame
from OpenGL.GL import *
def polled():
    return pygame.key.get_pressed()[pygame.K_a], pygame.mouse.get_pressed()[0], pygame.mouse.get_pos()
pygame.display.init()
{opening}
while True:
    draw(pygame.time.get_ticks(), polled)
    window.flip()
    pygame.time.wait(10)
    for event in pygame.event.get():
        if event.type == pygame.KEYDOWN:
            sys.exit(3) if event.key == pygame.K_ESCAPE else print("key", chr(event.key))
        elif event.type == pygame.MOUSEBUTTONDOWN and event.button == 1:
            print("click", *event.pos)
        elif event.type == pygame.MOUSEMOTION:
            print("move", *event.pos)
        elif event.type == pygame.MOUSEWHEEL:
            print("scroll", event.y)
        elif event.type == pygame.WINDOWRESIZED:
            resized(event.x, event.y)
"""
PYGAME = _PYGAME.format(
    opening="window = pygame.display\nwindow.set_mode((200, 160), pygame.OPENGL | pygame.DOUBLEBUF | pygame.RESIZABLE)"
)
PYGAME_WINDOW = _PYGAME.format(opening='window = pygame.Window("under test", (200, 160), opengl=True, resizable=True)')

PYSDL2 = """
import ctypes, warnings
warnings.filterwarnings("ignore", "Using SDL2 binaries")
from OpenGL.GL import *
from sdl2 import *
def polled():
    x, y = ctypes.c_int(), ctypes.c_int()
    buttons = SDL_GetMouseState(ctypes.byref(x), ctypes.byref(y))
    return bool(SDL_GetKeyboardState(None)[SDL_SCANCODE_A]), bool(buttons & SDL_BUTTON_LMASK), (x.value, y.value)
SDL_Init(SDL_INIT_VIDEO)
window = SDL_CreateWindow(b"under test", 0, 0, 200, 160, SDL_WINDOW_OPENGL | SDL_WINDOW_RESIZABLE)
SDL_GL_CreateContext(window)
event = SDL_Event()
while True:
    draw(SDL_GetTicks(), polled)
    SDL_GL_SwapWindow(window)
    SDL_Delay(10)
    while SDL_PollEvent(ctypes.byref(event)):
        if event.type == SDL_KEYDOWN:
            sys.exit(3) if event.key.keysym.sym == SDLK_ESCAPE else print("key", chr(event.key.keysym.sym))
        elif event.type == SDL_MOUSEBUTTONDOWN:
            print("click", event.button.x, event.button.y)
        elif event.type == SDL_MOUSEMOTION:
            print("move", event.motion.x, event.motion.y)
        elif event.type == SDL_MOUSEWHEEL:
            print("scroll", event.wheel.y)
        elif event.type == SDL_WINDOWEVENT and event.window.event == SDL_WINDOWEVENT_RESIZED:
            resized(event.window.data1, event.window.data2)
"""

PYGLET = """
import pyglet
from pyglet.gl import *
window = pyglet.window.Window(200, 160, "under test", resizable=True)
keys, buttons = pyglet.window.key.KeyStateHandler(), pyglet.window.mouse.MouseStateHandler()
def polled():
    return keys[pyglet.window.key.A], buttons[1], (window._mouse_x, 160 - window._mouse_y)
window.set_handlers(
    on_draw=lambda: draw(int(pyglet.clock.get_default().time() * 1000), polled),
    on_resize=lambda *size: resized(*size) or True,
    on_text=lambda text: print("key", text),
    on_mouse_press=lambda x, y, *rest: print("click", x, window.height - y),
    on_mouse_motion=lambda x, y, *rest: print("move", x, window.height - y),
    on_mouse_scroll=lambda x, y, right, up: print("scroll", int(up)),
)
window.push_handlers(keys)
window.push_handlers(buttons)
pyglet.clock.schedule_interval(lambda seconds: None, 0.01)
pyglet.app.run()
sys.exit(3)
"""

_QT = """
from OpenGL.GL import *
from {binding}.QtCore import *
from {binding}.QtGui import *
from {binding}.QtWidgets import *
from {binding}.{module} import {base}
def place(event):
    point = event.position().toPoint() if hasattr(event, "position") else event.pos()
    return point.x(), point.y()
def polled():
    point = view.mapFromGlobal(QCursor.pos())
    return view.holds_a, QApplication.mouseButtons() == Qt.MouseButton.LeftButton, (point.x(), point.y())
class View({base}):
    holds_a = False
    def paintGL(self):
        draw(watch.elapsed(), polled)
    def resizeGL(self, width, height):
        resized(width, height)
    def keyPressEvent(self, event):
        self.holds_a = event.key() == Qt.Key.Key_A
        application.exit(3) if event.key() == Qt.Key.Key_Escape else print("key", event.text())
    def keyReleaseEvent(self, event):
        self.holds_a = False
    def mousePressEvent(self, event):
        print("click", *place(event))
    def mouseMoveEvent(self, event):
        print("move", *place(event))
    def wheelEvent(self, event):
        print("scroll", event.angleDelta().y() // 120)
application, watch = QApplication([]), QElapsedTimer()
watch.start()
view = View()
view.resize(200, 160)
if view.isWidgetType():
    view.setMouseTracking(True)
view.show()
timer = QTimer()
timer.timeout.connect(view.update)
timer.start(10)
sys.exit(application.exec())
"""

TK = """
import time, tkinter
from OpenGL.GL import *
from pyopengltk import OpenGLFrame
class View(OpenGLFrame):
    def initgl(self):
        resized(self.width, self.height)
    def redraw(self):
        draw(int(time.perf_counter() * 1000))
root = tkinter.Tk()
root.title("under test")
view = View(root, width=200, height=160)
view.pack(fill="both", expand=True)
view.animate = 10
root.bind("<Key>", lambda event: root.quit() if event.keysym == "Escape" else print("key", event.char))
view.bind("<Button-1>", lambda event: print("click", event.x, event.y))
view.bind("<Button-4>", lambda event: print("scroll", 1))
view.bind("<Motion>", lambda event: print("move", event.x, event.y))
root.mainloop()
sys.exit(3)
"""

PROGRAMS = {
    **{"GLUT": GLUT, "glfw": GLFW, "pygame": PYGAME, "pygame.Window": PYGAME_WINDOW, "PySDL2": PYSDL2},
    **{"pyglet": PYGLET, "Tk": TK},
    "PyQt5.QGLWidget": _QT.format(binding="PyQt5", module="QtOpenGL", base="QGLWidget"),
    "PyQt5.QOpenGLWidget": _QT.format(binding="PyQt5", module="QtWidgets", base="QOpenGLWidget"),
    "PyQt6.QOpenGLWidget": _QT.format(binding="PyQt6", module="QtOpenGLWidgets", base="QOpenGLWidget"),
    "PySide6.QOpenGLWidget": _QT.format(binding="PySide6", module="QtOpenGLWidgets", base="QOpenGLWidget"),
    "PySide6.QOpenGLWindow": _QT.format(binding="PySide6", module="QtOpenGL", base="QOpenGLWindow"),
}


def program(toolkit, on_frame=""):
    return COMMON + on_frame + PROGRAMS[toolkit]
