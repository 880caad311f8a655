"""One core context, and what it can do."""

import threading
from collections.abc import Callable

import moderngl

from .. import _extensions, _limits
from .._enums import GL
from .._errors import ContextError, InvalidEnum, OutOfMemory
from . import driver as core
from .current import ApplicationContext, DriverContext
from .driver import Driver
from .guest import Visit, neutralize
from .settings import DriverState

_FORWARD_COMPATIBLE = 1
_addresses: dict[int, int] = {}
_creation = threading.Lock()


class _Loader:
    """What moderngl takes for a context. It gets no say in its lifetime."""

    def __init__(self, find: Callable[[str], int]) -> None:
        def load(name: str) -> int:
            address = find(name)
            return _addresses.setdefault(address, address)  # moderngl never frees what it is given here

        self.load = self.load_opengl_function = load

    def release(self) -> None:
        del self.load, self.load_opengl_function


def _wrap(load: Callable[[str], int]) -> moderngl.Context:
    # moderngl would make this the process's default context, which may be the application's.
    store = getattr(moderngl, "_store", None)
    default = getattr(store, "default_context", None)
    try:
        return moderngl.create_context(330, standalone=True, context=_Loader(load))  # type: ignore[arg-type]
    except ValueError as error:
        raise ContextError(f"legacygl needs OpenGL 3.3: {error}") from None
    finally:
        if store is not None:
            store.default_context = default


class Device(DriverState):
    """Driver calls are made inside `with device:`, which makes the context current or borrows it."""

    def __init__(self, context: DriverContext) -> None:
        self._context = context
        self.borrowed = isinstance(context, ApplicationContext)
        self.backend = context.platform_name
        self.driver = Driver(context.load)
        self._depth = 0
        try:
            if self.borrowed:
                self._check_version()  # before a visit asks what an older driver does not know
            super().__init__(self.driver)
            with self as driver, _creation:
                self._check_version()
                self.moderngl = _wrap(context.find)
                neutralize(driver)
                self._read_limits(driver)
        except BaseException:
            context.destroy()
            raise

    def _check_version(self) -> None:
        self.renderer: str = self.driver.GetString(GL.RENDERER).decode()
        self.in_software = self.renderer.startswith(("llvmpipe", "softpipe"))
        self.version: str = self.driver.GetString(GL.VERSION).decode()
        if [int(part) for part in self.version.removeprefix("OpenGL ES ").split()[0].split(".")[:2]] < [3, 3]:
            raise ContextError(f"legacygl needs OpenGL 3.3, and {self.renderer} offers {self.version}")

    def _read_limits(self, driver: Driver) -> None:
        self.max_side = min(_limits.SIDE, driver.get(GL.MAX_TEXTURE_SIZE), driver.get(GL.MAX_RENDERBUFFER_SIZE))
        self._smaller_sides = {
            GL.TEXTURE_3D: min(_limits.SIDE_3D, driver.get(GL.MAX_3D_TEXTURE_SIZE)),
            GL.TEXTURE_CUBE_MAP: min(self.max_side, driver.get(GL.MAX_CUBE_MAP_TEXTURE_SIZE)),
            GL.TEXTURE_RECTANGLE_ARB: min(self.max_side, driver.get(GL.MAX_RECTANGLE_TEXTURE_SIZE_ARB)),
        }
        self.max_point_size = min(_limits.POINT_SIZE, driver.numbers(GL.POINT_SIZE_RANGE, 2)[1])
        self.max_samples = driver.get(GL.MAX_SAMPLES)
        self.max_color_texture_samples = driver.get(GL.MAX_COLOR_TEXTURE_SAMPLES)
        self.max_depth_texture_samples = driver.get(GL.MAX_DEPTH_TEXTURE_SAMPLES)
        self.max_table_texels = min(1 << 24, driver.get(core.MAX_TEXTURE_BUFFER_SIZE))  # a float must hold the index
        # What legacygl's own part of a program may need is kept back.
        uniforms = min(driver.get(GL.MAX_VERTEX_UNIFORM_COMPONENTS), driver.get(GL.MAX_FRAGMENT_UNIFORM_COMPONENTS))
        self.max_uniform_components = min(uniforms - 256, 16384)
        self.max_varying_floats = min(driver.get(core.MAX_VERTEX_OUTPUT_COMPONENTS) - 32, 64)
        self.subpixel_bits = driver.get(GL.SUBPIXEL_BITS)
        offered = {driver.GetStringi(GL.EXTENSIONS, number) for number in range(driver.get(core.NUM_EXTENSIONS))}
        self.flips_framebuffers = b"GL_MESA_framebuffer_flip_y" in offered
        self.inverts_reads = b"GL_MESA_pack_invert" in offered
        self.missing_extensions = frozenset(name for name in _extensions.OF_DRIVER if name.encode() not in offered)
        self.has_s3tc = _extensions.S3TC not in self.missing_extensions
        self.has_anisotropy = _extensions.ANISOTROPY not in self.missing_extensions
        self.max_anisotropy = driver.numbers(GL.MAX_TEXTURE_MAX_ANISOTROPY_EXT)[0] if self.has_anisotropy else 1.0
        # Only Mesa's software renderers are known to draw them in a core profile just as in the other one.
        self.draws_wide_lines = self.in_software and not driver.get(core.CONTEXT_FLAGS) & _FORWARD_COMPATIBLE
        self.format_bits: dict[int, dict[int, int]] = {}

    def largest_side(self, texture_target: int) -> int:
        return self._smaller_sides.get(texture_target, self.max_side)

    def require(self, extension: str) -> None:
        """For an enum that belongs to it."""
        if extension in self.missing_extensions:
            raise InvalidEnum(f"it needs {extension}, which {self.renderer} does not have")

    def check_current(self) -> None:
        """Of a borrowed context, for calls that change nothing."""
        self._context.enter()

    def __enter__(self) -> Driver:
        context = self._context
        if context.loans or context.current_handle() != context.handle:
            context.enter()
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
        elif self._context.loans:
            self._context.leave()

    def release(self) -> None:
        self._context.release()

    def close(self) -> None:
        self.moderngl.release()
        self._context.destroy()

    def delete(self, kind: str, handle: int) -> None:
        """The driver may give the name out again, so no binding can be trusted afterwards."""
        if handle:
            self.driver.delete(kind, handle)
            self.forget()

    def check_allocation(self, what: str) -> None:
        # A borrowed context's error flag is the application's to read.
        if not self.borrowed and self.driver.GetError() == GL.OUT_OF_MEMORY:
            raise OutOfMemory(f"the driver has no memory for {what}")
