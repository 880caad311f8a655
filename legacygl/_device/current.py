"""The one owner of which driver context is current on each thread.

A headless context stays current between calls, unless that would keep another kind from being so. Then it has the
thread only on loan, for one `with device:`. So a toolkit's own idea of what is current stays true, and nothing is
remembered of a context that its owner might destroy.
"""

import contextlib
import os
import weakref
from collections import deque
from collections.abc import Callable, Iterator
from threading import get_ident
from typing import Protocol

from .._errors import ContextError
from .._threads import at_thread_end
from . import creation
from .platforms import Binding, current_binding

_GONE = -1  # the handle of a context that no longer exists, because its own may be given out again
_headless: dict[int, "weakref.ref[HeadlessContext]"] = {}  # by handle, until it is destroyed
_held: dict[int, Binding] = {}  # the headless context that each thread was left with
_switching_threads: set[int] = set()
_attached: dict[int, "weakref.ref[ApplicationContext]"] = {}  # by id
# Closed or collected, and not yet destroyed. Finalisers run on any thread, and between any two lines.
_dropped: deque[creation.Created] = deque()


class ToolkitContext(Protocol):
    """The core-profile context of a window that a toolkit opened for legacygl."""

    def load(self, name: str) -> int: ...
    def make_current(self) -> None: ...
    def release(self) -> None: ...


class DriverContext:
    """Work begins with `enter` if `loans or current_handle() != handle`, and ends with `leave` if `loans`."""

    def __init__(self, binding: Binding, load: Callable[[str], int]) -> None:
        self.platform_name = binding.platform.name
        self.handle = binding.context
        self.current_handle = binding.platform.current_context
        self.find = load  # which, unlike `load`, may be given to those who never let go of it
        self.loans: list[Binding | None] = []  # what to put back, for each `with device:` since the first that must

    def load(self, name: str) -> int:
        """A function's address. WGL finds one only while the context is current."""
        self.enter()
        try:
            return self.find(name)
        finally:
            if self.loans:
                self.leave()

    def is_current(self) -> bool:
        return self.current_handle() == self.handle

    def enter(self) -> None:
        displaced = None if self.is_current() else self._take_thread()
        if not self.is_current():
            if displaced:
                _bind(displaced)
            raise ContextError("the driver refused to make this context current")
        if displaced or self.loans:
            self.loans.append(displaced)

    def leave(self) -> None:
        if displaced := self.loans.pop():
            _bind(displaced)

    def _take_thread(self) -> Binding | None:
        """Become current, and return what has to be put back, if anything."""
        raise NotImplementedError

    def release(self) -> None:
        """Stop being current on this thread, so that another can have it."""

    def destroy(self) -> None:
        """Only a headless context is ours to destroy."""


class HeadlessContext(DriverContext):
    handle = _GONE  # until creation has succeeded

    def __init__(self, device: int | None) -> None:
        creation.refuse_after_fork()
        with preserved():
            _bind(None)
            self._created = created = creation.create(device)
            super().__init__(created.binding, created.backend.load)
            _headless[self.handle] = weakref.ref(self)
            for reference in list(_attached.values()):
                if (attached := reference()) and attached.handle == self.handle:
                    attached.handle = _GONE
        _destroy_dropped()

    def _take_thread(self) -> Binding | None:
        if self.handle == _GONE:
            raise ContextError("this context is closed")
        _destroy_dropped()
        with _switching():
            before = _bind(self._created.binding)
            return None if before is None or before.context in _headless else before

    def release(self) -> None:
        if _held.get(get_ident()) == self._created.binding:
            vacate()

    def destroy(self) -> None:
        self._drop()
        _destroy_dropped()

    def _drop(self) -> None:
        if self.handle != _GONE:
            self.handle = _GONE  # the program's own finalisers may yet reach this object
            _dropped.append(self._created)

    __del__ = _drop


