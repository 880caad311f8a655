"""A 2D plot whose viewport is an OpenGL widget, above an image that is shown as a texture."""

import sys

import numpy as np
import pyqtgraph
from pyqtgraph.Qt import QtGui, QtTest, QtWidgets
from pyqtgraph.widgets.RawImageWidget import RawImageGLWidget

pyqtgraph.setConfigOptions(useOpenGL=True, enableExperimental=True)
application = QtWidgets.QApplication([])
plot, raw = pyqtgraph.PlotWidget(), RawImageGLWidget()
plot.hideAxis("left"), plot.hideAxis("bottom")
plot.plot(np.sin(np.linspace(0, 9, 200)), pen="y")
raw.setImage(np.uint8(np.indices((32, 24)).prod(0) % 256))
for left, widget in (0, plot), (400, raw):
    widget.setGeometry(left, 0, 320, 240)
    widget.show()
QtTest.QTest.qWait(500)
sheet = QtGui.QImage(320, 480, QtGui.QImage.Format.Format_RGB32)
painter = QtGui.QPainter(sheet)
painter.drawImage(0, 0, plot.screen().grabWindow(plot.winId()).toImage())
painter.drawImage(0, 240, raw.grabFramebuffer())
painter.end()
sheet.save(sys.argv[1])
