"""Making and destroying contexts that have no window, with glcontext.

Nothing else of glcontext's is used. Its `__exit__` restores nothing on EGL and unset memory elsewhere, and its
`release` unbinds whichever context is current, except on EGL, where it leaves the dead one so.
"""

import contextlib
import ctypes
import os
import sys
import threading
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple, Protocol, TypeVar

import glcontext

from .._errors import ContextError
from . import egl
from .platforms import Binding, current_binding

Result = TypeVar("Result")

if sys.platform == "win32":
    from .window_thread import call as _on_lasting_thread
else:

    def _on_lasting_thread(function: Callable[[], Result]) -> Result:
        """Only Windows ties a context to the thread that made it."""
        return function()


_LIBX11 = "libX11.so.6"
_processes: list[int] = []  # this one's ancestors that have used OpenGL, and then itself
_this_thread = threading.local()
_one_at_a_time = threading.Lock()


class _Backend(Protocol):
    """What glcontext returns."""

    def load(self, name: str) -> int: ...
    def release(self) -> None: ...


class Created(NamedTuple):
    backend: _Backend
    binding: Binding


@contextlib.contextmanager
def even_after_fork() -> Iterator[None]:
    """For the windows of programs that cannot be told to spawn their workers."""
    _this_thread.starts_anew = True
    try:
        yield
    finally:
        _this_thread.starts_anew = False


def refuse_after_fork() -> None:
    """Mesa's worker threads do not survive fork(), and the child would wait for them for ever."""
    if _processes[-1:] != [os.getpid()]:
        if _processes and not _can_start_anew():
            raise ContextError(
                "OpenGL was in use before fork(), and cannot be used in the child: "
                "start worker processes with the 'spawn' method"
            )
        _processes.append(os.getpid())


def _can_start_anew() -> bool:
    """EGL has one spare display, with worker threads of its own. A window's context cannot even be unbound."""
    allowed = getattr(_this_thread, "starts_anew", False)
    return len(_processes) == 1 and sys.platform == "linux" and allowed and current_binding() is None


def create(device: int | None) -> Created:
    """On hardware if there is any, else in software. No context may be current before, and none is afterwards."""
    failures: list[str] = []
    with _one_at_a_time:
        for description, make in _attempts(device, failures):
            try:
                return _on_lasting_thread(partial(_create_unbound, make))
            except Exception as error:  # glcontext raises nothing more specific
                failures.append(f"{description}: {error}")
    tried = "".join(f"\n  {failure}" for failure in failures)
    raise ContextError(f"cannot create an OpenGL 3.3 core context. Tried:{tried}\n{_advice()}")


def destroy(created: Created) -> None:
    """No context may be current on this thread, and this one on no other."""
    if not sys.is_finalizing():  # other threads have stopped by then, and the driver may be gone
        _on_lasting_thread(created.backend.release)


def _create_unbound(make: Callable[..., _Backend]) -> Created:
    backend = make(mode="standalone", glversion=330)
    binding = current_binding()  # the only way to learn the handle
    if binding is None:
        backend.release()
        raise ContextError("the new context did not become current")
    binding.platform.unbind()
    return Created(backend, binding)


def _attempts(device: int | None, failures: list[str]) -> Iterator[tuple[str, Callable[..., _Backend]]]:
    if sys.platform in ("win32", "darwin"):
        if device:
            raise ContextError(f"there is no device {device}: this platform offers only device 0")
        yield "WGL" if sys.platform == "win32" else "CGL", glcontext.default_backend()
        return
    if len(_processes) > 1:
        yield "EGL's surfaceless display, after fork()", egl.SurfacelessContext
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
        yield "GLX", _make_with_glx


def _make_with_glx(**settings: object) -> _Backend:
    """glcontext removes the application's handler of X errors, without which the next one would end the process."""
    set_handler = ctypes.CFUNCTYPE(ctypes.c_void_p, ctypes.c_void_p)(("XSetErrorHandler", ctypes.CDLL(_LIBX11)))
    handler = set_handler(None)
    try:
        backend: _Backend = glcontext.default_backend()(libgl="libGL.so.1", libx11=_LIBX11, **settings)
        return backend
    finally:
        set_handler(handler)


def _advice() -> str:
    if sys.platform == "win32":
        # A virtual environment's python.exe only starts this folder's, and libraries are looked for beside that.
        return f"Install the graphics card's driver, or put Mesa's opengl32.dll in {sys.base_prefix}"
    if sys.platform == "darwin":
        return "OpenGL on macOS needs a logged-in graphical session."
    return (
        "Install EGL and a driver. Mesa's software renderer needs no GPU:\n"
        "  Debian, Ubuntu: apt-get install libegl1 libgl1-mesa-dri\n"
        "  Fedora: dnf install mesa-libEGL mesa-dri-drivers\n"
        "  Arch: pacman -S mesa\n"
        "  Alpine: apk add mesa-egl mesa-dri-gallium"
    )
