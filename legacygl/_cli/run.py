"""`legacygl run`: run an unmodified OpenGL program."""

import argparse
import os
import subprocess
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from legacygl._cli._running import input_options
from legacygl._cli._running.destination import Destination
from legacygl._cli._running.program import Program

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
        usage="%(prog)s (SCRIPT | -m MODULE | -c CODE) [--out FILE] [--frames N] [--seed N] [--report]\n"
        "       [--input FILE | --record-input FILE] [-- ARGS]",
    )
    program = parser.add_mutually_exclusive_group(required=True)
    program.add_argument(
        "script", metavar="SCRIPT", nargs="?", help="a file, folder or zip file; what follows -- becomes its arguments"
    )
    program.add_argument("-m", dest="module", metavar="MODULE", help="run a module or package")
    program.add_argument("-c", dest="code", metavar="CODE", help="run this code")
    parser.add_argument(
        "--out",
        metavar="FILE",
        type=_destination,
        help="save frame N as FILE.png, every frame under a name such as f%%03d.png, or all as FILE.gif, .mp4 or .webm",
    )
    parser.add_argument(
        "--frames",
        metavar="N",
        type=_number(1, 10**9),
        help="stop after N frames (default: 3 for one picture, 60 for several, and no limit without --out)",
    )
    parser.add_argument(
        "--seed", metavar="N", type=_number(0, 2**32 - 1), help="seed random and numpy (default with --out: 0)"
    )
    parser.add_argument(
        "--report", action="store_true", help="print the legacy features used, the draws, and the GLSL for each state"
    )
    input_options.add_to(parser)
    _keep_script_arguments(parser)
    parser.set_defaults(handler=run)


def _keep_script_arguments(parser: Any) -> None:
    """Hand over what follows `--` untouched. What argparse does with it depends on the version of Python."""
    parse = parser.parse_known_args

    def parse_up_to_dashes(args: Sequence[str], namespace: argparse.Namespace | None = None) -> Any:
        cut = args.index("--") if "--" in args else len(args)
        options, unknown = parse(args[:cut], namespace)
        if unknown:
            parser.error(f"unrecognized arguments: {' '.join(unknown)} (put the script's own after --)")
        options.arguments = list(args[cut + 1 :])
        return options, unknown

    parser.parse_known_args = parse_up_to_dashes


def _number(lowest: int, highest: int) -> Callable[[str], int]:
    def read(text: str) -> int:
        if not (text.isdecimal() and len(text) < 20 and lowest <= int(text) <= highest):
            raise argparse.ArgumentTypeError(f"must be a whole number from {lowest} to {highest}, not {text!r}")
        return int(text)

    return read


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
    try:
        program = _program(options)
        input_options.read(options)
    except ValueError as error:
        print(f"legacygl run: {error}", file=sys.stderr)
        return 2
    except OSError as error:
        print(f"legacygl run: cannot open {error.filename}: {error.strerror}", file=sys.stderr)
        return 2

    from legacygl._cli._running.runner import run_program

    return run_program(options, program)


def _program(options: argparse.Namespace) -> Program:
    if options.module is not None:
        return Program("module", options.module)
    return Program.at(options.script) if options.code is None else Program("command", "-c", options.code)


def _start_again_with_fixed_hashes() -> int:
    """Python orders a set of strings differently on each run, unless it is told otherwise before it starts."""
    command, environment = [sys.executable, *sys.orig_argv[1:]], {**os.environ, "PYTHONHASHSEED": "0"}
    if sys.platform != "win32":
        os.execve(sys.executable, command, environment)
    return subprocess.call(command, env=environment)
