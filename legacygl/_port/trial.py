"""Runs a port, and compares its picture with the original."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

import numpy as np
from PIL import Image

from .._memory import Array
from .export import Draft, Files
from .texture_code import png

# A pixel differs if a channel does by more than so many levels. Pictures match if at most these shares do: of all
# the pixels, and of those that are not the background.
_LEVELS, _OF_ALL, _OF_DRAWN = 8, 0.01, 0.2
_TIES_DIFFER = """\
If the list above does not explain it, look for ties: surfaces at one depth, or pixels halfway between two texels.
Rounding decides those, and the port multiplies its matrices anew and draws into a framebuffer object.
"""
_TIES = 4  # pixels by which a plainer version may be worse


class Trial(NamedTuple):
    files: Files
    differing: int
    matches: bool
    verdict: str
    picture: Array | None = None


def _differs(first: Array, second: Array) -> Array:
    return np.asarray(np.abs(first.astype(np.int16) - second).max(axis=-1) > _LEVELS)


def _compared(files: Files, picture: Array, original: Array) -> Trial:
    packed = original.astype(np.uint32) @ np.array([1 << 16, 1 << 8, 1], np.uint32)
    _, firsts, counts = np.unique(packed, return_index=True, return_counts=True)
    drawn = int(_differs(original, original.reshape(-1, 3)[firsts[counts.argmax()]]).sum())
    differing = int(_differs(picture, original).sum())
    matches = differing <= min(_OF_ALL * packed.size, _OF_DRAWN * drawn)
    share = (
        f"{differing:,} of {packed.size:,} pixels ({differing / packed.size:.2%}) are off by more than {_LEVELS} levels"
    )
    verdict = "matches the original" if matches else "differs from the original"
    blank = "" if len(counts) > 1 else ", but the original is all of one colour"
    return Trial(files, differing, matches, f"{verdict}: {share}{blank}", picture)


def tried(files: Files, original: Array) -> Trial:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for path, data in files.items():
            (folder / path).parent.mkdir(exist_ok=True)
            (folder / path).write_bytes(data)
        # So that Mesa refuses all that a forward-compatible context of version 3.3 lacks.
        environment = os.environ | {"MESA_GL_VERSION_OVERRIDE": "3.3FC"}
        environment.pop("PYTHONSAFEPATH", None)
        command = [sys.executable, "-B", str(folder / "main.py"), "--out", str(folder / "frame.png")]
        result = subprocess.run(command, env=environment, stdin=subprocess.DEVNULL, capture_output=True, check=False)
        if result.returncode:
            lines = result.stderr.decode(errors="replace").replace(name + os.sep, "").strip().splitlines()
            reason = "\n".join(lines[-12:]) or f"exit status {result.returncode}"
            return Trial(files, original.size, False, f"does not run:\n{reason}")
        with Image.open(folder / "frame.png") as image:
            return _compared(files, np.asarray(image), original)


def best_of(draft: Draft) -> Trial:
    """Its files have the verdict in their README, and beside a port that differs, a picture that shows how."""
    original = np.ascontiguousarray(draft.picture[..., :3])
    trials = [tried(files, original) for files in draft.versions]
    best = min(trials, key=lambda each: each.differing)
    best = next(each for each in trials if each.differing <= best.differing + _TIES and each.matches == best.matches)
    files, verdict = dict(best.files), best.verdict.partition("\n")[0].rstrip(":")
    ending = f"\n## The check\n\nWhen it was written, the port was run. It {verdict}.\n"
    if not best.matches and best.picture is not None:
        marks = np.where(
            _differs(best.picture, original)[..., np.newaxis], np.array([255, 0, 64], np.uint8), original // 4
        )
        files["comparison.png"] = png(np.hstack([original, best.picture, marks]))
        ending += "`comparison.png` shows the original, the port, and where they differ.\n"
        ending += _TIES_DIFFER
    files["README.md"] += ending.encode()
    return best._replace(files=files)
