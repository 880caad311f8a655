"""pyglet 2 has a core profile, and is left alone."""

import sys

import pyglet

pyglet.options["headless"] = True
window = pyglet.window.Window(160, 120)
window.clear()
pyglet.shapes.Star(80, 60, 50, 20, 5, color=(250, 200, 0)).draw()
pyglet.image.get_buffer_manager().get_color_buffer().save(sys.argv[1])
print("Core Profile" in pyglet.gl.gl_info.get_version_string())
