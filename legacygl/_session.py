"""What every call needs first: which context it is for, whether it may be used here, and where errors go."""

from __future__ import annotations

import os
import weakref
from collections.abc import Callable
from typing import Any

from ._errors import ContextError, GLError, Operation
from ._native import native
from ._threads import at_thread_end
from ._vertices.collector import Collector

# By thread: its current session, and all that it has claimed.
_current: dict[int, Session] = {}
_claimed: dict[int, weakref.WeakSet[Session]] = {}
_all_sessions: weakref.WeakSet[Session] = weakref.WeakSet()
# The session that was last found current. Comparing its thread is cheaper than asking `_current`.
latest: Session | None = None
# Holds at most one function, which gives the session for a call that is made with no current context.
stand_ins: list[Callable[[], Session]] = []
# Those that a thread takes up again with its next call, if it has let go of them and no other has them.
roaming: weakref.WeakSet[Session] = weakref.WeakSet()


class Session:
    def __init__(self, raises: bool) -> None:
        self.raises = raises
        self.error_flag: int = 0
        self.refusal: str | None = None  # why it can never be used again
        self.home: int = 0  # the thread that it belongs to
        self.thread: int = 0  # the same, but only while no context that shares with it has the turn
        self.collector: Collector  # the recorder, unless a list is being compiled
        self.compiling: bool = False
        # Its key among its sharers. The collector clears it before finalisers run, and a new one would not be equal.
        self.seat = weakref.ref(self)
        _all_sessions.add(self)
        self.claim()

    def check(self) -> None:
        if self.thread == native.thread_id():
            return
        if self.refusal:
            raise ContextError(self.refusal)
        if not self.home and self in roaming:
            self.claim()
            return
        if not self.home:
            raise ContextError("this context belongs to no thread: call make_current() first")
        if self.home != native.thread_id():
            raise ContextError(
                "this context belongs to another thread: use one context in each thread, "
                "or call release_current() there and then make_current() here"
            )
        self.take_turn()
        self.thread = self.home

    def claim(self) -> None:
        if not self.home and not self.refusal:
            self.home = native.thread_id()  # first, so that of two threads that race at most one succeeds
            if self.is_barred():
                self.home = 0
                raise ContextError(
                    "contexts that share objects cannot be used from different threads at once: "
                    "call release_current() on each of them in the other thread first"
                )
            _claimed.setdefault(self.home, weakref.WeakSet()).add(self)
            at_thread_end(_leave_thread)
        self.check()

    def is_barred(self) -> bool:
        """Whether another thread has a context that shares with this one."""
        return False

    def take_turn(self) -> None:
        """Called before the first command since a context that shares with this one ran any."""

    def wait_for_turn(self) -> None:
        self.thread = 0

    def disown(self) -> None:
        global latest
        self.thread = self.home = 0
        if latest is self:
            latest = None

    def retire(self, refusal: str) -> None:
        self.refusal = refusal
        self.disown()

    def leave_thread(self) -> None:
        """The owning thread is ending, and a new one may be given its id."""
        self.disown()

    def fail(self, error: GLError, name: str) -> None:
        if error.baseOperation is None:
            error.baseOperation = Operation(name)
        if self.raises:
            raise error.with_traceback(None)
        self.record(error.err or 0)

    def answer(self, name: str, arguments: list[Any]) -> Any:
        """A stand-in for a context gets every command here."""
        raise NotImplementedError

    def met_unknown(self, kind: str, name: int, made: object = None) -> None:
        """See `NameWatcher`."""

    def record(self, code: int) -> None:
        if not self.error_flag:
            self.error_flag = code


def _leave_thread() -> None:
    thread = native.thread_id()
    for session in list(_claimed.pop(thread)):
        if session.home == thread:
            session.leave_thread()
    _current.pop(thread, None)


def current_or_none() -> Session | None:
    return _current.get(native.thread_id())


def set_current(session: Session | None) -> None:
    global latest
    if session is None:
        _current.pop(native.thread_id(), None)
    else:
        _current[native.thread_id()] = session
    latest = None


def find(chosen: Session | None) -> Session:
    """The session that a call acts on: the one its method is bound to, or else the thread's current one."""
    session = latest if chosen is None else chosen
    if session is None or session.thread != native.thread_id():
        session = _look_up(chosen)
    return session


def _look_up(chosen: Session | None) -> Session:
    global latest
    session = current_or_none() if chosen is None else chosen
    if session is None:
        if stand_ins:
            return stand_ins[0]()
        raise ContextError("this thread has no current context: call GL commands inside `with legacygl.Context(size):`")
    session.check()
    if chosen is None:
        latest = session
    return session


def _retire_after_fork() -> None:
    for session in list(_all_sessions):
        if not session.refusal:
            session.retire("this context was created before fork(): start worker processes with the 'spawn' method")


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_retire_after_fork)
