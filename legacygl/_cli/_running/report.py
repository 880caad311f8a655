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

Place = tuple[str, int]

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

    def add(self, event: Any, places: Iterable[Place]) -> None:
        self.blocks += event.blocks
        self.vertices += event.vertices
        self.draws += event.draws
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
        self._calling: tuple[str, Place] | None = None
        self._undrawn: set[Place] = set()
        self._total = _Tally()
        self._by_cause: defaultdict[str, _Tally] = defaultdict(_Tally)
        self._by_state: defaultdict[str, _Tally] = defaultdict(_Tally)
        for module in (GL, GLU, GLUT):
            for name, function in list(vars(module).items()):
                if name.startswith("gl") and callable(function) and function and not name.startswith("glutMainLoop"):
                    setattr(module, name, self._watched(name, function))

    def _watched(self, name: str, function: Callable[..., Any]) -> Callable[..., Any]:
        draws = name.startswith(_DRAWING) and name != "glDrawBuffer"

        @functools.wraps(function)
        def watched(*args: Any, **kwargs: Any) -> Any:
            caller = sys._getframe(1)
            if is_ours(caller.f_code.co_filename):
                return function(*args, **kwargs)
            place = (caller.f_code.co_filename, caller.f_lineno)
            is_enabling = name == "glEnable" and args and isinstance(args[0], int)
            self._calls[self._enabled.get(args[0], name) if is_enabling else name, place] += 1
            outer, self._calling = self._calling, (name, place)
            try:
                return function(*args, **kwargs)
            finally:
                self._calling = outer
                if draws and _has_undrawn_blocks():
                    self._undrawn.add(place)

        return watched

    def watch(self, context: Context) -> None:
        context._watch_draws(self._drawn)

    def _drawn(self, event: Any) -> None:
        cause, places = (self._calling[0], [self._calling[1]]) if self._calling else ("the end of a frame", [])
        self._total.add(event, ())
        self._by_cause[cause].add(event, places)
        self._by_state[str(event.source)].add(event, self._undrawn or places)
        self._undrawn.clear()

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


def _has_undrawn_blocks() -> bool:
    context = current_context()
    return context is not None and bool(context._core.recorder.in_block or context._core.recorder.batch_blocks)


def _is_capability(name: str) -> bool:
    """Leave out the aliases, and the constants that only share a prefix with a capability."""
    return feature_of(name) is not None and not name.endswith(("_ARB", "_EXT", "_BIT"))


def _heading(title: str) -> Iterator[str]:
    yield from ("", title, "-" * len(title))
