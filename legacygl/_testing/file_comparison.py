"""Compares PNG files and folders of them, and prints what it finds."""

import contextlib
import os
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from legacygl._files import write_atomically
from legacygl._testing.comparison import Comparison
from legacygl._testing.limits import Limits
from legacygl._testing.pixels import Mask
from legacygl._testing.png import Png, UnreadablePng, encode
from legacygl._testing.regions import select

_SAME, _DIFFERENT, _TROUBLE = range(3)


class FileComparison:
    """Its methods return the exit status of `diff`, or raise ValueError for trouble."""

    def __init__(self, limits: Limits, masks: list[tuple[int, ...] | Path], crop: tuple[int, ...] | None) -> None:
        self._limits, self._crop = limits, crop
        self._masks = [_read_mask(mask) if isinstance(mask, Path) else mask for mask in masks] or None

    def of_files(self, first: Path, second: Path, diff: Path | None) -> int:
        if (
            diff is not None
            and diff.exists()
            and any(path.exists() and diff.samefile(path) for path in (first, second))
        ):
            raise ValueError(f"--diff {diff} would overwrite a picture that is being compared")
        comparison, summary, files = self._compare(first, second)
        if diff is not None and comparison:
            _write(diff, comparison)
        print(summary)
        if comparison is None or comparison.passed:
            return _SAME if comparison else _DIFFERENT
        print(f"limits: {self._limits}")
        for path, file in files:
            if file.renderer:
                print(f"renderer of {path}: {file.renderer}")
        if diff is not None:
            print(f"difference: {diff}")
        return _DIFFERENT

    def of_folders(self, first: Path, second: Path, diff: Path | None) -> int:
        found = {folder: _pictures_in(folder) for folder in (first, second)}
        if not (names := sorted(found[first] | found[second])):
            raise ValueError(f"there is no PNG file in {first} or in {second}")
        statuses = Counter[int]()
        for name in names:
            if lacking := [folder for folder in found if name not in found[folder]]:
                print(f"{name}: different: it is missing from {lacking[0]}")
                statuses[_DIFFERENT] += 1
                continue
            try:
                statuses[self._of_pair(first, second, name, diff)] += 1
            except ValueError as error:
                print(f"legacygl compare: {name}: {error}", file=sys.stderr)
                statuses[_TROUBLE] += 1
        unread = f", {statuses[_TROUBLE]} not compared" if statuses[_TROUBLE] else ""
        print(f"{statuses[_SAME]} same, {statuses[_DIFFERENT]} different{unread}")
        return max(statuses)

    def _of_pair(self, first: Path, second: Path, name: Path, diff: Path | None) -> int:
        comparison, summary, _ = self._compare(first / name, second / name)
        if comparison and comparison.passed:
            return _SAME
        print(f"{name}: {summary}")
        if diff is not None and comparison:
            if any((diff / name).resolve().is_relative_to(folder.resolve()) for folder in (first, second)):
                raise ValueError(f"--diff {diff} would overwrite or add to the pictures that are being compared")
            _write(diff / name, comparison)
        return _DIFFERENT

    def _compare(self, *paths: Path) -> tuple[Comparison | None, str, list[tuple[Path, Png]]]:
        """With a crop, one of the two may have been cropped already, as a baseline is."""
        files, pictures, ignored = [], [], None
        for path in paths:
            with _naming(path):
                files.append((path, Png(path)))
        sizes = {file.size for _, file in files}
        cropped = self._crop[2:] if self._crop and len(sizes) > 1 else None
        if len(sizes - {cropped}) > 1:
            details = ", and ".join(f"{path} is {file.size[0]}x{file.size[1]}" for path, file in files)
            return None, f"different: the size differs: {details}", files
        for path, file in files:
            with _naming(path):
                pixels = file.decode()
            if file.size != cropped:
                pixels, ignored = select(pixels, self._masks, self._crop)
            pictures.append(pixels)
        comparison = Comparison(pictures[0], pictures[1], self._limits, ignored)
        return comparison, f"{'same' if comparison.passed else 'different'}: {comparison.describe()}", files


@contextlib.contextmanager
def _naming(path: Path) -> Iterator[None]:
    try:
        yield
    except UnreadablePng as error:
        raise ValueError(f"{path} {error}") from error


def _read_mask(path: Path) -> Mask:
    with _naming(path):
        pixels = Png(path).decode()
    mask: Mask = pixels[..., :3].any(axis=-1) & (pixels[..., 3] > 0)
    return mask


def _pictures_in(folder: Path) -> set[Path]:
    def refuse(error: OSError) -> None:
        raise ValueError(f"{error.filename} cannot be read: {error.strerror}")

    files = (Path(parent, name) for parent, _, names in os.walk(folder, onerror=refuse) for name in names)
    return {file.relative_to(folder) for file in files if file.suffix.lower() == ".png"}


def _write(path: Path, comparison: Comparison) -> None:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(path, encode(comparison.draw()))
    except OSError as error:
        raise ValueError(f"{path} cannot be written: {error.strerror}") from error
