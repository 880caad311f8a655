"""What an App costs beside `legacygl run`, and a film's memory: `python benchmarks/apps.py`."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import legacygl

ROUNDS, STEPS = 15, 200

# With an argument, it times that many frames by itself, each drawn to the end, and tells its peak memory.
PROGRAM = """
import os, resource, sys, time
from OpenGL.GL import *
from OpenGL.GLUT import *
def display():
    glClear(GL_COLOR_BUFFER_BIT)
    glRotatef(1, 0, 0, 1)
    glutWireTeapot(0.5)
    glutSwapBuffers()
    glFinish()
glutInit()
glutInitDisplayMode(GLUT_DOUBLE)
glutInitWindowSize(640, 480)
glutCreateWindow("")
if sys.argv[1:]:
    display()
    started = time.clock_gettime(time.CLOCK_MONOTONIC)
    for _ in range(int(sys.argv[1])):
        display()
    seconds = (time.clock_gettime(time.CLOCK_MONOTONIC) - started) / int(sys.argv[1])
    print(seconds, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024)
else:
    glutDisplayFunc(display)
    glutIdleFunc(glutPostRedisplay)
    glutMainLoop()
"""


def run(*arguments):
    """The hash seed spares `run` from starting Python twice, which would flatter the App."""
    environment = {name: value for name, value in os.environ.items() if name not in ("DISPLAY", "WAYLAND_DISPLAY")}
    command = [sys.executable, "-m", "legacygl", "run", *map(str, arguments)]
    done = subprocess.run(command, env=environment | {"PYTHONHASHSEED": "0"}, check=True, capture_output=True)
    return [float(word) for word in done.stdout.split()]


def seconds_of(action):
    started = time.perf_counter()
    action()
    return time.perf_counter() - started


def first_frame(script):
    with legacygl.App(script) as app:
        app.step()
        app.screenshot()


def step_seconds(script):
    with legacygl.App(script) as app:
        app.step()
        return seconds_of(lambda: [(app.step(), app.screenshot().shape) for _ in range(STEPS)]) / STEPS


def medians(*sides):
    """The sides take turns, so that a busy moment of the machine falls on all."""
    rounds = [[side() for side in sides] for _ in range(ROUNDS + 1)]
    return [1000 * statistics.median(column) for column in zip(*rounds[1:], strict=True)]


def main():
    with legacygl.Context((1, 1)) as gl:
        print(f"{gl.renderer}, {os.cpu_count()} processors, 640x480 pixels")
    with tempfile.TemporaryDirectory() as name:
        script = Path(name, "teapot.py")
        script.write_text(PROGRAM)
        app, peer = medians(
            lambda: seconds_of(lambda: first_frame(script)),
            lambda: seconds_of(lambda: run(script, "--out", script.with_suffix(".png"), "--frames", 1)),
        )
        print(f"start, first frame and end: App {app:.0f} ms, run {peer:.0f} ms: {app / peer:.2f}x (target: 1.2x)")
        step, frame = medians(lambda: step_seconds(script), lambda: run(script, "--", STEPS)[0])
        print(f"step and screenshot {step:.2f} ms, frame alone {frame:.2f} ms: {step - frame:+.2f} ms (target: 5 ms)")
        for suffix in (".mp4", ".webm"):
            film = "--out", script.with_suffix(suffix), "--frames", 10**6, "--"
            short, long = (run(script, *film, frames)[1] for frames in (200, 2000))
            print(f"peak memory of {suffix}: {short:.0f} MiB for 200 frames, {long:.0f} MiB for 2,000")


if __name__ == "__main__":
    main()
