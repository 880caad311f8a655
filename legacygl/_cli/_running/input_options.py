"""--input and --record-input."""

import argparse
import os
from pathlib import Path
from typing import Any


def add_to(parser: Any, can_record: bool = True) -> None:
    group = parser.add_mutually_exclusive_group()
    group.add_argument("--input", metavar="FILE", help="play the keys and clicks of an input script, to its end")
    if can_record:
        group.add_argument(
            "--record-input", metavar="FILE", help="write what is played in the window as an input script"
        )


def read(options: argparse.Namespace) -> None:
    """Put the script in the place of its name, or raise ValueError or OSError."""
    from legacygl._windowing.input_script import Script
    from legacygl._windowing.session import has_display

    if options.input is not None:
        options.input = Script(options.input)
    if getattr(options, "record_input", None) is not None:
        if not has_display():
            raise ValueError("--record-input needs a display, for the window that you play in")
        options.record_input = path = Path(options.record_input).absolute()  # the program may change directory
        nearest = next(each for each in (path, *path.parents) if each.exists())
        if nearest.is_dir() == (nearest == path) or not os.access(nearest, os.W_OK):
            raise ValueError(f"--record-input cannot write {path}")
        if path.suffix.lower() in (".py", ".pyw") or (options.script and path == Path(options.script).absolute()):
            raise ValueError(f"--record-input would overwrite a program, {path}: name a text file to write")
