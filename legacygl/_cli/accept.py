"""`legacygl accept`: take the new pictures of a screenshot report as the baselines."""

import argparse
import sys
from pathlib import Path
from typing import Any

_REFUSED, _TROUBLE = 1, 2


def add_parser(subparsers: Any) -> None:
    parser = subparsers.add_parser(
        "accept",
        help="take the new pictures of a screenshot report as the baselines",
        description="Take the new pictures of a screenshot report, such as one from CI, as the baselines. "
        "Run it in pytest's rootdir. It writes only PNG files, in the __screenshots__ folders below there.",
    )
    parser.add_argument("report", type=Path, metavar="REPORT_FOLDER")
    parser.set_defaults(handler=run)


def run(options: argparse.Namespace) -> int:
    from legacygl._testing import manifest

    folder = options.report.parent if options.report.name in ("index.html", manifest.FILE) else options.report
    try:
        entries = manifest.read(folder)
    except ValueError as error:
        print(f"legacygl accept: {error}", file=sys.stderr)
        return _TROUBLE
    project, written = Path.cwd().resolve(), 0
    for entry in entries:
        try:
            print(manifest.accept(entry, folder, project).relative_to(project))
            written += 1
        except (ValueError, OSError, RuntimeError) as error:  # the last is for a circle of links
            print(f"legacygl accept: refused: {error}", file=sys.stderr)
    print(f"Baselines written: {written} of {len(entries)}")
    return 0 if written == len(entries) else _REFUSED
