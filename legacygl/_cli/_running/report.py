"""--report: what a program used, how it was drawn, and the GLSL that does the same."""

import functools
import os
import sys
import textwrap
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

from legacygl import GL, GLU, GLUT
from legacygl._cli._running.features import FEATURES, Feature, feature_of
from legacygl._cli._running.script import is_ours
from legacygl._context import Context, current_context
from legacygl._draws.records import Record
from legacygl._glsl.sources import shader_source
from legacygl._state import layout

Place = tuple[str, int]
Call = tuple[str, Place]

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
        return f"{_count(self.blocks, 'block')} in {_count(self.draws, 'draw')}, {self.vertices:,} vertices"


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


class Report:
    """Wraps the functions of GL, GLU and GLUT, which is why a run with a report is slower."""

    def __init__(self, script: str) -> None:
        self._script = script
        self._folder = os.path.dirname(os.path.abspath(script))
        self._stdout = sys.stdout
        self._calls: Counter[tuple[str, Place]] = Counter()
        self._enabled = {getattr(GL, name): name for name in vars(GL) if name[:3] == "GL_" and _is_capability(name)}
        self._calling: Call | None = None
        self._begun: Place | None = None  # of the open block
        self._changes: Call | None = None  # the first that changed the state since the last draw
        # For the records that wait: the lines that drew into each, and the call after which it took no more.
        self._places: defaultdict[Record, set[Place]] = defaultdict(set)
        self._ended_by: dict[Record, Call] = {}
        self._total = _Tally()
        self._by_cause: defaultdict[str, _Tally] = defaultdict(_Tally)
        self._by_state: defaultdict[str, _Tally] = defaultdict(_Tally)
        for module in (GL, GLU, GLUT):
            for name, function in list(vars(module).items()):
                if name.startswith("gl") and callable(function) and function and not name.startswith("glutMainLoop"):
                    setattr(module, name, self._watched(name, function))

    def _watched(self, name: str, function: Callable[..., Any]) -> Callable[..., Any]:
        draws = (name.startswith(_DRAWING) and name != "glDrawBuffer") or name == "glEnd"

        @functools.wraps(function)
        def watched(*args: Any, **kwargs: Any) -> Any:
            caller = sys._getframe(1)
            if is_ours(caller.f_code.co_filename):
                return function(*args, **kwargs)
            place = (caller.f_code.co_filename, caller.f_lineno)
            is_enabling = name == "glEnable" and args and isinstance(args[0], int)
            self._calls[self._enabled.get(args[0], name) if is_enabling else name, place] += 1
            outer, self._calling = self._calling, (name, place)
            before = _waiting_records()[-1:]
            try:
                return function(*args, **kwargs)
            finally:
                self._calling = outer
                self._follow(before, (name, place), draws)

        return watched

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

    def print(self, frames: int) -> None:
        title = f"Report on {self._script}, over {_count(frames, 'frame')}"
        text = "\n".join(["", title, *self._features(), *self._merging(), *self._shaders(), ""])
        encoding = self._stdout.encoding or "utf-8"
        self._stdout.write(text.encode(encoding, "backslashreplace").decode(encoding))

    def _features(self) -> Iterator[str]:
        used: defaultdict[Feature, defaultdict[str, Counter[Place]]] = defaultdict(lambda: defaultdict(Counter))
        for (name, place), calls in self._calls.items():
            if feature := feature_of(name):
                used[feature][f"glEnable({name})" if name.startswith("GL_") else name][place] += calls
        yield from _heading("Legacy features" if used else "Legacy features: none")
        for feature in sorted(used, key=lambda each: (each not in FEATURES, each.title)):
            yield f"{feature.title}. Replace with {feature.replacement}."
            for name, places in sorted(used[feature].items()):
                yield self._row(f"{name:<30} {_count(places.total(), 'call'):>14}", places)

    def _merging(self) -> Iterator[str]:
        yield from _heading("How blocks were merged into draws")
        yield f"{self._total}. Blocks merge until a command needs what came before it drawn:"
        for cause, tally in sorted(self._by_cause.items(), key=lambda item: -item[1].draws):
            yield self._row(f"{cause:<20} {tally}", tally.places)

    def _shaders(self) -> Iterator[str]:
        yield from _heading("GLSL for each state")
        for number, (source, tally) in enumerate(self._by_state.items(), 1):
            yield f"State {number} of {len(self._by_state)}: {tally}"
            yield from (self._row("drawn from", tally.places), "", textwrap.indent(source.strip(), "    "), "")

    def _row(self, label: str, places: Iterable[Place]) -> str:
        words = [f"{self._short(filename)}:{line}" for filename, line in sorted(places)]
        lines = [" ".join(words[start : start + 4]) for start in range(0, len(words), 4)]
        return f"  {label}  " + f"\n{' ' * (len(label) + 4)}".join(lines)

    def _short(self, filename: str) -> str:
        return filename.removeprefix(self._folder + os.sep)


def _waiting_records() -> list[Record]:
    context = current_context()
    return [] if context is None else context._core.queue.batch.records


def _is_capability(name: str) -> bool:
    """Leave out the aliases, and the constants that only share a prefix with a capability."""
    return feature_of(name) is not None and not name.endswith(("_ARB", "_EXT", "_BIT"))


def _heading(title: str) -> Iterator[str]:
    yield from ("", title, "-" * len(title))
