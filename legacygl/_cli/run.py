"""`legacygl run`: run an unmodified OpenGL program."""

import argparse
import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from legacygl._cli._running import input_options, program_options
from legacygl._cli._running.destination import Destination
from legacygl._cli._running.program import Program

_PAGES = (".html", ".htm")
_DESCRIPTION = """\
Run a program as `python` would, with legacygl in the place of its OpenGL. It may use GLUT, pygame, glfw,
pyglet 1, Qt, PySDL2, pyopengltk, EGL or OSMesa.
With --out it needs no display, and gives the same picture on every run. Without, it opens a window,
or runs offscreen to its own end if there is no display.
"""


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser(
        "run",
        help="run an unmodified OpenGL program",
        description=_DESCRIPTION,
        usage="%(prog)s (SCRIPT | -m MODULE | -c CODE) [--out FILE] [--frames N] [--seed N]\n"
        "       [--report [FILE.html]] [--input FILE | --record-input FILE] [-- ARGS]",
    )
    program_options.add_to(
        parser, "stop after N frames (default: 3 for one picture, 60 for several, and no limit without --out)"
    )
    parser.add_argument(
        "--out",
        metavar="FILE",
        type=_destination,
        help="save frame N as FILE.png, every frame under a name such as f%%03d.png, or all as FILE.gif, .mp4 or .webm",
    )
    parser.add_argument(
        "--report",
        metavar="FILE.html",
        nargs="?",
        type=_report,
        default=False,
        help="print the legacy features used, the draws and their GLSL, or write a page that steps through the frame",
    )
    input_options.add_to(parser)
    _let_report_stand_alone(parser)
    parser.set_defaults(handler=run)


def _let_report_stand_alone(parser: Any) -> None:
    """What follows --report is its file only if it is named as a page. Otherwise it may be the script."""
    parse = parser.parse_known_args

    def parse_report(args: Sequence[str], namespace: argparse.Namespace | None = None) -> Any:
        words = list(args)
        for at, word in enumerate(words[: words.index("--") if "--" in words else None]):
            is_report = word.startswith("--rep") and "--report".startswith(word)
            if is_report and not "".join(words[at + 1 : at + 2]).lower().endswith(_PAGES):
                words[at] = "--report="
        return parse(words, namespace)

    parser.parse_known_args = parse_report


def _report(text: str) -> Path | bool:
    if not text:
        return True
    path = Path(text).absolute()  # the program may change directory
    if not text.lower().endswith(_PAGES):
        raise argparse.ArgumentTypeError(f"{text!r} must end in .html")
    if path.is_dir() or not next(folder for folder in path.parents if folder.exists()).is_dir():
        raise argparse.ArgumentTypeError(f"{text!r} cannot be written, because it is a folder or lies within a file")
    return path


def _destination(text: str) -> Destination:
    try:
        return Destination(text)
    except (ValueError, OSError) as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def run(options: argparse.Namespace) -> int:
    # A script that comes through a pipe can be read only once.
    is_piped = any(name and Path(name).is_fifo() for name in (options.script, options.input))
    if (options.out or options.input or options.record_input) and "PYTHONHASHSEED" not in os.environ and not is_piped:
        return _start_again_with_fixed_hashes()
    program = program_options.read(options)
    if program is None:
        return 2

    from legacygl._cli._running.runner import run_program

    return run_program(options, program, _observer(options.report, program))


def _observer(report: Path | bool, program: Program) -> Any:
    if not report:
        return None
    from legacygl._cli._running.report import PageReport, TextReport

    return PageReport(program.name, report) if isinstance(report, Path) else TextReport(program.name)


def _start_again_with_fixed_hashes() -> int:
    """Python orders a set of strings differently on each run, unless it is told otherwise before it starts."""
    command, environment = [sys.executable, *sys.orig_argv[1:]], {**os.environ, "PYTHONHASHSEED": "0"}
    if sys.platform != "win32":
        os.execve(sys.executable, command, environment)
    return subprocess.call(command, env=environment)
