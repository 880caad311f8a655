"""Display lists: compiling them, and running them."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from .. import _limits
from .._errors import GLError, Operation, OutOfMemory, within_block
from .._native import native
from .._objects.share_group import DisplayList
from .._session import Session
from .._vertices.geometry import Geometry
from .._vertices.recorder import Recorder
from .list_recorder import ListRecorder

_NESTING, _ORDINARY_NESTING, _RECURSIVE_CALLS = _limits.LIST_NESTING, _limits.ORDINARY_NESTING, _limits.RECURSIVE_CALLS
_NESTED_CALLS = _limits.NESTED_CALLS
_STEP_BYTES = 256


class Step:
    """A command with its arguments already converted and copied. It is given the context when it runs."""

    def __init__(self, name: str, function: Callable[..., Any], arguments: list[Any], in_block: bool) -> None:
        self.name = name
        self.function = function
        self.arguments = arguments
        self.in_block = in_block

    @property
    def nbytes(self) -> int:
        return sum([getattr(argument, "nbytes", 0) for argument in self.arguments])

    def run(self, session: Session, recorder: Recorder) -> Any:
        if recorder.accepting and not self.in_block:
            raise within_block()
        if recorder.watcher is not None:
            return recorder.watcher.command(self.name, self.function, [session, *self.arguments])
        return native.call_with(self.function, [session, *self.arguments])


def _raise_again(session: Session, code: int | None, description: str) -> None:
    raise GLError(code, description)


class Lists:
    """The list that a context is compiling, and those that it is running."""

    def __init__(self, session: Session, recorder: Recorder, by_name: dict[int, DisplayList]) -> None:
        self.session, self.recorder, self.by_name = session, recorder, by_name
        self.open_name: int = 0
        self.executes: bool = False
        self.late_error: GLError | None = None  # of a block that ran after its calls had returned
        self.open_list: DisplayList | None = None
        self.capture: ListRecorder | None = None
        self.depth: int = 0
        self.nested_calls: int = 0
        self.recursive_calls: int = 0
        self.first_error: GLError | None = None

    def start(self, name: int, executes: bool) -> None:
        self.open_name, self.executes = name, executes
        self.open_list = DisplayList()
        self.capture = ListRecorder(self.recorder.state, self.deliver, self.check_room)
        self.capture.watcher = self.recorder.watcher
        self.session.collector, self.session.compiling = self.capture, True

    def finish(self) -> None:
        try:
            if self.capture is not None:
                self.capture.seal()
        finally:
            if self.open_list is not None:
                self.by_name[self.open_name] = self.open_list
            self.open_name, self.executes = 0, False
            self.open_list = self.capture = None
            self.session.collector, self.session.compiling = self.recorder, False
        error, self.late_error = self.late_error, None
        if error is not None:
            self.session.fail(error, "glBegin")

    def catch_up(self) -> None:
        """Under GL_COMPILE_AND_EXECUTE, run the vertex calls captured so far."""
        if self.executes and self.capture is not None:
            self.capture.seal()

    def check_room(self, size: int) -> None:
        if self.open_list is not None and self.open_list.nbytes + size > _limits.LIST_BYTES:
            raise OutOfMemory(
                f"list {self.open_name} would pass the limit of {_limits.LIST_BYTES} bytes: is glEndList missing?"
            )

    def keep(self, step: Step | Geometry) -> None:
        size = _STEP_BYTES + step.nbytes
        self.check_room(size)
        if self.open_list is not None:
            self.open_list.nbytes += size
            self.open_list.steps.append(step)

    def deliver(self, item: Geometry | GLError) -> None:
        if isinstance(item, GLError):
            self.add_error("glBegin", item)
        elif self.open_list is not None:
            self.keep(item)
            if self.executes:
                self.execute(item)

    def execute(self, geometry: Geometry) -> None:
        """A block runs during some later call, which must not fail for it. glEndList raises its fault."""
        try:
            self.recorder.play(geometry)
        except GLError as error:
            if self.capture is not None and self.capture.ending_outer_block:
                raise
            if not self.session.raises:
                self.session.record(error.err or 0)
            elif self.late_error is None:
                self.late_error = error

    def add(self, step: Step) -> None:
        if self.capture is None or self.open_list is None:
            return
        self.capture.seal()
        if step.name.startswith("glCallList"):
            self.capture.forget_block()
        self.keep(step)
        if self.executes:
            step.run(self.session, self.recorder)

    def add_error(self, name: str, error: GLError) -> None:
        """An error in a listed command is raised when the list runs (section 5.4)."""
        self.add(Step(name, _raise_again, [error.err, error.description], True))

    def call(self, name: int) -> None:
        """A faulty command has no effect and the rest of the list runs; the outermost call raises the first fault."""
        self.nested_calls = self.nested_calls + 1 if self.depth else 0
        if self.nested_calls > _NESTED_CALLS:
            raise OutOfMemory(f"one list led to more than {_NESTED_CALLS} calls of others, and was stopped")
        display_list = self.by_name.get(name)
        if display_list is None:
            self.session.met_unknown("display list", name)
        if display_list is None or self.depth >= _NESTING:
            return
        if self.depth == 0:
            self.recursive_calls = 0
            self.first_error = None
        elif display_list.running or self.depth > _ORDINARY_NESTING:
            self.recursive_calls += 1
            if self.recursive_calls > _RECURSIVE_CALLS:
                raise OutOfMemory(f"list {name} made more than {_RECURSIVE_CALLS} recursive calls, and was stopped")
        native.check_signals()
        self.depth += 1
        display_list.running += 1
        try:
            self.run_steps(display_list.steps)
        finally:
            self.depth -= 1
            display_list.running -= 1
        if self.depth == 0 and self.first_error is not None:
            raise self.first_error

    def run_steps(self, steps: list[Any]) -> None:
        for step in steps:
            if self.recursive_calls > _RECURSIVE_CALLS or self.nested_calls > _NESTED_CALLS:
                return
            try:
                if isinstance(step, Geometry):
                    self.recorder.play(step)
                else:
                    command = step
                    command.run(self.session, self.recorder)
            except GLError as error:
                if self.first_error is None:
                    name = step.name if isinstance(step, Step) else "glBegin"
                    error.baseOperation = error.baseOperation or Operation(name)
                    error.description += ", in a display list"
                    self.first_error = error
