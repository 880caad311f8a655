"""The callable behind the `assert_screenshot` fixture."""

import dataclasses
import hashlib
import os
from collections.abc import Callable
from pathlib import Path

import legacygl
from legacygl._files import write_atomically
from legacygl._testing import names
from legacygl._testing.app import App
from legacygl._testing.comparison import Comparison
from legacygl._testing.guard import Guard
from legacygl._testing.limits import Limits
from legacygl._testing.pixels import Mask, Pixels, size_of, to_pixels
from legacygl._testing.png import MOST_PIXELS, Png, UnreadablePng, encode
from legacygl._testing.records import UPDATE_OPTION, Record
from legacygl._testing.regions import select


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
    may_update: Callable[[], bool]
    guard: Guard
    report_folder: Path
    records: list[Record]
    replaced: dict[Path, bytes | None] = dataclasses.field(default_factory=dict)  # what was there before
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
        max_diff_ratio: float | None = None,
        ignore_edge_shifts: bool | None = None,
        mask: object = None,
        crop: tuple[int, int, int, int] | None = None,
    ) -> None:
        """Fail unless `picture` (a Context, an App, an array or a Pillow image) looks like this test's baseline."""
        __tracebackhide__ = True
        if name is not None and not isinstance(name, str):
            raise TypeError(f"name must be a str, not {type(name).__name__}")
        limits = Limits(
            self.limits.max_channel_diff if max_channel_diff is None else max_channel_diff,
            self.limits.max_diff_pixels if max_diff_pixels is None else max_diff_pixels,
            self.limits.ignore_edge_shifts if ignore_edge_shifts is None else ignore_edge_shifts,
            self.limits.max_diff_ratio if max_diff_ratio is None else max_diff_ratio,
        )
        whole, renderer = _capture(picture)
        if objection := self.guard.objection(picture, whole):
            raise AssertionError(objection)
        actual, masked = select(whole, mask, crop)
        name = None if name is None else str.__str__(name)  # xdist sends no subclass, such as an enum's member
        baseline = self.folder / names.file_name(self.owner, name)
        is_repeat = name in self._names_seen
        self._names_seen.add(name)
        record = Record(
            status="matched",
            name=name,
            baseline=str(baseline),
            problem="",
            facts={},
            actual=None,
            difference=None,
            acceptable=not is_repeat,
        )
        mismatch = _find_mismatch(baseline, actual, limits, masked)
        if mismatch is None:
            self.records.append(record)
            return

        if doubt := self.guard.doubt(picture, whole):
            raise AssertionError(doubt)
        record["problem"] = mismatch.problem
        if self.may_update() and not is_repeat:
            self.replaced[baseline] = baseline.read_bytes() if baseline.is_file() else None
            _save(baseline, encode(actual, renderer))
            record["status"] = "written"
            self.records.append(record)
            return

        if is_repeat:
            mismatch.advice = "This test has used that baseline already: give each picture its own name=."
        record["status"] = "failed"
        record["facts"] = {"limits": str(limits), "renderer": renderer or "none (no context is current)"}
        if crop is not None:
            record["facts"]["crop"] = "x {}, y {}, {}x{}".format(*crop)
        if masked is not None:
            record["facts"]["mask"] = f"{masked.sum()} pixels are ignored; the difference shows them in blue"
        if mismatch.renderer not in (None, renderer):
            record["facts"]["baseline's renderer"] = str(mismatch.renderer)
        self._save_evidence(record, encode(actual, renderer), mismatch.comparison)
        self.records.append(record)
        raise AssertionError(_explain(record, mismatch.advice))

    def undo_updates(self) -> None:
        while self.replaced:
            baseline, data = self.replaced.popitem()
            baseline.unlink() if data is None else write_atomically(baseline, data)
        self.records[:] = [{**record, "status": "matched"} for record in self.records]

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
    __tracebackhide__ = True
    context = picture if isinstance(picture, legacygl.Context) else legacygl.current_context()
    pixels = picture.screenshot() if isinstance(picture, legacygl.Context | App) else to_pixels(picture)
    width, height = size_of(pixels)
    if width * height > MOST_PIXELS:
        raise ValueError(f"the screenshot is {width}x{height}, and the limit is {MOST_PIXELS:,} pixels")
    if isinstance(picture, App):
        return pixels, picture._renderer
    return pixels, None if context is None else context.renderer


def _find_mismatch(baseline: Path, actual: Pixels, limits: Limits, masked: Mask | None) -> _Mismatch | None:
    if not baseline.exists():
        return _Mismatch("the baseline is missing", f"To make it, run pytest with {UPDATE_OPTION}, then commit it.")
    try:
        png = Png(baseline)
        if png.size != size_of(actual):
            problem = "the size differs: the baseline is {}x{}, and the screenshot is {}x{}"
            return _Mismatch(problem.format(*png.size, *size_of(actual)), renderer=png.renderer)
        comparison = Comparison(png.decode(), actual, limits, masked)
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
