"""Save a GLUT program's Nth frame as real PyOpenGL, freeglut and Mesa draw it. Needs a display.

    python reference_runner.py SCRIPT OUT.png FRAMES [ARGS]

It shares no code with legacygl, and keeps the clock rules of docs/running.md for a program with one window.
"""

import heapq
import itertools
import os
import random
import runpy
import sys
import time

import numpy as np
from OpenGL import GL, GLUT
from PIL import Image


class Loop:
    """Takes the place of freeglut's loop, which depends on real time and on X events."""

    def __init__(self, out, wanted):
        self.out, self.wanted = out, wanted
        self.frames, self.image = 0, None
        self.callbacks, self.timers, self.order, self.skipped_to = {}, [], itertools.count(), 0
        self.dirty, self.flushed, self.size = True, False, None
        self.real = {name: getattr(GLUT, name) for name in dir(GLUT)}
        for name in ("Display", "Reshape", "Visibility", "Idle"):
            setattr(GLUT, f"glut{name}Func", lambda function, name=name: self.callbacks.update({name: function}))
        for name in dir(self):
            if name.startswith("glut"):
                setattr(GLUT, name, getattr(self, name))
        GLUT.glutFullScreen = lambda: None
        GL.glFlush = GL.glFinish = lambda: setattr(self, "flushed", True)

    def millis(self):
        return self.frames * 1000 // 60

    def window_size(self):
        return self.glutGet(GLUT.GLUT_WINDOW_WIDTH), self.glutGet(GLUT.GLUT_WINDOW_HEIGHT)

    def settle(self):
        GL.glPushAttrib(GL.GL_VIEWPORT_BIT)
        for _ in range(3):
            self.real["glutMainLoopEvent"]()
            self.window_size()
        GL.glPopAttrib()

    def glutCreateWindow(self, title):
        number = self.real["glutCreateWindow"](title)
        self.real["glutDisplayFunc"](lambda: None)
        self.double = self.glutGet(GLUT.GLUT_WINDOW_DOUBLEBUFFER)
        self.settle()
        return number

    def glutReshapeWindow(self, width, height):
        self.real["glutReshapeWindow"](width, height)
        self.settle()

    def glutGet(self, query):
        return self.millis() if query == GLUT.GLUT_ELAPSED_TIME else self.real["glutGet"](query)

    def glutPostRedisplay(self):
        self.dirty = True

    def glutTimerFunc(self, delay, function, value):
        heapq.heappush(self.timers, (max(self.millis(), self.skipped_to) + delay, next(self.order), function, value))

    def glutSwapBuffers(self):
        self.flushed = True
        if self.double:
            self.capture()
            self.real["glutSwapBuffers"]()

    def glutMainLoop(self):
        stalled = 0
        while stalled < 2000:
            before = self.frames
            self.round()
            stalled = stalled + 1 if self.frames == before else 0
            if stalled and not self.dirty and self.timers:
                self.skipped_to = max(self.skipped_to, self.timers[0][0])
        self.finish()

    def round(self):
        due = []
        while self.timers and self.timers[0][0] <= max(self.millis(), self.skipped_to):
            due.append(heapq.heappop(self.timers)[2:])
        if self.size != self.window_size():
            self.size, self.dirty = self.window_size(), True
            self.call(self.callbacks.get("Reshape") or (lambda *size: GL.glViewport(0, 0, *size)), *self.size)
        self.call(self.callbacks.pop("Visibility", None), GLUT.GLUT_VISIBLE)
        for function, value in due:
            self.call(function, value)
        if self.dirty:
            self.dirty = False
            self.call(self.callbacks.get("Display"))
        self.call(self.callbacks.get("Idle"))

    def call(self, function, *args):
        if function:
            self.flushed = False
            function(*args)
            if not self.double and (self.flushed or function == self.callbacks.get("Display")):
                self.capture()

    def capture(self):
        size = self.window_size()
        GL.glPushClientAttrib(GL.GL_CLIENT_PIXEL_STORE_BIT)
        rows = GL.glReadPixels(0, 0, *size, GL.GL_RGB, GL.GL_UNSIGNED_BYTE)
        GL.glPopClientAttrib()
        self.image = Image.frombytes("RGB", size, rows).transpose(Image.Transpose.FLIP_TOP_BOTTOM)
        self.frames += 1
        if self.frames == self.wanted:
            self.finish()

    def finish(self):
        self.image.save(self.out)
        sys.stdout.flush()
        os._exit(0)


def main(script, out, frames, *arguments):
    loop = Loop(out, int(frames))
    time.time = lambda: 1_700_000_000 + loop.frames / 60
    time.monotonic = time.perf_counter = lambda: loop.frames / 60
    time.sleep = lambda seconds: None
    for module in (random, np.random):
        module.seed = lambda seed=None, real=module.seed: real(seed or 0)
        module.seed()
    sys.argv = [script, *arguments]
    sys.path[0] = os.path.dirname(script)
    runpy.run_path(script, run_name="__main__")
    loop.finish()


if __name__ == "__main__":
    main(*sys.argv[1:])
