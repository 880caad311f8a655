"""The callable behind the `assert_screenshot` fixture."""

import dataclasses
import hashlib
import os
from pathlib import Path

import legacygl
from legacygl._files import write_atomically
from legacygl._testing import names
from legacygl._testing.comparison import Comparison
from legacygl._testing.limits import Limits
from legacygl._testing.pixels import Pixels, size_of, to_pixels
from legacygl._testing.png import MOST_PIXELS, Png, UnreadablePng, encode
from legacygl._testing.records import UPDATE_OPTION, Record


@dataclasses.dataclass
class _Mismatch:
    problem: str
    advice: str = f"If the new picture is right, run pytest with {UPDATE_OPTION}."
    comparison: Comparison | None = None
    renderer: str | None = None


@dataclasses.dataclass
class Checker:
    folder: Path
    owner: names.Owner
    limits: Limits
    update: bool
    report_folder: Path
    records: list[Record]
    _names_seen: set[str | None] = dataclasses.field(default_factory=set)

    def __repr__(self) -> str:
        return "<assert_screenshot>"

    def __call__(
        self,
        picture: object,
        name: str | None = None,
        *,
        max_channel_diff: int | None = None,
        max_diff_pixels: int | None = None,
        ignore_edge_shifts: bool | None = None,
    ) -> None:
        """Fail unless `picture` (a Context, an array or a Pillow image) looks like this test's baseline."""
        __tracebackhide__ = True
        if name is not None and not isinstance(name, str):
            raise TypeError(f"name must be a str, not {type(name).__name__}")
        limits = Limits(
            self.limits.max_channel_diff if max_channel_diff is None else max_channel_diff,
            self.limits.max_diff_pixels if max_diff_pixels is None else max_diff_pixels,
            self.limits.ignore_edge_shifts if ignore_edge_shifts is None else ignore_edge_shifts,
        )
        actual, renderer = _capture(picture)
        name = None if name is None else str.__str__(name)  # xdist sends no subclass, such as an enum's member
        baseline = self.folder / names.file_name(self.owner, name)
        is_repeat = name in self._names_seen
        self._names_seen.add(name)
        record = Record(
            status="matched", name=name, baseline=str(baseline), problem="", facts={}, actual=None, difference=None
        )
        mismatch = _find_mismatch(baseline, actual, limits)
        if mismatch is None:
            self.records.append(record)
            return

        record["problem"] = mismatch.problem
        if self.update and not is_repeat:
            _save(baseline, encode(actual, renderer))
            record["status"] = "written"
            self.records.append(record)
            return

        if is_repeat:
            mismatch.advice = "This test has used that baseline already: give each picture its own name=."
        record["status"] = "failed"
        record["facts"] = {"limits": str(limits), "renderer": renderer or "none (no context is current)"}
        if mismatch.renderer not in (None, renderer):
            record["facts"]["baseline's renderer"] = str(mismatch.renderer)
        self._save_evidence(record, encode(actual, renderer), mismatch.comparison)
        self.records.append(record)
        raise AssertionError(_explain(record, mismatch.advice))

    def _save_evidence(self, record: Record, actual: bytes, comparison: Comparison | None) -> None:
        baseline = Path(record["baseline"])
        stem = f"{baseline.stem}.{hashlib.sha256(os.fsencode(baseline)).hexdigest()[:8]}"
        try:
            record["actual"] = _save(self.report_folder / f"{stem}.actual.png", actual)
            if comparison is not None:
                record["difference"] = _save(self.report_folder / f"{stem}.diff.png", encode(comparison.draw()))
        except OSError as error:
            record["facts"]["pictures not saved"] = str(error)


def _capture(picture: object) -> tuple[Pixels, str | None]:
    context = picture if isinstance(picture, legacygl.Context) else legacygl.current_context()
    pixels = picture.screenshot() if isinstance(picture, legacygl.Context) else to_pixels(picture)
    width, height = size_of(pixels)
    if width * height > MOST_PIXELS:
        raise ValueError(f"the screenshot is {width}x{height}, and the limit is {MOST_PIXELS:,} pixels")
    return pixels, None if context is None else context.renderer


def _find_mismatch(baseline: Path, actual: Pixels, limits: Limits) -> _Mismatch | None:
    if not baseline.exists():
        return _Mismatch("the baseline is missing", f"To make it, run pytest with {UPDATE_OPTION}, then commit it.")
    try:
        png = Png(baseline)
        if png.size != size_of(actual):
            problem = "the size differs: the baseline is {}x{}, and the screenshot is {}x{}"
            return _Mismatch(problem.format(*png.size, *size_of(actual)), renderer=png.renderer)
        comparison = Comparison(png.decode(), actual, limits)
    except UnreadablePng as error:
        return _Mismatch(f"the baseline {error}", f"Restore the file, or replace it with {UPDATE_OPTION}.")
    if comparison.passed:
        return None
    return _Mismatch(comparison.describe(), comparison=comparison, renderer=png.renderer)


def _save(path: Path, data: bytes) -> str:
    path.parent.mkdir(parents=True, exist_ok=True)
    write_atomically(path, data)
    return str(path)


def _explain(record: Record, advice: str) -> str:
    paths = {"expected": record["baseline"], "actual": record["actual"], "difference": record["difference"]}
    rows = [f"{label}: {value}" for label, value in {**record["facts"], **paths}.items() if value]
    subject = "screenshot" if record["name"] is None else f"screenshot {record['name']!r}"
    return "\n".join([f"{subject}: {record['problem']}", *rows, advice])
