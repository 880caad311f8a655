"""The parts of a context that commands work on."""

import contextlib
import threading
import weakref
from collections.abc import Callable
from typing import Any

from ._device.current import preserved
from ._device.device import Device
from ._device.framebuffers import Surface
from ._draws.painter import Painter
from ._draws.queue import Queue
from ._draws.target import Target
from ._errors import ContextError
from ._lists.lists import Lists
from ._objects.share_group import ShareGroup
from ._session import Session
from ._state import groups
from ._state.state import State
from ._state.textures import Texture
from ._vertices.evaluator import Evaluator
from ._vertices.meshes import Meshes
from ._vertices.recorder import Recorder
from ._vertices.rectangles import Rectangles


class Core(Session):
    def __init__(self, device: Device, surface: Surface, raises: bool) -> None:
        Session.__init__(self, raises)
        self.device = device
        self.painter = Painter(device)
        self.meshes = Meshes(self.painter)
        self.objects = ShareGroup(device)
        self.owner: object = None  # what the program knows it as
        self.flush_watcher: Callable[[], None] | None = None
        self.start(surface)

    def start(self, surface: Surface) -> None:
        """Take on OpenGL's initial state."""
        self.state = state = State(surface.size, surface.config)
        self.update, self.transforms, self.raster = state.update, state.transforms, state.raster
        self.target = Target(self.device, state, surface)
        self.queue = Queue(state, self.target, self.painter)
        self.recorder = recorder = Recorder(state, self.queue, self.meshes)
        recorder.merges = not self.device.borrowed
        self.rectangles, self.evaluator = Rectangles(recorder, state.raster), Evaluator(state, recorder)
        self.lists = Lists(self, recorder, self.objects.lists)
        # What GLU and GLUT have prepared in this context, for each of their meshes.
        self.prepared_shapes: weakref.WeakKeyDictionary[Any, Any] = weakref.WeakKeyDictionary()
        self.collector, self.compiling, self.error_flag = recorder, False, 0
        self.painter.draws = self.painter.uploaded_bytes = self.painter.programs.compiled = 0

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

    def release_objects(self) -> None:
        """Delete the driver's side of all that the program created."""
        state = self.state
        self.queue.discard()
        self.prepared_shapes.clear()
        self.objects.release()
        for texture in state.default_textures.values():
            self.objects.delete(texture)
        for framebuffer in state.framebuffers.objects.values():
            self.device.delete("Framebuffer", framebuffer.handle)
        for query in state.queries.objects.values():
            self.painter.collect(query)
        state.forget_contents()
        self.painter.buffers.release_unused()

    def is_usable_here(self) -> bool:
        return self.thread == threading.get_ident()

    def leave_thread(self) -> None:
        if self.is_usable_here():
            self.device.release()
        self.disown()

    def close(self) -> None:
        try:
            # The objects of an application's context that is gone have gone with it.
            with contextlib.suppress(ContextError), preserved(), self.device:
                self.release_objects()
                self.painter.release()
                self.target.surface.release()
        finally:
            self.retire("this context is closed")
            self.device.close()
            self.state.forget_contents()
