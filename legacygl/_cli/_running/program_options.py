"""The options that say which program runs, and for how long: what `run` and `port` share."""

import argparse
import sys
from collections.abc import Callable, Sequence
from typing import Any

from legacygl._cli._running import input_options
from legacygl._cli._running.program import Program


def add_to(parser: Any, about_frames: str) -> None:
    program = parser.add_mutually_exclusive_group(required=True)
    program.add_argument(
        "script", metavar="SCRIPT", nargs="?", help="a file, folder or zip file; what follows -- becomes its arguments"
    )
    program.add_argument("-m", dest="module", metavar="MODULE", help="run a module or package")
    program.add_argument("-c", dest="code", metavar="CODE", help="run this code")
    parser.add_argument("--frames", metavar="N", type=_number(1, 10**9), help=about_frames)
    parser.add_argument(
        "--seed", metavar="N", type=_number(0, 2**32 - 1), help="seed random and numpy (default with --out: 0)"
    )
    _keep_script_arguments(parser)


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


def read(options: argparse.Namespace) -> Program | None:
    """Read the program and its input. If that fails, say why."""
    try:
        if options.module is not None:
            program = Program("module", options.module)
        else:
            program = Program.at(options.script) if options.code is None else Program("command", "-c", options.code)
        input_options.read(options)
    except ValueError as error:
        print(f"legacygl {options.command}: {error}", file=sys.stderr)
    except OSError as error:
        print(f"legacygl {options.command}: cannot open {error.filename}: {error.strerror}", file=sys.stderr)
    else:
        return program
    return None
