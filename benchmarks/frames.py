"""Time whole frames (glClear, the workload, glFinish) on each side, and compare their pictures.

    python benchmarks/frames.py [WORKLOAD ...] [--sides SIDE ...] [--rounds N] [--chart docs/images/performance.png]

Both PyOpenGLs and the thin binding (thin.pyx) draw with Mesa's compatibility profile. PyOpenGL 4 is installed under
build/benchmarks at its first use, and runs with its C dispatch and no error checks. The floor is the workload's Python
loop calling a function that does nothing, plus its geometry drawn from a static buffer (floor.py).

A speed-up that is below its target (targets.py) is marked. Only pictures that differ make the run fail.
"""

import argparse
import importlib.metadata
import os
import platform
import re
import statistics
import sys
from pathlib import Path

import numpy as np
import targets
from catalogue import GROUPS, LINE_HEAVY, add_workload_argument, chosen
from sides import PYOPENGL_4, STARTS, TITLES, Runner, format_milliseconds, print_heading, print_row, take_turns

LEVELS, SHARE, SHARE_FOR_LINES = 3, 0.005, 0.02  # as in the tests


def measure(workload, sides, rounds, scale):
    """Return the runners by side, and the largest share of pixels in which one differs from the reference."""
    times = {side: [] for side in sides}
    for _ in range(STARTS):
        runners = {side: Runner(side, workload, scale) for side in sides}
        for side, runner in runners.items():
            runner.times = times[side]
        take_turns(runners.values(), rounds)
        pictures = {side: runner.finish()[0].astype(int) for side, runner in runners.items()}
    reference = pictures.get("pyopengl", pictures[sides[-1]])
    if not reference.any():
        sys.exit(f"{workload} drew nothing")
    return runners, max(np.mean(abs(picture - reference).max(axis=-1) > LEVELS) for picture in pictures.values())


class Tables:
    """Measures and prints a table for each group, and keeps what the end of the run needs."""

    def __init__(self, rounds, scale):
        self.rounds, self.scale = rounds, scale
        self.runners = {}  # by group, workload and side
        self.missed, self.unlike = [], []
        self.renderer = None

    def add(self, group, workloads, sides):
        peers = [peer for peer in targets.PEERS if peer in sides and "compiled" in sides]
        print(f"{GROUPS[group].title}\n")
        columns = [f"{TITLES[side]}, ms" for side in sides] + [f"Over {TITLES[peer]}" for peer in peers]
        print_heading("Workload", *columns, "Pixels that differ")
        rows = [self._add_row(group, workload, sides, peers) for workload in workloads]
        if peers and GROUPS[group].has_mean and len(workloads) == len(GROUPS[group].workloads):
            means = {peer: statistics.geometric_mean(row[peer] for row in rows) for peer in peers}
            print_row(targets.mean_of(group), *[""] * len(sides), *self._judge(targets.mean_of(group), means), "")
        print()

    def _add_row(self, group, workload, sides, peers):
        runners, differing = measure(workload, sides, self.rounds, self.scale)
        self.runners.setdefault(group, {})[workload] = runners
        self.renderer = runners[sides[0]].renderer
        speed_ups = {peer: runners[peer].times_as_long_as(runners["compiled"]) for peer in peers}
        times = [format_milliseconds(runner.milliseconds) for runner in runners.values()]
        unlike = differing > (SHARE_FOR_LINES if workload in LINE_HEAVY else SHARE)
        if unlike:
            self.unlike.append(workload)
        print_row(
            workload, *times, *self._judge(workload, speed_ups), f"{differing:.2%}{' TOO MANY' if unlike else ''}"
        )
        return speed_ups

    def _judge(self, work, speed_ups):
        if any(targets.misses(work, *each) for each in speed_ups.items()):
            self.missed.append(work)
        return [targets.marked(work, *each) for each in speed_ups.items()]


def describe_machine(renderer, sides):
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    parts = [f"{model[1] if model else platform.machine()}, {os.cpu_count()} cores", renderer]
    parts.append(f"Python {platform.python_version()}")
    if "pyopengl" in sides:
        parts.append(f"PyOpenGL {importlib.metadata.version('PyOpenGL')} with accelerate")
    if "pyopengl4" in sides:
        parts.append(f"PyOpenGL {PYOPENGL_4} with its C dispatch and no error checks")
    return "; ".join(parts)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    add_workload_argument(parser)
    parser.add_argument("--sides", nargs="+", choices=TITLES, default=list(TITLES))
    parser.add_argument("--rounds", type=int, default=11, help="turns after each start (default: %(default)s)")
    parser.add_argument("--scale", type=float, default=1, help="multiplies the size of each workload")
    parser.add_argument("--chart", type=Path, metavar="FILE", help="draw the speed-ups over PyOpenGL")
    options = parser.parse_args()
    if options.chart and not {"compiled", "pyopengl"} <= set(options.sides):
        parser.error("--chart needs the sides compiled and pyopengl")

    tables = Tables(options.rounds, options.scale)
    for group, workloads in chosen(options.workloads).items():
        if sides := [side for side in GROUPS[group].sides if side in options.sides]:
            tables.add(group, workloads, sides)
    if not tables.runners:
        parser.error("none of these sides can draw these workloads")
    machine = describe_machine(tables.renderer, options.sides)
    print(machine)
    if tables.missed:
        print(f"\nBelow target: {'; '.join(tables.missed)}")
    if options.chart:
        import chart

        chart.save(tables.runners, machine, options.chart)
    if tables.unlike:
        sys.exit(f"the sides drew different pictures for {', '.join(tables.unlike)}")


if __name__ == "__main__":
    main()
