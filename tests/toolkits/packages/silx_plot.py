"""The OpenGL back end of its 2D plots. silx refuses to start with no X server."""

import sys

import numpy as np
from silx.gui import qt
from silx.gui.plot import PlotWidget

application = qt.QApplication([])
plot = PlotWidget(backend="gl")
plot.resize(480, 360)
plot.addImage(np.indices((30, 40)).prod(0), colormap={"name": "viridis"})
plot.addCurve(np.arange(40), 15 + 10 * np.sin(np.arange(40) / 4), color="white", symbol="o")
plot.show()
application.processEvents()
plot.saveGraph(sys.argv[1], "png")
print(type(plot.getBackend()).__name__)
