"""The `legacygl` command. A subcommand imports what it needs when it runs, so that the others start quickly."""

import argparse
import os
import sys
from collections.abc import Sequence

from legacygl import __version__
from legacygl._cli import accept, compare, demo, info, port, run

_FAILED, _USAGE, _INTERRUPTED = 1, 2, 130
SUBCOMMANDS = demo, info, run, port, compare, accept


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="legacygl", description="Fixed-function OpenGL 2.1 on a core profile, with or without a display."
    )
    parser.add_argument("--version", action="version", version=f"legacygl {__version__}")
    subparsers = parser.add_subparsers(title="commands", dest="command", metavar="COMMAND")
    for subcommand in SUBCOMMANDS:
        subcommand.add_parser(subparsers)
    options = parser.parse_args(arguments)
    if options.command is None:
        parser.print_help(sys.stderr)
        return _USAGE
    return _handle(options)


def _handle(options: argparse.Namespace) -> int:
    from legacygl._errors import ContextError

    try:
        status: int = options.handler(options)
        if not getattr(sys.stdout, "closed", False) and hasattr(sys.stdout, "flush"):  # a script may have replaced it
            sys.stdout.flush()
        return status
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # or Python would complain when it flushes at exit
        return _FAILED
    except OSError as error:
        reason = f"{error.filename}: {error.strerror}" if error.filename and error.strerror else str(error)
    except ContextError as error:
        reason = str(error)
    print(f"legacygl {options.command}: {reason}", file=sys.stderr)
    return _FAILED
