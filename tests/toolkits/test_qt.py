"""Qt's OpenGL classes with no X server, against Qt's own on Mesa."""

import pytest
from support.programs import picture, python, run

pytestmark = pytest.mark.usefixtures("qt6")
BINDINGS = ["PyQt5", "PyQt6", "PySide6"]


def opening(binding):
    modules = ["QtCore", "QtGui", "QtWidgets", "QtOpenGL", "QtTest"] + ["QtOpenGLWidgets"] * (binding != "PyQt5")
    imports = "".join(f"from {binding}.{module} import *\n" for module in modules)
    return f"""import sys, ctypes, numpy as np
from OpenGL.GL import *
{imports}
application = QApplication([])
def show(widget):
    widget.resize(96, 64)
    widget.show()
    assert QTest.qWaitForWindowExposed(widget)
    QTest.qWait(50)
    return widget
"""


@pytest.mark.parametrize("binding", BINDINGS)
def test_widgets_of_one_window_share_and_are_painted_over_and_grabbed(binding, like_driver):
    source = """
calls, shapes = [], []
class View(QOpenGLWidget):
    def initializeGL(self):
        calls.append("initialize")
        if not shapes:
            shapes.append(glGenLists(1))
            glNewList(shapes[0], GL_COMPILE), glColor3f(1, 0.5, 0), glRectf(-1, -1, 0, 0), glEndList()
    def resizeGL(self, width, height):
        calls.append("resize")
    def paintGL(self):
        calls.append("paint")
        glClearColor(0, 0, 0.4, 1), glClear(GL_COLOR_BUFFER_BIT)
        glMatrixMode(GL_PROJECTION), glLoadIdentity(), glMatrixMode(GL_MODELVIEW), glLoadIdentity()
        glCallList(shapes[0])
        painter = QPainter(self)
        painter.fillRect(10, 10, 20, 40, QColor(0, 255, 0, 128))
        painter.end()
window = QWidget()
layout, views = QHBoxLayout(window), [View(), View()]
layout.setContentsMargins(0, 0, 0, 0), layout.setSpacing(0)
for view in views:
    layout.addWidget(view)
show(window)
print(list(dict.fromkeys(calls)), QOpenGLContext.areSharing(*(view.context() for view in views)))
views[1].makeCurrent()
print(QOpenGLContext.currentContext() is views[1].context(), views[1].isValid(), views[1].grabFramebuffer().width())
print(hex(window.grab().toImage().pixel(50, 60)))
views[1].grabFramebuffer().save(sys.argv[1])
"""
    lines = like_driver(opening(binding) + source)
    assert lines == ["['initialize', 'resize', 'paint'] True", "True True 48", "0xffff8000"]


@pytest.mark.parametrize("kind", ["QOpenGLWidget", "QGLWidget"])
def test_smooth_lines_lean_as_in_qts_framebuffer_object_or_window(kind, like_driver):
    source = f"""
class View({kind}):
    def paintGL(self):
        glViewport(0, 0, 96, 64), glClearColor(0, 0, 0, 1), glClear(GL_COLOR_BUFFER_BIT)
        glMatrixMode(GL_PROJECTION), glLoadIdentity(), glFrustum(-0.5, 0.5, -0.5, 0.5, 1, 9)
        glTranslatef(0, 0, -2.2), glRotatef(-65, 1, 0.2, 0.5)
        glEnable(GL_LINE_SMOOTH), glEnable(GL_BLEND), glBlendFunc(GL_SRC_ALPHA, GL_ONE)
        glBegin(GL_LINES)
        for k in np.linspace(-0.8, 0.8, 7):
            glVertex2f(k, -0.8), glVertex2f(k, 0.8)
        glEnd()
view = show(View())
view.makeCurrent(), view.paintGL()
view.{"grabFramebuffer" if kind == "QOpenGLWidget" else "grabFrameBuffer"}().save(sys.argv[1])
"""
    like_driver(opening("PyQt5") + source)


