"""A grid effect, which renders the scene into a texture."""

import sys

import cocos
import pyglet
from cocos.director import director

director.init(320, 240)
scene = cocos.scene.Scene(cocos.layer.ColorLayer(20, 60, 120, 255))
scene.add(cocos.text.Label("cocos2d", (40, 170), font_size=36))
scene.add(cocos.sprite.Sprite(pyglet.image.create(90, 90, pyglet.image.CheckerImagePattern()), (160, 80), rotation=15))
scene.do(cocos.actions.Lens3D(center=(160, 120), radius=110, grid=(16, 12), duration=1000))
frames = []


def save_and_exit(seconds):
    frames.append(seconds)
    if len(frames) == 4:
        director.window.dispatch_event("on_draw")
        pyglet.image.get_buffer_manager().get_color_buffer().save(sys.argv[1])
        pyglet.app.exit()


pyglet.clock.schedule_interval(save_and_exit, 0.05)
director.run(scene)
