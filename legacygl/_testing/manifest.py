"""A report's list of its new pictures, and taking them as baselines. A report that was downloaded is not trusted."""

import json
import os
import re
from collections.abc import Iterable
from pathlib import Path, PurePosixPath
from typing import Any

from legacygl._files import write_atomically
from legacygl._testing import names
from legacygl._testing.png import Png, UnreadablePng, encode
from legacygl._testing.records import Record

FILE = "pictures.json"
OPENING = '{\n "generator": "legacygl"'
_PLAIN_NAME = re.compile(r"[\w.-]+\.png", re.ASCII)
_LARGEST_FILE = 2**26


def describe(records: Iterable[Record], root: Path) -> bytes:
    pictures = [
        {"baseline": Path(os.path.relpath(record["baseline"], root)).as_posix(), "actual": Path(actual).name}
        for record in records
        if (actual := record["actual"]) and record["acceptable"] and Path(record["baseline"]).anchor == root.anchor
    ]
    return json.dumps({"generator": "legacygl", "pictures": pictures}, indent=1).encode()


def read(folder: Path) -> list[Any]:
    path = folder / FILE
    if not path.is_file():
        raise ValueError(f"{folder} is not the folder of a screenshot report: there is no {path}")
    try:
        with path.open("rb") as file:
            pictures = json.loads(file.read(_LARGEST_FILE))["pictures"]
    except (ValueError, LookupError, TypeError, RecursionError):
        pictures = None
    if not isinstance(pictures, list):
        raise ValueError(f"{path} is damaged: it is not the JSON that a report has")
    return pictures


def accept(entry: Any, folder: Path, project: Path) -> Path:
    """Write one baseline and return its path, or raise ValueError."""
    if not (isinstance(entry, dict) and all(isinstance(entry.get(key), str) for key in ("baseline", "actual"))):
        raise ValueError(f"{entry!r:.100} does not name a baseline and a picture")
    target, source = _baseline(entry["baseline"], folder, project), folder / entry["actual"]
    if not _PLAIN_NAME.fullmatch(entry["actual"]) or source.is_symlink() or not source.is_file():
        raise ValueError(f"{entry['actual']!r} is not a PNG file in the report's folder")
    try:
        png = Png(source)
        data = encode(png.decode(), png.renderer)  # so that nothing but the pixels comes along
    except UnreadablePng as error:
        raise ValueError(f"{source} {error}") from error
    target.parent.mkdir(parents=True, exist_ok=True)
    write_atomically(target, data)
    return target


def _baseline(text: str, folder: Path, project: Path) -> Path:
    parts = PurePosixPath(text).parts
    is_plain = text.isprintable() and not re.search(r"^/|[\\:]", text) and ".." not in parts
    if not (is_plain and parts[-3:-2] == (names.FOLDER,) and _PLAIN_NAME.fullmatch(parts[-1])):
        raise ValueError(f"{text!r} is not a PNG file under a {names.FOLDER} folder of this project")
    # pytest's rootdir holds its own report, and may lie below the folder that the command is run in.
    roots = [root for root in (project, folder.resolve().parent) if root.is_relative_to(project)]
    for target in (root.joinpath(*parts) for root in roots):
        tests = target.parents[2]
        if tests.is_dir() and any(file.stem == parts[-2] and file.is_file() for file in tests.iterdir()):
            real = target.resolve()
            if not real.is_relative_to(project) or real.parts[-3:] != parts[-3:]:
                raise ValueError(f"{text!r} leads out of the project's {names.FOLDER} folders through a link")
            if real.exists() and not real.is_file():
                raise ValueError(f"{text!r} is not a file")
            return target
    raise ValueError(f"{text!r} has no test file here: run the command in pytest's rootdir")
