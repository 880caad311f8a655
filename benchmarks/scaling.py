"""Check that time and memory follow the amount drawn, and not the size of the arrays.

    python benchmarks/scaling.py [WORKLOAD ...] [--parts workloads block array peaks] [--side SIDE] [--rounds N]

Memory is the most that the frames add to the process, the driver and the first shader included. The peaks leave
those two out, by taking away what the same call adds with hardly any data.
"""

import argparse
import math

from catalogue import BINDINGS, GROUPS, add_workload_argument, chosen
from sides import Runner, format_milliseconds, print_heading, print_row, take_turns

PARTS = ("workloads", "block", "array", "peaks")
SMALL_ARRAY, LARGE_ARRAY = 3, 5_000_000
TINY = 8  # vertices, or the side of a square


def compare(title, small, large, rounds):
    take_turns([small, large], rounds, warm_up=2)
    times = [format_milliseconds(runner.milliseconds) for runner in (small, large)]
    print_row(
        title, *times, f"{large.times_as_long_as(small):.2f}", *(f"{each.finish()[1]:.0f}" for each in (small, large))
    )


def start_table(subject, small, large):
    print()
    print_heading(subject, f"{small}, ms", f"{large}, ms", "Ratio", f"{small}, MiB", f"{large}, MiB")


def peak_of(side, workload, size):
    runner = Runner(side, workload, size)
    for _ in range(2):  # the second may find the first one's memory still held
        runner.draw()
    return runner.finish()[1]


def print_peaks(side, scale):
    vertices = max(TINY, round(10_000_000 * scale))
    bitmap, mesh = (max(TINY, round(full * math.sqrt(scale))) for full in (8192, 2048))
    calls = [  # with the bytes of their data, which for a mesh are its positions and normals as floats
        (f"glDrawArrays of {vertices:,} points", "large_array", vertices, 16 * vertices),
        (f"glBitmap of {bitmap}x{bitmap}", "large_bitmap", bitmap, bitmap**2 / 8),
        (f"glEvalMesh2 of {mesh}x{mesh}", "large_evaluator_mesh", mesh, 24 * mesh**2),
    ]
    print()
    print_heading("One call", "Its data, MiB", "Peak, MiB", "Peak over data")
    for title, workload, size, data_bytes in calls:
        data, peak = data_bytes / 2**20, max(0, peak_of(side, workload, size) - peak_of(side, workload, TINY))
        print_row(title, f"{data:.1f}", f"{peak:.1f}", f"{peak / data:.2f}")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    add_workload_argument(parser)
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--side", choices=(*BINDINGS, "thin"), default="compiled")
    parser.add_argument("--rounds", type=int, default=7)
    parser.add_argument("--peak-scale", type=float, default=1, help="multiplies the data of the peaks")
    options = parser.parse_args()
    side, rounds = options.side, options.rounds

    if "workloads" in options.parts:
        start_table("Workload", "1x", "10x")
        for group, workloads in chosen(options.workloads).items():
            if side in GROUPS[group].sides:
                for workload in workloads:
                    compare(workload, Runner(side, workload, 1), Runner(side, workload, 10), rounds)
    if "block" in options.parts:
        start_table("Array elements", "1 million", "10 million")
        compare("one block", Runner(side, "long_block", 1), Runner(side, "long_block", 10), rounds)
    if "array" in options.parts:
        start_table("Blocks of three elements", f"{SMALL_ARRAY} rows", f"{LARGE_ARRAY:,} rows")
        for count in 1, 1000:
            runners = [Runner(side, "three_elements", rows, count) for rows in (SMALL_ARRAY, LARGE_ARRAY)]
            compare(f"{count:,} in a frame", *runners, rounds * 10)
    if "peaks" in options.parts:
        print_peaks(side, options.peak_scale)


if __name__ == "__main__":
    main()
