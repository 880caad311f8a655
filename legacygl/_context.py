"""A context's lifetime and its pictures. Its commands come from the table."""

import contextlib
import operator
import os
from collections.abc import Callable, Iterator
from typing import IO, Any, Literal, NamedTuple, overload

import numpy as np
from numpy.typing import NDArray

from . import _limits
from ._core import Core
from ._device.current import ApplicationContext, HeadlessContext, ToolkitContext, WindowContext
from ._device.device import Device
from ._device.framebuffers import BorrowedSurface, Surface
from ._draws.records import Record
from ._enums import GL
from ._errors import ContextError, Operation, within_block
from ._faces.methods import Methods
from ._faces.python_functions import python_function
from ._faces.raw import Raw
from ._glsl.sources import ShaderSource, shader_source
from ._pictures import for_notebook, save_picture
from ._session import current_or_none, set_current
from ._sharers import Sharers
from ._state import groups, layout
from ._state.framebuffers import Config

Size = tuple[int, int]
Errors = Literal["raise", "record"]


class Stats(NamedTuple):
    """Totals since the context was created or reset."""

    blocks: int
    draws: int
    uploaded_bytes: int
    shaders: int


def _whole(name: str, value: Any, least: int, most: int) -> int:
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be a whole number, not {value!r}") from None
    if not least <= number <= most:
        raise ValueError(f"{name} must be from {least} to {most}, not {number}")
    return number


def _checked_size(size: Any, samples: int = 0, largest: int = _limits.SIDE) -> Size:
    try:
        width, height = size
    except (TypeError, ValueError):
        raise TypeError(f"size must be (width, height), not {size!r}") from None
    width, height = _whole("size's width", width, 1, largest), _whole("size's height", height, 1, largest)
    if width * height * max(samples, 1) > _limits.PIXELS:
        raise ValueError(f"size is {width} x {height}, which is past the limit of {_limits.PIXELS} pixels or samples")
    return width, height


def _bits(name: str, wanted: Any, offered: tuple[int, ...]) -> int:
    wanted = _whole(name, wanted, 0, offered[-1])
    return next(bits for bits in offered if bits >= wanted)


def _config(
    samples: int = 0,
    depth: int = 24,
    stencil: int = 8,
    alpha: int = 8,
    double_buffer: bool = True,
    in_window: bool = True,
) -> Config:
    bits = _bits("depth", depth, (0, 16, 24, 32)), _bits("stencil", stencil, (0, 8)), _bits("alpha", alpha, (0, 8))
    return Config(_whole("samples", samples, 0, 64), *bits, bool(double_buffer), top_row_first=in_window)


def _raises(errors: str) -> bool:
    if errors not in ("raise", "record"):
        raise ValueError(f'errors must be "raise" or "record", not {errors!r}')
    return errors == "raise"


