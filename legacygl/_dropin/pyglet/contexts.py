"""pyglet's configurations and contexts. A context always draws offscreen, and a real window is shown copies."""

import copy
import threading
import weakref
from collections.abc import Callable
from typing import Any

import pyglet
from pyglet.gl import base

from legacygl._context import Errors
from legacygl._device.current import vacate
from legacygl._device.platforms import current_binding, load_from_current
from legacygl._dropin.pyglet import binding
from legacygl._windowing import handover
from legacygl._windowing.canvas import Buffers, Canvas, keeping_current, release_current
from legacygl._windowing.hosts import HostViewer, Size
from legacygl._windowing.session import current_session

_COLORS = ("red", "green", "blue")


def _buffers(config: Any) -> Buffers:
    return Buffers(
        depth=bool(config.depth_size),
        stencil=bool(config.stencil_size),
        alpha=bool(config.alpha_size),
        samples=config.samples or config.sample_buffers or 0,
        double=config.double_buffer is None or bool(config.double_buffer),
    )


class OffscreenConfig(base.Config):
    def match(self, canvas: Any) -> list[Any]:
        deepest = max(getattr(self, f"{channel}_size") or 0 for channel in (*_COLORS, "alpha", "stencil"))
        return [] if self.stereo or self.aux_buffers or deepest > 8 else [OffscreenCanvasConfig(canvas, self)]


class OffscreenCanvasConfig(base.CanvasConfig):
    def __init__(self, canvas: Any, wanted: Any) -> None:
        super().__init__(canvas, wanted)
        options = _buffers(wanted).context_options()
        self.stereo = self.aux_buffers = 0
        self.double_buffer, self.buffer_size = int(options["double_buffer"]), 24 + options["alpha"]
        self.samples, self.sample_buffers = options["samples"], int(options["samples"] > 0)
        for channel, bits in {**dict.fromkeys(_COLORS, 8), "alpha": options["alpha"]}.items():
            setattr(self, f"{channel}_size", bits)
            setattr(self, f"accum_{channel}_size", 16)
        self.depth_size, self.stencil_size = options["depth"], options["stencil"]

    def compatible(self, canvas: Any) -> bool:
        return True

    def create_context(self, share: Any) -> Any:
        return Context(self, share, None)


def draw_in_real_windows(platform: Any) -> None:
    """Put our contexts in the place of those that the platform's configurations make."""
    for kind in list(vars(platform).values()):
        is_config = isinstance(kind, type) and issubclass(kind, base.CanvasConfig) and kind is not base.CanvasConfig
        if is_config and "create_context" in vars(kind):
            kind.create_context = _around_native(kind.create_context)


def _around_native(create_native: Any) -> Any:
    def create_context(config: Any, share: Any) -> Any:
        vacate()
        if config.forward_compatible or (config.major_version or 0, config.minor_version or 0) >= (3, 2):
            release_current()
            binding.hand_back_to_driver()
            pyglet.gl.gl_info.remove_active_context()
            return create_native(config, None if isinstance(share, Context) else share)
        core = copy.copy(config)
        core.major_version, core.minor_version, core.forward_compatible = 3, 3, True
        return Context(config, share, _Host(create_native(core, None)))

    return create_context


class _Unannounced(base.Context):
    """Stands between a platform's context and its base, which would make it pyglet's current one."""

    def set_current(self) -> None:
        """Only the platform's part is wanted."""


class _Host:
    load = staticmethod(load_from_current)

    def __init__(self, native: Any) -> None:
        native.__class__ = type(type(native).__name__, (type(native), _Unannounced), {})
        self.native = native
        self.size: Size = (1, 1)

    def make_current(self) -> None:
        self.native.set_current()

    def release(self) -> None:
        if current := current_binding():
            current.platform.unbind()

    def pixel_size(self) -> Size:
        return self.size

    def swap(self) -> None:
        self.native.flip()


