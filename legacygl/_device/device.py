"""One core context, and what it can do."""

import threading
import weakref

import moderngl

from .. import _limits
from .._enums import GL
from .._errors import ContextError, OutOfMemory
from . import driver as core
from .driver import Driver
from .guest import Visit, neutralize
from .hosts import Application, Host, Standalone, refuse_after_fork
from .platforms import current_platform
from .settings import DriverState

_FORWARD_COMPATIBLE = 1
_addresses: dict[int, int] = {}
_creation = threading.Lock()


class _Loader:
    """What moderngl takes for a context. The host stays in charge of its lifetime."""

    def __init__(self, host: Host) -> None:
        def load(name: str) -> int:
            address = host.load(name)
            return _addresses.setdefault(address, address)  # moderngl never frees what it is given here

        self.load = self.load_opengl_function = load

    def release(self) -> None:
        del self.load, self.load_opengl_function


def _wrap(host: Host) -> moderngl.Context:
    # moderngl would make this the process's default context, which may be the application's.
    store = getattr(moderngl, "_store", None)
    default = getattr(store, "default_context", None)
    try:
        return moderngl.create_context(330, standalone=True, context=_Loader(host))  # type: ignore[arg-type]
    except ValueError as error:
        raise ContextError(f"legacygl needs OpenGL 3.3: {error}") from None
    finally:
        if store is not None:
            store.default_context = default


class Device(DriverState):
    """Driver calls are made inside `with device:`, which makes the context current or borrows it."""

    def __init__(self, host: Host | None = None, number: int | None = None) -> None:
        refuse_after_fork()
        with _creation:
            if host is None:
                host = Standalone(number)
            elif not isinstance(host, Application):
                host.make_current()
            self._destroy = weakref.finalize(self, host.destroy if isinstance(host, Standalone) else int)
            self._destroy.atexit = False  # the driver may already be shutting down
            self._host = host
            self.borrowed = isinstance(host, Application)
            platform = current_platform()
            if platform is None:
                raise ContextError("no OpenGL context became current")
            self.backend = platform.name
            self._current_context = platform.current_context
            self._handle = platform.current_context()
            self.driver = driver = Driver(host.load)
            self.renderer: str = driver.GetString(GL.RENDERER).decode()
            self.in_software = self.renderer.startswith(("llvmpipe", "softpipe"))
            self.version: str = driver.GetString(GL.VERSION).decode()
            if [int(part) for part in self.version.removeprefix("OpenGL ES ").split()[0].split(".")[:2]] < [3, 3]:
                raise ContextError(f"legacygl needs OpenGL 3.3, and {self.renderer} offers {self.version}")
            super().__init__(driver)
            self._depth = 0
            with self:
                self.moderngl = _wrap(host)
                neutralize(driver)
        self.max_side = min(_limits.SIDE, driver.get(GL.MAX_TEXTURE_SIZE), driver.get(GL.MAX_RENDERBUFFER_SIZE))
        self._smaller_sides = {
            GL.TEXTURE_3D: min(_limits.SIDE_3D, driver.get(GL.MAX_3D_TEXTURE_SIZE)),
            GL.TEXTURE_CUBE_MAP: min(self.max_side, driver.get(GL.MAX_CUBE_MAP_TEXTURE_SIZE)),
        }
        self.max_point_size = min(_limits.POINT_SIZE, driver.numbers(GL.POINT_SIZE_RANGE, 2)[1])
        self.max_samples = driver.get(GL.MAX_SAMPLES)
        self.max_table_texels = min(1 << 24, driver.get(core.MAX_TEXTURE_BUFFER_SIZE))  # a float must hold the index
        self.subpixel_bits = driver.get(GL.SUBPIXEL_BITS)
        extensions = (driver.GetStringi(GL.EXTENSIONS, number) for number in range(driver.get(core.NUM_EXTENSIONS)))
        self.flips_framebuffers = b"GL_MESA_framebuffer_flip_y" in extensions
        # Only Mesa's software renderers are known to draw them in a core profile just as in the other one.
        self.draws_wide_lines = self.in_software and not driver.get(core.CONTEXT_FLAGS) & _FORWARD_COMPATIBLE
        self.format_bits: dict[int, dict[int, int]] = {}

    def largest_side(self, texture_target: int) -> int:
        return self._smaller_sides.get(texture_target, self.max_side)

    def __enter__(self) -> Driver:
        if self._current_context() != self._handle:
            self._host.make_current()
            if self._current_context() != self._handle:
                raise ContextError("the driver refused to make this context current")
        if self.borrowed:
            if not self._depth:
                self.visit = Visit(self.driver)
                self.forget()
                neutralize(self.driver)
            self._depth += 1
        return self.driver

    def __exit__(self, *exception: object) -> None:
        if self.borrowed:
            self._depth -= 1
            if not self._depth and self.visit:
                self.visit.end()
                self.visit = None

    def release(self) -> None:
        if self._current_context() == self._handle:
            self._host.release()

    def close(self) -> None:
        self.moderngl.release()
        self._destroy()

    def delete(self, kind: str, handle: int) -> None:
        """The driver may give the name out again, so no binding can be trusted afterwards."""
        if handle:
            self.driver.delete(kind, handle)
            self.forget()

    def check_allocation(self, what: str) -> None:
        # A borrowed context's error flag is the application's to read.
        if not self.borrowed and self.driver.GetError() == GL.OUT_OF_MEMORY:
            raise OutOfMemory(f"the driver has no memory for {what}")
