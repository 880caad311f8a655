"""The parts of a context that commands work on."""

import contextlib
import threading
import weakref
from collections.abc import Callable
from typing import Any

from ._device.current import preserved
from ._device.framebuffers import Surface
from ._draws.queue import Queue
from ._draws.target import Target
from ._errors import ContextError
from ._lists.lists import Lists
from ._native.words import Words
from ._session import Session
from ._sharers import Member, Sharers
from ._state import groups
from ._state.state import State
from ._state.textures import Texture
from ._vertices.evaluator import Evaluator
from ._vertices.recorder import Recorder
from ._vertices.rectangles import Rectangles


class Core(Session):
    def __init__(self, sharers: Sharers, raises: bool) -> None:
        """It cannot be used until `start` has given it a surface."""
        self.sharers = sharers
        self.device, self.painter, self.objects = sharers.device, sharers.painter, sharers.objects
        self.owner: object = None  # what the program knows it as
        self.flush_watcher: Callable[[], None] | None = None
        self.scratch = Words()  # for a command to work in
        Session.__init__(self, raises)

    def start(self, surface: Surface) -> None:
        """Take on OpenGL's initial state."""
        self.state = state = State(surface.size, surface.config)
        self.update, self.transforms, self.raster = state.update, state.transforms, state.raster
        self.target = Target(self.device, state, surface)
        self.queue = Queue(state, self.target, self.painter)
        self.recorder = recorder = Recorder(state, self.queue, self.sharers.meshes)
        recorder.merges = not self.device.borrowed
        self.rectangles, self.evaluator = Rectangles(recorder, state.raster), Evaluator(state, recorder)
        self.lists = Lists(self, recorder, self.objects.lists)
        # What GLU and GLUT have prepared in this context, for each of their meshes.
        self.prepared_shapes: weakref.WeakKeyDictionary[Any, Any] = weakref.WeakKeyDictionary()
        self.collector, self.compiling, self.error_flag = recorder, False, 0
        self.member = Member(state, self.target, recorder, [0, 0, 0])
        self.sharers.enrol(self, self.member)

    def take_turn(self) -> None:
        self.sharers.give_turn(self)

    def wait_for_turn(self) -> None:
        if self.compiling:
            self.lists.catch_up()
            self.collector.forget_arrays()
        Session.wait_for_turn(self)

    def is_barred(self) -> bool:
        for other in self.sharers.others(self):  # noqa: SIM110
            if other.home and other.home != self.home:
                return True
        return False

    def submit(self) -> None:
        """Draw what is waiting, because a command is about to look at it or to change an object that it uses."""
        self.recorder.submit()

    def before_changing(self, texture: Texture) -> None:
        if texture.attached or texture.store in self.queue.batch.stores:
            self.submit()
        self.state.mark(groups.TEXTURES)

    def forget_arrays(self) -> None:
        """To be called before a pointer, an enable or a buffer's storage changes."""
        self.recorder.forget_arrays()
        if self.compiling:
            self.collector.forget_arrays()

    def met_unknown(self, kind: str, name: int, made: object = None) -> None:
        if self.objects.watcher:
            self.objects.watcher.met_unknown(kind, name, made)

    def is_usable_here(self) -> bool:
        return self.home == threading.get_ident()

    def leave_thread(self) -> None:
        if self.is_usable_here() and not [other for other in self.sharers.others(self) if other.home]:
            self.device.release()
        self.disown()

    def close(self) -> None:
        try:
            # The objects of an application's context that is gone have gone with it.
            with contextlib.suppress(ContextError), preserved(), self.device:
                self.prepared_shapes.clear()
                self.sharers.leave(self)
        finally:
            self.sharers.forget(self)
            if self.sharers.others(self):
                self.leave_thread()
            self.retire("this context is closed")
            if not self.sharers.others(self):
                self.sharers.close()
            self.state.forget_contents()
