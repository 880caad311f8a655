"""`legacygl compare`: the screenshot comparison outside pytest, with the exit status of `diff`."""

import argparse
import sys
from pathlib import Path
from typing import Any

from legacygl._testing.limits import Limits

_SAME, _DIFFERENT, _TROUBLE = range(3)


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser(
        "compare",
        help="compare two PNG files as the screenshot tests do",
        description="Compare two PNG files. The exit status is 0 if they match, 1 if they differ, and 2 for trouble.",
    )
    parser.add_argument("expected", type=Path, metavar="A.png")
    parser.add_argument("actual", type=Path, metavar="B.png")
    parser.add_argument("--diff", type=Path, metavar="FILE", help="write a PNG that marks the differing pixels")
    for flag, default, meaning in [
        ("--max-channel-diff", Limits.max_channel_diff, "levels of 255 by which a pixel's channels may differ"),
        ("--max-diff-pixels", Limits.max_diff_pixels, "pixels that may differ by more"),
    ]:
        parser.add_argument(flag, type=int, default=default, metavar="N", help=f"{meaning} (default: {default})")
    parser.add_argument("--ignore-edge-shifts", action="store_true", help="let edges and lines lie one pixel off")
    parser.set_defaults(handler=run)


def run(options: argparse.Namespace) -> int:
    try:
        limits = Limits(options.max_channel_diff, options.max_diff_pixels, options.ignore_edge_shifts)
        return _compare([options.expected, options.actual], options.diff, limits)
    except ValueError as error:
        print(f"legacygl compare: {error}", file=sys.stderr)
        return _TROUBLE


def _compare(paths: list[Path], diff: Path | None, limits: Limits) -> int:
    from legacygl._files import write_atomically
    from legacygl._testing.comparison import Comparison
    from legacygl._testing.png import Png, UnreadablePng, encode

    files, pictures = [], []
    try:
        for path in paths:
            files.append(Png(path))
        if files[0].size != files[1].size:
            sizes = (f"{path} is {file.size[0]}x{file.size[1]}" for path, file in zip(paths, files, strict=True))
            print("different: the size differs:", ", and ".join(sizes))
            return _DIFFERENT
        for path, file in zip(paths, files, strict=True):  # noqa: B007 - the message below names the path
            pictures.append(file.decode())
    except UnreadablePng as error:
        raise ValueError(f"{path} {error}") from error

    comparison = Comparison(pictures[0], pictures[1], limits)
    if diff is not None:
        try:
            if diff.exists() and any(diff.samefile(path) for path in paths):
                raise ValueError(f"--diff {diff} would overwrite a picture that is being compared")
            diff.parent.mkdir(parents=True, exist_ok=True)
            write_atomically(diff, encode(comparison.draw()))
        except OSError as error:
            raise ValueError(f"{diff} cannot be written: {error.strerror}") from error
    print(f"{'same' if comparison.passed else 'different'}: {comparison.describe()}")
    if comparison.passed:
        return _SAME
    print(f"limits: {limits}")
    for path, file in zip(paths, files, strict=True):
        if file.renderer:
            print(f"renderer of {path}: {file.renderer}")
    if diff is not None:
        print(f"difference: {diff}")
    return _DIFFERENT
