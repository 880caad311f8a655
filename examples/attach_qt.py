"""Fixed-function drawing in a core-profile QOpenGLWidget, with a QPainter caption on top.

    python examples/attach_qt.py [OUT.png]

With a file name it saves the first frame and ends. It needs PySide6.
"""

import sys

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QSurfaceFormat
from PySide6.QtOpenGLWidgets import QOpenGLWidget
from PySide6.QtWidgets import QApplication

import legacygl
from legacygl.GL import *
from legacygl.GLU import gluPerspective
from legacygl.GLUT import glutSolidTeapot


class TeapotView(QOpenGLWidget):
    angle = 30

    def initializeGL(self):
        self.legacy = legacygl.Context.attach()
        self.context().aboutToBeDestroyed.connect(self.release)
        self.legacy.make_current()
        for capability in (GL_DEPTH_TEST, GL_LIGHTING, GL_LIGHT0, GL_COLOR_MATERIAL):
            glEnable(capability)
        glClearColor(0.1, 0.1, 0.15, 1)

    def paintGL(self):
        width, height = (round(side * self.devicePixelRatio()) for side in (self.width(), self.height()))
        self.legacy.make_current()
        if self.legacy.size != (width, height):
            self.legacy.resize((width, height))
        with self.legacy.batch():
            glViewport(0, 0, width, height)
            glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)
            glMatrixMode(GL_PROJECTION)
            glLoadIdentity()
            gluPerspective(35, width / height, 1, 20)
            glMatrixMode(GL_MODELVIEW)
            glLoadIdentity()
            glTranslatef(0, 0, -5)
            glRotatef(20, 1, 0, 0)
            glRotatef(self.angle, 0, 1, 0)
            glColor3f(0.9, 0.5, 0.1)
            glutSolidTeapot(1)
        with QPainter(self) as painter:
            painter.fillRect(0, 0, self.width(), 24, Qt.GlobalColor.white)
            painter.drawText(8, 17, "Drag to turn the teapot")

    def mouseMoveEvent(self, event):
        self.angle = event.position().x()
        self.update()

    def release(self):
        self.makeCurrent()
        self.legacy.close()
        self.doneCurrent()

    def closeEvent(self, event):
        self.context().aboutToBeDestroyed.disconnect(self.release)
        self.release()


def main(out=None):
    core = QSurfaceFormat()
    core.setVersion(3, 3)
    core.setProfile(QSurfaceFormat.OpenGLContextProfile.CoreProfile)
    core.setDepthBufferSize(24)
    QSurfaceFormat.setDefaultFormat(core)
    application = QApplication([])
    view = TeapotView()
    view.resize(480, 360)
    view.show()
    if out is None:
        return application.exec()
    saved = view.grabFramebuffer().save(out)
    view.close()
    return 0 if saved else f"cannot write {out}"


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
