import sys
from pathlib import Path

import pyglet
import pymunk.pyglet_util
import pywavefront.visualization
from pyglet.gl import *

window, space = pyglet.window.Window(320, 240), pymunk.Space()
space.add(pymunk.Circle(space.static_body, 40, (60, 60)), pymunk.Segment(space.static_body, (10, 200), (150, 130), 6))
window.dispatch_events()
window.clear()
space.debug_draw(pymunk.pyglet_util.DrawOptions())

Path("wedge.mtl").write_text("newmtl clay\nKd 0.9 0.4 0.1\n")
Path("wedge.obj").write_text(
    "mtllib wedge.mtl\nusemtl clay\nv 180 30 0\nv 310 60 0\nv 240 210 0\nvn 0 0 1\nf 1//1 2//1 3//1\n"
)
glEnable(GL_LIGHT0)
pywavefront.visualization.draw(pywavefront.Wavefront("wedge.obj"))
pyglet.image.get_buffer_manager().get_color_buffer().save(sys.argv[1])
