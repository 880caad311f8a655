"""--report: what a program used, how it was drawn, and the GLSL that does the same."""

import contextlib
import sys
import textwrap
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

from legacygl._cli._running.last_frame import LastFrame
from legacygl._cli._running.observer import Observer
from legacygl._cli._running.usage import Call, Place, Usage
from legacygl._context import Context, current_context
from legacygl._draws.records import Record
from legacygl._files import write_atomically
from legacygl._glsl.keys import program_of
from legacygl._glsl.sources import shader_source
from legacygl._port.frames import Draw
from legacygl._port.page import counted, page
from legacygl._state import layout

# The commands that a state's place in the source is taken from.
_DRAWING = (
    *("glBegin", "glDraw", "glMultiDraw", "glCallList", "glRect", "glEvalMesh", "glutSolid", "glutWire", "glutStroke"),
    *("gluSphere", "gluCylinder", "gluDisk", "gluPartialDisk", "gluEnd", "gluTessEndPolygon"),
)


@dataclass
class _Tally:
    blocks: int = 0
    vertices: int = 0
    draws: int = 0
    places: set[Place] = field(default_factory=set)

    def add(self, record: Record, places: Iterable[Place]) -> None:
        self.blocks += record.blocks
        self.vertices += record.vertices
        self.draws += record.draws
        self.places.update(places)

    def __str__(self) -> str:
        return f"{counted(self.blocks, 'blocks')} in {counted(self.draws, 'draws')}, {self.vertices:,} vertices"


class PageReport(LastFrame):
    def __init__(self, script: str, path: Path) -> None:
        super().__init__(script, films=True)
        self._path, self._usage, self._stderr = path, Usage(script), sys.stderr

    def finish(self, frames: int) -> None:
        if self.frame is None:
            return
        for event in self.frame.events:
            if isinstance(event, Draw) and (program := program_of(event.inputs.state)):
                self._usage.note_shaders(program, event.site.place[:2])
        features = [(each.title, each.replacement, calls) for each, calls in self._usage.features().items()]
        self._path.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(self._path, page(self.frame, self.title(frames), features).encode())
        print(f"legacygl run: the report is in {self._path}", file=self._stderr)


class TextReport(Observer):
    def __init__(self, script: str) -> None:
        self._script = script
        self._stdout = sys.stdout
        self._usage = Usage(script, self._following)
        self._calling: Call | None = None
        self._begun: Place | None = None  # of the open block
        self._changes: Call | None = None  # the first that changed the state since the last draw
        # For the records that wait: the lines that drew into each, and the call after which it took no more.
        self._places: defaultdict[Record, set[Place]] = defaultdict(set)
        self._ended_by: dict[Record, Call] = {}
        self._total = _Tally()
        self._by_cause: defaultdict[str, _Tally] = defaultdict(_Tally)
        self._by_state: defaultdict[str, _Tally] = defaultdict(_Tally)

    @contextlib.contextmanager
    def _following(self, call: Call) -> Iterator[None]:
        outer, self._calling, before = self._calling, call, _waiting_records()[-1:]
        try:
            yield
        finally:
            self._calling = outer
            draws = call[0].startswith(_DRAWING) and not call[0].startswith("glDrawBuffer")
            self._follow(before, call, draws or call[0] == "glEnd")

    def _follow(self, before: list[Record], call: Call, draws: bool) -> None:
        """`before` holds the record that was the last one before the call, if there was one."""
        context = current_context()
        if context is None or context._core.recorder.accepting:
            self._begun = self._begun or call[1]
        elif not draws:
            self._changes = self._changes or (call if context._core.state.dirty else None)
        else:
            for record in reversed(_waiting_records()):
                if record is not _waiting_records()[-1]:
                    self._ended_by.setdefault(record, self._changes if self._changes and record in before else call)
                if record not in before or record is _waiting_records()[-1]:
                    self._places[record].add(self._begun or call[1])
                if record in before:
                    break
            self._begun = self._changes = None

    def watch(self, context: Context) -> None:
        context._read_records(self._read)

    def _read(self, records: list[Record]) -> None:
        for record in records:
            key, ended_by = record.setup.pipeline.plan.key, self._ended_by.pop(record, self._calling)
            places = self._places.pop(record, None) or ([self._calling[1]] if self._calling else [])
            if key and record.setup.pipeline.plan.kind <= layout.TRIANGLES:
                self._total.add(record, ())
                self._by_cause[ended_by[0] if ended_by else "the end of a frame"].add(
                    record, ended_by[1:] if ended_by else ()
                )
                self._by_state[str(shader_source(key))].add(record, places)
                if program := key.vertex.varyings.program:
                    for place in places:
                        self._usage.note_shaders(program, place)

    def finish(self, frames: int) -> None:
        title = f"Report on {self._script}, over {counted(frames, 'frames')}"
        text = "\n".join(["", title, *self._features(), *self._merging(), *self._shaders(), ""])
        encoding = self._stdout.encoding or "utf-8"
        self._stdout.write(text.encode(encoding, "backslashreplace").decode(encoding))

    def _features(self) -> Iterator[str]:
        used = self._usage.features()
        yield from _heading("Legacy features" if used else "Legacy features: none")
        for feature, calls in used.items():
            yield f"{feature.title}. Replace with {feature.replacement}."
            for name, places in calls.items():
                yield _row(f"{name:<30} {counted(places.total(), 'calls'):>14}", list(places))

    def _merging(self) -> Iterator[str]:
        yield from _heading("How blocks were merged into draws")
        yield f"{self._total}. Blocks merge until a command needs what came before it drawn:"
        for cause, tally in sorted(self._by_cause.items(), key=lambda item: -item[1].draws):
            yield _row(f"{cause:<20} {tally}", self._places_of(tally))

    def _shaders(self) -> Iterator[str]:
        yield from _heading("GLSL for each state")
        for number, (source, tally) in enumerate(self._by_state.items(), 1):
            yield f"State {number} of {len(self._by_state)}: {tally}"
            yield from (_row("drawn from", self._places_of(tally)), "", textwrap.indent(source.strip(), "    "), "")

    def _places_of(self, tally: _Tally) -> list[str]:
        return [self._usage.short(place) for place in sorted(tally.places)]


def _row(label: str, words: list[str]) -> str:
    lines = [" ".join(words[start : start + 4]) for start in range(0, len(words), 4)]
    return f"  {label}  " + f"\n{' ' * (len(label) + 4)}".join(lines)


def _waiting_records() -> list[Record]:
    context = current_context()
    return [] if context is None else context._core.queue.batch.records


def _heading(title: str) -> Iterator[str]:
    yield from ("", title, "-" * len(title))
