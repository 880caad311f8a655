"""pyglet 1.5 with no X server, against the same on Mesa."""

from support.programs import picture, python, run

OPENING = """
import ctypes, sys, pyglet
from pyglet.gl import *
def save():
    pyglet.image.get_buffer_manager().get_color_buffer().save(sys.argv[1])
def pixel(x=1, y=1):
    glReadPixels(x, y, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, found := (GLubyte * 4)())
    return found[:3]
"""


def test_hidden_windows_share_with_the_shadow_window_and_draw_sprites_and_batches(like_driver):
    source = """
board = pyglet.image.create(32, 32, pyglet.image.CheckerImagePattern()).get_texture()  # with no window of our own
first, second = (pyglet.window.Window(96, 64, visible=False) for _ in "12")
first.close()
second.switch_to(), second.on_resize(96, 64), second.clear()
batch = pyglet.graphics.Batch()
sprite = pyglet.sprite.Sprite(board, 8, 20, batch=batch)
batch.add_indexed(3, GL_TRIANGLES, None, [0, 1, 2], ("v2f/static", (50, 4, 90, 8, 70, 60)), ("c3B", (255, 99, 0) * 3))
batch.draw()
print(gl_info.have_version(2, 1), gl_info.have_extension("GL_EXT_framebuffer_object"), second.config.double_buffer)
save()
"""
    assert like_driver(OPENING + source) == ["True True 1"]


def test_its_functions_take_the_arguments_of_c(like_driver):
    source = """
window = pyglet.window.Window(64, 64, visible=False)
window.clear()
name, longer = GLuint(), (GLfloat * 9)(1, 1, 0, 1)
glGenBuffers(1, name), glBindBuffer(GL_ARRAY_BUFFER, name)
glBufferData(GL_ARRAY_BUFFER, 32, (GLfloat * 8)(9, 9, -1, -1, 0, -1, -1, 0), GL_STATIC_DRAW)
glEnableClientState(GL_VERTEX_ARRAY), glVertexPointer(2, GL_FLOAT, 0, 8)
glColor3fv(longer), glDrawArrays(GL_TRIANGLES, 0, 3)
glBindBuffer(GL_ARRAY_BUFFER, 0)
corners = (GLshort * 6)(1, 1, 0, 1, 1, 0)
glVertexPointer(2, GL_SHORT, 0, ctypes.addressof(corners)), glDrawArrays(GL_TRIANGLES, 0, 3)
gluDisk(gluNewQuadric(), 0.1, 0.4, 12, 1)

model, view, place = (GLdouble * 16)(), (GLint * 4)(), [GLdouble() for _ in "xyz"]
glGetDoublev(GL_MODELVIEW_MATRIX, model), glGetIntegerv(GL_VIEWPORT, view)
print(gluProject(0.5, 0, 0, model, model, view, *map(ctypes.byref, place)), [each.value for each in place])

shader, text, status = glCreateShader(GL_VERTEX_SHADER), ctypes.c_char_p(b"void main() {}"), GLint()
glShaderSource(shader, 1, ctypes.cast(ctypes.pointer(text), ctypes.POINTER(ctypes.POINTER(GLchar))), None)
glCompileShader(shader), glGetShaderiv(shader, GL_COMPILE_STATUS, ctypes.byref(status))
print(status.value, ctypes.cast(glGetString(GL_VERSION), ctypes.c_char_p).value[1:2])
try:
    glEnable(0)
except GLException:
    print("refused")
save()
"""
    assert like_driver(OPENING + source) == ["1 [48.0, 32.0, 0.5]", "1 b'.'", "refused"]


def test_selection_evaluators_and_the_tessellator_take_the_arguments_of_c(like_driver):
    source = """
window, hits = pyglet.window.Window(64, 64, visible=False), (GLuint * 16)()
window.clear()
glSelectBuffer(16, hits), glRenderMode(GL_SELECT), glPushName(GLuint(7)), glRectf(GLfloat(0), 0, 1, 1)
print(glRenderMode(GL_RENDER), hits[3])
glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, 3, (GLfloat * 9)(-1, 0.2, 0, 0, 1.5, 0, 1, 0.2, 0)), glEnable(GL_MAP1_VERTEX_3)
glMapGrid1f(8, 0, 1), glEvalMesh1(GL_LINE, 0, 8)
matrix, width = (GLfloat * 16)(), GLfloat()
glTranslatef(0, -0.3, 0), glGetFloatv(GL_MODELVIEW_MATRIX, matrix), glMultMatrixf(matrix)
glGetFloatv(GL_LINE_WIDTH, width)
print(width.value, glGetError())

tess, corners = gluNewTess(), [(GLdouble * 3)(*each) for each in ((-1, 0), (0, 0.2), (1, 0), (0, 0.8))]
callbacks = {
    GLU_TESS_BEGIN: ctypes.CFUNCTYPE(None, GLenum)(lambda mode: glBegin(mode)),
    GLU_TESS_VERTEX: ctypes.CFUNCTYPE(None, ctypes.POINTER(GLdouble))(lambda place: glVertex3dv(place)),
    GLU_TESS_END: ctypes.CFUNCTYPE(None)(lambda: glEnd()),
}
for which, callback in callbacks.items():
    gluTessCallback(tess, which, ctypes.cast(callback, ctypes.CFUNCTYPE(None)))
gluTessBeginPolygon(tess, None), gluTessBeginContour(tess)
for corner in corners:
    gluTessVertex(tess, corner, corner)
gluTessEndContour(tess), gluTessEndPolygon(tess), gluDeleteTess(tess)
print(gluBuild2DMipmaps(GL_TEXTURE_2D, GL_RGBA, 2, 2, GL_RGBA, GL_UNSIGNED_BYTE, bytes(16)))
save()
"""
    assert like_driver(OPENING + source) == ["1 7", "1.0 0", "0"]


def test_a_window_may_open_and_draw_on_another_thread(like_driver):
    source = """
import threading
def draw():
    window = pyglet.window.Window(8, 8, visible=False)
    glClearColor(0, 1, 0, 1), window.clear()
    print(pixel())
    window.close()
threading.Thread(target=draw).start()
"""
    assert like_driver(OPENING + source) == ["[0, 255, 0]"]


def test_under_install_its_names_are_legacygls_compiled_functions_and_the_front_can_be_read(tmp_path):
    source = """
window = pyglet.window.Window(8, 8)
glClearColor(0, 0, 1, 1), window.clear(), window.flip(), glClearColor(1, 0, 0, 1), window.clear()
glReadBuffer(GL_FRONT)
print(pixel(), type(glVertex3f) is type(legacygl.GL.glVertex3f), "libGLU" in open("/proc/self/maps").read())
"""
    result = python(tmp_path, "import legacygl\nlegacygl.install()\n" + OPENING + source)
    assert (result.stdout, result.stderr) == ("[0, 0, 255] True False\n", "")


def test_with_out_a_slow_schedule_runs_at_once_and_an_idle_loop_is_ended(tmp_path):
    source = """
window = pyglet.window.Window(8, 8)
window.on_draw = window.clear
pyglet.clock.schedule_once(lambda seconds: (print(round(seconds)), glClearColor(1, 1, 0, 1)), 3600)
pyglet.app.run()
"""
    result = run(tmp_path, OPENING + source, "--out", "a.png", "--frames", 50)
    assert (result.returncode, result.stdout) == (0, "3600\n") and "no more frames" in result.stderr, result.stderr
    assert (picture(tmp_path / "a.png") == (255, 255, 0)).all()
