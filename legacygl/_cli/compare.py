"""`legacygl compare`: the screenshot comparison outside pytest, with the exit status of `diff`."""

import argparse
import re
import sys
from pathlib import Path
from typing import Any

from legacygl._testing.limits import Limits

_RECTANGLE = re.compile(r"[(\[]? *(-?\d+)[ ,]+(-?\d+)[ ,]+(-?\d+)[ ,x]+(-?\d+) *[)\]]?")
_TROUBLE = 2


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser(
        "compare",
        help="compare two PNG files, or two folders of them, as the screenshot tests do",
        description="Compare two PNG files, or those of the same names in two folders. "
        "The exit status is 0 if they match, 1 if they differ, and 2 for trouble.",
    )
    parser.add_argument("expected", type=Path, metavar="A")
    parser.add_argument("actual", type=Path, metavar="B")
    parser.add_argument(
        "--diff", type=Path, metavar="FILE", help="write a PNG that marks the differing pixels; for folders, a folder"
    )
    for flag, default, meaning in [
        ("--max-channel-diff", Limits.max_channel_diff, "levels of 255 by which a pixel's channels may differ"),
        ("--max-diff-pixels", Limits.max_diff_pixels, "pixels that may differ by more"),
    ]:
        parser.add_argument(flag, type=int, default=default, metavar="N", help=f"{meaning} (default: {default})")
    parser.add_argument(
        "--max-diff-ratio",
        type=float,
        default=0,
        metavar="R",
        help="the share, 0 to 1, that may differ if that is more",
    )
    parser.add_argument("--ignore-edge-shifts", action="store_true", help="let edges and lines lie one pixel off")
    parser.add_argument(
        "--mask",
        action="append",
        type=_mask,
        metavar="X,Y,W,H",
        help="ignore this rectangle, from the top left, or what is not black in a PNG file; may be repeated",
    )
    parser.add_argument("--crop", type=_rectangle, metavar="X,Y,W,H", help="compare only this rectangle")
    parser.set_defaults(handler=run)


def _rectangle(text: str) -> tuple[int, ...]:
    if not (match := _RECTANGLE.fullmatch(text.strip())):
        raise argparse.ArgumentTypeError(f"must be four whole numbers, X,Y,WIDTH,HEIGHT, not {text!r}")
    return tuple(map(int, match.groups()))


def _mask(text: str) -> tuple[int, ...] | Path:
    return Path(text) if text.lower().endswith(".png") else _rectangle(text)


def run(options: argparse.Namespace) -> int:
    from legacygl._testing.file_comparison import FileComparison

    try:
        limits = Limits(
            options.max_channel_diff, options.max_diff_pixels, options.ignore_edge_shifts, options.max_diff_ratio
        )
        comparison = FileComparison(limits, options.mask or [], options.crop)
        if options.expected.is_dir() and options.actual.is_dir():
            return comparison.of_folders(options.expected, options.actual, options.diff)
        return comparison.of_files(options.expected, options.actual, options.diff)
    except ValueError as error:
        print(f"legacygl compare: {error}", file=sys.stderr)
        return _TROUBLE