class Context(base.Context):
    context_share: Any

    def __init__(self, config: Any, share: Any, host: _Host | None) -> None:
        self._host = host
        self._known_window: Callable[[], Any] = lambda: None
        super().__init__(config, _if_it_can_share(share))
        self._open()

    def __getattr__(self, name: str) -> Any:
        """A platform's window reads its handles from here."""
        host = vars(self).get("_host")
        if host is None:
            raise AttributeError(f"an offscreen context has no {name}")
        return getattr(host.native, name)

    def _open(self) -> None:
        share = self.context_share.drawing if self.context_share else None
        viewer = HostViewer(self._host) if self._host else None
        errors: Errors | None = None if pyglet.options["debug_gl"] else "record"
        self.drawing: Canvas = Canvas(None, _buffers(self.config), share=share, viewer=viewer, errors=errors)

    @property
    def _window(self) -> Any:
        if (window := self._known_window()) is None or window.context is not self:
            windows = (*pyglet.app.windows, getattr(pyglet.gl, "_shadow_window", None))
            window = next((window for window in windows if window is not None and window.context is self), None)
            if window is not None:
                self._known_window = weakref.ref(window)
        return window

    def attach(self, canvas: Any) -> None:
        self.canvas = canvas
        self._natively(lambda native: native.attach(canvas))
        self.set_current()

    def detach(self) -> None:
        if self.canvas is not None:
            self.canvas = None
            if self._host:
                with keeping_current():
                    self.drawing.make_current()  # the platform calls glFlush
                    self._natively(lambda native: native.detach())

    def set_vsync(self, vsync: bool = True) -> None:
        self._natively(lambda native: (native.set_current(), native.set_vsync(vsync)))

    def _natively(self, action: Callable[[Any], object]) -> None:
        if self._host:
            vacate()
            action(self._host.native)
            self._host.release()

    def set_current(self) -> None:
        if self.canvas is None:
            raise RuntimeError("this context has no window")
        if self.drawing.context.closed:  # by fork()
            self._open_again()
        is_shadow = self is getattr(getattr(pyglet.gl, "_shadow_window", None), "context", None)
        if is_shadow and not handover.is_free(self.drawing.context):
            release_current()  # closing any window switches to this one, on whichever thread
            pyglet.gl.current_context = self
            return
        self.drawing.make_current()
        self.follow_size()
        super().set_current()
        if is_shadow:
            _let_other_threads_draw()

    def _open_again(self) -> None:
        self.context_share = _if_it_can_share(self.context_share)
        self._open()

    def follow_size(self) -> None:
        if (window := self._window) is not None and window._width:
            size = window.get_framebuffer_size() if hasattr(window, "get_framebuffer_size") else window.get_size()
            self.drawing.resize((int(size[0]), int(size[1])))

    def flip(self) -> None:
        if self.canvas is None:
            return
        if self._host:
            self._host.size = self.drawing.context.size
        self.drawing.present()
        if pyglet.gl.current_context is self:
            self.set_current()  # which deletes what has been dropped
        _let_other_threads_draw()

    def delete_texture(self, texture_id: int) -> None:
        """Finalisers call this, perhaps in the middle of a command."""
        self.object_space._doomed_textures.append(texture_id)

    def destroy(self) -> None:
        if self.drawing.viewer:
            self.drawing.viewer.close()
        self.detach()
        if self._host:
            self._natively(lambda native: native.destroy())
            self._host = None
        self.drawing.close()
        super().destroy()


def _if_it_can_share(share: Any) -> Any:
    if not isinstance(share, Context) or (share.canvas is None and share.drawing.context.closed):
        return None
    if share.drawing.context.closed:
        share._open_again()
    handover.wait_for(share.drawing.context)
    if handover.is_free(share.drawing.context):
        return share
    current_session().warn("a pyglet window cannot share objects with one that another thread is drawing in")
    return None


def _let_other_threads_draw() -> None:
    if threading.active_count() > 1:
        handover.let_go()
