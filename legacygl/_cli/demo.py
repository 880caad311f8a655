"""`legacygl demo`: draw a picture, to show that everything works."""

import argparse
import sys
from typing import Any

import legacygl

_SIZE = (1280, 720)


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser(
        "demo",
        help="draw a lit, coloured, fogged mesh with array_element",
        description="Draw a lit, coloured, fogged mesh with array_element, and save it. No display is needed.",
    )
    parser.add_argument("--out", default="demo.png", metavar="FILE", help="where to save it (default: %(default)s)")
    parser.set_defaults(handler=run)


def run(options: argparse.Namespace) -> int:
    from legacygl._cli import demo_scene

    with legacygl.Context(_SIZE, samples=4) as gl:
        elements = demo_scene.draw(gl)
        try:
            gl.save(options.out)
        except ValueError as error:
            print(f"legacygl demo: {options.out}: {error}", file=sys.stderr)
            return 2
        print(f"Saved {options.out}: {elements:,} array elements, drawn by {gl.renderer}")
    return 0