class Context(GL, Methods):
    """Fixed-function OpenGL on a core-profile context that needs no display.

    It has every command as a method in snake_case, and every constant without its GL_ prefix. Within `with` it is
    the thread's current context, which `legacygl.GL` acts on; leaving closes it.
    """

    __module__ = "legacygl"

    def __init__(
        self,
        size: Size,
        *,
        samples: int = 0,
        depth: int = 24,
        stencil: int = 8,
        alpha: int = 8,
        double_buffer: bool = True,
        errors: Errors = "raise",
        device: int | None = None,
        share: "Context | None" = None,
    ) -> None:
        self._open_headless(size, _config(samples, depth, stencil, alpha, double_buffer), errors, device, share)

    def _open_headless(
        self, size: Size, config: Config, errors: Errors, device: int | None, share: "Context | None"
    ) -> None:
        size, raises = _checked_size(size, config.samples), _raises(errors)
        number = None if device is None else _whole("device", device, 0, 63)
        if share is None:
            self._open_first(Device(HeadlessContext(number)), size, config, raises)
        elif not isinstance(share, Context):
            raise TypeError(f"share must be a Context, not {share!r}")
        elif number is not None:
            raise ValueError("a context that shares is on the other one's device: leave out device")
        elif share._core.refusal:
            raise ContextError(f"cannot share with that context: {share._core.refusal}")
        else:
            self._open(share._core.sharers, size, config, raises)

    @classmethod
    def attach(cls, size: Size | None = None, *, errors: Errors = "raise") -> "Context":
        """Draw into the framebuffer that the application's current core context has bound.

        Without a size, it is as large as the viewport reaches. Each command leaves the application's state as it was.
        """
        size, raises = size if size is None else _checked_size(size), _raises(errors)
        context = cls.__new__(cls)
        context._open_first(Device(ApplicationContext()), size, None, raises)
        return context

    @classmethod
    def _offscreen(cls, size: Size, share: "Context | None", errors: Errors = "raise", **buffers: Any) -> "Context":
        context = cls.__new__(cls)
        context._open_headless(size, _config(**buffers), errors, None, share)
        return context

    @classmethod
    def _in_window(cls, toolkit: ToolkitContext, size: Size, errors: Errors = "raise", **buffers: Any) -> "Context":
        context = cls.__new__(cls)
        context._open_first(Device(WindowContext(toolkit)), _checked_size(size), _config(**buffers), _raises(errors))
        return context

    def _open_first(self, device: Device, size: Size | None, config: Config | None, raises: bool) -> None:
        try:
            with device:
                self._open(Sharers(device), size, config, raises)
        except BaseException:
            device.close()
            raise

    def _open(self, sharers: Sharers, size: Size | None, config: Config | None, raises: bool) -> None:
        self._config = config
        self._core = Core(sharers, raises)
        with sharers.device as driver:
            x, y, width, height = map(int, driver.numbers(GL.VIEWPORT, 4))
            self._core.start(self._new_surface(sharers.device, size or (max(x + width, 1), max(y + height, 1))))
        if size is None:
            self._core.update(self._core.state.viewport, box=(x, y, width, height))
        self._core.owner = self
        self._raw = Raw(self._core)
        self._previous: list[Context | None] = []

    def _new_surface(self, device: Device, size: Size) -> Surface:
        if self._config is None:
            return BorrowedSurface(device, _checked_size(size))
        _whole("samples", self._config.samples, 0, device.max_samples)
        return Surface(device, _checked_size(size, self._config.samples, device.max_side), self._config)

    def __enter__(self) -> "Context":
        previous = current_context()
        self.make_current()
        self._previous.append(previous)
        return self

    def __exit__(self, *exception: object) -> None:
        previous = self._previous.pop()
        self.close()
        if previous is not None and previous._core.is_usable_here():
            previous.make_current()

    def __repr__(self) -> str:
        return f"<legacygl.Context {self.size[0]}x{self.size[1]}{', closed' * self.closed}>"

    def __reduce__(self) -> Any:
        raise TypeError("a Context cannot be copied or sent to another process: create one there")

    @property
    def size(self) -> Size:
        return self._core.target.surface.size

    @property
    def renderer(self) -> str:
        """The name of the driver underneath."""
        return self._core.device.renderer

    @property
    def closed(self) -> bool:
        return self._core.refusal is not None

    @property
    def stats(self) -> Stats:
        core = self._core
        if core.is_usable_here():
            core.check()
            self._draw_everything()
        return Stats(core.queue.blocks, *core.sharers.totals(core, core.member))

    def make_current(self) -> None:
        """Make this the context that `legacygl.GL` and the C functions act on in this thread."""
        self._core.claim()
        set_current(self._core)

    def release_current(self) -> None:
        """Let go of the context, so that any thread may call `make_current`."""
        self._core.check()
        self._forsake()

    def close(self) -> None:
        core = self._core
        if current_or_none() is core:
            set_current(None)
        if not self.closed:
            try:
                core.claim()
            except ContextError:
                if not core.is_usable_here():  # otherwise the driver's context has gone first, as in a collection
                    raise
            core.close()

    def _draw_everything(self) -> None:
        self._core.lists.catch_up()
        self._core.submit()

    def _idle(self, method: str) -> Core:
        core = self._core
        core.check()
        self._draw_everything()
        if core.recorder.accepting:
            error = within_block()
            error.baseOperation = Operation(method)
            raise error
        return core

    def screenshot(self) -> NDArray[np.uint8]:
        """The pixels of the context's own framebuffer: (height, width, 4), with the top row first."""
        return self._idle("screenshot").target.screenshot()

    def save(self, path: str | os.PathLike[str] | IO[bytes], *, format: str | None = None) -> None:
        """Write the screenshot, whole or not at all, to a name or a binary file object.

        The format is by default the one that the file's extension names, or else PNG.
        """
        save_picture(self.screenshot, path, format)

    def _repr_png_(self) -> bytes | None:
        can_be_read = self._core.is_usable_here() and not self._core.recorder.accepting
        return for_notebook(self.screenshot()) if can_be_read else None

    def swap_buffers(self) -> None:
        """Copy the back buffer to the front. The back buffer stays as it is."""
        self._idle("swap_buffers").target.swap()

    def resize(self, size: Size) -> None:
        """Replace the buffers with cleared ones of another size. As with a window, the viewport does not change."""
        self._idle("resize")
        self._use_surface(self._fresh_surface(size))

    def _use_surface(self, surface: Surface) -> None:
        core = self._core
        core.state.mark(groups.FRAMEBUFFER)
        core.target.surface = surface
        core.state.window.size, core.state.accumulated = self.size, None

    def _fresh_surface(self, size: Size) -> Surface:
        device, surface = self._core.device, self._core.target.surface
        with device:
            if _checked_size(size) == surface.size:
                surface.wipe()
                return surface
            fresh = self._new_surface(device, size)
            surface.release()
        return fresh

    def reset(self, size: Size | None = None) -> None:
        """Become like a new context, but keep the compiled shaders, and the objects that others share."""
        core = self._core
        core.check()
        with core.device:
            if core.sharers.others(core):
                core.submit()  # it may have drawn into a shared texture
            surface = self._fresh_surface(self.size if size is None else size)
            core.sharers.release_objects(core)
        core.start(surface)

    @overload
    def shader_source(self) -> ShaderSource: ...
    @overload
    def shader_source(self, shader: int, string: Any, /, *rest: Any) -> None: ...
    def shader_source(self, *arguments: Any) -> ShaderSource | None:
        """The GLSL that draws triangles in the current state. Each stage is in `.vertex` and `.fragment`.

        With arguments, it is glShaderSource.
        """
        if arguments:
            python_function(self._raw, "glShaderSource")(*arguments)
            return None
        self._core.check()
        self._core.lists.catch_up()
        return shader_source(self._core.queue.resolver.key_for(layout.TRIANGLES))

    @contextlib.contextmanager
    def batch(self) -> Iterator[None]:
        """In an attached context: save the application's state once, and merge blocks, until the end of `with`."""
        core = self._core
        core.check()
        recorder, merged = core.recorder, core.recorder.merges
        with core.device:
            recorder.merges = recorder.watcher is None
            try:
                yield
            finally:
                recorder.merges = merged
                if not self.closed:
                    core.check()
                    self._draw_everything()

    def port(self, folder: str | os.PathLike[str], *, force: bool = False) -> contextlib.AbstractContextManager[None]:
        """Write what is drawn within `with` into a folder, as a moderngl program. Warns if that draws another picture.

        Files there that were edited, or are not from a port, raise FileExistsError unless `force` is given.
        """
        from pathlib import Path

        from ._port.block import porting

        return porting(self._idle("port"), self.screenshot, Path(folder).absolute(), force)

    def _forsake(self) -> None:
        """`release_current`, without first taking up a context that the thread has let go of."""
        if self._core.is_usable_here():
            self._core.leave_thread()
        if current_or_none() is self._core:
            set_current(None)

    @contextlib.contextmanager
    def _drawing_on(self, sharer: "Context") -> Iterator[None]:
        """Draw, with this context's state, in the buffers of a sharer that has the same kinds."""
        core, own = self._core, self._core.target.surface
        core.claim()
        if sharer._core.recorder.watcher and not core.recorder.watcher:
            sharer._core.recorder.watcher.also_watch(core)
        self._use_surface(sharer._core.target.surface)
        try:
            yield
            self._draw_everything()
        finally:
            self._use_surface(own)
            self._forsake()

    def _present(self, size: Size) -> None:
        self._idle("swap_buffers").target.present(size)

    def _join_buffers(self) -> None:
        """Until it is resized, GL_FRONT and GL_BACK both name the one buffer, as in a pbuffer."""
        surface = self._idle("resize").target.surface
        surface.points = surface.points[:1]

    def _depths(self) -> NDArray[np.float32]:
        """Of the framebuffer that is bound for reading, with the bottom row first."""
        return self._idle("read_pixels").target.read(0, 0, *self.size, GL.DEPTH_COMPONENT)[0][0, ..., 0]

    def _picture(self, front: bool, into: NDArray[np.uint8] | None = None) -> NDArray[np.uint8]:
        return self._idle("swap_buffers").target.screenshot(front, into)

    def _after_last_sharer(self, action: Callable[[], object]) -> bool:
        """Of a closed context. False, and nothing is done, if there is none."""
        sharers = self._core.sharers
        if sharers.others(self._core):
            sharers.after_last.append(action)
        return bool(sharers.others(self._core))

    def _read_records(self, reader: Callable[[list[Record]], None]) -> None:
        self._core.queue.reader = reader

    def _watch_flushes(self, watcher: Callable[[], None]) -> None:
        self._core.flush_watcher = watcher


def current_context() -> Context | None:
    """The context that `legacygl.GL` acts on in this thread, if there is one."""
    core = current_or_none()
    owner = core.owner if isinstance(core, Core) and core.refusal is None else None
    return owner if isinstance(owner, Context) else None
