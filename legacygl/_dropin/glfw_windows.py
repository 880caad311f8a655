"""Gives each window that a program opens with glfw a legacygl context. With no display, its null platform serves."""

import contextlib
import ctypes
import functools
import time
import warnings
from collections.abc import Callable, Iterator
from typing import Any

import legacygl
from legacygl._device.current import vacate
from legacygl._dropin import glfw_delivery, glfw_listening
from legacygl._dropin.patching import followed_by, replace, snapshot
from legacygl._dropin.pyopengl.extensions import hasGLExtension
from legacygl._dropin.pyopengl.strings import as_str
from legacygl._errors import ContextError
from legacygl._windowing.canvas import Buffers, Canvas, release_current
from legacygl._windowing.glfw_host import GlfwHost, core_hints, set_hints
from legacygl._windowing.input import Input
from legacygl._windowing.session import SCREEN_SIZE, current_session

_SHORT_WAIT = 0.001  # seconds


def patch(glfw: Any) -> None:
    if not hasattr(glfw, "window_hint"):  # some other module of that name
        return
    windows = _Windows(snapshot(glfw))
    replace(glfw, windows, "init", "terminate", "window_hint", "default_window_hints", "create_window")
    replace(glfw, windows, "destroy_window", "make_context_current", "get_current_context", "swap_buffers")
    replace(glfw, windows, "swap_interval", "extension_supported", "get_proc_address", "get_window_attrib")
    replace(glfw, windows, "poll_events", "wait_events", "wait_events_timeout")
    glfw.set_window_size = followed_by(glfw.set_window_size, windows.follow_size)
    for event in ("framebuffer_size", "window_size", "window_refresh"):
        name = f"set_{event}_callback"
        setattr(glfw, name, _wrapping_callbacks(getattr(glfw, name), windows.call_after_resizing))
    if current_session().offscreen:  # a window keeps the size that the program gave it
        for name in ("set_window_focus_callback", "set_window_iconify_callback"):
            setattr(glfw, name, _wrapping_callbacks(getattr(glfw, name), windows.call_at_next_poll))
        for name in ("set_window_size_limits", "set_window_aspect_ratio", "maximize_window"):
            setattr(glfw, name, lambda *args, **kwargs: None)
    if current_session().offscreen or current_session().has_input:
        glfw_delivery.answer_polls(glfw, windows.input_of)
    if current_session().records_input:
        glfw_listening.patch(glfw, windows.input_of)
    if current_session().repeatable:
        replace(glfw, _Repeatable(snapshot(glfw)), *(name for name in vars(_Repeatable) if not name.startswith("_")))


def _wrapping_callbacks(set_callback: Callable[[Any, Any], Any], call: Callable[..., None]) -> Callable[..., Any]:
    def set_wrapped_callback(window: Any, cbfun: Any) -> Any:
        previous = set_callback(window, _Wrapped(call, cbfun) if cbfun else None)
        return previous.args[0] if isinstance(previous, _Wrapped) else previous

    return set_wrapped_callback


class _Wrapped(functools.partial[None]):
    """A program's callback, as the first argument of the function that calls it."""


def _key(window: Any) -> int | None:
    return ctypes.cast(window, ctypes.c_void_p).value


class _GlfwCanvas(Canvas):
    def is_recorded(self) -> bool:
        """Any window's swap is a frame, but input is for the first."""
        super().is_recorded()
        return True