@pytest.mark.parametrize("binding", BINDINGS)
def test_qts_classes_for_shaders_buffers_textures_and_framebuffers(binding, like_driver):
    source = '''
VERTEX = """attribute highp vec2 corner; attribute vec3 tint; uniform mat4 turn; uniform vec2 shifts[2];
varying mediump vec2 place; varying vec3 shade;
void main() { place = corner; shade = tint; gl_Position = turn * vec4(corner + shifts[1], 0, 1); }"""
FRAGMENT = """#version 120
uniform sampler2D image; uniform lowp vec4 colour; uniform float gain; varying vec2 place; varying vec3 shade;
void main() { gl_FragColor = texture2D(image, place * 2.0) * colour * gain + vec4(shade, 0); }"""
corners = QOpenGLBuffer()  # before there is a context
surface, context = QOffscreenSurface(), QOpenGLContext()
surface.create()
assert context.create() and context.makeCurrent(surface)

format = QOpenGLFramebufferObjectFormat()
format.setAttachment(QOpenGLFramebufferObject.Attachment.CombinedDepthStencil)
target, copy = QOpenGLFramebufferObject(QSize(96, 64), format), QOpenGLFramebufferObject(96, 64)
print(target.bind(), target.isBound(), target.size().width(), glGetIntegerv(GL_STENCIL_BITS), copy.texture() > 0)
glViewport(0, 0, 96, 64), glClearColor(0, 0, 0.3, 1), glClear(GL_COLOR_BUFFER_BIT)

program, stages = QOpenGLShaderProgram(), QOpenGLShader.ShaderTypeBit
print(program.addShaderFromSourceCode(stages.Vertex, "nonsense"), bool(program.log()))
shader = QOpenGLShader(stages.Fragment)
assert program.addShaderFromSourceCode(stages.Vertex, VERTEX) and shader.compileSourceCode(FRAGMENT)
program.addShader(shader), program.bindAttributeLocation("corner", 0)
print(program.link(), program.bind(), program.attributeLocation("corner"), program.uniformLocation("absent"))

image = QImage(4, 4, QImage.Format.Format_RGB32)
image.fill(QColor("white")), image.setPixel(1, 0, 0xFFFF0000), image.setPixel(2, 3, 0xFF00FF00)
texture = QOpenGLTexture(image)
texture.setMinMagFilters(QOpenGLTexture.Filter.Nearest, QOpenGLTexture.Filter.Nearest)
texture.setWrapMode(QOpenGLTexture.WrapMode.MirroredRepeat)
texture.bind(1)
turn = QMatrix4x4()
turn.translate(0.1, -0.2), turn.rotate(20, 0, 0, 1)
for name, value in {"turn": turn, "image": 1, "colour": QColor(255, 200, 100)}.items():
    program.setUniformValue(program.uniformLocation(name), value)
getattr(program, "setUniformValue1f", program.setUniformValue)(program.uniformLocation("gain"), 0.75)
program.setUniformValue(program.uniformLocation("shifts[1]"), QVector2D(-0.1, 0.1))
program.setAttributeValue(program.attributeLocation("tint"), QVector3D(0, 0, 0.25))

array, data = QOpenGLVertexArrayObject(), np.float32([9, 9, -0.7, -0.6, 0.8, -0.5, 0, 0.8]).tobytes()
array.create(), array.bind(), corners.create(), corners.bind()
corners.allocate(len(data)), corners.write(0, data, len(data))
program.enableAttributeArray(0), program.setAttributeBuffer(0, GL_FLOAT, 8, 2)
print(corners.size(), texture.width(), texture.mipLevels())
corners.release()
glDrawArrays(GL_TRIANGLES, 0, 3)
QOpenGLFramebufferObject.blitFramebuffer(copy, target)
copy.toImage().save(sys.argv[1])
texture.destroy()
'''
    assert like_driver(opening(binding) + source)[-1] == "32 4 3"


def test_a_painter_resets_the_state_as_qts_does_and_the_blitter_draws_a_texture(like_driver):
    source = """
class View(QOpenGLWidget):
    def paintGL(self):
        glEnable(GL_DEPTH_TEST), glEnable(GL_SCISSOR_TEST), glScissor(0, 0, 1, 1)
        QPainter(self).end()
        self.enabled = glIsEnabled(GL_DEPTH_TEST), glIsEnabled(GL_SCISSOR_TEST)
        glClearColor(0, 0, 0.3, 1), glClear(GL_COLOR_BUFFER_BIT)
        image = QImage(2, 2, QImage.Format.Format_RGB32)
        image.fill(QColor("orange")), image.setPixel(0, 0, 0xFF00FF00)
        texture, blitter = QOpenGLTexture(image), QOpenGLTextureBlitter()
        texture.setMinMagFilters(QOpenGLTexture.Filter.Nearest, QOpenGLTexture.Filter.Nearest)
        blitter.create(), blitter.bind()
        for left, origin in (4, blitter.Origin.OriginTopLeft), (50, blitter.Origin.OriginBottomLeft):
            blitter.blit(texture.textureId(), blitter.targetTransform(QRectF(left, 8, 40, 30), self.rect()), origin)
            blitter.setRedBlueSwizzle(True)
        blitter.release(), blitter.destroy(), texture.destroy()
view = show(View())
view.grabFramebuffer().save(sys.argv[1])
print(*view.enabled)
"""
    assert like_driver(opening("PyQt6") + source) == ["0 0"]


