"""The parts of a context that commands work on."""

import contextlib
import threading
import weakref
from collections.abc import Callable
from typing import Any

from ._device.current import preserved
from ._device.device import Device
from ._device.framebuffers import Surface
from ._errors import ContextError
from ._record.buffered import BufferedDraws, enabled_arrays
from ._record.lists import Lists
from ._record.session import Session
from ._render.renderer import Renderer
from ._render.resources import Resources
from ._render.target import Target
from ._state import State
from ._state.groups import Group


class Core(Session):
    lists: Lists

    def __init__(self, device: Device, surface: Surface, raises: bool) -> None:
        super().__init__(raises)
        self.device = device
        self.resources = Resources(device)
        self.owner: Any = None  # the Context
        self.flush_watcher: Callable[[], None] | None = None
        self.start(surface)

    def start(self, surface: Surface) -> None:
        """Take on OpenGL's initial state."""
        self.state = state = State(surface.size, surface.config)
        self.target = Target(self.device, state, surface)
        self.renderer = Renderer(self.resources, state, self.target, lambda: enabled_arrays(state.arrays))
        recorder = self.renderer.recorder
        recorder.merges = not self.device.borrowed
        recorder.transforms.table_limit = 4 * self.device.max_table_texels
        self.lists = Lists(self, lambda: enabled_arrays(state.arrays))
        self.buffered_draws = BufferedDraws()
        # What GLU and GLUT have prepared in this context, for each of their meshes and glyphs.
        self.prepared_shapes: weakref.WeakKeyDictionary[Any, Any] = weakref.WeakKeyDictionary()
        self.error_flag = 0
        self.connect(recorder, recorder)

    def flush(self) -> None:
        """Draw what is waiting, because a command is about to look at it or change how it would be drawn."""
        self.renderer.flush(self.command_name)

    def draw_everything(self, reason: str) -> None:
        self.release_holder()
        self.lists.catch_up()
        self.renderer.flush(reason)

    def change(self, group: type) -> None:
        """To be called before a change that drawing depends on, and that `update` cannot make."""
        self.renderer.flush(self.command_name)
        self.renderer.invalidate(group)

    def update(self, group: Group, **fields: Any) -> None:
        values = group.__dict__
        if not fields.items() <= values.items():
            if group.AFFECTS_DRAWING:
                self.renderer.postpone(group, self.command_name)
            values.update(fields)

    def forget_arrays(self) -> None:
        """To be called before a pointer, an enable or a buffer's storage changes."""
        self.recorder.forget_arrays()
        if self.compiling:
            self.collector.forget_arrays()

    def release_objects(self) -> None:
        """Delete the driver's side of all that the program created."""
        state, device = self.state, self.device
        self.holder = None
        self.recorder.discard()
        self.lists.by_name.clear()
        self.prepared_shapes.clear()
        self.buffered_draws = BufferedDraws()
        for texture in (*state.textures.objects.values(), *state.default_textures.values()):
            device.delete("Texture", texture.handle)
        for framebuffer in state.framebuffers.objects.values():
            device.delete("Framebuffer", framebuffer.handle)
        for renderbuffer in state.renderbuffers.objects.values():
            device.delete("Renderbuffer", renderbuffer.handle)
        for orphan in state.orphans:
            device.delete(type(orphan).__name__, orphan.handle)
        for query in (*state.queries.objects.values(), state.active_query):
            if query:
                self.renderer.painter.collect(query)
        self.resources.release_unused()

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
                self.resources.release()
                self.target.surface.release()
        finally:
            self.retire("this context is closed")
            self.device.close()
            self.state.forget_contents()
