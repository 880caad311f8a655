"""It opens its window and draws on a thread of its own."""

import sys
import time

from sympy import symbols
from sympy.plotting.pygletplot import PygletPlot

u, v = symbols("u v")
plot = PygletPlot(visible=False)
plot[0] = (u * u - v * v) / 2, [u, -1, 1, 16], [v, -1, 1, 16], "color=rainbow; style=solid"
while not plot[0].cverts:
    time.sleep(0.05)
plot.wait_for_calculations()
plot.adjust_all_bounds()
plot.saveimage(sys.argv[1], format="png", size=(600, 500))
