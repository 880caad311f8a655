"""Frames a second of published packages: under `legacygl run` with no display, and under Xvfb on Mesa.

    python benchmarks/packages.py [--rounds N] [NAME...]

It installs the packages from PyPI. Each side is a process of its own, and they take turns at the same frames.
A frame ends with its pixels in the program's hands.
"""

import argparse
import statistics
import subprocess
import sys
import time
from pathlib import Path

WARM_UP_TURNS = 2
MARK = "frames a second:"


def cartpole():
    import gym

    environment = gym.make("CartPole-v1")
    environment.seed(0)
    environment.action_space.seed(0)
    environment.reset()

    def frame():
        if environment.step(environment.action_space.sample())[2]:
            environment.reset()
        environment.render("rgb_array")

    return frame


def _miniworld(name):
    import gymnasium

    environment = gymnasium.make(f"miniworld:MiniWorld-{name}-v0", render_mode="rgb_array").unwrapped
    environment.reset(seed=0)
    return environment


def miniworld_step():
    environment = _miniworld("PickupObjects")
    return lambda: environment.step(environment.actions.turn_left)


def miniworld_render():
    environment = _miniworld("PickupObjects")
    return lambda: (environment.step(environment.actions.turn_left), environment.render())


def pyqtgraph_surface():
    import numpy as np
    from PyQt5.QtWidgets import QApplication

    application = QApplication([])
    import pyqtgraph.opengl as gl

    view, axis = gl.GLViewWidget(), np.linspace(-4, 4, 64)
    view.resize(640, 480)
    view.setCameraPosition(distance=15)
    view.addItem(gl.GLSurfacePlotItem(x=axis, y=axis, z=np.sin(axis)[:, None] * np.cos(axis), shader="shaded"))
    view.show()

    def frame():
        view.orbit(1, 0)
        application.processEvents()
        view.grabFramebuffer()

    return frame


# Each with its set of packages, the frames of a turn, and its title. MiniWorld's agent turns round in 24.
WORKLOADS = {
    "cartpole": ("gym", 200, "Gym's CartPole, 600x400"),
    "miniworld_step": ("gymnasium", 120, "MiniWorld's step, with its 80x60 observation"),
    "miniworld_render": ("gymnasium", 24, "the same, and its 800x600 render"),
    "pyqtgraph_surface": ("pyqt5", 40, "a 64x64 pyqtgraph surface, 640x480"),
}


def serve(name):
    """In a side's own process: draw for one turn after each line of input."""
    frame, count = globals()[name](), WORKLOADS[name][1]
    for _ in sys.stdin:
        start = time.perf_counter()
        for _ in range(count):
            frame()
        print(MARK, count / (time.perf_counter() - start), flush=True)


def turn(side):
    print(file=side.stdin, flush=True)
    for line in side.stdout:
        if line.startswith(MARK):
            return float(line.removeprefix(MARK))
    raise SystemExit(f"{side.args} ended with status {side.wait()}")


def measure(name, rounds, display):
    from support.packages import installed
    from support.programs import ROOT, RUN, environment

    path, words = {"PYTHONPATH": f"{ROOT}:{installed(WORKLOADS[name][0])}"}, ["--serve", name]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with (
        subprocess.Popen([*RUN, __file__, "--", *words], env=environment() | path, **pipes) as ours,
        subprocess.Popen([sys.executable, __file__, *words], env=environment(display) | path, **pipes) as mesa,
    ):
        rates, order = {ours: [], mesa: []}, [ours, mesa]
        for _ in range(WARM_UP_TURNS + rounds):
            order.reverse()
            for side in order:
                rates[side].append(turn(side))
    return rates[ours][WARM_UP_TURNS:], rates[mesa][WARM_UP_TURNS:]


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(WORKLOADS))
    parser.add_argument("--rounds", type=int, default=16)
    parser.add_argument("--serve", choices=WORKLOADS, help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.serve:
        return serve(options.serve)
    if unknown := set(options.names) - set(WORKLOADS):
        parser.error(f"there is no workload {unknown.pop()}")
    sys.path.append(str(Path(__file__).resolve().parents[1] / "tests"))
    from support.programs import x_server

    print("| Workload | legacygl | Xvfb and Mesa | Ratio |\n|---|---|---|---|")
    with x_server() as display:
        for name in options.names or WORKLOADS:
            ours, mesa = measure(name, options.rounds, display)
            ratio = statistics.median(mine / theirs for mine, theirs in zip(ours, mesa, strict=True))
            rates = f"{statistics.median(ours):,.0f} | {statistics.median(mesa):,.0f}"
            print(f"| {WORKLOADS[name][2]} | {rates} | {ratio:.2f} |", flush=True)


if __name__ == "__main__":
    main()
