import sys

import pygame
from expyriment import control, misc, stimuli
from OpenGL.GL import *

control.set_develop_mode(True)
control.defaults.opengl, control.defaults.window_size = 2, (320, 240)
control.defaults.audiosystem_autostart = False
control.initialise()
stimuli.Circle(50, colour=misc.constants.C_EXPYRIMENT_ORANGE, position=(-70, 0)).present(update=False)
stimuli.TextLine("press", position=(70, 0), text_size=30).present(clear=False, update=False)
pixels = glReadPixels(0, 0, 320, 240, GL_RGB, GL_UNSIGNED_BYTE)
pygame.image.save(pygame.image.frombytes(pixels, (320, 240), "RGB", True), sys.argv[1])
