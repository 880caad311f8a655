"""`legacygl port`: write what an old program draws as a moderngl program."""

import argparse
import os
import pickle
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import legacygl
from legacygl._cli._running import input_options, program_options
from legacygl._cli._running.program import Program

_DESCRIPTION = """\
Run a program as `legacygl run --out` does, and write one of its frames as a moderngl program, with its meshes,
textures and shaders. Then run that, and compare the two pictures. The exit status is 0 only if they match.
"""
# The first entry of the path is the working folder, whose files must not hide any module of ours.
_IN_CHILD = "import sys; sys.path[0] = sys.argv[1]; from legacygl._cli._running.porting import main; main(sys.argv[2])"


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser(
        "port",
        help="write what a program draws as a moderngl program",
        description=_DESCRIPTION,
        usage="%(prog)s (SCRIPT | -m MODULE | -c CODE) --out FOLDER [--frames N] [--seed N] [--input FILE] [--force]\n"
        "       [-- ARGS]",
    )
    parser.add_argument("--out", dest="folder", metavar="FOLDER", required=True, help="where the port is written")
    program_options.add_to(parser, "port frame N (default: 3, or where --input ends)")
    input_options.add_to(parser, can_record=False)
    parser.add_argument("--force", action="store_true", help="overwrite files that were edited or are not from a port")
    parser.set_defaults(handler=port, out=None, report=False, record_input=None)


def port(options: argparse.Namespace) -> int:
    program = program_options.read(options)
    if program is None:
        return 2

    from legacygl._port.folder import check_usable, install
    from legacygl._port.trial import best_of

    folder = Path(options.folder)
    check_usable(folder)
    status, draft = _run_in_child(options, program)
    if draft is None:
        return status or 1
    trial = best_of(draft)
    if program.kind == "file" and any(_is_same(folder / path, program.name) for path in trial.files):
        raise FileExistsError(f"nothing was written, because the port would overwrite {program.name} itself")
    install(trial.files, folder, options.force, "--force")
    print(f"{folder / 'main.py'} {trial.verdict}")
    print(f"{folder / 'README.md'} says what is there, and what is left to do")
    return status or int(not trial.matches)


def _is_same(path: Path, other: str) -> bool:
    return path.exists() and path.samefile(other)


def _run_in_child(options: argparse.Namespace, program: Program) -> tuple[int, Any]:
    """A run changes its process's clocks and modules for good, so the port is tried from another."""
    with tempfile.TemporaryDirectory() as scratch:
        request = Path(scratch, "request")
        request.write_bytes(pickle.dumps((options, program)))
        command = [sys.executable, "-c", _IN_CHILD, str(Path(legacygl.__file__).parents[1]), str(request)]
        environment = {"PYTHONHASHSEED": "0"} | dict(os.environ)
        environment.pop("PYTHONSAFEPATH", None)
        status = subprocess.call(command, env=environment)
        if status < 0:
            print(f"legacygl port: the script was ended by signal {-status}", file=sys.stderr)
        draft = request.with_name("draft")
        return status if status >= 0 else 1, pickle.loads(draft.read_bytes()) if draft.exists() else None
