"""Where a core context comes from: glcontext, a window that a toolkit opened, or the application."""

import os
import sys
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, Protocol

import glcontext

from .._errors import ContextError
from . import egl
from .platforms import current_platform

_ADVICE = {
    "linux": "Install EGL and a driver. Mesa's software renderer needs no GPU:\n"
    "  Debian, Ubuntu: apt-get install libegl1 libgl1-mesa-dri\n"
    "  Fedora: dnf install mesa-libEGL mesa-dri-drivers\n"
    "  Arch: pacman -S mesa\n"
    "  Alpine: apk add mesa-egl mesa-dri-gallium",
    "win32": "Install the graphics card's driver, or put Mesa's opengl32.dll beside python.exe.",
    "darwin": "OpenGL on macOS needs a logged-in graphical session.",
}
_first_process: int | None = None
_own_contexts: set[int | None] = set()


class Host(Protocol):
    def load(self, name: str) -> int: ...
    def make_current(self) -> None: ...
    def release(self) -> None: ...


def refuse_after_fork() -> None:
    """Mesa's worker threads do not survive fork(), and the child would wait for them for ever."""
    global _first_process
    _first_process = _first_process or os.getpid()
    if _first_process != os.getpid():
        raise ContextError(
            "OpenGL was in use before fork(), and cannot be used in the child: "
            "start worker processes with the 'spawn' method"
        )


def _attempts(device: int | None, failures: list[str]) -> Iterator[tuple[str, Callable[..., Any]]]:
    if sys.platform in ("win32", "darwin"):
        if device:
            raise ContextError(f"there is no device {device}: this platform offers only device 0")
        yield "the native back end", glcontext.default_backend()
        return
    try:
        devices = egl.devices()
    except OSError as error:
        devices = []
        failures.append(f"EGL: {error}")
    else:
        if not devices:
            failures.append("EGL: it has no devices")
    if device is not None and devices and device >= len(devices):
        known = ", ".join(f"{each.number} ({each.name})" for each in devices)
        raise ContextError(f"there is no device {device}: the devices are {known}")
    for each in sorted(devices, key=lambda each: each.software):
        if device in (None, each.number):
            # EGL finds every GL function, so libGL, which servers often lack, is not needed.
            settings = {"libegl": egl.library_name(), "libgl": egl.library_name(), "device_index": each.number}
            yield f"EGL device {each.number} ({each.name})", partial(glcontext.get_backend_by_name("egl"), **settings)
    if device is None and os.environ.get("DISPLAY"):
        yield "GLX", partial(glcontext.default_backend(), libgl="libGL.so.1", libx11="libX11.so.6")


class Standalone:
    """A context with no window: on hardware if there is any, else in software."""

    def __init__(self, device: int | None) -> None:
        self._hand_back: Callable[[], object] | None = None
        before = current_platform()
        if before and before.name == "EGL" and before.current_context() not in _own_contexts:
            self._hand_back = egl.current_binding()
        failures: list[str] = []
        for description, create in _attempts(device, failures):
            try:
                self._context = create(mode="standalone", glversion=330)
            except Exception as error:  # glcontext raises nothing more specific
                failures.append(f"{description}: {error}")
                continue
            self.description = description
            self._process = os.getpid()
            self._platform = current_platform()
            self._handle = self._platform.current_context() if self._platform else None
            _own_contexts.add(self._handle)
            return
        if before and before.name == "GLX":
            advice = (
                "This thread has a GLX context current. Use Context.attach(), or create the Context in another thread."
            )
        else:
            advice = _ADVICE.get(sys.platform, _ADVICE["linux"])
        tried = "".join(f"\n  {failure}" for failure in failures)
        raise ContextError(f"cannot create an OpenGL 3.3 core context. Tried:{tried}\n{advice}")

    def load(self, name: str) -> int:
        return int(self._context.load(name))

    def make_current(self) -> None:
        self._context.__enter__()

    def release(self) -> None:
        self._context.__exit__()

    def destroy(self) -> None:
        if self._process != os.getpid():
            return
        if self._platform and self._platform.current_context() == self._handle:
            self.release()
            if self._hand_back:
                self._hand_back()
        _own_contexts.discard(self._handle)
        self._context.release()


class Application:
    """The context that is current now. It stays the application's to make current and to destroy."""

    def __init__(self) -> None:
        platform = current_platform()
        if platform is None:
            raise ContextError("there is nothing to attach to: make the application's OpenGL context current first")
        self._platform = platform

    def load(self, name: str) -> int:
        return self._platform.load(name)

    def make_current(self) -> None:
        raise ContextError("the OpenGL context that this one is attached to is not current")

    def release(self) -> None:
        """It was never ours to hold."""
