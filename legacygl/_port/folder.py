"""Puts a port's files in a folder, without harm to what someone else has written there."""

import contextlib
import errno
import hashlib
import json
import os
import re
from collections.abc import Mapping
from pathlib import Path

from .._files import write_atomically

RECORD = ".legacygl-port.json"  # the SHA-256 of each file as it was written
_OUR_PATHS = re.compile(r"((meshes|shaders|tables|textures)/)?\w+\.\w+")


def check_usable(folder: Path) -> None:
    nearest = next(each for each in (folder, *folder.parents) if os.path.lexists(each))
    if not nearest.is_dir():
        raise NotADirectoryError(errno.ENOTDIR, "it is not a folder", str(nearest))


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def _recorded(folder: Path) -> dict[str, str]:
    """A record that cannot be read vouches for nothing."""
    try:
        return {
            path: digest
            for path, digest in json.loads((folder / RECORD).read_bytes()).items()
            if _OUR_PATHS.fullmatch(path)
        }
    except (OSError, ValueError, AttributeError):
        return {}


def _holds(path: Path, *digests: str | None) -> bool:
    return path.is_file() and not path.is_symlink() and _digest(path.read_bytes()) in digests


def install(files: Mapping[str, bytes], folder: Path, force: bool, how_to_force: str) -> None:
    """All of them or none. What an earlier port wrote and this one lacks is deleted, unless it has been edited."""
    recorded, digests = _recorded(folder), {path: _digest(data) for path, data in files.items()}
    for path in files:
        check_usable((folder / path).parent)
        if (folder / path).is_dir() and not (folder / path).is_symlink():
            raise IsADirectoryError(errno.EISDIR, "it is a folder", str(folder / path))
    present = [path for path in files if os.path.lexists(folder / path)]
    theirs = [path for path in present if not _holds(folder / path, recorded.get(path), digests[path])]
    if theirs and not force:
        names = ", ".join(theirs[:5]) + (f" and {len(theirs) - 5} more" if len(theirs) > 5 else "")
        raise FileExistsError(
            f"nothing was written, because {folder} has files that were edited or are not from a port: {names}. "
            f"Choose another folder, or give {how_to_force} to overwrite them"
        )
    for path, data in files.items():
        (folder / path).parent.mkdir(parents=True, exist_ok=True)
        if (folder / path).is_symlink():
            (folder / path).unlink()
        write_atomically(folder / path, data)
    for path in recorded.keys() - files.keys():
        if _holds(folder / path, recorded[path]):
            (folder / path).unlink()
            with contextlib.suppress(OSError):  # unless it is empty
                (folder / path).parent.rmdir()
    write_atomically(folder / RECORD, json.dumps(digests, indent=1, sort_keys=True).encode() + b"\n")