class _Windows:
    """Has the names and parameters of the glfw functions that it replaces."""

    def __init__(self, glfw: Any) -> None:
        self._glfw = glfw
        self._hints: dict[int, int] = {}
        self._canvases: dict[int | None, tuple[Any, Canvas]] = {}
        self._unexposed: list[Any] = []
        self._postponed: list[Callable[[], object]] = []

    def _current(self) -> tuple[Any, Canvas] | None:
        context = legacygl.current_context()
        return next((entry for entry in list(self._canvases.values()) if entry[1].context is context), None)

    def _canvas(self, window: Any) -> Canvas | None:
        entry = self._canvases.get(_key(window))
        return entry[1] if entry else None

    def input_of(self, window: Any) -> Input:
        canvas = self._canvas(window)
        return canvas.input if canvas else Input()

    @contextlib.contextmanager
    def _keeping_foreign_window(self) -> Iterator[None]:
        """A window with a context of its own stays current while one of ours is opened or closed."""
        window = self._glfw.get_current_context()
        is_foreign = window and not self._canvas(window)
        try:
            yield
        finally:
            if is_foreign:
                vacate()
                self._glfw.make_context_current(window)

    def init(self) -> Any:
        glfw = self._glfw
        if current_session().offscreen:
            if glfw.get_version() < (3, 4, 0):
                raise ContextError("without a display, glfw programs need GLFW 3.4: pip install --upgrade glfw")
            glfw.init_hint(glfw.PLATFORM, glfw.PLATFORM_NULL)
        return glfw.init()

    def terminate(self) -> None:
        while self._canvases:
            self._canvases.popitem()[1][1].close()
        self._hints.clear()
        self._glfw.terminate()

    def window_hint(self, hint: int, value: int) -> None:
        self._hints[hint] = value
        self._glfw.window_hint(hint, value)

    def default_window_hints(self) -> None:
        self._hints.clear()
        self._glfw.default_window_hints()

    def create_window(self, width: int, height: int, title: str, monitor: Any, share: Any) -> Any:
        glfw, session = self._glfw, current_session()
        asked = {**self._default_hints(), **self._hints}
        has_own_context = asked[glfw.OPENGL_PROFILE] == glfw.OPENGL_CORE_PROFILE and not session.offscreen
        if has_own_context or asked[glfw.CLIENT_API] != glfw.OPENGL_API:
            vacate()
            return glfw.create_window(width, height, title, monitor, share)
        shared = self._canvas(share) if share else None
        if share and shared is None:
            warnings.warn("a fixed-function window cannot share objects with a core-profile one", stacklevel=2)
        with self._keeping_foreign_window():
            return self._open_window(width, height, title, monitor, asked, shared)

    def _open_window(
        self, width: int, height: int, title: str, monitor: Any, asked: dict[int, int], share: Canvas | None
    ) -> Any:
        glfw, session, previous = self._glfw, current_session(), self._current()
        try:
            if session.offscreen:
                glfw.window_hint(glfw.CLIENT_API, glfw.NO_API)
                host, window = None, glfw.create_window(width, height, title, None, None)
            else:
                host = GlfwHost(glfw, (width, height), title, monitor)
                window = host.window
        finally:
            set_hints(glfw, {hint: asked[hint] for hint in core_hints(glfw)})
        if window:
            buffers = Buffers(
                depth=asked[glfw.DEPTH_BITS] != 0,
                stencil=asked[glfw.STENCIL_BITS] != 0,
                alpha=asked[glfw.ALPHA_BITS] != 0,
                samples=asked[glfw.SAMPLES],
                double=bool(asked[glfw.DOUBLEBUFFER]),
            )
            canvas = _GlfwCanvas(tuple(glfw.get_framebuffer_size(window)), buffers, host, share)
            self._canvases[_key(window)] = window, canvas
            if host is None:
                self._unexposed.append(window)
            canvas.context.release_current()  # any thread may be the one that draws
            if previous:
                previous[1].context.make_current()
        return window

    def _default_hints(self) -> dict[int, int]:
        glfw = self._glfw
        return {
            **core_hints(glfw),
            **{glfw.CONTEXT_VERSION_MAJOR: 1, glfw.CONTEXT_VERSION_MINOR: 0},
            **{glfw.OPENGL_PROFILE: glfw.OPENGL_ANY_PROFILE, glfw.OPENGL_FORWARD_COMPAT: 0},
            **{glfw.DEPTH_BITS: 24, glfw.STENCIL_BITS: 8, glfw.ALPHA_BITS: 8},
        }

    def destroy_window(self, window: Any) -> None:
        if canvas := self._canvas(window):
            with self._keeping_foreign_window():
                del self._canvases[_key(window)]
                canvas.close()
            if canvas.outlives_closing(lambda: self._glfw.destroy_window(window)):
                self._glfw.hide_window(window)
                return
        self._glfw.destroy_window(window)

    def make_context_current(self, window: Any) -> None:
        canvas, current = self._canvas(window), self._current()
        if current and current[1] is not canvas:
            release_current()  # as in glfw, another thread may now have it
        if canvas:
            canvas.make_current()
            self.follow_size()
            return
        vacate()
        self._glfw.make_context_current(window)

    def get_current_context(self) -> Any:
        current = self._current()
        return current[0] if current else self._glfw.get_current_context()

    def swap_buffers(self, window: Any) -> None:
        if canvas := self._canvas(window):
            canvas.present()
            self.follow_size()
        else:
            self._glfw.swap_buffers(window)

    def swap_interval(self, interval: int) -> None:
        if not current_session().offscreen:
            self._glfw.swap_interval(interval)

    def extension_supported(self, extension: str) -> Any:
        return hasGLExtension(extension) if self._current() else self._glfw.extension_supported(extension)

    def get_proc_address(self, procname: str) -> Any:
        # Loading the driver's own functions, for a window that is not ours, may happen while one of ours is current.
        if self._current() and _key(self._glfw.get_current_context()) in (None, *self._canvases):
            return legacygl.get_proc_address(as_str(procname)) or None
        return self._glfw.get_proc_address(procname)

    def get_window_attrib(self, window: Any, attrib: int) -> Any:
        glfw = self._glfw
        ours = {
            **{glfw.CLIENT_API: glfw.OPENGL_API, glfw.CONTEXT_VERSION_MAJOR: 2, glfw.CONTEXT_VERSION_MINOR: 1},
            **{glfw.OPENGL_PROFILE: glfw.OPENGL_ANY_PROFILE, glfw.OPENGL_FORWARD_COMPAT: 0},
        }
        return ours[attrib] if attrib in ours and self._canvas(window) else glfw.get_window_attrib(window, attrib)

    def poll_events(self) -> None:
        self._glfw.poll_events()
        while self._unexposed:  # a desktop asks a new window to draw itself, and some programs wait for that
            window = self._unexposed.pop()
            if self._canvas(window):
                glfw_delivery.call_back(self._glfw, window, "window_refresh")
        for window, canvas in list(self._canvases.values()):
            glfw_delivery.deliver(self._glfw, window, canvas.input)
        while self._postponed:
            self._postponed.pop(0)()
        self._polled()

    def wait_events(self) -> None:
        self.wait_events_timeout(None)

    def wait_events_timeout(self, timeout: float | None) -> None:
        session = current_session()
        if session.offscreen:
            if not session.repeatable:
                time.sleep(_SHORT_WAIT if timeout is None else timeout)
        elif timeout is None:
            self._glfw.wait_events()
        else:
            self._glfw.wait_events_timeout(timeout)
        self.poll_events()

    def _polled(self) -> None:
        self.follow_size()
        if current := self._current():
            current[1].polled()
        current_session().polled()

    def follow_size(self) -> None:
        """Only the thread that draws may resize a context, so each follows its window while it is current."""
        if current := self._current():
            current[1].resize(tuple(self._glfw.get_framebuffer_size(current[0])))

    def call_after_resizing(self, callback: Callable[..., object], *args: object) -> None:
        """A program may draw in these callbacks, so the context must have its new size by then."""
        self.follow_size()
        callback(*args)

    def call_at_next_poll(self, callback: Callable[..., object], window: Any, *args: object) -> None:
        """The null platform calls back from within `hide_window` and its kin, as no desktop does."""
        self._postponed.append(lambda: callback(window, *args) if self._canvas(window) else None)


class _Repeatable:
    """The glfw functions that would make a picture depend on the machine or the moment."""

    def __init__(self, glfw: Any) -> None:
        self._glfw = glfw
        self._offset = 0.0

    def get_time(self) -> float:
        return current_session().seconds() + self._offset

    def set_time(self, time: float) -> None:
        self._offset = time - current_session().seconds()

    def get_timer_frequency(self) -> int:
        return 10**9

    def get_timer_value(self) -> int:
        return int(current_session().seconds() * 10**9)

    def set_window_monitor(self, window: Any, *placement: Any, **named: Any) -> None:
        """Full screen is ignored, as in the other toolkits."""

    def get_video_mode(self, monitor: Any) -> Any:
        mode = self._glfw.get_video_mode(monitor)
        return mode._replace(size=type(mode.size)(*SCREEN_SIZE))

    def get_video_modes(self, monitor: Any) -> list[Any]:
        return [self.get_video_mode(monitor)]

    def get_monitor_workarea(self, monitor: Any) -> tuple[int, int, int, int]:
        return 0, 0, *SCREEN_SIZE