def test_qglwidget_has_its_helpers_and_version_functions(like_driver):
    source = """
class View(QGLWidget):
    def initializeGL(self):
        self.qglClearColor(QColor("navy"))
        image = QImage(2, 2, QImage.Format_RGB32)
        image.fill(QColor("white")), image.setPixel(0, 0, 0xFFFF0000)
        self.texture = self.bindTexture(image)
    def resizeGL(self, width, height):
        glViewport(0, 0, width, height)
    def paintGL(self):
        glClear(GL_COLOR_BUFFER_BIT), glEnable(GL_TEXTURE_2D), glBindTexture(GL_TEXTURE_2D, self.texture)
        self.qglColor(QColor("gold"))
        glBegin(GL_TRIANGLES)
        for corner in (0, 0), (1, 0), (0, 1):
            glTexCoord2f(*corner), glVertex2f(corner[0] * 1.5 - 0.8, corner[1] * 1.5 - 0.8)
        glEnd()
class Versioned(QOpenGLWidget):
    def paintGL(self):
        profile = QOpenGLVersionProfile()
        profile.setVersion(2, 0)
        gl = self.context().versionFunctions(profile)
        gl.initializeOpenGLFunctions()
        gl.glColor3f(0, 1, 0), gl.glRectf(-1, -1, 1, 1)
        from PyQt5._QOpenGLFunctions_2_1 import QOpenGLFunctions_2_1
        gl = QOpenGLFunctions_2_1()
        gl.initializeOpenGLFunctions()
        self.viewport = gl.glGetIntegerv(GL_VIEWPORT)
versioned, first = show(Versioned()), View()
print(hex(versioned.grabFramebuffer().pixel(5, 5)), versioned.viewport)
second = View(None, first)
first.setAutoBufferSwap(False)
show(first).updateGL()
print(second.isSharing(), first.doubleBuffer(), QGLFormat.hasOpenGL())
first.grabFrameBuffer().save(sys.argv[1])
"""
    assert like_driver(opening("PyQt5") + source) == ["0xff00ff00 (0, 0, 96, 64)", "True True True"]


def test_what_qt_would_draw_through_the_driver_is_refused_by_name(tmp_path):
    source = """
view = show(QOpenGLWidget())
view.makeCurrent()
for attempt in (lambda: QOpenGLPaintDevice(8, 8), lambda: QOpenGLShaderProgram().setPatchVertexCount(3)):
    try:
        attempt()
    except legacygl.ContextError as error:
        print(str(error).partition(" calls the driver")[0])
"""
    result = python(tmp_path, "import legacygl\nlegacygl.install()\n" + opening("PySide6") + source)
    assert result.stdout.split() == ["QOpenGLPaintDevice", "QOpenGLShaderProgram.setPatchVertexCount"], result.stderr


def test_an_error_through_qts_functions_is_recorded_with_a_warning(tmp_path):
    source = """
view = show(QOpenGLWidget())
view.makeCurrent()
gl = view.context().functions()
gl.glEnable(0)
print(gl.glGetError() == GL_INVALID_ENUM)
"""
    result = run(tmp_path, opening("PySide6") + source)
    assert result.stdout == "True\n" and "warning: glEnable" in result.stderr, result.stderr


def test_a_core_profile_on_a_real_display_is_left_to_qt(tmp_path, display):
    source = """
class View(QOpenGLWidget):
    def paintGL(self):
        buffer = QOpenGLBuffer()
        self.seen = legacygl.current_context(), buffer.create(), self.context().format().majorVersion() >= 3
        self.context().functions().glClearColor(0, 1, 0, 1), self.context().functions().glClear(0x4000)
view, format = View(), QSurfaceFormat()
format.setVersion(3, 3), format.setProfile(QSurfaceFormat.OpenGLContextProfile.CoreProfile)
view.setFormat(format)
print(hex(show(view).grabFramebuffer().pixel(5, 5)), *view.seen)
"""
    result = python(tmp_path, "import legacygl\nlegacygl.install()\n" + opening("PySide6") + source, display)
    assert result.stdout == "0xff00ff00 None True True\n", result.stderr


@pytest.mark.parametrize("binding", ["PyQt5", "PySide6"])
def test_with_out_a_still_picture_is_saved_after_its_timers_have_run(binding, tmp_path):
    source = """
class View(QOpenGLWidget):
    red = 0
    def paintGL(self):
        glClearColor(self.red, 0, 1, 1), glClear(GL_COLOR_BUFFER_BIT)
    def redden(self):
        self.red = 1
        self.update()
view = View()
view.show()
QTimer.singleShot(3_600_000, view.redden)
application.exec()
"""
    result = run(tmp_path, opening(binding) + source, "--out", "a.png")
    assert result.returncode == 0 and "no more frames" in result.stderr, result.stderr
    assert (picture(tmp_path / "a.png") == (255, 0, 255)).all()
