"""Time whole frames (glClear, the workload, glFinish) on each side, and compare their pictures.

    python benchmarks/frames.py [WORKLOAD ...] [--sides SIDE ...] [--rounds N] [--chart docs/images/performance.png]

PyOpenGL and the thin binding (thin.pyx) draw with Mesa's compatibility profile. The floor is the workload's Python loop
calling a function that does nothing, plus its geometry drawn from a static buffer (floor.py).
"""

import argparse
import importlib.metadata
import os
import platform
import re
import sys
from pathlib import Path

import numpy as np
from sides import TITLES, Runner, print_heading, print_row, take_turns

GROUPS = {
    "main": ["mesh", "blocks", "immediate", "elements", "sprites", "lists", "textures"],
    "programs": [
        *("tuple_vectors", "list_vectors", "numpy_rows", "numpy_indices", "plain_names"),
        *("texture_coordinates", "strips", "polygons", "materials"),
    ],
}
# (faster, slower) for each column of speed-ups
SPEED_UPS = {
    "Over PyOpenGL": ("compiled", "pyopengl"),
    "Over thin": ("compiled", "thin"),
    "Interpreted over PyOpenGL": ("interpreted", "pyopengl"),
}
LEVELS, SHARE = 3, 0.005  # as in the tests


def add_workload_argument(parser):
    names = [name for group in GROUPS.values() for name in group]

    def expand(word):
        if word not in (*GROUPS, *names):
            raise argparse.ArgumentTypeError(f"there is no workload {word!r}")
        return GROUPS.get(word, [word])

    described = f"{' or '.join(GROUPS)} for a group, or any of: {', '.join(names)}"
    parser.add_argument("workloads", nargs="*", type=expand, default=[names], metavar="WORKLOAD", help=described)


def measure(workload, sides, rounds, scale):
    """Return the runners by side, and the largest share of pixels in which one differs from the reference."""
    runners = {side: Runner(side, workload, scale) for side in sides}
    take_turns(runners.values(), rounds)
    pictures = {side: runner.finish()[0].astype(int) for side, runner in runners.items()}
    reference = pictures.get("pyopengl", pictures[sides[-1]])
    if not reference.any():
        sys.exit(f"{workload} drew nothing")
    return runners, max(np.mean(abs(picture - reference).max(axis=-1) > LEVELS) for picture in pictures.values())


def describe_machine(renderer):
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    return (
        f"{model[1] if model else platform.machine()}, {os.cpu_count()} cores; {renderer}; "
        f"Python {platform.python_version()}; PyOpenGL {importlib.metadata.version('PyOpenGL')} with accelerate"
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    add_workload_argument(parser)
    parser.add_argument("--sides", nargs="+", choices=TITLES, default=list(TITLES))
    parser.add_argument("--rounds", type=int, default=21, help="frames on each side (default: %(default)s)")
    parser.add_argument("--scale", type=float, default=1, help="multiplies the size of each workload")
    parser.add_argument("--chart", type=Path, metavar="FILE", help="draw the speed-ups over PyOpenGL")
    options = parser.parse_args()
    sides = [side for side in TITLES if side in options.sides]
    if options.chart and "pyopengl" not in sides:
        parser.error("--chart needs the side pyopengl")
    speed_ups = {title: pair for title, pair in SPEED_UPS.items() if set(pair) <= set(sides)}

    print_heading("Workload", *(f"{TITLES[side]}, ms" for side in sides), *speed_ups, "Pixels that differ")
    results, unlike = {}, []
    for workload in (name for group in options.workloads for name in group):
        runners, differing = measure(workload, sides, options.rounds, options.scale)
        times = [f"{runner.milliseconds:.1f}" for runner in runners.values()]
        ratios = [f"{runners[slow].times_as_long_as(runners[fast]):.2f}x" for fast, slow in speed_ups.values()]
        print_row(workload, *times, *ratios, f"{differing:.2%}")
        results[workload] = runners
        unlike += [workload] * int(differing > SHARE)
    machine = describe_machine(runners[sides[0]].renderer)
    print(f"\n{machine}")
    if options.chart:
        import chart

        chart.save(results, machine, options.chart)
    if unlike:
        sys.exit(f"the sides drew different pictures for {', '.join(unlike)}")


if __name__ == "__main__":
    main()
