"""Sprites, text, a vertex list and a quadric, from within pyglet.app.run."""

import sys

import pyglet
from PIL import Image
from pyglet.gl import *

window, batch = pyglet.window.Window(320, 240), pyglet.graphics.Batch()
board = pyglet.image.create(64, 64, pyglet.image.CheckerImagePattern((250, 200, 0, 255), (0, 90, 200, 255)))
sprite = pyglet.sprite.Sprite(board, 40, 120, batch=batch)
sprite.rotation = 20
label = pyglet.text.HTMLLabel("<font color=white size=6>plain <b>bold</b></font>", x=10, y=20, batch=batch)
batch.add(3, GL_TRIANGLES, None, ("v2i", (200, 20, 300, 20, 250, 100)), ("c3B", (255, 0, 0, 0, 255, 0, 0, 0, 255)))


@window.event
def on_draw():
    window.clear()
    batch.draw()
    glTranslatef(230, 170, 0)
    gluDisk(gluNewQuadric(), 20, 50, 24, 1)
    pixels = pyglet.image.get_buffer_manager().get_color_buffer().get_image_data().get_data("RGBA", -4 * 320)
    Image.frombytes("RGBA", (320, 240), bytes(pixels)).save(sys.argv[1])
    pyglet.app.exit()


pyglet.app.run()
