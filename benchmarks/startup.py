"""Time a new Python from its first import to the pixels of a triangle: `python benchmarks/startup.py [--rounds N]`."""

import argparse
import os
import statistics
import subprocess
import sys

from sides import print_heading, print_row

OPENINGS = {
    "legacygl": """
import legacygl
from legacygl.GL import *
context = legacygl.Context((256, 256))
context.make_current()
""",
    "PyOpenGL and EGL": """
from OpenGL.EGL import *
from OpenGL.GL import *
display, config, count = eglGetDisplay(EGL_DEFAULT_DISPLAY), (EGLConfig * 1)(), (EGLint * 1)()
eglInitialize(display, None, None)
eglBindAPI(EGL_OPENGL_API)
wanted = [EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT, EGL_RED_SIZE, 8, EGL_ALPHA_SIZE, 8]
wanted += [EGL_DEPTH_SIZE, 24, EGL_STENCIL_SIZE, 8, EGL_NONE]
eglChooseConfig(display, (EGLint * len(wanted))(*wanted), config, 1, count)
surface = eglCreatePbufferSurface(display, config[0], (EGLint * 5)(EGL_WIDTH, 256, EGL_HEIGHT, 256, EGL_NONE))
eglMakeCurrent(display, surface, surface, eglCreateContext(display, config[0], EGL_NO_CONTEXT, None))
""",
}
PROGRAM = """
import time
start = time.perf_counter()
{opening}
ready = time.perf_counter()
glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)
glBegin(GL_TRIANGLES)
glColor3f(1, 0, 1)
for corner in (-1, -1), (1, -1), (0, 1):
    glVertex2fv(corner)
glEnd()
pixels = glReadPixels(0, 0, 256, 256, GL_RGBA, GL_UNSIGNED_BYTE)
print(ready - start, time.perf_counter() - start)
assert bytes(pixels)[(128 * 256 + 128) * 4 :][:4] == bytes([255, 0, 255, 255])
"""


def run(opening):
    """Return the seconds until there is a context, and until there is a picture."""
    environment = os.environ | {"PYOPENGL_PLATFORM": "egl", "EGL_PLATFORM": "surfaceless"}
    environment.pop("PYTHONDONTWRITEBYTECODE", None)
    output = subprocess.check_output([sys.executable, "-c", PROGRAM.format(opening=opening)], env=environment)
    return [float(word) for word in output.split()]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=21)
    # The first round fills Python's and Mesa's caches on disk.
    rounds = [[run(opening) for opening in OPENINGS.values()] for _ in range(parser.parse_args().rounds + 1)][1:]
    print_heading("Side", "To a context, ms", "To the first picture, ms")
    for title, runs in zip(OPENINGS, zip(*rounds, strict=True), strict=True):
        print_row(title, *(f"{statistics.median(times) * 1000:.0f}" for times in zip(*runs, strict=True)))
    print(f"\nlegacygl takes {statistics.median(ours[1] / theirs[1] for ours, theirs in rounds):.2f} times as long.")


if __name__ == "__main__":
    main()
