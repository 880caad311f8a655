"""Watch a process's memory through long runs: `python benchmarks/long_runs.py [RUN ...] [--scale SHARE]`."""

import argparse
import gc
import itertools
import random
import time

import floor
import numpy as np
from sides import memory, new_process, print_heading, print_row

import legacygl
from legacygl.GL import *

SIZE = (64, 64)
CORNERS = np.array([(-1, -1, 0), (1, -1, 0), (0, 1, 0)], "f4")


def triangle():
    glBegin(GL_TRIANGLES)
    for corner in CORNERS:
        glVertex3fv(corner)
    glEnd()


def compile_triangle():
    name = glGenLists(1)
    glNewList(name, GL_COMPILE)
    triangle()
    glEndList()
    return name


# Each run is a generator that does one step of its work at a time.
def frames():
    with legacygl.Context(SIZE) as gl:
        listed = compile_triangle()
        for capability in GL_LIGHTING, GL_LIGHT0, GL_COLOR_MATERIAL, GL_DEPTH_TEST:
            glEnable(capability)
        glEnableClientState(GL_VERTEX_ARRAY)
        while True:
            glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)
            glLoadIdentity()
            glRotatef(random.uniform(0, 360), 0, 1, 0)
            glLightfv(GL_LIGHT0, GL_POSITION, (random.random(), 1, 1, 0))
            glColor3f(1, random.random(), 0)
            triangle()
            glCallList(listed)
            glVertexPointer(3, GL_FLOAT, 0, CORNERS * random.random())
            glBegin(GL_TRIANGLES)
            for index in range(3):
                glArrayElement(index)
            glEnd()
            glDrawArrays(GL_TRIANGLES, 0, 3)
            gl.swap_buffers()
            yield


def textures_and_lists():
    with legacygl.Context(SIZE):
        glEnable(GL_TEXTURE_2D)
        while True:
            texture, listed = glGenTextures(1), compile_triangle()
            glBindTexture(GL_TEXTURE_2D, texture)
            glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR)
            glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 64, 64, 0, GL_RGBA, GL_UNSIGNED_BYTE, random.randbytes(64 * 64 * 4))
            glCallList(listed)
            glDeleteTextures([texture])
            glDeleteLists(listed, 1)
            glFinish()
            yield


def pipeline_states():
    switches = [GL_FOG, GL_ALPHA_TEST, GL_NORMALIZE, GL_COLOR_MATERIAL, *(GL_LIGHT0 + number for number in range(8))]
    states = list(itertools.product((glDisable, glEnable), repeat=len(switches)))
    random.Random(0).shuffle(states)
    with legacygl.Context(SIZE):
        glEnable(GL_LIGHTING)
        glAlphaFunc(GL_GREATER, 0.5)
        for state in itertools.cycle(states):
            for turn, capability in zip(state, switches, strict=True):
                turn(capability)
            triangle()
            glFinish()
            yield


def contexts():
    while True:
        with legacygl.Context(SIZE) as gl:
            triangle()
            gl.screenshot()
        yield


def moderngl_contexts():
    while True:
        context = floor.open_context(SIZE)
        geometry = floor.vertex_array(context, np.arange(3), position=CORNERS, colour=CORNERS)
        geometry.render()
        target = context.fbo
        target.read(components=4)
        for each in (geometry, *geometry.extra, *target.color_attachments, target.depth_attachment, target):
            each.release()
        context.__exit__(None, None, None)
        context.release()
        yield


RUNS = {
    run.__name__: (run, steps)
    for run, steps in [
        (frames, 100_000),
        (textures_and_lists, 10_000),
        (pipeline_states, 3_000),
        (contexts, 1_000),
        (moderngl_contexts, 1_000),
    ]
}


def watch(run, quarter):
    """Return the MiB in use after each quarter of the run, and the seconds that it took."""
    steps, readings, start = run(), [], time.perf_counter()
    for _ in range(4):
        for _ in range(quarter):
            next(steps)
        gc.collect()
        readings.append(memory("VmRSS"))
    steps.close()
    return readings, time.perf_counter() - start


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("runs", nargs="*", metavar="RUN", default=list(RUNS), help=f"any of: {', '.join(RUNS)}")
    parser.add_argument("--scale", type=float, default=1, help="multiplies the length of each run")
    options = parser.parse_args()
    if unknown := set(options.runs) - set(RUNS):
        parser.error(f"there is no run {unknown.pop()!r}")
    print_heading("Run", "Steps", "MiB at 25%", "50%", "75%", "100%", "KiB a step, after 25%", "Seconds")
    for name in options.runs:
        run, steps = RUNS[name]
        quarter = max(1, round(steps * options.scale / 4))
        with new_process() as process:
            readings, seconds = process.submit(watch, run, quarter).result()
        growth = (readings[-1] - readings[0]) * 1024 / (3 * quarter)
        print_row(name, f"{4 * quarter:,}", *(f"{each:.1f}" for each in readings), f"{growth:.2f}", f"{seconds:.0f}")


if __name__ == "__main__":
    main()