class WindowContext(DriverContext):
    """Made current through its toolkit, and left so: the program has chosen this window to draw in."""

    def __init__(self, toolkit: ToolkitContext) -> None:
        creation.refuse_after_fork()
        self._toolkit = toolkit
        self._take_thread()
        binding = current_binding()
        if binding is None:
            raise ContextError("the window's OpenGL context did not become current")
        super().__init__(binding, toolkit.load)

    def _take_thread(self) -> None:
        vacate()
        self._toolkit.make_current()

    def release(self) -> None:
        if self.is_current():
            self._toolkit.release()


class ApplicationContext(DriverContext):
    """The context that is current now. It stays the application's to make current and to destroy."""

    def __init__(self) -> None:
        creation.refuse_after_fork()
        binding = current_binding()
        if binding is None:
            raise ContextError("there is nothing to attach to: make the application's OpenGL context current first")
        super().__init__(binding, binding.platform.load)
        _attached[id(self)] = weakref.ref(self)
        weakref.finalize(self, _attached.pop, id(self))

    def _take_thread(self) -> None:
        raise ContextError("the OpenGL context that this one is attached to is not current")


def foreign_platform() -> str | None:
    """EGL, GLX, WGL or CGL, if what is current is no headless context of ours."""
    binding = current_binding()
    return binding.platform.name if binding and binding.context not in _headless else None


def vacate() -> None:
    """Unbind the headless context that this thread was left with: GLX refuses a thread that EGL has."""
    with _switching():
        if held := _held.get(get_ident()):
            now = current_binding()
            if now is None:
                held.bind()  # libglvnd forgets an ending thread's context without telling the driver
            if now is None or now.context == held.context:
                held.platform.unbind()
            _held.pop(get_ident(), None)


@contextlib.contextmanager
def preserved() -> Iterator[None]:
    """Afterwards the same context is current as before, ours or the application's, unless it has been dropped."""
    with _switching():
        before = current_binding()
        reference = _headless.get(before.context) if before else None
        headless = reference() if reference else None  # kept alive, so that no other thread destroys it meanwhile
        try:
            yield
        finally:
            if before is None or (reference and (headless is None or headless.handle == _GONE)):
                vacate()
            else:
                _bind(before)


@contextlib.contextmanager
def _switching() -> Iterator[None]:
    """This thread destroys nothing meanwhile, so a binding that was just read stays good though a finaliser runs."""
    outermost = get_ident() not in _switching_threads
    try:
        _switching_threads.add(get_ident())
        yield
    finally:
        if outermost:
            _switching_threads.discard(get_ident())


def _bind(wanted: Binding | None) -> Binding | None:
    """Returns what was current before."""
    before = current_binding()
    if before != wanted:
        if before and (wanted is None or wanted.platform is not before.platform):
            before.platform.unbind()
        if wanted:
            wanted.bind()
    refused = wanted and wanted.platform.current_context() != wanted.context
    now = current_binding() if refused else wanted
    if now and now.context in _headless:
        _held[get_ident()] = now
        at_thread_end(_leave_thread)
    else:
        _held.pop(get_ident(), None)
    return before


def _destroy(created: creation.Created) -> None:
    with preserved():
        _bind(None)
        del _headless[created.binding.context]
        creation.destroy(created)


def _destroy_dropped() -> None:
    """One that another thread still has current waits for that thread."""
    if get_ident() in _switching_threads:
        return
    for _ in range(len(_dropped)):
        try:
            created = _dropped.popleft()
        except IndexError:  # another thread is doing the same
            return
        if any(held == created.binding and thread != get_ident() for thread, held in _held.copy().items()):
            _dropped.append(created)
        else:
            _destroy(created)


def _leave_thread() -> None:
    vacate()
    _destroy_dropped()


def _forget_after_fork() -> None:
    """The child must neither use nor destroy its parent's contexts."""
    for reference in _headless.values():
        if context := reference():
            context.handle = _GONE
    for inherited in (_headless, _held, _dropped):
        inherited.clear()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=vacate, after_in_child=_forget_after_fork)
