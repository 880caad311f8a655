import sys

import imgui
import pygame
from imgui.integrations.pygame import PygameRenderer
from OpenGL.GL import *

pygame.display.init()
pygame.display.set_mode((320, 240), pygame.OPENGL | pygame.DOUBLEBUF)
imgui.create_context()
renderer = PygameRenderer()
imgui.get_io().display_size = 320, 240
for _ in range(3):
    imgui.new_frame()
    with imgui.begin("Settings"):
        imgui.slider_float("speed", 0.4, 0, 1)
        imgui.checkbox("wireframe", True)
    glClear(GL_COLOR_BUFFER_BIT)
    imgui.render()
    renderer.render(imgui.get_draw_data())
pixels = glReadPixels(0, 0, 320, 240, GL_RGB, GL_UNSIGNED_BYTE)
pygame.image.save(pygame.image.frombytes(pixels, (320, 240), "RGB", True), sys.argv[1])
