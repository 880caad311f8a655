"""A surface, points, a line, axes and a volume."""

import sys

import numpy as np
import pyqtgraph
import pyqtgraph.opengl as gl

application, view = pyqtgraph.mkQApp(), gl.GLViewWidget()
view.resize(480, 360)
view.setCameraPosition(distance=17, elevation=28)
axis, turns = np.linspace(-4, 4, 50), np.linspace(0, 12, 80)
heights = np.sin(axis)[:, None] * np.cos(axis)
colours = np.dstack([0.6 + 0.4 * heights, np.full_like(heights, 0.6), 0.6 - 0.4 * heights, np.ones_like(heights)])
spiral = np.column_stack([3 * np.cos(turns), 3 * np.sin(turns), 1.5 + turns / 6])
cloud = np.full((8, 8, 8, 4), (90, 255, 120, 6), np.uint8)
volume = gl.GLVolumeItem(cloud)
volume.scale(0.2, 0.2, 0.2)
volume.translate(-0.8, -0.8, 2)
view.addItem(gl.GLSurfacePlotItem(x=axis, y=axis, z=heights, colors=colours, shader="shaded"))
view.addItem(gl.GLLinePlotItem(pos=spiral, color=(1, 1, 1, 1), antialias=False))
view.addItem(gl.GLScatterPlotItem(pos=spiral[::5], size=9, color=(1, 0.7, 0.1, 1)))
view.addItem(gl.GLAxisItem(pyqtgraph.Vector(6, 6, 6), antialias=False))
view.addItem(volume)
view.show()
application.processEvents()
view.grabFramebuffer().save(sys.argv[1])
