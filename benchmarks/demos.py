"""Time five of PyOpenGL's own demo programs, unmodified, with and without legacygl.

    xvfb-run -a python benchmarks/demos.py [--rounds N] [--demos FOLDER]

Each side is a process, and they take turns. A frame is the program's idle and display functions and a glFinish;
neither side copies it to a window. The speed-up is the median of the ratios of neighbouring turns.
"""

import argparse
import os
import runpy
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import targets
from sides import STARTS

DEMOS = {
    "gears": "GLUT/gears.py",
    "logo": "GLUT/tom/text.py",
    "waving flag": "NeHe/lesson11.py",
    "particles": "NeHe/lesson19.py",
    "teapots": "redbook/teapots.py",
}
FRAMES_PER_TURN = 5


def serve(side, script, picture_path):
    """Run the program with a loop that draws a few frames for each line of input, and answers with their time."""
    answers, sys.stdout = sys.stdout, sys.stderr
    if side == "legacygl":
        os.environ.pop("DISPLAY", None)
        import legacygl

        legacygl.install()
    import random

    from OpenGL import GL, GLUT

    callbacks, frames = {}, [0]
    real_get, real_display_func = GLUT.glutGet, GLUT.glutDisplayFunc

    def frame():
        for function in dict.fromkeys(filter(None, (callbacks.get("Idle"), callbacks["Display"]))):
            function()
        GL.glFinish()
        frames[0] += 1

    def loop():
        real_display_func(lambda: None)
        GLUT.glutMainLoopEvent()
        size = real_get(GLUT.GLUT_WINDOW_WIDTH), real_get(GLUT.GLUT_WINDOW_HEIGHT)
        callbacks.get("Reshape", lambda *size: None)(*size)
        callbacks.get("Visibility", lambda state: None)(GLUT.GLUT_VISIBLE)
        for _ in sys.stdin:
            start = time.perf_counter()
            for _ in range(FRAMES_PER_TURN):
                frame()
            print((time.perf_counter() - start) / FRAMES_PER_TURN, file=answers, flush=True)
        Path(picture_path).write_bytes(GL.glReadPixels(0, 0, *size, GL.GL_RGB, GL.GL_UNSIGNED_BYTE))
        os._exit(0)

    for name in ("Display", "Idle", "Reshape", "Visibility"):
        setattr(GLUT, f"glut{name}Func", lambda function, name=name: callbacks.update({name: function}))
    GLUT.glutMainLoop, GLUT.glutSwapBuffers = loop, GL.glFinish
    GLUT.glutPostRedisplay = GLUT.glutFullScreen = lambda: None
    GLUT.glutGet = lambda query: frames[0] * 1000 // 60 if query == GLUT.GLUT_ELAPSED_TIME else real_get(query)
    time.time, time.sleep = lambda: 1e9 + frames[0] / 60, lambda seconds: None
    random.seed(0)
    sys.argv, sys.path[0] = [script], os.path.dirname(script)
    runpy.run_path(script, run_name="__main__")


def measure(script, rounds, folder):
    """Return each side's seconds for a frame, the speed-up, and the share of pixels that differ at the end."""
    runs = [run_both(script, rounds, folder) for _ in range(STARTS)]
    turns = [turn for own, _ in runs for turn in own]
    times = [statistics.median(side) for side in zip(*turns, strict=True)]
    return *times, statistics.median(a / b for a, b in turns), max(differing for _, differing in runs)


def run_both(script, rounds, folder):
    pictures = {side: folder / f"{side}.rgb" for side in ("pyopengl", "legacygl")}
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL, "text": True}
    processes = [
        subprocess.Popen([sys.executable, __file__, "--serve", side, script, path], cwd=script.parent, **pipes)
        for side, path in pictures.items()
    ]

    def turn(process):
        print(file=process.stdin, flush=True)
        answer = process.stdout.readline()
        if not answer:
            raise SystemExit(f"this failed: {' '.join(map(str, process.args))}")
        return float(answer)

    turns = [[turn(process) for process in processes] for _ in range(rounds + 2)][2:]  # the first compile shaders
    for process in processes:
        process.communicate()
    theirs, ours = (np.fromfile(path, np.uint8).reshape(-1, 3).astype(int) for path in pictures.values())
    return turns, (abs(theirs - ours).max(axis=1) > 8).mean()


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--rounds", type=int, default=30)
    parser.add_argument("--demos", type=Path, help="an installed OpenGL_Demo folder (default: install from PyPI)")
    options = parser.parse_args()
    if sys.platform == "linux" and "DISPLAY" not in os.environ:
        parser.error("PyOpenGL's side needs a display: put xvfb-run -a before the command")
    with tempfile.TemporaryDirectory() as name:
        folder, demos = Path(name), options.demos
        if demos is None:
            install = runpy.run_path(str(Path(__file__).parents[1] / "tests" / "support" / "demos.py"))["install_demos"]
            demos = install(folder)
            os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, [os.environ.get("PYTHONPATH"), name]))
        print("| Program | PyOpenGL, ms | legacygl, ms | Speed-up | Pixels that differ |\n|---|---|---|---|---|")
        for title, path in DEMOS.items():
            theirs, ours, ratio, differing = measure((demos / path).absolute(), options.rounds, folder)
            speed_up = targets.marked(title, "pyopengl", ratio)
            print(f"| {title} | {theirs * 1000:.2f} | {ours * 1000:.2f} | {speed_up} | {differing:.2%} |", flush=True)


if __name__ == "__main__":
    serve(*sys.argv[2:]) if sys.argv[1:2] == ["--serve"] else main()
