"""Notices a name that the application kept from an earlier test, whose object went with that test's context.

OpenGL would draw without the object and say nothing. No name is generated twice in a run, so none is taken for another.
"""

import sys
import traceback
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from legacygl._context import Context
from legacygl._errors import ContextError
from legacygl._state.names import Names
from legacygl._state.state import State

_LIST = "display list"
_PACKAGE = (str(Path(__file__).parents[1]), "legacygl/")  # compiled modules name their source files relatively
# Binding a name makes an empty object of these kinds. That is no fault if the test then fills it.
_IS_FILLED: dict[str, Callable[[Any], object]] = {
    "texture": lambda texture: texture.sampling,
    "buffer": lambda buffer: len(buffer.memory),
    "renderbuffer": lambda renderbuffer: renderbuffer.image,
    "framebuffer": lambda framebuffer: framebuffer.attachments,
}
_WAY_OUT = (
    "Each test gets a context with no objects. To keep them from test to test, set `gl_scope = session` in pytest's"
    ' ini file, or put `pytestmark = pytest.mark.gl(scope="module")` in the test file. Or clear the application\'s'
    " cache between tests, or test the whole program with run_app."
)


class _Owner(NamedTuple):
    test: str
    scope: str | None


class Ledger:
    """The names that a run's tests have had."""

    def __init__(self) -> None:
        self.next_names: dict[str, int] = {}
        self.owners: dict[tuple[str, int], _Owner] = {}


class Watch:
    """Follows the objects of one context and its sharers through one test."""

    def __init__(self, ledger: Ledger, context: Context, test: str, scope: str | None) -> None:
        self._ledger, self._owner = ledger, _Owner(test, scope)
        self._objects = objects = context._core.objects
        self._suspects: list[tuple[str, Callable[[], object]]] = []  # what to say, unless the call excuses it
        self._state = context._core.state
        for kind, names in self._kinds(self._state).items():
            names.next = max(names.next, ledger.next_names.get(kind, 1))
        objects.next_list_name = max(objects.next_list_name, ledger.next_names.get(_LIST, 1))
        objects.watcher = self

    def _kinds(self, state: State) -> dict[str, Names[Any]]:
        return {
            "texture": self._objects.textures,
            "buffer": self._objects.buffers,
            "shader or program": self._objects.shaders,
            "renderbuffer": self._objects.renderbuffers,
            "framebuffer": state.framebuffers,
            "vertex array": state.vertex_arrays,
            "query": state.queries,
        }

    def met_unknown(self, kind: str, name: int, made: object) -> None:
        owner = self._ledger.owners.get((kind, name))
        if owner is None or owner.test == self._owner.test or (owner.scope and owner.scope == self._owner.scope):
            return
        if kind != _LIST and name in self._kinds(self._state)[kind].reserved:
            return
        problem = (
            f"{kind} {name}{_place()} is from an earlier test, {owner.test}, and went with its context. {_WAY_OUT}"
        )
        self._suspects.append((problem, lambda: made is not None and _IS_FILLED[kind](made)))
        if made is None:
            raise ContextError(problem)

    def note_names(self, state: State) -> None:
        ledger, objects = self._ledger, self._objects
        for kind, names in self._kinds(state).items():
            ledger.next_names[kind] = max(names.next, ledger.next_names.get(kind, 1))
            is_filled = _IS_FILLED.get(kind, lambda found: True)
            ledger.owners.update({(kind, name): self._owner for name, each in names.objects.items() if is_filled(each)})
        ledger.next_names[_LIST] = max(objects.next_list_name, ledger.next_names.get(_LIST, 1))
        ledger.owners.update({(_LIST, name): self._owner for name, each in objects.lists.items() if each.steps})

    def problem(self) -> str | None:
        return next((problem for problem, is_excused in self._suspects if not is_excused()), None)

    def end(self) -> None:
        if self._objects.watcher is self:
            self._objects.watcher = None


def _place() -> str:
    places = ((frame.f_code.co_filename, line) for frame, line in traceback.walk_stack(sys._getframe()))
    return next((f", used at {file}:{line}," for file, line in places if not file.startswith(_PACKAGE)), "")
