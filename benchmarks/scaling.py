"""Check that time and memory follow the amount drawn, and not the size of the arrays.

    python benchmarks/scaling.py [WORKLOAD ...] [--parts workloads block array] [--side SIDE] [--rounds N]

Memory is the most that the frames add to the process, the driver and the first shader included.
"""

import argparse

from frames import add_workload_argument
from sides import Runner, print_heading, print_row, take_turns

PARTS = ("workloads", "block", "array")
SMALL_ARRAY, LARGE_ARRAY = 3, 5_000_000


def compare(title, small, large, rounds):
    take_turns([small, large], rounds, warm_up=2)
    times = [f"{runner.milliseconds:,.{2 if runner.milliseconds < 10 else 1}f}" for runner in (small, large)]
    print_row(
        title, *times, f"{large.times_as_long_as(small):.2f}", *(f"{each.finish()[1]:.0f}" for each in (small, large))
    )


def start_table(subject, small, large):
    print()
    print_heading(subject, f"{small}, ms", f"{large}, ms", "Ratio", f"{small}, MiB", f"{large}, MiB")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    add_workload_argument(parser)
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--side", choices=("compiled", "interpreted", "pyopengl", "thin"), default="compiled")
    parser.add_argument("--rounds", type=int, default=7)
    options = parser.parse_args()
    side, rounds = options.side, options.rounds

    if "workloads" in options.parts:
        start_table("Workload", "1x", "10x")
        for workload in (name for group in options.workloads for name in group):
            compare(workload, Runner(side, workload, 1), Runner(side, workload, 10), rounds)
    if "block" in options.parts:
        start_table("Array elements", "1 million", "10 million")
        compare("one block", Runner(side, "long_block", 1), Runner(side, "long_block", 10), rounds)
    if "array" in options.parts:
        start_table("Blocks of three elements", f"{SMALL_ARRAY} rows", f"{LARGE_ARRAY:,} rows")
        for count in 1, 1000:
            runners = [Runner(side, "three_elements", rows, count) for rows in (SMALL_ARRAY, LARGE_ARRAY)]
            compare(f"{count:,} in a frame", *runners, rounds * 10)


if __name__ == "__main__":
    main()
